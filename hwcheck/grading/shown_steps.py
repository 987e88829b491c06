"""Marks the checkpoints on a sheet, and says what they show about its wrong answers."""

import re
from collections.abc import Callable, Iterable, Sequence

from hwcheck.errors import listing
from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import Advice, Result
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.checkpoints import TABLE, Checkpoints
from hwcheck.marking.key import AnswerKey, Key, ProblemKey
from hwcheck.marking.tutor import Said, Tutor, first_wrong, has_right_value
from hwcheck.submissions.submission import Entry

Mark = Callable[[ProblemKey, AnswerKey, Sequence[Entry]], tuple[AnswerResult, int | None]]
_NOT_WRONG = ("correct", "blank", "unchecked")


def steps_among(strays: list[Entry], key: Key) -> dict[ProblemKey, list[Entry]]:
    """Takes the entries of [p1.step] out of those that are no answer. Each has its bare name."""
    problems = {problem.id.casefold(): problem for problem in key.problems}
    problems |= {"": key.problems[0]} if len(key.problems) == 1 else {}
    found: dict[ProblemKey, list[Entry]] = {}
    others = []
    for entry in strays:
        for written in (f"{entry.section}.{entry.id}", entry.id):
            match = re.fullmatch(rf"(?i)(?:(.*)\.)?{TABLE}s?\.(.+)", "".join(written.split()))
            if match and (problem := problems.get((match[1] or "").casefold())):
                found.setdefault(problem, []).append(entry._replace(id=match[2], section=""))
                break
        else:
            others.append(entry)
    strays[:] = others
    return found


def mark_steps(
    result: Result, key: Key, steps: dict[ProblemKey, list[Entry]], mark: Mark, share: float
) -> None:
    """`share` is the set's method credit."""
    answers = {answer.id: answer for answer in result.answers}
    for problem in (problem for problem in key.problems if problem in steps):
        checkpoints = problem.checkpoints
        if not (checkpoints and checkpoints.of_steps):
            why = "it has no checkpoints" if checkpoints else "this pack does not hold them"
            result.notes.append(f"The steps of {problem.id} are not checked: {why}.")
            continue
        marked = dict(_marked(result, checkpoints, steps[problem], mark))
        said = {name: has_right_value(own) for name, (own, _) in marked.items()}
        for name, (own, line) in marked.items():
            own = _in_context(own, checkpoints, name, said)
            result.checkpoints += ((own._replace(score=0.0, max_score=0.0), line),)
        right = {name for name, (own, _) in marked.items() if own.verdict == "correct"}
        for answer in problem.answers:
            if marked and answers[answer.id].verdict not in _NOT_WRONG:
                answers[answer.id] = _advised(
                    result, answers[answer.id], answer.name, checkpoints, said, right, share
                )
    result.answers = list(answers.values())


def _marked(
    result: Result, checkpoints: Checkpoints, entries: list[Entry], mark: Mark
) -> Iterable[tuple[str, tuple[AnswerResult, int | None]]]:
    own = checkpoints.key
    matcher = Matcher([checkpoint.id for checkpoint in own.answers], "a checkpoint of this problem")
    matched, strays = matcher.sort(entry._replace(section=own.id) for entry in entries)
    result.notes += matcher.notes(strays)
    for checkpoint in own.answers:
        if any(entry.text.strip() for entry in matched.get(checkpoint.id, ())):
            yield checkpoint.name, mark(own, checkpoint, matched[checkpoint.id])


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
    result: Result,
    marked: AnswerResult,
    name: str,
    checkpoints: Checkpoints,
    said: Said,
    right: set[str],
    share: float,
) -> AnswerResult:
    behind = checkpoints.behind(checkpoints.of_answers[name])
    if said.keys().isdisjoint(behind):
        return marked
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
    result.advice |= {marked.id: Advice(first and f"{checkpoints.key.id}.{first}", " ".join(words))}
    return marked._replace(message=marked.message.replace(f" {wording.TUTOR}", ""))
