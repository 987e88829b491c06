"""What can be measured on a body that has moved: a displacement, a stretch or a turn."""

import cmath
from collections.abc import Mapping
from typing import Literal, NamedTuple

from hwcheck.solvers.strain.model import Corner, Deformation

Moves = Mapping[str, complex]  # ux + uy j of each point


class Term(NamedTuple):
    what: Literal["ux", "uy", "stretch", "turn"]
    points: tuple[str, ...]
    times: float = 1.0


Measure = list[Term]  # their sum


def closing(model: Deformation, corner: Corner) -> Measure:
    """How much smaller a corner's angle gets."""
    sign = 1 if model.opening(corner) > 0 else -1
    first, second = corner.between
    return [Term("turn", (corner.at, first), sign), Term("turn", (corner.at, second), -sign)]


def exact(model: Deformation, measure: Measure, moves: Moves) -> float:
    total = 0.0
    for what, points, times in measure:
        if what in ("ux", "uy"):
            total += times * (moves[points[0]].real if what == "ux" else moves[points[0]].imag)
            continue
        span = model.span(*points)
        change = (moves[points[1]] - moves[points[0]]) / span
        # |1 + change| - 1, in a form that keeps its digits when the change is tiny.
        strain = (2 * change.real + abs(change) ** 2) / (abs(1 + change) + 1)
        total += times * (abs(span) * strain if what == "stretch" else cmath.phase(1 + change))
    return total


def rates(model: Deformation, measure: Measure, moves: Moves) -> list[float]:
    """How fast a measure grows with the ux and the uy of each point in turn."""
    found = dict.fromkeys(model.points, 0j)
    for what, points, times in measure:
        if what in ("ux", "uy"):
            found[points[0]] += times * (1 if what == "ux" else 1j)
            continue
        start, end = points
        span = model.span(start, end) + moves[end] - moves[start]
        rate = times * (span / abs(span) if what == "stretch" else 1j * span / abs(span) ** 2)
        found[end] += rate
        found[start] -= rate
    return [part for rate in found.values() for part in (rate.real, rate.imag)]
