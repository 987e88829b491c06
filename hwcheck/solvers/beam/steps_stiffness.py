"""The stiffness of each stretch of a beam. What a problem leaves out stays a letter."""

from collections.abc import Hashable, Iterator
from itertools import pairwise

from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.assembly import TYPICAL_AREA, TYPICAL_E, TYPICAL_I
from hwcheck.solvers.beam.model import RIGIDITY, BeamMember
from hwcheck.solvers.beam.steps_layout import Layout, as_a_letter
from hwcheck.working.functions import read_off, total
from hwcheck.working.inputs import once
from hwcheck.working.pieces import Paragraph
from hwcheck.working.statics import distance
from hwcheck.working.terms import ONE, ZERO, Letter, Term
from hwcheck.working.topics import Equation, Stage

_RIGIDITY = "The flexural rigidity is Young's modulus times the second moment of area."
_STRETCH = "Between two supports, the elongations NL/(EA) add up to what the supports allow."
_LEFT_OUT = {"I": ("I", d.SECOND_MOMENT, TYPICAL_I), "area": ("A", d.AREA, TYPICAL_AREA)}


def _likeness(member: BeamMember | None) -> Hashable:
    """Equal for members that bend alike, whatever the givens are."""
    if member and (member.EI or member.rigid):
        return member.rigid or as_it_was_written(member.EI or 0.0) or member.EI
    return (member.material, member.section) if member else (None, None)


class Stiffness:
    def __init__(self, layout: Layout, constants: Constants, sections: WorkedSections) -> None:
        self.layout, self.work, self.model = layout, layout.work, layout.model
        self.constants, self.sections = constants, sections
        self.topic = self.work.topic("Flexural rigidity", Stage.PROPERTIES, _RIGIDITY)
        first: dict[Hashable, str] = {}
        # For each stretch, the first member that is like it.
        self.likes = [
            first.setdefault(_likeness(self.model.members.get(one.name)), one.name)
            for one in layout.beam.segments
        ]
        self.flexible = [name for name in first.values() if not self._is_rigid(name)]

    def _is_rigid(self, name: str) -> bool:
        return name in self.model.members and self.model.members[name].rigid

    @once
    def _left_out(self, symbol: str, dimension: d.Dimension, typical: float) -> Term:
        return Letter(symbol, dimension, typical)

    def _modulus(self, name: str) -> Term:
        material = getattr(self.model.members.get(name), "material", None)
        if material and self.model.materials[material].E:
            return self.constants.of(material, "E")
        return self._left_out(f"E_{material}" if material else "E", d.STRESS, TYPICAL_E)

    def _property(self, name: str, key: str) -> Term:
        section = getattr(self.model.members.get(name), "section", None)
        if section and self.layout.beam.assembly.sections[section].known.get(key):
            return self.sections[section][key]
        letter, dimension, typical = _LEFT_OUT[key]
        return self._left_out(f"{letter}_{section}" if section else letter, dimension, typical)

    def symbol(self, name: str) -> str:
        return f"EI_{name}" if self.flexible[1:] else "EI"

    @once
    def _rigidity(self, name: str) -> Term:
        member = self.model.members.get(name)
        if member and member.EI:
            return self.work.given(self.symbol(name), member.EI, RIGIDITY)
        E, I = self._modulus(name), self._property(name, "I")
        if E.letters or I.letters:
            return E * I
        return self.topic.step(self.symbol(name), read_off(E) * read_off(I))

    def reference(self) -> Term:
        """The EI that the elastic curve is multiplied by."""
        return self._rigidity(self.flexible[0]) if self.flexible else ONE

    @once
    def ratio(self, name: str) -> Term:
        """How much more this member bends than the reference. What they share cancels."""
        if self._is_rigid(name) or name == self.flexible[0]:
            return ZERO if self._is_rigid(name) else ONE
        pair = self.flexible[0], name
        over, under = map(self._rigidity, pair)
        if not any(self.model.members[one].EI for one in pair):
            moduli, moments = [*map(self._modulus, pair)], [self._property(n, "I") for n in pair]
            if moduli[0] is moduli[1] or moments[0] is moments[1]:
                over, under = moments if moduli[0] is moduli[1] else moduli
        return self.topic.step(f"λ_{name}", over / under)

    def axial_conditions(self) -> Iterator[Equation]:
        """One for each length between two supports that hold the beam along its axis."""
        layout, supports = self.layout, self.model.supports
        held = sorted((point for point, name in layout.reactions if name == "rx"), key=layout.x)
        moved = {point: self.work.place(supports[point].ux or 0.0) for point in held}
        is_moved = not all(one.is_zero for one in moved.values())
        names = [segment.name for segment in layout.beam.segments]
        members = map(self.model.members.get, names)
        is_uniform = len({one and (one.material, one.section, one.rigid) for one in members}) == 1
        topic = self.work.topic(
            "Axial compatibility",
            Stage.COMPATIBILITY,
            _STRETCH,
            opening=lambda writer: [Paragraph(_STRETCH)],
        )
        forces = brackets.of_the_beam(layout, as_a_letter, "force")
        for first, last in pairwise(held):
            terms = []
            for name, (start, end) in zip(names, pairwise(layout.nodes), strict=True):
                beside = layout.beside(start, "right")
                if layout.x(first) < beside < layout.x(last) and not self._is_rigid(name):
                    N = brackets.at_a_place(forces, 0, layout.places[start], beside)
                    term = N * distance(layout.places[start], layout.places[end])
                    if is_moved or (layout.is_pushed and not is_uniform):
                        term /= self._modulus(name) * self._property(name, "area")
                    terms.append(term)
            allowed = distance(moved[first], moved[last])
            yield topic.equation(f"From {first} to {last}", total(terms), allowed)
