"""The instructor's word on a grade: an appeal, an extension, a mark by hand."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from hwcheck.errors import HwcheckError, shorten, suggest
from hwcheck.grading.matching import Matcher
from hwcheck.grading.result import Result
from hwcheck.marking.key import Key
from hwcheck.problems.files.class_rules import Penalty, penalty
from hwcheck.submissions.overrides import OverrideRow
from hwcheck.submissions.roster import Person, Roster

EVERYONE, TOTAL, LATE = "*", "total", "late"
AS_MARKED = "as marked"


class Override(NamedTuple):
    score: float | Penalty | None  # None keeps the total as it was marked
    note: str


def _points(written: str, most: float) -> float:
    """3, 2,5, 80% or 3/5."""
    match = re.fullmatch(r"(\d+(?:[.,]\d*)?|[.,]\d+) ?(%|/ ?[\d.]+)?", written)
    if not match or (match[2] and match[2] != "%" and match[2].strip("/ ") != f"{most:g}"):
        raise ValueError(f"expected points out of {most:g}, or a percentage.")
    points = float(match[1].replace(",", ".")) * (most / 100 if match[2] == "%" else 1)
    if points > most * (1 + 1e-9):
        raise ValueError(
            f"it is more than the {most:g} that can be earned. A percentage will do too."
        )
    return round(points, 9)


def _understood(row: OverrideRow, key: Key, matcher: Matcher) -> tuple[str, Override | None]:
    """What a row is about and what it gives, which is nothing while its score is blank."""
    what = row.answer.casefold()
    what = what if what in (TOTAL, LATE) else matcher.find("", row.answer) or ""
    if not what:
        advice = suggest(row.answer, [TOTAL, LATE, *key.answers])
        raise ValueError(f"'{shorten(row.answer)}' is not an answer of this set.{advice}")
    if not row.score and what in key.answers and key.answers[what].by_hand:
        return what, None
    try:
        if what == LATE:
            return what, Override(penalty("0%" if row.score == "0" else row.score), row.note)
        if what == TOTAL and row.score.casefold() == AS_MARKED:
            return what, Override(None, row.note)
        most = key.max_score if what == TOTAL else key.answers[what].points
        return what, Override(_points(row.score, most), row.note)
    except ValueError as error:
        raise ValueError(f"the score '{shorten(row.score)}': {error}") from None


def _ids(id: str, person: Person | None) -> list[str]:
    return [id, person.id, *person.other_ids] if person else [id]


class Overrides:
    """Raises HwcheckError for rows that cannot be understood or that match nobody."""

    def __init__(self, rows: Sequence[OverrideRow], key: Key) -> None:
        self.rows: list[tuple[OverrideRow, str, Override | None]] = []
        self.by_student: dict[str, dict[str, Override]] = defaultdict(dict)
        matcher, faults = Matcher(key.answers), []
        for row in rows:
            try:
                self.rows.append((row, *_understood(row, key, matcher)))
            except ValueError as error:
                faults.append(f"{row.where}: {error}")
        if faults:
            raise HwcheckError("\n".join(faults))

    def match(self, results: list[Result], lists: Sequence[Roster], max_score: float) -> None:
        """Find each row's student by any id. One who is only on a list joins `results`."""
        by_id: dict[str, set[str]] = defaultdict(set)
        for result in results if self.rows else ():
            sender = result.sender.id if result.sender else ""
            for id in [*_ids(result.student, result.person), sender]:
                by_id[id.casefold()].add(result.student.casefold())
        by_id[EVERYONE], by_id[""] = {EVERYONE}, set()
        faults = []
        for row, what, override in self.rows:
            person = next(filter(None, (people.find(row.student) for people in lists)), None)
            found = (by_id.get(id.casefold()) for id in _ids(row.student, person))
            students = next(filter(None, found), set())
            if person and not students:
                results.append(Result(person.id, "", "missing", None, max_score, name=person.name))
                students = by_id[person.id.casefold()] = {person.id.casefold()}
            if not students or (len(students) > 1 and not person):
                cause = "could be several students" if students else "is not in this class"
                faults.append(f"{row.where}: '{shorten(row.student)}' {cause}.")
            elif override:
                earlier = [self.by_student[id].setdefault(what, override) for id in students]
                if any(other.score != override.score for other in earlier):
                    faults.append(f"{row.where}: an earlier row gives another '{what}'. Keep one.")
        if faults:
            raise HwcheckError("\n".join(faults))

    def of(self, result: Result) -> dict[str, Override]:
        """A row for one student goes before a row for everyone, which is for those with work."""
        everyone = self.by_student.get(EVERYONE, {}) if result.answers else {}
        return {**everyone, **self.by_student.get(result.student.casefold(), {})}
