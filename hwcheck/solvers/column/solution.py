"""Euler's load, π²EI/(KL)², about each axis of the section."""

import math
from collections.abc import Iterator

from hwcheck.errors import SolveError
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.modelling.sections import properties
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.column.model import Columns

_BY_AXIS = {
    "critical_load": Result(d.FORCE, "compression"),
    "critical_stress": Result(d.STRESS, "compression"),
    "effective_length": Result(d.LENGTH),
    "slenderness": Result(d.PURE),
}
RESULTS = {
    "members": {
        **{f"{name}{axis}": _BY_AXIS[name] for name in _BY_AXIS for axis in ("", "_x", "_y")},
        **dict.fromkeys(["allowable_load", "yield_load"], Result(d.FORCE, "compression")),
    },
    "sections": properties.RESULTS,
}


class ColumnSolution(Solution):
    def __init__(self, model: Columns) -> None:
        self.model = model
        self.sections = {n: properties.Properties(n, s) for n, s in model.sections.items()}
        self.second_moments = {name: self._second_moments(name) for name in model.members}

    def _second_moments(self, name: str) -> dict[str, float]:
        """I for each axis that the column can buckle about."""
        member = self.model.members[name]
        known = self.sections[member.section].known
        if "I" not in known:
            raise SolveError(f"sections.{member.section}", f"the column {name} needs its 'I'.")
        if "I_y" not in known and member.effective_length("x") != member.effective_length("y"):
            message = f"the column {name} is held differently about y, so it needs its 'I_y'."
            raise SolveError(f"sections.{member.section}", message)
        if not known["I_xy"]:
            return {axis: known[key] for axis, key in (("x", "I"), ("y", "I_y")) if key in known}
        if member.effective_length("x") != member.effective_length("y"):
            message = "its section has no axis of symmetry, so it must be held alike both ways."
            raise SolveError(f"members.{name}", message)
        return {"least": known["I_min"]}

    def critical_loads(self, name: str) -> dict[str, float]:
        member = self.model.members[name]
        E = self.model.materials[member.material].E or 0.0
        return {
            axis: math.pi**2 * E * I / member.effective_length(axis) ** 2
            for axis, I in self.second_moments[name].items()
        }

    def warnings(self) -> Iterator[str]:
        for name, member in self.model.members.items():
            if "area" in self.sections[member.section].known:
                stress = self.result("members", name, "critical_stress").value
                for warning in self.model.materials[member.material].past_yield(name, stress):
                    yield f"{warning} It yields before it buckles, so Euler's load is too high."

    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "sections":
            return self.sections[owner].result(name)
        member, loads = self.model.members[owner], self.critical_loads(owner)
        section, axis = self.sections[member.section], min(loads, key=loads.__getitem__)
        if name.endswith(("_x", "_y")):
            name, _, axis = name.rpartition("_")
        if axis not in loads:
            raise QuantityError(f"the section of {owner} has no principal I about {axis}.")
        match name:
            case "critical_load":
                return Value(loads[axis])
            case "allowable_load":
                return Value(loads[axis] / member.safety_factor)
            case "critical_stress":
                return Value(loads[axis] / section["area"])
            case "effective_length":
                return Value(member.effective_length(axis))
            case "slenderness":
                gyration = math.sqrt(self.second_moments[owner][axis] / section["area"])
                return Value(member.effective_length(axis) / gyration)
        if yield_stress := self.model.materials[member.material].yield_stress:
            return Value(yield_stress * section["area"])
        raise QuantityError(f"the material {member.material} has no 'yield_stress'. Add it.")
