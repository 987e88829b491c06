"""The one record behind every output."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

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
]
Status = Literal["graded", "unreadable", "missing", "duplicate"]


class AnswerResult(NamedTuple):
    id: str
    submitted: str
    verdict: Verdict
    reason: str | None
    message: str
    score: float
    max_score: float
    value: float | None = None  # the student's own value, in the answer's unit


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

    def reaches(self, pass_mark: float) -> bool:
        return self.score is not None and self.score >= pass_mark * self.max_score - 1e-9
