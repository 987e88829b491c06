"""A frame's places, lengths and directions as terms, so that they follow its givens."""

import math
from collections.abc import Iterable
from itertools import pairwise

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.fields import Components
from hwcheck.solvers.frame.layout import Layout
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.functions import Function, read_off, signed_size, sqrt, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.statics import AXES, Vector, distance, way_at, way_between
from hwcheck.working.terms import ONE, PI, ZERO, Number, Sum, Term
from hwcheck.working.topics import Stage

X, Y, Z = AXES.values()


def values(vector: Vector) -> v.Vector:
    return vector.x.value, vector.y.value, vector.z.value


def vanishes(term: Term) -> bool:
    """It is zero, and not just at the typical values of its letters."""
    if term.value or not term.letters:
        return not term.value
    letters = sorted(term.letters, key=lambda letter: letter.symbol)
    moved = Evaluation({x: x.value * (1.01 + 0.013 * n**2) for n, x in enumerate(letters)})
    return not moved.of(term)


def products(pairs: Iterable[tuple[Term, Term]]) -> Term:
    return total(a * b for a, b in pairs if not (a.is_zero or b.is_zero))


def _tidied(cosine: Term) -> Term:
    """Two slanting ways may yet be square to each other, or in line."""
    if not isinstance(cosine, Sum):
        return cosine
    return next((plain for plain in (ZERO, ONE, -ONE) if vanishes(cosine - plain)), cosine)


def dot(one: Vector, other: Vector) -> Term:
    return _tidied(products(zip(one, other, strict=True)))


def cross(a: Vector, b: Vector) -> Vector:
    pairs = ((1, 2), (2, 0), (0, 1))
    return Vector(*(_tidied(products([(a[i], b[j]), (-a[j], b[i])])) for i, j in pairs))


def size_of(parts: Iterable[Term]) -> Term:
    """By Pythagoras. Parts that are zero are still shown, if they had to be worked out."""
    sizes = [-part if hasattr(-part, "symbol") else part for part in parts if part is not ZERO]
    if not sizes[1:]:
        return Function("abs", sizes[0]) if sizes else ZERO
    return sqrt(Sum(*(size**2 for size in sizes)))


def _axis(way: v.Vector) -> Vector | None:
    if sum(abs(part) > NEGLIGIBLE for part in way) > 1:
        return None
    return Vector(*((ZERO, ONE, -ONE)[round(part)] for part in way))


def joined(one: str, other: str) -> str:
    """AB, or top,foot."""
    return one + "," * (len(one + other) > 2) + other


class Geometry:
    def __init__(self, work: Inputs, layout: Layout) -> None:
        self.work, self.layout, self.model = work, layout, layout.model
        self.topic = work.topic("Geometry", Stage.PROPERTIES)

    @once
    def place(self, point: str) -> Vector:
        if (node := self.layout.node[point]) != point:
            return self.place(node)
        return Vector(*map(self.work.place, self.model.points[point][: 2 + self.model.in_space]))

    def sides(self, start: str, end: str) -> Vector:
        return Vector(*map(distance, self.place(start), self.place(end)))

    @once
    def length(self, start: str, end: str) -> Term:
        if start > end:
            return self.length(end, start)
        sides = [s if s.value >= 0 else -s for s in self.sides(start, end) if s is not ZERO]
        if not sides[1:]:
            return total(sides)
        return self.topic.step(f"L_{joined(start, end)}", size_of(sides))

    @once
    def way(self, start: str, end: str) -> Vector:
        return way_between(self.place(start), self.place(end), self.length(start, end))

    def aim(self, direction: v.Vector) -> Vector:
        """Of a direction that the author wrote as a word, or as components."""
        if not isinstance(direction, Components):
            return Vector(*(signed_size(Number(part)) if part else ZERO for part in direction))
        tip = Vector(*(read_off(self.work.place(x).parts[0]) for x in direction.written))
        return way_between(Vector(), tip, read_off(size_of(tip)))

    @once
    def along(self, index: int) -> Vector:
        """Forward along a piece, by the slope of its whole leg."""
        piece, layout = self.layout.pieces[index], self.layout
        path = [layout.node[point] for point in self.model.members[piece.member].path]
        for leg in pairwise(path):
            if all(layout.share_along(end, *leg) is not None for end in (piece.start, piece.end)):
                return self.way(*leg[:: -1 if piece.is_reversed else 1])
        return self.way(piece.start, piece.end)

    @once
    def top(self, index: int) -> Vector:
        """The way that a piece's section faces, as the solver takes it."""
        piece, along = self.layout.pieces[index], self.along(index)
        if top := self.model.members[piece.member].top:
            way = cross(cross(along, self.aim(top)), along)
        else:
            way = cross(X if abs(piece.along[2]) > 0.9 else Z, along)
        if not self.model.in_space:
            return way
        cosines = (p if p.is_zero else signed_size(read_off(p / size_of(way))) for p in way)
        return _axis(v.unit(values(way))) or Vector(*cosines)

    @once
    def side(self, index: int) -> Vector:
        if not self.model.in_space:
            return Z
        way = cross(self.along(index), self.top(index))
        return _axis(values(way)) or Vector(*(signed_size(read_off(part)) for part in way))

    def _radii(self, name: str) -> list[Term]:
        """At each point of a cable: positive if it goes counter-clockwise, 0 if it is tied."""
        radii = []
        for point, r in zip(self.model.cables[name].through, self.layout.radii(name), strict=True):
            size = self.work.place(self.model.pulleys[point].radius) if r else ZERO
            radii.append(-size if r < 0 else size)
        return radii

    @once
    def runs(self, name: str) -> list[Vector]:
        """The way of a cable from each of its points to the next, and then of its free end."""
        cable, radii, ways = self.model.cables[name], self._radii(name), []
        for index, run in enumerate(self.layout.runs(name)[: len(cable.through) - 1]):
            start, end = cable.through[index : index + 2]
            sides, offset = self.sides(start, end), total([radii[index + 1], -radii[index]])
            axis = _axis(run.direction)
            if axis and vanishes(products(zip(cross(Z, axis), sides, strict=True)) - offset):
                ways.append(axis)
            elif vanishes(offset):
                ways.append(self.way(start, end))
            else:
                to_centre = Function("atan2", sides.y, sides.x)
                angle = to_centre - Function("asin", offset / self.length(start, end))
                lead = "The cable leaves at the rim, and its angle from x is"
                symbol = f"θ_{joined(start, end)}"
                ways.append(way_at(self.topic.step(symbol, angle, unit="deg", lead=lead)))
        if cable.angle is not None:
            ways.append(way_at(self.work.datum(cable.angle, d.PURE)))
        return ways

    @once
    def cable_length(self, name: str) -> Term:
        """Its straight runs, and what lies on its pulleys."""
        points, radii, ways = self.model.cables[name].through, self._radii(name), self.runs(name)
        lengths = [
            read_off(products(zip(self.sides(start, end), way, strict=True)))
            for start, end, way in zip(points, points[1:], ways, strict=False)
        ]
        for radius, before, after in zip(radii[1:], ways, ways[1:], strict=False):
            sense = ONE if radius.value > 0 else -ONE
            turn: Term = Function("atan2", sense * cross(before, after).z, dot(before, after))
            turn = turn if turn.value % math.tau == turn.value else turn + 2 * PI
            lengths.append(sense * radius * read_off(turn, unit="rad"))
        return self.topic.step(f"L_{name}", total(lengths), lead="With what lies on its pulleys")
