"""Fills one column in a copy of the instructor's own gradebook export."""

import codecs
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from hwcheck.errors import HwcheckError
from hwcheck.grading.result import Result
from hwcheck.reports.exports.cell_edits import EditableCsv
from hwcheck.submissions import columns
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.roster import Person, Roster, is_moodle, lms_of, people_in
from hwcheck.submissions.rows import MOST_BYTES, TOO_LARGE, Row, TextTable
from hwcheck.text_files import file_type

REPLACED = "An earlier grade was replaced (a row in the overrides file keeps an appealed grade)"
MISSING_BUT_GRADED = "No submission, but the cell is not empty, so left as it was"

_NUMBER = re.compile(r"-?\d[\d.,]*")
_NO = ("no", "nein", "non", "não", "nee", "nej", "nie", "ne", "нет", "否", "いいえ")
_MAXIMUM_IN_HEADER = re.compile(r"(?:MaxPoints:|Total Pts: )(?:up to )?([\d.,]*\d)")


def _number(text: str) -> float | None:
    """As Canvas reads it: the last point or comma is the decimal mark."""
    if not _NUMBER.fullmatch(text):
        return None
    return float(re.sub(r"[.,](?=.*[.,])", "", text).replace(",", "."))


@dataclass
class Filled:
    """The copy, and what the instructor should know before uploading it."""

    data: bytes = b""
    count: int = 0
    remarks: dict[str, list[str]] = field(default_factory=dict)
    needs_attention: bool = False

    def remark(self, what: str, who: str, needs_attention: bool = False) -> None:
        self.remarks.setdefault(what, []).append(who)
        self.needs_attention |= needs_attention


class Gradebook:
    def __init__(
        self, path: Path, column: str | None, id_column: str | None, maximum: float | None
    ) -> None:
        try:
            self._read(path)
            self._understand(column, id_column, maximum)
        except HwcheckError as error:
            raise HwcheckError(f"{path}: {error}") from None

    def _read(self, path: Path) -> None:
        if path.stat().st_size > MOST_BYTES:
            raise HwcheckError(TOO_LARGE)
        data = path.read_bytes()
        if name := file_type(data[:4096]):
            raise HwcheckError(f"this is {name}. Export the gradebook as CSV, or save it as CSV.")
        table = TextTable(io.BytesIO(data))
        self.file = EditableCsv(data, table.separator)
        found = [(line, row) for line, row in table if row]
        if len(found) < 2:
            raise HwcheckError("the gradebook has no students. Export it again, as CSV.")
        self.header_line, *self.lines = (line for line, _ in found)
        self.header, *self.rows = (row for _, row in found)
        for line, row in found[1:]:
            if len(self.file.cells(line)) != len(row):
                raise HwcheckError(f"line {line} cannot be copied safely. Export it as UTF-8.")

    def _understand(self, column: str | None, id_column: str | None, maximum: float | None) -> None:
        header = self.header
        self.is_canvas, self.is_moodle = columns.is_canvas(header), is_moodle(header, self.rows)
        ids = columns.named_column(header, id_column, "--id-column") if id_column else None
        if ids is None and not (self.is_moodle or columns.id_columns(header, self.rows)):
            raise HwcheckError("no column is known to hold ids. Name it with --id-column.")
        self.roster = Roster(
            people_in(header, self.rows, ids), lms_of(header, self.rows) if ids is None else ""
        )
        if not (column or self.is_moodle):
            raise HwcheckError("name the column to fill with --column.")
        self.column = columns.named_column(header, column or "Grade", "--column")
        title, names = header[self.column], [columns.plain(cell) for cell in header]
        about_students = (
            ids,
            *columns.id_columns(header, self.rows),
            *columns.name_columns(header),
        )
        if self.column in about_students:
            raise HwcheckError(f"'{title}' names the students. Give --column a column of grades.")
        if self.is_canvas and re.search("(?:Current|Final) (?:Score|Points|Grade)", title):
            raise HwcheckError(f"Canvas never imports a column called '{title}'. Rename it there.")
        if self.is_moodle and "scale" in names:
            raise HwcheckError("this assignment is graded on a scale. Set it to points in Moodle.")
        # In any language, the grade is followed by its maximum, then by whether it may change.
        self.locked = self.column + 2 if self.is_moodle else None
        if "gradecanbechanged" in names:
            self.locked = names.index("gradecanbechanged")
        written = self._maximum_as_written(names)
        self.maximum = maximum if maximum is not None else _number(written)
        if self.maximum == 0 or (self.maximum is None and (self.is_canvas or self.is_moodle)):
            raise HwcheckError(f"'{title}' has no maximum in this export. Give --max-points.")
        samples = [written, *(cell_at(row, self.column) for row in self.rows)]
        self.decimal = "," if any(re.fullmatch(r"\d+,\d\d?", cell) for cell in samples) else "."

    def _maximum_as_written(self, names: list[str]) -> str:
        if self.is_moodle:  # in any language, it is the column after the grade
            index = names.index("maximumgrade") if "maximumgrade" in names else self.column + 1
            return cell_at(self.rows[0], index)
        if match := _MAXIMUM_IN_HEADER.search(self.header[self.column]):
            return match[1]
        if (beside := names[self.column] + "maxpoints") in names:  # Gradescope
            cells = (cell_at(row, names.index(beside)) for row in self.rows)
            return next(filter(None, cells), "")
        rows = [row for row in self.rows[:3] if cell_at(row, 0).casefold() == "points possible"]
        return cell_at(rows[0], self.column) if rows else ""

    def person_for(self, result: Result) -> Person | None:
        named_by_roster = not result.sender or result.student != result.sender.id
        claims = [result.student] * named_by_roster + [result.sheet_student]
        return next(
            filter(None, (self.roster.identify(result.sender, claim) for claim in claims)), None
        )

    def _people_for(self, result: Result) -> list[Person]:
        if person := self.person_for(result):
            return [person]
        return self.roster.members_of(result.sender) if result.sender else []

    def fill(self, results: Iterable[Result]) -> Filled:
        filled = Filled()
        by_person: dict[Person, list[Result]] = {}
        for result in results:
            people = self._people_for(result)
            for person in people:
                by_person.setdefault(person, []).append(result)
            if not people and result.status != "missing":
                filled.remark("Not found in the gradebook", result.student, needs_attention=True)
        grades = {}
        for person in self.roster.people:
            who = f"{person.id} ({person.name})" if person.name else person.id
            if grade := self._grade(self.rows[person.row], by_person.get(person, []), who, filled):
                grades[self.lines[person.row]] = grade
        if self.maximum is None:
            filled.remark("Not scaled, for want of a maximum", "give --max-points to scale")
        filled.count, filled.data = len(grades), self._copy(grades)
        return filled

    def _copy(self, grades: dict[int, str]) -> bytes:
        """Only what Canvas or Moodle could not import is changed beside the grades."""
        if not (self.is_canvas or self.is_moodle):
            return self.file.edited(self.column, grades)
        data = self.file.edited(self.column, grades, self.header_line)  # with no sep= line
        if self.file.encoding.startswith("utf"):  # UTF-16 or UTF-32
            data = data.decode(self.file.encoding, "replace").lstrip("\ufeff").encode()
        # Canvas does not recognise a LastName header behind a byte-order mark.
        return data.removeprefix(codecs.BOM_UTF8) if self.is_canvas else data

    def _grade(self, row: Row, results: list[Result], who: str, filled: Filled) -> str | None:
        """The new text of a student's cell, or None with a remark that says why."""
        old = cell_at(row, self.column)
        sent = [result for result in results if result.status != "missing"]
        scored = [result for result in sent or results if result.score is not None]
        if any(result.holds for result in results):
            filled.remark("Held, so left as it was", who, True)
        elif not scored:
            filled.remark("No graded sheet, so left as it was", who)
        elif len({result.score for result in scored}) > 1:
            filled.remark("Sheets with different scores, so left as it was", who, True)
        elif scored[0].other_files and not scored[0].has_answers:
            filled.remark("An empty sheet beside other files, so left as it was", who, True)
        elif old not in ("", "-", "Needs Grading") and _number(old) is None:
            filled.remark("Excused or not a number, so left as it was", f"{who}: {old}")
        elif self.locked is not None and cell_at(row, self.locked).casefold() in _NO:
            filled.remark("Locked in Moodle, so left as it was", who)
        else:
            grade, out_of = scored[0].score or 0.0, scored[0].max_score
            if self.maximum is not None:
                grade = min(round(grade / (out_of or 1) * self.maximum, 2), self.maximum)
            if not sent and old not in ("", "-"):
                if _number(old) != grade:
                    filled.remark(MISSING_BUT_GRADED, f"{who}: {old}", True)
                return None
            if _number(old) not in (None, grade):
                filled.remark(REPLACED, f"{who}: was {old}")
            return f"{grade:.2f}".replace(".", self.decimal)
        return None
