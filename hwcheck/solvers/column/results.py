"""The results of a column, about the axis that governs or about a named one."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from hwcheck.mechanics.buckling import slenderness
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.results import PROPERTIES
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.column.solve import SolvedColumns

_LOAD = Result(d.FORCE, "compression")


class _Buckling(NamedTuple):
    """Of one column about one axis."""

    load: float
    KL: float
    I: float
    section: Properties
    safety_factor: float


def _about(
    axis: str | None, formula: Callable[[_Buckling], float], columns: SolvedColumns, name: str
) -> Value:
    member, loads = columns.model.members[name], columns.critical_loads(name)
    axis = axis or min(loads, key=loads.__getitem__)
    if axis not in loads:
        raise QuantityError(f"the section of {name} has no principal I about {axis}.")
    KL, I = member.effective_length(axis), columns.second_moments[name][axis]
    section = columns.sections[member.section]
    return Value(formula(_Buckling(loads[axis], KL, I, section, member.safety_factor)))


def _yield_load(columns: SolvedColumns, name: str) -> Value:
    member = columns.model.members[name]
    if yield_stress := columns.model.materials[member.material].yield_stress:
        return Value(yield_stress * columns.sections[member.section]["area"])
    raise QuantityError(f"the material {member.material} has no 'yield_stress'. Add it.")


_BY_AXIS: dict[str, tuple[Result, Callable[[_Buckling], float]]] = {
    "critical_load": (_LOAD, lambda b: b.load),
    "critical_stress": (Result(d.STRESS, "compression"), lambda b: b.load / b.section["area"]),
    "effective_length": (Result(d.LENGTH), lambda b: b.KL),
    "slenderness": (Result(d.PURE), lambda b: slenderness(b.I, b.section["area"], b.KL)),
}
_OF_A_COLUMN = {
    **{
        name + suffix: Row(result, partial(_about, axis, formula))
        for name, (result, formula) in _BY_AXIS.items()
        for suffix, axis in (("", None), ("_x", "x"), ("_y", "y"))
    },
    "allowable_load": Row(_LOAD, partial(_about, None, lambda b: b.load / b.safety_factor)),
    "yield_load": Row(_LOAD, _yield_load),
}
RESULTS = {"members": results_in(_OF_A_COLUMN), "sections": results_in(PROPERTIES)}


class ColumnSolution(SolvedColumns, Solution):
    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "sections":
            return PROPERTIES[name].find(self.sections[owner])
        return _OF_A_COLUMN[name].find(self, owner)

    def warnings(self) -> Iterator[str]:
        for name, member in self.model.members.items():
            if "area" in self.sections[member.section].known:
                stress = self.result("members", name, "critical_stress").value
                for warning in self.model.materials[member.material].past_yield(name, stress):
                    yield f"{warning} It yields before it buckles, so Euler's load is too high."
