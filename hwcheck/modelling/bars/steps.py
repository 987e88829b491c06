"""The working of the results that `axial` and `planar` have in common."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.bars.steps_forces import Forces
from hwcheck.modelling.bars.steps_gaps import Contacts
from hwcheck.modelling.bars.steps_structure import Structure
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import total
from hwcheck.working.inputs import NotWorked, Working, once
from hwcheck.working.pieces import Piece
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import STRAIN, TENSION, Noted, Remark, Sign, Stage
from hwcheck.working.writer import Writer

POINTS_ON_A_CURVE = 17
MOVEMENT = "The ends of a member move apart, along its line, by its elongation."
_STILL = "No member changes in length and no support moves, so what they hold stays in its place."
_STRESS = "The normal stress is the axial force over the area, σ = N/A."
_STRAIN = "A strain is a change in length over the length."
_ACROSS = "Stress narrows a bar by ν times its strain, and heat widens it by αΔT."
_WIDER = Sign(convention="growing wider is positive")
_OF_A_SHAPE = ("area", "length", "flexibility", "thermal_elongation")


class BarWorking(Working):
    """Has a method for each result of a member. A kind adds how its points move."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.members, work = structure, structure.members, structure.work
        self.forces = Forces(structure)
        self.stresses = work.topic("Stresses", Stage.STRESS, _STRESS)
        self.movements = work.topic("Displacements", Stage.DEFORMATION, MOVEMENT)
        self.strains = work.topic("Strains", Stage.DEFORMATION, _STRAIN)

    def displacement(self, owner: str, name: str) -> Term:
        """`ux` or `uy` of a point, or the `rotation` of a rigid bar."""
        raise NotImplementedError

    def parting(self, name: str) -> Term:
        """How far the ends of a member or a gap move apart, from their displacements."""
        raise NotImplementedError

    def is_imposed(self, name: str) -> bool:
        """Whether supports and rigid parts alone decide how far a member's ends move apart."""
        raise NotImplementedError

    def moved(self, displacement: Term) -> Term:
        """With the reason, if nothing moves at all."""
        links = self.structure.solution.assembly.links
        if any(link.flexibility or link.free_elongation for link in links):
            return displacement
        return Noted(ZERO, self._stillness)

    @cached_property
    def _stillness(self) -> Remark:
        return self.movements.remark(_STILL)

    def result(self, table: str, owner: str, name: str) -> Term:
        term: Term
        if table in ("points", "rigid_bars"):
            term = self.displacement(owner, name)
        elif table == "supports":
            term = self.forces.known(self.structure.reaction(owner, name[1]))
        elif table == "gaps":
            term = self.forces.of(owner) if name == "force" else self.opening(owner)
        elif name.endswith(("_start", "_end")):
            point = self.structure.ends[owner][name.endswith("_end")]
            term = (self.forces.at if "force" in name else self.stress_at)(owner, point)
        else:
            term = getattr(self, name)(owner)
        return Noted(term, *self._notes) if name not in _OF_A_SHAPE and self._notes else term

    @cached_property
    def _notes(self) -> list[Remark]:
        """What was decided about gaps and cables, and the checks of what was only supposed."""
        return list(Contacts(self.forces, self.opening, self.elongation).remarks())

    def area(self, name: str) -> Term:
        return self.members[name].area()

    def length(self, name: str) -> Term:
        return self.members[name].length()

    def thermal_elongation(self, name: str) -> Term:
        return self.members[name].thermal_elongation()

    @once
    def flexibility(self, name: str) -> Term:
        return self.structure.sizes.step(f"f_{name}", self.members[name].flexibility())

    def _greatest(self, name: str, result: str, at_ends: Sequence[Term]) -> Term | None:
        """The value at one end, if the solver finds the greatest there."""
        peak = self.structure.solution.result("members", name, result)
        matching = (one for one in at_ends if abs(one.value - peak.value) <= NOTICEABLE * peak.size)
        return next(matching, None)

    @once
    def force(self, name: str) -> Term:
        member = self.members[name]
        if not member.is_loaded:
            return self.forces.of(name)
        at_ends = [self.forces.at(name, point) for point in (member.near, member.far)]
        return self._greatest(name, "force", at_ends) or self.forces.along.step(
            f"N_{name}(max)",
            member.turning_point(at_ends[0]),
            f"Axial force of the greatest size in {member.words}",
            sign=TENSION,
            lead="Where the load along it is zero",
        )

    @once
    def stress(self, name: str) -> Term:
        member = self.members[name]
        if not member.bar.tapers:
            ask = f"Normal stress{' of the greatest size' * member.is_loaded} in {name}"
            formula = self.force(name) / member.area()
            return member.in_turn(self.stresses.step(f"σ_{name}", formula, ask, sign=TENSION))
        at_ends = [self.stress_at(name, point) for point in (member.near, member.far)]
        if (greatest := self._greatest(name, "stress", at_ends)) is None:
            raise NotWorked
        if member.is_loaded:
            return greatest
        words = f"The stress in {name} is greatest at its thin end, {member.near}."
        return Noted(greatest, member.in_turn(self.stresses.remark(words)))

    @once
    def stress_at(self, name: str, point: str) -> Term:
        member = self.members[name]
        if not (member.bar.tapers or member.is_loaded):
            return self.stress(name)
        if not (area := member.area(point)).value:
            return ZERO
        formula, ask = self.forces.at(name, point) / area, f"Normal stress in {name} at its end"
        return self.stresses.step(f"σ_{name}({point})", formula, f"{ask} {point}", sign=TENSION)

    @once
    def elongation(self, name: str) -> Term:
        structure = self.structure
        if name in structure.links and not (structure.is_elastic(name) and self.is_imposed(name)):
            return self.forces.elongation(name)
        step = self.forces.as_elongation(name, self.parting(name), MOVEMENT)
        step.lead = "Its ends are held" * step.is_zero
        if name not in structure.links:  # it follows from the displacements, and comes with them
            step.topic = self.movements
        return step

    @once
    def stretch(self, name: str) -> Term:
        member = self.members[name]
        is_all = not (member.bar.thermal_strain or member.keys.misfit or member.keys.preload)
        if is_all and name in self.structure.links:
            return self.elongation(name)
        formula = member.stretch(ZERO if member.keys.rigid else self.forces.of(name))
        ask = f"Change in length of {name} from its force alone"
        return self.forces.stretching.step(f"δ_{name}(force)", formula, ask, sign=TENSION)

    @once
    def strain(self, name: str) -> Term:
        member, ask = self.members[name], f"Strain along {name}"
        ask += ", on average" * (member.is_loaded or member.bar.tapers)
        if self.structure.model.has_lengths or member.keys.stiffness or member.keys.misfit:
            formula = self.elongation(name) / member.length()
        else:
            formula = member.elongation(self.forces.of(name), without="L")
        unit = STRAIN * (abs(formula.value) < 0.01)
        return self.strains.step(f"ε_{name}", formula, ask, sign=TENSION, unit=unit)

    @once
    def lateral_strain(self, name: str) -> Term:
        member, terms = self.members[name], []
        if not (member.keys.rigid or self.forces.of(name).is_zero):
            terms.append(-member.constant("nu") * self.stress(name) / member.constant("E"))
        formula, ask = total([*terms, member.thermal_strain()]), f"Strain across {name}"
        return self.strains.step(f"ε_{name}(lateral)", formula, ask, _ACROSS, _WIDER, STRAIN)

    def _widening(self, name: str, key: str, symbol: str, words: str) -> Term:
        formula = self.lateral_strain(name) * self.members[name].size(key, "")
        return self.strains.step(symbol, formula, f"Change of the {words} of {name}", sign=_WIDER)

    @once
    def diameter_change(self, name: str) -> Term:
        return self._widening(name, "diameter", f"Δd_{name}", "diameter")

    @once
    def inner_diameter_change(self, name: str) -> Term:
        return self._widening(name, "inner_diameter", f"Δd_{name}(inner)", "inner diameter")

    @once
    def opening(self, gap: str) -> Term:
        if gap in self.structure.links:
            return ZERO
        formula = total([self.structure.width(gap), self.parting(gap)])
        ask = "Width that is left of the gap between {} and {}".format(*self.structure.ends[gap])
        return self.movements.step(f"s′_{gap}", formula, ask)

    def diagram(self, of: str, members: Sequence[str]) -> Sequence[Term]:
        names = list(members or self.members)
        forces = [self.forces.at(name, end) for name in names for end in self.structure.ends[name]]
        topic = self.structure.work.topic(
            "Axial force diagram", Stage.CRITERIA, closing=lambda writer: self._drawn(writer, names)
        )
        remark = topic.remark("Tension is drawn above the axis.")
        remark.after = forces
        return [*forces, *self._notes, remark]

    def _drawn(self, writer: Writer, names: Sequence[str]) -> Iterator[Piece]:
        """The whole force across each section, so members side by side are added."""
        plots, points = self.structure.solution.plots("force", names), []
        for left, right in pairwise(sorted({x for plot in plots for x in plot[:2]})):
            cut = [plot for plot in plots if min(plot[:2]) <= left and right <= max(plot[:2])]
            count = POINTS_ON_A_CURVE if any(self.members[n].is_loaded for n in names) else 2
            for x in (left + (right - left) * n / (count - 1) for n in range(count)):
                forces = (plot.curve((x - plot.start) / (plot.end - plot.start)) for plot in cut)
                points.append((x, sum(forces)))
        place = self.structure.model.position
        stations = {end: place(end)[0] for name in names for end in self.structure.ends[name]}
        yield writer.diagram("Axial force N", (d.LENGTH, d.FORCE), points, stations)
