"""Whose a submission is, and what speaks against that."""

import re
from collections.abc import Iterator

from hwcheck.grading.result import Result
from hwcheck.submissions.roster import Person, Roster, has_address
from hwcheck.submissions.submission import Submission, stem

ASK = "Find out whose work it is, and correct the id. Or give each a 'total' in the overrides."


def path_names(submission: Submission) -> list[str]:
    if not submission.path_name:
        return []
    return [submission.path_name, stem(submission.source), *submission.source.split("/")[-2::-1]]


def identify(submission: Submission, people: Roster) -> Person | None:
    person = people.identify(submission.sender, submission.student, *path_names(submission))
    if person or submission.sender:
        return person
    # A mistyped id beside the right address.
    others = {people.find(text) for text in submission.other_ids} - {None}
    return others.pop() if len(others) == 1 else None


def own_ids(submission: Submission, person: Person | None, people: Roster | None) -> list[str]:
    """Every id that this student could have been given numbers for."""
    sender = submission.sender
    claims = [submission.student, *submission.other_ids]
    if person and people:
        ids = [person.id, *person.other_ids, *(c for c in claims if people.find(c) == person)]
    else:
        ids = [text for text in claims if not (people and people.find(text))]
    ids += [sender.id] if sender else []
    # What a form, or a spreadsheet, does to an id.
    ids += [form for id in ids for form in (id.partition("@")[0], id.lstrip("0"))]
    return list({id.strip().casefold(): id for id in ids if id.strip()}.values())[:12]


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w\w+", name.casefold()))


def _others_named(submission: Submission, people: Roster) -> Iterator[tuple[str, Person | None]]:
    if submission.sender is None:
        for name in path_names(submission)[:2]:
            yield f"its file is named '{name}'", people.find(name, exactly=True)
        for text in submission.other_ids:
            yield f"its row also says '{text}'", people.find(text)


def hold_if_unsure(
    result: Result, submission: Submission, person: Person | None, people: Roster
) -> None:
    """Hold work that names two students, or whose sender is known only by the sheet's word."""
    sender = submission.sender
    for evidence, other in _others_named(submission, people) if person else ():
        if person and other and other != person:
            result.hold(f"{submission.source} names {person.id}, but {evidence}.", ASK)
            result.may_be = (other.id,)
            return
    if sender and person and people.identify(sender, "") != person:
        can_tell = person.name or has_address(person)
        sent = re.sub(r"\W", "", sender.name.casefold())
        is_same_name = person.name and (
            all(word in sent for word in _words(person.name))
            or set() < _words(sender.name) <= _words(person.name)
        )
        if can_tell and not is_same_name:
            result.hold(
                f"The roster lacks the sender, '{sender.id}', and the sheet names {person.id}.",
                "Add the sender to the roster, or add that id to the right student's row.",
            )


def hold_misnamed_files(results: list[Result]) -> None:
    """With no roster: 1002.toml says that it is 1001's, among files named for their students."""

    def shape(id: str) -> str:
        return re.sub(r"\d", "0", id.casefold())

    named = [
        (r, stem(r.source).casefold())
        for r in results
        if r.sheet_student and not (r.sender or r.table)
    ]
    odd = [(r, name) for r, name in named if name != r.sheet_student.casefold()]
    for result, name in odd if len(named) >= 2 * len(odd) or len(named) == 1 else ():
        if shape(name) == shape(result.sheet_student) and shape(name).count("0") > 2:
            cause = f"{result.source} names {result.sheet_student}, but its file is named '{name}'."
            result.hold(cause, ASK)
            result.may_be = (name,)
