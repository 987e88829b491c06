"""The equilibrium of a frame and of its parts, under its loads or under a unit load."""

from collections.abc import Iterator, Sequence
from copy import copy

from hwcheck.errors import listing
from hwcheck.quantities.dimensions import Dimension, combine
from hwcheck.solvers.frame.steps_loads import Loads
from hwcheck.solvers.frame.steps_parts import Act, Parts
from hwcheck.solvers.frame.steps_plan import Plan, Summing, acting_on
from hwcheck.working.inputs import once
from hwcheck.working.pieces import FreeBodyDiagram, Paragraph, Piece
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.statics import Action, Balance, FreeBody
from hwcheck.working.terms import ZERO, Letter, Number, Term
from hwcheck.working.topics import Equation, Naming, Stage, Unknown
from hwcheck.working.writer import Writer

UNIT = Number(1.0, text="1")
_VIRTUAL_WORK = "Put a unit load where the movement is wanted, and add up ∫M m dx/EI and its like."


class Equilibrium:
    """Under the loads. Where there are redundants, the other unknowns are in terms of them."""

    def __init__(self, plan: Plan, loads: Loads | None) -> None:
        self.plan, self.parts, self.loads = plan, plan.parts, loads
        self.geometry, self.layout = self.parts.geometry, self.parts.layout
        self.applied = loads.acts if loads else []
        # What stands for each unknown on a free body.
        self.sizes: dict[Term, Term] = {one: one for one in self.parts.unknowns.values()}
        self._found: dict[Term, Term] = {one: one for one in plan.redundants}

    def acts_on(self, body: Parts) -> list[Act]:
        return acting_on(body, [*self.parts.acts, *self.applied])

    def free_body(self, name: str, body: Parts) -> FreeBody:
        place, pieces = self.geometry.place, self.layout.pieces
        nodes = {part[0] for part in body if isinstance(part, tuple)}
        actions: list[Action] = [
            act.action._replace(size=size)
            for act in self.acts_on(body)
            if (size := self.sizes.get(act.action.size, act.action.size)) is not ZERO
        ]
        return FreeBody(
            name,
            {node: place(node) for node in self.layout.places if node in nodes},
            [(place(p.start), place(p.end)) for index, p in enumerate(pieces) if index in body],
            actions + list(self.loads.spread_on(body) if self.loads else ()),
        )

    def _name_of(self, body: Parts) -> str:
        if body == self.plan.whole and self.parts.members_in(body):
            own = self.parts.members_in(body)
            is_all = len(own) == len(self.parts.model.members)
            return "the whole frame" if is_all or len(own) > 3 else listing(own)
        nodes = sorted(part[0] for part in body if isinstance(part, tuple))
        is_pulley = nodes[0] in self.parts.model.pulleys
        joint = (
            f"the {'pulley' if is_pulley else 'pin'}{'s' * (len(nodes) > 1)} at {listing(nodes)}"
        )
        return listing(self.parts.members_in(body)) if self.parts.members_in(body) else joint

    def _notes(self, body: Parts) -> Iterator[str]:
        parts, sizes = self.parts, {act.action.size for act in self.acts_on(body)}
        if links := [name for name in parts.two_force if parts.unknowns["member", name] in sizes]:
            each = "is a two-force member" if len(links) == 1 else "are two-force members"
            yield f"{listing(links)} {each}, drawn in tension."
        if any(parts.pin(point) in body for point in parts.model.pulleys) and len(body) > 1:
            yield "A pulley passes both pulls of its cable on to its pin."

    @once
    def balance(self, body: Parts) -> Balance:
        name, notes = self._name_of(body), " ".join(self._notes(body))
        notes = f"Here {notes}" if notes and not notes.startswith("A pulley") else notes
        title = f"Equilibrium of {name}"
        return Balance(self.geometry.work, self.free_body(name, body), title, notes)

    def value(self, unknown: Term) -> Term:
        if unknown not in self._found:
            sums, new = self.plan.group_for(unknown)
            equations = [self._equation(one, new) for one in sums]
            letters = [size for one in new if isinstance(size := self.sizes[one], Unknown)]
            self._found |= zip(new, solve(equations, letters).values(), strict=True)
        return self._found[unknown]

    def _equation(self, summing: Summing, new: Sequence[Term]) -> Equation:
        """An unknown whose effects cancel is left out."""
        balance = copy(self.balance(summing.body))
        idle = [size for one, size in self.sizes.items() if one not in summing.row]
        balance.actions = [action for action in balance.actions if action.size not in idle]
        axis, pivot = summing.axis, summing.pivot
        equation = balance.moments(pivot, axis) if pivot else balance.forces(axis)
        known = self.putting_in([one for one in summing.row if one not in new])
        return balance.topic.equation(equation.lead, known(equation.parts[0]))

    def putting_in(self, unknowns: Sequence[Term]) -> Substitution:
        sizes = {one: self.sizes[one] for one in unknowns if one not in self.plan.redundants}
        return Substitution({x: self.value(u) for u, x in sizes.items() if isinstance(x, Letter)})

    def unknowns_in(self, term: Term) -> list[Term]:
        return [one for one, size in self.sizes.items() if size in term.letters]


class UnitLoad(Equilibrium):
    """Under one unit load, or one unit of a redundant. All other redundants are released."""

    def __init__(self, plan: Plan, load: Act | Term, dimension: Dimension, what: str) -> None:
        super().__init__(plan, None)
        self.applied, self.what = [load] if isinstance(load, Act) else [], what
        self._found = {one: UNIT if one is load else ZERO for one in plan.redundants}
        self.sizes = {
            one: Unknown(Naming(_primed(one.symbol)), combine(one.dimension, dimension, -1))
            for one in self.parts.unknowns.values()
        }
        self.sizes |= self._found
        work, self.title = self.geometry.work, f"A unit {what}"
        self.topic = work.topic(self.title, Stage.DEFORMATION, _VIRTUAL_WORK, opening=self._opening)
        self._drawn: list[Balance] = []

    def _opening(self, writer: Writer) -> Iterator[Piece]:
        if not self._drawn:
            yield Paragraph(self._words())
            yield FreeBodyDiagram(self.free_body("the frame", self.plan.whole), writer)
        yield Paragraph("The same cuts give the forces that it causes, written in small letters.")

    def _words(self) -> str:
        others = " No other redundant acts." * (len(self.plan.redundants) > 1)
        released = " No redundant acts." * bool(self.plan.redundants) if self.applied else others
        return f"A unit {self.what} takes the place of the loads.{released}"

    @once
    def balance(self, body: Parts) -> Balance:
        free = self.free_body(self._name_of(body), body)
        words = "" if self._drawn else f"{self._words()} A prime marks a force that it causes."
        self._drawn.append(Balance(self.geometry.work, free, self.title, words, Stage.DEFORMATION))
        return self._drawn[-1]


def _primed(symbol: str) -> str:
    return symbol.replace("_", "′_", 1)
