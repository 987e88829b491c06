"""The working of a `frame` model: each result, from the part of the working that gives it."""

from collections.abc import Sequence
from functools import cached_property

from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.solvers.frame.model import Cut, Frame
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.steps_energy import Energy
from hwcheck.solvers.frame.steps_geometry import Geometry
from hwcheck.solvers.frame.steps_loads import Loads
from hwcheck.solvers.frame.steps_members import Members
from hwcheck.solvers.frame.steps_parts import TakenApart
from hwcheck.solvers.frame.steps_plan import Plan
from hwcheck.solvers.frame.steps_points import Points
from hwcheck.solvers.frame.steps_rigidities import Rigidities
from hwcheck.solvers.frame.steps_statics import Equilibrium
from hwcheck.solvers.frame.steps_stress_points import AtPoint
from hwcheck.solvers.frame.steps_stresses import Stresses
from hwcheck.working.inputs import Inputs, NotWorked, Working, once
from hwcheck.working.terms import Term

LARGEST_WORKED = 24  # straight pieces
_EXTREME_STRESSES = ("stress", "max_stress", "min_stress")


class FrameWorking(Working):
    def __init__(self, work: Inputs, model: Frame, solution: FrameSolution) -> None:
        self.work, self.model, self.frame = work, model, solution
        self.constants = Constants(work, model.materials)
        self.sections = WorkedSections(work, model, self.constants)

    @cached_property
    def points(self) -> Points:
        if len(self.frame.spans) > LARGEST_WORKED:
            raise NotWorked
        parts = TakenApart(Geometry(self.work, self.frame.layout))
        statics = Equilibrium(Plan(parts), Loads(parts, self.sections, self.constants))
        rigidities = Rigidities(self.work, self.model, self.sections, self.constants)
        return Points(self.frame, Energy(statics, rigidities))

    @cached_property
    def members(self) -> Members:
        return Members(self.frame, self.points.energy, self.points)

    @cached_property
    def stresses(self) -> Stresses:
        return Stresses(self.members, self.sections)

    def result(self, table: str, owner: str, name: str) -> Term:
        match table:
            case "sections":
                return self.sections[owner].result(name)
            case "stress_points":
                return self._stress_point(owner).result(name)
            case "supports":
                return self._at_a_support(owner, name)
            case "cables":
                return self.points.filled(self.points.tension(owner))
            case "pins":
                pin = self.model.pins[owner]
                node = self.frame.layout.node[pin.at]
                if name == "force":
                    return self.points.whole_on_member(node, pin.on)
                return self.points.on_member(node, pin.on, name[-1])
            case "points":
                return self._at_a_point(owner, name)
            case "cuts":
                return self._in_a_cut(self.model.cuts[owner], owner, name)
        return self._over_a_length(owner, name)

    @once
    def _stress_point(self, name: str) -> AtPoint:
        return AtPoint(self.stresses, name)

    def _at_a_support(self, point: str, name: str) -> Term:
        if name == "reaction":
            return self.points.whole_reaction(point)
        if name.startswith("reaction_moment"):
            return self.points.unknown(point, "m", _axis_in(name))
        return self.points.reaction(point, name[-1])

    def _at_a_point(self, point: str, name: str) -> Term:
        node = self.frame.layout.node[point]
        if name == "pin_force":
            return self.points.pin_force(point)
        if name == "displacement":
            return self.points.whole_displacement(node)
        if name in ("ux", "uy", "uz"):
            return self.points.displacement(node, name[-1])
        return self._in_a_cut(Cut.model_construct(at=point), point, name)

    def _in_a_cut(self, cut: Cut, owner: str, name: str) -> Term:
        points, place = self.points, self.points.place_of(cut)
        if name.startswith("rotation"):
            return points.rotation(place, _axis_in(name))
        if name[1:] in ("x", "y", "z"):
            return points.on_face(owner, name[1], name[0] == "m")
        face = points.face_at(place, cut.at) if cut.angle is None else points.inclined(owner)
        if name in _EXTREME_STRESSES:
            return self.stresses.cut(face).result(name)
        if name.startswith("average_"):
            return self.stresses.average(face, name)
        if name.startswith("resultant_"):
            return face.resultant(name.removeprefix("resultant_"))
        return face.curve(name)

    def _over_a_length(self, owner: str, name: str) -> Term:
        if name in _EXTREME_STRESSES:
            return self.stresses.extreme(owner, name)
        which = name[:3] if name.startswith(("max_", "min_")) else ""
        curve = name.removeprefix(f"{which}_").removesuffix("_at")
        find = self.members.place_of if name.endswith("_at") else self.members.extreme
        return find(owner, which, curve)

    def diagram(self, of: str, members: Sequence[str]) -> Sequence[Term]:
        return [self.members.diagram(of, member) for member in members or self.model.members]


def _axis_in(name: str) -> str:
    """rotation_x is about x, and in the plane a rotation is about z."""
    return name[-1] if name[-2] == "_" else "z"
