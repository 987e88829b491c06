"""Works out what the columns of a class table hold, by their headers, their shape and cells."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from hwcheck.errors import nearest, shorten
from hwcheck.submissions import columns
from hwcheck.submissions.columns import NOBODY, cell_at, id_at
from hwcheck.submissions.header_units import ranked_units
from hwcheck.submissions.respondents import Identity
from hwcheck.submissions.response_times import moments
from hwcheck.submissions.rows import Row

MOST_COLUMNS = 2000

# Given an answer's id and some text: the unit that it is, if that answer can be in it.
UnitReader = Callable[[str, str], Hashable | None]

_QUIZ_COLUMN = re.compile(r"^(?:Points|Feedback) - |\[(?:Score|Feedback)\]$", re.IGNORECASE)
_ABOUT_ANOTHER = (re.compile(r"(.+) \[[^\[\]]+\]"), re.compile(r"[^\d]{1,30}? [-–] (.+)"))
_CHECKPOINT = re.compile(r"[\w-]{1,100}\.step\.\w+", re.IGNORECASE)
_SCORE = re.compile(r"(?:--|[\d.,]+) / [\d.,]+")
_TIME_COLUMNS = ("lastmodifiedtime", "completiontime", "timestamp", "submitted", "submittedat")
_BOOKKEEPING = re.compile(
    r"\d*|id|section\w*|attempt|n(?:in)?correct|(?:total)?(?:score|points)|quizfeedback|grade\d*"
    r"|starttime|timetaken|duration|state|status"
)


class AnswerColumn(NamedTuple):
    at: int
    id: str
    units: tuple[str, ...]  # for a bare number: the first that fits the answer is taken
    rivals: tuple[str, ...] = ()  # units that the header offers with equal right


def _tidy(header: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", header[:2000]).split())


def _id_pattern(id: str) -> str:
    word = re.escape(id.casefold()).replace("_", "[_ ]?").replace(r"\.", r"[._ -]")
    return rf"(?<!\w){word}(?!\w)"


def _ids_in(header: str, ids: Sequence[str]) -> list[tuple[int, str]]:
    """The answer ids that a header holds as whole words, each with where it starts."""
    header = re.sub(r" ?([._]) ?(?=[^\W\d])", r"\1", header)
    folded, found = header.casefold(), []
    for id in ids if header else ():
        if match := re.search(_id_pattern(id), folded):
            found.append((match.start(), -len(id), id not in header, id))
    return sorted({start: id for start, _, _, id in sorted(found, reverse=True)}.items())


def _answer_columns(cells: Sequence[str], ids: Sequence[str]) -> dict[int, str]:
    """'Using p2.F_AH, find p2.F_BG' is the column of whichever has no other."""
    found = {i: held for i, cell in enumerate(cells) if (held := _ids_in(cell, ids))}
    chosen = {i: held[0][1] for i, held in found.items() if len(held) == 1 or not held[0][0]}
    for index in sorted(found.keys() - chosen.keys()):
        free = [id for _, id in found[index] if id not in chosen.values()]
        chosen[index] = (free or [found[index][0][1]])[-1]
    # Beside a column that starts with an id, 'Confidence in p1.delta_C' is not that answer.
    leading = Counter(id for index, id in chosen.items() if not found[index][0][0])
    return {i: id for i, id in sorted(chosen.items()) if not (leading[id] and found[i][0][0])}


def _without_quiz_columns(cells: Sequence[str]) -> list[str]:
    """In any language, a quiz heads scores 'TITLE [Score]' or 'Points - TITLE', beside TITLE."""
    titles = set(cells)

    def is_quiz(cell: str) -> bool:
        matches = (pattern.fullmatch(cell) for pattern in _ABOUT_ANOTHER)
        return bool(_QUIZ_COLUMN.search(cell)) or any(m and m[1] in titles for m in matches)

    return ["" if is_quiz(cell) else cell for cell in cells]


def _units(header: str, id: str = "") -> list[list[str]]:
    match = re.search(_id_pattern(id), header, re.IGNORECASE) if id else None
    return ranked_units(header, *(match.span() if match else (0, 0)))


def _answer_column(index: int, id: str, header: str, read_unit: UnitReader | None) -> AnswerColumn:
    groups = _units(header, id)
    units = tuple(chain(*groups))
    if read_unit and len(units) > 1:
        for group in groups:
            if fitting := {unit: text for text in group if (unit := read_unit(id, text))}:
                return AnswerColumn(index, id, units, tuple(fitting.values()) * (len(fitting) > 1))
    return AnswerColumn(index, id, units)


def _is_time(cell: str) -> bool:
    return ":" in cell and bool(moments(cell))


class TableLayout:
    def __init__(
        self,
        header: Row,
        sample: Sequence[Row],
        ids: Sequence[str],
        named: Mapping[int, str],
        read_unit: UnitReader | None = None,
    ) -> None:
        """`sample` is the first rows below the header. `named` is the instructor's word."""
        self.header, self.sample = header, sample
        self.width = len(header)
        self.is_chosen = False  # the instructor named the student's column
        self.titles = cells = _without_quiz_columns([_tidy(c) for c in header[:MOST_COLUMNS]])
        guessed = {
            i: id for i, id in _answer_columns(cells, ids).items() if id not in named.values()
        }
        steps = {i: found[0] for i, cell in enumerate(cells) if (found := _CHECKPOINT.search(cell))}
        guessed = {i: id for i, id in guessed.items() if i not in steps or steps[i].startswith(id)}
        self.answers = [
            _answer_column(index, id, _tidy(header[index]), read_unit if id in ids else None)
            for index, id in sorted({**steps, **guessed, **named}.items())
        ]
        self.lacks_answers = not {column.id for column in self.answers}.issuperset(ids)
        like_ids = [(i, re.search(r"\b\w+\.[^\W\d]\w*", cell)) for i, cell in enumerate(cells)]
        self.misspelt = [
            (index, match[0])
            for index, match in like_ids
            if match
            and index not in named
            and index not in steps
            and not _ids_in(cells[index], ids)
            and nearest(match[0], ids)
        ]
        cells = ["" if index in named else cell for index, cell in enumerate(cells)]
        self.ids = columns.id_columns(cells, sample)
        self.names = columns.name_columns(cells)
        if len(self.ids) + len(self.names) > 1:
            self.ids = [index for index in self.ids if not self._counts_rows(index)]
        self.about_student = {*self.ids, *self.names}
        self.times = self._time_columns()

    def name_students_by(self, index: int) -> None:
        """The instructor's choice goes first. Names and addresses still tell two people apart."""
        self.about_student.add(index)
        addresses = [i for i in self.ids if i != index and "@" in "".join(self._cells(i))]
        self.ids = [index, *addresses]
        self.is_chosen = True

    def _cells(self, index: int) -> list[str]:
        return [cell for row in self.sample if (cell := cell_at(row, index))]

    def _counts_rows(self, index: int) -> bool:
        """Forms numbers its rows, and a deleted response leaves a gap."""
        cells = [id_at(row, index) for row in self.sample[:4]]
        if columns.plain(self.header[index]) != "id":
            return False
        if cells == [str(n + 1) for n in range(len(cells))]:
            return True
        is_count = all(re.fullmatch(r"[1-9]\d{0,2}", cell) for cell in cells)
        return is_count and all(moments(cell_at(self.sample[0], index + n)) for n in (1, 2))

    def _time_columns(self) -> list[int]:
        plain = [columns.plain(cell) for cell in self.titles]
        if known := [plain.index(name) for name in _TIME_COLUMNS if name in plain]:
            return known
        answers = {column.at for column in self.answers}
        dated = [
            index
            for index in range(len(plain))
            if index not in answers and any(map(_is_time, self._cells(index)[:3]))
        ]
        # A start comes just before its end.
        return [index for index in dated if index + 1 not in dated][:1]

    def spare_columns(self) -> list[AnswerColumn]:
        """Those of no known use, each with its header for an id."""
        used = {*self.about_student, *self.times, *(column.at for column in self.answers)}
        return [
            AnswerColumn(index, self.header[index].strip(), tuple(chain(*_units(title))))
            for index, title in enumerate(self.titles)
            if index not in used
            and not _BOOKKEEPING.fullmatch(columns.plain(title))
            and not self._holds_times_or_scores(index)
        ]

    def _holds_times_or_scores(self, index: int) -> bool:
        cells = self._cells(index)
        return bool(cells) and all(_SCORE.fullmatch(cell) or _is_time(cell) for cell in cells)

    def take_units(self, row: Row) -> bool:
        """Use the row under the header for units, if that is what it holds."""
        cells = [cell_at(row, column.at).strip("()[]") for column in self.answers]
        if self.student(row).casefold() not in ("", "unit", "units") or not any(cells):
            return False
        if any(re.match(r"[^\w/]*\d(?!/[^\W\d])", cell) for cell in cells):
            return False
        self.answers = [
            column._replace(units=(*column.units, cell))
            for column, cell in zip(self.answers, cells, strict=True)
        ]
        return True

    def identity(self, row: Row) -> Identity:
        cells = [id_at(row, index) for index in self.ids]
        cells.append(" ".join([cell_at(row, index) for index in self.names]).strip())
        *ids, name = ["" if cell.casefold() in NOBODY else shorten(cell, 200) for cell in cells]
        return Identity(tuple(ids), name)

    def student_of(self, identity: Identity) -> str:
        if self.is_chosen:
            return identity.ids[0]
        return next(filter(None, identity.ids), identity.name)

    def student(self, row: Row) -> str:
        return self.student_of(self.identity(row))

    def stamp(self, row: Row) -> str:
        """Forms leaves the time of the last change blank for a response that had none."""
        for index in self.times:
            if cell := cell_at(row, index):
                return cell[:80]
        return ""
