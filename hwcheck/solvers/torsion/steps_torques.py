"""Solves for the torques on paper: equilibrium, and compatibility where that is not enough."""

from collections.abc import Iterator

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.torsion.steps_shafts import twist
from hwcheck.solvers.torsion.worksheet import ShaftWorksheet
from hwcheck.working.elimination import Terms
from hwcheck.working.equations import (
    chain,
    combination,
    plain,
    polynomial,
    stated,
    symbol,
    term,
    total,
)
from hwcheck.working.free_body import Couple, FreeBody, determinacy, numbered, redundants, solved
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


class Torques:
    def __init__(self, work: ShaftWorksheet) -> None:
        self.work, model = work, work.model
        self.bodies = {
            point: FreeBody(f"at {point}", {point: (x, 0.0)}) for point, x in model.points.items()
        }
        self.values: dict[str, float | None] = {}  # the last make the best redundants
        self.notes: list[str] = []
        for load in model.loads:
            if load.at:
                self._turn(load.at, load.applied_torque)
        for point in model.supports:
            self._turn(point, 1.0, symbol("reaction_torque", point))
        for name in model.members:
            self._add_member(name)
        for name in model.gears:
            self._add_gears(name)
        for point in model.supports:
            reaction = work.result("supports", point, "reaction_torque")
            self.values[symbol("reaction_torque", point)] = reaction
        equations = [body.sum_of_torques(work) for body in self.bodies.values()]
        self.equations = [equation for equation in equations if equation.terms]
        self.states = redundants(self.equations, list(self.values))

    def _turn(self, point: str, torque: float, unknown: str = "") -> None:
        body = self.bodies[point]
        body.actions.append(Couple(body.points[point], torque, unknown, about="x"))

    def _add_member(self, name: str) -> None:
        work, shaft = self.work, self.work.shafts[name]
        unknown, (start, end) = work.torque_symbol(name), shaft.member.ends
        self.values[unknown] = work.result("members", name, "torque_start")
        self._turn(start, shaft.direction, unknown)
        self._turn(end, -shaft.direction, unknown)
        if shaft.carried is not None:
            spread = -shaft.direction * float(shaft.carried(1.0))
            self._turn(end, spread)
            length = work.notation.number(shaft.length, work.length_unit)
            change = [
                work.notation.number(times, work.torque_unit) / length**n
                for n, times in enumerate(shaft.carried.coefficients)
            ]
            self.notes.append(
                f"The torque spread along {name} comes to {work.couple(spread)}. Integrating it, "
                f"T(x) = {total([unknown, polynomial(change, length)])} in "
                f"{typeset(work.torque_unit)}, with x in {work.length_unit} from {start}. "
                f"The equation at {end} has T at that end."
            )

    def _add_gears(self, name: str) -> None:
        """The unknown is the torque on the first gear."""
        work, gears = self.work, self.work.model.gears[name]
        (one, other), sizes = gears.ends, gears.sizes
        unknown, ratio = symbol("torque", name), sizes[1] / sizes[0] * (-1 if gears.belt else 1)
        self._turn(one, 1.0, unknown)
        self._turn(other, ratio, unknown)
        torque = -work.solution.link_force("gears", name) * sizes[0] / max(sizes)
        self.values[unknown] = torque if None not in self.values.values() else None
        first, second = (work.length(size) if gears.radii else plain(size) for size in sizes)
        self.notes.append(
            f"One force acts at the rims of {one} and {other}, so their torques are in the ratio "
            f"of their {'radii' if gears.radii else 'teeth'}, {first} to {second}: "
            f"{unknown} on {one}, and {term(ratio, unknown)} on {other}."
        )

    def _value(self, unknown: str) -> str:
        return stated(unknown, self.work.couple(self.values[unknown]))

    def steps(self) -> Iterator[Step]:
        work = self.work
        yield Heading("Equilibrium")
        yield Paragraph(
            "Torques and rotations are positive by the right-hand rule about +x. An internal "
            "torque T is positive when it points out of the cut."
            + " TR is the torque of a support on the shaft."
            * bool(work.model.supports)
        )
        yield from map(Paragraph, self.notes)
        yield numbered(work, self.equations)
        yield determinacy(len(self.values), len(self.states), "torque", "shaft")
        if self.states:
            yield from self._compatibility()
        else:
            yield solved(self.equations, self._value)
        if lines := list(self._consequences()):
            yield Equations(lines)

    def _compatibility(self) -> Iterator[Step]:
        work = self.work
        yield Heading("Compatibility")
        yield Paragraph(
            "The twists φ must add up to the same rotation by every path between two points."
            + " Gears scale a rotation by their ratio." * bool(work.model.gears)
        )
        lines = [self._fit(state) for state in self.states.values()]
        lines += [
            chain(symbol("twist", name), *twist(work, name))
            for name in work.shafts
            if any(work.torque_symbol(name) in state for state in self.states.values())
        ]
        yield Equations(lines)
        yield Paragraph("Solving these together with the equations of equilibrium gives:")
        yield Equations(list(map(self._value, self.values)))

    def _fit(self, state: Terms) -> str:
        """By virtual work: the twists and the turning of the supports, weighted by `state`."""
        work = self.work
        shares = {f"φ_{name}": state.get(work.torque_symbol(name), 0.0) for name in work.shafts}
        first = next(filter(None, shares.values()), 1.0)
        turned = []
        for point, support in work.model.supports.items():
            reaction = symbol("reaction_torque", point)
            share = state.get(reaction, 0.0) / first
            turned.append(work.radians(share * (support.rotation or 0.0)))
            if support.stiffness:
                stiffness = work.show(support.stiffness, d.MOMENT)
                turned.append(term(-share, f"{reaction}/({stiffness}/rad)"))
        return f"{combination({n: s / first for n, s in shares.items()})} = {total(turned)}"

    def _consequences(self) -> Iterator[str]:
        work = self.work
        for name, shaft in work.shafts.items():
            start = work.result("members", name, "torque_start")
            if shaft.carried is not None and start is not None:
                change = float(shaft.carried(1.0))
                numbers = total([work.couple(start), work.couple(change)])
                yield chain(symbol("torque_end", name), numbers, work.couple(start + change))
        for name, gears in work.model.gears.items():
            if gears.radii and (force := work.result("gears", name, "force")):
                numbers = f"{work.couple(force * gears.radii[0])}/({work.length(gears.radii[0])})"
                label = f"force at the rims, {symbol('force', name)}"
                yield chain(label, "T/r", numbers, work.show(force, d.FORCE))
