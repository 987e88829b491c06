"""The working of a `stress_state` model: finds the steps for each result by its name."""

from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.model import StressState
from hwcheck.solvers.stress_state.results import StateSolution
from hwcheck.solvers.stress_state.steps_axes import XYZ, Components, Wording
from hwcheck.solvers.stress_state.steps_point import Point
from hwcheck.solvers.stress_state.steps_space import Slant
from hwcheck.working.functions import absolute, cos, sin
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import Stage, Topic

_IS_STRESS = {"sigma": True, "tau": True, "strain": False, "gamma": False}
_RANKS = {"max": "x", "mid": "y", "min": "z"}


class StateWorking(Working):
    def __init__(self, work: Inputs, model: StressState, solution: StateSolution) -> None:
        self.work, self.model, self.constants = work, model, Constants(work, model.materials)
        self._has_a_stress = False

    @once
    def _point(self, name: str) -> Point:
        point = Point(self.work, self.model, name, self.constants)
        point.known.is_a_later_one = self._has_a_stress
        self._has_a_stress |= point.state.is_stress
        return point

    def result(self, table: str, owner: str, name: str) -> Term:
        if table == "planes":
            return self._on_a_plane(owner, name)
        point, (first, _, rest) = self._point(owner), name.partition("_")
        if hasattr(Point, name):
            term: Term = getattr(point, name)()
            return term
        if first == "invariant":
            return point.space(True).invariant(int(rest))
        if first in ("l", "m", "n"):
            return point.space(True).direction(point.ranked(True)[_RANKS[rest]], rest)[first]
        is_stress, is_shear = _IS_STRESS[first], first in ("tau", "gamma")
        if rest in XYZ:
            return point.on_axes(is_stress)[rest]
        if rest == "avg":
            return point.average(is_stress)
        if rest == "abs_max" or (rest in _RANKS and not is_shear):
            return point.ranked(is_stress)[_RANKS.get(rest, "xy")]
        return point.principal(is_stress)[{"1": "x", "2": "y", "max": "xy"}[rest]]

    def _on_a_plane(self, owner: str, name: str) -> Term:
        plane, (first, _, rest) = self.model.planes[owner], name.partition("_")
        if first in _IS_STRESS:
            return self._turned(owner, _IS_STRESS[first])[rest]
        if first != "traction" and not plane.normal:
            stress = self._turned(owner, True)
            return stress["x"] if first == "normal" else absolute(stress["xy"])
        slant = self._slant(owner)
        return slant.traction_along(rest) if rest in XYZ else getattr(slant, name)()

    @once
    def _of_plane(self, name: str) -> tuple[Point, Topic, Wording]:
        plane, is_alone = self.model.planes[name], len(self.model.planes) == 1
        point = self._point(self.model.state_of(plane))
        title, words = "On the plane" if plane.normal else "On the turned axes", point.words
        if not is_alone:
            title, words = (
                f"{title} '{name}'",
                words._replace(tag=f"({name})", where=f"{'' if plane.normal else ' of'} '{name}'"),
            )
        return point, self.work.topic(title, Stage.DEFORMATION), words  # after Mohr's circle

    @once
    def _theta(self, name: str) -> Term:
        symbol = "θ" + self._of_plane(name)[2].tag
        return self.work.given(symbol, self.model.planes[name].angle, d.PURE, unit="deg")

    def _turned(self, name: str, is_stress: bool) -> Components:
        point = self._of_plane(name)[0]
        return point.as_(is_stress, self._on_the_circle(name, point.turned_for(is_stress)))

    @once
    def _on_the_circle(self, name: str, is_stress: bool) -> Components:
        point, topic, words = self._of_plane(name)
        words = words._replace(is_stress=is_stress)
        return point.with_z(point.circle(is_stress).turned(topic, words, self._theta(name)))

    @once
    def _slant(self, name: str) -> Slant:
        (point, topic, words), plane = self._of_plane(name), self.model.planes[name]
        if plane.normal:
            normal = [self.work.datum(part, d.PURE) for part in plane.normal]
        else:
            normal = [cos(self._theta(name)), sin(self._theta(name)), ZERO]
        words = words._replace(is_stress=True)
        return Slant(topic, words, point.on_axes(True), normal, point.known.stated())
