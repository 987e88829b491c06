"""The pieces that a section is built from. A hole is a piece with a negative sign."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from hwcheck.errors import listing
from hwcheck.mechanics.tolerances import COINCIDENT, NEGLIGIBLE

# A point this share of the section's size from an edge is on it.
_TOUCHING = 1e-7
# A sharp corner, or a cusp beside a round hole, is too thin to be seen closer than this.
_SHARP = 1e-4

Point = tuple[float, float]


@dataclass(frozen=True)
class Piece:
    name: str
    x: float  # of its centroid
    y: float
    sign: float  # in a transformed section, it is times the modular ratio
    width: float
    height: float

    @property
    def area(self) -> float:
        raise NotImplementedError

    def own_moments(self) -> tuple[float, float]:
        """I about its own horizontal and vertical axes."""
        raise NotImplementedError

    def own_product(self) -> float:
        """I_xy about its own axes."""
        return 0.0

    def levels(self) -> list[float]:
        """The heights of its top, its bottom and its corners."""
        return [self.y - self.height / 2, self.y + self.height / 2]

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        """(left, right) of each stretch of it at a height. At a step, `nudge` picks the side."""
        raise NotImplementedError

    def chord(self, y: float, nudge: float = 0.0) -> float:
        """Its width at a height."""
        return sum(right - left for left, right in self.spans(y, nudge))

    def above(self, y: float) -> tuple[float, float]:
        """The area above a height, and that area's first moment about the piece's own centre."""
        raise NotImplementedError

    def extremes(self, along_x: float, along_y: float) -> list[tuple[float, float]]:
        """Points of its edge, among which are the two that lie furthest along a direction."""
        raise NotImplementedError


class Rectangle(Piece):
    @property
    def area(self) -> float:
        return self.sign * self.width * self.height

    def own_moments(self) -> tuple[float, float]:
        return self.area * self.height**2 / 12, self.area * self.width**2 / 12

    def chord(self, y: float, nudge: float = 0.0) -> float:
        return self.width if abs(y + nudge - self.y) < self.height / 2 else 0.0

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        half = self.chord(y, nudge) / 2
        return [(self.x - half, self.x + half)] if half else []

    def above(self, y: float) -> tuple[float, float]:
        half = self.height / 2
        cut = min(half, max(-half, y - self.y))
        area = self.sign * self.width * (half - cut)
        return area, area * (half + cut) / 2

    def extremes(self, along_x: float, along_y: float) -> list[tuple[float, float]]:
        halves = (-0.5, 0.5)
        return [(self.x + i * self.width, self.y + j * self.height) for i in halves for j in halves]


class Disc(Piece):
    @property
    def area(self) -> float:
        return self.sign * math.pi * self.width**2 / 4

    def own_moments(self) -> tuple[float, float]:
        return (self.area * self.width**2 / 16,) * 2

    def chord(self, y: float, nudge: float = 0.0) -> float:
        return math.sqrt(max(0.0, self.width**2 - 4 * (y - self.y) ** 2))

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        half = self.chord(y) / 2
        return [(self.x - half, self.x + half)] if half else []

    def above(self, y: float) -> tuple[float, float]:
        radius = self.width / 2
        cut = min(radius, max(-radius, y - self.y))
        half_chord = math.sqrt(radius**2 - cut**2)
        area = radius**2 * math.acos(cut / radius) - cut * half_chord
        return self.sign * area, self.sign * 2 / 3 * half_chord**3

    def extremes(self, along_x: float, along_y: float) -> list[tuple[float, float]]:
        reach = self.width / 2 / (math.hypot(along_x, along_y) or math.inf)
        return [(self.x + k * along_x, self.y + k * along_y) for k in (-reach, reach)]


def size_of(pieces: Sequence[Piece]) -> float:
    return max(max(piece.width, piece.height) for piece in pieces)


def bounds(pieces: Sequence[Piece]) -> tuple[Point, Point]:
    """The bottom left and the top right of a box around them."""
    xs = [x for piece in pieces for x, _ in piece.extremes(1, 0)]
    ys = edges(pieces)
    return (min(xs), ys[0]), (max(xs), ys[-1])


def edges(pieces: Sequence[Piece]) -> list[float]:
    """The heights at which the width may step."""
    return sorted({y for piece in pieces for y in piece.levels()})


def covering(pieces: Sequence[Piece], x: float, y: float) -> list[Piece]:
    return [piece for piece in pieces if any(left < x < right for left, right in piece.spans(y))]


def are_plain(pieces: Sequence[Piece]) -> bool:
    return all(isinstance(piece, Rectangle | Disc) for piece in pieces)


def stretches(pieces: Sequence[Piece], y: float) -> Iterator[tuple[float, float, list[Piece]]]:
    """A height from left to right: where each stretch starts and ends, and what covers it."""
    spans = [(piece, *span) for piece in pieces for span in piece.spans(y)]
    least = COINCIDENT * size_of(pieces)
    for left, right in pairwise(sorted({x for _, *ends in spans for x in ends})):
        if right - left > least:
            yield left, right, [p for p, start, end in spans if start < (left + right) / 2 < end]


def touches_material(pieces: Sequence[Piece], x: float, y: float, reach: float = _TOUCHING) -> bool:
    step = reach * size_of(pieces)
    around = [(x + i * step, y + j * step) for i in (-1, 1) for j in (-1, 1)]
    if any(sum(piece.sign for piece in covering(pieces, *place)) > 0 for place in around):
        return True
    size = size_of(pieces)
    near = max(step, 2 * _SHARP * size)
    return not are_plain(pieces) and any(
        left - near < x < right + near and sum(piece.sign for piece in here) > 0
        for rise in (NEGLIGIBLE, -NEGLIGIBLE, _SHARP, -_SHARP)
        for left, right, here in stretches(pieces, y + rise * size)
    )


def overlap_at(pieces: Sequence[Piece]) -> str | None:
    """What is wrong, if material is counted twice anywhere or a hole is cut where there is none."""
    least = NEGLIGIBLE * size_of(pieces)
    rows = 1 if all(isinstance(piece, Rectangle) for piece in pieces) else 16
    shares = [(row + 0.5) / rows for row in range(rows)]
    shares += [] if are_plain(pieces) else [_SHARP, 1 - _SHARP]  # where a corner pokes in
    for low, high in pairwise(edges(pieces)):
        for share in shares if high - low > least else ():
            for left, right, here in stretches(pieces, low + (high - low) * share):
                layers = sum(piece.sign for piece in here) if right - left > least else 0
                if layers > 1:
                    names = listing(piece.name for piece in here if piece.sign > 0)
                    return f"the shapes {names} overlap. Check their sizes and places."
                if layers < 0:
                    names = listing(piece.name for piece in here if piece.sign < 0)
                    return f"the hole {names} reaches where there is no material to cut."
    if sum(piece.area for piece in pieces) <= least * size_of(pieces):
        return "its holes leave nothing of it."
    return None
