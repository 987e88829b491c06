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
    header = re.sub(r" ?([._]) ?(?=[^\W\d])", r"\1", " ".join(header.split()))
    if not header:
        return None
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
        for index, written in enumerate(header[:2000]):
            cell = unicodedata.normalize("NFKC", written[:2000])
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

    def take_units(self, row: Row) -> bool:
        """Use the row under the header for units, if that is what it holds."""
        cells = [cell_at(row, index).strip("()[]") for index, _, _ in self.answers]
        if self.student(row).casefold() not in ("", "-", "unit", "units") or not any(cells):
            return False
        if any(re.match(r"[^\w/]*\d(?!/[^\W\d])", cell) for cell in cells):
            return False
        self.answers = [
            (index, id, (*units, cell))
            for (index, id, units), cell in zip(self.answers, cells, strict=True)
        ]
        return True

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
            yield name, layout, _filled(rows, layout)
    if not found:
        example = f"a 'student' column and answer ids such as '{rules.ids[0]}'"
        raise HwcheckError(f"this is no class table: no row is a header with {example}.")


def _filled(rows: Rows, layout: Layout) -> Rows:
    is_first = True
    for line, row in rows:
        if "".join(row).strip("` \t\xa0") and row != layout.header:
            if not (is_first and layout.take_units(row)):
                yield line, row
            is_first = False


def _cell_answer(row: Row, index: int) -> str:
    """A spreadsheet in accounting format writes -0.5 as (0.5) or 0.5-."""
    text = cell_at(row, index)
    if text[-1:] in ")-" and (match := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text)):
        return f"-{match[1] or match[2]}"
    return text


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
        Entry(id, _cell_answer(row, index), line, "", "", units)
        for index, id, units in layout.answers
    ] + [Entry(id, cell_at(row, index), line) for index, id in layout.misspelt]
    if not submission.student:
        submission.path_name, submission.doubtful = f"row {line}", True
        submission.notes.append("This row names no student.")
    elif submission.student.casefold() in ("total", "sum", "average", "mean", "median"):
        submission.notes.append("This row is probably a summary, not a student.")
        submission.doubtful = True
    if "".join(row[layout.width :]).strip():
        submission.fault = "the row has more cells than the header, so its answers may be shifted."
    elif any(cell.count("\n") and cell.count(",") + cell.count(";") > layout.width for cell in row):
        submission.notes.append("A quote in this row may have swallowed the rows after it.")
        submission.doubtful = True
    return submission
