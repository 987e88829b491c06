"""The free bodies of a bar model, and their equations of equilibrium."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hwcheck.modelling.bars.assembly import BarAssembly
from hwcheck.modelling.bars.model import BarLoad, Vector
from hwcheck.modelling.bars.worksheet import Worksheet
from hwcheck.quantities import dimensions as d
from hwcheck.working.elimination import self_stresses
from hwcheck.working.equations import cleaned, product, symbol, term, total

UNIT_VECTORS = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


def _bar(name: str) -> str:
    return f"rigid {name}" if name.lower() in ("bar", "beam") else f"bar {name}"


class Action(NamedTuple):
    """A force on a free body: `vector` times an unknown, or else a known load."""

    body: str
    point: str
    vector: Vector
    unknown: str = ""
    shift: Vector = (0.0, 0.0)  # from the point to where it acts
    couple: float = 0.0


@dataclass
class Balance:
    """One equation of equilibrium."""

    label: str
    terms: dict[str, float] = field(default_factory=dict)
    loads: list[str] = field(default_factory=list)
    load: float = 0.0  # their sum
    is_moment: bool = False

    def add(self, unknown: str, coefficient: float) -> None:
        size = abs(coefficient)
        self.terms[unknown] = cleaned(self.terms.get(unknown, 0.0) + coefficient, size)
        if not self.terms[unknown]:
            del self.terms[unknown]

    def text(self, sheet: Worksheet) -> str:
        terms = [
            term(times, name, sheet.given(abs(times), d.LENGTH) if self.is_moment else "")
            for name, times in self.terms.items()
        ]
        return f"{self.label}: {total([*terms, *self.loads])} = 0"


class Statics:
    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self.values: dict[str, float] = {}  # of each unknown; the first make the best redundants
        self.undetermined: set[str] = set()
        self.notes: list[str] = []
        self.actions = [*self._internal(), *self._reactions(), *self._hinges(), *self._loads()]
        self.equations: list[Balance] = []
        # At a pin in a plane these only give its reaction, and are best left to the end.
        self.at_pins: dict[str, Balance] = {}
        for name in sheet.rigid_bars:
            body = _bar(name)
            self.equations += [self._forces(body, axis) for axis in sheet.axes]
            self.equations.append(self._moments(body, sheet.pivot(name)))
        for point in sheet.model.points:
            for axis in sheet.axes:
                equation = self._forces(f"joint {point}", axis)
                if sheet.model.AXES == 2 and symbol(f"r{axis}", point) in equation.terms:
                    self.at_pins[symbol(f"r{axis}", point)] = equation
                else:
                    self.equations.append(equation)
        self.equations = [equation for equation in self.equations if equation.terms]
        self._solve_for_hinges()

    def _body(self, point: str) -> str:
        """A hinge's pin, and all that acts on it, goes with the first bar through it."""
        bars = (_bar(name) for name, on_it in self.sheet.rigid_bars.items() if point in on_it)
        return next(bars, f"joint {point}")

    def _unknown(self, name: str, table: str, owner: str, result: str) -> str:
        self.values[name] = self.sheet.solution.result(table, owner, result).value
        if self.sheet.result(table, owner, result) is None:
            self.undetermined.add(name)
        return name

    def _pull(self, name: str, ends: tuple[str, str]) -> Iterator[Action]:
        x, y = self.sheet.model.direction(ends) or (1.0, 0.0)
        yield Action(self._body(ends[0]), ends[0], (x, y), name)
        yield Action(self._body(ends[1]), ends[1], (-x, -y), name)

    def _internal(self) -> Iterator[Action]:
        sheet = self.sheet
        for name in sheet.working_members():
            unknown = self._unknown(sheet.force_symbol(name), "members", name, "force_start")
            yield from self._pull(unknown, sheet.bars[name].member.ends)
        for name in sheet.closed_gaps():
            unknown = self._unknown(symbol("force", name), "gaps", name, "force")
            yield from self._pull(unknown, sheet.model.gaps[name].ends)

    def _reactions(self) -> Iterator[Action]:
        for point, support in self.sheet.model.supports.items():
            for axis in self.sheet.axes:
                if getattr(support, f"u{axis}") is not None:
                    name = self._unknown(symbol(f"r{axis}", point), "supports", point, f"r{axis}")
                    yield Action(self._body(point), point, UNIT_VECTORS[axis], name)

    def _hinges(self) -> Iterator[Action]:
        for bar, points in self.sheet.rigid_bars.items():
            for point in points:
                first, body = self._body(point), _bar(bar)
                if first == body:
                    continue
                names = [f"H{axis}_{point}_{bar}" for axis in UNIT_VECTORS]
                self.notes.append(
                    f"{' and '.join(names)} are the force of {first} on {body} at hinge {point}."
                )
                for name, (x, y) in zip(names, UNIT_VECTORS.values(), strict=True):
                    yield Action(body, point, (x, y), name)
                    yield Action(first, point, (-x, -y), name)

    def _solve_for_hinges(self) -> None:
        """The solver has no result for the force at a hinge, but equilibrium gives it."""
        unknowns = dict.fromkeys(action.unknown for action in self.actions if action.unknown)
        hinges = [name for name in unknowns if name not in self.values]
        if not hinges:
            return
        equations = [equation.terms for equation in self.equations]
        matrix = [[terms.get(name, 0.0) for name in hinges] for terms in equations]
        unbalanced = [
            e.load + sum(times * self.values.get(name, 0.0) for name, times in e.terms.items())
            for e in self.equations
        ]
        forces = -np.linalg.lstsq(matrix, unbalanced, rcond=None)[0]
        self.values.update(zip(hinges, forces.tolist(), strict=True))
        for state in self_stresses(equations, [*hinges, *self.undetermined]).values():
            self.undetermined.update(name for name in state if name in hinges)

    def _loads(self) -> Iterator[Action]:
        sheet = self.sheet
        for load in sheet.model.loads:
            if load.at:
                couple = getattr(load, "moment", 0.0)
                yield Action(self._body(load.at), load.at, load.components(), couple=couple)
            elif load.along and not load.self_weight and sheet.rigid_bars:
                yield from self._resultants(load, load.along)
        yield from self._weights_across()
        for name, bar in sheet.bars.items():
            if bar.carried is None:
                continue
            start, end = bar.member.ends
            carried = float(bar.carried(0.0) - bar.carried(1.0))
            if cleaned(carried, sheet.force_size):
                change = total([sheet.force_symbol(name), sheet.force(-carried)])
                self.notes.append(
                    f"The load spread along {name} comes to {sheet.force(abs(carried))} towards "
                    f"{end if carried > 0 else start}, so its force changes from "
                    f"{sheet.force_symbol(name)} at {start} to {change} at {end}."
                )
                x, y = bar.direction
                yield Action(self._body(end), end, (carried * x, carried * y))

    def _weights_across(self) -> Iterator[Action]:
        model = self.sheet.model
        weights = [load for load in model.loads if load.self_weight]
        weighed = BarAssembly(model.model_copy(update={"loads": weights}))
        if model.AXES == 2 and any(weighed.loads):
            self.notes.append("Weight that acts across a member goes to its two ends.")
            for point in model.points:
                yield Action(
                    self._body(point),
                    point,
                    (weighed.load_on((point, "ux")), weighed.load_on((point, "uy"))),
                )

    def _resultants(self, load: BarLoad, ends: tuple[str, str]) -> Iterator[Action]:
        """A uniform load acts at its middle; any other is two triangles."""
        sheet = self.sheet
        bar = next(name for name, on_it in sheet.rigid_bars.items() if set(ends) <= set(on_it))
        length, (dx, dy) = sheet.model.span(ends)[0], sheet.offset(ends[1], ends[0])
        for axis, (x, y) in UNIT_VECTORS.items():
            w1, w2 = getattr(load, f"w{axis}")
            parts = [(w1, 1.0, 1 / 2)] if w1 == w2 else [(w1, 0.5, 1 / 3), (w2, 0.5, 2 / 3)]
            for w, share, where in (part for part in parts if part[0]):
                force = w * length * share
                sizes = product(sheet.given(w, d.FORCE_PER_LENGTH), sheet.given(length, d.LENGTH))
                self.notes.append(
                    f"The {'uniform' if w1 == w2 else 'triangular'} load from {ends[0]} to "
                    f"{ends[1]} acts as {sizes}{'/2' * (w1 != w2)} = {sheet.force(force)} along "
                    f"{axis}, {sheet.given(length * where, d.LENGTH)} from {ends[0]}."
                )
                vector, shift = (force * x, force * y), (dx * where, dy * where)
                yield Action(_bar(bar), ends[0], vector, shift=shift)

    def _on(self, body: str) -> Iterator[Action]:
        for action in self.actions:
            if action.body == body:
                x, y = (cleaned(part, math.hypot(*action.vector)) for part in action.vector)
                yield action._replace(vector=(x, y))

    def _forces(self, body: str, axis: str) -> Balance:
        equation = Balance(f"{body}, ΣF{axis}")
        for action in self._on(body):
            component = action.vector[axis == "y"]
            if action.unknown:
                equation.add(action.unknown, component)
            else:
                equation.loads.append(self.sheet.force(component))
                equation.load += component
        return equation

    def _moments(self, body: str, pivot: str) -> Balance:
        sheet, equation = self.sheet, Balance(f"{body}, ΣM_{pivot}", is_moment=True)
        for action in self._on(body):
            x, y = sheet.offset(action.point, pivot)
            x, y = cleaned(x + action.shift[0], abs(x)), cleaned(y + action.shift[1], abs(y))
            fx, fy = action.vector
            if action.unknown:
                equation.add(action.unknown, cleaned(x * fy - y * fx, math.hypot(x, y)))
                continue
            equation.load += x * fy - y * fx + action.couple
            for arm, force in ((x, fy), (-y, fx)):
                if arm and force:
                    sizes = product(sheet.given(abs(arm), d.LENGTH), sheet.force(abs(force)))
                    equation.loads.append("-" * (arm * force < 0) + sizes)
            equation.loads.append(sheet.given(action.couple, d.MOMENT))
        return equation
