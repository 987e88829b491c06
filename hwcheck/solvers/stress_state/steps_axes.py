"""Stress or strain on a set of axes, as the steps of a working."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.working.inputs import once
from hwcheck.working.terms import ZERO, Number, Term
from hwcheck.working.topics import PLAIN, STRAIN, TENSION, Sign, Step, Topic

NO_STRESS = Number(0, d.STRESS)


class Axis(NamedTuple):
    """What a component is called."""

    subscript: str
    ask: str  # `{}` is for "stress" or "strain"
    sign: Sign = TENSION
    is_shear: bool = False


def _shear(subscript: str, ask: str, face: str, way: str) -> Axis:
    convention = f"along +{way} on the +{face} face is positive"
    return Axis(subscript, ask, Sign(convention=convention), is_shear=True)


XYZ = {one: Axis(one, f"Normal {{}} along {one}") for one in "xyz"} | {
    a + b: _shear(a + b, f"Shear {{}} on the {a} and {b} axes", a, b) for a, b in ("xy", "xz", "yz")
}
TURNED = {
    "x": Axis("x′", "Normal {} along the turned axis x′"),
    "y": Axis("y′", "Normal {} along the turned axis y′"),
    "xy": _shear("x′y′", "Shear {} on the turned axes x′ and y′", "x′", "y′"),
}
# The greatest shear is not on the principal axes, but Hooke's law treats it as if it were.
PRINCIPAL = {
    "x": Axis("1", "Greater principal {} in the plane"),
    "y": Axis("2", "Lesser principal {} in the plane"),
    "xy": Axis("max", "Greatest shear {} in the plane", Sign(is_theirs=True), is_shear=True),
}
RANKED = {
    "x": Axis("max", "Greatest principal {} of the three"),
    "y": Axis("mid", "Middle principal {} of the three"),
    "z": Axis("min", "Least principal {} of the three"),
    "xy": Axis("absmax", "Absolute greatest shear {}", Sign(is_theirs=True), is_shear=True),
}


class Wording(NamedTuple):
    """Names the steps of one place. Where there are several, each step says which."""

    is_stress: bool = True
    tag: str = ""  # "(A)"
    where: str = ""  # " at A"

    @property
    def noun(self) -> str:
        return "stress" if self.is_stress else "strain"

    @property
    def other(self) -> "Wording":
        return self._replace(is_stress=not self.is_stress)

    @property
    def unit(self) -> str:
        return "" if self.is_stress else STRAIN

    def symbol(self, axis: Axis) -> str:
        letter = ("στ" if self.is_stress else "εγ")[axis.is_shear]
        return f"{letter}_{axis.subscript}{self.tag}"

    def ask(self, axis: Axis) -> str:
        ask = axis.ask.format(self.noun)
        return ask.replace("Shear strain", "Engineering shear strain") + self.where

    def sign(self, axis: Axis) -> Sign:
        if not self.is_stress and axis.sign.convention:
            return Sign(convention="positive when the right angle between the axes closes")
        return axis.sign

    def _with_unit(self, formula: Term) -> Term:
        """A plain zero has none, but a student may give one."""
        return NO_STRESS if self.is_stress and formula is ZERO else formula

    def step(
        self,
        topic: Topic,
        axis: Axis,
        formula: Term,
        principle: str = "",
        after: Sequence[Term] = (),
    ) -> Step:
        formula = self._with_unit(formula)
        naming = self.symbol(axis), formula, self.ask(axis), principle, self.sign(axis), self.unit
        return topic.step(*naming, after=after)

    def size(
        self,
        topic: Topic,
        symbol: str,
        formula: Term,
        ask: str,
        principle: str,
        after: Sequence[Term] = (),
    ) -> Step:
        """A step that is no component."""
        formula = self._with_unit(formula)
        naming = symbol + self.tag, formula, ask + self.where, principle, PLAIN, self.unit
        return topic.step(*naming, after=after)


class Components:
    """By "x", "y", "z", "xy" and so on, whatever the axes are called. A shear strain is γ."""

    def __init__(self, axes: Mapping[str, Axis], words: Wording, find: Callable[[str], Term]):
        self.axes, self.words, self._find = axes, words, find

    @once
    def __getitem__(self, axis: str) -> Term:
        return self._find(axis)
