"""Works out what the columns of a class table hold."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from hwcheck.errors import nearest, shorten
from hwcheck.submissions import columns
from hwcheck.submissions.columns import cell_at
from hwcheck.submissions.response_times import moment
from hwcheck.submissions.rows import Row

_QUIZ_COLUMN = re.compile(r"^(?:Points|Feedback) - |\[(?:Score|Feedback)\]$", re.IGNORECASE)
_UNITS = re.compile(r"[(\[]([^()\[\]]{1,40})[)\]]|(?:\bin|,) (\S{1,20}?)[?.:]?$")
_TIME_COLUMNS = ("lastmodifiedtime", "completiontime", "timestamp", "submitted", "submittedat")
_NOBODY = ("", "anonymous", "anonym", "n/a", "na", "none", "-", "?")


def _ids_in(header: str, ids: Sequence[str]) -> list[tuple[int, str]]:
    """The answer ids that a header holds as whole words, each with where it starts."""
    header = re.sub(r" ?([._]) ?(?=[^\W\d])", r"\1", " ".join(header.split()))
    folded, found = header.casefold(), []
    for id in ids if header else ():
        word = re.escape(id.casefold()).replace("_", "[_ ]?").replace(r"\.", r"[._ -]")
        if match := re.search(rf"(?<!\w){word}(?!\w)", folded):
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


class Layout:
    def __init__(self, header: Row, ids: Sequence[str]) -> None:
        self.header = header
        self.width = len(header)
        cells = [unicodedata.normalize("NFKC", cell[:2000]).strip() for cell in header[:2000]]
        cells = ["" if _QUIZ_COLUMN.search(cell) else cell for cell in cells]
        self.answers = [
            (index, id, tuple(a or b for a, b in _UNITS.findall(cells[index])))
            for index, id in _answer_columns(cells, ids).items()
        ]
        like_ids = [(i, re.search(r"\b\w+\.[^\W\d]\w*", cell)) for i, cell in enumerate(cells)]
        self.misspelt = [
            (index, match[0])
            for index, match in like_ids
            if match and not _ids_in(cells[index], ids) and nearest(match[0], ids)
        ]
        self.ids = columns.id_columns(header)
        self.names = columns.name_columns(header)
        plain = [columns.plain(cell) for cell in header]
        self.time = next((plain.index(name) for name in _TIME_COLUMNS if name in plain), None)

    def learn_from(self, rows: Sequence[Row]) -> None:
        """What the first rows show, in whatever language the headers are."""
        for index in self.ids if len(self.ids) + len(self.names) > 1 else ():
            counts = [cell_at(row, index) for row in rows] == [str(n + 1) for n in range(len(rows))]
            if counts and columns.plain(self.header[index]) == "id":  # Forms numbers its rows
                self.ids = [other for other in self.ids if other != index]
        stamps = [cell_at(rows[0], index) for index in range(3)] if rows else []
        dated = [
            i for i, t in enumerate(stamps) if ":" in t and (moment(t, True) or moment(t, False))
        ]
        self.time = max(dated, default=None) if self.time is None else self.time

    def take_units(self, row: Row) -> bool:
        """Use the row under the header for units, if that is what it holds."""
        cells = [cell_at(row, index).strip("()[]") for index, _, _ in self.answers]
        if self.student(row).casefold() not in ("", "unit", "units") or not any(cells):
            return False
        if any(re.match(r"[^\w/]*\d(?!/[^\W\d])", cell) for cell in cells):
            return False
        self.answers = [
            (index, id, (*units, cell))
            for (index, id, units), cell in zip(self.answers, cells, strict=True)
        ]
        return True

    def known_ids(self, row: Row) -> list[str]:
        return [c for index in self.ids if (c := cell_at(row, index)).casefold() not in _NOBODY]

    def student(self, row: Row) -> str:
        name = " ".join(cell_at(row, index) for index in self.names).strip()
        known = self.known_ids(row) or [name] * (name.casefold() not in _NOBODY)
        return shorten(known[0], 200) if known else ""

    def respondent(self, row: Row) -> str:
        """Rows with one student id but two addresses are two people, one of whom mistyped."""
        return "\n".join([self.student(row), *self.known_ids(row)[1:]]).casefold()[:400].strip()
