"""The rigidities of a member, with stand-ins for what a problem leaves out."""

import math

from hwcheck.mechanics.span import Rigidities
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.sections.model import Section
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.frame.model import Frame

# Stand-ins: steel, and a section that is this share of the frame's size across.
TYPICAL_E = 200e9
TYPICAL_G = 80e9
TYPICAL_DEPTH = 0.05


def diameters(section: Section) -> tuple[float, float]:
    """Outside and inside, or zeros if it is not round."""
    if (rolled := section.shape) and rolled.family == "pipe" and rolled.tw:
        return rolled.d, rolled.d - 2 * rolled.tw
    return section.diameter or 0.0, section.inner_diameter or 0.0


class Stiffness:
    def __init__(
        self, model: Frame, name: str, section: Properties | None, omitted: OmittedStiffness
    ) -> None:
        self.model, self.name, self.omitted = model, name, omitted
        self.member = member = model.members[name]
        self.known = section.known if section else {}
        self.material = model.materials[member.material] if member.material else None
        # Members that are not described at all are alike. Links are not.
        is_own = member.link or member.EI or member.EA or member.GJ
        self.whose = name if is_own else "the frame"

    def _E(self) -> float:
        what = f"E of {self.member.material or self.whose}"
        return self.omitted.value(self.material.E if self.material else None, what, TYPICAL_E)

    def _of_section(self, given: float | None, what: str, typical: float, note: str = "") -> float:
        return self.omitted.value(
            given, f"{what} of {self.member.section or self.whose}{note}", typical
        )

    def rigidities(self, length: float, size: float) -> Rigidities:
        member, depth, space = self.member, TYPICAL_DEPTH * size, self.model.in_space
        EA = self._EA(length, depth**2)
        if member.link:
            return Rigidities(EA, ())
        EI = tuple(self._EI(key, depth**4 / 12) for key in ("I", "I_y")[: 1 + space])
        return Rigidities(EA, EI, self._GJ(depth**4 / 6) if space else None)

    def _EA(self, length: float, typical: float) -> float:
        member = self.member
        if member.rigid or not (member.link or self.model.axial_strain):
            return math.inf
        if member.stiffness:
            return member.stiffness * length
        note = "" if member.link else " (unless axial_strain = false)"
        area = self.known.get("area")
        if member.EI and not (area and self.material and self.material.E):
            return self.omitted.value(member.EA, f"EA of {self.name}{note}", TYPICAL_E * typical)
        return member.EA or self._E() * self._of_section(area, "the area", typical, note)

    def _EI(self, key: str, typical: float) -> float:
        member, known = self.member, self.known
        if member.rigid or member.EI:
            return member.EI or math.inf
        if known.get("I_xy"):
            what = f"EI of {self.name} (its section has no axis of symmetry)"
            return self.omitted.value(None, what, TYPICAL_E * typical)
        if self.model.in_space and not member.top:
            I = known.get("I")
            if I and not math.isclose(I, known.get("I_y", I)):
                return self._E() * self.omitted.value(None, f"the 'top' of {self.name}", I)
            key = "I"  # with nothing said of its sides, it bends alike both ways
        return self._E() * self._of_section(known.get(key), key, typical)

    def _GJ(self, typical: float) -> float:
        member = self.member
        if member.rigid or member.GJ:
            return member.GJ or math.inf
        G = self.material.shear_modulus if self.material else None
        G = self.omitted.value(G, f"G of {member.material or self.whose}", TYPICAL_G)
        J = member.torsion_constant
        if not J and member.section:
            section = self.model.sections[member.section]
            if diameters(section)[0]:  # only then is the polar moment the torsion constant
                J = self.known.get("J")
            elif section.shape:
                J = section.shape.J
        note = " (only for a circle is that J)" if member.section else ""
        return G * self._of_section(J, "the torsion_constant", typical, note)
