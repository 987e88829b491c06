"""The free bodies of a beam: all of it, a part up to a hinge, and a part up to a cut."""

from collections.abc import Callable, Iterator
from functools import partial

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.steps_brackets import as_a_number
from hwcheck.solvers.beam.steps_layout import CURVES, Known, Layout, as_a_letter, changed_by
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.pieces import FreeBodyDiagram, Paragraph, Piece
from hwcheck.working.solving import Substitution, solve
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
)
from hwcheck.working.terms import Fallible, Letter, Slip, Term
from hwcheck.working.topics import Equation, Naming, Stage, Step, Topic, Unknown
from hwcheck.working.writer import Writer

_HINGE = "A hinge carries no moment, so the moments about it on either part add up to zero."
CUT = "Cut the beam there, and balance the forces and the moments on one of the two parts."
_LINEAR = "The intensity of the load varies in proportion to the distance along it."
_PEAK = "You probably gave the load its peak intensity at the cut: it is less there."
_SIGNS = "N, V and M are drawn in their positive senses."
_INTERNAL = {"force": d.FORCE, "shear": d.FORCE, "moment": d.MOMENT}
_OTHER = {"left": "right", "right": "left"}


def _intensity(load: Spread, place: Term, sign: int = 1) -> Term:
    shares = (load.first, distance(place, load.end.x)), (load.last, distance(load.start.x, place))
    sizes = ((signed_size(w) if sign > 0 else -signed_size(w), arm) for w, arm in shares)
    return total(w * arm / load.length for w, arm in sizes if not w.is_zero)


def _on_the_face(at: Vector, keeps: str, sizes: dict[str, Unknown]) -> list[Action]:
    """What the rest of the beam does to the part that is kept."""
    x, y, z = (axis if keeps == "left" else -axis for axis in AXES.values())
    forces = [Force(at, sizes["force"], x), Force(at, sizes["shear"], -y)]
    return [*forces, Couple(at, sizes["moment"], z)] if "moment" in sizes else [*forces]


class Statics:
    def __init__(self, layout: Layout, reaction: Known) -> None:
        self.layout, self.work, self.reaction = layout, layout.work, reaction
        self.intensities = self.work.topic("Intensity of the load", Stage.INTERNAL_FORCES, _LINEAR)
        # The cuts and the diagrams share their values, so that none is found twice.
        self.found: dict[str, Step] = {}

    @once
    def whole(self) -> Balance:
        layout = self.layout
        points = {name: layout.at(name) for name in [*layout.points, *layout.nodes]}
        outline = [(layout.at(layout.nodes[0]), layout.at(layout.nodes[-1]))]
        body = FreeBody("the beam", points, outline, [*layout.actions, *layout.spreads])
        return Balance(self.work, body, "Reactions")

    @once
    def equations(self) -> list[Equation]:
        """Those that give the vertical reactions and the couples."""
        reactions = self.layout.reactions
        pivots = [
            point for kind in ("reaction_moment", "ry") for point, n in reactions if n == kind
        ]
        at_hinges = [self._about_hinge(hinge) for hinge in self.layout.hinges]
        about_a_support = [self.whole().moments(point) for point in pivots[:1]]
        return [*at_hinges, *about_a_support, self.whole().forces("y")]

    def _about_hinge(self, hinge: str) -> Equation:
        keeps = min(_OTHER, key=lambda part: self._effort(hinge, part, part))
        forces = {
            curve: Unknown(Naming(f"{CURVES[curve].letter}_{hinge}"), d.FORCE)
            for curve in ("force", "shear")
        }
        body = self._part(f"the hinge {hinge}", hinge, keeps, keeps, as_a_letter, forces)
        words = "The hinge carries no moment."
        return Balance(self.work, body, "Reactions", words, principle=_HINGE).moments(hinge)

    def _is_on(self, keeps: str, beside: float, place: Term) -> bool:
        return (place.value < beside) == (keeps == "left")

    def _effort(self, point: str, side: str, keeps: str) -> int:
        """A part is simpler with fewer loads, and much simpler with no reaction to be found."""
        is_on = partial(self._is_on, keeps, self.layout.beside(point, side))
        own = [a for a in self.layout.actions if is_on(a.at.x) and changed_by(a) != ["force"]]
        is_within = partial(self._is_on, keeps, self.layout.beside(point, keeps))
        spreads = [s for s in self.layout.spreads if is_within(s.start.x) or is_within(s.end.x)]
        # A trapezium has two resultants, and a triangle has one.
        tips = [s.first if keeps == "left" else s.last for s in spreads if s.first is not s.last]
        effort = sum(4 if isinstance(action.size, Unknown) else 1 for action in own)
        return effort + len(spreads) + sum(not w.is_zero for w in tips)

    @once
    def intensity(self, load: Spread, point: str) -> Term:
        layout, place = self.layout, self.layout.places[point]
        if load.first is load.last or layout.is_at(load.start.x, point):
            return load.first
        if layout.is_at(load.end.x, point):
            return load.last
        is_down = _intensity(load, place).value < 0
        size = _intensity(load, place, -1 if is_down else 1)
        if load.first.is_zero or load.last.is_zero:
            peak = signed_size(load.last if load.first.is_zero else load.first)
            size = Fallible(size, Slip("peak_at_the_cut", _PEAK, -peak if is_down else peak))
        varying = [one for one in layout.spreads if one.first is not one.last]
        varying = [one for one in varying if one.start.x.value < place.value < one.end.x.value]
        symbol = f"w_{point}" + f"({varying.index(load) + 1})" * (len(varying) > 1)
        step = self.intensities.step(symbol, size)
        return read_off(-step if is_down else step)

    def _spreads_up_to(
        self, cut: Vector, keeps: str, intensity: Callable[[Spread], Term]
    ) -> Iterator[Spread]:
        x, near = cut.x.value, self.layout.near
        for load in self.layout.spreads:
            is_left, is_right = load.start.x.value < x - near, load.end.x.value > x + near
            if is_left and is_right:
                w = intensity(load)
                if keeps == "left":
                    yield load._replace(end=cut, length=distance(load.start.x, cut.x), last=w)
                else:
                    yield load._replace(start=cut, length=distance(cut.x, load.end.x), first=w)
            elif is_left == (keeps == "left"):
                yield load

    def _body(self, name: str, cut: Vector, beside: float, keeps: str, known: Known) -> FreeBody:
        """With the forces and couples on it. A horizontal reaction stays a letter."""
        layout, is_on = self.layout, partial(self._is_on, keeps, beside)
        end = layout.at(layout.nodes[0 if keeps == "left" else -1])
        ends = (end, cut) if keeps == "left" else (cut, end)
        outline = [ends] * (abs(cut.x.value - end.x.value) > layout.near)
        points = {p: layout.at(p) for p in layout.points if is_on(layout.places[p])}
        body = FreeBody(f"the part {keeps} of {name}", points, outline, cuts=[cut])
        for action in layout.actions:
            if is_on(action.at.x):
                if isinstance(action.size, Unknown) and changed_by(action) != ["force"]:
                    action = action._replace(size=known(action.size))
                body.actions.append(action)
        return body

    def _part(
        self, name: str, point: str, side: str, keeps: str, known: Known, sizes: dict[str, Unknown]
    ) -> FreeBody:
        cut = self.layout.at(point)
        body = self._body(name, cut, self.layout.beside(point, side), keeps, known)
        body.points = {**body.points, point: cut}
        body.actions += self._spreads_up_to(cut, keeps, lambda load: self.intensity(load, point))
        body.actions += _on_the_face(cut, keeps, sizes)
        return body

    @once
    def _cut(self, point: str, side: str) -> tuple[Balance, dict[str, Unknown]]:
        layout = self.layout
        keeps = min(_OTHER, key=partial(self._effort, point, side))
        sizes = {c: Unknown(layout.naming(c, point, side), _INTERNAL[c]) for c in _INTERNAL}
        is_loaded = any(layout.is_at(action.at.x, point) for action in layout.actions)
        where = f"just {side} of {point}" if is_loaded else f"at {point}"
        body = self._part("the cut", point, side, keeps, self.reaction, sizes)
        title = f"Internal forces {where}"
        return Balance(self.work, body, title, _SIGNS, Stage.INTERNAL_FORCES, CUT), sizes

    def by_a_cut(self, curve: str, point: str, side: str | None) -> Term:
        layout, sides = self.layout, self.layout.sides(point, side)
        if not any(layout.acting_at(point, curve)):
            sides = layout.sides(point)
        side = min(sides, key=lambda s: min(self._effort(point, s, keeps) for keeps in _OTHER))
        symbol = layout.naming(curve, point, side).symbol
        if symbol not in self.found:
            balance, sizes = self._cut(point, side)
            if curve == "moment":
                equation = balance.moments(point)
            else:
                equation = balance.forces("x" if curve == "force" else "y")
            held = {u: self.reaction(u) for u in layout.reactions.values() if u in equation.letters}
            left = total([Substitution(dict(held.items()))(equation.parts[0])])
            known = balance.topic.equation(equation.lead, left, after=[*held.values()])
            self.found[symbol] = solve([known], [sizes[curve]])[sizes[curve]]
        return self.found[symbol]

    def known(self, unknown: Unknown) -> Term:
        return as_a_number(self.reaction(unknown))

    @once
    def cut_anywhere(self, x: Letter, are_reactions_known: bool) -> Topic:
        """For formulas in x. The free body is that of a cut in the last stretch."""
        layout, cut = self.layout, Vector(x)

        def intensity(load: Spread) -> Term:
            return load.first if load.first is load.last else read_off(_intensity(load, x))

        def opening(writer: Writer) -> Iterator[Piece]:
            known = self.reaction if are_reactions_known else as_a_letter
            body = self._body("the cut", cut, x.value, "left", known)
            sizes = {c: Unknown(Naming(CURVES[c].letter), _INTERNAL[c]) for c in _INTERNAL}
            body.actions += self._spreads_up_to(cut, "left", intensity)
            body.actions += _on_the_face(cut, "left", sizes)
            first = layout.nodes[0]
            origin = f" from {first}" * layout.places[first].is_zero
            words = f"Cut the beam at {x.symbol}{origin}, and balance the part to its left. "
            words += "A sagging M is positive."
            words += f" Numbers are in {writer.base_units}." * layout.has_numbers
            if layout.nodes[2:]:
                words += " A bracket < > counts as zero while what is in it is negative."
            yield from (Paragraph(words), FreeBodyDiagram(body, writer))

        title = "Internal forces along the beam"
        return self.work.topic(title, Stage.INTERNAL_FORCES, CUT, opening=opening, is_bare=True)
