"""The torques in a shaft, from free bodies. Redundant ones stay letters here."""

from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.results import ABOUT_X, TorsionSolution
from hwcheck.solvers.torsion.steps_loads import Loads, Series, integral, value_at
from hwcheck.solvers.torsion.steps_paths import Link, Paths
from hwcheck.solvers.torsion.steps_shafts import Shafts
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.solving import Simultaneous
from hwcheck.working.statics import AXES, Action, Balance, Couple, FreeBody, Spread, Vector
from hwcheck.working.terms import ONE, Letter, Term
from hwcheck.working.topics import SIZE, Equation, Naming, Noted, Sign, Stage, Unknown

TURN = Sign(convention=ABOUT_X, is_theirs=True)
INTERNAL = Sign(convention="a torque that points out of the cut face is positive", is_theirs=True)
_TITLE, _SUM, _X = "Torques", "ΣM_x = 0", AXES["x"]
_SIGNS = (
    "Torques and rotations are positive about +x by the right-hand rule, "
    "and an internal torque is positive when it points out of the cut."
)
_WHOLE = "The torques on a whole shaft add up to zero."
_CUT = "Cut the shaft there: the internal torque balances all the torques on one side."
_MESH = "Gears pass on a force at their rims, so each one's torque goes with its size."


class Carried(NamedTuple):
    """A member's torque at its `near` end, and how it changes with the distance from there."""

    torque: Term
    near: str
    slope: Series  # dT/dx

    def at(self, x: Term) -> Term:
        return value_at({0: self.torque, **integral(self.slope)}, x)

    def integral_to(self, x: Term) -> Term:
        return value_at({1: self.torque, **integral(self.slope, 2)}, x)


def _sum_of(actions: list[Action], sign: Term) -> Term:
    couples = [one for a in actions for one in (a.resultants() if isinstance(a, Spread) else [a])]
    return total(sign * signed_size(c.size) * c.axis.x for c in couples if isinstance(c, Couple))


class Torques:
    def __init__(self, shafts: Shafts, paths: Paths, solution: TorsionSolution) -> None:
        self.shafts, self.paths, self.solution = shafts, paths, solution
        self.work, self.model, self.loads = shafts.work, shafts.model, Loads(shafts, paths)
        self.topic = self.work.topic(_TITLE, Stage.EQUILIBRIUM, _CUT)
        self.signs = self.topic.remark(_SIGNS)
        self.reactions = {
            point: Unknown(
                Naming(f"T_{point}", f"Reaction torque at {point}", _WHOLE, TURN), d.MOMENT
            )
            for point in self.model.supports
        }
        self.meshes = {link.name: self._mesh(link) for link in paths.meshes}
        self.loops = {
            link.name: Unknown(self._naming(link.name, self.shafts.ends(link.name)[0]), d.MOMENT)
            for link in paths.loops
        }

    def _naming(self, name: str, end: str) -> Naming:
        if self.shafts.rods[name].carried is None:
            return Naming(f"T_{name}", f"Internal torque in {name}", _CUT, INTERNAL)
        return Naming(f"T_{name}({end})", f"Internal torque in {name} at {end}", _CUT, INTERNAL)

    def _mesh(self, link: Link) -> Unknown:
        gears, (_, one, other, _) = self.model.gears[link.name], link
        if not gears.radii:
            ask = f"Torque on the wheel at {one} from the one at {other}"
            return Unknown(Naming(f"T_{one}({other})", ask, _MESH, SIZE), d.MOMENT)
        what = "Difference of the belt's tensions" if gears.belt else "Force on the teeth"
        symbol = f"F_{link.name}" if self.paths.meshes[1:] else "F"
        return Unknown(Naming(symbol, f"{what} between {one} and {other}", _MESH, SIZE), d.FORCE)

    @cached_property
    def statics(self) -> Simultaneous:
        unknowns = [*self.reactions.values(), *self.meshes.values(), *self.loops.values()]
        return Simultaneous([self._whole(line) for line in self.paths.lines], unknowns)

    @cached_property
    def unbalanced(self) -> Term | None:
        """The sum of the loads, where a design makes it zero: the one support then does nothing."""
        if len(self.reactions) != 1 or self.paths.lines[1:] or self.meshes or self.loops:
            return None
        body = self._body("the whole shaft", self.paths.lines[0], False)
        body.actions.pop()  # the support's
        loads = _sum_of(body.actions, ONE)
        is_sought = any(isinstance(letter, Unknown) for letter in loads.letters)
        largest = max((abs(part.value) for part in loads.parts), default=0.0)
        if not is_sought or abs(loads.value) > NOTICEABLE * largest:
            return None
        topic = Balance(self.work, body, _TITLE).topic
        why = topic.remark("Its loads must balance each other, so their torques add up to zero.")
        why.after = [self.signs]
        return Noted(loads, why)

    def _at(self, point: str) -> Vector:
        return Vector(self.shafts.x(point))

    def _body(self, name: str, points: Collection[str], is_solved: bool) -> FreeBody:
        """These points, with the members between them and all that acts on those."""
        inside = [m.name for m in self.paths.members if m.start in points and m.end in points]
        body = FreeBody(name, {point: self._at(point) for point in points})
        body.outline = [(self._at(a), self._at(b)) for a, b in map(self.shafts.ends, inside)]
        for index, load in enumerate(self.model.loads):
            if load.at and load.at in points:
                body.actions.append(Couple(self._at(load.at), self.loads.torque(index), _X))
        for member in inside:
            body.actions += self._spread_on(member, self.shafts.ends(member)[0])
        for point, unknown in self._unknowns_at(points):
            size = self.statics[unknown] if is_solved else unknown
            body.actions.append(self._held_by(point, unknown, size))
        return body

    def _unknowns_at(self, points: Collection[str]) -> Iterator[tuple[str, Unknown]]:
        yield from ((point, one) for point, one in self.reactions.items() if point in points)
        for name, *ends, _ in self.paths.meshes:
            yield from ((end, self.meshes[name]) for end in map(str, ends) if end in points)

    def _held_by(self, point: str, unknown: Unknown, size: Term) -> Couple:
        """A support's torque or a gear's. A force at the rims is taken the way that it acts."""
        name = next((name for name, one in self.meshes.items() if one is unknown), None)
        if name is None:
            return Couple(self._at(point), size, _X)
        gears, own = self.model.gears[name], self.paths.size(name, point)
        is_first, is_back = point == gears.ends[0], self.solution.link_force("gears", name) > 0
        if gears.radii:
            size = size * own
        elif not is_first:
            size = size * own / self.paths.size(name, gears.ends[0])
        return Couple(self._at(point), size, -_X if is_back ^ (gears.belt and not is_first) else _X)

    def _whole(self, points: Collection[str]) -> Equation:
        order = sorted(points, key=self.model.points.__getitem__)
        name = f"shaft {order[0]}{order[-1]}" if order[1:] else f"the wheel at {order[0]}"
        body = self._body(name if self.paths.lines[1:] else "the whole shaft", points, False)
        balance = Balance(self.work, body, _TITLE, self._about_gears(points), principle=_WHOLE)
        return balance.topic.equation(_SUM, _sum_of(body.actions, ONE), after=[self.signs])

    def _about_gears(self, points: Collection[str]) -> str:
        own = [self.model.gears[m.name] for m in self.paths.meshes if {m.start, m.end} & {*points}]
        words = "The same force acts at the rims of both wheels" + (
            ", and its torque is F r."
            if all(gears.radii for gears in own)
            else ", so their torques are in the ratio of their teeth."
        )
        return words * bool(own)

    def _spread_on(self, name: str, near: str, x: Term | None = None) -> list[Action]:
        """From one end of a member, as far as x or else all along it."""
        if self.shafts.rods[name].carried is None or not (t := self.loads.spread(name, near)):
            return []
        start, length = self.shafts.x(near), x or self.shafts.length(name)
        reach = length if near == self.shafts.ends(name)[0] else -length
        if set(t) == {0}:
            return [Spread(Vector(start), Vector(start + reach), length, t[0], t[0], _X, True)]
        return [Couple(Vector(start + reach / 2), self._resultant(name, near if x else "", x), _X)]

    @once
    def _law(self, name: str, near: str) -> Term:
        t = value_at(self.loads.spread(name, near), self.along(name, near))
        return self.loads.spread_topic.step(f"t_{name}(x)", t, lead=f"With x from {near}")

    @once
    def _resultant(self, name: str, near: str, x: Term | None) -> Term:
        near = near or self.loads.natural_end(name)
        formula = value_at(integral(self.loads.spread(name, near)), x or self.shafts.length(name))
        ask = f"Resultant of the torque that is spread along {name}" * (x is None)
        symbol, after = f"R_{name}" + "(x)" * (x is not None), [self._law(name, near)]
        lead = f"∫t dx from {near}"
        return self.loads.spread_topic.step(symbol, formula, ask, sign=TURN, lead=lead, after=after)

    @once
    def along(self, name: str, near: str) -> Letter:
        return Letter("x", d.LENGTH, self.shafts.rods[name].length * 0.6)

    def _easier_side(self, name: str) -> tuple[str, list[str]]:
        """The end of a member on the side that needs fewer reactions, and that side's points."""

        def effort(side: tuple[str, list[str]]) -> tuple[int, int, int]:
            unknowns = [one for _, one in self._unknowns_at(side[1])]
            found = [one for one in unknowns if one not in self.statics.redundants]
            loads = sum(load.at in side[1] for load in self.model.loads)
            return sum(one in self.reactions.values() for one in found), len(found), loads

        ends = self.model.members[name].ends
        return min(((end, self.paths.side_of(name, end)) for end in ends), key=effort)

    @once
    def carried(self, name: str) -> Carried:
        left = self.shafts.ends(name)[0]
        near, points = (left, []) if name in self.loops else self._easier_side(name)
        way = ONE if near == left else -ONE  # out of the cut
        varies = self.shafts.rods[name].carried is not None
        spread = self.loads.spread(name, near) if varies else {}
        slope = {n: -way * c for n, c in spread.items()}
        if name in self.loops:
            return Carried(self.loops[name], near, slope)
        x = self.along(name, near) if varies else None
        cut = self.shafts.x(near) + way * (x or self.shafts.length(name) / 2)
        others = self._cut_loops(points)
        through = listing([name, *others]) + f" at x from {near}" * varies
        side = (("above", "below") if self.work.upright else ("right of", "left of"))[near == left]
        body = self._body(f"the part {side} a cut through {through}", points, True)
        body.outline, body.cuts = [*body.outline, (self._at(near), Vector(cut))], [Vector(cut)]
        for other in others:
            self._add_cut_loop(body, other, cut)
        topic = Balance(self.work, body, _TITLE, stage=Stage.INTERNAL_FORCES, principle=_CUT).topic
        at_the_end, (symbol, ask, *_) = _sum_of(body.actions, -way), self._naming(name, near)
        if varies:
            body.actions += self._spread_on(name, near, x)
            formula = _sum_of(body.actions, -way)
            drawn = topic.step(f"T_{name}(x)", formula, lead=_SUM, after=[self.signs])
            T = topic.step(symbol, at_the_end, ask, sign=INTERNAL, lead="At x = 0", after=[drawn])
        else:
            drawn = T = topic.step(symbol, at_the_end, ask, _CUT, INTERNAL, "", _SUM, [self.signs])
        body.actions.append(Couple(Vector(cut), drawn, Vector(way)))
        return Carried(T, near, slope)

    def _cut_loops(self, points: Collection[str]) -> list[str]:
        return [m.name for m in self.paths.loops if (m.start in points) != (m.end in points)]

    def _add_cut_loop(self, body: FreeBody, name: str, beside: Term) -> None:
        """A member that runs beside the one that is cut. Its unknown is at its left end."""
        left, right = self.shafts.ends(name)
        low, high = self.shafts.x(left), self.shafts.x(right)
        is_even = self.shafts.rods[name].carried is None
        cut = Vector(
            low
            if not is_even
            else beside
            if low.value < beside.value < high.value
            else (low + high) / 2
        )
        has_left = left in body.points
        body.outline = [*body.outline, (self._at(left if has_left else right), cut)]
        body.cuts = [*body.cuts, cut]
        body.actions += [] if has_left else self._spread_on(name, left)
        body.actions.append(Couple(cut, self.loops[name], _X if has_left else -_X))
