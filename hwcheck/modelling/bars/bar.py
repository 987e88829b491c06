"""One member: its flexibility, its free elongation, and the force and stress along it."""

import math
from typing import Any

import numpy as np

from hwcheck.mechanics import rod
from hwcheck.mechanics.curves import peak, stations
from hwcheck.mechanics.tolerances import COINCIDENT, NOTICEABLE
from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.omitted_stiffness import OmittedStiffness

# Stand-ins for what a problem leaves out: a steel bar of about 25 mm.
TYPICAL_E = 200e9
TYPICAL_ALPHA = 12e-6
TYPICAL_AREA = 5e-4


class Bar(rod.Rod):
    """The unknown is the force at the thinner end, so that a cone can come to a point."""

    def __init__(self, model: BarModel, name: str, omitted: OmittedStiffness) -> None:
        member = self.member = model.members[name]
        self.length, self.direction = model.span(member.ends)
        if not self.length:
            self.direction = model.direction(member.ends) or (1.0, 0.0)
        self.material = model.materials[member.material] if member.material else None
        self.has_section = bool(member.area or member.diameter)
        E, alpha = (self.material.E, self.material.alpha) if self.material else (None, None)
        self.has_E = E is not None or not member.is_elastic_bar
        self.has_alpha = alpha is not None or not model.rise(member)
        self.stand_in_area = 0.0
        if not self.has_E:
            E = omitted.value(None, f"'E' of {member.material or name}", TYPICAL_E)
        if not self.has_alpha:
            alpha = omitted.value(None, f"'alpha' of {member.material or name}", TYPICAL_ALPHA)
        if member.is_elastic_bar and not self.has_section:
            area = omitted.value(None, f"the area of {name}", TYPICAL_AREA)
            self.stand_in_area = member.count * area
        self.E = E or math.inf
        self.thermal_strain = (alpha or 0.0) * model.rise(member)
        heating = member.temperature or model.temperature
        self.is_heated_unevenly = bool(heating and len(set(heating.change or ())) > 1)
        self.thermal_elongation = self.thermal_strain * self.length
        sizes = (member.area, member.diameter, member.inner_diameter)
        self.tapers = any(ends and ends[0] != ends[1] for ends in sizes)
        start = self.area(0.0)
        self.end_areas = (start, self.area(1.0) if self.tapers else start)
        self.is_pointed = self.has_section and min(self.end_areas) == 0
        self.flexibility = self._flexibility()
        self.unknown_at = float(self.end_areas[1] < self.end_areas[0])

    def area(self, s: Any) -> Any:
        member = self.member
        if member.diameter:
            outer = rod.between(member.diameter, s)
            inner = rod.between(member.inner_diameter or (0.0, 0.0), s)
            return member.count * math.pi / 4 * (outer * outer - inner * inner)
        return member.count * rod.between(member.area or (0.0, 0.0), s)

    def _flexibility(self) -> float:
        """L / AE, or its integral along a taper."""
        if self.member.stiffness:
            return 1 / (self.member.count * self.member.stiffness)
        if self.member.rigid:
            return 0.0
        if self.tapers and not self.is_pointed:
            return self.length / self.E * rod.average(lambda s: 1 / self.area(s))
        # A point carries no force, so any flexibility serves for a member that ends in one.
        return float(self.length / (self.E * max(*self.end_areas, self.stand_in_area)))

    def rigidity(self, s: Any) -> Any:
        # Close to a point, force and area are both round-off; so little length adds nothing.
        least = COINCIDENT * max(self.end_areas) * self.is_pointed + self.stand_in_area
        return math.inf if self.member.rigid else self.E * np.maximum(self.area(s), least)

    def free_elongation(self) -> float:
        """How far its ends part while the force at the thinner end is zero."""
        from_preload = self.member.count * self.member.preload * self.flexibility
        return self.thermal_elongation + self.member.misfit - from_preload + self.carried_stretch()

    def peak_stress(self, unknown: float) -> float:
        if self.carried is None:
            return 0.0 if self.is_pointed else float(unknown / min(self.end_areas))
        N, A = self.carried + unknown, self.area(rod.ALONG)
        places = stations(N.derivative() * A - N * A.derivative())  # where N / A is level
        if self.is_pointed:
            places = [s for s in places if self.area(s) > NOTICEABLE * max(self.end_areas)]
        return peak([N(s) / self.area(s) for s in places])
