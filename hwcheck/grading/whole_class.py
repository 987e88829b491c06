"""Grades a class, and accounts for every file and every student."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from hwcheck.errors import listing
from hwcheck.grading.cores import grade_all
from hwcheck.grading.doubts import identity
from hwcheck.grading.doubts.columns import Columns
from hwcheck.grading.doubts.whole_class import hold_class, hold_copies
from hwcheck.grading.result import Result
from hwcheck.grading.set_grader import BY_HAND, SetGrader
from hwcheck.grading.term.adjustments import apply_term
from hwcheck.grading.term.overrides import Overrides
from hwcheck.problems.files.class_rules import ClassRules
from hwcheck.problems.problem_set import natural_order
from hwcheck.submissions.roster import Person, Roster
from hwcheck.submissions.submission import OtherFile, Sender, Submission, stem


@dataclass
class Course:
    """What the instructor has said about a class."""

    rules: ClassRules
    overrides: Overrides
    roster: Roster | None = None
    gradebook: Roster | None = None  # the people in it
    remarks: list[str] = field(default_factory=list)  # for the instructor, once it is graded


def grade_class(
    submissions: Iterable[Submission],
    grader: SetGrader,
    course: Course,
    keep: Callable[[Result], Result] = lambda result: result,
    cores: int = 1,
) -> list[Result]:
    """A result for each sheet, each student who sent none that could be read, and each absentee."""
    key, columns = grader.nominal.key, Columns(grader.nominal)
    graded = list(map(keep, _graded(submissions, grader, course.roster, columns, cores)))
    superseded = [result for result in graded if result.is_superseded]
    by_student = _by_student(result for result in graded if not result.is_superseded)
    takes_latest = course.rules.resubmissions == "latest"
    results = [result for group in by_student.values() for result in _settled(group, takes_latest)]
    if roster := course.roster:
        for result in results:
            if result.student.casefold() not in roster.ids:
                result.is_stranger = True
                result.flag("Not on the roster.")
        absent = (person for person in roster.people if person.id.casefold() not in by_student)
        results += [_missing(person, key.max_score) for person in absent]
    if not grader.people:
        identity.hold_misnamed_files(results)
    if not grader.accepts_key:
        columns.hold(results)
        hold_class(results, grader.telling)
    if any(result.status == "missing" for result in results):
        _hold_worse_responses(results, superseded)
    hold_copies([*results, *superseded], grader.telling)
    _hold_those_concerned([*results, *superseded])
    lists = [people for people in (course.roster, course.gradebook) if people]
    course.overrides.match(results, lists, key.max_score)
    course.remarks += columns.remarks() + apply_term(results, key, course.rules, course.overrides)
    for result in results:
        result.withhold()
    return sorted(results, key=lambda r: (natural_order(r.student), r.student, r.source))


def _missing(person: Person, max_score: float) -> Result:
    return Result(
        person.id, "", "missing", None, max_score, flagged=True, name=person.name, person=person
    )


def _graded(
    submissions: Iterable[Submission],
    grader: SetGrader,
    roster: Roster | None,
    columns: Columns,
    cores: int,
) -> Iterator[Result]:
    jobs = ((one, identity.identify(one, roster) if roster else None) for one in submissions)
    for (submission, person), result in grade_all(grader, jobs, cores):
        if not submission.is_superseded:
            columns.watch(submission, result)
        sender = submission.sender
        members = grader.people.members_of(sender) if sender and grader.people else []
        for member in members:
            assert sender
            yield replace(
                result,
                student=member.id,
                name=member.name,
                person=member,
                sender=Sender(member.id, member.name, sender.late, sender.lms),
                notes=[*result.notes, f"Handed in by the group {sender.name}."],
            )
        if person and not members:
            result.student, result.name = person.id, person.name or result.name
        elif sender and roster and sender.lms == "moodle" and sender.id.casefold() in roster.ids:
            result.student = f"{sender.name} {sender.id}"  # a group, with a participant's number
        yield from [result] * (not members)


def _by_student(results: Iterable[Result]) -> dict[str, list[Result]]:
    by_student: dict[str, list[Result]] = {}
    # What a student's other files may be called, by the folder that they would lie in.
    owners: dict[tuple[str, str], str] = {}
    loose = []
    for result in results:
        is_named = result.sender or result.sheet_student
        if result.status == "unreadable" and not (is_named or _is_named_for(result)):
            loose.append(result)
            continue
        by_student.setdefault(result.student.casefold(), []).append(result)
        if not result.sender and result.path_name:
            folder = result.source.rpartition("/")[0]
            for name in (result.path_name, stem(result.source), result.student):
                owners[folder, name.casefold()] = result.student.casefold()
    for result in loose:
        owner = _owner(result.path_name, result.source, owners) or result.student.casefold()
        by_student.setdefault(owner, []).append(result)
    return by_student


def _is_named_for(result: Result) -> bool:
    return result.person is not None and result.student == result.person.id


def _hold_worse_responses(results: list[Result], superseded: list[Result]) -> None:
    """A poor row that replaces a good one may be from a classmate who mistyped their id."""
    good = {r.student.casefold(): r for r in superseded if (r.score or 0) >= 0.7 * r.max_score}
    for result in results if good else ():
        earlier = good.get(result.student.casefold())
        if earlier and result.answers and 2 * (result.score or 0) < (earlier.score or 0):
            result.is_stranger = True
            result.hold(
                f"{result.source} replaces the far better {earlier.source}, and another "
                "student sent nothing.",
                f"If an id is mistyped, correct it. {BY_HAND}",
            )


def _hold_those_concerned(results: list[Result]) -> None:
    """Work that may be another student's puts that student's grade in doubt too."""
    sources = {id.casefold(): result.source for result in results for id in result.may_be}
    for result in results if sources else ():
        id = (result.person.id if result.person else result.student).casefold()
        if id in sources and sources[id] != result.source:
            result.hold(f"{sources[id]} may be this student's work.", identity.ASK)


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


def _latest(sheets: list[Result]) -> Result | None:
    """The last that was sent, if their order is known and they are all from one student."""
    if any(sheet.may_be or sheet.other_ids != sheets[0].other_ids for sheet in sheets):
        return None
    uploads = [sheet.sender.order if sheet.sender else None for sheet in sheets]
    times = [[_on_one_clock(time) for time in sheet.sent_at or ()] for sheet in sheets]
    if all(times):
        last = max(range(len(sheets)), key=lambda index: min(times[index]))
        others = (max(own) for index, own in enumerate(times) if index != last)
        return sheets[last] if min(times[last]) > max(others) else None
    if None in uploads or len(set(uploads)) < len(uploads):
        return None
    return max(zip(uploads, sheets, strict=True), key=lambda pair: pair[0] or 0)[1]


def _on_one_clock(time: datetime) -> datetime:
    return (time - (time.utcoffset() or timedelta())).replace(tzinfo=None)


def _settled(group: list[Result], takes_latest: bool) -> list[Result]:
    """One student's results: the sheets stand, and what came with them is noted."""
    if len(group) == 1:
        return group
    readable = [result for result in group if result.status == "graded"]
    sheets = [result for result in readable if result.has_answers] or readable[:1]
    if not sheets:
        return group
    others = [other for other in group if not any(other is sheet for sheet in sheets)]
    if takes_latest and sheets[1:] and (latest := _latest(sheets)):
        why = f"the latest of {len(sheets)} sheets"
        earlier = (sheet.source for sheet in sheets if sheet is not latest)
        latest.other_files += tuple(OtherFile(one, "superseded", f"not {why}") for one in earlier)
        latest.notes.append(f"{latest.source} was graded, as {why}.")
        sheets = [latest]
    first = sheets[0]
    for other in others:
        reason = other.notes[0].partition(". ")[0].rstrip(".") if other.score is None else "Blank"
        first.other_files += (OtherFile(other.source, "attachment", reason),)
        first.notes.append(f"Also sent, not graded: {other.source}.")
        # The real work may be there: in a second sheet, or in a scan beside an empty one.
        first.flagged |= other.score is None and ".toml" in other.source.lower()
        if not first.has_answers:
            first.hold("The sheet is empty, and other files came with it.", BY_HAND)
    if sheets[1:]:
        cause = (
            f"One of {len(sheets)} sheets for this student: {listing(s.source for s in sheets)}."
        )
        mend = "Remove the others, or give a 'total' in the overrides."
        if not takes_latest and _latest(sheets):
            mend = f"Add --resubmissions latest. {mend.replace('Remove', 'Or remove')}"
        differ = len({sheet.score for sheet in sheets}) > 1
        for sheet in sheets:
            sheet.status = "duplicate"
            if differ:
                sheet.hold(cause, mend)
            else:
                sheet.flag(cause)
    return sheets
