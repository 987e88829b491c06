"""Marking that says less than a key could: for packs, and for answers that a person marks."""

from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult, Verdict
from hwcheck.marking.compare import Attempt, attempt
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.key import OtherWay
from hwcheck.marking.marker import Marker
from hwcheck.quantities.reading import Reading


class VerdictMarker(Marker):
    """Verdicts and credit as the set gives them, with no hint."""

    def judge(self, tried: Attempt, followed: Followed) -> tuple[Verdict, str, OtherWay | None]:
        verdict, message, way = super().judge(tried, followed)
        plain = {"correct": self.when_correct, "incorrect": wording.NOT_RIGHT}
        return verdict, plain.get(verdict, message), way and way._replace(reason="")


class HandMarker(Marker):
    """A sketch or an explanation. It may be on paper, so a blank waits for its mark too."""

    def blank(self) -> AnswerResult:
        return self._mark("")

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> None:
        return None

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        return self.result("unchecked", wording.BY_HAND, typed, share=0)


class FormatMarker(Marker):
    """Has no key: says only whether an answer can be read and has the right kind of unit."""

    def shortcut(self, typed: str) -> None:
        return None

    def _takes_either_sign(self) -> bool:
        return True  # only the key could tell that it does not

    def mark_value(self, tried: Attempt, typed: str, followed: Followed) -> AnswerResult:
        return self.result("unchecked", wording.UNCHECKED, typed, share=0, value=tried.value)

    def mark_bare(self, reading: Reading, typed: str, followed: Followed) -> AnswerResult:
        if reading.number == 0:
            return self.mark_value(attempt(reading, self.answer), typed, followed)
        return self.result("no_unit", wording.unit_missing(self.answer), typed, share=0)
