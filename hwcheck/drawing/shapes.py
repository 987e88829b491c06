"""What a figure is made of.

A place or a direction is a complex number, x + yj, with y up; so `way * 1j` is a quarter turn
counter-clockwise. Lengths are pixels, and a figure about 600 wide fills the page.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
SAME_PLACE = 1e-6  # pixels: places that are closer differ only by round-off

Pen = Literal["outline", "heavy", "thin", "faint", "dashed", "load", "none"]
Fill = Literal["none", "white", "ink", "load", "rigid", "ground", "tint0", "tint1", "tint2"]
Style = Literal["plain", "name", "load"]
TINTS: Sequence[Fill] = ("tint0", "tint1", "tint2")


class Line(NamedTuple):
    points: Sequence[complex]
    pen: Pen = "outline"


class Polygon(NamedTuple):
    points: Sequence[complex]
    fill: Fill = "none"
    pen: Pen = "outline"


class Circle(NamedTuple):
    centre: complex
    radius: float
    fill: Fill = "white"
    pen: Pen = "outline"


Shape = Line | Polygon | Circle
Spot = tuple[complex, complex]  # for a label: a place, and the way out from it


class Label(NamedTuple):
    """Text that `layout` finds room for. It may have several lines."""

    text: str
    spots: Sequence[Spot]  # the best first
    style: Style = "plain"
    pointed: bool = False  # it has a leader line even when it is close by


@dataclass
class Drawing:
    shapes: list[Shape] = field(default_factory=list)  # later ones cover earlier ones
    labels: list[Label] = field(default_factory=list)  # earlier ones get the better spots
    notes: list[str] = field(default_factory=list)  # lines under the figure
    description: list[str] = field(default_factory=list)  # sentences of the alt text
    beside: list["Drawing"] = field(default_factory=list)  # further views, such as a section

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def views(self) -> list["Drawing"]:
        """Itself and the drawings beside it, without the empty ones."""
        return [self] * bool(self.shapes) + [view for one in self.beside for view in one.views()]

    def in_words(self) -> str:
        return " ".join([*self.description, *(f"{note}." for note in self.notes)])

    def label(self, text: str, at: complex, *ways: complex, style: Style = "plain") -> None:
        """Put text by a place: one of these ways from it, or else any way."""
        ways = ways or (UP, UP + LEFT, UP + RIGHT, LEFT, RIGHT, DOWN + LEFT, DOWN + RIGHT, DOWN)
        self.labels.append(Label(text, [(at, unit(way)) for way in ways], style))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else RIGHT


def dot(first: complex, second: complex) -> float:
    return (first * second.conjugate()).real
