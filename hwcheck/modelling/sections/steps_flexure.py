"""The normal stresses in one cut through a member, from the forces that it carries."""

import math
from collections.abc import Callable
from typing import NamedTuple

from hwcheck.mechanics.curves import extreme
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.sections.steps_lengths import X, Y, apart, nearest, seen
from hwcheck.modelling.sections.steps_outline import edge_at
from hwcheck.modelling.sections.steps_parts import signed
from hwcheck.modelling.sections.steps_round_parts import Circle
from hwcheck.modelling.sections.steps_section import WorkedSection
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.working.functions import absolute, greatest, least, sqrt, total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.terms import ZERO, Fallible, Slip, Term
from hwcheck.working.topics import SIZE, TENSION, Sign

_IN_A_MATERIAL = "The stress in a material is n times that in the transformed section."
_WRONG_FIBRE = "You probably used the distance to the other edge: the centroid is not midway."
_HALF_DEPTH = "You probably took c as half the depth: the centroid is not midway."
EXTREMES = {
    "stress": ("", "peak", "Normal stress of the greatest size"),
    "max_stress": ("max", "max", "Greatest (most tensile) normal stress"),
    "min_stress": ("min", "min", "Least (most compressive) normal stress"),
}
_EITHER = Sign("tension", is_theirs=True)


def _none() -> Term:
    return ZERO


class Forces(NamedTuple):
    """Each is worked only if a stress needs it. Their signs are those of a LoadedSection."""

    N: Callable[[], Term] = _none
    V: Callable[[], Term] = _none
    M: Callable[[], Term] = _none
    M_y: Callable[[], Term] = _none
    T: Callable[[], Term] = _none


def size_of(force: Term) -> Term:
    return absolute(force) if force.value < 0 else force


class Flexure:
    def __init__(
        self, section: WorkedSection, forces: Forces, tag: str = "", where: str = ""
    ) -> None:
        self.section, self.found, self.forces, self.where = section, section.found, forces, where
        self.tag = f"({tag.replace('(', ', ').removesuffix(')')})" if tag else ""
        self.topic = section.shared.normal

    @once
    def _bending(self) -> tuple[Term, Term, Term]:
        """N, M and M_y."""
        N, M, M_y = (force() for force in (self.forces.N, self.forces.M, self.forces.M_y))
        return ZERO if N.is_zero else N, ZERO if M.is_zero else M, ZERO if M_y.is_zero else M_y

    def is_bent(self) -> bool:
        return any(M is not ZERO for M in self._bending()[1:])

    def _loaded(self, material: str | None = None) -> LoadedSection:
        """For deciding where the stress is greatest."""
        N, M, M_y = (force.value for force in self._bending())
        return LoadedSection(self.found, N, 0.0, M, M_y, material)

    def _uniform(self) -> Term:
        N = self._bending()[0]
        return ZERO if N is ZERO else N / self.section["area"]

    def _slopes(self) -> tuple[Term, Term, Term]:
        """How σ grows with x and with y, and what both are divided by. Any axes will do."""
        (_, M, M_y), I, I_y = self._bending(), self.section["I"], self.section["I_y"]
        I_xy = self.section["I_xy"] if self.found["I_xy"] else ZERO
        return (
            total([M * I_xy, -M_y * I]),
            total([M_y * I_xy, -M * I_y]),
            total([I * I_y, -(I_xy**2)]),
        )

    def flexure(self, x: Callable[[], Term], y: Callable[[], Term]) -> Term:
        """The formula for σ at x and y from the centroid, in the transformed section."""
        (_, M, M_y), terms = self._bending(), [self._uniform()]
        if self.found["I_xy"] and (M is not ZERO or M_y is not ZERO):
            along_x, along_y, divisor = self._slopes()
            return total([*terms, total([along_x * x(), along_y * y()]) / divisor])
        for moment, arm, I in ((M, y, "I"), (M_y, x, "I_y")):
            if moment is not ZERO and not (distance := arm()).is_zero:
                terms.append(-moment * distance / self.section[I])
        return total(terms)

    def stress_step(
        self,
        symbol: str,
        formula: Term,
        ask: str,
        material: str | None = None,
        sign: Sign = TENSION,
        lead: str = "",
    ) -> Term:
        composite, principle = self.found.composite, ""
        if composite and material and not formula.is_zero:
            formula, principle = self.section.ratio(material) * formula, _IN_A_MATERIAL
            if material == composite.cracked and formula.value > 0:
                formula, lead = ZERO, f"The {material} is cracked there"
        is_skew = self.found["I_xy"] and self.is_bent()
        after = [self.section.shared.skew_bending] if is_skew else []
        return self.topic.step(symbol, formula, ask, principle, sign, lead=lead, after=after)

    def fibre(self, side: int) -> Term:
        """The y of the top or the bottom."""
        c, other = (self.section[name] for name in ("c_top", "c_bottom")[::side])
        return signed(self._fallible(c, other), side)

    def _fallible(self, c: Term, other: Term) -> Term:
        if math.isclose(c.value, other.value):
            return c
        halfway = Slip("half_depth", _HALF_DEPTH, (c + other) / 2)
        return Fallible(c, Slip("wrong_fibre", _WRONG_FIBRE, other), halfway)

    @property
    def _goes_by_modulus(self) -> bool:
        return "c_top" not in self.found.known or self.found.uses_tabulated_modulus

    @once
    def _unbent(self) -> Term:
        return self.stress_step(f"σ{self.tag}", self._uniform(), f"Normal stress{self.where}")

    @once
    def edge_stress(self, side: int) -> Term:
        edge, M, material = "top" if side > 0 else "bottom", self._bending()[1], None
        if self.found.composite:
            material = self.found.material_at(0.0, side * self.found[f"c_{edge}"])
        elif M is ZERO:
            return self._unbent()
        if self._goes_by_modulus:
            formula = total([self._uniform(), signed(M / self.section["section_modulus"], -side)])
        elif "c_top" in self.found.known and "c_bottom" in self.found.known:
            formula = self.flexure(_none, lambda: self.fibre(side))
        else:
            raise NotWorked
        ask = f"Normal stress at the {edge} edge{self.where}"
        return self.stress_step(f"σ_{edge}{self.tag}", formula, ask, material)

    @once
    def extreme(self, name: str, material: str | None) -> Term:
        """`stress`, `max_stress` or `min_stress`, in one material or in any."""
        loaded, (N, M, _) = self._loaded(material), self._bending()
        which, label, ask = EXTREMES[name]
        value = extreme(which, loaded.outer_stresses())
        if composite := self.found.composite:
            if material and (which or material == composite.cracked):
                return self._outermost(material, 1 if which == "max" else -1)
            sides = {"max": [1], "min": [-1]}.get(which, [1, -1])
            materials = [material] if material else composite.moduli
            stresses = [self._outermost(one, side) for one in materials for side in sides]
        elif loaded.gradient_is_oblique():
            stresses = [self._outermost(None, side) for side in (1, -1)]
        elif M is ZERO:
            return self._unbent()
        elif N is ZERO and not which:
            return self._peak(value, ask)
        else:
            stresses = [self.edge_stress(side) for side in (1, -1)]
        stresses = [stress for stress in dict.fromkeys(stresses) if not stress.is_zero] or [ZERO]
        if (which and not composite) or not stresses[1:]:
            return nearest(stresses, value)
        if which:
            formula = (greatest if which == "max" else least)(*stresses)
        else:
            formula = signed(greatest(*map(size_of, stresses)), value)
        within = f" in the {material}" * bool(material and composite)
        symbol = f"σ_{label}" + f"({material})" * bool(within) + self.tag
        sign = TENSION if which else _EITHER
        return self.topic.step(symbol, formula, ask + within + self.where, sign=sign)

    def _peak(self, value: float, ask: str) -> Term:
        """Of bending alone."""
        M, section = self._bending()[1], self.section
        if self._goes_by_modulus:
            formula = M / section["section_modulus"]
        else:
            nearer = min(section["c_top"], section["c_bottom"], key=lambda c: c.value)
            formula = M * self._fallible(section.fibres.farthest(), nearer) / section["I"]
        return self.stress_step(
            f"σ_peak{self.tag}",
            signed(formula, value * M.value or 1),
            ask + self.where,
            None,
            _EITHER,
        )

    @once
    def _outermost(self, material: str | None, side: int) -> Term:
        """The greatest (+1) or the least (−1) stress, wherever in the section that is."""
        section, M_y = self.section, self._bending()[2]
        _, label, ask = EXTREMES["max_stress" if side > 0 else "min_stress"]
        if section.model.diameter and not (section.model.I or section.model.I_y):
            bending = self._resultant_moment() * section.radius() / section["I"]
            formula = total([self._uniform(), signed(bending, side)])
        else:
            places = self._loaded(material).outer_points()
            if side < 0 and len({place[Y] for place in places}) == 1 and M_y is ZERO:
                return self._outermost(material, 1)  # bars have one stress
            place = places[-1 if side > 0 else 0]
            formula = self.flexure(lambda: self._offset(place, X), lambda: self._offset(place, Y))
        within = f" in the {material}" if material else ""
        symbol = f"σ_{label}" + (f"({material})" if material else "") + self.tag
        lead = "Farthest from the neutral axis" * self._loaded().gradient_is_oblique()
        return self.stress_step(symbol, formula, ask + within + self.where, material, lead=lead)

    @once
    def _resultant_moment(self) -> Term:
        _, M, M_y = self._bending()
        if M is ZERO or M_y is ZERO:
            return size_of(M_y if M is ZERO else M)
        ask, principle = f"Resultant bending moment{self.where}", "Moments add as vectors."
        return self.topic.step(f"M_R{self.tag}", sqrt(M**2 + M_y**2), ask, principle, SIZE)

    def _offset(self, place: tuple[float, float], axis: int) -> Term:
        """From the centroid to a corner, or to where a round edge lies furthest out."""
        parts, slack = self.section.built_up, NOTICEABLE * self.found.shape.size
        centroid = parts.centroid(axis)
        at = centroid.value + place[axis]
        for side, edge in ((-1, 0.0), (1, parts.extent(axis).value)):
            if abs(at - edge) < slack:
                return signed(self.section.fibres.to_edge(axis, side), side)
        candidates = [edge_at(parts.outline, axis, at)]
        if abs(candidates[0].value - at) > slack:
            slopes = self._slopes()
            cosine = slopes[axis] / sqrt(slopes[X] ** 2 + slopes[Y] ** 2)
            circles = [p for part in parts.outline for p in part.plates() if isinstance(p, Circle)]
            candidates = [
                p.place[axis] + signed(p.d * cosine / 2, way) for p in circles for way in (1, -1)
            ]
        there = nearest(candidates, at)
        return seen(apart(there, centroid), "xy"[axis])
