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
    r"email|emailaddress",
]
_NAME = r"name|fullname|yourname|studentname"


def plain(header: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())


def is_canvas(header: Sequence[str]) -> bool:
    start = [plain(cell) for cell in header[:3]]
    is_named = start[:2] == ["student", "id"] or start == ["lastname", "firstname", "id"]
    return is_named and "section" in map(plain, header)


def id_columns(header: Sequence[str]) -> list[int]:
    """The columns that may hold a student's id, best first."""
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
    return whole[:1] or [i for i, name in enumerate(names) if name in ("lastname", "firstname")]


def named_column(header: Sequence[str], name: str, option: str) -> int:
    """The column that the user named. What an LMS appends to a title may be left off."""
    titles = [re.sub(r"( Points Grade)?( \(\d+\)| <.*>| \[.*\] ?\|\d+)?$", "", h) for h in header]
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
