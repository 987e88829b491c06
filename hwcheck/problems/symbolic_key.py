"""The key of an answer "in terms of" some givens: its value at several seeded values of them."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from hwcheck.problems.key import Nearby, ProblemKey, Symbolic, SymbolicWay
from hwcheck.problems.problem import Problem
from hwcheck.problems.symbolic_samples import MOST_TRIES, NEAR, SAMPLES, WIDE, Sample, Sampler
from hwcheck.problems.validation import Invalid
from hwcheck.problems.variants import literal_unit
from hwcheck.quantities.dimensions import PURE, Dimension, si_unit
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope
from hwcheck.quantities.typeset import number_text, typeset
from hwcheck.quantities.unit_reader import parse_unit

if TYPE_CHECKING:
    from hwcheck.problems.derived_key import DerivedKey

Solve = Callable[[Sample], "DerivedKey"]
SolvedSamples = list[tuple[Sample, "DerivedKey"]]


def as_written(quantity: Quantity) -> str:
    """A quantity as a given. A temperature stays on its scale."""
    if quantity.scale in ("degF", "degR", "degC"):
        return f"{quantity.value * (1 if quantity.scale == 'degC' else 1.8)!r} {quantity.scale}"
    return f"{quantity.value!r} {si_unit(quantity.dimension)}"


def _solved_samples(sampler: Sampler, solve: Solve) -> SolvedSamples:
    """Values of the symbols that can be solved for, with their keys. Those that suit go first."""
    found: SolvedSamples = []
    spare: SolvedSamples = []
    for attempt in range(MOST_TRIES):
        with suppress(Invalid, QuantityError, AlreadyReported):
            sample = sampler.sample(attempt)
            key = solve(sample)
            (found if key.problem.suits(key.solved) else spare).append((sample, key))
        if len(found) == SAMPLES:
            break
    return (found + spare)[:SAMPLES]


def _numbers(sample: Sample, units: Mapping[str, str]) -> dict[str, float]:
    return {name: value.value / parse_unit(units[name]).factor for name, value in sample.items()}


def _in_other_units(dimension: Dimension) -> float:
    """The factor on a quantity's number when the base units are changed, by arbitrary amounts."""
    return math.prod(
        base**power for base, power in zip((1.3, 0.7, 1.9, 1.1, 1), dimension, strict=True)
    )


def _as_fraction(size: float) -> tuple[list[str], list[str]]:
    """The factors over and under the line, such as 16 and π. A decimal if there are none."""
    for power, pi in ((0, ""), (1, "π"), (-1, "π"), (2, "π^2"), (-2, "π^2"), (3, "π^3")):
        fraction = Fraction(size / math.pi**power).limit_denominator(2000)
        if fraction.numerator < 1e5 and math.isclose(
            fraction * math.pi**power, size, rel_tol=1e-10
        ):
            over, under = ([str(n)] * (n != 1) for n in fraction.as_integer_ratio())
            return over + [pi] * (power > 0), under + [pi] * (power < 0)
    return [number_text(size, 5)], []


def _as_monomial(samples: Sequence[Mapping[str, float]], values: Sequence[float]) -> str:
    """The key as text, if it is a constant times powers of the symbols: -5 w L⁴/(384 E I)."""
    names = list(samples[0])
    table = np.array([[sample[name] for name in names] for sample in samples])
    if not (table.all() and all(values)) or len(names) > len(samples) - 3:
        return "" if any(values) else "0"
    logs = np.column_stack([np.log(np.abs(table)), np.ones(len(samples))])
    powers = np.round(np.linalg.lstsq(logs, np.log(np.abs(values)), rcond=None)[0][:-1])
    constants = np.array(values) / np.prod(table**powers, axis=1)
    if not np.allclose(constants, constants[0], rtol=1e-8, atol=0):
        return ""
    over, under = _as_fraction(abs(float(constants[0])))
    top, bottom = (
        numbers
        + [
            n + f"^{sign * p:.0f}" * int(sign * p > 1)
            for n, p in zip(names, powers, strict=True)
            if sign * p > 0
        ]
        for numbers, sign in ((over, 1), (under, -1))
    )
    divisor = f"/({' '.join(bottom)})" if bottom[1:] else "".join(f"/{one}" for one in bottom)
    return typeset("-" * int(constants[0] < 0) + (" ".join(top) or "1") + divisor)


def _needs_numbers(name: str, sample: Sample, key: ProblemKey, solve: Solve) -> bool:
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
    problem: Problem, name: str, nominal: Scope, solve: Solve
) -> tuple[Symbolic, list["DerivedKey"]]:
    """The key of a formula, and the problem's key at each of its samples."""
    found = _solved_samples(Sampler(problem, problem.file.answers[name], nominal, WIDE), solve)
    if len(found) < SAMPLES:
        message = "too few other values of these givens can be solved. Give their 'ranges'."
        raise Invalid([(f"answers.{name}.in_terms_of", message)])
    units = {
        symbol: (value.dimension != PURE and literal_unit(problem.givens.written[symbol]))
        or si_unit(value.dimension)
        for symbol, value in found[0][0].items()
    }
    answers = [key.by_name[name] for _, key in found]
    largest = sorted(found, key=lambda pair: abs(pair[1].by_name[name].value))
    in_numbers = any(_needs_numbers(name, *pair, solve) for pair in (largest[3], largest[-1]))
    samples = [_numbers(sample, units) for sample, _ in found]
    in_formula = [answer.value * answer.unit.in_formula for answer in answers]
    symbols = [{s: n * parse_unit(units[s]).in_formula for s, n in one.items()} for one in samples]
    text = "" if in_numbers else _as_monomial(symbols, in_formula)
    symbolic = Symbolic(units, in_numbers, samples, [answer.value for answer in answers], text)
    return symbolic, [key for _, key in found]


def derive_nearby(
    problem: Problem, name: str, nominal: Scope, solve: Solve, symbolic: Symbolic
) -> Nearby | None:
    found = _solved_samples(Sampler(problem, problem.file.answers[name], nominal, NEAR), solve)
    samples = [_numbers(sample, symbolic.units) for sample, _ in found]
    values = [key.by_name[name].value for _, key in found]
    return Nearby(samples, values) if len(found) == SAMPLES else None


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
