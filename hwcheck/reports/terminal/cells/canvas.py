"""A grid of characters with no edges. A cell is (column, row), and rows count upward."""

import math
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from rich.cells import cell_len
from rich.text import Text

Place = tuple[int, int]
WAYS: dict[str, Place] = {"RIGHT": (1, 0), "UP": (0, 1), "LEFT": (-1, 0), "DOWN": (0, -1)}
LIGHT, HEAVY = 1, 2
SHADE = "░"
_BRAILLE = 0x2800
_BITS = ((0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08))  # by column, from the bottom up


def _arms_of(character: str) -> frozenset[tuple[Place, int]]:
    """From its name, such as BOX DRAWINGS DOWN LIGHT AND HORIZONTAL HEAVY."""
    name = unicodedata.name(character).replace("HORIZONTAL", "LEFT RIGHT")
    arms, weight = set(), LIGHT
    for words in map(str.split, name.replace("VERTICAL", "UP DOWN").split(" AND ")):
        weight = HEAVY if "HEAVY" in words else LIGHT if "LIGHT" in words else weight
        arms |= {(WAYS[word], weight) for word in words if word in WAYS}
    return frozenset(arms)


_BOXES = {
    _arms_of(chr(code)): chr(code)
    for code in [*range(0x2500, 0x2504), *range(0x250C, 0x254C), *range(0x2574, 0x2580)]
}


@dataclass
class Cell:
    """It shows the first of these that it has."""

    mark: str = ""  # a symbol
    arms: dict[Place, int] = field(default_factory=dict)  # the weight of the line each way
    dots: set[Place] = field(default_factory=set)
    behind: str = ""  # shading, or a faint line
    style: str = ""
    is_solid: bool = False

    @property
    def is_inked(self) -> bool:
        return bool(self.mark or self.arms or self.dots)

    @property
    def character(self) -> str:
        is_a_loose_end = self.dots and list(self.arms.values()) == [LIGHT]
        if self.mark or (self.arms and not is_a_loose_end):
            return self.mark or _BOXES[frozenset(self.arms.items())]
        if self.dots:
            return chr(_BRAILLE + sum(_BITS[across][up] for across, up in self.dots))
        return self.behind or " "


def nearest(point: complex) -> Place:
    return math.floor(point.real + 0.5), math.floor(point.imag + 0.5)


def step(place: Place, way: Place, count: int = 1) -> Place:
    return place[0] + way[0] * count, place[1] + way[1] * count


def run(start: Place, end: Place) -> list[Place]:
    """The cells from one to another, in a line."""
    first, last = complex(*start), complex(*end)
    count = max(abs(end[0] - start[0]), abs(end[1] - start[1]))
    return [nearest(first + (last - first) * n / (count or 1)) for n in range(count + 1)]


def dots_along(start: complex, end: complex) -> Iterator[tuple[Place, Place]]:
    """Each cell, and the Braille dot in it. A cell has two across and four up."""
    first, last = (nearest(complex(p.real * 2 + 0.5, p.imag * 4 + 1.5)) for p in (start, end))
    for across, up in run(first, last):
        yield (across // 2, up // 4), (across % 2, up % 4)


class Canvas:
    def __init__(self) -> None:
        self.cells: dict[Place, Cell] = {}
        self.texts: dict[Place, tuple[str, str]] = {}  # with its style, by where it starts
        self.written: set[Place] = set()
        self.kept_rows: set[int] = set()  # they part things, though they may be empty

    def __getitem__(self, place: Place) -> Cell:
        if place not in self.cells:
            self.cells[place] = Cell()
        return self.cells[place]

    def is_inked(self, place: Place) -> bool:
        return place in self.cells and self.cells[place].is_inked

    def is_free(self, place: Place) -> bool:
        cell = self.cells.get(place)
        return place not in self.written and not (cell and (cell.is_inked or cell.is_solid))

    def mark(self, place: Place, character: str, style: str) -> None:
        self[place].mark, self[place].style = character, style

    def line(self, start: Place, end: Place, weight: int, style: str) -> None:
        """Along a row or a column. What it only ends on keeps its colour."""
        places = run(start, end)
        for place in places:
            cell = self[place]
            if not cell.mark and not (cell.is_inked and place in (start, end)):
                cell.style = style
        for one, other in pairwise(places):
            way = other[0] - one[0], other[1] - one[1]
            self[one].arms[way] = self[other].arms[-way[0], -way[1]] = weight

    def dot(self, place: Place, dot: Place, style: str, in_front: bool = False) -> None:
        """A cell holds dots or lines, not both. Lines stay, unless the dot is in front."""
        cell = self[place]
        cell.dots.add(dot)
        if in_front:
            cell.arms = {}
        if not (cell.mark or cell.arms):
            cell.style = style

    def cover(self, place: Place, holds: Callable[[complex], bool], style: str | None) -> None:
        """Hide what a shape holds of a cell. With a style it is solid, and else it is a hole."""
        centre = complex(*place)
        if cell := self.cells.get(place):
            cell.arms = {w: n for w, n in cell.arms.items() if not holds(centre + complex(*w) / 3)}
            cell.dots = {
                (x, y)
                for x, y in cell.dots
                if not holds(centre + complex(x / 2 - 0.25, y / 4 - 0.375))
            }
        if holds(centre):
            cell = self[place]
            cell.mark, cell.behind, cell.is_solid = "", SHADE if style else "", True
            if not cell.is_inked:
                cell.style = style or ""

    def write(self, place: Place, text: str, style: str) -> None:
        self.texts[place] = text, style
        self.written |= {step(place, (1, 0), n) for n in range(cell_len(text))}

    def lines(self) -> list[Text]:
        """From the top, without the rows that hold only extension lines."""
        shown = {place for place, cell in self.cells.items() if cell.character != " "}
        shown |= self.written
        if not shown:
            return []
        left, right = min(x for x, _ in shown), max(x for x, _ in shown)
        needed = {y for x, y in shown if not self.is_free((x, y))} | self.kept_rows
        spare = {y for _, y in shown} - needed
        rows = range(max(y for _, y in shown), min(y for _, y in shown) - 1, -1)
        return [self._line(row, left, right) for row in rows if row not in spare]

    def _line(self, row: int, left: int, right: int) -> Text:
        pieces = (self._shown((column, row)) for column in range(left, right + 1))
        line = Text()
        for style, alike in groupby(pieces, key=lambda piece: piece[1]):
            line.append("".join(text for text, _ in alike), style)
        line.rstrip()
        return line

    def _shown(self, place: Place) -> tuple[str, str]:
        """Its text and style. A faint line stops short of a label."""
        if place in self.written:
            return self.texts.get(place, ("", ""))
        if place not in self.cells:
            return " ", ""
        is_by_text = any(step(place, (way, 0)) in self.written for way in (1, -1))
        character = " " if is_by_text and self.is_free(place) else self[place].character
        return character, self[place].style * (character != " ")
