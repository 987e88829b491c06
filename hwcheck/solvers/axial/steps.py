"""The working of an `axial` model: a point moves by the sum of the elongations that lead to it."""

from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps import BarWorking
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.solvers.axial.model import Axial
from hwcheck.solvers.axial.steps_cuts import Line
from hwcheck.working.functions import total
from hwcheck.working.inputs import Inputs, NotWorked, once
from hwcheck.working.terms import Datum, Term

_SUM = "A point moves by the sum of the elongations between it and the support, with their signs."


class AxialWorking(BarWorking):
    def __init__(self, work: Inputs, model: Axial, solution: BarSolution) -> None:
        self.line = Line(work, model, solution)
        super().__init__(self.line)

    @once
    def displacement(self, owner: str, name: str) -> Term:
        line, root = self.line, self.line.roots[owner]
        if owner == root:
            return Datum(f"u_{owner}", line.imposed(owner), LENGTH)
        formula = total([line.imposed(owner), *line.movement(owner, self.forces.elongation)])
        symbol, ask = f"u_{owner}", f"Displacement of {owner}"
        if root not in line.model.supports:
            symbol, ask = f"{symbol}(from {root})", f"{ask} relative to {root}"
        return self.moved(self.movements.step(symbol, formula, ask, _SUM, line.forward))

    def is_imposed(self, name: str) -> bool:
        return self.line.is_imposed(name)

    def parting(self, name: str) -> Term:
        roots = {self.line.roots[end] for end in self.line.ends[name]}
        if len(roots) > 1 and not roots <= set(self.line.model.supports):
            raise NotWorked  # one end is free to slide
        return self.line.parting(name, self.forces.elongation)
