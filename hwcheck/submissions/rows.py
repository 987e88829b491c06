"""Reads the rows of a CSV, TSV or xlsx file as text, however it was saved."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO

from hwcheck.errors import HwcheckError
from hwcheck.submissions.sources import READ_ERRORS, open_archive, unpacked_size
from hwcheck.submissions.workbook_limits import MOST_TAGS, MOST_TAGS_IN_OWN_TABLE
from hwcheck.text_files import file_type, text_lines

MOST_BYTES = 200 * 1024**2
TOO_LARGE = "the table is larger than the limit of 200 MB."

Row = list[str]
Table = tuple[str, Iterator[tuple[int, Row]]]  # its name, and its rows with their line numbers


def is_workbook(stream: IO[bytes]) -> bool:
    stream.seek(0)
    return stream.read(4) == b"PK\x03\x04"


def separator_of(lines: list[str]) -> str:
    """The separator that splits the most rows into one same number of cells.

    csv.Sniffer is misled by title rows and by decimal commas.
    """

    def fit(separator: str) -> tuple[int, int]:
        try:
            rows = [row for row in csv.reader(lines, delimiter=separator) if len(row) > 1]
        except csv.Error:
            return 0, 0
        widths = Counter(map(len, rows))
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return max("\t;,|", key=lambda separator: (fit(separator), separator == ","))


class TextTable:
    """The rows of a text table, with their line numbers."""

    def __init__(self, stream: IO[bytes]) -> None:
        stream.seek(0)
        if name := file_type(stream.read(4096)):
            raise HwcheckError(f"this is {name}, not a table. Save it as CSV or xlsx.")
        lines = text_lines(stream)
        start = list(islice(lines, 50))
        if start and (declared := re.fullmatch(r'"?sep=(.)"?\s*', start[0], re.IGNORECASE)):
            self.separator, start[0] = declared[1], "\n"
        else:
            self.separator = separator_of(start)
        self.lines = chain(start, lines)

    def __iter__(self) -> Iterator[tuple[int, Row]]:
        reader = csv.reader(self.lines, delimiter=self.separator, skipinitialspace=False)
        line = 1
        try:
            for row in reader:
                yield line, row
                line = reader.line_num + 1
        except csv.Error:
            raise HwcheckError(
                f"line {line}: a cell is too long, or a quote is not closed."
            ) from None


def _workbook_sheets(stream: IO[bytes], hidden: list[str], is_own: bool) -> Iterator[Table]:
    from hwcheck.submissions.workbook import Workbook

    with open_archive(stream) as archive:
        if unpacked_size(archive) > MOST_BYTES:
            raise HwcheckError(TOO_LARGE)
    workbook = Workbook(stream, MOST_TAGS_IN_OWN_TABLE if is_own else MOST_TAGS)
    for index, sheet in enumerate(workbook.sheets):
        if sheet.sheet_state == "visible":
            yield sheet.title, workbook.rows(index)
        elif sheet.sheet_state == "hidden":  # a "veryHidden" one is some program's own
            hidden.append(sheet.title)


def tables_in(
    stream: IO[bytes], hidden: list[str] | None = None, is_own: bool = True
) -> Iterator[Table]:
    """Each table of a file, with its name: one for CSV, one for each sheet of a workbook.

    The names of hidden sheets, which are skipped, are added to `hidden`. A workbook that is not
    the instructor's own has a tighter limit.
    """
    try:
        if stream.seek(0, io.SEEK_END) > MOST_BYTES:
            raise HwcheckError(TOO_LARGE)
        if is_workbook(stream):
            yield from _workbook_sheets(stream, [] if hidden is None else hidden, is_own)
        else:
            yield "", iter(TextTable(stream))
    except READ_ERRORS as error:
        raise HwcheckError(f"the file cannot be read: {error}.") from None
