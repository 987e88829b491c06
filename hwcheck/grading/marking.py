"""Marks one answer: readable, then unit, then value."""

import re
from collections.abc import Sequence

from hwcheck.errors import shorten
from hwcheck.grading import wording
from hwcheck.grading.compare import Attempt, UnknownDirection, attempt, has_right_unit
from hwcheck.grading.result import AnswerResult, Verdict
from hwcheck.problems.key import AnswerKey, OtherWay, ProblemKey
from hwcheck.problems.set_file import Credit
from hwcheck.quantities.answer_reader import MOST_CHARACTERS, Reading, read_answer
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.unit_reader import read_unit

# A number that can be read in only one way needs no "Read as".
_OBVIOUS = re.compile(r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?: ?(?![xX]|pi|π)[^\W\d][^=]*)?")


class Marker:
    """Marks the answers that are typed for one AnswerKey."""

    def __init__(self, problem: ProblemKey, answer: AnswerKey, credit: Credit) -> None:
        self.problem = problem
        self.answer = answer
        self.credit = credit

    def result(
        self,
        verdict: Verdict,
        message: str,
        typed: str = "",
        reason: str | None = None,
        share: float | None = None,
        value: float | None = None,
    ) -> AnswerResult:
        answer = self.answer
        score = answer.points * (getattr(self.credit, verdict) if share is None else share)
        typed = shorten(typed, MOST_CHARACTERS + 3)
        return AnswerResult(answer.id, typed, verdict, reason, message, score, answer.points, value)

    def blank(self) -> AnswerResult:
        return self.result("blank", wording.blank(self.answer))

    def unreadable(self, typed: str, cause: str) -> AnswerResult:
        return self.result("unreadable", wording.unreadable(cause, self.answer), typed)

    def read(self, typed: str, decimal: str, column_unit: str) -> Reading:
        dimension = self.answer.unit.dimension
        reading = read_answer(typed, dimension, decimal)
        if column_unit and reading.unit is None:
            return reading._replace(unit=read_unit(column_unit, dimension), unit_text=column_unit)
        return reading

    def mark(self, typed: str, decimal: str = ".", column_unit: str = "") -> AnswerResult:
        try:
            reading = self.read(typed, decimal, column_unit)
            result = self._mark_reading(reading, typed)
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        except UnknownDirection as error:
            return self.result("unreadable", str(error), typed)
        if _OBVIOUS.fullmatch(typed) and not (column_unit or reading.direction):
            return result
        return result._replace(message=f"{result.message} {wording.read_as(reading)}")

    def _mark_reading(self, reading: Reading, typed: str) -> AnswerResult:
        answer = self.answer
        if reading.unit is not None:
            if not has_right_unit(reading.unit, answer):
                return self.result(
                    "wrong_unit", wording.wrong_unit(answer, reading, reading.unit), typed
                )
            return self._mark_value(attempt(reading, answer), typed)
        if answer.unit.dimension == PURE and not answer.unit.angle:
            result = self._mark_value(attempt(reading, answer), typed)
            # 0.14 for a key in % may be short of its unit; otherwise a pure number needs none.
            if result.verdict != "incorrect" or answer.unit.factor == 1:
                return result
            bare = self._mark_bare(reading, typed)
            return bare if bare.score > result.score else result
        return self._mark_bare(reading, typed)

    def _mark_bare(self, reading: Reading, typed: str) -> AnswerResult:
        result = self._mark_value(attempt(reading, self.answer, self.answer.unit), typed)
        if result.verdict == "correct" and reading.number == 0:
            return result
        is_right = result.verdict in ("correct", "follow_through")
        message = wording.no_unit(self.answer, is_right)
        return self.result("no_unit", message, typed, None, None if is_right else 0, result.value)

    def _mark_value(self, tried: Attempt, typed: str) -> AnswerResult:
        verdict, message, way = self._judge(tried)
        share = getattr(self.credit, verdict)
        if way and verdict != "correct":
            share = max(share, way.credit)
        return self.result(verdict, message, typed, way and way.reason, share, tried.value)

    def _judge(self, tried: Attempt) -> tuple[Verdict, str, OtherWay | None]:
        answer = self.answer
        if tried.hits(answer.target):
            return "correct", wording.correct(answer), None
        ways: Sequence[OtherWay] = self.problem.alternatives(answer.name)
        hit = [way for way in ways if tried.hits(way.target)]
        way = max(hit, key=lambda way: way.credit, default=None)
        if way and way.credit == 1:
            return "correct", way.message or wording.OTHER_WAY, way
        accepted = [answer.target, *(way.target for way in ways if way.credit == 1)]
        hint = f" {way.message}" if way and way.message else ""
        if any(tried.negated().hits(target) for target in accepted):
            return "wrong_sign", wording.wrong_sign(answer, tried.reading) + hint, way
        if any(tried.is_rounded(target.value, answer) for target in accepted):
            return "imprecise", wording.IMPRECISE, None
        if way:
            return "incorrect", way.message or wording.OTHER_WAY, way
        if tried.hits(answer.target._replace(band=0.05 * abs(answer.value))):
            return "incorrect", wording.NEAR, None
        return "incorrect", wording.NO_IDEA, None
