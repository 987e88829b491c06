"""A section that carries N, V and M, with as much of its stress as what is known of it allows."""

import math
from dataclasses import dataclass, replace

from hwcheck.mechanics.sections import stresses
from hwcheck.mechanics.sections.properties import outermost
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities.quantity import QuantityError


@dataclass
class LoadedSection:
    section: Properties
    N: float = 0.0
    V: float = 0.0
    M: float = 0.0  # positive when it compresses the top: sagging
    M_y: float = 0.0  # positive when it compresses the +x side
    material: str | None = None  # of several, the one whose stresses are wanted

    def within(self, material: str | None) -> "LoadedSection":
        return replace(self, material=material)

    def cracking_fault(self) -> str | None:
        """Why the cracked section is not the one that carries these forces."""
        section, composite = self.section, self.section.composite
        if not (composite and composite.cracked):
            return None
        if self.N or abs(self.M_y) > NOTICEABLE * abs(self.M) or section["I_xy"]:
            return (
                f"the cracked section {section.name} must be symmetric about a vertical axis, "
                "and can carry no normal force and no moment about that axis."
            )
        if self.M * composite.compressed_side < 0:
            side = "top" if self.M < 0 else "bottom"
            return (
                f"a moment puts the {side} of the cracked section {section.name} in tension. "
                f'That needs a section with cracks_from = "{side}".'
            )
        return None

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
        """In its `material`. With none, in the transformed section."""
        along_x, along_y = self.gradient()
        stress = self.uniform_stress() + along_x * x + along_y * y
        if self.material and (composite := self.section.composite):
            stress *= composite.ratio(self.material)
            return min(stress, 0.0) if self.material == composite.cracked else stress
        return stress

    def edge_stresses(self) -> tuple[float, float]:
        """At the top and at the bottom."""
        section = self.section
        if self.gradient_is_oblique():
            raise QuantityError("the stress varies along that edge. Ask at a stress point.")
        if ("c_top" not in section.known or section.uses_tabulated_modulus) and self.M:
            bending = self.M / section["section_modulus"]
            return self.uniform_stress() - bending, self.uniform_stress() + bending
        top, bottom = (section["c_top"], section["c_bottom"]) if self.M else (0.0, 0.0)
        along_y, uniform = self.gradient()[1], self.uniform_stress()
        return uniform + along_y * top, uniform - along_y * bottom

    def edge_stress(self, edge: int) -> float:
        """At the top (0) or the bottom (1), in whichever material is there."""
        section, plain = self.section, self.edge_stresses()[edge]
        if not section.composite:
            return plain
        y = (section["c_top"], -section["c_bottom"])[edge]
        return self.within(section.material_at(0.0, y)).stress(0.0, y)

    def outer_points(self) -> list[tuple[float, float]]:
        """Of its `material`, from the centroid: the least stressed first, and the most last."""
        shape, composite = self.section.shape, self.section.composite
        pieces = (
            composite.pieces_of(self.material) if composite and self.material else shape.outline
        )
        corners = outermost(pieces, *(self.gradient() if any(self.gradient()) else (0.0, 1.0)))
        places = [(x - shape.centroid_x, y - shape.centroid_y) for x, y in corners]
        return sorted(places, key=lambda place: self.within(None).stress(*place))

    def gradient_is_oblique(self) -> bool:
        return bool(self.M_y or (self.M and self.section["I_xy"]))

    def outer_stresses(self) -> list[float]:
        """Stresses among which are the greatest and the least."""
        if composite := self.section.composite:
            each = map(self.within, [self.material] if self.material else composite.moduli)
            return [one.stress(*place) for one in each for place in one.outer_points()]
        if not self.gradient_is_oblique():
            return list(self.edge_stresses())
        if not self.section.pieces:
            raise QuantityError(
                f"the corners of {self.section.name} are not known. Ask at a stress point."
            )
        return [self.stress(*place) for place in self.outer_points()]

    def _I_for_shear(self) -> float:
        if self.section["I_xy"] and self.V:
            raise QuantityError(
                f"VQ/It needs a section with an axis of symmetry: {self.section.name}."
            )
        return self.section["I"]

    def shear_per_Q(self) -> float:
        return stresses.shear_flow(self.V, 1.0, self._I_for_shear())

    def average_shear_stress(self) -> float:
        return abs(self.V) / self.section.true_area

    def web_shear_stress(self) -> float:
        """V over the depth times the thickness of the web."""
        section, rolled = self.section, self.section.rolled
        has_web = rolled and rolled.family in ("W", "S", "C", "WT") and rolled.d and rolled.tw
        if not (rolled and has_web) or section.is_on_its_side:
            raise QuantityError(f"{section.name} is not a rolled shape with an upright web.")
        return abs(self.V) / (rolled.d * rolled.tw)

    def greatest_shear_stress(self) -> float:
        if self.V and self.section.composite and self.section.composite.lie_side_by_side():
            raise QuantityError(
                f"materials lie side by side in {self.section.name}, so VQ/It does not give "
                "their shear stress. Ask for a shear flow."
            )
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
