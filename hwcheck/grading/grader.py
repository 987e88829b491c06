"""Grades a whole sheet against a key."""

import math

from hwcheck.errors import listing
from hwcheck.grading.follow_through import NOTHING, Followed, follow
from hwcheck.grading.marking import Marker
from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import AnswerResult, Result
from hwcheck.problems.key import Key
from hwcheck.quantities.numbers import shows_decimal_comma
from hwcheck.submissions.submission import Entry, Submission


class Grader:
    def __init__(self, key: Key) -> None:
        self.key = key
        self.matcher = Matcher(key.answers)
        self.markers = {
            answer.id: Marker(problem, answer, key.grading.credit)
            for problem in key.problems
            for answer in problem.answers
        }

    def grade(self, submission: Submission) -> Result:
        matched, strays = self.matcher.sort(submission.entries)
        notes = [*submission.notes, *self.matcher.notes(strays)]
        result = Result(
            submission.student, submission.source, "graded", None, self.key.max_score, notes=notes
        )
        if submission.fault or (strays and not matched):
            cause = submission.fault or "it holds no answer of this set."
            notes.insert(0, cause[:1].upper() + cause[1:])
            result.status, result.needs_attention = "unreadable", True
            return result
        if submission.set_name and submission.set_name.casefold() != self.key.name.casefold():
            notes.append(f"The sheet says that it is for the set '{submission.set_name}'.")

        decimal = self.key.grading.decimal
        if any(shows_decimal_comma(entry.text) for found in matched.values() for entry in found):
            decimal = ","
        marked: dict[str, AnswerResult] = {}
        lines = []
        for id, marker in self.markers.items():
            entries = matched.get(id, [])
            answer, line = _mark_entries(marker, entries, decimal)
            if marker.answer.follows and answer.value is not None and answer.verdict != "correct":
                followed = follow(marker.problem, marker.answer, marked)
                answer, line = _mark_entries(marker, entries, decimal, followed)
            marked[id] = answer
            lines.append(line)
        result.answers, result.lines = list(marked.values()), lines
        answers = result.answers
        result.score = round(sum(answer.score for answer in answers), 9)
        # A stray value beside a blank may be that answer under a misspelt name.
        verdicts = {answer.verdict for answer in answers}
        result.needs_attention = "blank" in verdicts and any(not stray.fault for stray in strays)
        return result


def _mark_entries(
    marker: Marker, entries: list[Entry], decimal: str, followed: Followed = NOTHING
) -> tuple[AnswerResult, int | None]:
    filled = [entry for entry in entries if entry.text.strip()]
    if not filled:
        return marker.blank(), entries[0].line if entries else None
    results = [
        marker.unreadable(entry.text, f"{entry.fault}.")
        if entry.fault
        else marker.mark(entry.text, decimal, entry.unit, followed)
        for entry in filled[:10]
    ]
    result, line = results[0], filled[0].line
    if len({entry.text for entry in filled[9:]}) > 1 or not all(
        _same(result, other) for other in results[1:]
    ):
        numbers = listing(str(entry.line) for entry in filled if entry.line)
        where = f" (lines {numbers})" if numbers else ""
        message = f"It is given more than once, with different values{where}. Keep one."
        return marker.result("unreadable", message, result.submitted), line
    if result.verdict == "unreadable" and line:
        result = result._replace(message=f"Line {line}: {result.message}")
    return result, line


def _same(one: AnswerResult, other: AnswerResult) -> bool:
    if one.value is None or other.value is None:
        return one.submitted == other.submitted
    return one.verdict == other.verdict and math.isclose(one.value, other.value, rel_tol=1e-9)
