"""Euler's load of each column, about each axis that it can buckle about, and its yield load."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.buckling import euler_load
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.secant import eccentric_column


class SolvedColumns:
    def __init__(self, model: Columns) -> None:
        self.model = model
        self.sections = {n: Properties(n, s) for n, s in model.sections.items()}
        self.second_moments = {name: self._second_moments(name) for name in model.members}
        self.eccentric = {
            name: eccentric_column(
                name, one, model.materials[one.material].E or 0.0, self.sections[one.section]
            )
            for name, one in model.members.items()
            if one.eccentricity
        }

    def _second_moments(self, name: str) -> dict[str, float]:
        """I for each axis that the column can buckle about."""
        member = self.model.members[name]
        known = self.sections[member.section].known
        if "I" not in known:
            raise SolveError(f"sections.{member.section}", f"the column {name} needs its 'I'.")
        if "I_y" not in known and (shape := self.sections[member.section].rolled):
            message = f"the column {name} needs the Iy of {shape.name}. Add it to the table."
            raise SolveError(f"sections.{member.section}", message)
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

    def load(self, name: str) -> float:
        if load := self.model.members[name].load:
            return load
        raise QuantityError(f"the column {name} has no 'load'. Add it.")

    def standing_load(self, name: str) -> float:
        """Its load, provided that the secant formula holds under it."""
        if name in self.eccentric and self.load(name) >= self.eccentric[name].critical_load:
            raise QuantityError(f"the load on {name} is not below its critical load: it buckles.")
        return self.load(name)

    def stress(self, name: str, load: float) -> float:
        """The greatest compression."""
        if not (column := self.eccentric.get(name)):
            return load / self.sections[self.model.members[name].section]["area"]
        if column.tension(load) > column.compression(load):
            raise QuantityError(
                f"the greatest stress in {name} is a tension, on the side away from the load. "
                "The secant formula does not cover that."
            )
        return column.compression(load)

    def yield_load(self, name: str) -> float:
        member = self.model.members[name]
        if not (limit := self.model.materials[member.material].yield_stress):
            raise QuantityError(f"the material {member.material} has no 'yield_stress'. Add it.")
        if name not in self.eccentric:
            return limit * self.sections[member.section]["area"]
        load = self.eccentric[name].load_at(limit)
        self.stress(name, load)  # refuses a section that yields in tension first
        return load

    def failure_load(self, name: str) -> float:
        return min(self.yield_load(name), *self.critical_loads(name).values())
