"""The working of a `column` model: Euler's load, yield, and the secant formula."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.steps_lengths import are_alike
from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.column.model import FACTORS, Columns
from hwcheck.solvers.column.results import ColumnSolution
from hwcheck.solvers.column.steps_secant import COMPRESSION, Secant
from hwcheck.working.functions import greatest, least
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.terms import PI, ZERO, Datum, Number, Term
from hwcheck.working.topics import Stage, Unknown
from hwcheck.working.writer import Writer

_EULER = "Euler's load is π²EI/(KL)², with the I and the K of the same axis."
_ENDS = "The effective length is the unbraced length times the factor K for how its ends are held."
_WEAKER = "A column buckles about the axis that gives the smaller load."
_SLENDERNESS = "The slenderness ratio is the effective length over the radius of gyration."
_STRESS = "A load through the centroid spreads evenly over the area."
_FAILURE = "A column fails by buckling or by yield, whichever takes the smaller load."
_SAFETY = "A factor of safety is the load at failure over the load that is carried."
_ABOUT = {"x": "the horizontal axis x of its section", "y": "the vertical axis y of its section"}
_BY_AXIS = ("critical_load", "critical_stress", "effective_length", "slenderness")


class ColumnWorking(Working):
    def __init__(self, work: Inputs, model: Columns, solution: ColumnSolution) -> None:
        self.sections = WorkedSections(work, model, Constants(work, model.materials))
        self.columns = {name: Column(self.sections, solution, name) for name in model.members}

    def result(self, table: str, owner: str, name: str) -> Term:
        if table == "sections":
            return self.sections[owner].result(name)
        column, (stem, _, axis) = self.columns[owner], name.rpartition("_")
        if stem in _BY_AXIS:
            return column.about(stem, axis)
        term: Term = column.governing(name) if name in _BY_AXIS else getattr(column, name)()
        return term


class Column:
    """Has a method for each result of a column."""

    def __init__(self, sections: WorkedSections, solution: ColumnSolution, name: str) -> None:
        self.work, self.constants = sections.work, sections.constants
        self.solution, self.name, self.member = solution, name, solution.model.members[name]
        self.section, self.loads = sections[self.member.section], solution.critical_loads(name)
        # With one column, the symbols and questions need not say which.
        self.tag, self.of = (
            (f"({name})", f" of {name}") if len(solution.model.members) > 1 else ("", "")
        )
        self.buckling = self.work.topic(
            f"Buckling{self.of}", Stage.STRESS, _EULER, closing=self._against_yield
        )
        self.secant, self._only_axis = Secant(self), next(iter(self.loads))
        self._euler: Term | None = None  # once it is worked
        self._has_stress = False  # whether σ_cr is
        self.weaker_axis = min(self.loads, key=self.loads.__getitem__)
        self.strength = self.work.topic(f"Strength{self.of}", Stage.CRITERIA, _FAILURE)

    def constant(self, name: str) -> Term:
        return self.constants.of(self.member.material, name)

    def of_section(self, letter: str, axis: str) -> Term:
        """I or r."""
        return self.section[letter + {"x": "", "y": "_y", "least": "_min"}[axis]]

    @once
    def _is_held_alike(self) -> bool:
        keys = self.member.model_fields_set
        return keys.isdisjoint({"length_y", "supports_y", "K_y"}) or not list(self.loads)[1:]

    @once
    def _has_two_cases(self) -> bool:
        if not list(self.loads)[1:]:
            return False
        I, I_y = (self.of_section("I", axis) for axis in "xy")
        return not (self._is_held_alike() and are_alike(I, I_y))

    def about(self, name: str, axis: str) -> Term:
        is_apart = (
            not self._is_held_alike() if name == "effective_length" else self._has_two_cases()
        )
        term: Term = getattr(self, name)(axis if is_apart else "")
        return term

    def governing(self, name: str) -> Term:
        if name == "critical_load":
            return self._least_load()
        if name == "critical_stress":
            return self.critical_stress("")
        if not self._has_two_cases() or (name == "effective_length" and self._is_held_alike()):
            return self.about(name, "")
        return self._of_the_weaker_axis(name)

    @once
    def _of_the_weaker_axis(self, name: str) -> Term:
        """Its slenderness, or its effective length."""
        if name == "slenderness":
            symbol, ask = self.named("λ", "Governing slenderness ratio KL/r")
            return self.buckling.step(symbol, greatest(*map(self.slenderness, "xy")), ask, _WEAKER)
        symbol, ask = self.named("L_e", "Effective length KL for the axis that governs")
        formula = self.effective_length(self.weaker_axis)
        return self.buckling.step(symbol, formula, ask, _WEAKER, after=[self._least_load()])

    def named(self, symbol: str, words: str, axis: str = "") -> tuple[str, str]:
        """The symbol and the question. With no axis, there is only one case."""
        if not axis:
            return symbol + self.tag, words + self.of
        return f"{symbol}({axis}){self.tag}", f"{words}{self.of}, for buckling about {_ABOUT[axis]}"

    @once
    def _length(self, key: str) -> Term:
        symbol = key.replace("length", "L") + self.tag
        return self.work.given(symbol, getattr(self.member, key), d.LENGTH)

    @once
    def effective_length(self, axis: str) -> Term:
        supports, factor, _ = self.member.held(axis or "x")
        K: Term = Datum("K", Number(FACTORS[supports or "pinned-pinned"]), d.PURE)
        K = self.work.datum(factor, d.PURE, "K") if factor else K
        L = self._length("length_y" if axis == "y" and self.member.length_y else "length")
        symbol, ask = self.named("L_e", "Effective length KL", axis)
        words = [f"about {axis}"] * bool(axis) + [f"it is {supports}"] * bool(supports)
        lead = ", ".join(words).capitalize()
        return self.buckling.step(symbol, K * L, ask, _ENDS, lead=lead)

    @once
    def critical_load(self, axis: str) -> Term:
        E, I = self.constant("E"), self.of_section("I", axis or self._only_axis)
        formula = PI**2 * E * I / self.about("effective_length", axis) ** 2
        symbol, ask = self.named("P_cr", "Euler's critical load", axis)
        return self.buckling.step(symbol, formula, ask, sign=COMPRESSION)

    @once
    def _least_load(self) -> Term:
        if not self._has_two_cases():
            self._euler = self.critical_load("")
            return self._euler
        symbol, ask = self.named("P_cr", "Euler's critical load")
        lead = f"The smaller load governs, so it buckles about {self.weaker_axis}"
        formula = least(*map(self.critical_load, "xy"))
        self._euler = self.buckling.step(symbol, formula, ask, _WEAKER, COMPRESSION, lead=lead)
        return self._euler

    @once
    def critical_stress(self, axis: str) -> Term:
        self._has_stress |= not axis
        load = self.critical_load(axis) if axis else self._least_load()
        symbol, ask = self.named("σ_cr", "Critical stress", axis)
        return self.buckling.step(symbol, load / self.section["area"], ask, _STRESS, COMPRESSION)

    @once
    def slenderness(self, axis: str) -> Term:
        r = self.of_section("r", axis or self._only_axis)
        symbol, ask = self.named("λ", "Slenderness ratio KL/r", axis)
        return self.buckling.step(
            symbol, self.about("effective_length", axis) / r, ask, _SLENDERNESS
        )

    @once
    def yield_load(self) -> Term:
        symbol, ask = self.named("P_Y", "Load at first yield")
        limit = self.constant("yield_stress")
        if not self.member.eccentricity:
            return self.strength.step(
                symbol, limit * self.section["area"], ask, _STRESS, COMPRESSION
            )
        return self.secant.load_at(limit, symbol, ask)

    @once
    def failure_load(self) -> Term:
        symbol, ask = self.named("P_max", "Load at failure")
        buckling, yielding = self._least_load(), self.yield_load()
        lead = "It buckles first" if buckling.value < yielding.value else "It yields first"
        return self.strength.step(
            symbol, least(buckling, yielding), ask, sign=COMPRESSION, lead=lead
        )

    @once
    def allowable_load(self) -> Term:
        most = self.failure_load() if self.member.has_eccentricity else self._least_load()
        FS = self.work.given(f"FS{self.tag}", self.member.safety_factor, d.PURE)
        symbol, ask = self.named("P_allow", "Allowable load")
        return self.strength.step(symbol, most / FS, ask, _SAFETY, COMPRESSION)

    @once
    def load_factor(self) -> Term:
        symbol, ask = self.named("FS_load", "Factor of safety on the load")
        return self.strength.step(symbol, self.failure_load() / self.load(), ask, _SAFETY)

    @once
    def load(self) -> Term:
        symbol, ask = self.named("P", "Compressive load")
        return self.work.given(symbol, self.member.load or 0.0, d.FORCE, ask, COMPRESSION)

    @once
    def stress(self) -> Term:
        symbol, ask = self.named("σ_max", "Greatest compressive stress")
        if self.member.eccentricity:
            return self.secant.stress(symbol, ask)
        formula = self.load() / self.section["area"]
        return self.strength.step(symbol, formula, ask, _STRESS, COMPRESSION)

    def sway(self) -> Term:
        return self.secant.sway() if self.member.eccentricity else ZERO

    def moment(self) -> Term:
        return self.secant.moment() if self.member.eccentricity else ZERO

    def _against_yield(self, writer: Writer) -> Iterator[Piece]:
        """Euler's load holds only if the column is still elastic."""
        limit = self.solution.model.materials[self.member.material].yield_stress
        A, load = self.section.found.known.get("area"), self._euler
        if not (load and limit and A) or self.member.eccentricity:
            return
        if not all(isinstance(one, Unknown) for one in load.letters):
            return
        values = (A, d.AREA), (load.value / A, d.STRESS), (limit, d.STRESS)
        area, stress, Y = (writer.text(Number(*value)) for value in values)
        found = f"P_cr/A = {writer.text(Number(load.value, d.FORCE))}/({area}) = {stress}"
        if sought := sorted(one.symbol for one in load.letters):
            found = f"With {listing(sought)} as found below, {found}. That"
        elif self._has_stress:
            found = "σ_cr"
        verdict = f"within the yield stress of {Y}, so Euler's formula holds"
        if load.value > limit * A * (1 + NEGLIGIBLE):
            verdict = f"above the yield stress of {Y}, so it yields before it buckles"
        yield Paragraph(f"{found} is {verdict}.")
