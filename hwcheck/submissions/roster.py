"""The people of a course, from a list of ids or from an LMS's export."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.submissions import columns
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.rows import Row, tables_in
from hwcheck.submissions.submission import Sender

_PARTICIPANT = re.compile(r"[^\W\d][^\d@]*?(\d+)")


class Person(NamedTuple):
    id: str
    name: str
    other_ids: tuple[str, ...]
    row: int  # among the rows that the roster was made from


def _letters(name: str) -> str:
    """The same for 'One, Student', 'Student One' and Canvas's 'onestudent'."""
    return "".join(sorted(columns.plain(name)))


def _name_forms(name: str) -> set[str]:
    words = re.findall(r"\w+", name.casefold())[:10]
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}


def _loose_ids(id: str) -> set[str]:
    """What is left of an id that lost its leading zeros, or the domain of its address."""
    return {id.casefold().partition("@")[0].lstrip("0")} - {""}


class Roster:
    def __init__(self, people: Iterable[Person]) -> None:
        self.people = list(people)
        self.ids: dict[str, list[Person]] = {}
        self.other_ids: dict[str, list[Person]] = {}
        self.loose_ids: dict[str, list[Person]] = {}
        self.names: dict[str, list[Person]] = {}
        for person in self.people:
            self.ids.setdefault(person.id.casefold(), []).append(person)
            for id in set(map(str.casefold, person.other_ids)):
                self.other_ids.setdefault(id, []).append(person)
            for form in set().union(*map(_loose_ids, (person.id, *person.other_ids))):
                self.loose_ids.setdefault(form, []).append(person)
            for form in _name_forms(person.name):
                self.names.setdefault(form, []).append(person)

    def find(self, text: str) -> Person | None:
        """The one person that an id, an address or a name can mean."""
        text = text.strip().casefold()
        found = self.ids.get(text) or self.other_ids.get(text)
        for form in () if found else _loose_ids(text):
            # Two addresses at different domains are two people.
            found = [
                p for p in self.loose_ids.get(form, []) if "@" not in text or not _has_address(p)
            ]
        found = found or self.names.get(columns.plain(text), [])
        return found[0] if len(found) == 1 else None

    def identify(self, sender: Sender | None, *claims: str) -> Person | None:
        """What the LMS says goes before what the student says."""
        person = self.find(sender.id) if sender else None
        if person and sender and sender.lms == "moodle" and not _is_named(person, sender):
            person = None  # a group's number can be some participant's number too
        names = (*claims[:1], sender.name if sender else "", *claims[1:])
        return person or next(filter(None, map(self.find, filter(None, names))), None)


def _has_address(person: Person) -> bool:
    return any("@" in id for id in (person.id, *person.other_ids))


def _is_named(person: Person, sender: Sender) -> bool:
    is_blind = sender.name.casefold().startswith("participant")
    return is_blind or not person.name or _letters(person.name) == _letters(sender.name)


def is_moodle(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """A grading worksheet, in any language: every row starts like 'Participant 101'."""
    starts = [cell_at(row, 0) for row in rows if any(row)]
    if columns.plain(header[0]) == "identifier":
        return all(map(_PARTICIPANT.fullmatch, starts))
    prefixes = {start.rstrip("0123456789") for start in starts}
    return (
        len(header) >= 8
        and len(prefixes) == 1
        and len(prefixes.pop()) > 5
        and "@" in "".join(rows[0])
    )


def people_in(header: Row, rows: Sequence[Row], id_column: int | None = None) -> list[Person]:
    moodle, canvas = is_moodle(header, rows), columns.is_canvas(header)
    first = [id_column] if id_column is not None else [0] if moodle else []
    names = columns.name_columns(header) or ([1] if moodle else [])
    ids = [*first, *columns.id_columns(header)] or names[:1]
    people = []
    for index, row in enumerate(rows):
        known = [cell.removeprefix("#") for column in ids if (cell := cell_at(row, column))]
        name = " ".join(cell_at(row, column) for column in names)
        if canvas and (name in ("Student, Test", "Student Test") or not cell_at(row, ids[0])):
            continue  # Canvas's own rows
        if known and moodle and (number := _PARTICIPANT.fullmatch(known[0])):
            known.insert(0, number[1])
        if known:
            people.append(Person(known[0], name, tuple(known[1:]), index))
    return people


def read_roster(path: Path) -> Roster:
    try:
        with path.open("rb") as stream:
            rows = [row for _, row in next(tables_in(stream))[1] if "".join(row).strip()]
    except HwcheckError as error:
        raise HwcheckError(f"{path}: {error}") from None
    for index, row in enumerate(rows[:50]):
        if (
            columns.id_columns(row)
            or columns.name_columns(row)
            or is_moodle(row, rows[index + 1 :])
        ):
            people = people_in(row, rows[index + 1 :])
            break
    else:
        if any(len(list(filter(str.strip, row))) > 1 for row in rows):
            raise HwcheckError(f"{path}: the roster needs a 'student' column, or one id on a line.")
        people = people_in(["student"], rows)
    if not people:
        raise HwcheckError(f"{path}: the roster names nobody.")
    return Roster({person.id.casefold(): person for person in people}.values())
