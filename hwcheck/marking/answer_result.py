"""The mark that one answer gets."""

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
    "unchecked",  # from a pack that has no key, or for an answer that is marked by hand
]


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
