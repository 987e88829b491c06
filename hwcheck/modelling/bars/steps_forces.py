"""Solves for the forces on paper: by statics alone, or by the force method."""

from collections.abc import Iterator, Mapping

from hwcheck.errors import listing
from hwcheck.modelling.bars.steps_members import elongation, elongation_rule, unloaded_elongation
from hwcheck.modelling.bars.steps_statics import FreeBodies
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.working.elimination import Terms
from hwcheck.working.equations import chain, cleaned, combination, stated, symbol, term, total
from hwcheck.working.free_body import determinacy, numbered, redundants, solved
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


class Forces:
    def __init__(self, work: BarWorksheet) -> None:
        self.work, self.bodies = work, FreeBodies(work)
        bodies = self.bodies
        self.unknowns = [name for name in bodies.values if name not in bodies.at_pins]
        equations = [*bodies.equations, *bodies.at_pins.values()]
        states = redundants(equations, list(reversed(bodies.values)))
        self.states: Mapping[str, Terms] = dict(reversed(states.items()))

    def steps(self) -> Iterator[Step]:
        yield from self._equilibrium()
        if self.states:
            yield from self._compatibility()
            yield from self._force_method()
        elif self.unknowns:
            yield solved(self.bodies.equations, self._value)
        if reactions := list(self._reactions_at_pins()):
            yield Paragraph("Each support then balances the forces on its joint.")
            yield Equations(reactions)

    def _force(self, unknown: str) -> str:
        bodies = self.bodies
        return self.work.force(None if unknown in bodies.undetermined else bodies.values[unknown])

    def _value(self, unknown: str) -> str:
        return stated(unknown, self._force(unknown))

    def _equilibrium(self) -> Iterator[Step]:
        work, bodies = self.work, self.bodies
        yield Heading("Equilibrium")
        signs = "Take x to the right and y up." if work.model.AXES == 2 else ""
        if work.rigid_bars:
            signs += " Moments are positive counter-clockwise."
        if work.model.AXES == 1:
            order = sorted(work.model.points, key=work.model.position)
            signs = f"Take x from {order[0]} towards {order[-1]}."
        reactions = " R is the force of a support on the structure." * bool(work.model.supports)
        yield Paragraph(f"{signs} Each axial force N is positive in tension.{reactions}")
        yield from map(Paragraph, bodies.notes)
        if not bodies.equations:
            return
        yield numbered(work, bodies.equations)
        yield determinacy(len(self.unknowns), len(self.states), "force", "structure")

    def _reactions_at_pins(self) -> Iterator[str]:
        for name, equation in self.bodies.at_pins.items():
            if others := {n: -times for n, times in equation.terms.items() if n != name}:
                loads = [load[1:] if load[0] == "-" else f"-{load}" for load in equation.loads]
                rest = combination(others, *(load for load in loads if load != "-0"))
                yield chain(name, rest, self._force(name))

    def _members_in(self, state: Terms) -> dict[str, float]:
        forces = {name: self.work.force_symbol(name) for name in self.work.bars}
        return {name: state[force] for name, force in forces.items() if force in state}

    def _room(self, state: Terms) -> float:
        """What the elongations must add up to, from closed gaps and supports that are moved."""
        work = self.work
        parts = [
            state.get(symbol("force", name), 0.0) * gap.width
            for name, gap in work.model.gaps.items()
        ] + [
            state.get(symbol(f"r{axis}", point), 0.0) * (getattr(support, f"u{axis}") or 0.0)
            for point, support in work.model.supports.items()
            for axis in work.axes
        ]
        return sum(parts)

    def _compatibility(self) -> Iterator[Step]:
        work = self.work
        lines = []
        involved: set[str] = set()
        for state in self.states.values():
            if members := self._members_in(state):
                involved.update(members)
                left = combination({symbol("elongation", n): c for n, c in members.items()})
                lines.append(f"{left} = {work.movement(self._room(state))}")
        if not lines:
            return
        yield Heading("Compatibility")
        why = "The members must still fit together, which ties their elongations δ to each other."
        if work.rigid_bars:
            why += " A rigid bar stays straight."
        if any(self._room(state) for state in self.states.values()):
            why += " The right side is the room made by a gap that closes or a support that moves."
        if work.model.AXES == 2:
            why += " By virtual work, each δ is weighted by that member's share of a set of forces"
            why += " that balance with no load."
        yield Paragraph(why)
        yield Equations(lines)
        yield elongation_rule(work)
        yield Equations(
            [
                chain(symbol("elongation", name), elongation(work, name, work.force_symbol(name)))
                for name in work.bars
                if name in involved
            ]
        )

    def _without_redundants(self, unknown: str) -> float:
        values = self.bodies.values
        shares = (state.get(unknown, 0.0) * values[name] for name, state in self.states.items())
        return cleaned(values[unknown] - sum(shares), self.work.force_size)

    def _force_method(self) -> Iterator[Step]:
        work = self.work
        yield Heading("Solving for the forces")
        involved = [work.bars[n] for state in self.states.values() for n in self._members_in(state)]
        if not all(bar.has_flexibility and bar.has_heating for bar in involved):
            yield from self._forces_that_need_no_numbers()
            return
        in_redundants = {
            name: combination(
                {redundant: state.get(name, 0.0) for redundant, state in self.states.items()},
                work.force(self._without_redundants(name)),
            )
            for name in self.unknowns
            if name not in self.states
        }
        if in_redundants:
            yield Paragraph(f"Equilibrium gives every force in terms of {listing(self.states)}.")
            yield Equations([f"{name} = {text}" for name, text in in_redundants.items()])
        if lines := [line for state in self.states.values() if (line := self._fitted(state))]:
            yield Paragraph("With these forces in the elongations, compatibility becomes:")
            yield Equations(lines)
        if self.bodies.undetermined:
            yield Paragraph("Rigid parts do not stretch, so nothing says how they share a load.")
        yield Paragraph("So the forces are:")
        yield Equations([self._value(name) for name in [*self.states, *in_redundants]])

    def _forces_that_need_no_numbers(self) -> Iterator[Step]:
        unfixed = [name for name in self.unknowns if name in self.bodies.undetermined]
        if lines := [self._value(name) for name in self.unknowns if name not in unfixed]:
            yield Paragraph("What is not given cancels from these equations, and leaves:")
            yield Equations(lines)
        if unfixed:
            yield Paragraph(f"What is given does not fix {listing(unfixed)}.")

    def _fitted(self, state: Terms) -> str:
        """One equation of compatibility, in the redundants alone."""
        work, constant = self.work, 0.0
        flexibilities, size = dict.fromkeys(self.states, 0.0), 0.0
        for name, share in self._members_in(state).items():
            bar, force = work.bars[name], work.force_symbol(name)
            stretch = bar.flexibility * self._without_redundants(force)
            constant += share * (stretch + unloaded_elongation(bar))
            size += share**2 * bar.flexibility
            for redundant, other in self.states.items():
                flexibilities[redundant] += share * bar.flexibility * other.get(force, 0.0)
        if not size:
            return ""
        terms = [
            term(cleaned(value, size), name, work.flexibility(abs(value)))
            for name, value in flexibilities.items()
        ]
        return f"{total([*terms, work.movement(constant)])} = {work.movement(self._room(state))}"
