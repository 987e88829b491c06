"""The working for how the points of a plane body move, exactly or for small strain."""

from collections.abc import Collection, Iterator
from itertools import combinations

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.strain.measures import Term as Measure
from hwcheck.solvers.strain.steps_names import Names
from hwcheck.working.functions import (
    Function,
    cos,
    read_off,
    signed_size,
    sin,
    sqrt,
    total,
)
from hwcheck.working.inputs import once
from hwcheck.working.terms import ZERO, Negative, Sum, Term
from hwcheck.working.topics import Equation, Step, Unknown

AXES = ("ux", "uy")


def _new_side(side: Term, move: Term) -> Term:
    """To be squared, so it is written with whichever sign reads better."""
    if side.value < 0 or (side.is_zero and isinstance(move, Negative)):
        moves = move.parts if isinstance(move, Sum) else [move]
        return total([read_off(-side), *(-one for one in moves)])
    return total([side, move])


class Moves:
    """What is not given is an `Unknown`, unless its symbol is among those taken `at_rest`."""

    def __init__(self, names: Names, at_rest: Collection[str] = ()) -> None:
        self.names, self.model, self.at_rest = names, names.model, at_rest
        self.unknowns: list[Unknown] = []
        self._moves: dict[tuple[str, str], Term] = {}
        self._of_bars: dict[str, Term] = {}
        self._ties: list[tuple[str, Term, Term]] = []  # a bar must take its point where it goes
        for point, movement in self.model.displacements.items():
            for axis in AXES:
                if (value := getattr(movement, axis)) is not None:
                    self._moves[point, axis] = names.given_move(point, axis, value)
        bars = dict(self.model.rigid_bars)
        while bars:
            bar = max(bars, key=lambda one: sum(p in bars[one] for p, _ in self._moves))
            self._add_bar(bar, bars.pop(bar))
        ends: list[tuple[str, ...]] = [line.ends for line in self.model.lines.values()]
        ends += [(corner.at, *corner.between) for corner in self.model.corners.values()]
        for point in (one for one in self.model.points if any(one in own for own in ends)):
            for axis in AXES:
                self.move(point, axis)

    def _unknown(self, measure: Measure, unknown: Unknown) -> Term:
        if unknown.symbol in self.at_rest:
            return ZERO
        unknown.value = self.names.motion.value([measure])
        unknown.size = self.names.motion.reach / (self.model.size if measure.what == "turn" else 1)
        self.unknowns.append(unknown)
        return unknown

    def move(self, point: str, axis: str) -> Term:
        if (point, axis) not in self._moves:
            unknown = Unknown(self.names.of_move(point, axis), d.LENGTH)
            measure = Measure("ux" if axis == "ux" else "uy", (point,))
            self._moves[point, axis] = self._unknown(measure, unknown)
        return self._moves[point, axis]

    def _add_bar(self, bar: str, points: list[str]) -> None:
        names, naming = self.names, self.names.of_bar(bar)
        if bar in self.model.rotations:
            theta = names.work.given(naming.symbol, self.model.rotations[bar], d.PURE, unit="rad")
        elif tilt := self._tilt(points):
            theta = Step(names.of_bars, naming, tilt)
        else:
            theta = self._unknown(Measure("turn", tuple(points[:2])), Unknown(naming, d.PURE))
        self._of_bars[bar] = theta

        def is_held(point: str) -> int:
            own = (self._moves.get((point, axis)) for axis in AXES)
            return sum(2 + move.is_zero for move in own if move is not None)

        for axis in AXES:
            known = [point for point in points if (point, axis) in self._moves]
            pivot = max(known or points, key=is_held)
            start = self.move(pivot, axis)
            for point in (one for one in points if one != pivot):
                formula = total([start, *self._swing(pivot, point, theta, axis)])
                if point in known:
                    self._ties.append((f"At {point}", formula, self._moves[point, axis]))
                elif formula.is_zero:
                    self._moves[point, axis] = ZERO
                else:
                    lead = f"About {pivot}"
                    self._moves[point, axis] = Step(
                        names.of_bars, names.of_move(point, axis), formula, lead
                    )

    def _tilt(self, points: list[str]) -> Term | None:
        """The turn of a level or upright bar, from how two of its points move across it."""
        for start, end in combinations(points, 2):
            run, rise = self.names.span(start, end)
            axis = "uy" * rise.is_zero or "ux" * run.is_zero
            if (start, axis) in self._moves and (end, axis) in self._moves:
                across = self._apart(start, end, axis)
                sine = across / run if axis == "uy" else -across / rise
                return sine if self.names.motion.is_small else Function("asin", sine)
        return None

    def _swing(self, pivot: str, point: str, theta: Term, axis: str) -> list[Term]:
        """How far a point moves as its bar turns about the pivot."""
        run, rise = map(signed_size, self.names.span(pivot, point))
        along, across = (run, -rise) if axis == "ux" else (rise, run)
        if self.names.motion.is_small:
            return [] if across.is_zero else [across * theta]
        swings = [(across, sin(theta)), (-along, 1 - cos(theta))]
        return [arm * ratio for arm, ratio in swings if not (arm.is_zero or (-arm).is_zero)]

    def bar_of(self, *points: str) -> Term | None:
        """The turn of a rigid bar that holds all these points."""
        bars = self.model.rigid_bars
        return next((self._of_bars[bar] for bar in bars if set(points) <= set(bars[bar])), None)

    def turn_of(self, bar: str) -> Term:
        return self._of_bars[bar]

    def _apart(self, start: str, end: str, axis: str) -> Term:
        """How much further the end moves than the start."""
        return total([self.move(end, axis), -self.move(start, axis)])

    def _along_and_across(self, start: str, end: str) -> tuple[Term, Term]:
        """Across is counter-clockwise."""
        run, rise = self.names.span(start, end)
        u, v = (self._apart(start, end, axis) for axis in AXES)
        if run.is_zero or rise.is_zero:
            along, across = (u, v) if rise.is_zero else (v, -u)
            return (along, across) if run.value + rise.value > 0 else (-along, -across)
        length = self.names.length(start, end)
        return total([run * u, rise * v]) / length, total([run * v, -(rise * u)]) / length

    def stretch(self, start: str, end: str) -> Term:
        if self.bar_of(start, end):
            return ZERO
        along, across = self._along_and_across(start, end)
        if self.names.motion.is_small or across.is_zero:
            return along
        sides = zip(self.names.span(start, end), AXES, strict=True)
        run, rise = (_new_side(side, self._apart(start, end, axis)) for side, axis in sides)
        return sqrt(total([run**2, rise**2])) - self.names.unrounded_length(start, end)

    @once
    def turn(self, start: str, end: str) -> Term:
        if theta := self.bar_of(start, end):
            return theta
        (along, across), length = self._along_and_across(start, end), self.names.length(start, end)
        naming = self.names.of_turn(start, end)
        if across.is_zero:
            return Step(self.names.of_angles, naming._replace(ask=""), ZERO)
        if not any(side.is_zero for side in self.names.span(start, end)):
            along, across = (
                self.names.of_angles.step(
                    f"{letter}_{start}{end}{self.names.tag}",
                    part,
                    lead=f"{end} moves {way} {start}{end}",
                )
                for letter, way, part in (("s", "along", along), ("n", "across", across))
            )
        if self.names.motion.is_small:
            formula = across / length
        elif (ahead := total([length, along])).value > 0:
            formula = Function("atan", across / ahead)
        else:
            formula = Function("atan2", across, ahead)
        return Step(self.names.of_angles, naming, formula)

    def closing(self, name: str) -> Term:
        corner = self.model.corners[name]
        first, second = (self.turn(corner.at, point) for point in corner.between)
        return first - second if self.model.opening(corner) > 0 else second - first

    def conditions(self) -> Iterator[Equation]:
        """All that is given, and has not been used to say where a point goes."""
        names, model = self.names, self.model
        for lead, left, right in self._ties:
            yield names.of_bars.equation(lead, left, right)
        for name, line in model.lines.items():
            if model.given_elongation(line) is not None:
                stretch = self.stretch(*line.ends)
                yield names.of_fit.equation(f"Line {name}", stretch, names.given_elongation(name))
        for name, corner in model.corners.items():
            if corner.shear_strain is not None:
                yield names.of_fit.equation(
                    f"Corner {name}", self.closing(name), names.given_shear(name)
                )
