"""Finds what makes one row of a class table unsafe to grade."""

import re
from collections.abc import Iterator

from hwcheck.errors import listing, shorten
from hwcheck.submissions.cell_text import UnworkedFormula
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.rows import Row
from hwcheck.submissions.submission import Doubt
from hwcheck.submissions.table_layout import TableLayout

_SUMMARIES = ("total", "sum", "average", "mean", "median", "overall average")
_MONTH = "(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[iy]|Jun|Jul|Aug|Sep|O[ck]t|Nov|De[cz])"
# What a spreadsheet makes of 3/4, or of 2.10 where the decimal mark is a comma.
_DATE = re.compile(
    rf"(?:(?:19|20)\d\d-\d\d-\d\d|\d\d?([/.])\d\d?\1(?:19|20)\d\d)(?: [\d:]+)?"
    rf"|\d\d?(?:-|\. ){_MONTH}(?:-\d\d)?|{_MONTH}[- ]\d\d"
)
_HAS_UNIT = re.compile(r"[^\W\d]{2}|[^\W\deE]|[%°\"']")


def doubts_about(row: Row, layout: TableLayout, student: str, has_sender: bool) -> Iterator[Doubt]:
    if not (student or has_sender):
        yield Doubt("This row names no student.", "Fill in the student's id, or delete the row.")
    elif student.casefold() in _SUMMARIES:
        yield Doubt("This row is probably a summary, not a student.", "Delete it from the table.")
    if any("\n" in cell and cell.count(",") + cell.count(";") > layout.width for cell in row):
        yield Doubt(
            "A quote in this row may have swallowed the rows after it.",
            "Open the table in a text editor, and remove the quote that has no partner.",
        )
    for index, id, _, rivals in layout.answers:
        cell = row[index] if index < len(row) else ""
        if isinstance(cell, UnworkedFormula):
            yield Doubt(
                f"The cell for {id} holds the formula '{shorten(cell)}', saved without its value.",
                "Open the workbook in a spreadsheet program, save it, and grade again.",
            )
        elif _DATE.fullmatch(cell):
            yield Doubt(
                f"The cell for {id} holds the date '{cell}'. A spreadsheet makes one of 3/4.",
                "Format the column as text, and type the student's answer again.",
            )
        elif rivals and cell_at(row, index) and not _HAS_UNIT.search(cell):
            yield Doubt(
                f"The answer to {id} has no unit, and its header offers {listing(rivals)}.",
                f"Leave one unit in the header, as in '{id} ({rivals[0]})'.",
            )
