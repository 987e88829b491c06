"""A section that carries N, V and M, with as much of its stress as what is known of it allows."""

import math
from dataclasses import dataclass

from hwcheck.mechanics.sections import stresses
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities.quantity import QuantityError


@dataclass
class LoadedSection:
    section: Properties
    N: float = 0.0
    V: float = 0.0
    M: float = 0.0  # positive when it compresses the top: sagging
    M_y: float = 0.0  # positive when it compresses the +x side

    def uniform_stress(self) -> float:
        return self.N / self.section["area"] if self.N else 0.0

    def gradient(self) -> tuple[float, float]:
        """How σ changes with x and with y."""
        section, I_xy = self.section, self.section["I_xy"]
        if self.M_y or I_xy:
            I, I_y = section["I"], section["I_y"]
            return stresses.unsymmetric_gradient(self.M, self.M_y, I, I_y, I_xy)
        return stresses.symmetric_gradient(self.M, section["I"]) if self.M else (0.0, 0.0)

    def stress(self, x: float, y: float) -> float:
        along_x, along_y = self.gradient()
        return self.uniform_stress() + along_x * x + along_y * y

    def edge_stresses(self) -> tuple[float, float]:
        """At the top and at the bottom."""
        section = self.section
        if self.gradient_is_oblique():
            raise QuantityError("the stress varies along that edge. Ask at a stress point.")
        if "c_top" not in section.known and self.M:
            bending = self.M / section["section_modulus"]
            return self.uniform_stress() - bending, self.uniform_stress() + bending
        top, bottom = (section["c_top"], section["c_bottom"]) if self.M else (0.0, 0.0)
        along_y, uniform = self.gradient()[1], self.uniform_stress()
        return uniform + along_y * top, uniform - along_y * bottom

    def gradient_is_oblique(self) -> bool:
        return bool(self.M_y or (self.M and self.section["I_xy"]))

    def outer_stresses(self) -> list[float]:
        """Stresses among which are the greatest and the least."""
        if not self.gradient_is_oblique():
            return list(self.edge_stresses())
        if not self.section.pieces:
            raise QuantityError(
                f"the corners of {self.section.name} are not known. Ask at a stress point."
            )
        shape = self.section.shape
        corners = shape.outermost(*self.gradient())
        return [self.stress(x - shape.centroid_x, y - shape.centroid_y) for x, y in corners]

    def _I_for_shear(self) -> float:
        if self.section["I_xy"] and self.V:
            raise QuantityError(
                f"VQ/It needs a section with an axis of symmetry: {self.section.name}."
            )
        return self.section["I"]

    def shear_per_Q(self) -> float:
        return stresses.shear_flow(self.V, 1.0, self._I_for_shear())

    def greatest_shear_stress(self) -> float:
        return abs(self.shear_per_Q()) * self.section.shape.greatest_Q_over_t

    def width(self, y: float, side: int) -> float:
        """Just above a height (+1), just below it (-1), or at it (0)."""
        shape = self.section.shape
        if side:
            return shape.width(y, side)
        above, below = shape.width(y, 1), shape.width(y, -1)
        if above and below and not math.isclose(above, below):
            raise QuantityError(
                "the width steps at this point. Add _above or _below to the result."
            )
        return above or below

    def tau_xy(self, y: float, side: int) -> float:
        Q, width = self.section.shape.Q(y), self.width(y, side)
        if Q and not width:
            raise QuantityError(f"the section {self.section.name} has no material at that height.")
        return stresses.shear_stress(self.V, Q, self._I_for_shear(), width) if Q else 0.0
