"""The room that text and shapes take up, and whether they collide."""

import cmath
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from hwcheck.drawing.shapes import Circle, Drawing, Line, Shape, Style

FONT_SIZES: dict[Style, float] = {"plain": 12, "name": 14, "load": 13}
LINE_SPACING = 1.2


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*[(point.real, point.imag) for point in points] or [(0, 0)], strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 2

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def nearest(self, point: complex) -> complex:
        x = min(max(point.real, self.left), self.right)
        return complex(x, min(max(point.imag, self.bottom), self.top))

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def is_crossed(self, start: complex, end: complex) -> bool:
        first, last, step = 0.0, 1.0, end - start
        for origin, run, low, high in (
            (start.real, step.real, self.left, self.right),
            (start.imag, step.imag, self.bottom, self.top),
        ):
            if run:
                enters, leaves = sorted([(low - origin) / run, (high - origin) / run])
                first, last = max(first, enters), min(last, leaves)
            elif not low < origin < high:
                return False
        return first < last


def _width(character: str) -> float:
    """In ems of Arial, erring on the wide side: the reader's browser chooses the real font."""
    if character in " .,:;'/()ijltfI·":
        return 0.31
    if character in "mwMW%" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return 0.76 if character.isupper() else 0.58


def text_size(text: str, style: Style) -> complex:
    lines = text.split("\n")
    width = max(sum(map(_width, line)) for line in lines)
    return complex(width, LINE_SPACING * len(lines)) * FONT_SIZES[style]


def outline(shape: Shape) -> Sequence[complex]:
    if isinstance(shape, Circle):
        return [shape.centre + cmath.rect(shape.radius, n * cmath.pi / 12) for n in range(25)]
    return shape.points if isinstance(shape, Line) else [*shape.points, shape.points[0]]


def places_in(drawing: Drawing) -> list[complex]:
    spots = [place for label in drawing.labels for place, _ in label.spots]
    return [point for shape in drawing.shapes for point in outline(shape)] + spots


class Obstacle:
    """A shape that labels keep clear of."""

    def __init__(self, shape: Shape) -> None:
        self.edges = list(pairwise(outline(shape)))
        self.box = Box.around(outline(shape))
        self.is_solid = not isinstance(shape, Line) and shape.fill != "none"

    def meets(self, box: Box) -> bool:
        if not box.meets(self.box):
            return False
        is_crossed = any(box.is_crossed(*edge) for edge in self.edges)
        return is_crossed or (self.is_solid and self.holds(box.centre))

    def holds(self, point: complex) -> bool:
        crossings = sum(
            a.real + (point.imag - a.imag) * (b - a).real / (b - a).imag > point.real
            for a, b in self.edges
            if (a.imag > point.imag) != (b.imag > point.imag)
        )
        return crossings % 2 == 1
