"""A free body with all that acts on it. It is both drawn and written as equations."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.quantities.dimensions import PURE
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.functions import Function, cos, read_off, signed_size, sin, sqrt, total
from hwcheck.working.inputs import Inputs
from hwcheck.working.pieces import FreeBodyDiagram, Paragraph, Piece
from hwcheck.working.terms import (
    ONE,
    PI,
    ZERO,
    Datum,
    Fallible,
    Negative,
    Number,
    Product,
    Slip,
    Term,
)
from hwcheck.working.topics import Equation, Stage, Topic
from hwcheck.working.writer import Writer

BALANCE = "Equilibrium: the forces and the moments on a free body each add up to zero."
_NOT_RESOLVED = "You probably took a slanting force whole: only its component counts."
_OTHER_SIDE = "You probably swapped the two sides of a slope: check which lies along the axis."


class Vector(NamedTuple):
    """A place, or the cosines of a direction."""

    x: Term = ZERO
    y: Term = ZERO
    z: Term = ZERO

    def __neg__(self) -> "Vector":
        return Vector(*(part if part is ZERO else -part for part in self))


AXES = {"x": Vector(x=ONE), "y": Vector(y=ONE), "z": Vector(z=ONE)}


class Force(NamedTuple):
    """`size` is a datum, a step or an unknown. A negative datum is drawn the other way."""

    at: Vector
    size: Term
    way: Vector


class Couple(NamedTuple):
    """About its axis by the right-hand rule: counter-clockwise about z, and a torque about x."""

    at: Vector
    size: Term
    axis: Vector = AXES["z"]


class Spread(NamedTuple):
    """A load per length that varies linearly. `first` and `last` are one term if it is uniform."""

    start: Vector
    end: Vector
    length: Term
    first: Term
    last: Term
    way: Vector
    is_torque: bool = False  # then `way` is its axis

    def resultants(self) -> Iterator[Force | Couple]:
        """A rectangle, or two triangles."""
        shares = [(self.first, 1, 1, 2)]
        if not (self.first is self.last or (self.first - self.last).is_zero):
            shares = [(self.first, 2, 1, 3), (self.last, 2, 2, 3)]
        for w, divisor, top, bottom in shares:
            ends = zip(self.start, self.end, strict=True)
            at = Vector(*(read_off(a + (b - a) * top / bottom) for a, b in ends))
            if not w.is_zero:
                size = signed_size(w) * self.length / divisor
                yield (Couple if self.is_torque else Force)(at, size, self.way)


Action = Force | Couple | Spread


@dataclass
class FreeBody:
    name: str  # "the beam", "joint B", "the part left of the cut"
    points: Mapping[str, Vector]  # the named ones
    outline: Sequence[tuple[Vector, Vector]] = ()  # the bars that it is made of. A joint has none
    actions: list[Action] = field(default_factory=list)
    cuts: Sequence[Vector] = ()  # where it is cut from the rest
    face: Vector | None = None  # the way that a cut runs, if it is not square to its bar
    pivots: list[Vector] = field(default_factory=list)  # the points that moments are taken about
    # In space: the places and the upright axis that the view of the problem's figure is chosen by.
    seen_as: tuple[Sequence[tuple[float, float, float]], int] | None = None


def distance(start: Term, end: Term) -> Term:
    """From one coordinate to another, as a size with its sign in front."""
    if start is end or (difference := end - start).is_zero:
        return ZERO
    if not difference.value and start.letters == end.letters and _are_alike(start, end):
        return ZERO
    return signed_size(read_off(difference))


def _are_alike(one: Term, other: Term) -> bool:
    """Two places that only happen to coincide at the typical values of their letters are not."""
    letters = sorted(one.letters, key=lambda letter: letter.symbol)
    moved = Evaluation({x: x.value * (1.01 + 0.013 * n**2) for n, x in enumerate(letters)})
    return math.isclose(moved.of(one), moved.of(other))


def unresolved(cosine: Term) -> Term:
    """A direction's cosine, which a student may forget. Its sign stays in front."""
    if cosine.value < 0:
        return -unresolved(-cosine)
    return Fallible(cosine, Slip("not_resolved", _NOT_RESOLVED, ONE))


def _slope_of(angle: Term) -> tuple[Term, Term] | None:
    """The run and the rise of an angle that was written as atan2(3, 4) or atan(3/4)."""
    while isinstance(angle, Datum | Negative):
        angle = angle.parts[0]
    if not isinstance(angle, Function) or angle.name not in ("atan", "atan2"):
        return None
    sides = angle.parts
    if isinstance(ratio := sides[0], Product) and angle.name == "atan":
        sides = ratio.parts if len(ratio.over) == 1 else ()
    return (sides[1], sides[0]) if len(sides) == 2 else None


def way_at(angle: Term) -> Vector:
    """At an angle counter-clockwise from x, by the acute angle to the horizontal."""
    x, y = math.cos(angle.value), math.sin(angle.value)
    if min(abs(x), abs(y)) < ROUND_OFF and not angle.letters:
        return Vector(*(signed_size(Number(round(part))) for part in (x, y)))
    if sides := _slope_of(angle):
        run, rise = (read_off(side if side.value > 0 else -side) for side in sides)
        slant = read_off(sqrt(run**2 + rise**2))
        along, across = (
            unresolved(Fallible(side, Slip("sine_for_cosine", _OTHER_SIDE, other)) / slant)
            for side, other in ((run, rise), (rise, run))
        )
        return Vector(along if x >= 0 else -along, across if y >= 0 else -across)
    turns = round(angle.value / math.pi)
    beyond = angle - turns * PI if turns else angle
    acute = Datum("", beyond if beyond.value >= 0 else -beyond, PURE, "deg")
    along, across = unresolved(cos(acute)), unresolved(sin(acute))
    return Vector(along if x >= 0 else -along, across if y >= 0 else -across)


def way_between(start: Vector, end: Vector, length: Term) -> Vector:
    """As ratios of sides, such as 3 m/5 m."""
    sides = [distance(a, b) for a, b in zip(start, end, strict=True)]
    if sum(not side.is_zero for side in sides) == 1:
        return Vector(*(ZERO if s.is_zero else ONE if s.value > 0 else -ONE for s in sides))
    return Vector(*(ZERO if side.is_zero else unresolved(side / length) for side in sides))


class Balance:
    """The equations of one free body, under a topic that opens with its diagram."""

    def __init__(
        self,
        work: Inputs,
        body: FreeBody,
        title: str = "Equilibrium",
        words: str = "",
        stage: Stage = Stage.EQUILIBRIUM,
        principle: str = BALANCE,
    ) -> None:
        def opening(writer: Writer) -> Iterator[Piece]:
            yield Paragraph(f"Take {body.name} as a free body. {words}".strip())
            yield FreeBodyDiagram(body, writer)

        self.body = body
        self.topic: Topic = work.topic(title, stage, principle, opening=opening)
        self.actions = [
            one
            for action in body.actions
            for one in (action.resultants() if isinstance(action, Spread) else [action])
            if not one.size.is_zero
        ]

    def forces(self, axis: str) -> Equation:
        index = "xyz".index(axis)
        terms = [
            signed_size(force.size) * force.way[index]
            for force in self.actions
            if isinstance(force, Force) and not force.way[index].is_zero
        ]
        return self.topic.equation(f"ΣF_{axis} = 0", total(terms))

    def moments(self, pivot: str, axis: str = "z", lead: str = "") -> Equation:
        """About an axis through one of the body's points."""
        index, centre, terms = "xyz".index(axis), self.body.points[pivot], []
        self.body.pivots.append(centre)
        for action in self.actions:
            size = signed_size(action.size)
            if isinstance(action, Couple):
                terms += [size * action.axis[index]] * (not action.axis[index].is_zero)
                continue
            first, second = (index + 1) % 3, (index + 2) % 3
            for along, across, sign in ((first, second, ONE), (second, first, -ONE)):
                if not action.way[across].is_zero:
                    arm = distance(centre[along], action.at[along])
                    terms += [sign * size * action.way[across] * arm] * (arm is not ZERO)
        name = f"ΣM_{pivot}" if axis == "z" else f"Σ(M_{pivot})_{axis}"
        return self.topic.equation(lead or f"{name} = 0", total(terms))
