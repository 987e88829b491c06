"""Reads a class table: a row for each response, and a column for each answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from typing import IO, Literal

from hwcheck.errors import HwcheckError
from hwcheck.submissions import columns, response_times
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.rows import Row, tables_in
from hwcheck.submissions.submission import Entry, OtherFile, Submission
from hwcheck.submissions.table_layout import Layout

MOST_TITLE_ROWS = 50

Rows = Iterator[tuple[int, Row]]


@dataclass(frozen=True)
class TableRules:
    ids: Sequence[str]
    student_column: str | None = None
    responses: Literal["latest", "first", "all"] = "latest"
    has_sender: bool = False  # the table came through an LMS, so it needs to name nobody
    answer_columns: Sequence[tuple[str, str]] = ()  # (answer id, header), as the instructor says


def _layout(rows: Rows, rules: TableRules) -> Layout | None:
    """Move past any title rows and the header. A layout that names no students comes last."""
    nameless = None
    for _, row in islice(rows, MOST_TITLE_ROWS):
        layout = Layout(row, rules.ids)
        if layout.answers and rules.student_column and sum(map(bool, row)) > 1:
            layout.ids = [columns.named_column(row, rules.student_column, "--student-column")]
            layout.names = []
        if layout.answers and (layout.ids or layout.names or rules.has_sender):
            return layout
        nameless = nameless or (layout if layout.answers else None)
    return nameless


def _responses(stream: IO[bytes], rules: TableRules) -> Iterator[tuple[str, Layout, Rows]]:
    example = f"a 'student' column and answer ids such as '{rules.ids[0]}'"
    fault, found = f"this is no class table: no row is a header with {example}.", False
    for name, rows in tables_in(stream):
        layout = _layout(rows, rules)
        if layout and (layout.ids or layout.names or rules.has_sender):
            found = True
            yield name, layout, _filled(rows, layout)
        elif layout:
            fault = "the table has no 'student' column. Name one with --student-column."
    if not found:
        raise HwcheckError(fault)


def _filled(rows: Rows, layout: Layout) -> Rows:
    filled = (
        (n, row) for n, row in rows if "".join(row).strip("` \t\xa0") and row != layout.header
    )
    first = list(islice(filled, 4))
    if first and layout.take_units(first[0][1]):
        del first[0]
    layout.learn_from([row for _, row in first])
    return chain(first, filled)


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
            submission = _submission(layout, row, line, where, rules)
            if choice := repeated.get(layout.respondent(row)):
                chosen, is_certain, lines = choice
                if line != chosen:
                    continue
                why = f"the {rules.responses} of {len(lines)} responses"
                order = "" if layout.time is not None else ", by the order of the rows"
                submission.notes.append(f"Row {line} was graded, as {why}{order}.")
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
        by_student.setdefault(layout.respondent(row), []).append((line, stamp))
    repeated = {s: found for s, found in by_student.items() if s and len(found) > 1}
    if not repeated or rules.responses == "all":
        return {}
    orders = response_times.date_orders(t for found in by_student.values() for _, t in found)
    pick = max if rules.responses == "latest" else min
    return {
        student: (*response_times.choose(found, orders, pick), [line for line, _ in found])
        for student, found in repeated.items()
    }


def _submission(layout: Layout, row: Row, line: int, where: str, rules: TableRules) -> Submission:
    submission = Submission(f"{where}:{line}", layout.student(row))
    submission.entries = [
        Entry(id, _cell_answer(row, index), line, "", "", units)
        for index, id, units in layout.answers
    ] + [Entry(id, cell_at(row, index), line) for index, id in layout.misspelt]
    if not (submission.student or rules.has_sender):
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
