"""Polynomials over a member, from s = 0 at its start to s = 1 at its end, and their extremes."""

import math
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import Any

from hwcheck.mechanics.tolerances import NEGLIGIBLE, ROUND_OFF


# Not numpy's Polynomial: its checks and conversions cost many times the arithmetic on six
# coefficients, and a class with its own numbers needs hundreds of thousands of curves.
class Polynomial:
    """Polynomial(a, b, c) is a + b s + c s^2."""

    __slots__ = ("coefficients",)

    def __init__(self, *coefficients: float) -> None:
        self.coefficients = coefficients or (0.0,)

    def __repr__(self) -> str:
        return f"Polynomial{self.coefficients}"

    def __call__(self, s: Any) -> Any:
        """The value at a float, or at each of an array of them."""
        value = 0.0
        for coefficient in reversed(self.coefficients):
            value = value * s + coefficient
        return value

    def __add__(self, other: "Polynomial | float") -> "Polynomial":
        terms = other.coefficients if isinstance(other, Polynomial) else (other,)
        return Polynomial(*[a + b for a, b in zip_longest(self.coefficients, terms, fillvalue=0.0)])

    def __mul__(self, other: "Polynomial | float") -> "Polynomial":
        if not isinstance(other, Polynomial):
            return Polynomial(*[a * other for a in self.coefficients])
        product = [0.0] * (len(self.coefficients) + len(other.coefficients) - 1)
        for i, a in enumerate(self.coefficients):
            for j, b in enumerate(other.coefficients):
                product[i + j] += a * b
        return Polynomial(*product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Polynomial":
        return self * -1.0

    def __sub__(self, other: "Polynomial | float") -> "Polynomial":
        return self + -other

    def __truediv__(self, divisor: float) -> "Polynomial":
        return Polynomial(*[a / divisor for a in self.coefficients])

    def derivative(self) -> "Polynomial":
        return Polynomial(*[n * a for n, a in enumerate(self.coefficients[1:], 1)])

    def integral(self, start: float = 0.0) -> "Polynomial":
        """The integral from `start` to s."""
        from_zero = self.running_total(0.0, 1.0)
        return from_zero - from_zero(start) if start else from_zero

    def running_total(self, first: float, scale: float) -> "Polynomial":
        """first + scale × the integral from 0 to s."""
        return Polynomial(first, *[a / n * scale for n, a in enumerate(self.coefficients, 1)])

    def zeros(self) -> list[float]:
        """Where it changes sign between 0 and 1, in order."""
        terms = list(self.coefficients)
        noise = ROUND_OFF * max(map(abs, terms))
        while terms and abs(terms[-1]) <= noise:
            terms.pop()
        if len(terms) < 2:
            return []
        if len(terms) == 2:
            roots = [-terms[0] / terms[1]]
        elif len(terms) == 3:
            roots = _quadratic_roots(*terms)
        else:
            slope = Polynomial(*terms).derivative()
            roots = [
                _root_between(self, slope, low, high)
                for low, high in pairwise([0.0, *slope.zeros(), 1.0])
                if (self(low) < 0) != (self(high) < 0)
            ]
        return [s for s in roots if 0 < s < 1]


def _quadratic_roots(c: float, b: float, a: float) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    # In this form neither root is the difference of two nearly equal numbers.
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return sorted([q / a, c / q])


def _root_between(curve: Polynomial, slope: Polynomial, low: float, high: float) -> float:
    """Newton's method where the curve only rises or only falls; bisection if a step leaves."""
    at_low = curve(low)
    if at_low == 0 or curve(high) == 0:
        return low if at_low == 0 else high
    s = (low + high) / 2
    for _ in range(100):
        value, rate = curve(s), slope(s)
        low, high = (s, high) if (value < 0) == (at_low < 0) else (low, s)
        step = value / rate if rate else math.inf
        if min(abs(step), high - low) <= math.ulp(1.0):
            break
        s = s - step if low < s - step < high else (low + high) / 2
    return s


def stations(slope: Polynomial) -> list[float]:
    """Where a quantity with this slope can be largest: both ends, and where it is level."""
    return [0.0, 1.0, *slope.zeros()]


def peak(values: Sequence[float]) -> float:
    """The value that is largest in size. Of two equal in size, the positive one."""
    high, low = float(max(values)), float(min(values))
    return high if high >= -low * (1 - NEGLIGIBLE) else low


def is_tie(values: Sequence[float]) -> bool:
    """Whether the largest in size is reached with both signs."""
    return math.isclose(max(values), -min(values), rel_tol=NEGLIGIBLE)


def extreme(which: str, values: Sequence[float]) -> float:
    """The greatest for "max", the least for "min", and otherwise the largest in size."""
    return float(max(values) if which == "max" else min(values) if which == "min" else peak(values))
