"""Euler buckling of a straight column about one axis, and the secant formula."""

import math
from typing import NamedTuple


def euler_load(E: float, I: float, effective_length: float) -> float:
    return math.pi**2 * E * I / effective_length**2


def slenderness(I: float, area: float, effective_length: float) -> float:
    """KL / r."""
    return effective_length / math.sqrt(I / area)


class EccentricColumn(NamedTuple):
    """The secant formula. Each load is a compression, and must be below Euler's."""

    E: float
    area: float
    I: float
    effective_length: float
    e: float
    c: float  # to the edge on the side of the load
    c_far: float

    @property
    def critical_load(self) -> float:
        return euler_load(self.E, self.I, self.effective_length)

    def angle(self, load: float) -> float:
        return self.effective_length / 2 * math.sqrt(load / (self.E * self.I))

    def sway(self, load: float) -> float:
        """e (sec φ − 1), in a form that keeps its digits when φ is small."""
        angle = self.angle(load)
        return self.e * math.tan(angle) * math.tan(angle / 2)

    def moment(self, load: float) -> float:
        return load * (self.e + self.sway(load))

    def compression(self, load: float) -> float:
        return load / self.area + self.moment(load) * self.c / self.I

    def tension(self, load: float) -> float:
        return -load / self.area + self.moment(load) * self.c_far / self.I

    def load_at(self, compression: float) -> float:
        """By halving, since the stress grows steadily with the load and has no bound."""
        low, high = 0.0, min(self.critical_load, compression * self.area)
        while low < (middle := (low + high) / 2) < high:
            if self.angle(middle) < math.pi / 2 and self.compression(middle) < compression:
                low = middle
            else:
                high = middle
        return low
