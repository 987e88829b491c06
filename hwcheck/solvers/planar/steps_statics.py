"""The statics of a plane structure: moments about a rigid bar's pin, and the method of joints."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from hwcheck.modelling.bars.model import DOWN
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps_slopes import stated_cosines
from hwcheck.modelling.bars.steps_structure import Elongations, Structure
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.planar.model import Planar
from hwcheck.solvers.planar.steps_movement import Movement
from hwcheck.working.functions import Function, cos, read_off, sin, sqrt, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.notation import called
from hwcheck.working.solving import Simultaneous
from hwcheck.working.statics import (
    AXES,
    Action,
    Balance,
    Couple,
    Force,
    FreeBody,
    Spread,
    Vector,
    distance,
    unresolved,
)
from hwcheck.working.terms import ONE, ZERO, Number, Term
from hwcheck.working.topics import Equation, Naming, Sign, Stage, Step, Topic, Unknown

WAYS = {"x": ("Horizontal", Sign("right")), "y": ("Vertical", Sign("up"))}
_JOINT = "The forces on a joint balance both ways. A member in tension pulls away from the joint."
_SHARED = "A member's weight is shared between its two joints, by the lever rule."


class Plane(Structure):
    """What acts at a hinge acts on the first of its rigid bars."""

    model: Planar

    def __init__(self, work: Inputs, model: Planar, solution: BarSolution) -> None:
        super().__init__(work, model, solution)
        self.weights: dict[str, list[Vector]] = {}  # the ways that a member's weight acts
        for load in model.loads:
            for name in model.weighed(load) if load.self_weight else ():
                down = Vector(*(_unit(part) for part in DOWN[load.self_weight or ""]))
                self.weights.setdefault(name, []).append(down)
                member = self.members[name]
                cosine = total(
                    a * b for a, b in zip(down, self.way(name, member.near), strict=True)
                )
                member.gravity += [cosine] * (not cosine.is_zero)
        for member in self.members.values():
            member.is_loaded = bool(member.gravity)
        self.reactions = {
            (point, axis): self._component(f"R_{point}{axis}", f"reaction at {point}", axis)
            for point in model.supports
            for axis in "xy"
            if self.held_at(point, axis) is not None
        }
        self.hinges = {
            (point, bar, axis): self._component(
                f"{point}_{axis}" + f"({bar})" * (len(model.bars_through(point)) > 2), "", axis
            )
            for point in model.points
            for bar in model.bars_through(point)[1:]
            for axis in "xy"
        }
        self.unknowns = [*self.reactions.values(), *self.hinges.values()]
        self.unknowns += map(self.unknown, self.links)

    def _component(self, symbol: str, what: str, axis: str) -> Unknown:
        words, sign = WAYS[axis]
        ask = f"{words} {what}" * bool(what)
        return Unknown(Naming(symbol, ask, sign=sign._replace(is_theirs=True)), d.FORCE)

    def _between(self, ends: Sequence[str]) -> Term:
        places = zip(*map(self.place, ends), strict=True)
        return read_off(sqrt(total(distance(a, b) ** 2 for a, b in places)))

    @once
    def way(self, link: str, point: str) -> Vector:
        """From this end of a link towards the other."""
        ends = self.ends[link]
        if point == ends[1]:
            return -self.way(link, ends[0])
        if not self.model.span(ends)[0]:
            return Vector(*map(_unit, self.model.direction(ends) or (1.0, 0.0)))
        start, end = map(self.place, ends)
        run, rise = distance(start.x, end.x), distance(start.y, end.y)
        signs = [ZERO if side is ZERO else ONE if side.value >= 0 else -ONE for side in (run, rise)]
        if ZERO in signs:
            return Vector(*signs)
        if not (cosines := stated_cosines(run, rise)):
            slope = Function("atan", signs[1] * rise / (signs[0] * run))
            angle = self.sizes.step(f"φ_{link}", slope, unit="deg", lead=f"Slope of {link}")
            cosines = cos(angle), sin(angle)
        return Vector(signs[0] * unresolved(cosines[0]), signs[1] * unresolved(cosines[1]))

    def pivot(self, bar: str, links: Sequence[str]) -> str:
        """The best held of its points, where the most unknowns drop out."""

        def hold(point: str) -> tuple[int, int]:
            held = sum((point, axis) in self.reactions for axis in "xy")
            held += 2 * len(self.model.bars_through(point)[1:])
            return held, sum(point in self.ends[link] for link in links)

        return max(self.model.rigid_bars[bar], key=hold)

    def naming(self, link: str) -> Naming:
        naming = super().naming(link)
        if link not in self.members or not self.members[link].is_loaded:
            return naming
        is_uniform = not self.members[link].bar.tapers
        return naming._replace(ask=f"{naming.ask}, half way along" * is_uniform)

    @cached_property
    def _statics(self) -> Simultaneous:
        equations = list(self._equations())
        for equation in equations:
            equation.after = self.convention * bool(self.links)
        return Simultaneous(equations, self.unknowns)

    @cached_property
    def redundants(self) -> dict[str, Unknown]:  # type: ignore[override]
        left = self._statics.redundants
        return {link: self.unknown(link) for link in self.links if self.unknown(link) in left}

    @once
    def force(self, link: str) -> Term:
        force, member = self._statics[self.unknown(link)], self.members.get(link)
        if not (member and member.is_loaded):
            return force
        share = self._share(link, member.near)
        formula = total([force, *(cosine * share for cosine in member.gravity)])
        return Step(self._weighing, self.naming_at(link, member.near), formula)

    def reaction(self, point: str, axis: str) -> Term:
        unknown = self.reactions.get((point, axis))
        return self._statics[unknown] if unknown else ZERO

    @cached_property
    def _weighing(self) -> Topic:
        return self.work.topic("Force along a member", Stage.INTERNAL_FORCES, _SHARED)

    @once
    def _share(self, name: str, point: str) -> Term:
        """Of a member's weight, what goes to the joint at one end."""
        member = self.members[name]
        if not member.bar.tapers:
            return member.weight() / 2
        share = member.centroid() if point == member.far else 1 - member.centroid()
        return self.sizes.step(
            f"W_{name}({point})", member.weight() * share, lead="By the lever rule"
        )

    def _equations(self) -> Iterator[Equation]:
        model = self.model
        for bar, points in model.rigid_bars.items():
            own = [point for point in points if model.bars_through(point)[0] == bar]
            ends = sorted(points, key=model.position)
            outline = [(self.place(a), self.place(b)) for a, b in pairwise(ends)]
            body = self._body(called(bar, "bar"), points, outline)
            body.actions += [*self._pulls(own), *self._pins(bar), *self._outside(own, [bar])]
            yield from self._of_a_body(body, self.pivot(bar, self.links))
        for point in model.points:
            if not model.bars_through(point):
                body = self._body(f"joint {point}", [point], [])
                body.actions += [*self._pulls([point]), *self._outside([point], [])]
                balance = Balance(self.work, body, principle=_JOINT)
                yield from map(balance.forces, "xy")
        if len(self.reactions) == 3 and self.links:
            bars = [self.ends[link] for link in self.links if link in self.members]
            bars += [ends for on in model.rigid_bars.values() for ends in pairwise(on)]
            outline = [(self.place(a), self.place(b)) for a, b in bars]
            body = self._body("the whole structure", list(model.points), outline)
            body.actions += self._outside(list(model.points), list(model.rigid_bars))
            held = [point for point, _ in self.reactions]
            yield from self._of_a_body(body, max(held, key=held.count))

    def _body(
        self, name: str, points: Sequence[str], outline: list[tuple[Vector, Vector]]
    ) -> FreeBody:
        return FreeBody(name, {point: self.place(point) for point in points}, outline)

    def _of_a_body(self, body: FreeBody, pivot: str) -> list[Equation]:
        balance = Balance(self.work, body)
        return [balance.moments(pivot), balance.forces("y"), balance.forces("x")]

    def _pulls(self, points: Sequence[str]) -> Iterator[Action]:
        for point in points:
            for link in self.links:
                if point in self.ends[link]:
                    yield Force(self.place(point), self.unknown(link), self.way(link, point))

    def _pins(self, bar: str) -> Iterator[Action]:
        for (point, other, axis), unknown in self.hinges.items():
            if bar in (other, self.model.bars_through(point)[0]):
                yield Force(self.place(point), unknown, AXES[axis] if bar == other else -AXES[axis])

    def _outside(self, points: Sequence[str], bars: Sequence[str]) -> Iterator[Action]:
        """The reactions and the loads, at these points and on these rigid bars."""
        for (point, axis), unknown in self.reactions.items():
            if point in points:
                yield Force(self.place(point), unknown, AXES[axis])
        for point in points:
            yield from self.loads_at(point)
            for name, ways in self.weights.items():
                if point in self.ends[name]:
                    share = self._share(name, point)
                    yield from (Force(self.place(point), share, down) for down in ways)
        for load in self.model.loads:
            if load.at and load.at in points and load.moment:
                yield Couple(self.place(load.at), self.work.datum(load.moment, d.MOMENT))
            elif load.along and not load.self_weight:
                if self.model.bars_through(*load.along)[0] not in bars:
                    continue
                start, end = map(self.place, load.along)
                for axis, ends in (("x", load.wx), ("y", load.wy)):
                    first, last = (self.work.datum(w, d.FORCE_PER_LENGTH) for w in ends)
                    last = first if ends[0] is ends[1] else last
                    length = self._between(load.along)
                    yield from [Spread(start, end, length, first, last, AXES[axis])] * any(ends)

    @once
    def _primary(self, elongations: Elongations) -> Movement:
        links = [link for link in self.links if link not in self.redundants]
        return Movement(
            self, links, elongations, self.work.topic("Compatibility", Stage.COMPATIBILITY), False
        )

    def why_it_fits(self, redundant: str) -> str:
        is_on_a_bar = any(map(self.model.bars_through, self.ends[redundant]))
        return "The rigid bar stays straight" if is_on_a_bar else f"Along {redundant}"

    def parting(self, name: str, elongations: Elongations) -> Term:
        return self._primary(elongations).parting(name)


def _unit(cosine: float) -> Term:
    return ZERO if not cosine else ONE if cosine == 1 else -ONE if cosine == -1 else Number(cosine)
