"""The free bodies of a bar model, and their equations of equilibrium."""

import numpy as np

from hwcheck.modelling.bars.assembly import BarAssembly
from hwcheck.modelling.bars.model import BarLoad, Vector
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.quantities import dimensions as d
from hwcheck.working.axes import UNIT_VECTORS
from hwcheck.working.equations import cleaned, product, symbol, total
from hwcheck.working.free_body import Couple, Equation, Force, FreeBody, redundants, resultants


def _bar(name: str) -> str:
    return f"rigid {name}" if name.lower() in ("bar", "beam") else f"bar {name}"


class FreeBodies:
    """One for each rigid bar, and one for each joint that is on none."""

    def __init__(self, work: BarWorksheet) -> None:
        self.work, self.position = work, work.model.position
        self.values: dict[str, float] = {}  # of each unknown; the first make the best redundants
        self.undetermined: set[str] = set()
        self.hinge_forces: list[str] = []
        self.notes: list[str] = []
        self.bars = {bar: self._cut(_bar(bar), on_it) for bar, on_it in work.rigid_bars.items()}
        self.joints = {point: self._cut(f"joint {point}", [point]) for point in work.model.points}
        self._add_internal_forces()
        self._add_reactions()
        self._add_hinges()
        self._add_loads()
        equations: list[Equation] = []
        # At a pin in a plane these only give its reaction, and are best left to the end.
        self.at_pins: dict[str, Equation] = {}
        for name, body in self.bars.items():
            equations += [body.sum_of_forces(work, axis) for axis in work.axes]
            equations.append(body.sum_of_moments(work, work.pivot(name)))
        for point, body in self.joints.items():
            for axis in work.axes:
                equation = body.sum_of_forces(work, axis)
                if work.model.AXES == 2 and symbol(f"r{axis}", point) in equation.terms:
                    self.at_pins[symbol(f"r{axis}", point)] = equation
                else:
                    equations.append(equation)
        self.equations = [equation for equation in equations if equation.terms]
        if self.hinge_forces:
            self._solve_for(self.hinge_forces)

    def _cut(self, name: str, points: list[str]) -> FreeBody:
        return FreeBody(name, {point: self.position(point) for point in points})

    def _body(self, point: str) -> FreeBody:
        """A hinge's pin, and all that acts on it, goes with the first bar through it."""
        return next((bar for bar in self.bars.values() if point in bar.points), self.joints[point])

    def _push(self, point: str, vector: Vector, unknown: str = "") -> None:
        self._body(point).actions.append(Force(self.position(point), vector, unknown))

    def _unknown(self, name: str, table: str, owner: str, result: str) -> str:
        self.values[name] = self.work.solution.result(table, owner, result).value
        if self.work.result(table, owner, result) is None:
            self.undetermined.add(name)
        return name

    def _pull(self, name: str, ends: tuple[str, str]) -> None:
        x, y = self.work.model.direction(ends) or (1.0, 0.0)
        self._push(ends[0], (x, y), name)
        self._push(ends[1], (-x, -y), name)

    def _add_internal_forces(self) -> None:
        work = self.work
        for name in work.working_members():
            unknown = self._unknown(work.force_symbol(name), "members", name, "force_start")
            self._pull(unknown, work.bars[name].member.ends)
        for name in work.closed_gaps():
            unknown = self._unknown(symbol("force", name), "gaps", name, "force")
            self._pull(unknown, work.model.gaps[name].ends)

    def _add_reactions(self) -> None:
        for point, support in self.work.model.supports.items():
            for axis in self.work.axes:
                if getattr(support, f"u{axis}") is not None:
                    name = self._unknown(symbol(f"r{axis}", point), "supports", point, f"r{axis}")
                    self._push(point, UNIT_VECTORS[axis], name)

    def _add_hinges(self) -> None:
        for bar, body in self.bars.items():
            for point, place in body.points.items():
                if (first := self._body(point)) is body:
                    continue
                names = [f"H{axis}_{point}_{bar}" for axis in UNIT_VECTORS]
                self.notes.append(
                    f"{' and '.join(names)} are the force of {first.name} on {body.name} "
                    f"at hinge {point}."
                )
                for name, (x, y) in zip(names, UNIT_VECTORS.values(), strict=True):
                    body.actions.append(Force(place, (x, y), name))
                    self._push(point, (-x, -y), name)
                self.hinge_forces += names

    def _solve_for(self, hinges: list[str]) -> None:
        """The solver has no result for the force at a hinge, but equilibrium gives it."""
        matrix = [[e.terms.get(name, 0.0) for name in hinges] for e in self.equations]
        unbalanced = [
            e.load + sum(times * self.values.get(name, 0.0) for name, times in e.terms.items())
            for e in self.equations
        ]
        forces = -np.linalg.lstsq(matrix, unbalanced, rcond=None)[0]
        self.values.update(zip(hinges, forces.tolist(), strict=True))
        for state in redundants(self.equations, [*hinges, *self.undetermined]).values():
            self.undetermined.update(name for name in state if name in hinges)

    def _add_loads(self) -> None:
        work = self.work
        for load in work.model.loads:
            if load.at:
                self._push(load.at, load.components())
                if moment := getattr(load, "moment", 0.0):
                    self._body(load.at).actions.append(Couple(self.position(load.at), moment))
            elif load.along and not load.self_weight and work.rigid_bars:
                self._add_resultants(load, load.along)
        self._add_weights_across()
        for name, bar in work.bars.items():
            if bar.carried is None:
                continue
            start, end = bar.member.ends
            carried = float(bar.carried(0.0) - bar.carried(1.0))
            if cleaned(carried, work.force_size):
                change = total([work.force_symbol(name), work.force(-carried)])
                self.notes.append(
                    f"The load spread along {name} comes to {work.force(abs(carried))} towards "
                    f"{end if carried > 0 else start}, so its force changes from "
                    f"{work.force_symbol(name)} at {start} to {change} at {end}."
                )
                x, y = bar.direction
                self._push(end, (carried * x, carried * y))

    def _add_weights_across(self) -> None:
        model = self.work.model
        weights = [load for load in model.loads if load.self_weight]
        weighed = BarAssembly(model.model_copy(update={"loads": weights}), OmittedStiffness())
        if model.AXES == 2 and any(weighed.loads):
            self.notes.append("Weight that acts across a member goes to its two ends.")
            for point in model.points:
                self._push(point, (weighed.load_on((point, "ux")), weighed.load_on((point, "uy"))))

    def _add_resultants(self, load: BarLoad, ends: tuple[str, str]) -> None:
        work = self.work
        bar = next(bar for bar in self.bars.values() if set(ends) <= set(bar.points))
        x0, y0 = self.position(ends[0])
        length, (dx, dy) = work.model.span(ends)[0], work.offset(ends[1], ends[0])
        for axis, (x, y) in UNIT_VECTORS.items():
            w1, w2 = getattr(load, f"w{axis}")
            for w, force, where in resultants(w1, w2, length):
                sizes = product(work.given(w, d.FORCE_PER_LENGTH), work.length(length))
                self.notes.append(
                    f"The {'uniform' if w1 == w2 else 'triangular'} load from {ends[0]} to "
                    f"{ends[1]} acts as {sizes}{'/2' * (w1 != w2)} = {work.force(force)} along "
                    f"{axis}, {work.length(length * where)} from {ends[0]}."
                )
                place = x0 + dx * where, y0 + dy * where
                bar.actions.append(Force(place, (force * x, force * y)))
