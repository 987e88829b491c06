"""Solves for the torques on paper: equilibrium, and compatibility where that is not enough."""

from collections.abc import Iterator

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.torsion.steps_shafts import ShaftSheet, twist
from hwcheck.working.elimination import Terms, self_stresses, solving_lines
from hwcheck.working.equations import (
    chain,
    combination,
    determinacy,
    plain,
    polynomial,
    symbol,
    term,
    total,
)
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


class Torques:
    def __init__(self, sheet: ShaftSheet) -> None:
        self.sheet, model = sheet, sheet.model
        self.terms: dict[str, dict[str, float]] = {point: {} for point in model.points}
        self.loads: dict[str, list[float]] = {point: [] for point in model.points}
        self.values: dict[str, float | None] = {}  # the last make the best redundants
        self.notes: list[str] = []
        for load in model.loads:
            if load.at:
                self.loads[load.at].append(load.applied_torque)
        for point in model.supports:
            self.terms[point][symbol("reaction_torque", point)] = 1.0
        for name in model.members:
            self._add_member(name)
        for name in model.gears:
            self._add_gears(name)
        for point in model.supports:
            reaction = sheet.result("supports", point, "reaction_torque")
            self.values[symbol("reaction_torque", point)] = reaction
        self.terms = {point: terms for point, terms in self.terms.items() if terms}
        self.states = self_stresses(list(self.terms.values()), list(self.values))

    def _add_member(self, name: str) -> None:
        sheet, shaft = self.sheet, self.sheet.shafts[name]
        unknown, (start, end) = sheet.torque_symbol(name), shaft.member.ends
        self.values[unknown] = sheet.result("members", name, "torque_start")
        self.terms[start][unknown], self.terms[end][unknown] = shaft.direction, -shaft.direction
        if shaft.carried is not None:
            spread = -shaft.direction * float(shaft.carried(1.0))
            self.loads[end].append(spread)
            length = sheet.notation.number(shaft.length, sheet.length_unit)
            change = [
                sheet.notation.number(times.real, sheet.torque_unit) / length**n
                for n, times in enumerate(shaft.carried.coefficients)
            ]
            self.notes.append(
                f"The torque spread along {name} comes to {sheet.torque(spread)}. Integrating it, "
                f"T(x) = {total([unknown, polynomial(change, length)])} in "
                f"{typeset(sheet.torque_unit)}, with x in {sheet.length_unit} from {start}. "
                f"The equation at {end} has T at that end."
            )

    def _add_gears(self, name: str) -> None:
        """The unknown is the torque on the first gear."""
        sheet, gears = self.sheet, self.sheet.model.gears[name]
        (one, other), sizes = gears.ends, gears.sizes
        unknown, ratio = symbol("torque", name), sizes[1] / sizes[0] * (-1 if gears.belt else 1)
        self.terms[one][unknown], self.terms[other][unknown] = 1.0, ratio
        torque = -sheet.solution.link_torque("gears", name) * sizes[0] / max(sizes)
        self.values[unknown] = torque if None not in self.values.values() else None
        first, second = (sheet.size(size) if gears.radii else plain(size) for size in sizes)
        self.notes.append(
            f"One force acts at the rims of {one} and {other}, so their torques are in the ratio "
            f"of their {'radii' if gears.radii else 'teeth'}, {first} to {second}: "
            f"{unknown} on {one}, and {term(ratio, unknown)} on {other}."
        )

    def _value(self, unknown: str) -> str:
        value = self.values[unknown]
        if value is None:
            return f"{unknown} is not determined"
        return f"{unknown} = {self.sheet.torque(value)}"

    def steps(self) -> Iterator[Step]:
        sheet = self.sheet
        yield Heading("Equilibrium")
        yield Paragraph(
            "Torques and rotations are positive by the right-hand rule about +x. An internal "
            "torque T is positive when it points out of the cut."
            + " TR is the torque of a support on the shaft."
            * bool(sheet.model.supports)
        )
        yield from map(Paragraph, self.notes)
        yield Equations(
            [
                f"({n}) at {point}, ΣT: "
                f"{combination(terms, *map(sheet.torque, self.loads[point]))} = 0"
                for n, (point, terms) in enumerate(self.terms.items(), 1)
            ]
        )
        yield Paragraph(determinacy(len(self.values), len(self.states), "torque", "shaft"))
        if self.states:
            yield from self._compatibility()
        else:
            yield Equations(list(solving_lines(list(self.terms.values()), self._value)))
        if lines := list(self._consequences()):
            yield Equations(lines)

    def _compatibility(self) -> Iterator[Step]:
        sheet = self.sheet
        yield Heading("Compatibility")
        yield Paragraph(
            "The twists φ must add up to the same rotation by every path between two points."
            + " Gears scale a rotation by their ratio." * bool(sheet.model.gears)
        )
        lines = [self._fit(state) for state in self.states.values()]
        lines += [
            chain(symbol("twist", name), *twist(sheet, name))
            for name in sheet.shafts
            if any(sheet.torque_symbol(name) in state for state in self.states.values())
        ]
        yield Equations(lines)
        yield Paragraph("Solving these together with the equations of equilibrium gives:")
        yield Equations(list(map(self._value, self.values)))

    def _fit(self, state: Terms) -> str:
        """By virtual work: the twists and the turning of the supports, weighted by `state`."""
        sheet = self.sheet
        shares = {f"φ_{name}": state.get(sheet.torque_symbol(name), 0.0) for name in sheet.shafts}
        first = next(filter(None, shares.values()), 1.0)
        turned = []
        for point, support in sheet.model.supports.items():
            reaction = symbol("reaction_torque", point)
            share = state.get(reaction, 0.0) / first
            turned.append(sheet.radians(share * (support.rotation or 0.0)))
            if support.stiffness:
                stiffness = sheet.show(support.stiffness, d.MOMENT)
                turned.append(term(-share, f"{reaction}/({stiffness}/rad)"))
        return f"{combination({n: s / first for n, s in shares.items()})} = {total(turned)}"

    def _consequences(self) -> Iterator[str]:
        sheet = self.sheet
        for name, shaft in sheet.shafts.items():
            start = sheet.result("members", name, "torque_start")
            if shaft.carried is not None and start is not None:
                change = float(shaft.carried(1.0))
                numbers = total([sheet.torque(start), sheet.torque(change)])
                yield chain(symbol("torque_end", name), numbers, sheet.torque(start + change))
        for name, gears in sheet.model.gears.items():
            if gears.radii and (force := sheet.result("gears", name, "force")):
                numbers = f"{sheet.torque(force * gears.radii[0])}/({sheet.size(gears.radii[0])})"
                label = f"force at the rims, {symbol('force', name)}"
                yield chain(label, "T/r", numbers, sheet.show(force, d.FORCE))
