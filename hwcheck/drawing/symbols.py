"""The usual symbols of mechanics. Each function gives shapes, for `Drawing.add`."""

import cmath
import math

from hwcheck.drawing.boxes import outline
from hwcheck.drawing.parts import (
    Arrowhead,
    Bar,
    Coil,
    Couple,
    Pin,
    Roller,
    Shaft,
    Spring,
    Wall,
    details,
)
from hwcheck.drawing.shapes import Circle, Fill, Line, Pen, Polygon, Shape, unit

ARROW = 46  # the length of a force's arrow


def bar(start: complex, end: complex, width: float, fill: Fill, end_width: float = -1) -> Polygon:
    """A strip between two places, which tapers if it has an `end_width`."""
    across = unit(end - start) * 0.5j
    near, far = across * width, across * (width if end_width < 0 else end_width)
    return Bar([start + near, end + far, end - far, start - near], fill)


def wall(at: complex, behind: complex, length: float) -> list[Shape]:
    """A hatched surface centred on a place. `behind` points into it."""
    along, depth = behind * 1j, behind * 8
    first, last = at - along * length / 2, at + along * length / 2
    feet = [first + along * step for step in range(0, int(length) - 7, 6)]
    return [
        Wall([first, last, last + depth, first + depth], "ground", "none"),
        *details(Line([foot, foot + depth + along * 8], "thin") for foot in feet),
        *details([Line([first, last], "heavy")]),
    ]


def sleeve(at: complex, side: complex, half_width: float, length: float) -> list[Shape]:
    """A wall on each side of a member, where it is built in and runs on."""
    return [shape for way in (side, -side) for shape in wall(at + way * half_width, way, length)]


def bore(start: complex, end: complex, side: complex, first: float, last: float) -> list[Shape]:
    """The hidden inside of a tube, of these widths at its two ends."""
    return [Line([start + w * first, end + w * last], "dashed") for w in (side / 2, -side / 2)]


def joint(at: complex) -> Circle:
    return Circle(at, 3)


def pin(at: complex, ground: complex) -> list[Shape]:
    """A pinned support. `ground` points from the pin to what it stands on."""
    base = at + ground * 18
    bracket = Pin([at, base + ground * 11j, base - ground * 11j], "rigid")
    return [*details(wall(base, ground, 38)), bracket]


def roller(at: complex, ground: complex) -> list[Shape]:
    base = at + ground * 15
    wheels = [Circle(base + ground * complex(3.5, side), 3.5) for side in (-6, 6)]
    bracket = Roller([at, base + ground * 11j, base - ground * 11j], "rigid")
    return [*details(wall(base + ground * 7, ground, 38)), bracket, *details(wheels)]


def spring(start: complex, end: complex, width: float = 18) -> Line:
    way, length = unit(end - start), abs(end - start)
    lead = min(10, length / 6)
    bends = 2 * max(2, min(8, round(length / 20)))
    pitch = (length - 2 * lead) / bends
    zigzag = [complex(lead + (n + 0.5) * pitch, (-1) ** n * width / 2) for n in range(bends)]
    return Spring([start + way * p for p in [0, lead, *zigzag, length - lead, length]], "heavy")


def arrowhead(tip: complex, way: complex, length: float, fill: Fill = "load") -> Polygon:
    barbs = [tip - way * length * complex(1, side) for side in (0.33, -0.33)]
    return Arrowhead([tip, *barbs], fill, "none")


def arrow(tail: complex, tip: complex, head: float = 12, pen: Pen = "load") -> list[Shape]:
    way = unit(tip - tail)
    head = min(head, abs(tip - tail))
    fill: Fill = "load" if pen == "load" else "ink"
    return [Shaft([tail, tip - way * head * 0.8], pen), arrowhead(tip, way, head, fill)]


def _one_of_a_row(tail: complex, tip: complex) -> list[Shape]:
    return [Line(*shape) if isinstance(shape, Shaft) else shape for shape in arrow(tail, tip, 8)]


def arc(centre: complex, radius: float, start: float, end: float, pen: Pen = "thin") -> Line:
    """From one angle to another, in radians."""
    angles = (start + (end - start) * step / 20 for step in range(21))
    return Line([centre + cmath.rect(radius, angle) for angle in angles], pen)


def couple(at: complex, counter_clockwise: bool, radius: float = 22) -> list[Shape]:
    start, end = (-0.7, math.pi + 0.4) if counter_clockwise else (math.pi + 0.7, -0.4)
    curve, head = curved_arrow(at, radius, start, end)
    return [Couple(outline(curve), "load"), *details([head])]


def curved_arrow(centre: complex, radius: float, start: float, end: float) -> list[Shape]:
    curve = arc(centre, radius, start, end, "load")
    way = unit(curve.points[-1] - curve.points[-2])
    return [curve, arrowhead(curve.points[-1] + way * 9, way, 11)]


def spread_load(start: complex, end: complex, first: complex, last: complex) -> list[Shape]:
    """Arrows that end on a line. `first` and `last` are the two outer ones, from tail to tip."""
    count = max(2, round(abs(end - start) / 22))
    shapes: list[Shape] = [Line([start - first, end - last], "load")]
    for step in range(count + 1):
        tip, push = start + (end - start) * step / count, first + (last - first) * step / count
        if abs(push) > 5:
            shapes += _one_of_a_row(tip - push, tip)
    return shapes


def lengthwise_load(
    start: complex, end: complex, first: float, last: float, way: complex = 0j
) -> list[Shape]:
    """A row of arrows on a line. The intensities are positive along `way`, else start to end."""
    count, largest = max(2, round(abs(end - start) / 26)), max(abs(first), abs(last))
    pitch = (way * abs(end - start) or end - start) / count
    shapes: list[Shape] = []
    for step in range(count):
        share = (step + 0.5) / count
        size = (first + (last - first) * share) / largest
        half = pitch * math.copysign(0.16 + 0.26 * abs(size), size)
        middle = start + (end - start) * share
        shapes += _one_of_a_row(middle - half, middle + half)
    return shapes


def slider(at: complex, behind: complex, length: float = 38) -> list[Shape]:
    """A clamp that rolls along a wall: it holds the slope, but not the place."""
    along = behind * 1j
    wheels = [Circle(at + behind * 7.5 + along * side, 3.5) for side in (-8, 8)]
    plate = bar(at + behind * 2 - along * 14, at + behind * 2 + along * 14, 4, "rigid")
    return [*wall(at + behind * 11, behind, length), plate, *wheels]


def coil(at: complex, ground: complex) -> list[Shape]:
    """A spring that resists turning: a spiral from a place to the ground."""
    turns = [cmath.rect(3 + step / 4, (step - 60) * math.pi / 15) for step in range(61)]
    spiral = Coil([at + ground * place for place in [*turns, 30]], "outline")
    return [*wall(at + ground * 30, ground, 20), spiral]


def ring(at: complex, axis: complex, radius: float, head: float = 11) -> list[Shape]:
    """A torque about `axis`, by the right-hand rule: an arrow that passes in front of the shaft."""
    angles = (-0.75 + step * (math.pi + 0.85) / 20 for step in range(21))
    half_width = min(9, radius / 3)
    curve = [at + axis * complex(half_width * math.sin(a), radius * math.cos(a)) for a in angles]
    tip = curve[-2] + axis * complex(-2, -3)
    stem = [point for point in curve[:-2] if abs(point - tip) > head * 0.7]
    return [Line(stem, "load"), arrowhead(tip, unit(tip - stem[-1]), head)]


def moment_vector(middle: complex, way: complex) -> list[Shape]:
    tip = middle + way * 16
    return [*arrow(middle - way * 16, tip, 9), arrowhead(tip - way * 7, way, 9)]
