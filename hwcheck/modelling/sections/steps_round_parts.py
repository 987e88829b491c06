"""Circles and their halves and quarters, as parts of a section."""

from dataclasses import dataclass

from hwcheck.modelling.sections.steps_lengths import X, Y, apart, measured, seen, shifted
from hwcheck.modelling.sections.steps_parts import Part, signed
from hwcheck.working.functions import Function, sqrt, total
from hwcheck.working.inputs import once
from hwcheck.working.terms import ONE, PI, ZERO, Term


@dataclass(eq=False)
class Circle(Part):
    d: Term

    def described(self) -> tuple[str, list[Term]]:
        return "circle", [self.d]

    def area(self) -> Term:
        return PI * self.d**2 / 4

    def own_moment(self, axis: int) -> Term:
        return PI * self.d**4 / 64

    @once
    def edges(self, axis: int) -> list[Term]:
        return [shifted(self.place[axis], self.d / 2, side) for side in (-1, 1)]

    def _off_centre(self, level: Term) -> Term:
        side = 1 if level.value >= self.place[Y].value else -1
        return seen(apart(level, self.place[Y], side))

    def width(self, level: Term, nudge: float) -> Term:
        u = self._off_centre(level)
        return self.d if u is ZERO else sqrt(self.d**2 - 4 * u**2)

    def simple_side(self, level: Term, side: int) -> int:
        if self._off_centre(level) is ZERO:
            return side
        return 1 if level.value >= self.place[Y].value else -1

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        """A segment whose chord is t has the first moment t³/12 about the circle's centre."""
        d, u, t = self.d, self._off_centre(level), self.width(level, 0.0)
        area = PI * d**2 / 8 if u is ZERO else d**2 * Function("acos", 2 * u / d) / 4 - u * t / 2
        return total([t**3 / 12, area * self.arm(self.place[Y], side, axis)])


@dataclass(eq=False)
class Sector(Circle):
    """A half or a quarter of a circle. Its place is the centre of that circle."""

    facing: tuple[int, int]  # (0, 1) is the top half, and (-1, 1) the top left quarter

    @property
    def r(self) -> Term:
        return measured(self.d / 2, self.symbol("r"))

    def _halved(self, term: Term) -> Term:
        return term / 2 if all(self.facing) else term

    def described(self) -> tuple[str, list[Term]]:
        which = "quarter" if all(self.facing) else "half"
        return f"{which} circle, centroid 4r/(3π) from a flat side", [self.r]

    def area(self) -> Term:
        return PI * self.r**2 / (4 if all(self.facing) else 2)

    def own_moment(self, axis: int) -> Term:
        if not self.facing[axis]:
            return PI * self.r**4 / 8
        return self._halved((PI / 8 - 8 / (9 * PI)) * self.r**4)

    def own_product(self) -> Term:
        way = self.facing[X] * self.facing[Y]
        return signed((ONE / 8 - 4 / (9 * PI)) * self.r**4, way) if way else ZERO

    def centroid(self, axis: int) -> Term:
        within = [signed(4 * self.r / (3 * PI), self.facing[axis])] * bool(self.facing[axis])
        return total([self.place[axis], *within])

    @once
    def edges(self, axis: int) -> list[Term]:
        low, high = super().edges(axis)
        return [[low, self.place[axis]], [low, high], [self.place[axis], high]][
            self.facing[axis] + 1
        ]

    def _circle(self) -> Circle:
        return Circle(self.shape, self.name, self.sign, self.place, self.d)

    def width(self, level: Term, nudge: float) -> Term:
        return self._circle().width(level, nudge) / (2 if self.facing[X] else 1)

    def simple_side(self, level: Term, side: int) -> int:
        return self.facing[Y] or super().simple_side(level, side)

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        return self._circle().cut_off(level, side, axis) / (2 if self.facing[X] else 1)
