"""A straight member whose section and internal force may vary along it.

Positions run from s = 0 at the start to s = 1 at the end. For a shaft, read torque for force,
twist for elongation and GJ for EA.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from hwcheck.solvers.linear import Array

Curve = Callable[[Array], Array]


@cache
def _gauss_points() -> tuple[Array, Array]:
    """Gauss points on panels that halve towards each end, where a taper is thinnest."""
    points, weights = np.polynomial.legendre.leggauss(10)
    halves = 0.5 ** np.arange(30, 0, -1)
    edges = np.concatenate([[0.0], halves, 1 - halves[-2::-1], [1.0]])
    widths = np.diff(edges)[:, None]
    return (edges[:-1, None] + widths * (points + 1) / 2).ravel(), (widths * weights / 2).ravel()


def average(curve: Curve) -> float:
    """The mean of a curve over 0 <= s <= 1."""
    points, weights = _gauss_points()
    return float(weights @ curve(points))


def between(ends: Sequence[float], s: Array) -> Array:
    return ends[0] * (1 - s) + ends[1] * s


def fitted(curve: Curve, degree: int) -> "np.polynomial.Polynomial":
    """The polynomial in s that a curve is known to be."""
    s = np.linspace(0, 1, degree + 1)
    return np.polynomial.Polynomial(np.polynomial.polynomial.polyfit(s, curve(s), degree))


def stations(slope: "np.polynomial.Polynomial") -> Array:
    """Where a quantity with this slope can be largest: both ends, and where the slope is zero."""
    roots = slope.trim(1e-12 * np.abs(slope.coef).max()).roots().real
    return np.concatenate([[0.0, 1.0], roots[(roots > 0) & (roots < 1)]])


def peak(values: Array) -> float:
    """The value that is largest in size. Of two equal in size, the positive one."""
    high, low = float(values.max()), float(values.min())
    return high if high >= -low * (1 - 1e-9) else low
