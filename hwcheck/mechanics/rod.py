"""A straight member whose section and internal force may vary along it.

Positions run from s = 0 at the start to s = 1 at the end. For a shaft, read torque for force,
twist for elongation and GJ for EA.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from hwcheck.mechanics.links import Array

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


def is_tie(values: Array) -> bool:
    """Whether the largest in size is reached with both signs."""
    return math.isclose(values.max(), -values.min(), rel_tol=1e-9)


def extreme(which: str, values: Array) -> float:
    """The greatest for "max", the least for "min", and otherwise the largest in size."""
    return float(
        values.max() if which == "max" else values.min() if which == "min" else peak(values)
    )


class Rod:
    """Its one unknown is the force at one end; a spread load makes the force elsewhere differ."""

    length: float
    unknown_at = 0.0
    # N(s) less the unknown; None while nothing is spread along the member.
    carried: "np.polynomial.Polynomial | None" = None

    def rigidity(self, s: Any) -> Any:
        """EA at s."""
        raise NotImplementedError

    def spread(self, load: "np.polynomial.Polynomial") -> None:
        """Add a load per length that acts from the start towards the end: dN/dx = -load."""
        change = -self.length * load.integ(lbnd=self.unknown_at)
        self.carried = change if self.carried is None else self.carried + change

    def carried_stretch(self) -> float:
        carried = self.carried
        if carried is None:
            return 0.0
        return self.length * average(lambda s: carried(s) / self.rigidity(s))

    def force(self, unknown: float, s: Any) -> Any:
        return unknown + (0 * s if self.carried is None else self.carried(s))

    def peak_force(self, unknown: float) -> float:
        if self.carried is None:
            return unknown
        return peak(self.force(unknown, stations(self.carried.deriv())))

    def peak_is_a_tie(self, unknown: float) -> bool:
        carried = self.carried
        return carried is not None and is_tie(self.force(unknown, stations(carried.deriv())))


def members_between(
    x: Mapping[str, float], members: Mapping[str, tuple[str, str]], ends: tuple[str, str]
) -> list[str]:
    """The one member between two points, or the members end to end; empty if that is unclear."""
    direct = [name for name in members if set(members[name]) == set(ends)]
    if direct:
        return direct if len(direct) == 1 else []
    here, last = sorted(ends, key=x.__getitem__)
    onward: dict[str, list[tuple[str, str]]] = {}
    for name, points in members.items():
        low, high = sorted(points, key=x.__getitem__)
        if x[low] < x[high] <= x[last]:
            onward.setdefault(low, []).append((name, high))
    chain = []
    while here != last:
        if len(onward.get(here, [])) != 1:
            return []
        name, here = onward[here][0]
        chain.append(name)
    return chain
