"""The equilibrium of a frame and of its parts, under its loads or under a unit load."""

from collections.abc import Iterator, Sequence
from copy import copy

from hwcheck.errors import listing
from hwcheck.solvers.frame.steps_loads import Loads
from hwcheck.solvers.frame.steps_parts import Act, Parts, called
from hwcheck.solvers.frame.steps_plan import Plan, Summing, acting_on
from hwcheck.working.inputs import once
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.statics import Action, Balance, FreeBody
from hwcheck.working.terms import ZERO, Letter, Term
from hwcheck.working.topics import Equation, Unknown


class Equilibrium:
    """Under the loads. Where there are redundants, the other unknowns are in terms of them."""

    def __init__(self, plan: Plan, loads: Loads | None) -> None:
        self.plan, self.parts, self.loads = plan, plan.parts, loads
        self.geometry, self.layout = self.parts.geometry, self.parts.layout
        self.applied = loads.acts if loads else []
        self.after: list[Term] = []  # what is said before any equation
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
            {node: place(node) for node in self.parts.model.points if node in nodes},
            [(place(p.start), place(p.end)) for index, p in enumerate(pieces) if index in body],
            actions + list(self.loads.spread_on(body) if self.loads else ()),
            seen_as=(list(self.parts.model.points.values()), self.parts.model.upright_axis),
        )

    def name_of(self, body: Parts) -> str:
        if members := self.parts.members_in(body):
            is_all = len(members) == len(self.parts.model.members)
            if is_all or (body == self.plan.whole and len(members) > 3):
                return "the whole frame"
            return listing(map(called, members))
        nodes = sorted(part[0] for part in body if isinstance(part, tuple))
        joint = "pulley" if nodes[0] in self.parts.model.pulleys else "pin"
        return f"the {joint}{'s' * (len(nodes) > 1)} at {listing(nodes)}"

    def _notes(self, body: Parts) -> Iterator[str]:
        parts, sizes = self.parts, {act.action.size for act in self.acts_on(body)}
        if links := [name for name in parts.two_force if parts.unknowns["member", name] in sizes]:
            each = "is a two-force member" if len(links) == 1 else "are two-force members"
            yield f"Here {listing(map(called, links))} {each}, drawn in tension."
        if any(parts.pin(point) in body for point in parts.model.pulleys) and len(body) > 1:
            yield "A pulley passes both pulls of its cable on to its pin."
        if open_ones := [
            x.symbol for x in self.plan.redundants if x in sizes and isinstance(x, Letter)
        ]:
            yield f"Statics alone does not give {listing(open_ones)}."

    @once
    def balance(self, body: Parts) -> Balance:
        name, notes = self.name_of(body), " ".join(self._notes(body))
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
        idle = [one for one in self.sizes if one not in summing.row]
        balance = self.without(idle, self.balance(summing.body))
        axis, pivot = summing.axis, summing.pivot
        lead = self.moment_lead(pivot, axis)
        equation = balance.moments(pivot, axis, lead) if pivot else balance.forces(axis)
        known = self.putting_in([one for one in summing.row if one not in new])
        return balance.topic.equation(equation.lead, known(equation.parts[0]), after=self.after)

    def moment_lead(self, pivot: str, axis: str) -> str:
        return f"About {pivot}, ΣM_{axis} = 0" if self.parts.model.in_space else f"ΣM_{pivot} = 0"

    def without(self, unknowns: Sequence[Term], balance: Balance) -> Balance:
        """The same free body, for an equation that these have no part in."""
        sizes, rest = [self.sizes[one] for one in unknowns], copy(balance)
        rest.actions = [action for action in balance.actions if action.size not in sizes]
        return rest

    def putting_in(self, unknowns: Sequence[Term]) -> Substitution:
        sizes = {one: self.sizes[one] for one in unknowns if one not in self.plan.redundants}
        return Substitution({x: self.value(u) for u, x in sizes.items() if isinstance(x, Letter)})

    def unknowns_in(self, term: Term) -> list[Term]:
        return [one for one, size in self.sizes.items() if size in term.letters]
