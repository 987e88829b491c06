"""The rigidities of a frame's members as terms, each in its factors."""

from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.frame.model import Frame
from hwcheck.solvers.frame.stiffness import diameters
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.terms import Term

# A factor that the problem leaves out is a text, which is the same wherever the factor is.
Factors = tuple[Term | str, ...]

_RIGIDITY = d.Dimension(length=2, force=1)
_GIVEN = {
    "EI": ("EI", _RIGIDITY),
    "GJ": ("GJ", _RIGIDITY),
    "EA": ("EA", d.FORCE),
    "stiffness": ("k", d.FORCE_PER_LENGTH),
    "torsion_constant": ("J", d.SECOND_MOMENT),
}


class Rigidities:
    def __init__(self, work: Inputs, model: Frame, sections: WorkedSections, constants: Constants):
        self.work, self.model, self.sections, self.constants = work, model, sections, constants

    @once
    def given(self, key: str, name: str) -> Term:
        """Members that have it written alike share one term."""
        numbers = {own: x for own, m in self.model.members.items() if (x := getattr(m, key))}
        written = as_it_was_written(numbers[name])
        alike = [own for own, x in numbers.items() if as_it_was_written(x) == written]
        if alike[0] != name:
            return self.given(key, alike[0])
        symbol, dimension = _GIVEN[key]
        symbol += f"_{name}" * (len(alike) < len(numbers))
        return self.work.given(symbol, numbers[name], dimension)

    def of(self, name: str, curve: str) -> Factors:
        """What resists one of the solver's curves. Nothing, if the member is rigid that way."""
        member = self.model.members[name]
        if member.rigid or (curve == "force" and not (member.link or self.model.axial_strain)):
            return ()
        for key in {"force": ("stiffness", "EA"), "torque": ("GJ",)}.get(curve, ("EI",)):
            if getattr(member, key):
                return (self.given(key, name),)
        if curve == "torque":
            return self._modulus(name, "G"), self._torsion_constant(name)
        key = "area" if curve == "force" else "I_y" if curve != "moment" and member.top else "I"
        return self._modulus(name, "E"), self._of_section(name, key)

    def _whose(self, name: str) -> str:
        """Members that are not described at all are alike. Links are not."""
        member = self.model.members[name]
        return name if member.link or member.EI or member.EA or member.GJ else "the frame"

    def _modulus(self, name: str, key: str) -> Term | str:
        own = self.model.members[name].material
        material = self.model.materials[own] if own else None
        if material and (material.E if key == "E" else material.shear_modulus):
            return self.constants.of(own, key)
        return f"{key} of {own or self._whose(name)}"

    def _of_section(self, name: str, key: str) -> Term | str:
        own = self.model.members[name].section
        if own and key in self.sections[own].found.known:
            return self.sections[own][key]
        return f"{key} of {own or self._whose(name)}"

    def _torsion_constant(self, name: str) -> Term | str:
        member = self.model.members[name]
        if member.torsion_constant:
            return self.given("torsion_constant", name)
        section = self.model.sections[member.section] if member.section else None
        if section and diameters(section)[0]:
            return self._of_section(name, "J")
        if section and section.shape and section.shape.J:
            return self.work.datum(section.shape.J, d.SECOND_MOMENT, "J")
        return f"the torsion constant of {member.section or self._whose(name)}"
