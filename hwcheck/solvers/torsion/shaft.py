"""One length of shaft: its J, its flexibility L/GJ, and its shear stress."""

import math
from typing import Any

import numpy as np

from hwcheck.mechanics import rod
from hwcheck.mechanics.curves import peak
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.solvers.torsion.model import Torsion

# Stand-ins for what a problem leaves out: steel, and a shaft of about 55 mm.
TYPICAL_G = 75e9
TYPICAL_J = 1e-6


class Shaft(rod.Rod):
    def __init__(self, model: Torsion, name: str, omitted: OmittedStiffness) -> None:
        member = self.member = model.members[name]
        self.x_start, x_end = (model.points[point] for point in member.ends)
        self.length = abs(x_end - self.x_start)
        self.direction = math.copysign(1, x_end - self.x_start)
        self.material = model.materials[member.material] if member.material else None
        sizes = (member.diameter, member.inner_diameter)
        self.tapers = any(ends and ends[0] != ends[1] for ends in sizes)
        has_walls = bool(member.walls) and all(wall.length for wall in member.walls)
        self.has_J = bool(member.J or member.diameter or has_walls)
        self.G = self.stand_in_J = 1.0
        if member.stiffness or member.rigid:
            self.flexibility = 1 / member.stiffness if member.stiffness else 0.0
            return
        modulus = self.material.shear_modulus if self.material else None
        self.G = omitted.value(modulus, f"G of {member.material or 'the shaft'}", TYPICAL_G)
        if not self.has_J:
            what = f"the length of the walls of {name}" if member.walls else "the shaft's section"
            self.stand_in_J = omitted.value(None, what, TYPICAL_J)
        mean = (
            rod.average(lambda s: 1 / self.rigidity(s)) if self.tapers else 1 / self.rigidity(0.0)
        )
        self.flexibility = self.length * mean

    def radius(self, s: Any, inner: bool = False) -> Any:
        diameter = self.member.inner_diameter if inner else self.member.diameter
        return rod.between(diameter or (0.0, 0.0), s) / 2

    def J(self, s: Any) -> Any:
        member = self.member
        if member.J or not self.has_J:
            return (member.J or self.stand_in_J) + 0 * s
        if member.enclosed_area:  # Bredt
            around = sum((wall.length or 0) / wall.thickness for wall in member.walls)
            return 4 * member.enclosed_area**2 / around + 0 * s
        return math.pi / 2 * (self.radius(s) ** 4 - self.radius(s, inner=True) ** 4)

    def rigidity(self, s: Any) -> Any:
        return math.inf if self.member.rigid else self.G * self.J(s)

    def stress_per_torque(self, s: Any, inner: bool = False) -> Any:
        """c / J, or 1 / (2 t A) in the thinnest wall."""
        if area := self.member.enclosed_area:
            return 1 / (2 * min(wall.thickness for wall in self.member.walls) * area)
        return self.radius(s, inner) / self.J(s)

    def peak_stress(self, unknown: float, inner: bool = False) -> float:
        if not self.tapers:
            return float(self.peak_force(unknown) * self.stress_per_torque(0.0, inner))
        s = np.linspace(0, 1, 4001)
        stresses = self.force(unknown, s) * self.stress_per_torque(s, inner)
        return peak([stresses.min(), stresses.max()])
