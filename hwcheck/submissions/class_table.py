"""Reads a class table: a row for each response, and a column for each answer."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import IO, Literal

from hwcheck.errors import HwcheckError, nearest, shorten
from hwcheck.submissions import columns, response_times
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.rows import Row, tables_in
from hwcheck.submissions.submission import Entry, OtherFile, Submission

MOST_TITLE_ROWS = 50
_QUIZ_COLUMN = re.compile(r"^(?:Points|Feedback) - |\[(?:Score|Feedback)\]$", re.IGNORECASE)
_TIME_COLUMNS = ("lastmodifiedtime", "completiontime", "timestamp", "submitted", "submittedat")

Rows = Iterator[tuple[int, Row]]


@dataclass(frozen=True)
class TableRules:
    ids: Sequence[str]
    student_column: str | None = None
    responses: Literal["latest", "first", "all"] = "latest"


def _id_in(header: str, ids: Sequence[str]) -> str | None:
    """The first answer id that a header holds as a whole word."""
    header = re.sub(r"\s*([._])\s*(?=[^\W\d])", r"\1", unicodedata.normalize("NFKC", header[:2000]))
    folded, found = header.casefold(), []
    for id in ids:
        word = re.escape(id.casefold()).replace("_", "[_ ]?").replace(r"\.", r"[._ -]")
        if match := re.search(rf"(?<!\w){word}(?!\w)", folded):
            found.append((match.start(), -len(id), id not in header, id))
    return min(found)[3] if found else None


def _like_an_id(header: str) -> str:
    match = re.search(r"\b\w+\.[^\W\d]\w*", header[:2000])
    return match[0] if match else ""


class Layout:
    """What the columns of a table hold."""

    def __init__(self, header: Row, rules: TableRules) -> None:
        self.width = len(header)
        self.answers: list[tuple[int, str, tuple[str, ...]]] = []
        self.misspelt: list[tuple[int, str]] = []
        for index, cell in enumerate(header[:2000]):
            if "." not in cell and not re.search(r"\d|_", cell):
                continue
            if _QUIZ_COLUMN.search(cell.strip()):
                continue
            if id := _id_in(cell, rules.ids):
                units = re.findall(
                    r"[(\[]([^()\[\]]{1,40})[)\]]|(?:\bin|,) (\S{1,20}?)[?.:]?$", cell
                )
                self.answers.append((index, id, tuple(a or b for a, b in units)))
            elif (id := _like_an_id(cell)) and nearest(id, rules.ids):
                self.misspelt.append((index, id))
        self.students = columns.id_columns(header) + columns.name_columns(header)[:1]
        self.header = header
        names = [columns.plain(cell) for cell in header]
        self.time = next((names.index(name) for name in _TIME_COLUMNS if name in names), None)

    def student(self, row: Row) -> str:
        cells = (cell_at(row, index) for index in self.students)
        return shorten(next((c for c in cells if c and c.casefold() != "anonymous"), ""), 200)


def _layout(rows: Rows, rules: TableRules) -> Layout | None:
    """Move past any title rows and the header."""
    nameless = None
    for _, row in islice(rows, MOST_TITLE_ROWS):
        layout = Layout(row, rules)
        if layout.answers and rules.student_column and sum(map(bool, row)) > 1:
            layout.students = [columns.named_column(row, rules.student_column, "--student-column")]
        if layout.answers and layout.students:
            return layout
        nameless = nameless or (layout if layout.answers else None)
    if nameless:
        raise HwcheckError("the table has no 'student' column. Name one with --student-column.")
    return None


def _responses(stream: IO[bytes], rules: TableRules) -> Iterator[tuple[str, Layout, Rows]]:
    found = False
    for name, rows in tables_in(stream):
        if layout := _layout(rows, rules):
            found = True
            yield name, layout, _filled(rows, layout.header)
    if not found:
        example = f"a 'student' column and answer ids such as '{rules.ids[0]}'"
        raise HwcheckError(f"this is no class table: no row is a header with {example}.")


def _filled(rows: Rows, header: Row) -> Rows:
    return ((line, row) for line, row in rows if "".join(row).strip() and row != header)


def read_table(stream: IO[bytes], source: str, rules: TableRules) -> Iterator[Submission]:
    """Two passes, so that a large table is never held whole: first who answered when."""
    repeats = [_repeats(layout, rows, rules) for _, layout, rows in _responses(stream, rules)]
    for (name, layout, rows), repeated in zip(_responses(stream, rules), repeats, strict=True):
        where = f"{source}:{name}" if len(repeats) > 1 else source
        for line, row in rows:
            submission = _submission(layout, row, line, where)
            if choice := repeated.get(submission.student.casefold()):
                chosen, is_certain, lines = choice
                if line != chosen:
                    continue
                why = f"the {rules.responses} of {len(lines)} responses"
                submission.notes.append(f"Row {line} was graded, as {why}.")
                submission.other_files = tuple(
                    OtherFile(f"{where}:{n}", "superseded", f"not {why}")
                    for n in lines
                    if n != line
                )
                if not is_certain:
                    submission.notes.append("Their timestamps are unclear, so row order decided.")
                    submission.doubtful = True
            yield submission


def _repeats(
    layout: Layout, rows: Rows, rules: TableRules
) -> dict[str, tuple[int, bool, list[int]]]:
    """For each student with several rows: the one to grade, whether that is certain, and all."""
    by_student: dict[str, list[tuple[int, str]]] = {}
    for line, row in rows:
        stamp = "" if layout.time is None else cell_at(row, layout.time)[:60]
        by_student.setdefault(layout.student(row).casefold(), []).append((line, stamp))
    repeated = {s: found for s, found in by_student.items() if s and len(found) > 1}
    if not repeated or rules.responses == "all":
        return {}
    orders = response_times.date_orders(t for found in by_student.values() for _, t in found)
    pick = max if rules.responses == "latest" else min
    return {
        student: (*response_times.choose(found, orders, pick), [line for line, _ in found])
        for student, found in repeated.items()
    }


def _submission(layout: Layout, row: Row, line: int, where: str) -> Submission:
    submission = Submission(f"{where}:{line}", layout.student(row))
    submission.entries = [
        Entry(id, cell_at(row, index), line, "", "", units) for index, id, units in layout.answers
    ] + [Entry(id, cell_at(row, index), line) for index, id in layout.misspelt]
    if not submission.student:
        submission.path_name, submission.doubtful = f"row {line}", True
        submission.notes.append("This row names no student.")
    if "".join(row[layout.width :]).strip():
        submission.fault = "the row has more cells than the header, so its answers may be shifted."
    elif any(cell.count("\n") and cell.count(",") + cell.count(";") > layout.width for cell in row):
        submission.notes.append("A quote in this row may have swallowed the rows after it.")
        submission.doubtful = True
    return submission
