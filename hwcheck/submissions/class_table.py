"""Reads a class table: a row for each response, and a column for each answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import IO, Literal

from hwcheck.errors import HwcheckError, listing, shorten
from hwcheck.submissions import columns, response_times
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.respondents import Response, by_respondent
from hwcheck.submissions.row_doubts import doubts_about
from hwcheck.submissions.rows import Row, tables_in
from hwcheck.submissions.submission import Doubt, Entry, OtherFile, Submission
from hwcheck.submissions.table_layout import AnswerColumn, TableLayout, UnitReader

MOST_TITLE_ROWS = 50
SAMPLE_ROWS = 20

Rows = Iterator[tuple[int, Row]]


@dataclass(frozen=True)
class TableRules:
    ids: Sequence[str]
    student_column: str | None = None
    responses: Literal["latest", "first", "all"] = "latest"
    has_sender: bool = False  # the table came through an LMS, so it needs to name nobody
    answer_columns: Sequence[tuple[str, str]] = ()  # (answer id, header), as the instructor says
    yields_superseded: bool = False  # as evidence of a mistyped id
    read_unit: UnitReader | None = None  # tells whether a header offers two units for one answer
    is_own: bool = False  # the instructor named this very file, so it may be large


@dataclass
class _Repeats:
    """What a first reading shows about the rows of one table, by their line."""

    date_orders: Sequence[bool]
    superseded: set[int] = field(default_factory=set)
    chosen_among: dict[int, list[int]] = field(default_factory=dict)
    doubts: dict[int, tuple[Doubt, ...]] = field(default_factory=dict)


class _NoTable(HwcheckError):
    """A header was found, but not one that will do. Another sheet may still have one."""


def _named_columns(header: Row, rules: TableRules) -> dict[int, str]:
    named: dict[int, str] = {}
    for id, title in rules.answer_columns:
        index = columns.named_column(header, title, "--answer-column")
        if named.setdefault(index, id) != id:
            raise HwcheckError(f"--answer-column gives '{title}' to both {named[index]} and {id}.")
    return named


def _no_answers(layout: TableLayout, rules: TableRules) -> str:
    # Answers have numbers in them, so such columns go first.
    spare = sorted(
        layout.spare_columns(),
        key=lambda c: not any(re.search(r"\d", cell_at(row, c.at)) for row in layout.sample),
    )
    if not spare:
        return f"the table has no column for an answer, such as '{rules.ids[0]}'."
    headers = listing((f"'{shorten(column.id)}'" for column in spare), "or", most=20)
    return (
        "no header holds an answer's id. Say which column holds each answer, as in "
        f'--answer-column "{rules.ids[0]}={shorten(spare[0].id)}". Choose from: {headers}.'
    )


def _find_header(start: Sequence[Row], rules: TableRules) -> tuple[int, TableLayout] | None:
    """The header, below any title rows, and its place among the rows."""
    nameless = answerless = unknown = ""
    for index, row in enumerate(start[:MOST_TITLE_ROWS]):
        try:
            named, fault = _named_columns(row, rules), ""
        except HwcheckError as error:
            named, fault = {}, str(error)
        sample = start[index + 1 : index + 1 + SAMPLE_ROWS]
        layout = TableLayout(row, sample, rules.ids, named, rules.read_unit)
        is_wide = sum(map(bool, row)) > 1
        if fault and not rules.has_sender:  # a student's own table has headers of its own
            is_header = layout.answers or layout.ids or layout.names
            unknown = unknown or (fault if is_wide else "")
            if is_wide and is_header:
                raise _NoTable(fault)
            continue
        if layout.answers and rules.student_column and is_wide:
            chosen = columns.named_column(row, rules.student_column, "--student-column")
            layout.name_students_by(chosen)
        if layout.answers and (layout.ids or layout.names or rules.has_sender):
            return index, layout
        if layout.answers:
            nameless = "the table has no 'student' column. Name one with --student-column."
        elif is_wide and (layout.ids or layout.names or rules.student_column in row):
            answerless = answerless or _no_answers(layout, rules)
    if fault := nameless or unknown or answerless:
        raise _NoTable(fault)
    return None


def _tables(
    stream: IO[bytes], rules: TableRules, hidden: list[str]
) -> Iterator[tuple[str, TableLayout, Rows]]:
    fault, found = "", False
    for name, all_rows in tables_in(stream, hidden, rules.is_own):
        rows = ((n, row) for n, row in all_rows if "".join(row).strip("` \t\xa0"))
        start = list(islice(rows, MOST_TITLE_ROWS + SAMPLE_ROWS))
        try:
            header = _find_header([row for _, row in start], rules)
        except _NoTable as error:
            fault = fault or str(error)
            continue
        if header:
            found, (index, layout) = True, header
            below = start[index + 1 :]
            if below and layout.take_units(below[0][1]):
                del below[0]
            yield name, layout, _without(layout.header, chain(below, rows))
    if not found:
        example = f"a 'student' column and answer ids such as '{rules.ids[0]}'"
        fault = fault or f"this is no class table: no row is a header with {example}."
        raise HwcheckError(" ".join([fault, *map(_hidden_note, hidden)]))


def _without(header: Row, rows: Rows) -> Rows:
    return ((line, row) for line, row in rows if row != header)


def _hidden_note(sheet: str) -> str:
    return f"The workbook's hidden sheet '{shorten(sheet)}' was skipped."


def _cell_answer(row: Row, index: int) -> str:
    """A spreadsheet in accounting format writes -0.5 as (0.5) or 0.5-."""
    text = cell_at(row, index)
    if text[-1:] in ")-" and (match := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text)):
        return f"-{match[1] or match[2]}"
    return text


def read_table(stream: IO[bytes], source: str, rules: TableRules) -> Iterator[Submission]:
    """Two passes, so that a large table is never held whole: first who answered when."""
    hidden: list[str] = []
    surveys = [_repeats(layout, rows, rules) for _, layout, rows in _tables(stream, rules, hidden)]
    said_once = [_hidden_note(sheet) for sheet in hidden[:5]]
    for (name, layout, rows), repeats in zip(_tables(stream, rules, []), surveys, strict=True):
        where = f"{source}:{name}" if len(surveys) > 1 else source
        spare = layout.spare_columns()
        for line, row in rows:
            if line in repeats.superseded and not rules.yields_superseded:
                continue
            submission = _submission(layout, spare, row, line, where, rules)
            if line in repeats.superseded:
                submission.is_superseded = True
                yield submission
                continue
            submission.doubts += repeats.doubts.get(line, ())
            if layout.times:
                submission.sent_at = response_times.moments(layout.stamp(row), repeats.date_orders)
            if lines := repeats.chosen_among.get(line):
                why = f"the {rules.responses} of {len(lines)} responses"
                order = "" if layout.times else ", by the order of the rows"
                submission.notes.append(f"Row {line} was graded, as {why}{order}.")
                submission.other_files = tuple(
                    OtherFile(f"{where}:{n}", "superseded", f"not {why}")
                    for n in lines
                    if n != line
                )
            submission.notes += said_once
            said_once = []
            yield submission


def _repeats(layout: TableLayout, rows: Rows, rules: TableRules) -> _Repeats:
    by_student: dict[str, list[Response]] = {}
    for line, row in rows:
        identity = layout.identity(row)
        is_blank = not any(cell_at(row, column.at) for column in layout.answers)
        response = Response(line, layout.stamp(row), identity, is_blank)
        by_student.setdefault(layout.student_of(identity).casefold(), []).append(response)
    stamps = (response.stamp for found in by_student.values() for response in found)
    repeats = _Repeats(response_times.date_orders(stamps))
    for student, found in by_student.items():
        if not student or len(found) == 1:
            continue
        people = by_respondent(found)
        if len(people) > 1:
            doubt = Doubt(
                f"Rows {listing(str(response.line) for response in found)} give the id "
                f"'{layout.student_of(found[0].identity)}' with different names or addresses.",
                "Correct the mistyped row in the table, and grade again.",
            )
            repeats.doubts |= {response.line: (doubt,) for response in found}
        for own in people:
            if len(own) > 1 and rules.responses != "all":
                _choose(own, repeats, rules)
    return repeats


def _choose(responses: Sequence[Response], repeats: _Repeats, rules: TableRules) -> None:
    lines = [response.line for response in responses]
    filled = [response for response in responses if not response.is_blank] or responses
    chosen, is_certain = response_times.choose(
        [(response.line, response.stamp) for response in filled],
        repeats.date_orders,
        max if rules.responses == "latest" else min,
    )
    repeats.chosen_among[chosen] = lines
    repeats.superseded.update(line for line in lines if line != chosen)
    if not is_certain:
        doubt = Doubt(
            f"The timestamps of rows {listing(map(str, lines))} are unclear, so row order decided.",
            "Write them like 2026-10-05 14:03, or delete the rows that should not count.",
        )
        repeats.doubts[chosen] = (*repeats.doubts.get(chosen, ()), doubt)


def _submission(
    layout: TableLayout,
    spare: Sequence[AnswerColumn],
    row: Row,
    line: int,
    where: str,
    rules: TableRules,
) -> Submission:
    identity = layout.identity(row)
    student = layout.student_of(identity)
    submission = Submission(f"{where}:{line}", student, table=where)
    others = dict.fromkeys((*identity.ids, identity.name))
    submission.other_ids = tuple(id for id in others if id and id != student)
    submission.entries = [
        Entry(id, _cell_answer(row, index), line, "", "", units)
        for index, id, units, _ in layout.answers
    ] + [Entry(id, cell_at(row, index), line) for index, id in layout.misspelt]
    has_a_gap = layout.lacks_answers or not all(entry.text for entry in submission.entries)
    submission.unclaimed = tuple(
        Entry(header, text, line, units=units)
        for index, header, units, _ in spare
        if has_a_gap and (text := _cell_answer(row, index))
    )
    submission.doubts = tuple(doubts_about(row, layout, student, rules.has_sender))
    if not (student or rules.has_sender):
        submission.path_name = f"row {line}"
    if "".join(row[layout.width :]).strip():
        submission.fault = "the row has more cells than the header, so its answers may be shifted."
    return submission
