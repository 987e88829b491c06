"""The one record behind every output."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from hwcheck.marking.answer_result import AnswerResult
from hwcheck.submissions.roster import Person
from hwcheck.submissions.submission import Doubt, OtherFile, Sender

Status = Literal["graded", "unreadable", "missing", "duplicate", "held"]


class Adjustment(NamedTuple):
    """One change to a student's whole score."""

    kind: Literal["answer", "late", "total", "missing"]
    answer: str | None
    before: float | None
    after: float
    description: str
    note: str  # the instructor's, for the student


class Advice(NamedTuple):
    """What a student's checkpoints show about one wrong answer."""

    first_wrong: str | None  # a checkpoint's id
    text: str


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
    flagged: bool = False
    holds: tuple[Doubt, ...] = ()  # with any of these, no gradebook cell is filled
    marks_in_doubt: bool = False
    columns_in_doubt: bool = False
    checkpoints: tuple[tuple[AnswerResult, int | None], ...] = ()  # those given, with their lines
    advice: dict[str, Advice] = field(default_factory=dict)  # by the answer's id
    # Who it is from
    name: str = ""
    sender: Sender | None = None
    sheet_student: str = ""  # what the sheet itself says
    other_ids: tuple[str, ...] = ()
    person: Person | None = None  # on the roster, or else in the gradebook
    is_stranger: bool = False  # it may be the work of anyone who seems to have sent none
    may_be: tuple[str, ...] = ()  # other students whose work it could be
    # How it came
    path: str = ""  # as it was given on the command line
    path_name: str = ""
    table: str = ""
    unclaimed: tuple[str, ...] = ()  # headers of its filled cells that hold no known answer
    is_superseded: bool = False
    other_files: tuple[OtherFile, ...] = ()
    sent_at: tuple[datetime, ...] | None = None
    is_past_due: bool = False
    # Which numbers
    variant: str = ""  # whose numbers it was graded against
    by_other_id: bool = False  # the answers showed that
    numbers_proven: bool = False  # by its fingerprint
    numbers_changed: Doubt | None = None  # its fingerprint is for other givens
    # What became of the marks
    marked_score: float | None = None
    adjustments: tuple[Adjustment, ...] = ()
    to_mark: tuple[str, ...] = ()  # answers that wait for a mark by hand

    @property
    def needs_attention(self) -> bool:
        return self.flagged or bool(self.holds)

    @property
    def is_withheld(self) -> bool:
        return self.score is None and self.status in ("held", "duplicate")

    @property
    def other_notes(self) -> list[str]:
        """Those that are not the cause of a hold."""
        return [note for note in self.notes if all(note != doubt.cause for doubt in self.holds)]

    @property
    def late(self) -> bool:
        return self.is_past_due or (self.sender is not None and self.sender.late)

    @property
    def has_answers(self) -> bool:
        return any(answer.submitted for answer in self.answers)

    def flag(self, note: str) -> None:
        """Someone should look, but the grade stands."""
        self.notes.append(note)
        self.flagged = True

    def hold(self, cause: str, mend: str) -> Doubt:
        """The grade is in doubt, and must not be written."""
        doubt = Doubt(cause, mend)
        if doubt not in self.holds:
            self.holds += (doubt,)
            self.notes.append(cause)
        return doubt

    def hold_marks(self, cause: str, mend: str) -> Doubt:
        """The doubt is not whose work it is, but whether it was marked against the right key."""
        self.marks_in_doubt = True
        return self.hold(cause, mend)

    def release(self, *only: Doubt) -> None:
        """Let go of these doubts, or of everything that needed a look."""
        causes = [doubt.cause for doubt in only or self.holds]
        self.holds = tuple(doubt for doubt in self.holds if doubt.cause not in causes)
        self.notes = [note for note in self.notes if note not in causes]
        self.flagged &= bool(only)

    def release_fingerprint(self) -> None:
        if self.numbers_changed:
            self.release(self.numbers_changed)

    def withhold(self) -> None:
        """Take away the score of a grade in doubt. Each of two sheets keeps its own."""
        if self.holds and self.status == "graded":
            self.status, self.score = "held", None
        elif self.holds and self.status == "duplicate" and self.marks_in_doubt:
            self.score = None

    def adjust(
        self,
        kind: Literal["answer", "late", "total", "missing"],
        score: float,
        description: str,
        note: str,
        answer: str | None = None,
    ) -> None:
        before, self.score = self.score, round(score, 9)
        self.adjustments += (Adjustment(kind, answer, before, self.score, description, note),)

    @property
    def unmarked_points(self) -> float:
        if self.adjustments:
            return 0.0
        return sum(answer.max_score for answer in self.answers if answer.verdict == "unchecked")

    def reaches(self, pass_mark: float) -> bool:
        """With no key to score by, the mark is for answers that are well formed."""
        if self.score is None:
            is_checked = self.status == "graded" and bool(self.answers)
            return is_checked and self.unmarked_points >= pass_mark * self.max_score - 1e-9
        return self.score >= pass_mark * (self.max_score - self.unmarked_points) - 1e-9
