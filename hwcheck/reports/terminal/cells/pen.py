"""Plain shapes on the canvas: box characters along the axes, and Braille for slopes and curves."""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise, product

from hwcheck.drawing.boxes import Box, Obstacle
from hwcheck.drawing.shapes import Circle, Fill, Line, Pen, Polygon
from hwcheck.reports.terminal.cells.canvas import (
    HEAVY,
    LIGHT,
    Canvas,
    Place,
    dots_along,
    nearest,
    run,
)
from hwcheck.reports.terminal.cells.outlines import edges
from hwcheck.reports.terminal.cells.ruler import LARGEST_DOT, Ruler

# The terminal's own colours, so that they suit a dark background and a light one.
LOAD, FAINT = "red", "dim"
COLOURS: dict[Fill | Pen, str] = {
    "load": LOAD,
    "tint0": "cyan",
    "tint1": "yellow",
    "tint2": "green",
}
COMPASS = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
RING, DOT = "○", "●"
DASHES = "╎╌"


def heading(way: complex) -> Place:
    return COMPASS[round(cmath.phase(way) / (math.pi / 4)) % 8]


class CellPen:
    def __init__(self, canvas: Canvas, ruler: Ruler) -> None:
        self.canvas, self.ruler = canvas, ruler

    def straight(self, start: complex, end: complex, pen: Pen, style: str) -> None:
        canvas, first, last = self.canvas, self.ruler.cell(start), self.ruler.cell(end)
        is_level = abs((end - start).real) > abs((end - start).imag)
        last = (last[0], first[1]) if is_level else (first[0], last[1])
        if pen not in ("faint", "dashed"):
            canvas.line(first, last, HEAVY if pen == "heavy" else LIGHT, style)
            return
        for place in (place for place in run(first, last) if not canvas.is_inked(place)):
            if pen == "dashed":
                canvas.mark(place, DASHES[is_level], style)
            else:
                canvas[place].behind, canvas[place].style = "┊┈"[is_level], FAINT

    def dotted(self, start: complex, end: complex, pen: Pen, style: str) -> None:
        """Between two places on the grid. A load or a heavy line passes in front."""
        for number, (place, dot) in enumerate(dots_along(start, end)):
            if pen not in ("faint", "dashed") or number % 4 < 2:
                self.canvas.dot(
                    place, dot, FAINT if pen == "faint" else style, pen in ("load", "heavy")
                )

    def outline(self, shape: Line | Polygon, style: str) -> None:
        for start, end, is_square in edges(shape) if shape.pen != "none" else ():
            if is_square:
                self.straight(start, end, shape.pen, style)
            else:
                self.dotted(self.ruler.at(start), self.ruler.at(end), shape.pen, style)

    def fill(self, box: Box, holds: Callable[[complex], bool], fill: Fill) -> None:
        (left, bottom), (right, top) = map(nearest, box.corners)
        style = None if fill == "white" else f"{COLOURS.get(fill, '')} {FAINT}".strip()
        for place in product(range(left, right + 1), range(bottom, top + 1)):
            self.canvas.cover(place, holds, style)

    def polygon(self, polygon: Polygon) -> None:
        inside = Obstacle(Polygon([self.ruler.at(point) for point in polygon.points]))

        def holds(at: complex) -> bool:  # but not on its edge
            return inside.holds(at + 0.02 + 0.01j) and inside.holds(at - 0.02 - 0.01j)

        if polygon.fill != "none":
            self.fill(inside.box, holds, polygon.fill)
        self.outline(polygon, COLOURS.get(polygon.fill) or COLOURS.get(polygon.pen, ""))

    def circle(self, circle: Circle) -> None:
        style = COLOURS.get(circle.fill) or COLOURS.get(circle.pen, "")
        if circle.radius <= LARGEST_DOT:
            place = self.ruler.cell(circle.centre)
            if self.canvas[place].mark != RING:  # a hinge has a dot in its ring
                self.canvas.mark(place, RING if circle.fill in ("white", "none") else DOT, style)
            return
        box = Box.around(
            self.ruler.at(circle.centre + circle.radius * n) for n in (1 + 1j, -1 - 1j)
        )
        centre, half = box.centre, box.corners[1] - box.centre

        def holds(at: complex) -> bool:
            across, up = (at - centre).real * half.imag, (at - centre).imag * half.real
            return math.hypot(across, up) < half.real * half.imag

        if circle.fill != "none":
            self.fill(box, holds, circle.fill)
        turns = (cmath.rect(1, n * math.pi / 24) for n in range(49))
        rim = [centre + complex(turn.real * half.real, turn.imag * half.imag) for turn in turns]
        for start, end in pairwise(rim) if circle.pen != "none" else ():
            self.dotted(start, end, circle.pen, style)
