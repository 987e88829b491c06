"""Marks one answer: readable, then unit, then value."""

import math
import re
from contextlib import suppress
from functools import cache, cached_property, lru_cache

from hwcheck.errors import listing, shorten
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult, Verdict
from hwcheck.marking.compare import Attempt, UnknownDirection, agreed, attempt, has_right_unit
from hwcheck.marking.diagnosis import Diagnoser, distance
from hwcheck.marking.follow_through import NOTHING, Followed, Follower
from hwcheck.marking.key import AnswerKey, Credit, OtherWay, ProblemKey, Target
from hwcheck.quantities.answer_reader import (
    MOST_CHARACTERS,
    MOST_CHARACTERS_OF_A_FORMULA,
    read_answer,
)
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typeset import typeset_value
from hwcheck.quantities.unit_reader import read_unit
from hwcheck.quantities.units import Unit

# A number that can be read in only one way needs no "Read as".
_OBVIOUS = re.compile(
    r"[-+−]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
    r"(?: ?(?![xX]|pi|π)(?:[A-Za-zµμ°%/ .*·-]|\^[2-4]|[²³⁴])*)?"
)
REMEMBERED = 512


@cache
def _plain_number_in(unit: str) -> re.Pattern[str]:
    return re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]{1,20})?)" + re.escape(f" {unit}".rstrip()))


class Marker:
    """Marks the answers that are typed for one AnswerKey."""

    def __init__(self, problem: ProblemKey, answer: AnswerKey, credit: Credit) -> None:
        self.problem = problem
        self.answer = answer
        self.credit = credit
        self.question = Question(answer.unit.dimension, ask=answer.ask, statement=problem.statement)
        self.follower = Follower(problem, answer)
        self.diagnoser = Diagnoser(problem, answer)
        # Much of a class types the very same text.
        self.mark = lru_cache(maxsize=REMEMBERED)(self._mark)
        self.when_correct = wording.correct(answer)
        self._plain = _plain_number_in(answer.unit_text)
        self._low, self._high = answer.value - answer.target.band, answer.value + answer.target.band
        self._full_marks = answer.points * credit.correct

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
        most = (
            MOST_CHARACTERS_OF_A_FORMULA
            if answer.symbolic or not answer.is_quantity
            else MOST_CHARACTERS
        )
        typed = shorten(typed, most + 3)
        return AnswerResult(
            answer.id, typed, verdict, reason, message, score, answer.points, value, answer.value
        )

    def blank(self) -> AnswerResult:
        return self.result("blank", wording.blank(self.answer))

    def how_to_write(self) -> str:
        return f"Write it like: {wording.example(self.answer)}"

    def unreadable(self, typed: str, cause: str) -> AnswerResult:
        message = f"{wording.capitalised(cause)} {self.how_to_write()}"
        return self.result("unreadable", message, typed)

    def _takes_either_sign(self) -> bool:
        answer = self.answer
        is_tie = any(answer.value and one.value == -answer.value for one in self._accepted)
        return answer.any_sign or answer.is_size or is_tie

    def unit_in(self, text: str) -> Unit | None:
        with suppress(QuantityError):
            unit = read_unit(to_keyboard(text), self.answer.unit.dimension)
            return unit if has_right_unit(unit, self.answer) else None
        return None

    def column_unit(self, column_units: tuple[str, ...]) -> tuple[Unit, str] | None:
        """The first that fits, and its text. A header may have "(10 points)" beside "(in mm)"."""
        for plain in map(to_keyboard, column_units):
            for text in dict.fromkeys([plain, plain.removeprefix("in ")]):
                if unit := self.unit_in(text):
                    return unit, text
        return None

    def read(self, typed: str, decimal: str, column_units: tuple[str, ...]) -> Reading:
        question = self.question if decimal == "." else self.question._replace(decimal=decimal)
        reading = agreed(read_answer(typed, question), self.answer)
        if reading.has_both_signs and not self._takes_either_sign():
            raise QuantityError("it offers more than one value.")
        if reading.unit is None and (found := self.column_unit(column_units)):
            return reading._replace(unit=found[0], unit_text=found[1])
        return reading

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> object:
        try:
            return self.read(text, decimal, column_units)
        except (QuantityError, UnknownDirection):
            return None

    def may_follow(self, marked: AnswerResult, followed: Followed) -> bool:
        """Whether marking again with these targets could change anything."""
        size = abs(marked.value or 0)
        return (
            marked.verdict == "no_unit"
            or self.answer.unit.dimension == PURE
            or any(abs(size - abs(target.value)) <= 2 * target.band for target in followed.targets)
        )

    def shortcut(self, typed: str) -> AnswerResult | None:
        """The commonest case by far: a plain, right number in the key's own unit."""
        plain = self._plain.fullmatch(typed)
        if plain and self._low < (value := float(plain[1])) < self._high:
            answer, message, score = self.answer, self.when_correct, self._full_marks
            return AnswerResult(
                answer.id,
                typed,
                "correct",
                None,
                message,
                score,
                answer.points,
                value,
                answer.value,
            )
        return None

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        if result := self.shortcut(typed):
            return result
        try:
            reading = self.read(typed, decimal, column_units)
            result = self._mark_reading(reading, typed, followed)
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        except UnknownDirection as error:
            return self.result("unreadable", str(error), typed)
        is_bare = not (any(reading.pointing) or reading.unmarked)
        if is_bare and _OBVIOUS.fullmatch(typed) and reading.unit_text in typed:
            return result
        shown = typeset_value(reading.number, reading.unit_text, 9)
        read_as = wording.read_as(shown, reading.pointing, reading.unmarked)
        return result._replace(message=f"{result.message} {read_as}")

    def _mark_reading(self, reading: Reading, typed: str, followed: Followed) -> AnswerResult:
        answer = self.answer
        if reading.unit is not None:
            if not has_right_unit(reading.unit, answer):
                message = wording.wrong_unit(answer, reading, reading.unit)
                return self.result("wrong_unit", message, typed)
            return self.mark_value(attempt(reading, answer), typed, followed)
        if answer.unit.dimension != PURE or (answer.unit.angle and not answer.takes_radians):
            return self.mark_bare(reading, typed, followed)
        # A pure number needs no unit, but 0.14 for a key in % may be short of one.
        result = self.mark_value(attempt(reading, answer), typed, followed)
        if result.verdict == "incorrect" and answer.unit.factor != 1:
            bare = self.mark_bare(reading, typed, followed)
            return bare if bare.score > result.score else result
        return result

    def mark_bare(self, reading: Reading, typed: str, followed: Followed) -> AnswerResult:
        result = self.mark_value(attempt(reading, self.answer, self.answer.unit), typed, followed)
        if result.verdict == "correct" and reading.number == 0:
            return result
        is_right = result.verdict in ("correct", "follow_through")
        share = min(self.credit.no_unit, getattr(self.credit, result.verdict)) if is_right else 0
        message = wording.no_unit(self.answer, is_right)
        return self.result("no_unit", message, typed, None, share, result.value)

    def mark_value(self, tried: Attempt, typed: str, followed: Followed) -> AnswerResult:
        verdict, message, way = self.judge(tried, followed)
        share = getattr(self.credit, verdict)
        if way and verdict != "correct":
            share = max(share, way.credit)
        value = math.copysign(tried.value, self.answer.value) if tried.either_sign else tried.value
        return self.result(verdict, message, typed, (way and way.reason) or None, share, value)

    @cached_property
    def _alternatives(self) -> list[OtherWay]:
        """Highest credit first. A known mistake that looks like the key is left out."""
        answer = self.answer
        ways = [
            way
            for way in self.problem.alternatives(answer.name)
            if way.target != answer.target
            if way.credit or distance(way.target, answer) > 0
        ]
        return sorted(ways, key=lambda way: -way.credit)

    @cached_property
    def _accepted(self) -> list[Target]:
        return [self.answer.target, *(way.target for way in self._alternatives if way.credit == 1)]

    def judge(self, tried: Attempt, followed: Followed) -> tuple[Verdict, str, OtherWay | None]:
        answer = self.answer
        if tried.hits(answer.target):
            return "correct", self.when_correct, None
        way = next((way for way in self._alternatives if tried.hits(way.target)), None)
        if way and way.credit == 1:
            return "correct", way.message or wording.OTHER_WAY, way
        if any(map(tried.hits, followed.targets)):
            message = wording.FOLLOW_THROUGH.format(earlier=listing(followed.sources))
            return "follow_through", message, way if way and way.credit else None
        if not tried.either_sign and any(map(tried.negated().hits, self._accepted)):
            hint = f" {way.message}" if way and way.message else ""
            return "wrong_sign", wording.wrong_sign(answer, tried.reading) + hint, way
        if any(tried.is_rounded(t.value, answer) and tried.is_this_size(t) for t in self._accepted):
            return "imprecise", wording.IMPRECISE, way if way and way.credit else None
        if way := way or self.diagnoser.diagnose(tried):
            return "incorrect", way.message or wording.OTHER_WAY, way
        is_near = tried.is_within(0.05, answer.value)
        if is_near and answer.target.step:
            return "incorrect", wording.NOT_THE_SIZE, None
        tutor = f" {wording.TUTOR}" * self.problem.has_a_tutor
        return "incorrect", wording.NEAR if is_near else wording.NO_IDEA + tutor, None
