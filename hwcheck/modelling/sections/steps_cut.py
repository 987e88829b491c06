"""All the results of one cut through a member: normal stress, the neutral axis and shear."""

import math
from collections.abc import Callable

from hwcheck.modelling.sections.steps_flexure import EXTREMES, Flexure, Forces, size_of
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import Function, degrees
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.terms import ZERO, Datum, Number, Term
from hwcheck.working.topics import ACROSS, SIZE, Sign, Topic

__all__ = ["Forces", "WorkedCut"]

_NEUTRAL_AXIS = "The neutral axis is the line along which the normal stress is zero."
_AVERAGE = "An average shear stress is the shear force over the area that carries it."


class WorkedCut(Flexure):
    @property
    def shear(self) -> Topic:
        return self.section.shared.shear

    def result(self, name: str) -> Term:
        if name in EXTREMES:
            return self.extreme(name, None)
        if name in ("stress_top", "stress_bottom"):
            return self.edge_stress(1 if name == "stress_top" else -1)
        term: Term = getattr(self, name)()
        return term

    @once
    def neutral_axis(self) -> Term:
        (N, M, _), lead = self._bending(), "Where σ = 0"
        formula: Term
        if N is ZERO:
            formula, lead = ZERO, "With no normal force, the neutral axis is through the centroid"
        elif self.found["I_xy"]:
            _, along_y, divisor = self._slopes()
            formula = -self._uniform() * divisor / along_y
        else:
            formula = N * self.section["I"] / (M * self.section["area"])
        ask = f"Height of the neutral axis above the centroid{self.where}"
        return self.topic.step(
            f"y_NA{self.tag}", formula, ask, _NEUTRAL_AXIS, Sign("up"), ACROSS, lead
        )

    @once
    def neutral_axis_angle(self) -> Term:
        formula: Term = ZERO
        if self.found["I_xy"] or self._bending()[2] is not ZERO:
            along_x, along_y, _ = self._slopes()
            formula = Function("atan", -along_x / along_y) if along_y.value else degrees(90)
        ask, sign = (
            f"Angle from the x axis to the neutral axis{self.where}",
            Sign("ccw", period=math.pi),
        )
        lead = "Put σ = 0 in the flexure formula, and take the slope y/x of that line"
        return self.topic.step(f"α{self.tag}", formula, ask, _NEUTRAL_AXIS, sign, "deg", lead)

    def shear_formula(self, Q: Callable[[], Term], t: Callable[[], Term] | None = None) -> Term:
        """The size of VQ/(It), or of VQ/I with no width."""
        if (V := self.forces.V()).is_zero or (moment := Q()).is_zero:
            return ZERO
        return size_of(V) * moment / (self.section["I"] * t() if t else self.section["I"])

    @once
    def shear_stress(self) -> Term:
        def peak(index: int) -> Callable[[], Term]:
            return lambda: self.section.first_moments.at_greatest_shear()[index]

        formula, ask = self.shear_formula(peak(0), peak(1)), f"Greatest shear stress{self.where}"
        return self.shear.step(f"τ_max{self.tag}", formula, ask, sign=SIZE)

    @once
    def average_shear_stress(self) -> Term:
        formula = size_of(self.forces.V()) / self.section.result("area")
        ask = f"Average shear stress over the section{self.where}"
        return self.shear.step(f"τ_avg{self.tag}", formula, ask, _AVERAGE, SIZE)

    @once
    def web_shear_stress(self) -> Term:
        if not (rolled := self.found.rolled):
            raise NotWorked
        depth, t = (
            Datum(s, Number(x, d.LENGTH), d.LENGTH)
            for s, x in (("d", rolled.d), ("t_w", rolled.tw))
        )
        ask = f"Average shear stress in the web, over the whole depth{self.where}"
        formula = size_of(self.forces.V()) / (depth * t)
        return self.shear.step(f"τ_web{self.tag}", formula, ask, _AVERAGE, SIZE)
