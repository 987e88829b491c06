"""Reads the instructor's overrides: appeals, extensions and marks by hand."""

import re
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.submissions import columns
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.rows import tables_in

COLUMNS = ("student", "answer", "score", "note")
MOST_TITLE_ROWS = 50


class OverrideRow(NamedTuple):
    where: str  # its file and line, for an error
    student: str
    answer: str
    score: str
    note: str


def read_overrides(path: Path) -> list[OverrideRow]:
    try:
        with path.open("rb") as stream:
            rows = ((n, row) for n, row in next(tables_in(stream))[1] if "".join(row).strip())
            for _, header in islice(rows, MOST_TITLE_ROWS):
                names = [columns.plain(cell).removesuffix("s") for cell in header]
                if set(COLUMNS[:3]) <= set(names):
                    break
            else:
                raise HwcheckError(f"it needs a header with the columns {', '.join(COLUMNS)}.")
            places = [names.index(name) if name in names else len(names) for name in COLUMNS]
            found = []
            for line, row in rows:
                cells = [cell_at(row, place) for place in places]
                spilt = [cell.strip() for cell in row[len(names) :] if cell.strip()]
                # A comma in a note is harmless. One in a score has cut the score in two.
                if spilt and (places[3] != len(names) - 1 or cells[3].isdecimal()):
                    raise HwcheckError(
                        f"line {line} has more cells than the header. Quote its commas."
                    )
                cells[0] = re.sub(r"^(\d+)\.0+$", r"\1", cells[0])  # as a spreadsheet saves an id
                if row != header:  # each pasted list brings its own
                    cells[3] = ", ".join([cells[3], *spilt])
                    found.append(OverrideRow(f"{path}: line {line}", *cells))
            return found
    except HwcheckError as error:
        raise HwcheckError(f"{path}: {error}") from None
