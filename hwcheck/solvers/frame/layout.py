"""Where everything is: which points lie on each member, what is pinned, and how cables run."""

import math
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from hwcheck.errors import SolveError
from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.pulleys import Run, run_between, touching
from hwcheck.mechanics.tolerances import NEGLIGIBLE, NOTICEABLE
from hwcheck.mechanics.vectors import Vector

if TYPE_CHECKING:
    from hwcheck.solvers.frame.model import Frame, FrameLoad

# A point nearer to a member than this share of the frame lies on it, so 1.732 will do for √3.
ON_THE_LINE = 2e-4


class Piece(NamedTuple):
    """Of a member, between two neighbouring points. It runs forward: see `is_forward`."""

    member: str
    start: str
    end: str
    length: float
    along: Vector
    is_reversed: bool  # its member is listed from `end` to `start`
    reached: float  # the length of its member that is listed before it


def is_forward(direction: Vector) -> bool:
    """Towards +x; or, with no part along x, towards +y; or else towards +z."""
    return next((part > 0 for part in direction if abs(part) > NOTICEABLE), True)


class Layout:
    def __init__(self, model: "Frame") -> None:
        self.model = model
        corners = [point for member in model.members.values() for point in member.path]
        first = model.points[corners[0]]
        self.size = max(v.norm(v.minus(model.points[point], first)) for point in corners)
        self.node: dict[str, str] = {}  # points at one place go by the name of one of them
        self.places: dict[str, Vector] = {}  # of each node
        for point in dict.fromkeys([*corners, *model.points]):
            place, near = model.points[point], NEGLIGIBLE * self.size
            same = (name for name, at in self.places.items() if v.norm(v.minus(at, place)) <= near)
            self.node[point] = next(same, point)
            self.places.setdefault(self.node[point], place)
        self.hinges = {self.node[point] for point in model.hinges}
        self.pieces = [piece for name in model.members for piece in self._pieces_of(name)]
        self.ends_at: dict[str, list[tuple[int, float]]] = {node: [] for node in self.places}
        for index, piece in enumerate(self.pieces):
            self.ends_at[piece.start].append((index, 0.0))
            self.ends_at[piece.end].append((index, 1.0))

    def share_along(self, point: str, start: str, end: str) -> float | None:
        """How far a point lies from one point to another, from 0 to 1. None if it is not there."""
        points = self.model.points
        line, to_it = v.minus(points[end], points[start]), v.minus(points[point], points[start])
        share = v.dot(to_it, line) / (v.dot(line, line) or 1.0)
        is_in_line = v.norm(v.minus(to_it, v.times(line, share))) <= ON_THE_LINE * self.size
        return share if is_in_line and -NEGLIGIBLE <= share <= 1 + NEGLIGIBLE else None

    def _pieces_of(self, name: str) -> list[Piece]:
        member, reached, pieces = self.model.members[name], 0.0, []
        for first, last in pairwise(self.node[point] for point in member.path):
            others = [] if member.link else [n for n in self.places if n not in (first, last)]
            shares = {node: self.share_along(node, first, last) or 0.0 for node in others}
            between = sorted((n for n in others if 0 < shares[n] < 1), key=shares.__getitem__)
            # Each piece lies along the line, or rounded points would make the member zigzag.
            line = v.minus(self.places[last], self.places[first])
            forward, shares = is_forward(v.unit(line)), shares | {first: 0.0, last: 1.0}
            along = v.times(v.unit(line), 1 if forward else -1)
            for one, other in pairwise([first, *between, last]):
                start, end = (one, other) if forward else (other, one)
                length = v.norm(line) * (shares[other] - shares[one])
                pieces.append(Piece(name, start, end, length, along, not forward, reached))
                reached += length
        return pieces

    def members_at(self, point: str) -> list[str]:
        return list(dict.fromkeys(self.pieces[i].member for i, _ in self.ends_at[self.node[point]]))

    def is_pinned(self, member: str, point: str) -> bool:
        own, node = self.model.members[member], self.node[point]
        return own.link or node in self.hinges or any(self.node[p] == node for p in own.pinned)

    def joined_at(self, point: str) -> list[str]:
        """The members that turn as one there."""
        return [name for name in self.members_at(point) if not self.is_pinned(name, point)]

    def loaded_by(self, load: "FrameLoad") -> list[int]:
        """The pieces that a spread load or a self-weight lies on. Links carry neither."""
        members, along = self.model.members, load.along
        found = [i for i, piece in enumerate(self.pieces) if not members[piece.member].link]
        if along:
            on_it = {node for node in self.places if self.share_along(node, *along) is not None}
            return [i for i in found if {self.pieces[i].start, self.pieces[i].end} <= on_it]
        if not load.self_weight:
            return []
        has_weight = {name for name, m in members.items() if m.weight or m.material or not m.rigid}
        return [i for i in found if self.pieces[i].member in has_weight]

    def runs(self, name: str) -> list[Run]:
        """Of a cable, from each of its points to the next. A free end's run has no length."""
        cable, radii = self.model.cables[name], self.radii(name)
        stops = [(self.model.points[p], r) for p, r in zip(cable.through, radii, strict=True)]
        runs = []
        for one, other in pairwise(stops):
            if not (run := run_between(*one, *other)):
                raise SolveError(f"cables.{name}", "two of its points are too close for a pulley.")
            runs.append(run)
        if cable.angle is not None:
            leaves = touching(*stops[-1], v.at_angle(cable.angle))
            runs.append(Run(v.at_angle(cable.angle), leaves, leaves))
        return runs

    def radii(self, name: str) -> list[float]:
        """At each point of a cable: positive if it goes counter-clockwise, 0 if it is tied."""
        cable = self.model.cables[name]
        places = [self.model.points[point] for point in cable.through]
        ways = [v.unit(v.minus(b, a)) for a, b in pairwise(places)]
        ways += [] if cable.angle is None else [v.at_angle(cable.angle)]
        radii = [0.0] * len(places)
        for index, (before, after) in enumerate(pairwise(ways), 1):
            point = cable.through[index]
            if not (pulley := self.model.pulleys.get(point)):
                raise SolveError(f"cables.{name}", f"it passes {point}, which is not in [pulleys].")
            turn = {"ccw": 1, "cw": -1, None: v.cross(before, after)[2]}[pulley.wrap]
            if abs(turn) < NOTICEABLE:
                message = f'{name} could go round it either way. Add wrap = "cw" or "ccw".'
                raise SolveError(f"pulleys.{point}", message)
            radii[index] = pulley.radius if turn > 0 else -pulley.radius
        return radii

    def cable_length(self, name: str) -> float:
        """With what lies on its pulleys."""
        runs = self.runs(name)
        length = sum(v.norm(v.minus(run.end, run.start)) for run in runs)
        for radius, (before, after) in zip(self.radii(name)[1:], pairwise(runs), strict=False):
            one, other = before.direction, after.direction
            turn = math.atan2(v.cross(one, other)[2], v.dot(one, other))
            length += abs(radius) * ((turn if radius > 0 else -turn) % math.tau)
        return length
