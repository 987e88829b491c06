"""Grades a whole sheet against a key."""

import math
import re
from collections.abc import Mapping, Sequence

from hwcheck.errors import listing, shorten
from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.key import AnswerKey, Credit, Feedback, Key, ProblemKey
from hwcheck.marking.marker import Marker
from hwcheck.marking.plain_markers import FormatMarker, HandMarker, VerdictMarker
from hwcheck.submissions.submission import Entry, Submission

MARKERS = {"hints": Marker, "verdicts": VerdictMarker, "format": FormatMarker}


def marker_for(
    problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
) -> Marker:
    if answer.by_hand:
        return HandMarker(problem, answer, credit)
    if answer.choices:
        from hwcheck.marking.choice_marker import ChoiceMarker

        return ChoiceMarker(problem, answer, credit, feedback)
    if answer.diagram:
        from hwcheck.marking.diagram_marker import DiagramMarker

        return DiagramMarker(problem, answer, credit, feedback)
    if answer.symbolic:
        from hwcheck.marking.formula_marker import SymbolicMarker

        return SymbolicMarker(problem, answer, credit, feedback)
    return MARKERS[feedback](problem, answer, credit)


def _markers_of(problem: ProblemKey, credit: Credit, feedback: Feedback) -> dict[str, Marker]:
    """Kept with the key, so that students who share it share each diagnosis too."""
    if (credit, feedback) not in problem.markers:
        problem.markers[credit, feedback] = {
            answer.id: marker_for(problem, answer, credit, feedback) for answer in problem.answers
        }
    return problem.markers[credit, feedback]


class Grader:
    def __init__(self, key: Key, like: "Grader | None" = None, cites_lines: bool = True) -> None:
        """`like` is a grader of the same set, whose matching of ids is reused."""
        self.key = key
        self.cites_lines = cites_lines
        self.matcher: Matcher = like.matcher if like else Matcher(key.answers)
        self.markers: dict[str, Marker] = {}
        for problem in key.problems:
            self.markers |= _markers_of(problem, key.grading.credit, key.feedback)

    def unit_for(self, id: str, text: str) -> object:
        """The unit that a column's header names, if it is one that this answer can have."""
        return self.markers[id].unit_in(text)

    def grade(self, submission: Submission) -> Result:
        matched, strays = self.matcher.sort(submission.entries)
        notes = list(submission.notes)
        steps = {}
        if strays:
            from hwcheck.grading.shown_steps import steps_among

            steps = steps_among(strays, self.key)
            notes += self.matcher.adopt(matched, strays)
            notes += self.matcher.notes(strays)
        sender = submission.sender
        result = Result(
            sender.id if sender else submission.student or submission.path_name,
            submission.source,
            "graded",
            None,
            self.key.max_score,
            notes=notes,
            name=sender.name if sender else "",
            sender=sender,
            other_files=submission.other_files,
            variant=self.key.student,
            sheet_student=submission.student,
            other_ids=submission.other_ids,
            path=submission.path,
            path_name=submission.path_name,
            table=submission.table,
            is_superseded=submission.is_superseded,
            sent_at=submission.sent_at,
        )
        for doubt in submission.doubts:
            result.hold(*doubt)
        if submission.fault or not (matched or steps or (submission.student and not strays)):
            cause = submission.fault or "it holds no answer of this set."
            notes.insert(0, cause[:1].upper() + cause[1:])
            result.status, result.flagged = "unreadable", True
            return result
        if submission.fingerprint:
            self._check_fingerprint(submission.fingerprint, result)

        decimal = self._decimal_mark(matched, result)
        marked: dict[str, AnswerResult] = {}
        lines = []
        for id, marker in self.markers.items():
            entries = matched.get(id, ())
            answer, line = _mark_entries(marker, entries, decimal)
            if marker.answer.follows and answer.verdict != "correct" and answer.value is not None:
                followed = marker.follower.follow(marked)
                if marker.may_follow(answer, followed):
                    answer, line = _mark_entries(marker, entries, decimal, followed)
            if answer.verdict == "unreadable" and line and self.cites_lines:
                answer = answer._replace(message=f"Line {line}: {answer.message}")
            marked[id] = answer
            lines.append(line)
        result.answers, result.lines = list(marked.values()), lines
        if steps:
            self._mark_steps(result, steps, decimal)
        if self.key.feedback != "format":
            result.score = round(sum([answer.score for answer in result.answers]), 9)
        if submission.set_name and submission.set_name.casefold() != self.key.name.casefold():
            self._check_set_name(submission.set_name, result)
        # A stray value beside a blank may be that answer, misnamed or on the wrong line.
        values = [s for s in strays if not s.fault or re.match(r"\W*\d", s.id)]
        if values and any(answer.verdict == "blank" for answer in result.answers):
            mend = (
                "Name its column with --answer-column" if submission.table else "Correct its name"
            )
            result.hold(
                f"'{shorten(values[0].id, 40)}' may be one of the answers that are blank.",
                f"{mend}, or give a 'total' in the overrides.",
            )
        return result

    def _mark_steps(
        self, result: Result, steps: dict[ProblemKey, list[Entry]], decimal: str
    ) -> None:
        from hwcheck.grading.shown_steps import mark_steps
        from hwcheck.marking.tutor import RIGHT_VALUE

        def mark(
            key: ProblemKey, checkpoint: AnswerKey, entries: Sequence[Entry]
        ) -> tuple[AnswerResult, int | None]:
            marker = _markers_of(key, RIGHT_VALUE, "hints")[checkpoint.id]
            return _mark_entries(marker, entries, decimal)

        mark_steps(result, self.key, steps, mark, self.key.grading.method_credit)

    def _check_set_name(self, name: str, result: Result) -> None:
        """A folder may be renamed. But answers to another set are no attempt at this one."""
        cause = f"The sheet says that it is for the set '{name}'."
        tried = [answer for answer in result.answers if answer.submitted]
        is_mostly_right = 2 * sum(answer.score > 0 for answer in tried) > len(tried)
        if result.numbers_proven or is_mostly_right or result.score is None:
            result.notes.append(cause)
        else:
            result.hold_marks(cause, "Ask for the right sheet, or give a 'total' in the overrides.")

    def _check_fingerprint(self, fingerprint: str, result: Result) -> None:
        known = fingerprint.lower().split()
        changed = [p.id for p in self.key.problems if p.fingerprint not in known]
        result.numbers_proven = not changed
        if changed:
            result.numbers_changed = result.hold_marks(
                f"This sheet's fingerprint is for other givens in {listing(changed)}: the set "
                "or its salt has changed since it was handed out, or it is another student's. "
                "The marks may be wrong.",
                "Grade with the set, the --salt and the --roster that were handed out. "
                "If you changed a given on purpose, add --accept-key.",
            )

    def _decimal_mark(self, matched: Mapping[str, Sequence[Entry]], result: Result) -> str:
        """A comma, if the set says so or a readable answer has an unmistakable one."""
        commas = [(id, e) for id, entries in matched.items() for e in entries if "," in e.text]
        if self.key.grading.decimal == "," or not commas:
            return self.key.grading.decimal
        from hwcheck.quantities.typed.numbers import shows_decimal_comma

        if not any(shows_decimal_comma(entry.text) for _, entry in commas):
            return "."
        values = [
            (
                entry.text,
                [self.markers[id].read_or_none(entry.text, mark, entry.units) for mark in ".,"],
            )
            for id, entry in commas
        ]
        # The comma of max(0,5) in a formula is no decimal one.
        numbers = [
            own
            for (id, _), own in zip(commas, values, strict=True)
            if self.markers[id].answer.is_quantity and not self.markers[id].answer.symbolic
        ]
        if not any(shows_decimal_comma(text) and read[0] for text, read in numbers):
            return "."
        unclear = [text for text, read in values if read[0] != read[1]]
        if unclear and any(re.search(r"\d\.\d", e.text) for es in matched.values() for e in es):
            result.flag(
                "The sheet has both decimal points and decimal commas. "
                f"The comma in '{shorten(unclear[0])}' was read as a decimal one."
            )
        return ","


def _mark_entries(
    marker: Marker, entries: Sequence[Entry], decimal: str, followed: Followed = NOTHING
) -> tuple[AnswerResult, int | None]:
    if len(entries) == 1:
        _, text, line, _, fault, units = entries[0]
        if text and not fault:
            result = marker.mark(text, decimal, units, followed)
            if result.verdict != "unreadable":
                return result, line
    filled = [entry for entry in entries if entry.text.strip()]
    # Beside a proper line, one with no `=` is a remark: "d is the diameter".
    filled = [entry for entry in filled if not entry.fault] or filled
    if not filled:
        return marker.blank(), entries[0].line if entries else None
    results = [
        marker.unreadable(entry.text, f"{entry.fault}.")
        if entry.fault
        else marker.mark(entry.text, decimal, entry.units, followed)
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
    return result, line


def _same(one: AnswerResult, other: AnswerResult) -> bool:
    if one.value is None or other.value is None:
        return one.submitted == other.submitted
    return one.verdict == other.verdict and math.isclose(one.value, other.value, rel_tol=1e-9)
