"""Reads the rows of a CSV, TSV or xlsx file as text, however it was saved."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO, Any

from hwcheck.errors import HwcheckError
from hwcheck.submissions.sources import READ_ERRORS, open_archive, unpacked_size
from hwcheck.text_files import file_type, text_lines

MOST_BYTES = 200 * 1024**2
MOST_ROWS = 1_048_576
TOO_LARGE = "the table is larger than the limit of 200 MB."

Row = list[str]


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


def _cell_text(cell: Any) -> str:
    value, style = cell.value, cell.number_format or ""
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if re.fullmatch("00+", style) and value == int(value):  # an id with leading zeros
        return str(int(value)).zfill(len(style))
    if "%" in style:
        return f"{value * 100:.15g}%"
    unit = re.fullmatch(r'(?:General|[0#.,]+)(?:\\? )?"([^"]+)"', style)  # shown as 0.5 mm
    return f"{value:.15g} {unit[1].strip()}" if unit else f"{value:.15g}"


def workbook_sheets(stream: IO[bytes]) -> Iterator[tuple[str, Iterator[tuple[int, Row]]]]:
    import openpyxl

    with open_archive(stream) as archive:
        if unpacked_size(archive) > MOST_BYTES:
            raise HwcheckError(TOO_LARGE)
    warnings.filterwarnings("ignore", module="openpyxl")
    damaged = HwcheckError("this is not an xlsx workbook, or it is damaged.")

    def rows(sheet: Any) -> Iterator[tuple[int, Row]]:
        try:
            sheet.reset_dimensions()  # Forms writes a size that leaves rows out
            for number, row in enumerate(islice(sheet.iter_rows(), MOST_ROWS), 1):
                yield number, [_cell_text(cell) for cell in row]
        except Exception:  # openpyxl passes on whatever its XML parser raises
            raise damaged from None

    try:
        workbook = openpyxl.load_workbook(stream, read_only=True, data_only=True)
    except Exception:
        raise damaged from None
    for sheet in workbook.worksheets:
        yield sheet.title, rows(sheet)


def tables_in(stream: IO[bytes]) -> Iterator[tuple[str, Iterator[tuple[int, Row]]]]:
    """Each table of a file, with its name: one for CSV, one for each sheet of a workbook."""
    try:
        if stream.seek(0, io.SEEK_END) > MOST_BYTES:
            raise HwcheckError(TOO_LARGE)
        if is_workbook(stream):
            yield from workbook_sheets(stream)
        else:
            yield "", iter(TextTable(stream))
    except READ_ERRORS as error:
        raise HwcheckError(f"the file cannot be read: {error}.") from None
