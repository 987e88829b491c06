"""Stress and strain at a point, with all six components."""

import math
from typing import NamedTuple

import numpy as np

from hwcheck.mechanics.links import Array
from hwcheck.mechanics.stress import Tensor
from hwcheck.mechanics.tolerances import NEGLIGIBLE

Vector = tuple[float, float, float]


class SpaceTensor(NamedTuple):
    """Stress, or strain with xy = γxy / 2 and so on."""

    x: float
    y: float
    z: float
    xy: float
    xz: float
    yz: float

    @classmethod
    def of(cls, plane: Tensor, xz: float, yz: float) -> "SpaceTensor":
        return cls(plane.x, plane.y, plane.z, plane.xy, xz, yz)

    @property
    def size(self) -> float:
        return max(map(abs, self))

    @property
    def matrix(self) -> Array:
        x, y, z, xy, xz, yz = self
        return np.array([[x, xy, xz], [xy, y, yz], [xz, yz, z]])

    @property
    def invariants(self) -> Vector:
        """The principal values are the roots of s³ - I1 s² + I2 s - I3."""
        x, y, z, xy, xz, yz = self
        return (
            x + y + z,
            x * y + y * z + z * x - xy**2 - xz**2 - yz**2,
            x * y * z + 2 * xy * xz * yz - x * yz**2 - y * xz**2 - z * xy**2,
        )

    @property
    def principal(self) -> Vector:
        """The greatest first."""
        if self.xz or self.yz:
            values = np.linalg.eigvalsh(self.matrix).tolist()
        else:  # Mohr's circle gives them
            values = Tensor(self.x, self.y, self.xy, self.z).principal
        least, middle, greatest = sorted(values)
        return greatest, middle, least

    @property
    def spread(self) -> float:
        """The diameter of the largest of the three circles."""
        greatest, _, least = self.principal
        return greatest - least

    @property
    def von_mises(self) -> float:
        a, b, c = self.principal
        return math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)

    @property
    def octahedral_shear(self) -> float:
        return math.sqrt(2) / 3 * self.von_mises

    def direction(self, rank: int) -> Vector | None:
        """Of `principal[rank]`, its first cosine that is not zero positive. None for a tie."""
        values = self.principal
        if sum(abs(value - values[rank]) <= NEGLIGIBLE * self.size for value in values) > 1:
            return None
        cosines = np.linalg.eigh(self.matrix)[1][:, 2 - rank]
        first = next(cosine for cosine in cosines if abs(cosine) > NEGLIGIBLE)
        x, y, z = (cosines * np.sign(first)).tolist()
        return x, y, z

    def traction(self, normal: Vector) -> Vector:
        """The force per area on the plane with this unit normal."""
        x, y, z = (self.matrix @ normal).tolist()
        return x, y, z

    def normal_on(self, normal: Vector) -> float:
        return float(np.dot(self.traction(normal), normal))

    def shear_on(self, normal: Vector) -> float:
        return float(np.linalg.norm(np.cross(self.traction(normal), normal)))
