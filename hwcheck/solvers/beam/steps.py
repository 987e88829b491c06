"""The working of a `beam` model: which part of it gives each result."""

import re
from collections.abc import Sequence
from functools import cached_property

from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.model import Beam
from hwcheck.solvers.beam.results import BeamSolution
from hwcheck.solvers.beam.steps_curve import ElasticCurve
from hwcheck.solvers.beam.steps_diagrams import Diagrams, Stretches
from hwcheck.solvers.beam.steps_extremes import Extremes
from hwcheck.solvers.beam.steps_layout import CURVES, Layout
from hwcheck.solvers.beam.steps_statics import CUT, Statics
from hwcheck.solvers.beam.steps_stiffness import Stiffness
from hwcheck.solvers.beam.steps_stresses import Stresses
from hwcheck.working.inputs import Inputs, NotWorked, Working, once
from hwcheck.working.solving import Simultaneous
from hwcheck.working.terms import ZERO, Letter, Term
from hwcheck.working.topics import Stage, Step, Unknown

MOST_STRETCHES = 12


class BeamWorking(Working):
    def __init__(self, work: Inputs, model: Beam, solution: BeamSolution) -> None:
        if len(solution.segments) > MOST_STRETCHES:
            raise NotWorked
        self.solution, self.layout = solution, Layout(work, solution)
        self.constants = Constants(work, model.materials)
        self.sections = WorkedSections(work, model, self.constants)
        self.statics = Statics(self.layout, self.reaction)
        self.known = work.topic("With the reactions known", Stage.DEFORMATION, CUT, is_bare=True)
        self.horizontal = [one for (_, name), one in self.layout.reactions.items() if name == "rx"]

    @cached_property
    def x(self) -> Letter:
        """Typically in the last stretch, so that a free body up to it shows every load."""
        layout = self.layout
        taken = {one.symbol for point in layout.points for one in layout.places[point].letters}
        last = self.solution.segments[-1]
        return Letter("s" if "x" in taken else "x", d.LENGTH, last.start + 0.7 * last.length)

    @cached_property
    def stiffness(self) -> Stiffness:
        return Stiffness(self.layout, self.constants, self.sections)

    @cached_property
    def equilibrium(self) -> Simultaneous:
        unknowns = [one for one in self.layout.reactions.values() if one not in self.horizontal]
        return Simultaneous(self.statics.equations(), unknowns)

    @cached_property
    def lengthwise(self) -> Simultaneous:
        conditions = self.stiffness.axial_conditions() if self.horizontal[1:] else ()
        return Simultaneous([self.statics.whole().forces("x"), *conditions], self.horizontal)

    @cached_property
    def curve(self) -> ElasticCurve:
        return ElasticCurve(self.statics, self.stiffness, self.x, bool(self.equilibrium.redundants))

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.statics, self.curve)

    @cached_property
    def extremes(self) -> Extremes:
        return Extremes(self.diagrams)

    @cached_property
    def stresses(self) -> Stresses:
        return Stresses(self.extremes, self.sections, self.at_point)

    def reaction(self, unknown: Unknown) -> Term:
        if unknown in self.horizontal:
            return self.lengthwise[unknown]
        return (self.curve.solution() if self.equilibrium.redundants else self.equilibrium)[unknown]

    def at_point(self, curve: str, point: str, side: str | None) -> Term:
        layout = self.layout
        is_at_a_node = any(layout.is_at(layout.places[point], node) for node in layout.nodes[1:-1])
        if point in layout.probes and not (side == "left" and is_at_a_node):
            return self._anywhere(curve, point)
        if curve in ("rotation", "deflection"):
            return self.curve.at(curve, point, side)
        return self.statics.by_a_cut(curve, point, side)

    @once
    def _anywhere(self, curve: str, point: str) -> Term:
        """One formula, wherever on the beam the point lies."""
        layout, letter, order = self.layout, CURVES[curve].letter, CURVES[curve].order
        x = layout.probe(point)
        symbol = f"{letter}({x.symbol})" if isinstance(x, Letter) else f"{letter}_{point}"
        naming = layout.naming(curve, point, "right")._replace(symbol=symbol, ask="")
        if order > 0:
            return self.curve.step(
                naming, brackets.all_along(layout, self.curve.solved(), order, x)
            )
        terms = brackets.of_the_beam(layout, self.statics.known, curve)
        is_drawn = self.equilibrium.redundants and curve != "force"  # before compatibility
        topic = self.known if is_drawn else self.statics.cut_anywhere(self.x, True)
        return Step(topic, naming, brackets.all_along(layout, terms, order, x))

    def _stretches(self, members: Sequence[str]) -> Stretches:
        segments = enumerate(self.solution.segments)
        return tuple(index for index, one in segments if one.name in members or not members)

    def _over_a_length(self, member: str, name: str) -> Term:
        stretches = self._stretches([member] if member else [])
        member = "" if stretches == self.diagrams.everywhere() else member
        if name.endswith("stress"):
            return self.stresses.extreme(name, stretches, member, "")
        which, curve, is_place = re.findall("^(?:(max|min)_)?(.*?)(_at)?$", name)[0]
        find = self.extremes.place if is_place else self.extremes.value
        return find(which, curve, stretches, member)

    def result(self, table: str, owner: str, name: str) -> Term:
        match table:
            case "supports":
                if (owner, name) not in self.layout.reactions:
                    return ZERO
                return self.reaction(self.layout.reactions[owner, name])
            case "points":
                name, side = re.findall("^(.*?)(?:_(left|right))?$", name)[0]
                if name.endswith("stress"):
                    return self.stresses.at(owner, side or None).result(name)
                return self.at_point("deflection" if name == "uy" else name, owner, side or None)
            case "sections":
                return self.sections[owner].result(name)
            case "stress_points":
                return self.stresses.stress_point(owner).result(name)
            case "joints":
                return self.stresses.joint(owner, name)
            case "materials":
                return self.stresses.extreme(name, self._stretches([]), "", owner)
        return self._over_a_length(owner if table == "members" else "", name)

    def diagram(self, of: str, members: Sequence[str]) -> Sequence[Term]:
        return self.diagrams.whole(of, self._stretches(members))
