"""Finds the checkpoints on a sheet, and records their marks."""

import re
from collections.abc import Iterator

from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import Advice, Result
from hwcheck.marking.checkpoints import TABLE
from hwcheck.marking.key import Key, ProblemKey
from hwcheck.marking.method import mark_steps
from hwcheck.submissions.submission import Entry


def steps_among(strays: list[Entry], key: Key) -> dict[ProblemKey, list[Entry]]:
    """Takes the entries of [p1.step] out of those that are no answer. Each has its bare name."""
    problems = {problem.id.casefold(): problem for problem in key.problems}
    problems |= {"": key.problems[0]} if len(key.problems) == 1 else {}
    found: dict[ProblemKey, list[Entry]] = {}
    others = []
    for entry in strays:
        for written in (f"{entry.section}.{entry.id}", entry.id):
            match = re.fullmatch(rf"(?i)(?:(.*?)[._-]?)?{TABLE}s?\.(.+)", "".join(written.split()))
            if match and (problem := problems.get((match[1] or "").casefold())):
                found.setdefault(problem, []).append(entry._replace(id=match[2], section=""))
                break
        else:
            others.append(entry)
    strays[:] = others
    return found


def answers_among(
    steps: dict[ProblemKey, list[Entry]], matcher: Matcher, matched: dict[str, list[Entry]]
) -> Iterator[str]:
    """An answer that slipped under [p1.step] still counts, unless a checkpoint has its name."""
    for problem, entries in steps.items():
        checkpoints = problem.checkpoints.key.answers if problem.checkpoints else ()
        own = Matcher(checkpoint.id for checkpoint in checkpoints)
        for entry in list(entries):
            id = matcher.find(problem.id, entry.id)
            is_blank = id and not any(one.text for one in matched.get(id, ()))
            if id and is_blank and entry.text and not own.find("", entry.id):
                entries.remove(entry)
                matched.setdefault(id, []).append(entry)
                yield f"'{entry.id}' is not under [{problem.id}], but was taken for {id}."


def record_steps(
    result: Result, key: Key, steps: dict[ProblemKey, list[Entry]], decimal: str
) -> None:
    answers = {answer.id: answer for answer in result.answers}
    for problem in (problem for problem in key.problems if problem in steps):
        checkpoints = problem.checkpoints
        if not (checkpoints and checkpoints.of_steps):
            why = "it has no checkpoints" if checkpoints else "this pack does not hold them"
            result.notes.append(f"The steps of {problem.id} are not checked: {why}.")
            continue
        own = checkpoints.key
        matcher = Matcher([step.id for step in own.answers], "a checkpoint of this problem")
        matched, strays = matcher.sort(entry._replace(section=own.id) for entry in steps[problem])
        result.notes += matcher.notes(strays)
        marked, advised = mark_steps(problem, matched, answers, decimal, key.grading.method_credit)
        result.checkpoints += tuple(marked)
        for answer, first_wrong, text in advised:
            answers[answer.id] = answer
            result.advice |= {answer.id: Advice(first_wrong, text)}
    result.answers = list(answers.values())
