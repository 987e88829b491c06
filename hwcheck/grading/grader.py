"""Grades a whole sheet against a key."""

import re

from hwcheck.errors import listing, shorten
from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import Result
from hwcheck.marking.key import Key
from hwcheck.marking.marker import Marker
from hwcheck.marking.markers import markers_of
from hwcheck.marking.sheet_marking import decimal_mark, mark_answers
from hwcheck.submissions.submission import Submission


class Grader:
    def __init__(self, key: Key, like: "Grader | None" = None, cites_lines: bool = True) -> None:
        """`like` is a grader of the same set, whose matching of ids is reused."""
        self.key = key
        self.cites_lines = cites_lines
        self.matcher: Matcher = like.matcher if like else Matcher(key.answers)
        self.markers: dict[str, Marker] = {}
        for problem in key.problems:
            self.markers |= markers_of(problem, key.grading.credit, key.feedback)

    def unit_for(self, id: str, text: str) -> object:
        """The unit that a column's header names, if it is one that this answer can have."""
        return self.markers[id].unit_in(text)

    def grade(self, submission: Submission) -> Result:
        matched, strays = self.matcher.sort(submission.entries)
        notes = list(submission.notes)
        steps = {}
        if strays:
            from hwcheck.grading.shown_steps import answers_among, steps_among

            steps = steps_among(strays, self.key)
            notes += answers_among(steps, self.matcher, matched)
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

        decimal, doubt_of_commas = decimal_mark(self.markers, matched, self.key.grading.decimal)
        if doubt_of_commas:
            result.flag(doubt_of_commas)
        result.answers, result.lines = mark_answers(
            self.markers, matched, decimal, self.cites_lines
        )
        if steps:
            from hwcheck.grading.shown_steps import record_steps

            record_steps(result, self.key, steps, decimal)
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
