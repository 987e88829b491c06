"""Space on the page: an isometric view, and its axes."""

import cmath
import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from hwcheck.drawing import symbols
from hwcheck.drawing.shapes import UP, Drawing
from hwcheck.mechanics.vectors import Vector, minus, norm

TOWARDS_LEFT, TOWARDS_RIGHT = cmath.rect(1, math.radians(210)), cmath.rect(1, math.radians(-30))


class View(NamedTuple):
    """Where a unit step along each axis leads on the page."""

    x: complex
    y: complex
    z: complex

    def of(self, vector: Vector) -> complex:
        return self.x * vector[0] + self.y * vector[1] + self.z * vector[2]


FACE_ON = View(1, UP, 0)


def views(upright: int) -> list[View]:
    """From above each of four corners, with this axis (0 for x) up. All are right-handed."""
    found, first, second = [], TOWARDS_LEFT, TOWARDS_RIGHT
    for _ in range(4):
        ways = [UP, first, second]
        found.append(View(*(ways[(axis - upright) % 3] for axis in range(3))))
        first, second = second, -first
    return found


def clearest_view(places: Sequence[Vector], upright: int) -> View:
    """The usual one, unless it puts one place nearly in front of another."""
    steps = [minus(a, b) for a, b in combinations(places, 2) if a != b]

    def clearness(view: View) -> float:
        return min([0.35, *(round(abs(view.of(step)) / norm(step), 6) for step in steps)])

    return max(views(upright), key=clearness)


def add_axes(drawing: Drawing, view: View, origin: complex) -> None:
    for name, way in zip("xyz", view, strict=True):
        if way:
            drawing.add(*symbols.arrow(origin, origin + way * 32, 7, "thin"))
            drawing.label(name, origin + way * 32, way)
