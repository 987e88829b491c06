"""Grades a class, and accounts for every file and every student."""

import re
from collections.abc import Callable, Iterable

from hwcheck.errors import listing
from hwcheck.grading.result import Result
from hwcheck.problems.problem_set import natural_order
from hwcheck.submissions.collect import stem
from hwcheck.submissions.roster import Person, Roster
from hwcheck.submissions.submission import OtherFile, Submission


def grade_class(
    submissions: Iterable[Submission],
    grade: Callable[[Submission, Person | None], Result],
    max_score: float,
    roster: Roster | None = None,
) -> list[Result]:
    """A result for each sheet, each student who sent none that could be read, and each absentee."""
    by_student: dict[str, list[Result]] = {}
    # What a student's other files may be called, by the folder that they would lie in.
    owners: dict[tuple[str, str], str] = {}
    loose = []
    for submission in submissions:
        claims = (submission.student, *_path_names(submission)) if roster else ()
        person = roster.identify(submission.sender, *claims) if roster else None
        result = grade(submission, person)
        if person:
            result.student, result.name = person.id, person.name or result.name
        if result.status == "unreadable" and not (
            person or submission.sender or submission.student
        ):
            loose.append((submission.path_name, result))
            continue
        by_student.setdefault(result.student.casefold(), []).append(result)
        if not submission.sender and submission.path_name:
            folder = result.source.rpartition("/")[0]
            for name in (submission.path_name, stem(result.source), result.student):
                owners[folder, name.casefold()] = result.student.casefold()
    for name, result in loose:
        owner = _owner(name, result.source, owners) or result.student.casefold()
        by_student.setdefault(owner, []).append(result)

    results = [result for group in by_student.values() for result in _settled(group)]
    if roster:
        for result in results:
            if result.student.casefold() not in roster.ids:
                result.flag("Not on the roster.")
        results += [
            Result(
                person.id, "", "missing", None, max_score, needs_attention=True, name=person.name
            )
            for person in roster.people
            if person.id.casefold() not in by_student
        ]
    return sorted(results, key=lambda r: (natural_order(r.student), r.student, r.source))


def _path_names(submission: Submission) -> list[str]:
    if not submission.path_name:
        return []
    return [submission.path_name, stem(submission.source), *submission.source.split("/")[-2::-1]]


def _owner(name: str, source: str, owners: dict[tuple[str, str], str]) -> str | None:
    """Whose sheet a PDF or photo belongs with: s1001_working.pdf, or s1001/page1.jpg."""
    folder = source.rpartition("/")[0]
    without_suffix = re.sub(
        r"(?i)[-_ .]+(?:work\w*|scan|notes?|photo|calc\w*|page)[-_ ]?\d*$", "", name
    )
    for candidate in (name, without_suffix, re.sub(r"(?i)\.zip$", "", folder.rpartition("/")[2])):
        if owner := owners.get((folder, candidate.casefold())):
            return owner
    return None


def _settled(group: list[Result]) -> list[Result]:
    """One student's results: the sheets stand, and what came with them is noted."""
    if len(group) == 1:
        return group
    readable = [result for result in group if result.status == "graded"]
    sheets = [result for result in readable if result.has_answers] or readable[:1]
    if not sheets:
        return group
    first = sheets[0]
    for other in group:
        if not any(other is sheet for sheet in sheets):
            reason = (
                other.notes[0].partition(". ")[0].rstrip(".") if other.score is None else "Blank"
            )
            first.other_files += (OtherFile(other.source, "attachment", reason),)
            first.notes.append(f"Also sent, not graded: {other.source}.")
            # The real work may be there: in a second sheet, or in a scan beside an empty one.
            is_sheet = other.score is None and ".toml" in other.source.lower()
            first.needs_attention |= is_sheet or not first.has_answers
    if len(sheets) > 1:
        sources = listing(sheet.source for sheet in sheets)
        for sheet in sheets:
            sheet.status = "duplicate"
            sheet.flag(f"One of {len(sheets)} sheets for this student: {sources}.")
    return sheets
