"""Euler's load of each column, about each axis that it can buckle about."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.buckling import euler_load
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.column.model import Columns


class SolvedColumns:
    def __init__(self, model: Columns) -> None:
        self.model = model
        self.sections = {n: Properties(n, s) for n, s in model.sections.items()}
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
            axis: euler_load(E, I, member.effective_length(axis))
            for axis, I in self.second_moments[name].items()
        }
