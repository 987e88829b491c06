"""Marks a formula: readable, then of the right dimension, then right at every sample."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from statistics import fmean
from typing import NamedTuple

from hwcheck.grading import wording
from hwcheck.grading.compare import SLACK, UnknownDirection, attempt
from hwcheck.grading.follow_through import NOTHING, Followed
from hwcheck.grading.marking import Marker
from hwcheck.grading.result import AnswerResult, Verdict
from hwcheck.problems.key import AnswerKey, Feedback, ProblemKey, Symbolic
from hwcheck.problems.set_file import Credit
from hwcheck.quantities.answer_reader import Reading
from hwcheck.quantities.dimensions import PURE, describe
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.expression import parse
from hwcheck.quantities.quantity import DimensionError, Quantity, QuantityError
from hwcheck.quantities.symbolic import FORMULA_UNITS, read_formula
from hwcheck.quantities.typeset import typeset
from hwcheck.quantities.unit_reader import parse_unit, read_unit
from hwcheck.quantities.units import Unit

CONSTANT_FACTOR = "It depends on each symbol in the right way, but its constant factor is off."
NOT_THE_FORMULA = "It is not the formula: more than a constant factor is off."
IN_THIS_CASE = "It is the formula for the case that this problem describes."
_TYPED_UNITS = {name: parse_unit(name).of(1) for name in FORMULA_UNITS}

Samples = Sequence[Mapping[str, float]]
Judgement = tuple[Verdict, str, str | None, float | None]  # with message, reason and credit


class FormulaReading(NamedTuple):
    text: str  # in the expression language
    direction: Direction | None
    plain_symbols: bool  # each stands for a number, in the unit that students were told
    plain_result: bool
    per_minute: bool = False  # a speed in rpm is that number, as in 60P/(2πn)

    def factor(self, unit: Unit) -> float:
        return 1.0 if self.per_minute and unit.counts_turns else unit.in_formula


def _factor(values: Sequence[float], key: Sequence[float]) -> float:
    """The middle one of the ratios to the key."""
    ratios = [value / own for value, own in zip(values, key, strict=True) if own]
    return sorted(ratios)[len(ratios) // 2] if ratios else 0.0


class SymbolicMarker(Marker):
    def __init__(
        self, problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
    ) -> None:
        super().__init__(problem, answer, credit)
        assert answer.symbolic
        self.symbolic: Symbolic = answer.symbolic
        self.feedback = feedback

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        try:
            readings = list(self._readings(typed, decimal))
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        # PL/3EI has more than one reading. Its dimension usually leaves just one.
        results = [self._mark_reading_of(reading, typed) for reading in readings]
        return max(results, key=lambda r: (r.score, r.verdict not in ("unreadable", "wrong_unit")))

    def _readings(self, typed: str, decimal: str) -> Iterator[FormulaReading]:
        symbols, in_numbers = self.symbolic.units, self.symbolic.in_numbers
        try:
            formula = read_formula(self._without_unit(typed), symbols, decimal)
        except QuantityError as error:
            if not in_numbers:
                raise
            try:  # 101 kN·m³/EI, where EI has its dimension, or (18x - 3x²) N·m, where x has none
                formula = read_formula(typed, symbols, decimal, with_units=True)
            except QuantityError:
                raise error from None
            for text, plain_symbols in product(formula.readings, (False, True)):
                yield FormulaReading(text, formula.direction, plain_symbols, plain_result=False)
            return
        factors = [parse_unit(unit) for unit in symbols.values()] + [self.answer.unit]
        has_rpm = any(unit.counts_turns and unit.in_formula != 1 for unit in factors)
        for text in formula.readings:
            yield FormulaReading(text, formula.direction, in_numbers, in_numbers)
            if has_rpm and not in_numbers:
                yield FormulaReading(text, formula.direction, False, False, per_minute=True)

    def _without_unit(self, typed: str) -> str:
        """A formula in numbers may end in the unit that it was asked in."""
        words = typed.split(" ") if self.symbolic.in_numbers and len(typed) < 500 else []
        for cut in range(max(1, len(words) - 2), len(words)):
            ending = " ".join(words[cut:])
            try:
                if (
                    ending not in self.symbolic.units
                    and ending[:1].isalpha()
                    and read_unit(ending, self.answer.unit.dimension) == self.answer.unit
                ):
                    return " ".join(words[:cut])
            except QuantityError:
                continue
        return typed

    def _values_at(self, reading: FormulaReading, samples: Samples) -> tuple[list[float], bool]:
        """The formula at each sample in the answer's unit, and whether its sign is free."""
        symbols, unit = self.symbolic.units, self.answer.unit
        units = {name: parse_unit(written) for name, written in symbols.items()}
        expression, tried = parse(reading.text, frozenset([*symbols, *_TYPED_UNITS])), []
        for sample in samples:
            known = {
                name: Quantity(number)
                if reading.plain_symbols
                else Quantity(number * reading.factor(units[name]), units[name].dimension)
                for name, number in sample.items()
            }
            value = expression.evaluate((_TYPED_UNITS | known).__getitem__)
            if not value.fits(PURE if reading.plain_result else unit.dimension):
                found, wanted = describe(value.dimension), describe(unit.dimension)
                raise DimensionError(f"it is {found}, but the answer is {wanted}.")
            number = value.value if abs(value.value) > 1e-13 * value.size else 0.0
            number /= 1 if reading.plain_result else reading.factor(unit)
            tried.append(attempt(Reading(number, unit, direction=reading.direction), self.answer))
        return [one.value for one in tried], tried[0].either_sign

    def _holds_nearby(self, reading: FormulaReading) -> bool:
        """Whether it is exact around the typical values, but for a rounded constant factor.

        Further off, a gap may stay open or another extreme govern, and the key be another formula.
        """
        nearby = self.problem.nearby(self.answer.name) if self.feedback != "format" else None
        if nearby is None:
            return False
        try:
            values, either_sign = self._values_at(reading, nearby.samples)
        except (QuantityError, UnknownDirection):
            return False
        factor, size = _factor(values, nearby.values), fmean(map(abs, nearby.values))
        sign = -1 if either_sign and factor < 0 else 1
        return self._match(values, nearby.values, sign) and all(
            abs(value - factor * key) <= 1e-8 * size
            for value, key in zip(values, nearby.values, strict=True)
        )

    def _mark_reading_of(self, reading: FormulaReading, typed: str) -> AnswerResult:
        read_as = f" Read as {typeset(reading.text).replace('×', '·')}."
        try:
            values, either_sign = self._values_at(reading, self.symbolic.samples)
        except DimensionError as error:
            cause = str(error).partition(" Check")[0]
            return self.result("wrong_unit", f"The dimensions do not fit: {cause}{read_as}", typed)
        except (QuantityError, UnknownDirection) as error:
            if self._holds_nearby(reading):
                return self.result("correct", IN_THIS_CASE + read_as, typed)
            return self.unreadable(typed, str(error))
        if self.feedback == "format":
            return self.result("unchecked", wording.UNCHECKED + read_as, typed, share=0)
        verdict, message, reason, share = self.judge_values(values, either_sign)
        if verdict != "correct" and self._holds_nearby(reading):
            return self.result("correct", IN_THIS_CASE + read_as, typed)
        if self.feedback == "verdicts":
            reason, message = None, wording.NOT_RIGHT if verdict == "incorrect" else message
        return self.result(verdict, message + read_as, typed, reason or None, share)

    def _match(self, values: Sequence[float], wanted: Sequence[float], factor: float = 1) -> bool:
        # Near a zero of the key, rounded coefficients leave more than a share of its value.
        floor = max(0.1 * fmean(map(abs, wanted)), 0.0)
        return all(
            abs(value - factor * key)
            <= abs(factor) * self.answer.around(max(abs(key), floor)).band * SLACK + 1e-12 * floor
            for value, key in zip(values, wanted, strict=True)
        )

    def judge_values(self, values: Sequence[float], either_sign: bool) -> Judgement:
        key, signs = self.symbolic.values, (1, -1) if either_sign else (1,)
        if any(self._match(values, key, sign) for sign in signs):
            return "correct", "It agrees with the key at every value tried.", None, None
        ways = [
            way
            for way in self.problem.symbolic_ways(self.answer.name)
            if any(self._match(values, way.values, sign) for sign in signs)
        ]
        way = max(ways, key=lambda way: way.credit, default=None)
        if way and way.credit == 1:
            return "correct", way.message or wording.OTHER_WAY, way.reason, None
        if self._match(values, key, -1):
            return "wrong_sign", "Only the sign is off.", None, None
        if way:
            share = max(way.credit, self.credit.incorrect)
            return "incorrect", way.message or wording.OTHER_WAY, way.reason, share
        factor = _factor(values, key)
        if factor and self._match(values, key, factor):
            return "incorrect", CONSTANT_FACTOR, "constant_factor", None
        return "incorrect", NOT_THE_FORMULA, None, None
