"""Marks the checkpoints that a student gives, and says what they show about wrong answers."""

from collections.abc import Mapping
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.checkpoints import Checkpoints
from hwcheck.marking.key import AnswerKey, ProblemKey
from hwcheck.marking.marker import Marker
from hwcheck.marking.markers import markers_of
from hwcheck.marking.sheet_marking import Matched, mark_entries
from hwcheck.marking.tutor import RIGHT_VALUE, Said, Tutor, first_wrong, has_right_value

_NOT_WRONG = ("correct", "blank", "unchecked")


class Advised(NamedTuple):
    answer: AnswerResult  # with any credit for its method
    first_wrong: str | None  # a checkpoint's id
    text: str


def step_markers(checkpoints: Checkpoints) -> dict[str, Marker]:
    return markers_of(checkpoints.key, RIGHT_VALUE, "hints")


def mark_reply(
    checkpoints: Checkpoints, question: AnswerKey, typed: str, decimal: str
) -> tuple[AnswerResult, bool | None]:
    """A reply to the tutor, and whether it is right. With None, the question is asked again."""
    marked = step_markers(checkpoints)[question.id].mark(typed, decimal)
    if marked.message == wording.NO_IDEA or marked.verdict == "correct":
        marked = marked._replace(message="")
    return marked, None if marked.verdict == "wrong_unit" else has_right_value(marked)


def mark_steps(
    problem: ProblemKey,
    matched: Matched,
    answers: Mapping[str, AnswerResult],
    decimal: str,
    share: float,
) -> tuple[list[tuple[AnswerResult, int | None]], list[Advised]]:
    """Each step that is given, with its line; and the answers that they bear on.

    `answers` are by id, and `share` is the set's method credit.
    """
    checkpoints = problem.checkpoints
    assert checkpoints
    marked = {
        marker.answer.name: mark_entries(marker, matched[id], decimal)
        for id, marker in step_markers(checkpoints).items()
        if any(entry.text.strip() for entry in matched.get(id, ()))
    }
    said = {name: has_right_value(own) for name, (own, _) in marked.items()}
    steps = [
        (_in_context(own, checkpoints, name, said)._replace(score=0.0, max_score=0.0), line)
        for name, (own, line) in marked.items()
    ]
    right = {name for name, (own, _) in marked.items() if own.verdict == "correct"}
    advised = [
        _advised(answers[answer.id], answer.name, checkpoints, said, right, share)
        for answer in problem.answers
        if marked and answers[answer.id].verdict not in _NOT_WRONG
        if not said.keys().isdisjoint(checkpoints.behind(checkpoints.of_answers[answer.name]))
    ]
    return steps, advised


def _in_context(
    marked: AnswerResult, checkpoints: Checkpoints, name: str, said: Said
) -> AnswerResult:
    wrong = [
        one for one in checkpoints.behind(checkpoints.of_steps[name]) if said.get(one) is False
    ]
    if marked.message == wording.NO_IDEA:
        cause = f" It is worked from {listing(wrong)}." if wrong else ""
        return marked._replace(message=wording.NOT_RIGHT + cause)
    return marked


def _advised(
    marked: AnswerResult,
    name: str,
    checkpoints: Checkpoints,
    said: Said,
    right: set[str],
    share: float,
) -> Advised:
    behind = checkpoints.behind(checkpoints.of_answers[name])
    tutor, words = Tutor(checkpoints, name, said), []
    if marked.verdict in ("incorrect", "wrong_sign"):
        words.append(tutor.finding())
        if question := tutor.question():
            words.append(f"To narrow it down, give {question.id}.")
    count = len(right.intersection(behind))
    if (earned := marked.max_score * share * count / len(behind)) > marked.score:
        words.append(f"Right steps earn its points: {count} of {len(behind)}.")
        marked = marked._replace(score=earned)
    first = first_wrong(checkpoints, name, said)
    marked = marked._replace(message=marked.message.replace(f" {wording.TUTOR}", ""))
    return Advised(marked, first and f"{checkpoints.key.id}.{first}", " ".join(words))
