"""Stress and strain at a point: Mohr's circle, Hooke's law and strain rosettes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hwcheck.mechanics.tolerances import ROUND_OFF

# A rosette's determinant is about 1, and falls to this as two gauges come within 0.0001° or so.
_GAUGES_IN_LINE = 1e-6


class Tensor(NamedTuple):
    """Stress, or strain with xy = γ/2. The z axis is a principal one."""

    x: float
    y: float
    xy: float
    z: float = 0.0

    @property
    def size(self) -> float:
        return max(map(abs, self))

    @property
    def centre(self) -> float:
        return (self.x + self.y) / 2

    @property
    def radius(self) -> float:
        return math.hypot((self.x - self.y) / 2, self.xy)

    @property
    def principal(self) -> tuple[float, float, float]:
        """The greater and the lesser in the plane, and the one out of it."""
        return self.centre + self.radius, self.centre - self.radius, self.z

    @property
    def spread(self) -> float:
        """The diameter of the largest of the three circles."""
        return max(self.principal) - min(self.principal)

    @property
    def von_mises(self) -> float:
        a, b, c = self.principal
        return math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)

    @property
    def circle_is_a_point(self) -> bool:
        """Then every direction in the plane is a principal one."""
        return self.radius <= ROUND_OFF * self.size

    def principal_angle(self) -> float:
        """From x to the greater principal value: above −90°, and at most 90°."""
        xy = self.xy if abs(self.xy) > ROUND_OFF * self.size else 0.0
        return math.atan2(2 * xy, self.x - self.y) / 2

    def turned(self, angle: float) -> "Tensor":
        cos, sin, half = math.cos(2 * angle), math.sin(2 * angle), (self.x - self.y) / 2
        normal = half * cos + self.xy * sin
        return Tensor(
            self.centre + normal, self.centre - normal, self.xy * cos - half * sin, self.z
        )


class Elastic(NamedTuple):
    E: float
    nu: float
    G: float


def strain_from(stress: Tensor, material: Elastic) -> Tensor:
    E, nu, G = material
    x, y, xy, z = stress
    return Tensor(
        (x - nu * (y + z)) / E, (y - nu * (x + z)) / E, xy / (2 * G), (z - nu * (x + y)) / E
    )


def stress_from(strain: Tensor, sigma_z: float, material: Elastic) -> Tensor:
    E, nu, G = material
    plane, from_z = E / (1 - nu**2), nu / (1 - nu) * sigma_z
    x, y, xy, _ = strain
    return Tensor(plane * (x + nu * y) + from_z, plane * (y + nu * x) + from_z, 2 * G * xy, sigma_z)


def sigma_z_from_stresses(stress: Tensor, strain_z: float, material: Elastic) -> float:
    """The σz that holds εz at `strain_z`, beside these stresses in the plane."""
    return material.E * strain_z + material.nu * (stress.x + stress.y)


def sigma_z_from_strains(strain: Tensor, strain_z: float, material: Elastic) -> float:
    E, nu, _ = material
    return E * ((1 - nu) * strain_z + nu * (strain.x + strain.y)) / ((1 + nu) * (1 - 2 * nu))


def strain_z_in_plane_stress(strain: Tensor, nu: float) -> float:
    return -nu / (1 - nu) * (strain.x + strain.y)


def strain_from_rosette(angles: Sequence[float], readings: Sequence[float]) -> Tensor | None:
    """Each gauge reads εx cos²θ + εy sin²θ + γ sinθ cosθ. None if two lie along one line."""
    matrix = [[math.cos(a) ** 2, math.sin(a) ** 2, math.sin(2 * a)] for a in angles]
    if abs(np.linalg.det(matrix)) < _GAUGES_IN_LINE:
        return None
    return Tensor(*np.linalg.solve(matrix, readings).tolist())
