"""The working for a column whose load is off its axis."""

from typing import TYPE_CHECKING

from hwcheck.modelling.sections.steps_lengths import X
from hwcheck.quantities import dimensions as d
from hwcheck.working.evaluation import Root, System
from hwcheck.working.functions import Function, absolute, bracketed, sqrt
from hwcheck.working.inputs import once
from hwcheck.working.pieces import Paragraph
from hwcheck.working.terms import Term
from hwcheck.working.topics import SIZE, Naming, Sign, Stage, Unknown

if TYPE_CHECKING:
    from hwcheck.solvers.column.steps import Column

COMPRESSION = Sign("compression", is_theirs=True)
_SECANT = "The load bends the column, and that adds to its arm: the secant formula, in radians."
_ECCENTRIC = Paragraph(
    "The load is off the axis by e, so the column bends. "
    "The compression is greatest on the side of the load. Angles are in radians."
)
_BY_TRIAL = "The stress is not in proportion to the load, so find the load at first yield by trial."


class Secant:
    def __init__(self, column: "Column") -> None:
        self.column, self.member, self.axis = column, column.member, column.member.bends_about
        title = "The secant formula" + f" for {column.name}" * bool(column.tag)
        self.topic = column.work.topic(title, Stage.STRESS, _SECANT, opening=lambda _: [_ECCENTRIC])

    @once
    def _e(self) -> Term:
        symbol, ask = self.column.named("e", "Eccentricity of the load")
        e = self.column.work.given(symbol, self.member.eccentricity, d.LENGTH, ask, SIZE)
        return absolute(e) if e.value < 0 else e

    def _c(self) -> Term:
        """To the edge on the side of the load."""
        section, side = self.column.section, 1 if self.member.eccentricity > 0 else -1
        if self.axis == "y":
            return section.fibres.to_edge(X, side)
        return section["c_top" if side > 0 else "c_bottom"]

    def _angle_under(self, P: Term) -> Term:
        EI = self.column.constant("E") * self.column.of_section("I", self.axis)
        return bracketed(self.column.about("effective_length", self.axis) / 2) * sqrt(P / EI)

    def _stress_under(self, P: Term, angle: Term) -> Term:
        A, I = self.column.section["area"], self.column.of_section("I", self.axis)
        return P / A + bracketed(P * self._e() * self._c() / I) * Function("sec", angle)

    @once
    def _angle(self) -> Term:
        symbol, ask = self.column.named("φ", "Angle whose secant is taken")
        return self.topic.step(symbol, self._angle_under(self.column.load()), ask, unit="rad")

    def stress(self, symbol: str, ask: str) -> Term:
        formula = self._stress_under(self.column.load(), self._angle())
        return self.topic.step(symbol, formula, ask, sign=COMPRESSION)

    def load_at(self, stress: Term, symbol: str, ask: str) -> Term:
        P = Unknown(Naming(symbol), d.FORCE, self.column.solution.yield_load(self.column.name))
        greatest = self._stress_under(P, self._angle_under(P))
        equation = self.topic.equation("", stress, greatest, [self.topic.remark(_BY_TRIAL)])
        return self.topic.step(symbol, Root(System([equation], [P]), 0), ask, sign=COMPRESSION)

    @once
    def sway(self) -> Term:
        symbol, ask = self.column.named("δ_max", "Greatest sideways deflection")
        formula = self._e() * (Function("sec", self._angle()) - 1)
        return self.topic.step(symbol, formula, ask, sign=SIZE)

    @once
    def moment(self) -> Term:
        symbol, ask = self.column.named("M_max", "Greatest bending moment")
        formula = self.column.load() * self._e() * Function("sec", self._angle())
        return self.topic.step(symbol, formula, ask, sign=SIZE)
