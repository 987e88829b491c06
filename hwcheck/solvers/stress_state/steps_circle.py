"""The working on Mohr's circle, which is the same for stress and for strain."""

import cmath
import math
from collections.abc import Callable, Iterator

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.steps_axes import (
    PRINCIPAL,
    TURNED,
    XYZ,
    Axis,
    Components,
    Wording,
)
from hwcheck.solvers.stress_state.steps_criteria import extreme
from hwcheck.working.functions import Function, absolute, cos, degrees, read_off, sin, sqrt
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.pieces import Piece
from hwcheck.working.terms import ZERO, Product, Sum, Term
from hwcheck.working.topics import Sign, Stage, Topic
from hwcheck.working.writer import Writer

POINTS_ON_A_CIRCLE = 72
CENTRE = Axis("avg", "Average normal {} in the plane")
_CENTRE = "The centre of Mohr's circle is the mean of the two normal values, with their signs."
_RADIUS = "The radius is a hypotenuse. Its legs are half the difference of the normal values, and "
_ENDS = "The principal values are the two ends of the circle: its centre, plus or minus its radius."
_TOP = "The greatest shear in the plane is at the top of the circle, whose height is τ, or γ/2."
_ANGLE = "Find 2θ from its tangent, and halve it: the circle turns twice as far as the axes."
_WHICH = "The principal directions are 90° apart. Put an angle back in to see which one it gives."
_SHEAR_ANGLE = "The planes of greatest shear lie 45° from the principal ones."
_TURN = "The transformation equations take θ counter-clockwise from x to x′, the plane's normal."


class Circle:
    def __init__(self, work: Inputs, given: Components, stated: Term, is_their_view: bool) -> None:
        """With `is_their_view`, no figure fixes the sign of the shear, and so of an angle."""
        self.work, self.given, self.words, self.stated = work, given, given.words, stated
        self.is_their_view = is_their_view
        title = f"Mohr's circle for {self.words.noun}{self.words.where}"
        self.of_centre = work.topic(title, Stage.STRESS, _CENTRE)
        self.topic = work.topic(title, Stage.STRESS, _ENDS, closing=self._drawn)
        self.of_angles = work.topic(f"Principal directions{self.words.where}", Stage.STRESS, _WHICH)
        self.principal = Components(PRINCIPAL, self.words, self._principal)

    def _half_difference(self) -> Term:
        return (self.given["x"] - self.given["y"]) / 2

    def _shear(self) -> Term:
        """As the circle plots it."""
        return self.given["xy"] if self.words.is_stress else self.given["xy"] / 2

    @once
    def centre(self) -> Term:
        formula = (self.given["x"] + self.given["y"]) / 2
        return self.words.step(self.of_centre, CENTRE, formula, after=[self.stated])

    @once
    def radius(self) -> Term:
        half, shear = self._half_difference(), self._shear()
        formula = absolute(half) if shear.is_zero else sqrt(half**2 + shear**2)
        principle = _RADIUS + ("τ_xy." if self.words.is_stress else "half of γ_xy.")
        ask = f"Radius of Mohr's circle for {self.words.noun}"
        symbol = "R" if self.words.is_stress else "R_ε"
        return self.words.size(self.topic, symbol, formula, ask, principle, [self.stated])

    @once
    def _no_shear(self) -> Term:
        return self.topic.remark("There is no shear on the x and y axes, so they are principal.")

    def _principal(self, axis: str) -> Term:
        step, name = self.words.step, PRINCIPAL[axis]
        if axis == "xy":
            return step(self.topic, name, (1 if self.words.is_stress else 2) * self.radius(), _TOP)
        if self.given["xy"].is_zero:
            formula = extreme([self.given["x"], self.given["y"]], is_greatest=axis == "x")
            return step(self.topic, name, formula, after=[self.stated, self._no_shear()])
        centre, radius = self.centre(), self.radius()
        return step(self.topic, name, centre + radius if axis == "x" else centre - radius)

    def _angle(
        self, symbol: str, formula: Term, to: str, period: float, principle: str, after: Term
    ) -> Term:
        ask, words = f"Angle from x to {to}{self.words.where}", self.words
        sign = Sign("ccw", is_theirs=self.is_their_view, period=period)
        return self.of_angles.step(
            symbol + words.tag, formula, ask, principle, sign, "deg", after=[self.stated, after]
        )

    @once
    def _either_angle(self) -> Term:
        """The principal direction that is within 45° of x."""
        difference, xy = self.given["x"] - self.given["y"], self.given["xy"]
        if difference.value:
            formula = Function("atan", (2 if self.words.is_stress else 1) * xy / difference) / 2
            said = "Angles are counter-clockwise from x."
        else:
            formula = degrees(math.copysign(45, xy.value))
            said = "The normal values are equal, so the principal directions are the diagonals."
        to, remark = "either principal direction", self.of_angles.remark(said)
        return self._angle("θ_p", formula, to, math.pi / 2, _ANGLE, remark)

    def _beside(self, turn: float) -> Term:
        """So many degrees from the principal direction, on the side that is nearer to x."""
        angle = self._either_angle()
        return angle - degrees(turn) if angle.value > 0 else angle + degrees(turn)

    @once
    def _which(self) -> Term:
        x, y = (self.words.symbol(XYZ[one]) for one in "xy")
        first, second = (self.words.symbol(PRINCIPAL[one]) for one in "xy")
        if not (difference := self._half_difference().value):
            return self.of_angles.remark(f"{first} is along the diagonal that the shear stretches.")
        than, near = ("greater", first) if difference > 0 else ("less", second)
        return self.of_angles.remark(
            f"As {x} is {than} than {y}, the principal direction nearer to x is that of {near}."
        )

    @once
    def principal_angle(self, number: int) -> Term:
        is_near = (self._half_difference().value >= 0) == (number == 1)
        formula = self._either_angle() if is_near else self._beside(90)
        to = f"the {'greater' if number == 1 else 'lesser'} principal {self.words.noun}"
        return self._angle(f"θ_p{number}", formula, to, math.pi, _WHICH, self._which())

    @once
    def shear_angle(self) -> Term:
        to, formula = "the normal of a plane of greatest shear", self._beside(45)
        return self._angle("θ_s", formula, to, math.pi / 2, _SHEAR_ANGLE, self.stated)

    def turned(self, topic: Topic, words: Wording, theta: Term) -> Components:
        def find(axis: str) -> Term:
            is_simple = words.is_stress and self.given["y"].is_zero and self.given["xy"].is_zero
            formula = (self._in_simple_tension if is_simple else self._turned)(axis, theta)
            return words.step(topic, TURNED[axis], formula, _TURN, [self.stated])

        return Components(TURNED, words, find)

    def _in_simple_tension(self, axis: str, theta: Term) -> Term:
        if axis == "xy":
            return -(self.given["x"] * sin(theta) * cos(theta))
        return self.given["x"] * (cos(theta) if axis == "x" else sin(theta)) ** 2

    def _turned(self, axis: str, theta: Term) -> Term:
        twice = read_off(2 * theta, f"2{getattr(theta, 'symbol', 'θ')}", "deg")

        def leg(size: Term, ratio: Callable[[Term], Term]) -> list[Term]:
            return [] if size.is_zero else [Product([size, ratio(twice)])]

        half, x, y = self._half_difference(), self.given["x"], self.given["y"]
        if axis == "xy":
            legs = [-one for one in leg(half if self.words.is_stress else x - y, sin)]
            legs += leg(self.given["xy"], cos)
            return Sum(*legs) if legs else ZERO
        legs = [*leg(half, cos), *leg(self._shear(), sin)]
        return Sum(self.centre(), *(one if axis == "x" else -one for one in legs))

    def _drawn(self, writer: Writer) -> Iterator[Piece]:
        centre, radius = self.centre(), self.radius()
        if centre.letters or radius.letters or not radius.value:
            return
        scale = 1.0 if self.words.is_stress else 1e6
        rim = [
            scale * (centre.value + cmath.rect(radius.value, math.tau * n / POINTS_ON_A_CIRCLE))
            for n in (*range(POINTS_ON_A_CIRCLE), 0)
        ]
        ends = {
            self.words.symbol(PRINCIPAL[one]): scale * self.principal[one].value for one in "xy"
        }
        title = "τ against σ" if self.words.is_stress else "γ/2 against ε, ×10⁻⁶"
        dimension = d.STRESS if self.words.is_stress else d.PURE
        points = [(point.real, point.imag) for point in rim]
        drawn = writer.diagram(f"Mohr's circle: {title}", (dimension, dimension), points, ends)
        per_unit = writer.notation.number(1.0, drawn.x_unit)  # a circle needs one unit for both
        points = [(x * per_unit, y * per_unit) for x, y in points]
        yield drawn._replace(y_unit=drawn.x_unit, points=points)
