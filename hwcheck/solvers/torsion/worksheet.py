"""A solved shaft with the units and symbols that all of its working shares."""

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.results import TorsionSolution
from hwcheck.working.equations import chain, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.worksheet import Worksheet


class ShaftWorksheet(Worksheet):
    def __init__(self, solution: TorsionSolution, notation: Notation) -> None:
        super().__init__(solution, notation)
        self.solution, self.model, self.shafts = solution, solution.model, solution.rods
        self.torque_size = solution.balance.force_size
        self.torque_unit = self.unit(d.MOMENT, [self.torque_size])
        self.length_unit = self.unit(d.LENGTH, self.model.points.values())

    def couple(self, value: float | None) -> str:
        return self.among(value, self.torque_size, self.torque_unit)

    def angle(self, value: float | None) -> str:
        return chain(self.radians(value), self.notation.angle(value) if value else "")

    def torque_symbol(self, name: str) -> str:
        """Where the torque varies along a member, the unknown is the torque at its start."""
        return symbol("torque" if self.shafts[name].carried is None else "torque_start", name)
