"""The key of an answer "in terms of" some givens: its value at several seeded values of them."""

import hashlib
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TypeVar

import numpy as np

from hwcheck.problems.key import ProblemKey, Symbolic, SymbolicWay
from hwcheck.problems.problem import Problem
from hwcheck.problems.problem_file import Answer
from hwcheck.problems.validation import Invalid
from hwcheck.problems.variants import literal_unit
from hwcheck.quantities.dimensions import PURE, Dimension, si_unit
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import Scope
from hwcheck.quantities.typeset import number_text, typeset
from hwcheck.quantities.unit_reader import parse_unit

SAMPLES = 12
MOST_TRIES = 10 * SAMPLES

Sample = dict[str, Quantity]
K = TypeVar("K", bound=ProblemKey)


def as_written(quantity: Quantity) -> str:
    """A quantity as a given. A temperature stays on its scale."""
    if quantity.scale in ("degF", "degR", "degC"):
        return f"{quantity.value * (1 if quantity.scale == 'degC' else 1.8)!r} {quantity.scale}"
    return f"{quantity.value!r} {si_unit(quantity.dimension)}"


def _share(name: str, attempt: int) -> float:
    """Between 0 and 1. In each round of tries, every twelfth of the range is visited once."""

    def chance(*seed: object) -> float:
        return (
            int.from_bytes(hashlib.sha256(repr((name, seed)).encode()).digest()[:6], "big") / 2**48
        )

    order = sorted(range(SAMPLES), key=lambda slot: chance(attempt // SAMPLES, slot))
    return (order[attempt % SAMPLES] + 0.1 + 0.8 * chance(attempt)) / SAMPLES


def _sample(problem: Problem, answer: Answer, nominal: Scope, attempt: int) -> Sample:
    sample = {
        name: nominal.givens[name].with_value(
            nominal.givens[name].value * (0.4 + 1.2 * _share(name, attempt))
        )
        for name in answer.in_terms_of
    }
    others = problem.givens.scope(sample, faults=[])  # a range may end at another symbol
    for name, ends in answer.ranges.items():
        low, high = (others.evaluate(end).value for end in ends)
        sample[name] = sample[name].with_value(low + (high - low) * _share(name, attempt))
    return sample


def _solved_samples(
    problem: Problem, name: str, nominal: Scope, solve: Callable[[Sample], K]
) -> list[tuple[Sample, K]]:
    """Values of the symbols that the problem can be solved for, each with its solution."""
    found: list[tuple[Sample, K]] = []
    for attempt in range(MOST_TRIES):
        with suppress(Invalid, QuantityError):
            sample = _sample(problem, problem.file.answers[name], nominal, attempt)
            found.append((sample, solve(sample)))
        if len(found) == SAMPLES:
            return found
    message = "too few other values of these givens can be solved. Give their 'ranges'."
    raise Invalid([(f"answers.{name}.in_terms_of", message)])


def _in_other_units(dimension: Dimension) -> float:
    """The factor on a quantity's number when the base units are changed, by arbitrary amounts."""
    return math.prod(
        base**power for base, power in zip((1.3, 0.7, 1.9, 1.1, 1), dimension, strict=True)
    )


def _as_monomial(samples: Sequence[Mapping[str, Quantity]], values: Sequence[float]) -> str:
    """The key as text, if it is a constant times powers of the symbols: -5 w L⁴/(384 E I)."""
    names = list(samples[0])
    table = np.array([[sample[name].value for name in names] for sample in samples])
    if not (table.all() and all(values)) or len(names) > len(samples) - 3:
        return "" if any(values) else "0"
    logs = np.column_stack([np.log(np.abs(table)), np.ones(len(samples))])
    powers = np.round(np.linalg.lstsq(logs, np.log(np.abs(values)), rcond=None)[0][:-1])
    constants = np.array(values) / np.prod(table**powers, axis=1)
    if not np.allclose(constants, constants[0], rtol=1e-8, atol=0):
        return ""
    size = abs(float(constants[0]))
    fraction = Fraction(size).limit_denominator(2000)
    is_exact = math.isclose(fraction, size, rel_tol=1e-9)
    sides = (
        [str(fraction.numerator), str(fraction.denominator)]
        if is_exact
        else [number_text(size, 5), "1"]
    )
    top, bottom = (
        [number] * (number != "1")
        + [
            n + f"^{sign * p:.0f}" * int(sign * p > 1)
            for n, p in zip(names, powers, strict=True)
            if sign * p > 0
        ]
        for number, sign in zip(sides, (1, -1), strict=True)
    )
    under = f"/({' '.join(bottom)})" if bottom[1:] else "".join(f"/{one}" for one in bottom)
    return typeset("-" * int(constants[0] < 0) + (" ".join(top) or "1") + under)


def _needs_numbers(name: str, sample: Sample, key: K, solve: Callable[[Sample], K]) -> bool:
    """A formula in the symbols alone holds in any units. One with a 1.5 m in it does not."""
    answer = key.by_name[name]
    try:
        other = solve(
            {n: q.with_value(q.value * _in_other_units(q.dimension)) for n, q in sample.items()}
        )
    except Invalid:
        return True
    expected = answer.value * _in_other_units(answer.unit.dimension)
    return not math.isclose(other.by_name[name].value, expected, rel_tol=1e-7)


def derive_symbolic(
    problem: Problem, name: str, nominal: Scope, solve: Callable[[Sample], K]
) -> tuple[Symbolic, list[K]]:
    """The key of a formula, and the problem's key at each of its samples."""
    found = _solved_samples(problem, name, nominal, solve)
    units = {
        symbol: (value.dimension != PURE and literal_unit(problem.givens.written[symbol]))
        or si_unit(value.dimension)
        for symbol, value in found[0][0].items()
    }
    answers = [key.by_name[name] for _, key in found]
    largest = sorted(found, key=lambda pair: abs(pair[1].by_name[name].value))
    in_numbers = any(_needs_numbers(name, *pair, solve) for pair in (largest[3], largest[-1]))
    in_si = [answer.value * answer.unit.factor for answer in answers]
    text = "" if in_numbers else _as_monomial([sample for sample, _ in found], in_si)
    samples = [
        {s: q.value / parse_unit(units[s]).factor for s, q in sample.items()} for sample, _ in found
    ]
    symbolic = Symbolic(units, in_numbers, samples, [answer.value for answer in answers], text)
    return symbolic, [key for _, key in found]


def ways_across(keys: Sequence[ProblemKey], name: str) -> list[SymbolicWay]:
    """The alternatives and mistakes that have a value at every sample."""
    values: dict[tuple[str, str, float, int], list[float]] = {}
    for key in keys:
        seen: list[tuple[str, str, float]] = []
        for way in (*key.alternatives(name), *key.mistakes(name)):
            values.setdefault((*way[:3], seen.count(way[:3])), []).append(way.target.value)
            seen.append(way[:3])
    return [
        SymbolicWay(*way[:3], own)
        for way, own in values.items()
        if len(own) == len(keys) and any(own)
    ]
