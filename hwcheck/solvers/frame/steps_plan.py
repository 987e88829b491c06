"""Chooses the free bodies and equations that lead to each unknown by the shortest way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.solvers.frame.steps_geometry import values
from hwcheck.solvers.frame.steps_parts import Act, Parts, TakenApart
from hwcheck.working.elimination import self_stresses, solving_order
from hwcheck.working.inputs import NotWorked
from hwcheck.working.statics import Couple
from hwcheck.working.terms import Term


class Summing(NamedTuple):
    """Of the forces on a body along an axis; or, with a pivot, of their moments about it."""

    body: Parts
    axis: str
    pivot: str
    row: dict[Term, float]  # the coefficient of each unknown


def acting_on(body: Parts, acts: Sequence[Act]) -> list[Act]:
    return [act for act in acts if act.on in body and act.other not in body]


class Plan:
    def __init__(self, parts: TakenApart) -> None:
        self.parts, self.layout = parts, parts.layout
        own = [b for b in parts.bodies if not parts.two_force.keys() & parts.members_in(b)]
        self.whole = self._whole(own)
        bodies = [self.whole] * (self.whole not in own) + own
        self.sums = [one for body in bodies for one in self._sums(body) if one.row]
        rows = [one.row for one in self.sums if one.body in own]
        unknowns: list[Term] = list(parts.unknowns.values())
        self.redundants = list(self_stresses(rows, unknowns))
        # The equations that give an unknown, and all the unknowns that they give together.
        self.groups: dict[Term, tuple[list[Summing], list[Term]]] = {}
        self._work: dict[Term, frozenset[object]] = dict.fromkeys(self.redundants, frozenset())

    def _whole(self, bodies: Sequence[Parts]) -> Parts:
        """The frame, without what hangs in its cables, or only ties it to the ground."""
        parts = self.parts
        hanging = [point for point in parts.model.pulleys if not self.layout.members_at(point)]
        anchors = [{parts.pin(point)} for point in [*parts.model.supports, *hanging]]
        kept = [body for body in bodies if body not in anchors]
        whole = frozenset().union(*(kept if any(map(parts.members_in, kept)) else bodies))
        for name, pins in parts.two_force.items():
            if all(parts.pin(pin) in whole for pin in pins):
                whole |= parts.joined_to((pins[0], name))
        return whole

    def _sums(self, body: Parts) -> Iterator[Summing]:
        acts = acting_on(body, self.parts.acts)
        arrows = [(act.action, values(act.action.at), values(act.action[2])) for act in acts]
        pivots = dict.fromkeys(act.on[0] for act in acts) if len(body) > 1 else ()
        for pivot in [*pivots, ""]:
            effects = []
            for action, at, way in arrows:
                if isinstance(action, Couple):
                    effects.append(way if pivot else v.ZERO)
                else:
                    effects.append(v.cross(self._arm(pivot, at), way) if pivot else way)
            for axis in self.parts.turning if pivot else self.parts.axes:
                row: dict[Term, float] = {}
                for (action, _, _), effect in zip(arrows, effects, strict=True):
                    row[action.size] = row.get(action.size, 0.0) + effect["xyz".index(axis)]
                yield Summing(
                    body, axis, pivot, {u: x for u, x in row.items() if abs(x) > NEGLIGIBLE}
                )

    def _arm(self, pivot: str, at: v.Vector) -> v.Vector:
        """As a share of the frame's size, so that a moment compares with a force."""
        return v.times(v.minus(at, self.layout.places[pivot]), 1 / self.layout.size)

    def group_for(self, unknown: Term) -> tuple[list[Summing], list[Term]]:
        while unknown not in self.groups:
            rows = [{u: x for u, x in one.row.items() if u not in self._work} for one in self.sums]
            if singles := [one for one, row in zip(self.sums, rows, strict=True) if len(row) == 1]:
                group = [min(singles, key=lambda one: (len(self._work_for([one])), len(one.row)))]
            elif not any(rows):
                raise NotWorked
            else:
                chosen = next(solving_order(rows))[0]
                group = [self.sums[index] for index in chosen]
            new = list(dict.fromkeys(u for one in group for u in one.row if u not in self._work))
            self._work |= dict.fromkeys(new, self._work_for(group))
            self.groups |= dict.fromkeys(new, (group, new))
        return self.groups[unknown]

    def _work_for(self, group: Sequence[Summing]) -> frozenset[object]:
        """Each free body to draw and each equation to write, up to these and with them."""
        own = frozenset[object](piece for one in group for piece in (one.body, one[:3]))
        return own.union(*(self._work.get(u, ()) for one in group for u in one.row))
