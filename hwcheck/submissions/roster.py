"""The people of a course, from a list of ids or from an LMS's export."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.submissions import columns
from hwcheck.submissions.columns import cell_at, id_at
from hwcheck.submissions.names import byte_forms
from hwcheck.submissions.rows import Row, tables_in
from hwcheck.submissions.submission import Sender

_PARTICIPANT = re.compile(r"[^\W\d][^\d@]*?(\d+)")


class Person(NamedTuple):
    id: str
    name: str
    other_ids: tuple[str, ...]
    row: int  # among the rows that the roster was made from
    groups: tuple[str, ...] = ()  # what their row has that may be a group's name


def _letters(name: str) -> str:
    """The same for 'One, Student', 'Student One' and Canvas's 'onestudent'."""
    return "".join(sorted(columns.plain(name)))


def _name_forms(name: str) -> set[str]:
    words = re.findall(r"\w+", name.casefold())[:10]
    return {"".join(words[start:] + words[:start]) for start in range(len(words))}


def _loose_ids(id: str) -> set[str]:
    """What is left of an id that lost its leading zeros, or the domain of its address."""
    return {id_at([id], 0).casefold().partition("@")[0].lstrip("0")} - {""}


class Roster:
    def __init__(self, people: Iterable[Person], lms: str = "") -> None:
        self.lms = lms  # whose export it is, if any
        self.people = list(people)
        self.ids: dict[str, list[Person]] = {}
        self.other_ids: dict[str, list[Person]] = {}
        self.loose_ids: dict[str, list[Person]] = {}
        self.names: dict[str, list[Person]] = {}
        self.groups: dict[str, list[Person]] = {}
        for person in self.people:
            for group in person.groups:
                self.groups.setdefault(group, []).append(person)
            self.ids.setdefault(person.id.casefold(), []).append(person)
            for id in set(map(str.casefold, person.other_ids)):
                self.other_ids.setdefault(id, []).append(person)
            for form in set().union(*map(_loose_ids, (person.id, *person.other_ids))):
                self.loose_ids.setdefault(form, []).append(person)
            for form in _name_forms(person.name):
                self.names.setdefault(form, []).append(person)

    @cached_property
    def _by_bytes(self) -> dict[tuple[bytes, ...], list[Person]]:
        people: dict[tuple[bytes, ...], list[Person]] = {}
        for person in self.people:
            for form in byte_forms(person.name):
                people.setdefault(form, []).append(person)
        return people

    def find(self, text: str, exactly: bool = False) -> Person | None:
        """The one person that an id, an address or a name can mean."""
        written, text = text, text.strip().casefold()
        found = list({*self.ids.get(text, []), *self.other_ids.get(text, [])})
        for form in () if found or exactly else _loose_ids(text):
            # Two addresses at different domains are two people.
            found = [
                p for p in self.loose_ids.get(form, []) if "@" not in text or not has_address(p)
            ]
        found = found or self.names.get(columns.plain(text), [])
        found = found or list({p for f in byte_forms(written) for p in self._by_bytes.get(f, [])})
        return found[0] if len(found) == 1 else None

    def sent_by(self, sender: Sender) -> Person | None:
        """The person whom the LMS names."""
        own = self.ids.get(sender.id.casefold(), []) if sender.lms == self.lms else []
        person = own[0] if len(own) == 1 else self.find(sender.id)
        if person and sender.lms == "moodle":  # a group's number can be a participant's number too
            is_group = columns.plain(sender.name) in self.groups
            return person if _is_named(person, sender) or not (person.name or is_group) else None
        return person if person and (own or _may_be(person, sender)) else None

    def members_of(self, sender: Sender) -> list[Person]:
        """The people in the group that the LMS names; nobody if it names no group."""
        if sender.lms != "moodle" or self.sent_by(sender):
            return []
        return list(self.groups.get(columns.plain(sender.name), []))

    def identify(self, sender: Sender | None, claimed: str, *path_names: str) -> Person | None:
        """What the LMS says goes before what the sheet says, and that before its path."""
        if sender is None:
            by_path = (self.find(name, exactly=True) for name in path_names if name)
            person = self.find(claimed) if claimed else None
            return person or next(filter(None, by_path), None) or self.find("".join(path_names[:1]))
        if (person := self.sent_by(sender)) or (sender.lms and sender.lms == self.lms):
            return person  # the LMS's own list lacks only strangers
        if self.members_of(sender):
            return None
        people = (self.find(text) for text in (sender.name, claimed) if text)
        return next((person for person in people if person and _may_be(person, sender)), None)


def has_address(person: Person) -> bool:
    return any("@" in id for id in (person.id, *person.other_ids))


def _may_be(person: Person, sender: Sender) -> bool:
    """Whether their two names, where there are two, have a word in common."""
    words = [word for word in re.findall(r"\w+", person.name.casefold()) if len(word) > 1]
    name = columns.plain(sender.name)
    if not (words and name) or name.startswith("participant"):
        return True
    return any(word in name for word in words) or _is_misread(person.name, sender.name)


def _is_misread(name: str, other: str) -> bool:
    return not byte_forms(name).isdisjoint(byte_forms(other))


def _is_named(person: Person, sender: Sender) -> bool:
    """Under blind marking, the name is the word for 'Participant'."""
    words = [id.removesuffix(person.id) for id in person.other_ids if id.endswith(person.id)]
    if columns.plain(sender.name) in map(columns.plain, ["Participant", *words]):
        return True
    return _letters(person.name) == _letters(sender.name) or _is_misread(person.name, sender.name)


def _group_columns(header: Row, moodle: bool, taken: Sequence[int]) -> list[int]:
    names = [columns.plain(cell) for cell in header]
    known = [i for i, name in enumerate(names) if re.fullmatch("gr(?:ou|u|oe)p+[eoi]?[ns]?", name)]
    # In another language, it is whichever column of the worksheet holds the group's name.
    return known or [index for index in range(len(header)) if moodle and index not in taken]


def _groups_in(row: Row, places: Sequence[int]) -> tuple[str, ...]:
    cells = [cell_at(row, index)[:500] for index in places]
    cells = [cell for cell in cells if not re.fullmatch(r"\d+[.,]\d+", cell)]  # a grade
    names = (name for cell in cells for name in (cell, *cell.split(", ")))
    return tuple(dict.fromkeys(filter(None, map(columns.plain, names))))


def is_moodle(header: Sequence[str], rows: Sequence[Row]) -> bool:
    """A grading worksheet, in any language: every row starts like 'Participant 101'."""
    starts = [cell_at(row, 0) for row in rows if any(row)]
    if not all(map(_PARTICIPANT.fullmatch, starts)) or not starts:
        return False
    has_one_prefix = len({start.rstrip("0123456789") for start in starts}) == 1
    # 'Last modified (submission)' and 'Last modified (grade)' are alike up to the bracket.
    stems = [re.split("[(（]", cell)[0] for cell in header if re.search("[(（]", cell)]
    return columns.plain(header[0]) == "identifier" or (
        has_one_prefix and len(set(stems)) < len(stems)
    )


def lms_of(header: Sequence[str], rows: Sequence[Row]) -> str:
    return "canvas" if columns.is_canvas(header) else "moodle" if is_moodle(header, rows) else ""


def people_in(header: Row, rows: Sequence[Row], id_column: int | None = None) -> list[Person]:
    moodle, canvas = is_moodle(header, rows), columns.is_canvas(header)
    first = [id_column] if id_column is not None else [0] if moodle else []
    names = columns.name_columns(header) or ([1] if moodle else [])
    ids = [*first, *columns.id_columns(header, rows)]
    # Each student's numbers are drawn for their first id, so a header's word goes before a guess.
    is_by_name = bool(names) and not (first or columns.id_columns(header))
    groups = _group_columns(header, moodle, [*ids, *names])
    people = []
    for index, row in enumerate(rows):
        known = [cell.removeprefix("#") for column in ids if (cell := id_at(row, column))]
        name = " ".join(cell_at(row, column) for column in names)
        if is_by_name and name.strip():
            known.insert(0, name.strip())
        if canvas and (name in ("Student, Test", "Student Test") or not cell_at(row, ids[0])):
            continue  # Canvas's own rows
        if known and moodle and (number := _PARTICIPANT.fullmatch(known[0])):
            known.insert(0, number[1])
        if known:
            people.append(Person(known[0], name, tuple(known[1:]), index, _groups_in(row, groups)))
    return people


def read_roster(path: Path) -> Roster:
    try:
        with path.open("rb") as stream:
            _, first_table = next(tables_in(stream), ("", iter(())))
            rows = [row for _, row in first_table if "".join(row).strip()]
    except HwcheckError as error:
        raise HwcheckError(f"{path}: {error}") from None
    rows = [row for row in rows if not re.match(r"\s*# ", row[0])]
    is_list = all(len(list(filter(str.strip, row))) == 1 for row in rows)
    for index, row in enumerate(rows[: 1 if is_list else 50]):
        lms = lms_of(row, rows[index + 1 :])
        is_header = not (is_list or any("@" in cell for cell in row))
        below = rows[index + 1 : index + 51] if is_header else []
        if lms or columns.id_columns(row, below) or columns.name_columns(row):
            people = people_in(row, rows[index + 1 :])
            break
    else:
        if not is_list:
            raise HwcheckError(f"{path}: the roster needs a 'student' column, or one id on a line.")
        people, lms = people_in(["student"], rows), ""
    if not people:
        raise HwcheckError(f"{path}: the roster names nobody.")
    by_id: dict[str, Person] = {}
    for person in people:
        if by_id.setdefault(person.id.casefold(), person)[1:3] != person[1:3]:
            raise HwcheckError(f"{path}: two different students have the id '{person.id}'.")
    return Roster(by_id.values(), lms)
