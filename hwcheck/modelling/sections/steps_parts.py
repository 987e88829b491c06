"""The simple parts that a section is worked in, each with the formulas of a textbook's table."""

from dataclasses import dataclass, replace
from typing import TypeVar

from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.steps_lengths import X, Y, apart, are_alike, measured, seen, shifted
from hwcheck.working.functions import total
from hwcheck.working.inputs import once
from hwcheck.working.terms import ZERO, Term

Place = tuple[Term, Term]
P = TypeVar("P", bound="Part")


def signed(term: Term, sign: float) -> Term:
    return term if sign > 0 else -term


@dataclass(eq=False)
class Part:
    shape: str  # the model's shape that it belongs to
    name: str  # in symbols
    sign: int  # −1 for a hole
    place: Place  # of its centre, unless its class says otherwise

    def moved(self: P, x: Term, y: Term, side: int = 1) -> P:
        return replace(
            self, place=(shifted(self.place[X], x, side), shifted(self.place[Y], y, side))
        )

    def symbol(self, letter: str) -> str:
        return f"{letter}_{self.name}" if self.name else letter

    def described(self) -> tuple[str, list[Term]]:
        """What it is, and its sizes."""
        raise NotImplementedError

    def area(self) -> Term:
        raise NotImplementedError

    def own_moment(self, axis: int) -> Term:
        """About its own centroid, of distances along `axis`: so Y gives I, and X gives I_y."""
        raise NotImplementedError

    def own_product(self) -> Term:
        return ZERO

    def centroid(self, axis: int) -> Term:
        return self.place[axis]

    def edges(self, axis: int) -> list[Term]:
        """The coordinates of its sides and corners, from the least to the greatest."""
        raise NotImplementedError

    def plates(self) -> list["Part"]:
        """The plain shapes that it is drawn with."""
        return [self]

    def is_at(self, height: float) -> bool:
        return self.edges(Y)[0].value < height < self.edges(Y)[-1].value

    def width(self, level: Term, nudge: float) -> Term:
        """At a level that it reaches. At a step, `nudge` picks the side."""
        raise NotImplementedError

    def share_beyond(self, level: Term, side: int) -> float:
        """Of its height, above (+1) or below (−1) a level: exactly 0 or 1 unless that cuts it."""
        near, far = (self.edges(Y)[::side][end].value for end in (0, -1))
        if near == far:
            return float((far - level.value) * side > 0)
        share = (far - level.value) / (far - near)
        return 0.0 if share < NEGLIGIBLE else 1.0 if share > 1 - NEGLIGIBLE else share

    def first_moment(self, level: Term, side: int, axis: Term) -> Term:
        """A′y′ of what lies beyond a level, with y′ measured that way from a neutral axis."""
        if not (share := self.share_beyond(level, side)):
            return ZERO
        if share < 1 and self.simple_side(level, side) == side:
            return self.cut_off(level, side, axis)
        centroid = seen(self.centroid(Y), self.symbol("y"))
        whole = self.area() * self.arm(centroid, side, axis)
        return whole if share == 1 else total([whole, self.cut_off(level, -side, axis)])

    def simple_side(self, level: Term, side: int) -> int:
        """The side of a cut that `cut_off` has a formula for."""
        return side

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        raise NotImplementedError

    def arm(self, centre: Term, side: int, axis: Term) -> Term:
        return seen(apart(centre, axis, side), self.symbol("y′"))

    def height_beyond(self, level: Term, side: int) -> Term:
        return seen(apart(self.edges(Y)[::side][-1], level, side), self.symbol("h′"))

    def kept_beyond(self, level: Term, side: int) -> list["Part"]:
        """What a crack that ends within it leaves of it."""
        raise NotImplementedError


@dataclass(eq=False)
class Rectangle(Part):
    b: Term
    h: Term

    def described(self) -> tuple[str, list[Term]]:
        return "rectangle", [self.b, self.h]

    def area(self) -> Term:
        return self.b * self.h

    def own_moment(self, axis: int) -> Term:
        return self.b * self.h**3 / 12 if axis == Y else self.h * self.b**3 / 12

    @once
    def edges(self, axis: int) -> list[Term]:
        return [shifted(self.place[axis], (self.b, self.h)[axis] / 2, side) for side in (-1, 1)]

    def width(self, level: Term, nudge: float) -> Term:
        return self.b

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        h = self.height_beyond(level, side)
        if level is axis:
            return self.b * h**2 / 2
        return self.b * h * self.arm(seen(total([level, signed(h / 2, side)])), side, axis)

    def kept_beyond(self, level: Term, side: int) -> list[Part]:
        h = measured(self.height_beyond(level, side), self.symbol("h"))
        return [replace(self, place=(self.place[X], shifted(level, h / 2, side)), h=h)]


@dataclass(eq=False)
class Triangle(Part):
    """Its base is level, and its place is the left end of that base."""

    b: Term
    h: Term
    s: Term  # from there to the apex, along x
    way: int  # +1 if it points up

    def described(self) -> tuple[str, list[Term]]:
        return "triangle, centroid h/3 from its base", [self.b, self.h]

    def area(self) -> Term:
        return self.b * self.h / 2

    def _lean(self) -> int:
        """−1 or +1 if its right angle is at the left or the right."""
        return are_alike(self.s, self.b) - (self.s is ZERO)

    def own_moment(self, axis: int) -> Term:
        b, h, s = self.b, self.h, self.s
        if axis == Y or self._lean():
            return b * h**3 / 36 if axis == Y else h * b**3 / 36
        return h * b**3 / 48 if are_alike(2 * s, b) else b * h * (b**2 - b * s + s**2) / 36

    def own_product(self) -> Term:
        b, h = self.b, self.h
        if lean := self._lean():
            return signed(b**2 * h**2 / 72, lean * self.way)
        return signed(b * h**2 * apart(2 * self.s, b) / 72, self.way)

    def centroid(self, axis: int) -> Term:
        within = signed(self.h / 3, self.way) if axis == Y else total([self.b, self.s]) / 3
        return total([self.place[axis], within])

    @once
    def edges(self, axis: int) -> list[Term]:
        offsets = [signed(self.h, self.way)] if axis == Y else [self.b, self.s]
        corners = [self.place[axis], *(shifted(self.place[axis], by) for by in offsets)]
        return sorted(corners, key=lambda corner: corner.value)

    def width(self, level: Term, nudge: float) -> Term:
        return self.b * self.height_beyond(level, self.way) / self.h

    def simple_side(self, level: Term, side: int) -> int:
        return self.way

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        """Its tip is a like triangle."""
        h = self.height_beyond(level, side)
        if level is axis:
            return self.b * h**3 / (6 * self.h)
        centre = seen(total([level, signed(h / 3, side)]))
        return self.b * h**2 * self.arm(centre, side, axis) / (2 * self.h)

    def kept_beyond(self, level: Term, side: int) -> list[Part]:
        name, h = f"{self.name}tip", self.height_beyond(level, self.way)
        b, s = (
            measured(size * h / self.h) if size is not ZERO else ZERO for size in (self.b, self.s)
        )
        sizes = measured(b, f"b_{name}"), measured(h, f"h_{name}"), s
        place = shifted(self.place[X], apart(self.s, s)), level
        tip = Triangle(self.shape, name, self.sign * side * self.way, place, *sizes, self.way)
        return [tip] if side == self.way else [self, tip]


@dataclass(eq=False)
class Bars(Part):
    A: Term

    def described(self) -> tuple[str, list[Term]]:
        return "bars", [self.A]

    def area(self) -> Term:
        return self.A

    def own_moment(self, axis: int) -> Term:
        return ZERO

    def edges(self, axis: int) -> list[Term]:
        return [self.place[axis]]
