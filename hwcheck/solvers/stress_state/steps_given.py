"""The working for what is known of a state: its components, their sums, or a rosette's readings."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.model import State
from hwcheck.solvers.stress_state.steps_axes import XYZ, Axis, Components, Wording
from hwcheck.solvers.stress_state.steps_hooke import Hooke
from hwcheck.working.functions import cos, sin, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.solving import solve
from hwcheck.working.terms import ZERO, Datum, Letter, Negative, Term
from hwcheck.working.topics import SIZE, STRAIN, Naming, Stage, Step, Unknown
from hwcheck.working.writer import Writer

_FROM_THE_LOADS = "Work out each component at the point from the loads, with its sign."
_ADD = "Add the stresses that act the same way on the same face of the element, with their signs."
_ROSETTE = "A gauge at θ from x reads ε_x cos²θ + ε_y sin²θ + γ_xy sin θ cos θ."
_FREE_SIDES = "The sides are free, so the strain across is -ν times the strain along."
_OF_A_MEMBER = {
    "x": Axis("x", "Whole normal {} along the member's axis"),
    "y": Axis("y", "Whole normal {} across the member's axis"),
}
_SHEAR_OF_A_MEMBER = Axis("xy", "Whole shear {} on the member's section", SIZE, is_shear=True)


def _is_asked_already(term: Term) -> bool:
    """Whether it is only another name for a checkpoint, or for its negative."""
    if isinstance(term, Step) and term.naming.ask:
        return True
    return isinstance(term, Step | Datum | Negative) and _is_asked_already(term.parts[0])


class Known:
    """`components` are its stresses if those are given, and otherwise its strains."""

    is_a_later_one = False  # then the sign conventions have been stated

    def __init__(self, work: Inputs, state: State, words: Wording, hooke: Hooke, has_planes: bool):
        self.work, self.state, self.words, self.hooke = work, state, words, hooke
        title, self.has_planes = f"The {words.noun}{words.where or ' at the point'}", has_planes
        self.topic = work.topic(title, Stage.STRESS, opening=self._conventions)
        # Members have their own axes, and an element on one may be looked at from either side.
        self.is_on_a_member = any("sigma_z" not in one.stresses for one in state.sources)
        self.is_their_view = self.is_on_a_member and not has_planes
        self.components = Components(XYZ, words, self._component)

    def _conventions(self, writer: Writer) -> Iterator[Piece]:
        if self.state.is_stress and not self.is_a_later_one:
            has_shear = self.has_planes or bool(self.words.tag) or not self.components["xy"].is_zero
            shear = ", and a positive τ_xy points along +y on the +x face" * has_shear
            along = "The x axis runs along the member. " * self.is_on_a_member
            yield Paragraph(f"{along}Tension is positive{shear}.")

    @once
    def stated(self) -> Term:
        """A sentence of what is given. Whatever uses the components is printed after it."""
        if self.state.gauges or self.state.is_uniaxial:
            return ZERO
        has_z = self.state.is_stress and self.state.strain_z is None
        terms = [self.components[axis] for axis in ("x", "y", *"z" * has_z, "xy")]
        terms += [self.components[axis] for axis in ("xz", "yz") if self.state.is_in_space]
        data = [one for one in terms if isinstance(one, Datum) and one.value and not one.letters]
        opening = "It is given that "
        if self.state.sources:
            plane = [self.components[axis] for axis in ("x", "y", "xy")]
            data += [one for one in plane if isinstance(one, Datum) and one.is_zero]
            opening = "Besides, "
        words = [word for term in data for word in (", ", term)][1:]
        if not data:
            return ZERO
        remark = self.topic.remark(opening, *words, ".")
        remark.after = [*remark.after, *self._why_zero()]
        return remark

    def _why_zero(self) -> Iterator[Term]:
        """The steps of other parts that say why they bring no normal stress."""
        for source in self.state.sources:
            if "sigma_x" in source.stresses:
                term = self.work.datum(source.stresses["sigma_x"], d.STRESS).parts[0]
                while isinstance(term, Datum):
                    term = term.parts[0]
                if isinstance(term, Step) and term.is_zero and term.lead:
                    yield term

    def number(self, axis: Axis, words: Wording, value: float) -> Term:
        """A datum, or a step if the author wrote it as arithmetic or took it from a part."""
        dimension = d.STRESS if words.is_stress else d.PURE
        given = self.work.given(words.symbol(axis), value, dimension, unit=words.unit)
        if isinstance(given, Step):
            return self._step(words, axis, given.formula, _FROM_THE_LOADS)
        return given

    def _step(self, words: Wording, axis: Axis, formula: Term, principle: str) -> Step:
        """A part's own checkpoint is not asked for again, unless a shear gets its sign here."""
        if _is_asked_already(formula) and (self.is_their_view or not axis.is_shear):
            return self.topic.step(words.symbol(axis), formula, principle=principle)
        return words.step(self.topic, axis, formula, principle)

    def _component(self, axis: str) -> Term:
        state, is_shear = self.state, XYZ[axis].is_shear
        if state.is_stress:
            return self._stress(axis, f"{'tau' if is_shear else 'sigma'}_{axis}")
        if state.gauges:
            return self._rosette()[axis]
        if state.is_uniaxial and axis == "y":
            across = -(self.hooke["nu"] * self.components["x"])
            return self.words.step(self.topic, XYZ[axis], across, _FREE_SIDES, [self.free_sides()])
        key = f"{'gamma' if is_shear else 'strain'}_{axis}"
        return self.number(XYZ[axis], self.words, getattr(state, key))

    @once
    def free_sides(self) -> Term:
        return self.topic.remark("The sides are free, so σ_x is the only stress.")

    def _stress(self, axis: str, key: str) -> Term:
        own = getattr(self.state, key)
        brought = [
            (source.part, term)
            for source in self.state.sources
            if key in source.stresses
            and not (term := self.work.datum(source.stresses[key], d.STRESS).parts[0]).is_zero
        ]
        if not brought:
            return self.number(XYZ[axis], self.words, own)
        name = _OF_A_MEMBER.get(axis, XYZ[axis]) if self.is_on_a_member else XYZ[axis]
        if axis == "xy" and self.is_their_view:
            name = _SHEAR_OF_A_MEMBER
        formula = total([*(term for _, term in brought), self.work.datum(own, d.STRESS).parts[0]])
        step = self._step(self.words, name, formula, _ADD)
        step.lead = "From " + listing(dict.fromkeys(part.replace("_", " ") for part, _ in brought))
        step.lead += " alone" * (len(brought) == 1 < len(self.state.sources) and not own)
        return step

    @once
    def _rosette(self) -> dict[str, Term]:
        words, remark = self.words, self.topic.remark(_ROSETTE)
        found: dict[str, Term] = {}
        slanting = []
        for letter, gauge in zip("abc", self.state.gauges, strict=True):
            reading = self.work.given(f"ε_{letter}{words.tag}", gauge.strain, d.PURE, unit=STRAIN)
            theta = self.work.given(f"θ_{letter}{words.tag}", gauge.angle, d.PURE, unit="deg")
            if axis := "x" * sin(theta).is_zero or "y" * cos(theta).is_zero:
                found[axis] = step = words.step(self.topic, XYZ[axis], reading, _ROSETTE, [remark])
                step.lead = f"Gauge {letter} lies along {axis}"
            else:
                slanting.append((letter, reading, theta))
        unknowns = {
            axis: self._unknown(XYZ[axis]) for axis in ("x", "y", "xy") if axis not in found
        }
        x, y, gamma = (found.get(axis) or unknowns[axis] for axis in ("x", "y", "xy"))
        equations = [
            self.topic.equation(
                f"Gauge {letter}",
                x * cos(theta) ** 2 + y * sin(theta) ** 2 + gamma * sin(theta) * cos(theta),
                reading,
                [remark],
            )
            for letter, reading, theta in slanting
        ]
        solved: dict[Letter, Step] = solve(equations, list(unknowns.values()))
        return found | {axis: solved[unknown] for axis, unknown in unknowns.items()}

    def _unknown(self, axis: Axis) -> Unknown:
        words = self.words
        naming = Naming(words.symbol(axis), words.ask(axis), _ROSETTE, words.sign(axis), STRAIN)
        return Unknown(naming, d.PURE)
