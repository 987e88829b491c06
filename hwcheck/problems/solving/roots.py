"""Finds where a function crosses zero, for design questions.

SciPy would take longer to import than a whole check takes, and has no answer for a model that
is impossible over part of the range, or for a condition that holds over a stretch of it.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

# Gives (left side - right side, the size of the sides), or None where there is no solution.
Residual = Callable[[float], tuple[float, float] | None]

SCAN_STEPS = 48
ROUND_OFF = 1e-12
# Enough to tell which mistake a number came from.
FOR_A_HINT = 1e-7


class HoldsThroughout(Exception):
    """The condition holds over a range that no single value stands for."""


def samples(low: float, high: float, steps: int = SCAN_STEPS) -> list[float]:
    """Even steps across the range, and steps of even ratio too where it spans decades."""
    points = {low + (high - low) * step / steps for step in range(steps)} | {high}
    if low >= 0 and high > 10 * low:
        start = low or high * 1e-6
        points |= {start * (high / start) ** (step / steps) for step in range(steps)}
    return sorted(points)


class RootFinder:
    def __init__(
        self, residual: Residual, low: float, high: float, precision: float = ROUND_OFF
    ) -> None:
        self.precision = precision
        self.residual = residual
        self.low = low
        self.high = high
        self.known: dict[float, tuple[float, float] | None] = {}

    def at(self, x: float) -> float | None:
        """The residual, with round-off taken for zero."""
        if x not in self.known:
            self.known[x] = self.residual(x)
        found = self.known[x]
        return found and (0.0 if abs(found[0]) <= self.precision * found[1] else found[0])

    def near(self, guess: float) -> float | None:
        """A crossing found with few tries, for a mistake: most that have none near have none."""
        if guess > 0 and (root := self._by_powers(guess)) is not None:
            return root
        inside = [guess * factor for factor in (0.3, 1, 3) if self.low < guess * factor < self.high]
        points = sorted({self.low, *inside, self.high})
        for a, b in sorted(pairwise(points), key=lambda ends: min(abs(x - guess) for x in ends)):
            root = next((x for x in (a, b) if self.at(x) == 0), None)
            if (root := self._between(a, b) if root is None else root) is not None:
                return self._edge_of_plateau(root)
        return None

    def _by_powers(self, x: float) -> float | None:
        """The secant method on logarithms: a stress or a stretch is nearly a power of a size."""
        last: tuple[float, float] | None = None
        for _ in range(8):
            if not self.low < x < self.high or (miss := self.at(x)) is None:
                return None
            if miss == 0:  # at once, if the mistake has no part in the condition
                return self._edge_of_plateau(x) if last else x
            share = abs(miss) / (self.known[x] or (0.0, 1.0))[1]
            log_ratio = math.copysign(math.log1p(-share), miss) if share < 1 else math.nan
            slope = (log_ratio - last[1]) / math.log(x / last[0]) if last else -2.0
            if not 0.05 < abs(slope) < 50 or not abs(log_ratio / slope) < 10:
                return None
            last, x = (x, log_ratio), x * math.exp(-log_ratio / slope)
            if x == last[0]:
                return None
        return None

    def first(self, typical: float | None = None) -> float | None:
        """One crossing: around the typical one, else between the ends, else the lowest to show."""
        if typical:
            a, b = sorted(min(self.high, max(self.low, typical * k)) for k in (0.6, 1.6))
            if (root := self._between(a, b)) is not None:
                return self._edge_of_plateau(root)
        if self.at(self.low) != 0 and self.at(self.high) != 0:
            root = self._between(self.low, self.high)
            if root is not None:
                return self._edge_of_plateau(root)
        root = next(self.crossings(), None)
        return None if root is None else self._edge_of_plateau(root)

    def crossings(self, steps: int = SCAN_STEPS) -> Iterator[float]:
        if self.at(self.low) == 0:
            yield self.low
        for a, b in pairwise(samples(self.low, self.high, steps)):
            if (self.at(a) is None) != (self.at(b) is None):  # a root may lie just inside
                good, bad = (b, a) if self.at(a) is None else (a, b)
                a, b = sorted([good, self._last(good, bad, lambda value: value is not None)])
            if self.at(b) == 0 and self.at(a) != 0:
                yield b
            elif (root := self._between(a, b)) is not None:
                yield root

    def _between(self, a: float, b: float) -> float | None:
        """Chandrupatla's method: bisection, with a quadratic step wherever that is safe."""
        fa, fb = self.at(a), self.at(b)
        if not (fa and fb) or (fa > 0) == (fb > 0):
            return None
        smaller = min(abs(fa), abs(fb))
        share = min(0.9, max(0.1, fa / (fa - fb)))
        for _ in range(200):
            x = a + share * (b - a)
            fx = self.at(x)
            if not fx:
                return None if fx is None else x
            if (fx > 0) == (fa > 0):
                c, fc = a, fa
            else:
                c, fc, b, fb = b, fb, a, fa
            a, fa = x, fx
            least_step = 2e-16 * max(abs(a), abs(b), 1e-9 * (self.high - self.low)) / abs(b - a)
            if least_step > 0.25:
                break
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            share = 0.5
            if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
                share = fa / (fb - fa) * fc / (fb - fc)
                share += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            share = min(1 - least_step, max(least_step, share))
        # A jump or a pole changes sign too, but the two sides never meet there.
        size = (self.known[a] or (0.0, 0.0))[1]
        return a if abs(fa) <= 1e-6 * min(size, max(smaller, 1e-3 * size)) else None

    def _last(self, good: float, bad: float, holds: Callable[[float | None], bool]) -> float:
        for _ in range(55):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if holds(self.at(middle)) else (good, middle)
        return good

    def _edge_of_plateau(self, root: float) -> float:
        """Once a gap has closed it stays closed. The question is then where it just closes."""
        step = 1e-4 * (abs(root) or self.high - self.low)
        beside = root + math.copysign(step, (self.low + self.high) / 2 - root)
        is_steep = any(0 < abs(x - root) < step / 100 and self.at(x) for x in list(self.known))
        if is_steep or self.at(beside) != 0:
            return root
        outside = [end for end in (self.low, self.high) if self.at(end) != 0]
        if len(outside) != 1:
            raise HoldsThroughout
        return self._last(root, outside[0], lambda value: value == 0)
