"""The working of a `planar` model."""

from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps import BarWorking
from hwcheck.solvers.planar.model import Planar
from hwcheck.solvers.planar.steps_movement import Movement
from hwcheck.solvers.planar.steps_statics import Plane
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.pieces import Paragraph
from hwcheck.working.terms import Term

_SIGNS = "A point moves by u to the right, and by v upward."


class PlanarWorking(BarWorking):
    def __init__(self, work: Inputs, model: Planar, solution: BarSolution) -> None:
        self.plane = Plane(work, model, solution)
        super().__init__(self.plane)
        if any(link.flexibility or link.free_elongation for link in solution.assembly.links):
            self.movements.opening = lambda writer: [Paragraph(_SIGNS)]

    @once
    def _movement(self) -> Movement:
        return Movement(self.plane, self.plane.links, self.forces.elongation, self.movements, True)

    def is_imposed(self, name: str) -> bool:
        return self._movement().is_imposed(name)

    @once
    def displacement(self, owner: str, name: str) -> Term:
        return self.moved(self._movement().of((owner, name)))

    def parting(self, name: str) -> Term:
        return self._movement().parting(name)
