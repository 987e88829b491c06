"""The loads on a shaft in a working: torques, torques from power, and spread torques."""

import math

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.torsion.model import ShaftLoad
from hwcheck.solvers.torsion.steps_paths import Link, Paths
from hwcheck.solvers.torsion.steps_shafts import Shafts
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.notation import qualified
from hwcheck.working.statics import distance
from hwcheck.working.terms import ONE, PI, Datum, Number, Term
from hwcheck.working.topics import SIZE, Stage, Step

_POWER = "Power is torque times angular speed, with the speed in radians per second."
_TURN = "One turn is 2π radians, and the angular speed is per second."
_RIMS = "The rims of two gears move together, so the smaller gear turns faster."
_SPREAD = "The resultant of a spread torque is the area under its curve."
_MINUTE = Number(60, d.TIME, "60 s")

Series = dict[int, Term]  # the coefficient of each power of x


def integral(series: Series, times: int = 1) -> Series:
    return {n + times: c / math.perm(n + times, times) for n, c in series.items()}


def value_at(series: Series, x: Term) -> Term:
    return total(c * x**n if n else c for n, c in series.items())


def written_in(term: Term) -> str:
    """The author's text, if it is nothing but one of their numbers."""
    while isinstance(term, Datum) or (len(term.parts) == 1 and term.value < 0):
        term = term.parts[0]
    return term.text if isinstance(term, Number) else ""


class Loads:
    def __init__(self, shafts: Shafts, paths: Paths) -> None:
        self.shafts, self.paths, self.work, self.model = shafts, paths, shafts.work, shafts.model
        self.topic = self.work.topic("Torque from power", Stage.PROPERTIES, _POWER)
        self.spread_topic = self.work.topic("Spread torques", Stage.PROPERTIES, _SPREAD)
        self.driven = [load for load in self.model.loads if load.speed]

    @once
    def torque(self, index: int) -> Term:
        """Of a load at a point."""
        load = self.model.loads[index]
        here = [n for n, other in enumerate(self.model.loads) if other.at == load.at]
        symbol, ask = f"T_{load.at}", f"Torque applied at {load.at}"
        if here[1:]:
            symbol, ask = qualified(symbol, str(here.index(index) + 1)), ""
        elif load.at in self.model.supports:
            symbol = qualified(symbol, "applied")
        if not load.speed:
            T = self.work.given(symbol, load.torque, d.MOMENT, ask, SIZE)
            return T if isinstance(T, Step) else self.work.datum(load.torque, d.MOMENT)
        assert load.at
        P = self.work.given(
            symbol.replace("T", "P", 1) if self.driven[1:] else "P", load.power, d.POWER
        )
        lead = "With 1 hp = 550 lb·ft/s" * ("hp" in written_in(P))
        return self.topic.step(symbol, P / self._speed(load.at), ask, sign=SIZE, lead=lead)

    def _speed(self, point: str) -> Term:
        """The first speed of a train sets the others."""
        first = next(one for one in self.driven if point in self.paths.starting_at(one.at))
        meshes = [link for link in self.paths.starting_at(first.at)[point] if link.is_mesh]
        return self._geared(self.model.loads.index(first), *meshes)

    @once
    def _geared(self, index: int, *meshes: Link) -> Term:
        point = meshes[-1].end if meshes else self.model.loads[index].at
        is_alone = not (self.driven[1:] and (self.model.gears or self.paths.lines[1:]))
        symbol, ask = "ω" if is_alone else f"ω_{point}", f"Angular speed of the shaft at {point}"
        if meshes:
            formula = self.paths.across(meshes[-1], self._geared(index, *meshes[:-1]))
            return self.topic.step(symbol, formula, ask, _RIMS, SIZE, "rad/s")
        speed = self.work.datum(self.model.loads[index].speed, d.SPEED_OF_ROTATION, symbol, "rad/s")
        if speed.letters or "rad" in written_in(speed):
            return speed
        if "Hz" in written_in(speed):
            formula, lead = 2 * PI * read_off(speed / math.tau, "f", "/s"), ""
        else:
            formula, lead = 2 * PI * read_off(speed * _MINUTE / math.tau) / _MINUTE, "From rpm"
        return self.topic.step(symbol, formula, ask, _TURN, SIZE, "rad/s", lead)

    @once
    def spread(self, name: str, near: str) -> Series:
        """The torque per length on a member, with x from one of its ends."""
        terms: dict[int, list[Term]] = {}
        for load in self.model.loads:
            if load.along and name in self.model.members_along(load.along):
                for n, c in self._measured_from(load, name, near):
                    terms.setdefault(n, []).append(c)
        series = {n: total(terms[n]) for n in sorted(terms)}
        return {n: c for n, c in series.items() if not c.is_zero}

    def natural_end(self, name: str) -> str:
        """The end of a member that its spread torque is measured from, or is nearer to."""
        spread = (load.along for load in self.model.loads if load.along)
        first = next(ends[0] for ends in spread if name in self.model.members_along(ends))
        return min(self.shafts.ends(name), key=lambda end: self._between(first, end).value)

    def _as_written(self, load: ShaftLoad) -> Series:
        """With x from the load's first point."""
        assert load.along
        if load.polynomial:
            data = {
                n: self.work.datum(c, d.Dimension(length=-n, force=1))
                for n, c in enumerate(load.polynomial)
            }
            return {n: c.parts[0] if c.letters else signed_size(c) for n, c in data.items()}
        first, last = (signed_size(self.work.datum(t, d.FORCE)) for t in load.torque_per_length)
        if len(set(map(as_it_was_written, load.torque_per_length))) == 1:
            return {0: first}
        return {0: first, 1: total([last, -first]) / self._between(*load.along)}

    def _between(self, one: str, other: str) -> Term:
        x = self.model.points
        return distance(*map(self.shafts.x, sorted([one, other], key=x.__getitem__)))

    def _measured_from(self, load: ShaftLoad, name: str, near: str) -> list[tuple[int, Term]]:
        """Puts (offset ± x) for the load's own x, and multiplies out."""
        assert load.along
        offsets = {end: self._between(load.along[0], end) for end in self.shafts.ends(name)}
        offset = offsets[near]
        way = ONE if offset.value == min(one.value for one in offsets.values()) else -ONE
        return [
            (k, math.comb(n, k) * c * (offset ** (n - k) if k < n else 1) * (way if k % 2 else 1))
            for n, c in self._as_written(load).items()
            for k in range(n + 1)
            if k == n or not offset.is_zero
        ]
