"""Where the points of a `planar` figure lie, and the outline of a rigid bar through them."""

from collections.abc import Sequence
from itertools import pairwise

from hwcheck.drawing import wording
from hwcheck.drawing.dimensioning import spaced
from hwcheck.drawing.shapes import SAME_PLACE, dot
from hwcheck.solvers.planar.model import Planar

WIDTH, HEIGHT = 380, 220


def places_of(model: Planar, real: dict[str, complex]) -> dict[str, complex]:
    """To scale, but close points are spread out where that bends no angle."""
    xs, ys = [p.real for p in real.values()], [p.imag for p in real.values()]
    scale = 1 / (max((max(xs) - min(xs)) / WIDTH, (max(ys) - min(ys)) / HEIGHT) or 1)
    lines = [m.ends for m in model.members.values()]
    lines += [pair for points in model.rigid_bars.values() for pair in pairwise(points)]
    least = 0 if any(wording.slope_of(real[a] - real[b]) for a, b in lines) else 1
    x, y = spaced(xs, scale, least * min(52, 600 / len(xs))), spaced(ys, scale, least * 16)
    return {name: complex(x[point.real], y[point.imag]) for name, point in real.items()}


def hull_of(points: Sequence[complex]) -> list[complex]:
    """The convex outline, by Andrew's monotone chain."""
    ordered, hull = sorted(points, key=lambda point: (point.real, point.imag)), []
    for run in (ordered, ordered[::-1]):
        half: list[complex] = []
        for point in run:
            while len(half) > 1 and dot(point - half[-2], (half[-1] - half[-2]) * 1j) <= SAME_PLACE:
                half.pop()
            half.append(point)
        hull += half[:-1]
    return hull
