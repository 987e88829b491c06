"""Recognises the columns that name a student, in a class table, a roster or a gradebook."""

import re
import unicodedata
from collections.abc import Sequence

from hwcheck.errors import HwcheckError, suggest

# Best first. Headers are compared in lower case, as letters and digits only.
_IDS = [
    "students?|matrikelnummer",
    r"\d*(?:whatis|enter|pleaseenter)?(?:your)?student(?:id\w*|number|no)",
    "id|identifier|orgdefinedid",
    "sisuserid|sisid|idnumber|userid|sid",
    "username|login|loginid|sisloginid|netid",
    "email|emailaddress",
]
_NAME = r"name|fullname|yourname|studentname|vollständigername|nomcomplet|nom(?:bre|e)completo"
_GIVEN_NAME = "firstname|givenname|forename|vorname|prénom|nombre|nome|voornaam"
_FAMILY_NAME = "lastname|surname|familyname|nachname|nom|apellidos?|sobrenome|cognome|achternaam"
_APPENDED = re.compile(r"( Points Grade)?( \(\d+\)| <.*>| \[.*\] ?\|\d+)?$")
_ADDRESS = re.compile(r"[^@\s]{1,100}@[^@\s.]+\.[^@\s]+")

NOBODY = {
    *("", "anonymous", "anonym", "anonyme", "anónimo", "anônimo", "anonimo", "anoniem"),
    *("n/a", "na", "none", "-", "?"),
}


def plain(header: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())


def is_canvas(header: Sequence[str]) -> bool:
    start = [plain(cell) for cell in header[:3]]
    is_named = start[:2] == ["student", "id"] or start == ["lastname", "firstname", "id"]
    return is_named and "section" in map(plain, header)


def id_columns(header: Sequence[str], rows: Sequence[Sequence[str]] = ()) -> list[int]:
    """The columns that may hold a student's id, best first. `rows` lie below the header."""
    known = _ids_by_header(header)
    found = [index for index, title in enumerate(header) if title and _has_addresses(rows, index)]
    if not found or any(index in known for index in found):
        return known
    # One address all the way down is a teacher's.
    own = [i for i in found if len({cell_at(row, i) for row in rows[:50]}) > 1 or len(rows) < 3]
    return known + (own or ([] if known else found))[:1]


def _has_addresses(rows: Sequence[Sequence[str]], index: int) -> bool:
    cells = [cell for row in rows[:50] if (cell := cell_at(row, index)).casefold() not in NOBODY]
    if not (cells and _ADDRESS.fullmatch(cells[0])):  # so a title row is not taken for the header
        return False
    return 2 * sum(bool(_ADDRESS.fullmatch(cell)) for cell in cells) > len(cells)


def _ids_by_header(header: Sequence[str]) -> list[int]:
    names = [plain(cell) for cell in header]
    if "starttime" in names or "completiontime" in names:  # Microsoft Forms numbers its rows
        names = ["" if name == "id" else name for name in names]
    patterns = _IDS[2:] if is_canvas(header) else _IDS
    if "student" in names and any(re.fullmatch(_IDS[1], name) for name in names):
        patterns = _IDS[1:]  # beside a student id, 'Student' is the name
    return [
        i for pattern in patterns for i, name in enumerate(names) if re.fullmatch(pattern, name)
    ]


def name_columns(header: Sequence[str]) -> list[int]:
    names = [plain(cell) for cell in header]
    if "student" in names and names.index("student") not in id_columns(header):
        return [names.index("student")]
    whole = [index for index, name in enumerate(names) if re.fullmatch(_NAME, name)]
    parts = [
        i for i, name in enumerate(names) if re.fullmatch(f"{_GIVEN_NAME}|{_FAMILY_NAME}", name)
    ]
    if [names[index] for index in parts] == ["vorname"]:  # beside it, 'Name' is the family name
        return sorted(whole[:1] + parts)
    return whole[:1] or parts


def named_column(header: Sequence[str], name: str, option: str) -> int:
    """The column that the user named. What an LMS appends to a title may be left off."""
    titles = [_APPENDED.sub("", " ".join(cell[:2000].split())) for cell in header]
    for candidates, wanted in (
        (header, name),
        ([plain(cell) for cell in header], plain(name)),
        ([plain(title) for title in titles], plain(name)),
    ):
        found = [index for index, cell in enumerate(candidates) if cell == wanted]
        if len(found) == 1:
            return found[0]
        if found:
            both = " and ".join(f"'{header[index]}'" for index in found)
            raise HwcheckError(f"{option} '{name}' could be {both}. Give the whole header.")
    raise HwcheckError(f"{option}: there is no column '{name}'.{suggest(name, header)}")


def cell_at(row: Sequence[str], index: int) -> str:
    """A cell, without the wrapping that keeps a spreadsheet from changing it: ="007"."""
    text = row[index].strip() if index < len(row) else ""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1].strip()
    return text[1:] if text[:1] == "'" and text[1:2] in tuple("-+=0123456789") else text


def id_at(row: Sequence[str], index: int) -> str:
    """An id, without the decimals that it gains in a column of numbers: 1001.0."""
    text = cell_at(row, index)
    match = re.fullmatch(r"(\d+)[.,]00?", text) if text[-1:] == "0" else None
    return match[1] if match else text
