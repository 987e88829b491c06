"""The working of a `section` model."""

from hwcheck.modelling.sections.results import PROPERTIES
from hwcheck.modelling.sections.steps_cut import Forces, WorkedCut
from hwcheck.modelling.sections.steps_lengths import X, Y, nearest
from hwcheck.modelling.sections.steps_points import WorkedPoint, in_joint
from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.section.model import SectionModel
from hwcheck.solvers.section.results import SectionSolution
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.statics import way_at
from hwcheck.working.terms import Datum, Term
from hwcheck.working.topics import SIZE, TENSION, Sign, Stage

_RESULTANTS = "A force off the centroid is the same force at the centroid, and its moment about it."
# The symbol of each resultant, its dimension, what it is called, and its sign.
_NAMED = {
    "force": ("N", d.FORCE, "Normal force on the section", TENSION),
    "shear": ("V", d.FORCE, "Shear force on the section", SIZE),
    "moment": (
        "M",
        d.MOMENT,
        "Moment about the horizontal axis through the centroid",
        Sign("sagging", is_theirs=True),
    ),
    "moment_y": (
        "M_y",
        d.MOMENT,
        "Moment about the vertical axis through the centroid",
        Sign(convention="positive compresses the right-hand side", is_theirs=True),
    ),
}


class SectionWorking(Working):
    def __init__(self, work: Inputs, model: SectionModel, solution: SectionSolution) -> None:
        self.work, self.model, self.solution = work, model, solution
        self.sections = WorkedSections(work, model, Constants(work, model.materials))
        self.topic = work.topic("Forces at the centroid", Stage.INTERNAL_FORCES, _RESULTANTS)

    def result(self, table: str, owner: str, name: str) -> Term:
        model = self.model
        if table == "stress_points":
            return self._point(owner).result(name)
        if table == "joints":
            joint = model.joints[owner]
            return in_joint(self._cut(model.section_of(joint)), owner, joint, name)
        if table == "materials":
            composites = {n: loaded.section.composite for n, loaded in self.solution.loaded.items()}
            having = [n for n, one in composites.items() if one and owner in one.moduli]
            stresses = [self._cut(section).extreme(name, owner) for section in having]
            return nearest(stresses, self.solution.result(table, owner, name).value)
        if name in PROPERTIES:
            return self.sections[owner].result(name)
        return self._cut(owner).result(name)

    @once
    def _point(self, label: str) -> WorkedPoint:
        point = self.model.stress_points[label]
        return WorkedPoint.of(self._cut(self.model.section_of(point)), label, point, point.x)

    @once
    def _cut(self, name: str) -> WorkedCut:
        forces = Forces(
            N=lambda: self._resultant("force"),
            V=lambda: self._resultant("shear"),
            M=lambda: self._resultant("moment"),
            M_y=lambda: self._resultant("moment_y"),
        )
        section = self.sections[name]
        return WorkedCut(section, forces, name * bool(section.tag), section.of)

    @once
    def _resultant(self, key: str) -> Term:
        symbol, dimension, ask, sign = _NAMED[key]
        numbers = [getattr(load, key) for load in self.model.loads]
        own = [(n, term) for n in numbers if not (term := self.work.datum(n, dimension)).is_zero]
        others = self._moments(Y if key == "moment" else X) if dimension == d.MOMENT else []
        if len(own) == 1 and not others:
            given = self.work.given(symbol, own[0][0], dimension, ask, sign)
            if key != "force" or not isinstance(given, Datum) or given.letters:
                return given
            return self.topic.step(symbol, given.parts[0])  # a statement seldom calls it N
        formula = total([*(signed_size(term) for _, term in own), *others])
        if not (own or others):
            return formula
        lead = "Positive if it compresses the right-hand side" * (key == "moment_y")
        return self.topic.step(symbol, formula, ask, sign=sign, lead=lead)

    def _moments(self, axis: int) -> list[Term]:
        """Those of forces that are off the centroid along an axis, and of slanting vectors."""
        work, moments = self.work, []
        for load in self.model.loads:
            force = signed_size(work.datum(load.force, d.FORCE))
            moments.append(-force * signed_size(work.place(load.at[axis])))
            if load.moment_vector:
                way = way_at(work.datum(load.angle, d.PURE, unit="deg"))
                size = signed_size(work.datum(load.moment_vector, d.MOMENT))
                moments.append(-size * way.x if axis == Y else size * way.y)
        return [moment for moment in moments if not moment.is_zero]
