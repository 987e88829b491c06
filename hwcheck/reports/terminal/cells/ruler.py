"""Where each place of a drawing lies on the grid.

It is nearly to scale, but edges that differ never share a cell: a thin flange is still seen.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from hwcheck.drawing import parts
from hwcheck.drawing.shapes import RIGHT, UP, Circle, Line, Polygon, Shape, dot
from hwcheck.reports.terminal.cells.canvas import Place, nearest
from hwcheck.reports.terminal.cells.outlines import SlimBar, axis_of, edges, is_square

SAME_EDGE = 1.2  # pixels
TOUCHING = 4.5
LARGEST_DOT = 7.5  # the radius of a circle that is one character
LONGEST_TICK = 16
_SYMBOLS = parts.Pin, parts.Roller, parts.Coil

Apart = tuple[float, float, int]  # two places, and the fewest cells from one to the other


def _fixed_places(shape: Shape, axis: complex) -> Iterator[complex]:
    """Those that must fall on the middle of a cell."""
    if isinstance(shape, Circle):
        yield from [shape.centre] * (shape.radius <= LARGEST_DOT)
    elif isinstance(shape, SlimBar):
        yield from axis_of(shape)
    elif isinstance(shape, parts.DimensionLine | parts.Spring):
        yield from (shape.points[0], shape.points[-1])
    elif isinstance(shape, parts.Wall):
        yield from _across([Line(shape.points[:2])], axis)
    elif shape.pen not in ("load", "faint", "none") and not isinstance(shape, _SYMBOLS):
        middle = [Line(axis_of(shape))] if isinstance(shape, parts.Bar) else []
        yield from _across([shape, *middle], axis)


def _across(shapes: Sequence[Line | Polygon], axis: complex) -> Iterator[complex]:
    """A point of each edge that is square to an axis. Ticks do not count."""
    for shape in shapes:
        for start, end, is_straight in edges(shape):
            is_a_tick = shape.pen == "thin" and abs(end - start) < LONGEST_TICK
            if is_straight and abs(dot(end - start, axis)) < 1 and not is_a_tick:
                yield start


def _marks(shapes: Sequence[Shape], axis: complex) -> list[float]:
    """With the ends of each arrow along an axis, unless they nearly touch something."""
    fixed = [dot(place, axis) for shape in shapes for place in _fixed_places(shape, axis)]
    for shaft, head in pairwise(shapes):
        if isinstance(shaft, parts.Shaft) and isinstance(head, parts.Arrowhead):
            tail, tip = shaft.points[0], head.points[0]
            for end in (dot(tail, axis), dot(tip, axis)) * is_square(tip - tail):
                fixed += [end] * all(abs(end - other) > TOUCHING for other in fixed)
    return sorted(fixed)


def _room_for_dimensions(shapes: Sequence[Shape], axis: complex) -> Iterator[Apart]:
    levels = set()
    for line in (shape for shape in shapes if isinstance(shape, parts.DimensionLine)):
        low, high = sorted(dot(point, axis) for point in line.points)
        if high - low > SAME_EDGE:
            yield low, high, 2
        else:
            levels.add(low)
    # A label that does not fit in its line must still be nearer to it than to the next.
    yield from ((low, high, 3) for low, high in combinations(sorted(levels), 2) if high - low > 9)


class _Scale:
    def __init__(self, shapes: Sequence[Shape], axis: complex, size: float) -> None:
        fixed, apart = _marks(shapes, axis), list(_room_for_dimensions(shapes, axis))
        self.size, self.marks, self.cells = size, fixed[:1] or [0.0], [0]
        for mark in fixed:
            if mark - self.marks[-1] > SAME_EDGE:
                least = [
                    round(self.of(low)) + count
                    for low, high, count in apart
                    if 0 <= high - mark <= SAME_EDGE
                ]
                gap = max(1, round(round(mark - self.marks[-1], 1) / size))
                self.cells.append(max([self.cells[-1] + gap, *least]))
                self.marks.append(mark)

    def of(self, value: float) -> float:
        marks, cells = self.marks, self.cells
        after = bisect(marks, value + 0.2)
        before = max(after - 1, 0)
        if -0.2 <= value - marks[before] <= SAME_EDGE:
            return cells[before]
        if after in (0, len(marks)):
            return cells[before] + (value - marks[before]) / self.size
        share = (value - marks[before]) / (marks[after] - marks[before])
        return cells[before] + share * (cells[after] - cells[before])


class Ruler:
    def __init__(self, shapes: Sequence[Shape], column: float) -> None:
        """`column` is the width of a cell in pixels. A cell is twice as tall."""
        self.across, self.up = _Scale(shapes, RIGHT, column), _Scale(shapes, UP, 2 * column)

    def at(self, point: complex) -> complex:
        return complex(self.across.of(point.real), self.up.of(point.imag))

    def cell(self, point: complex) -> Place:
        return nearest(self.at(point))
