"""Membrane stresses in a thin wall of inner radius r. x is along the axis, y around the hoop."""

import math

from hwcheck.mechanics.stress import Tensor
from hwcheck.mechanics.tolerances import NEGLIGIBLE

THIN = 10  # the least radius, in wall thicknesses, that textbooks call thin


def is_thin(r: float, t: float) -> bool:
    return r / t >= THIN * (1 - NEGLIGIBLE)


def sphere_stress(p: float, r: float, t: float) -> Tensor:
    return Tensor(p * r / (2 * t), p * r / (2 * t), 0.0)


def cylinder_stress(p: float, r: float, t: float, is_closed: bool, axial_force: float) -> Tensor:
    from_caps = p * r / (2 * t) if is_closed else 0.0
    return Tensor(from_caps + axial_force / (math.pi * (2 * r + t) * t), p * r / t, 0.0)


def enclosed_volume_strain(wall_strain: Tensor) -> float:
    return wall_strain.x + 2 * wall_strain.y
