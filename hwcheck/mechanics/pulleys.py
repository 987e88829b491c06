"""The straight runs of a cable in the x-y plane.

A radius is positive if the cable goes round counter-clockwise, and zero where it is tied.
"""

import math
from typing import NamedTuple

from hwcheck.mechanics.vectors import Vector, Z, at_angle, cross, minus, norm, times


class Run(NamedTuple):
    direction: Vector
    start: Vector
    end: Vector


def touching(centre: Vector, radius: float, direction: Vector) -> Vector:
    """Where a cable that runs this way meets or leaves a pulley."""
    return minus(centre, times(cross(Z, direction), radius))


def run_between(one: Vector, radius: float, other: Vector, other_radius: float) -> Run | None:
    """The common tangent of two pulleys, if they lie far enough apart to have it."""
    apart, step = minus(other, one), other_radius - radius
    if norm(apart) <= abs(step):
        return None
    direction = at_angle(math.atan2(apart[1], apart[0]) - math.asin(step / norm(apart)))
    return Run(
        direction, touching(one, radius, direction), touching(other, other_radius, direction)
    )
