"""The results of a column, about the axis that governs or about a named one."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from hwcheck.mechanics.buckling import EccentricColumn, slenderness
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.results import PROPERTIES
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.solve import SolvedColumns

_LOAD = Result(d.FORCE, "compression")


class _Buckling(NamedTuple):
    """Of one column about one axis."""

    load: float
    KL: float
    I: float
    section: Properties


def _about(
    axis: str | None, formula: Callable[[_Buckling], float], columns: SolvedColumns, name: str
) -> Value:
    member, loads = columns.model.members[name], columns.critical_loads(name)
    axis = axis or min(loads, key=loads.__getitem__)
    if axis not in loads:
        raise QuantityError(f"the section of {name} has no principal I about {axis}.")
    KL, I = member.effective_length(axis), columns.second_moments[name][axis]
    section = columns.sections[member.section]
    return Value(formula(_Buckling(loads[axis], KL, I, section)))


def _allowable_load(columns: SolvedColumns, name: str) -> Value:
    """An eccentric column yields before it reaches Euler's load."""
    member = columns.model.members[name]
    if member.has_eccentricity:
        return Value(columns.failure_load(name) / member.safety_factor)
    return Value(min(columns.critical_loads(name).values()) / member.safety_factor)


def _bending(
    formula: Callable[[EccentricColumn, float], float], columns: SolvedColumns, name: str
) -> Value:
    load = columns.standing_load(name)
    return Value(formula(columns.eccentric[name], load) if name in columns.eccentric else 0.0)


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
    "allowable_load": Row(_LOAD, _allowable_load),
    "yield_load": Row(_LOAD, lambda c, name: Value(c.yield_load(name))),
    "failure_load": Row(_LOAD, lambda c, name: Value(c.failure_load(name))),
    "load_factor": Row(Result(d.PURE), lambda c, name: Value(c.failure_load(name) / c.load(name))),
    "stress": Row(
        Result(d.STRESS, "compression"),
        lambda c, name: Value(c.stress(name, c.standing_load(name))),
    ),
    "sway": Row(Result(d.LENGTH), partial(_bending, EccentricColumn.sway)),
    "moment": Row(Result(d.MOMENT), partial(_bending, EccentricColumn.moment)),
}
RESULTS = {"members": results_in(_OF_A_COLUMN), "sections": results_in(PROPERTIES)}


class ColumnSolution(SolvedColumns, Solution):
    def __init__(self, model: Columns) -> None:
        super().__init__(model)
        self._allow_for_yield: set[str] = set()  # where that is asked for, it needs no warning

    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "sections":
            return PROPERTIES[name].find(self.sections[owner])
        if name in ("failure_load", "load_factor"):
            self._allow_for_yield.add(owner)
        return _OF_A_COLUMN[name].find(self, owner)

    def warnings(self) -> Iterator[str]:
        for name, member in self.model.members.items():
            material = self.model.materials[member.material]
            if member.load and member.load >= min(self.critical_loads(name).values()):
                yield f"the load on {name} is not below its critical load: it buckles."
            elif member.load:
                with suppress(QuantityError):
                    yield from material.past_yield(name, self.stress(name, member.load))
            if member.has_eccentricity or name in self._allow_for_yield:
                continue
            if "area" in self.sections[member.section].known:
                stress = self.result("members", name, "critical_stress").value
                for warning in material.past_yield(name, stress):
                    yield f"{warning} It yields before it buckles, so Euler's load is too high."
