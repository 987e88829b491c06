"""A straight member whose section and internal force may vary along it.

Positions run from s = 0 at the start to s = 1 at the end. For a shaft, read torque for force,
twist for elongation and GJ for EA.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from hwcheck.mechanics.curves import Polynomial, is_tie, peak, stations
from hwcheck.mechanics.links import Array

Curve = Callable[[Array], Array]
ALONG = Polynomial(0.0, 1.0)  # s itself: a formula in s, given this, gives its polynomial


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


def between(ends: Sequence[float], s: Any) -> Any:
    """What varies linearly between two ends, at s: a float, an array, or ALONG."""
    return ends[0] * (-s + 1) + ends[1] * s


class Rod:
    """Its one unknown is the force at one end; a spread load makes the force elsewhere differ."""

    length: float
    tapers: bool
    unknown_at = 0.0
    # N(s) less the unknown; None while nothing is spread along the member.
    carried: Polynomial | None = None

    def rigidity(self, s: Any) -> Any:
        """EA at s."""
        raise NotImplementedError

    def spread(self, load: Polynomial) -> None:
        """Add a load per length that acts from the start towards the end: dN/dx = -load."""
        change = -self.length * load.integral(self.unknown_at)
        self.carried = change if self.carried is None else self.carried + change

    def carried_stretch(self) -> float:
        """The elongation while the unknown is zero: the integral of N / EA."""
        carried = self.carried
        if carried is None:
            return 0.0
        if not self.tapers:
            return float(self.length * carried.integral()(1.0) / self.rigidity(0.0))
        return self.length * average(lambda s: carried(s) / self.rigidity(s))

    def force(self, unknown: float, s: Any) -> Any:
        return unknown + (0 * s if self.carried is None else self.carried(s))

    def force_curve(self, unknown: float) -> Polynomial:
        return (self.carried or Polynomial()) + unknown

    def _extreme_forces(self, unknown: float) -> list[float]:
        assert self.carried is not None
        return [self.force(unknown, s) for s in stations(self.carried.derivative())]

    def peak_force(self, unknown: float) -> float:
        return unknown if self.carried is None else peak(self._extreme_forces(unknown))

    def peak_is_a_tie(self, unknown: float) -> bool:
        return self.carried is not None and is_tie(self._extreme_forces(unknown))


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
