"""Stresses in a section, at x and y from its centroid.

A positive M compresses the top, and a positive M_y the +x side. V = dM/dx along the member.
"""

import math


def symmetric_gradient(M: float, I: float) -> tuple[float, float]:
    """How σ changes with x and with y, in bending about a principal axis: σ = −My/I."""
    return 0.0, -M / I


def unsymmetric_gradient(
    M: float, M_y: float, I: float, I_y: float, I_xy: float
) -> tuple[float, float]:
    """How σ changes with x and with y, by the generalized flexure formula."""
    determinant = I * I_y - I_xy**2
    return (M * I_xy - M_y * I) / determinant, (M_y * I_xy - M * I_y) / determinant


def neutral_axis_angle(along_x: float, along_y: float) -> float:
    """From x to the line across the gradient: above −90°, and at most 90°."""
    return math.atan(-along_x / along_y) if along_y else math.pi / 2


def shear_flow(V: float, Q: float, I: float) -> float:
    """q = VQ/I."""
    return V / I * Q


def shear_stress(V: float, Q: float, I: float, t: float) -> float:
    """τxy = −VQ/(It), since a positive V acts downward on the right-hand face."""
    return -shear_flow(V, Q, I) / t
