"""What a student handed in, as plain text."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Entry(NamedTuple):
    """One answer as it was typed."""

    id: str
    text: str
    line: int | None = None
    section: str = ""  # the [problem] that it stands under
    fault: str = ""  # why its line could not be read
    unit: str = ""  # from a column's header, for a bare number


@dataclass(slots=True)
class Submission:
    source: str
    student: str = ""
    entries: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    fault: str = ""  # why nothing in it could be read
    set_name: str = ""  # the set that the sheet says it is for
