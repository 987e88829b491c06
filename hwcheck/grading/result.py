"""The one record behind every output."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hwcheck.submissions.submission import Doubt, OtherFile, Sender

Verdict = Literal[
    "correct",
    "follow_through",
    "wrong_sign",
    "imprecise",
    "no_unit",
    "incorrect",
    "wrong_unit",
    "unreadable",
    "blank",
    "unchecked",  # only from a pack that has no key
]
Status = Literal["graded", "unreadable", "missing", "duplicate", "held"]


class AnswerResult(NamedTuple):
    id: str
    submitted: str
    verdict: Verdict
    reason: str | None
    message: str
    score: float
    max_score: float
    value: float | None  # the student's own value, in the answer's unit
    key: float  # shown only to instructors, or with --reveal


@dataclass(slots=True)
class Result:
    """One student's result. Without a sheet that could be read, `score` is None and not 0."""

    student: str
    source: str
    status: Status
    score: float | None
    max_score: float
    answers: Sequence[AnswerResult] = ()
    lines: Sequence[int | None] = ()  # where in the sheet each answer stands
    notes: list[str] = field(default_factory=list)
    needs_attention: bool = False
    name: str = ""
    sender: Sender | None = None
    other_files: tuple[OtherFile, ...] = ()
    variant: str = ""  # whose numbers it was graded against
    numbers_changed: bool = False  # the sheet was made for other givens
    holds: tuple[Doubt, ...] = ()  # with any of these, no gradebook cell is filled
    sheet_student: str = ""  # what the sheet itself says

    @property
    def late(self) -> bool:
        return self.sender is not None and self.sender.late

    @property
    def has_answers(self) -> bool:
        return any(answer.verdict != "blank" for answer in self.answers)

    def flag(self, note: str) -> None:
        self.notes.append(note)
        self.needs_attention = True

    def reaches(self, pass_mark: float) -> bool:
        """With no key to score by, the mark is for answers that are well formed."""
        if self.score is None and self.answers:
            formed = sum(a.max_score for a in self.answers if a.verdict == "unchecked")
            return formed >= pass_mark * self.max_score - 1e-9
        return self.score is not None and self.score >= pass_mark * self.max_score - 1e-9
