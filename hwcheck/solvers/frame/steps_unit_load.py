"""A frame's equilibrium under one unit load, or under one unit of a redundant."""

from collections.abc import Iterator

from hwcheck.quantities.dimensions import Dimension, combine
from hwcheck.solvers.frame.steps_parts import Act, Parts
from hwcheck.solvers.frame.steps_plan import Plan
from hwcheck.solvers.frame.steps_statics import Equilibrium
from hwcheck.working.inputs import once
from hwcheck.working.pieces import FreeBodyDiagram, Paragraph, Piece
from hwcheck.working.statics import Balance
from hwcheck.working.terms import ZERO, Number, Term
from hwcheck.working.topics import Naming, Stage, Unknown
from hwcheck.working.writer import Writer

UNIT = Number(1.0, text="1")
VIRTUAL_WORK = "Put a unit load where the movement is wanted, and add up ∫M m dx/EI and its like."
_SAME_CUTS = Paragraph("The same cuts give its internal forces, which have small letters.")


class UnitLoad(Equilibrium):
    """All other redundants are released. `dimension` is that of the load which it stands for."""

    def __init__(self, plan: Plan, load: Act | Term, dimension: Dimension, what: str) -> None:
        super().__init__(plan, None)
        self.applied, self.title = [load] if isinstance(load, Act) else [], f"A unit {what}"
        self._found = {one: UNIT if one is load else ZERO for one in plan.redundants}
        self.sizes = {
            one: Unknown(
                Naming(one.symbol.replace("_", "′_", 1)), combine(one.dimension, dimension, -1)
            )
            for one in self.parts.unknowns.values()
        }
        self.sizes |= self._found
        # A displacement is found after the redundants are.
        self.stage = Stage.CRITERIA if self.applied and plan.redundants else Stage.DEFORMATION
        self.whole = self.geometry.work.topic(self.title, self.stage, opening=self._diagram)
        words = "The unit load acts alone, and the forces that hold it have a prime."
        if any(size is ZERO for size in self._found.values()):
            words += f" No {'' if self.applied else 'other '}redundant acts."
        self.after = [self.whole.remark(words)]
        self.topic = self.geometry.work.topic(
            self.title, self.stage, VIRTUAL_WORK, opening=lambda _: [_SAME_CUTS], is_bare=True
        )

    def _diagram(self, writer: Writer) -> Iterator[Piece]:
        yield FreeBodyDiagram(self.balance(self.plan.whole).body, writer)

    @once
    def balance(self, body: Parts) -> Balance:
        free = self.free_body(self.name_of(body), body)
        balance = Balance(self.geometry.work, free, self.title, stage=self.stage)
        if body == self.plan.whole:
            balance.topic = self.whole
        return balance
