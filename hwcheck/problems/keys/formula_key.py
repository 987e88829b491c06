"""The key of an answer "in terms of" some givens: its value at several seeded values of them."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from hwcheck.marking.key import PRECISION, AnswerKey, Stretch, Symbolic
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.formula_samples import ALONG_A_RAY, UNSOLVABLE, Found, Sampler
from hwcheck.problems.keys.sample_key import WaysAcross
from hwcheck.problems.keys.stretches import Sample, stretch_names
from hwcheck.problems.solving.variants import literal_unit
from hwcheck.quantities.dimensions import PURE, in_other_units, si_unit
from hwcheck.quantities.typeset import number_text, typeset, typeset_value
from hwcheck.quantities.unit_reader import parse_unit


def _numbers(sample: Sample, units: Mapping[str, str]) -> dict[str, float]:
    return {name: value.value / parse_unit(units[name]).factor for name, value in sample.items()}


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


def _powers(sampler: Sampler, at: Found) -> list[int]:
    """How the key grows with each symbol, to the nearest whole power."""
    powers, nudge = [], 1 + 1e-5
    for symbol, value in at.sample.items():
        other = sampler.solve({**at.sample, symbol: value.with_value(value.value * nudge)})
        ratio = other.key.value / at.key.value
        powers.append(round(math.log(ratio, nudge)))
    return powers


def _as_monomial(sampler: Sampler, found: Sequence[Found], units: Mapping[str, str]) -> str:
    """The key as text, if it is a constant times powers of the symbols: -5 w L⁴/(384 E I)."""
    values, names = [one.key.value for one in found], list(units)
    if not all(values):
        return "" if any(values) else "0"
    constants = []
    try:
        powers = _powers(sampler, found[0])
        for one in found:
            numbers = _numbers(one.sample, units)
            symbols = [numbers[name] * parse_unit(units[name]).in_formula for name in names]
            constants.append(
                one.key.value * sampler.key.unit.in_formula / math.prod(map(pow, symbols, powers))
            )
    except (*UNSOLVABLE, ArithmeticError, ValueError):
        return ""
    if not all(math.isclose(constant, constants[0], rel_tol=1e-8) for constant in constants):
        return ""
    over, under = _as_fraction(abs(constants[0]))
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


def _needs_numbers(sampler: Sampler, at: Found) -> bool:
    """A formula in the symbols alone holds in any units. One with a 1.5 m in it does not."""
    scaled = {n: q.with_value(q.value * in_other_units(q.dimension)) for n, q in at.sample.items()}
    try:
        other = sampler.solve(scaled).key
    except UNSOLVABLE:
        return True
    expected = at.key.value * in_other_units(sampler.key.unit.dimension)
    return not math.isclose(other.value, expected, rel_tol=1e-7)


def _stretches(
    sampler: Sampler, found: Sequence[Found], units: Mapping[str, str], secrets: Sequence[float]
) -> list[Stretch]:
    if len(sampler.ranged) != 1:  # with several ranges, no one order leads along the curve
        return [Stretch("", range(len(found)))] if sampler.ranged else []
    symbol = sampler.ranged[0]
    names = stretch_names(sampler.ends, symbol, units[symbol], secrets)
    return [
        Stretch(where, [row for row, one in enumerate(found) if one.stretch == index])
        for index, where in enumerate(names)
    ]


def derive_symbolic(sampler: Sampler, secrets: Sequence[float]) -> tuple[Symbolic, WaysAcross]:
    """The key of a formula, and the other ways to it."""
    name, written = sampler.key.name, sampler.problem.givens.written
    try:
        found = sampler.samples(sampler.key.relative)
    except UNSOLVABLE:
        found = []
    if len(found) < len(ALONG_A_RAY):
        message = "too few other values of these givens can be solved. Give their 'ranges'."
        raise Invalid([(f"answers.{name}.in_terms_of", message)])
    units = {
        symbol: (value.dimension != PURE and literal_unit(written[symbol]))
        or si_unit(value.dimension)
        for symbol, value in found[0].sample.items()
    }
    by_size = sorted(found, key=lambda one: abs(one.key.value))
    # A load in numbers may act on one stretch only.
    largest = {one.stretch: one for one in by_size}
    in_numbers = any(_needs_numbers(sampler, one) for one in largest.values())
    symbolic = Symbolic(
        units,
        in_numbers,
        [_numbers(one.sample, units) for one in found],
        [one.key.value for one in found],
        "" if in_numbers else _as_monomial(sampler, found, units),
        _stretches(sampler, found, units, secrets),
        min(1e-5, max(PRECISION, 30 * sampler.roughness)),
    )
    return symbolic, WaysAcross([one.key for one in found])


def with_a_typical_value(answer: AnswerKey, sampler: Sampler) -> AnswerKey:
    """A formula for one stretch has no value where the givens put x on another."""
    with suppress(*UNSOLVABLE):
        if answer.symbolic and (found := sampler.within_ranges()):
            units, numbers = answer.symbolic.units, _numbers(found.sample, answer.symbolic.units)
            at = ", ".join(f"{n} = {typeset_value(numbers[n], units[n])}" for n in sampler.ranged)
            target = answer.target_for(found.key.values[answer.name])
            return replace(answer, target=target, symbolic=answer.symbolic._replace(at=at))
    return answer
