"""A beam as its working sees it: places, loads and unknown reactions, each as a term."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.model import BeamLoad
from hwcheck.solvers.beam.solve import SolvedBeam
from hwcheck.working.functions import Function, read_off
from hwcheck.working.inputs import Inputs
from hwcheck.working.statics import AXES, Couple, Force, Spread, Vector, distance, way_at
from hwcheck.working.terms import ZERO, Datum, Negative, Term
from hwcheck.working.topics import TENSION, Naming, Sign, Step, Unknown

Known = Callable[[Unknown], Term]  # what is written for an unknown


class Curve(NamedTuple):
    letter: str
    words: str
    sign: Sign
    order: int  # how many times M is integrated to give it
    unit: str = ""


_CLOCKWISE = "a shear that turns its element clockwise is positive"
CURVES = {
    "force": Curve("N", "Axial force", TENSION, 0),
    "shear": Curve("V", "Shear force", Sign(convention=_CLOCKWISE, is_theirs=True), -1),
    "moment": Curve("M", "Bending moment", Sign("sagging", is_theirs=True), 0),
    "rotation": Curve("θ", "Slope", Sign("ccw"), 1, "rad"),
    "deflection": Curve("v", "Deflection", Sign("up"), 2),
}
_REACTIONS = {
    "rx": ("H", "Horizontal reaction", Sign("right", is_theirs=True), d.FORCE),
    "ry": ("R", "Vertical reaction", Sign("up", is_theirs=True), d.FORCE),
    "reaction_moment": ("M", "Reaction couple", Sign("ccw", is_theirs=True), d.MOMENT),
}


def as_a_letter(unknown: Unknown) -> Term:
    return unknown


def changed_by(action: Force | Couple) -> list[str]:
    """The internal forces that jump where it acts."""
    if isinstance(action, Couple):
        return ["moment"]
    ways = {"force": action.way.x, "shear": action.way.y}
    return [curve for curve, cosine in ways.items() if not cosine.is_zero]


class Layout:
    def __init__(self, work: Inputs, beam: SolvedBeam) -> None:
        self.work, self.beam, self.model = work, beam, beam.model
        self.near, model = beam.assembly.near, beam.model
        self.places = {name: work.place(x) for name, x in model.points.items()}
        fixed = [*model.supports, *model.hinges]
        fixed += [point for load in model.loads for point in load.along or [load.at or ""]]
        fixed += [point for member in model.members.values() for point in member.ends]
        # A point that only probes the beam, at a place like x, may lie anywhere along it.
        letters = frozenset().union(*(self.places[point].letters for point in fixed))
        self.probes = [name for name, place in self.places.items() if place.letters - letters]
        self.points = [*fixed, *(name for name in self.places if name not in self.probes)]
        self.nodes = [self._name_at(x) for x in beam.assembly.nodes]
        self.hinges = [
            node
            for node in self.nodes[1:-1]
            if any(self.is_at(self.places[hinge], node) for hinge in model.hinges)
        ]
        self.reactions: dict[tuple[str, str], Unknown] = {}
        self.actions: list[Force | Couple] = []  # a reaction's size is its unknown
        self.spreads: list[Spread] = []
        for point, name in beam.assembly.reactions:
            self._add_reaction(point, name)
        for load in model.loads:
            self._add_load(load)
        loads = self.actions[len(self.reactions) :]
        self.is_pushed = any("force" in changed_by(load) for load in loads)
        self.is_pushed |= any(support.ux for support in model.supports.values())
        sizes = [one.size for one in loads] + [w for s in self.spreads for w in (s.first, s.last)]
        data = [*sizes, *(self.places[node] for node in self.nodes)]
        self.has_numbers = any(term.value and not term.letters for term in data)

    def _name_at(self, x: float) -> str:
        names = [*self.points, *self.probes]
        return next(name for name in names if abs(self.model.points[name] - x) <= self.near)

    def _add_reaction(self, point: str, name: str) -> None:
        letter, words, sign, dimension = _REACTIONS[name]
        size = Unknown(Naming(f"{letter}_{point}", f"{words} at {point}", sign=sign), dimension)
        self.reactions[point, name], at = size, self.at(point)
        is_couple = dimension == d.MOMENT
        self.actions.append(Couple(at, size) if is_couple else Force(at, size, AXES[name[1]]))

    def _size(self, symbol: str, number: float, dimension: d.Dimension) -> Term:
        """A load that is written as arithmetic, such as -W / L, has a line that works it out."""
        size = self.work.datum(number, dimension)
        if size.letters or not isinstance(step := self.work.given(symbol, number, dimension), Step):
            return size
        if isinstance(step.formula, Negative):
            return read_off(-step.moved_to(step.topic, -step.formula))
        return read_off(step)

    def _add_load(self, load: BeamLoad) -> None:
        if load.along:
            ends = sorted(zip(load.along, load.wy, strict=True), key=lambda end: self.x(end[0]))
            start, end = (self.at(point) for point, _ in ends)
            is_uniform = (
                distance(*(self.work.datum(w, d.FORCE_PER_LENGTH) for w in load.wy)) is ZERO
            )
            names = ["".join(point for point, _ in ends)] if is_uniform else [p for p, _ in ends]
            sizes = [
                self._size(f"w_{name}", w, d.FORCE_PER_LENGTH)
                for name, (_, w) in zip(names, ends, strict=False)
            ]
            first, last = sizes[0], sizes[-1]
            self.spreads.append(
                Spread(start, end, distance(start.x, end.x), first, last, AXES["y"])
            )
            return
        at = self.at(load.at or "")
        for axis, size in (("x", load.fx), ("y", load.fy)):
            if size:
                self.actions.append(
                    Force(
                        at,
                        self._size(f"P_{load.at}" + "x" * (axis == "x"), size, d.FORCE),
                        AXES[axis],
                    )
                )
        if load.force:
            way = way_at(self.work.datum(load.angle, d.PURE))
            self.actions.append(Force(at, self._size(f"F_{load.at}", load.force, d.FORCE), way))
        if load.moment:
            self.actions.append(Couple(at, self._size(f"M_0({load.at})", load.moment, d.MOMENT)))

    def x(self, point: str) -> float:
        return self.model.points[point]

    def at(self, point: str) -> Vector:
        return Vector(self.places[point])

    def is_at(self, place: Term, point: str) -> bool:
        return abs(place.value - self.x(point)) <= self.near

    def beside(self, point: str, side: str) -> float:
        """An x that tells what lies to the left of a cut from what lies to its right."""
        return self.x(point) + 2 * self.near * (1 if side == "right" else -1)

    def sides(self, point: str, side: str | None = None) -> list[str]:
        """Those on which there is beam."""
        ends = {"left": self.nodes[0], "right": self.nodes[-1]}
        place = self.places[point]
        return [s for s, end in ends.items() if side in (s, None) and not self.is_at(place, end)]

    def acting_at(self, point: str, curve: str) -> Iterator[Force | Couple]:
        here = (action for action in self.actions if self.is_at(action.at.x, point))
        return (action for action in here if curve in changed_by(action))

    def probe(self, point: str) -> Term:
        """Its place, without a min() or a max() that only keeps it on the beam."""
        place = self.places[point].parts[0]
        while isinstance(place, Function) and place.name in ("min", "max"):
            ends = self.nodes[0], self.nodes[-1]
            free = [one for one in place.parts if not any(self.is_at(one, end) for end in ends)]
            if len(free) != 1 or free[0].value != place.value:
                break
            place = free[0]
        return Datum("", place, d.LENGTH) if place.parts else place

    def naming(self, curve: str, point: str, side: str) -> Naming:
        """It tells the side only where the value may jump, or a reaction has the plain symbol."""
        letter, words, sign, _, unit = CURVES[curve]
        jumps = any(self.acting_at(point, curve))
        jumps |= curve == "rotation" and any(self.is_at(self.places[h], point) for h in self.hinges)
        is_taken = curve == "moment" and (point, "reaction_moment") in self.reactions
        has_sides = jumps and (is_taken or len(self.sides(point)) == 2)
        where = f"just {side} of {point}" if jumps else f"at {point}"
        symbol = f"{letter}_{point}" + f"({side})" * has_sides
        return Naming(symbol, f"{words} {where}", sign=sign, unit=unit)
