"""Marks a formula: readable, then of the right dimension, then right at every sample."""

from collections.abc import Sequence
from statistics import fmean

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
from hwcheck.quantities.symbolic import read_formula
from hwcheck.quantities.typeset import typeset
from hwcheck.quantities.unit_reader import parse_unit, read_unit

CONSTANT_FACTOR = "It depends on each symbol in the right way, but its constant factor is off."
NOT_THE_FORMULA = "It is not the formula: more than a constant factor is off."

Judgement = tuple[Verdict, str, str | None, float | None]  # with message, reason and credit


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
            formula = read_formula(self._without_unit(typed), self.symbolic.units, decimal)
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        # PL/3EI has more than one reading. Its dimension usually leaves just one.
        results = [
            self._mark_reading_of(text, formula.direction, typed) for text in formula.readings
        ]
        return max(results, key=lambda r: (r.score, r.verdict not in ("unreadable", "wrong_unit")))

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

    def values_of(self, text: str, in_numbers: bool) -> list[float]:
        """The formula at each sample, in the answer's unit."""
        expression, unit = parse(text, frozenset(self.symbolic.units)), self.answer.unit
        units = {name: parse_unit(written) for name, written in self.symbolic.units.items()}
        values = []
        for sample in self.symbolic.samples:
            symbols = {
                name: Quantity(number) if in_numbers else units[name].of(number)
                for name, number in sample.items()
            }
            value = expression.evaluate(symbols.__getitem__)
            if not value.fits(PURE if in_numbers else unit.dimension):
                found, wanted = describe(value.dimension), describe(unit.dimension)
                raise DimensionError(f"it is {found}, but the answer is {wanted}.")
            value = value if abs(value.value) > 1e-13 * value.size else Quantity(0.0)
            values.append(value.value if in_numbers else value.value / unit.factor)
        return values

    def _mark_reading_of(self, text: str, direction: Direction | None, typed: str) -> AnswerResult:
        read_as = f" Read as {typeset(text).replace('×', '·')}."
        try:
            values = self.values_of(text, self.symbolic.in_numbers)
            tried = [
                attempt(Reading(v, direction=direction), self.answer, self.answer.unit)
                for v in values
            ]
        except DimensionError as error:
            cause = str(error).partition(" Check")[0]
            return self.result("wrong_unit", f"The dimensions do not fit: {cause}{read_as}", typed)
        except (QuantityError, UnknownDirection) as error:
            return self.unreadable(typed, str(error))
        if self.feedback == "format":
            return self.result("unchecked", wording.UNCHECKED + read_as, typed, share=0)
        verdict, message, reason, share = self.judge_values(
            [t.value for t in tried], tried[0].either_sign
        )
        if self.feedback == "verdicts":
            reason, message = None, wording.NOT_RIGHT if verdict == "incorrect" else message
        return self.result(verdict, message + read_as, typed, reason, share)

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
        ratios = [value / own for value, own in zip(values, key, strict=True) if own]
        factor = sorted(ratios)[len(ratios) // 2] if ratios else 0.0
        if factor and self._match(values, key, factor):
            return "incorrect", CONSTANT_FACTOR, "constant_factor", None
        return "incorrect", NOT_THE_FORMULA, None, None
