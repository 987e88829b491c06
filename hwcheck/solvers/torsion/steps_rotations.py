"""Twists added up along a shaft: its rotations, and the compatibility that gives its redundants."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.steps_paths import Link, unused, walk
from hwcheck.solvers.torsion.steps_torques import TURN, Torques
from hwcheck.working.functions import total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.redundants import COMPATIBILITY, BackSubstitution
from hwcheck.working.solving import Simultaneous, Substitution
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import Equation, Stage, Unknown

_TWIST = "A length of shaft twists by TL/(GJ), in radians, with its own internal torque."
_ADD = "Start at a support, and add the twist of each length with its sign."
_RIMS = "The rims of two gears move together, so r φ is the same for both."
_YIELDS = "A support that yields turns by its torque over its stiffness."
_FIT = "Compatibility: the twists must add up to the same rotation by every path."


class Rotations:
    def __init__(self, torques: Torques) -> None:
        self.torques, self.shafts, self.paths = torques, torques.shafts, torques.paths
        self.work, self.model = torques.work, torques.model
        self.topic = self.work.topic("Twist", Stage.DEFORMATION, _TWIST)
        self.fit = self.work.topic(COMPATIBILITY, Stage.INTERNAL_FORCES, _FIT)
        self.links = self.paths.members + self.paths.meshes

    def _reaching_all(self, supports: Collection[str]) -> dict[str, tuple[Link, ...]]:
        """A shaft that nothing holds is measured from its first point."""
        ways = walk(supports, self.links)
        for point in self.model.points:
            ways |= {} if point in ways else walk([point], self.links)
        return ways

    @cached_property
    def _ways(self) -> dict[str, tuple[Link, ...]]:
        return self._reaching_all(self.model.supports)

    def known(self, term: Term) -> Term:
        """With the redundants put in, if it has any."""
        if term.letters and not term.letters.isdisjoint(self.torques.statics.redundants):
            return self._with_redundants(term)
        return term

    def _twist_of(self, name: str, known: Callable[[Term], Term], without: Sequence[Term]) -> Term:
        carried = self.torques.carried(name)
        carried = carried._replace(torque=(T := known(carried.torque)))
        area = carried.integral_to(self.shafts.length(name)) if carried.slope else None
        twist, misfit = self.shafts.twist(name, T, area, without), self.shafts.misfit(name)
        return twist if misfit.is_zero else total([twist, misfit])

    @once
    def twist(self, name: str) -> Term:
        formula, rod = self._twist_of(name, self.known, ()), self.shafts.rods[name]
        if formula is ZERO:
            return ZERO
        left, right = self.shafts.ends(name)
        is_integral = (rod.tapers or rod.carried is not None) and not rod.member.rigid
        ask, lead = f"Twist of {name}: the rotation of {right} less that of {left}", "∫T dx/(GJ)"
        return self.topic.step(f"φ_{name}", formula, ask, _TWIST, TURN, "rad", lead * is_integral)

    def _signed(self, link: Link, twist: Term) -> Term:
        return twist if link.start == self.shafts.ends(link.name)[0] else -twist

    def _of_support(self, point: str, known: Callable[[Term], Term]) -> Term:
        if not (support := self.model.supports.get(point)):
            return ZERO
        imposed = self.work.datum(support.rotation or 0.0, d.PURE, unit="rad")
        if not support.stiffness:
            return total([imposed])
        T = known(self.torques.statics[self.torques.reactions[point]])
        return total([imposed, -T / self.work.given(f"k_{point}", support.stiffness, d.MOMENT)])

    @once
    def rotation(self, point: str) -> Term:
        way, principle, after = self._ways[point], _ADD, []
        if not way:
            formula, principle = self._of_support(point, self.known), _YIELDS
            if point not in self.model.supports or formula is ZERO:
                return ZERO
        elif way[-1].is_mesh:
            formula, principle = self.paths.across(way[-1], self.rotation(way[-1].start)), _RIMS
        else:
            run = way[max((n + 1 for n, link in enumerate(way) if link.is_mesh), default=0) :]
            twists = (self._signed(link, self.twist(link.name)) for link in run)
            formula = total([self.rotation(run[0].start), *twists])
        ask = f"Rotation of {point}"
        lead = f"Measured from {way[0].start}" if way and self.torques.unbalanced else ""
        if way and (lead or way[0].start not in self.model.supports):
            ask, after = (
                f"{ask} relative to {way[0].start}",
                [self._datum(way[0].start)] * (not lead),
            )
        return self.topic.step(f"φ_{point}", formula, ask, principle, TURN, "rad", lead, after)

    @once
    def _datum(self, point: str) -> Term:
        return self.topic.remark(f"No support holds the shaft, so measure rotations from {point}.")

    @cached_property
    def _with_redundants(self) -> Substitution:
        redundants: list[Unknown] = self.torques.statics.redundants
        names = listing(one.symbol for one in redundants)
        why = self.fit.remark(f"Equilibrium alone does not give {names}. The twists must also fit.")
        reactions = map(self.torques.statics.__getitem__, self.torques.reactions.values())
        why.after = [one for one in reactions if not one.letters.isdisjoint(redundants)]
        fitted = Simultaneous(list(self._conditions(why)), redundants)
        if fitted.redundants:
            raise NotWorked
        back = self.work.topic("Back to equilibrium", Stage.INTERNAL_FORCES)
        return BackSubstitution({one: fitted[one] for one in redundants}, back)

    def _conditions(self, why: Term) -> Iterator[Equation]:
        """One for each loop, and for each support after a train's first."""
        first: list[str] = []
        for point in self.model.supports:
            first += [point] * (point not in walk(first, self.links))
        ways = self._reaching_all(first)
        for link in unused(self.links, ways.values()):
            one, other = ways[link.end], (*ways[link.start], link)
            is_geared = any(step.is_mesh for step in (*one, *other))
            while not is_geared and one and one[0] == other[0]:
                one, other = one[1:], other[1:]
            start = other[0].start
            lead = f"{link.end} turns alike by both paths from {start}"
            yield self._equation(lead, [(start, one), (start, other)], is_geared, why)
        for point in self.model.supports:
            if way := ways[point]:
                lead = f"From {way[0].start} to the support at {point}"
                yield self._equation(lead, [(way[0].start, way), (point, ())], True, why)

    def _equation(
        self, lead: str, sides: list[tuple[str, Sequence[Link]]], is_absolute: bool, why: Term
    ) -> Equation:
        members = [link.name for _, way in sides for link in way if not link.is_mesh]
        cancelled, turns, after = self.shafts.cancelling(members), [], [why]
        for start, way in sides:
            turn = self._of_support(start, _as_it_is) if is_absolute else ZERO
            for link in way:
                if link.is_mesh:
                    turn = turn if turn is ZERO else self.paths.across(link, turn)
                else:
                    twist = self._twist_of(link.name, _as_it_is, cancelled)
                    turn = total([turn, self._signed(link, twist)])
            turns.append(turn)
        if cancelled:
            names = listing(one.symbol for one in cancelled)
            after.append(self.fit.remark(f"Each twist has the same {names}: divide that out."))
        return self.fit.equation(lead, turns[0], turns[1], after)


def _as_it_is(term: Term) -> Term:
    return term
