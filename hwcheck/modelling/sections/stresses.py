"""Stresses in a section that carries N, V and M.

A sagging moment is positive: σ = N/A − My/I. With V = dM/dx, τxy = −VQ/(It).
"""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from hwcheck.errors import listing
from hwcheck.mechanics import rod
from hwcheck.mechanics.solution import Value
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.sections.model import Joint, StressPoint
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError

NORMAL = Result(d.STRESS, "tension")
SIDES = ("", "_above", "_below")
EXTREME_RESULTS = {
    **dict.fromkeys(["stress", "max_stress", "min_stress"], NORMAL),
    "shear_stress": Result(d.STRESS),
}
POINT_RESULTS = {
    **dict.fromkeys(["stress", "sigma_x", "sigma_y"], NORMAL),
    **{f"shear_stress{side}": Result(d.STRESS) for side in SIDES},
    **{f"tau_xy{side}": TAU_XY for side in SIDES},
    **{f"width{side}": Result(d.LENGTH) for side in SIDES},
    "Q": Result(d.VOLUME),
    "shear_flow": Result(d.FORCE_PER_LENGTH),
    "y": Result(d.LENGTH, has_sign=True),
}
JOINT_RESULTS = {"Q": Result(d.VOLUME), "shear_flow": Result(d.FORCE_PER_LENGTH)}


@dataclass
class LoadedSection:
    section: Properties
    N: float = 0.0
    V: float = 0.0
    M: float = 0.0
    M_y: float = 0.0  # positive when it compresses the +x side

    def gradient(self) -> tuple[float, float]:
        """How σ changes with x and with y."""
        section, I_xy = self.section, self.section["I_xy"]
        if not (self.M_y or I_xy):
            return 0.0, -self.M / section["I"] if self.M else 0.0
        determinant = section["I"] * section["I_y"] - I_xy**2
        return (
            (self.M * I_xy - self.M_y * section["I"]) / determinant,
            (self.M_y * I_xy - self.M * section["I_y"]) / determinant,
        )

    def stress(self, x: float, y: float) -> float:
        along_x, along_y = self.gradient()
        return (self.N / self.section["area"] if self.N else 0.0) + along_x * x + along_y * y

    def edge_stresses(self) -> tuple[float, float]:
        """At the top and at the bottom."""
        section = self.section
        if self.gradient_is_oblique():
            raise QuantityError("the stress varies along that edge. Ask at a stress point.")
        if "c_top" not in section.known and self.M:
            bending = self.M / section["section_modulus"]
            uniform = self.N / section["area"] if self.N else 0.0
            return uniform - bending, uniform + bending
        top, bottom = (section["c_top"], section["c_bottom"]) if self.M else (0.0, 0.0)
        return self.stress(0, top), self.stress(0, -bottom)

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
        x0, y0 = self.section["centroid_x"], self.section["centroid_y"]
        return [self.stress(x - x0, y - y0) for x, y in self.section.outermost(*self.gradient())]

    def shear_per_Q(self) -> float:
        if self.section["I_xy"] and self.V:
            raise QuantityError(
                f"VQ/It needs a section with an axis of symmetry: {self.section.name}."
            )
        return self.V / self.section["I"]

    def greatest_shear_stress(self) -> float:
        return abs(self.shear_per_Q()) * self.section.greatest_Q_over_t

    def _width(self, y: float, side: str) -> float:
        above, below = self.section.width(y, 1), self.section.width(y, -1)
        if side:
            return above if side == "_above" else below
        if above and below and not math.isclose(above, below):
            raise QuantityError(
                "the width steps at this point. Add _above or _below to the result."
            )
        return above or below

    def at_point(self, point: StressPoint, name: str, x: float = 0.0) -> Value:
        section, y = self.section, self.section.height_of(point)
        section.check_beside_centroid(x, y)
        if name in ("stress", "sigma_x"):
            sizes = [self.stress(0, 0), self.stress(x, 0), self.stress(0, y)]
            with suppress(QuantityError):  # a section given by its properties may have no edges
                sizes = self.outer_stresses()
            return Value(self.stress(x, y), max(map(abs, sizes)))
        if name in ("sigma_y", "y"):
            return Value(y if name == "y" else 0.0)
        if name.startswith(("shear", "tau")) and (not self.V or section.is_an_edge(y)):
            return Value(0.0)
        Q, side = section.Q(y), next((s for s in SIDES[1:] if name.endswith(s)), "")
        if name in ("Q", "shear_flow"):
            factor = abs(self.shear_per_Q()) if name == "shear_flow" else 1.0
            return Value(factor * Q, factor * section.Q(0.0))
        width = self._width(y, side)
        if name.startswith("width"):
            return Value(width)
        if Q and not width:
            raise QuantityError(f"the section {section.name} has no material at that height.")
        tau_xy = -self.shear_per_Q() * Q / width if Q else 0.0
        is_size = not name.startswith("tau")
        return Value(abs(tau_xy) if is_size else tau_xy, self.greatest_shear_stress(), is_size)

    def in_joint(self, joint: Joint, name: str) -> Value:
        if fault := self.section.joint_fault(joint.holds):
            raise QuantityError(f"the joint holds {listing(joint.holds)}, but {fault}")
        factor = abs(self.shear_per_Q()) if name == "shear_flow" else 1.0
        return Value(factor * self.section.Q_of(joint.holds), factor * self.section.Q(0.0))


def extreme(name: str, loaded: list[LoadedSection]) -> Value:
    """One of EXTREME_RESULTS, over one or more cuts."""
    if name == "shear_stress":
        return Value(max(cut.greatest_shear_stress() for cut in loaded), either_sign=True)
    stresses = np.array([stress for cut in loaded for stress in cut.outer_stresses()])
    chosen = rod.extreme(name.partition("_")[0], stresses)
    return Value(chosen, float(np.abs(stresses).max()), name == "stress" and rod.is_tie(stresses))
