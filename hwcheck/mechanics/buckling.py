"""Euler buckling of a straight column about one axis."""

import math


def euler_load(E: float, I: float, effective_length: float) -> float:
    return math.pi**2 * E * I / effective_length**2


def slenderness(I: float, area: float, effective_length: float) -> float:
    """KL / r."""
    return effective_length / math.sqrt(I / area)
