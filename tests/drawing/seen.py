"""Reads arrows and supports back from a drawing's bare lines and polygons, as a student would."""

import cmath
import math
from itertools import pairwise
from typing import NamedTuple

from hwcheck.drawing.shapes import Circle, Line, Polygon

NEAR = 1e-6  # pixels


def unit(vector):
    return vector / abs(vector)


def along(vector, way):
    return (vector / way).real


def across(vector, way):
    return (vector / way).imag


def is_same(one, other):
    return abs(one - other) < NEAR


def turns(path):
    """The angle through which a path turns left at each of its corners."""
    steps = [end - start for start, end in pairwise(path)]
    return [cmath.phase(after / before) for before, after in pairwise(steps)]


def pointing(triangle):
    """The apex of an isosceles triangle, and the middle of its base."""
    a, b, c = triangle.points
    for apex, one, other in ((a, b, c), (b, c, a), (c, a, b)):
        if is_same(abs(apex - one), abs(apex - other)):
            return apex, (one + other) / 2
    raise AssertionError(f"{triangle} points nowhere")


def triangles(drawing, fill):
    polygons = [shape for shape in drawing.shapes if isinstance(shape, Polygon)]
    return [polygon for polygon in polygons if len(polygon.points) == 3 and polygon.fill == fill]


class Arrow(NamedTuple):
    path: list  # of its stem, towards the head
    tip: complex
    way: complex  # that its head points
    head: float  # the length of that
    heads: int = 1

    @property
    def tail(self):
        return self.path[0]

    @property
    def middle(self):
        return (self.tail + self.tip) / 2

    @property
    def is_curved(self):
        return len(self.path) > 2

    @property
    def turn(self):
        """1 for an arc that runs counter-clockwise, and -1 for clockwise."""
        return math.copysign(1, sum(turns(self.path)))

    @property
    def centre(self):
        """Of the circle through its two ends and its middle."""
        a, b, c = self.path[0], self.path[len(self.path) // 2], self.path[-1]
        ratio = (c - a) / (b - a)
        return a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)

    def in_front_of(self, point, axis):
        """Where a ring passes in front of a shaft, and its vector by the right-hand rule."""
        for start, end in pairwise(self.path):
            before, after = across(start - point, axis), across(end - point, axis)
            if (before < 0) != (after < 0):
                # Out of the page, crossed with the way it moves there, is a quarter turn left.
                moves = axis * 1j * math.copysign(1, after - before)
                return start, moves * 1j
        return None


def arrows(drawing):
    """Those in the colour of loads. A head belongs to the line drawn last before it."""
    found, stem, heads = [], None, triangles(drawing, "load")
    for shape in drawing.shapes:
        if isinstance(shape, Line) and shape.pen == "load":
            stem = list(shape.points)
        elif shape in heads:
            tip, base = pointing(shape)
            way, length = unit(tip - base), abs(tip - base)
            if stem is None:
                assert is_same(way, found[-1].way), "two heads of one arrow disagree"
                found[-1] = found[-1]._replace(heads=2)
                continue
            path = stem if abs(stem[-1] - tip) < abs(stem[0] - tip) else stem[::-1]
            assert abs(path[-1] - base) < length, "a head is off its stem"
            assert along(path[-1] - path[-2], way) > 0, "a head points back along its stem"
            found.append(Arrow(path, tip, way, length))
            stem = None
    return found


def springs(drawing):
    """The two ends of each zigzag."""
    lines = [shape.points for shape in drawing.shapes if isinstance(shape, Line)]
    return [
        (line[0], line[-1])
        for line in lines
        if sum(a * b < 0 and abs(a) > 0.5 for a, b in pairwise(turns(line))) >= 3
    ]


class Support(NamedTuple):
    symbol: str  # wall, pin, roller, slider or coil
    at: complex  # the place that it holds
    ground: complex  # the way from there into the ground


def _support(drawing, ground):
    """What stands on a patch of ground. Its surface is the heavy line along one of its sides."""
    lines = [shape for shape in drawing.shapes if isinstance(shape, Line)]
    first, last = next(
        line.points
        for line in lines
        if line.pen == "heavy" and all(point in ground.points for point in line.points)
    )
    surface = (first + last) / 2
    down = unit(sum(ground.points) / 4 - surface)
    wheels = [
        shape
        for shape in drawing.shapes
        if isinstance(shape, Circle)
        if is_same(along(surface - shape.centre, down), shape.radius)
        if abs(shape.centre - surface) < abs(last - first) / 2
    ]
    top = surface - down * 2 * wheels[0].radius if wheels else surface
    for apex, base in map(pointing, triangles(drawing, "rigid")):
        if is_same(base, top) and is_same(unit(base - apex), down):
            return Support("roller" if wheels else "pin", apex, down)
    if wheels:
        return Support("slider", top, down)
    for line in lines:
        if is_same(line.points[-1], surface) and abs(sum(turns(line.points))) > math.tau:
            return Support("coil", line.points[0], down)
    return Support("wall", surface, down)


def supports(drawing):
    polygons = [shape for shape in drawing.shapes if isinstance(shape, Polygon)]
    return [_support(drawing, polygon) for polygon in polygons if polygon.fill == "ground"]
