"""The pieces that a section is built from. A hole is a piece with a negative sign."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from hwcheck.errors import listing
from hwcheck.mechanics.tolerances import NEGLIGIBLE

# A point this share of the section's size from an edge is on it.
_TOUCHING = 1e-7


@dataclass(frozen=True)
class Piece:
    name: str
    x: float  # of its centre
    y: float
    sign: int
    width: float
    height: float

    @property
    def area(self) -> float:
        raise NotImplementedError

    def own_moments(self) -> tuple[float, float]:
        """I about its own horizontal and vertical axes."""
        raise NotImplementedError

    def chord(self, y: float) -> float:
        """Its width at a height."""
        raise NotImplementedError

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

    def chord(self, y: float) -> float:
        return self.width if abs(y - self.y) < self.height / 2 else 0.0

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

    def chord(self, y: float) -> float:
        return math.sqrt(max(0.0, self.width**2 - 4 * (y - self.y) ** 2))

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


def edges(pieces: Sequence[Piece]) -> list[float]:
    """The heights at which the width may step."""
    return sorted({piece.y + k * piece.height / 2 for piece in pieces for k in (-1, 1)})


def covering(pieces: Sequence[Piece], x: float, y: float) -> list[Piece]:
    return [piece for piece in pieces if abs(x - piece.x) < piece.chord(y) / 2]


def touches_material(pieces: Sequence[Piece], x: float, y: float, reach: float = _TOUCHING) -> bool:
    step = reach * size_of(pieces)
    around = [(x + i * step, y + j * step) for i in (-1, 1) for j in (-1, 1)]
    return any(sum(piece.sign for piece in covering(pieces, *place)) > 0 for place in around)


def overlap_at(pieces: Sequence[Piece]) -> str | None:
    """What is wrong, if material is counted twice anywhere or a hole is cut where there is none."""
    least = NEGLIGIBLE * size_of(pieces)
    rows = 16 if any(isinstance(piece, Disc) for piece in pieces) else 1
    for low, high in pairwise(edges(pieces)):
        for y in (
            low + (high - low) * (row + 0.5) / rows for row in range(rows * (high - low > least))
        ):
            sides = sorted(
                {p.x + k * p.chord(y) / 2 for p in pieces if p.chord(y) for k in (-1, 1)}
            )
            for left, right in pairwise(sides):
                here = covering(pieces, (left + right) / 2, y) if right - left > least else []
                layers = sum(piece.sign for piece in here)
                if layers > 1:
                    names = listing(piece.name for piece in here if piece.sign > 0)
                    return f"the shapes {names} overlap. Check their sizes and places."
                if layers < 0:
                    names = listing(piece.name for piece in here if piece.sign < 0)
                    return f"the hole {names} reaches where there is no material to cut."
    if sum(piece.area for piece in pieces) <= least * size_of(pieces):
        return "its holes leave nothing of it."
    return None
