"""What a student handed in, as plain text."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple


class Entry(NamedTuple):
    """One answer as it was typed."""

    id: str
    text: str
    line: int | None = None
    section: str = ""  # the [problem] that it stands under
    fault: str = ""  # why its line could not be read
    units: tuple[str, ...] = ()  # what its column's header has in brackets: one may be a unit


class Sender(NamedTuple):
    """Who an LMS says that a file is from."""

    id: str
    name: str = ""
    late: bool = False
    lms: str = ""
    order: int | None = None  # rises with each upload, as Canvas's attachment ids do


class Doubt(NamedTuple):
    """Why a grade cannot be trusted, in whole sentences."""

    cause: str
    mend: str  # what the instructor can do, with the command or flag


class OtherFile(NamedTuple):
    """Something that a student sent and that was not graded."""

    source: str
    status: str  # "attachment" or "superseded"
    reason: str


@dataclass(slots=True)
class Submission:
    source: str
    student: str = ""  # as the sheet has it
    entries: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fault: str = ""  # why nothing in it could be read
    set_name: str = ""  # the set that the sheet says it is for
    fingerprint: str = ""  # of the givens that the blank sheet was made for
    sender: Sender | None = None
    path_name: str = ""  # the file or folder name, for when nothing else names the student
    other_files: tuple[OtherFile, ...] = ()
    doubts: tuple[Doubt, ...] = ()  # each holds the grade
    other_ids: tuple[str, ...] = ()  # what else its row says of the student: an address, a name
    table: str = ""  # the source of the class table that it is a row of
    unclaimed: tuple[Entry, ...] = ()  # filled cells in columns of no known use, by header
    # When it was sent: one moment, or two where day and month could change places. A stamp with
    # a time zone gives an aware one. None if it carries no time; empty if that cannot be read.
    sent_at: tuple[datetime, ...] | None = None
    path: str = ""  # its file, as given on the command line and with its folder
    is_superseded: bool = False  # a row that is not the one to grade
    is_batch: bool = False  # a whole archive or table, which could not be opened


@lru_cache(maxsize=16)
def stem(source: str) -> str:
    """A file's name without its folders and endings: s1001.toml.txt gives s1001."""
    name = source.rpartition("/")[2]
    return re.sub(r"(?i)(?:\.toml|\.json)?\.[a-z][a-z0-9]{0,4}$", "", name) or name
