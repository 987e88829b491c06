"""The results of `section`: those of every section, its edge stresses and its neutral axis."""

import math
from functools import partial

from hwcheck.mechanics.sections.stresses import neutral_axis_angle
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.modelling.sections import results as sections
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.section.model import SectionModel
from hwcheck.solvers.section.solve import loaded_sections


def _edge_stress(edge: int, loaded: LoadedSection) -> Value:
    return Value(loaded.edge_stress(edge), max(map(abs, loaded.edge_stresses())))


def _neutral_axis(loaded: LoadedSection) -> Value:
    if not (along_y := loaded.gradient()[1]):
        raise QuantityError(f"without a moment, {loaded.section.name} has no neutral axis.")
    return Value(-loaded.uniform_stress() / along_y)


def _neutral_axis_angle(loaded: LoadedSection) -> Value:
    if not any(loaded.gradient()):
        raise QuantityError(f"without a moment, {loaded.section.name} has no neutral axis.")
    return Value(neutral_axis_angle(*loaded.gradient()), math.pi / 2)


_EXTREMES = sections.NORMAL_EXTREMES | sections.SHEAR_EXTREMES
_UNDER_LOAD = {
    "stress_top": Row(sections.NORMAL, partial(_edge_stress, 0)),
    "stress_bottom": Row(sections.NORMAL, partial(_edge_stress, 1)),
    "neutral_axis": Row(Result(d.LENGTH, "up"), _neutral_axis),
    "neutral_axis_angle": Row(Result(d.PURE, "ccw", math.pi), _neutral_axis_angle),
}
RESULTS = {
    "sections": results_in(sections.PROPERTIES, _EXTREMES, _UNDER_LOAD),
    "materials": results_in(sections.NORMAL_EXTREMES),
    "stress_points": results_in(sections.AT_A_POINT),
    "joints": results_in(sections.IN_A_JOINT),
}


class SectionSolution(Solution):
    def __init__(self, model: SectionModel) -> None:
        self.model = model
        self.loaded = loaded_sections(model)

    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "materials":
            return sections.in_material(list(self.loaded.values()), owner, name)
        if table == "stress_points":
            point = self.model.stress_points[owner]
            loaded = self.loaded[self.model.section_of(point)]
            return sections.at_point(loaded, point, name, point.x)
        if table == "joints":
            joint = self.model.joints[owner]
            return sections.in_joint(self.loaded[self.model.section_of(joint)], joint, name)
        loaded = self.loaded[owner]
        if name in _EXTREMES:
            return _EXTREMES[name].find([loaded])
        if name in _UNDER_LOAD:
            return _UNDER_LOAD[name].find(loaded)
        return sections.PROPERTIES[name].find(loaded.section)
