"""Reads the sheets of an xlsx workbook as rows of text."""

import warnings
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import IO, Any

from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.reader.excel import ExcelReader

from hwcheck.errors import HwcheckError
from hwcheck.submissions.cell_text import formula_text, value_text
from hwcheck.submissions.workbook_limits import BYTES_FOR_A_TAG, MeteredArchive, TooLarge

MOST_ROWS = 1_048_576
CELLS_FOR_A_TAG = 4  # the gaps between cells take no tags, but they take time


class Workbook:
    def __init__(self, stream: IO[bytes], most_tags: int, values: bool = True) -> None:
        warnings.filterwarnings("ignore", module="openpyxl")
        self.stream, self.most_tags = stream, most_tags
        self.cells_left = CELLS_FOR_A_TAG * most_tags
        self.archive = MeteredArchive(stream, most_tags)
        try:
            reader = ExcelReader(stream, read_only=True, data_only=values, keep_links=False)
            reader.archive = self.archive
            reader.read()
        except Exception:  # openpyxl passes on whatever its XML parser raises
            raise self._fault() from None
        self.sheets: list[Any] = reader.wb.worksheets

    def _fault(self) -> HwcheckError:
        if self.archive.is_spent:
            return TooLarge()
        return HwcheckError("this is not an xlsx workbook, or it is damaged.")

    @cached_property
    def _with_formulas(self) -> "Workbook":
        """openpyxl gives either values or formulas, so these take a second reading."""
        return Workbook(self.stream, self.most_tags, values=False)

    def _cells(self, index: int) -> Iterator[tuple[int, Any]]:
        self.sheets[index].reset_dimensions()  # Forms writes a size that leaves rows out
        return enumerate(islice(self.sheets[index].iter_rows(), MOST_ROWS), 1)

    def rows(self, index: int) -> Iterator[tuple[int, list[str]]]:
        formulas = None
        try:
            for number, cells in self._cells(index):
                row = [
                    "" if cell.value is None else value_text(cell.value, cell.number_format or "")
                    for cell in cells
                ]
                if self.archive.has_formulas and (gaps := _without_value(cells)):
                    formulas = formulas or self._with_formulas._cells(index)
                    written = next(own for n, own in formulas if n == number)
                    for gap in gaps:
                        if (cell := written[gap]).data_type == "f":
                            formula = getattr(cell.value, "text", cell.value)
                            row[gap] = formula_text(str(formula), cell.number_format or "")
                self.cells_left -= 1 + len(row) + sum(map(len, row)) // BYTES_FOR_A_TAG
                self.archive.refuse_if(self.cells_left < 0)
                yield number, row
        except HwcheckError:
            raise
        except Exception:
            raise self._fault() from None


def _without_value(cells: Any) -> list[int]:
    """The type 'str' marks a formula whose stored value is the empty text."""
    return [
        index
        for index, cell in enumerate(cells)
        if cell.value is None and cell is not EMPTY_CELL and cell.data_type != "str"
    ]
