"""Vectors in space, as plain triples. In the plane, z is 0."""

import math

Vector = tuple[float, float, float]

ZERO: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


def plus(*vectors: Vector) -> Vector:
    x, y, z = map(sum, zip(ZERO, *vectors, strict=True))
    return x, y, z


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def times(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def norm(a: Vector) -> float:
    return math.hypot(*a)


def unit(a: Vector) -> Vector:
    """The zero vector stays as it is."""
    return times(a, 1 / (norm(a) or 1.0))


def across(a: Vector, axis: Vector) -> Vector:
    """The part of a vector that is square to a unit vector."""
    return minus(a, times(axis, dot(a, axis)))


def at_angle(angle: float) -> Vector:
    """Counter-clockwise from x. Rounding makes a right angle exact."""
    return round(math.cos(angle), 15), round(math.sin(angle), 15), 0.0
