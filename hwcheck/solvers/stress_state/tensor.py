"""Mohr's circle and Hooke's law."""

import math
from typing import NamedTuple

from hwcheck.modelling.materials import Material
from hwcheck.quantities.quantity import QuantityError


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

    def principal_angle(self) -> float:
        """From x to the greater principal value: above −90°, and at most 90°."""
        if self.radius <= 1e-12 * self.size:
            raise QuantityError("every direction is a principal one in this state.")
        xy = self.xy if abs(self.xy) > 1e-12 * self.size else 0.0
        return math.atan2(2 * xy, self.x - self.y) / 2

    def turned(self, angle: float) -> "Tensor":
        cos, sin, half = math.cos(2 * angle), math.sin(2 * angle), (self.x - self.y) / 2
        normal = half * cos + self.xy * sin
        return Tensor(
            self.centre + normal, self.centre - normal, self.xy * cos - half * sin, self.z
        )


def _constants(material: Material | None) -> tuple[float, float, float]:
    if material and material.E and material.poisson is not None and material.shear_modulus:
        return material.E, material.poisson, material.shear_modulus
    raise QuantityError("Hooke's law needs a 'material' that has E, and nu or G.")


def strain_from(stress: Tensor, material: Material | None) -> Tensor:
    E, nu, G = _constants(material)
    x, y, xy, z = stress
    return Tensor(
        (x - nu * (y + z)) / E, (y - nu * (x + z)) / E, xy / (2 * G), (z - nu * (x + y)) / E
    )


def holding_stress(
    given: Tensor, is_stress: bool, strain_z: float, material: Material | None
) -> float:
    """The σz that holds εz at `strain_z`, beside the stress or the strain given in the plane."""
    E, nu, _ = _constants(material)
    if is_stress:
        return E * strain_z + nu * (given.x + given.y)
    if nu >= 0.5:
        raise QuantityError("with nu = 0.5, three strains do not fix the stresses.")
    return E * ((1 - nu) * strain_z + nu * (given.x + given.y)) / ((1 + nu) * (1 - 2 * nu))


def stress_from(strain: Tensor, sigma_z: float, material: Material | None) -> Tensor:
    E, nu, G = _constants(material)
    plane, from_z = E / (1 - nu**2), nu / (1 - nu) * sigma_z
    x, y, xy, _ = strain
    return Tensor(plane * (x + nu * y) + from_z, plane * (y + nu * x) + from_z, 2 * G * xy, sigma_z)
