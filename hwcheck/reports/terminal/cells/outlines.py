"""A drawing's shapes as a terminal can show them: less detail, and a slim bar as one line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from hwcheck.drawing import parts, symbols
from hwcheck.drawing.boxes import Box, outline
from hwcheck.drawing.shapes import Circle, Line, Polygon, Shape, dot, unit

SLIM = 16.5  # pixels: a wider bar has both its edges drawn
ROUND_OFF = 0.16  # pixels: a pack keeps a place to a tenth
LONGEST_CHORD = 8  # pixels


class Edge(NamedTuple):
    start: complex
    end: complex
    is_square: bool


class SlimBar(Polygon):
    """It is drawn as its axis."""


def is_square(way: complex) -> bool:
    """Whether a step lies along an axis."""
    smaller, larger = sorted([abs(way.real), abs(way.imag)])
    return smaller <= min(ROUND_OFF, larger / 60) and larger > 1.5


def corners(points: Sequence[complex]) -> list[complex]:
    """Without the points that lie on the way between their neighbours."""
    kept = list(points[:1])
    for point in points[1:]:
        if len(kept) > 1 and dot(unit(kept[-1] - kept[-2]), unit(point - kept[-1])) > 1 - 1e-7:
            kept.pop()
        if abs(point - kept[-1]) > 1e-6:
            kept.append(point)
    return kept


def edges(shape: Line | Polygon) -> list[Edge]:
    pairs = list(pairwise(corners(outline(shape))))
    shortest = LONGEST_CHORD if len(pairs) > 14 else 0  # a curve stays one where it is level
    return [Edge(a, b, is_square(b - a) and abs(b - a) > shortest) for a, b in pairs]


def axis_of(bar: Polygon) -> tuple[complex, complex]:
    first, second, third, fourth = bar.points
    return (first + fourth) / 2, (second + third) / 2


def way_of(triangle: Polygon) -> complex:
    """Towards its first point."""
    tip, one, other = triangle.points
    return unit(tip - (one + other) / 2)


def _is_slim(bar: Polygon, shapes: Sequence[Shape]) -> bool:
    first, second, third, fourth = bar.points
    start, end = axis_of(bar)
    near, far = abs(first - fourth), abs(second - third)
    if max(near, far) > min(SLIM, abs(end - start)) or abs(near - far) > 1:
        return False
    box = Box.around(bar.points).grown(ROUND_OFF)
    bores = (one.points for one in shapes if isinstance(one, Line) and one.pen == "dashed")
    has_bore = any(all(box.nearest(point) == point for point in bore) for bore in bores)
    return not (has_bore and is_square(end - start))


def simplified(shapes: Sequence[Shape]) -> Iterator[Shape]:
    """A `Pin`, `Roller` or `Spring` that is left lies along an axis."""
    dots = {one.centre for one in shapes if isinstance(one, Circle) and one.fill == "ink"}
    for shape in shapes:
        if isinstance(shape, parts.Detail) or not (isinstance(shape, Circle) or shape.points):
            continue
        if isinstance(shape, parts.Bar) and _is_slim(shape, shapes):
            yield SlimBar(*shape)
        elif isinstance(shape, Circle) and shape.centre in dots and shape.radius < SLIM:
            yield shape._replace(radius=3)  # a hinge
        elif isinstance(shape, parts.Pin | parts.Roller) and not is_square(way_of(shape) * 9):
            yield from _slanting_support(shape)
        elif isinstance(shape, parts.Spring) and not is_square(shape.points[-1] - shape.points[0]):
            yield from [Line(shape.points)] * (shape.pen != "thin")  # a gauge's grid is too fine
        elif isinstance(shape, parts.ExtensionLine):
            start, end = shape.points
            yield Line([start, end - unit(end - start) * parts.OVERSHOOT], "faint")
        else:
            yield shape


def _slanting_support(bracket: Polygon) -> Iterator[Shape]:
    ground, rolls = -way_of(bracket), isinstance(bracket, parts.Roller)
    base = bracket.points[0] + ground * (32 if rolls else 18)
    yield symbols.wall(base, ground, 50)[0]
    yield Polygon(bracket.points)
    for side in (-7, 7) if rolls else ():
        yield symbols.joint(base + ground * complex(-9, side))
