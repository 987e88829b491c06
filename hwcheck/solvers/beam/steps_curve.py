"""The elastic curve: EI v'' = M integrated twice, and the conditions that it must meet."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.steps_brackets import Bracket, as_a_number
from hwcheck.solvers.beam.steps_layout import CURVES, Known, as_a_letter
from hwcheck.solvers.beam.steps_statics import Statics
from hwcheck.solvers.beam.steps_stiffness import Stiffness
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.solving import Simultaneous, solve
from hwcheck.working.terms import ONE, ZERO, Letter, Term
from hwcheck.working.topics import Equation, Naming, Stage, Step, Unknown
from hwcheck.working.writer import Writer

BENDING = "Integrate EI v'' = M twice, and fit the curve to what the supports allow."
_SPRING = "The beam moves with its support. A spring gives way by its force over its stiffness."
_HELD = {"ry": "deflection", "reaction_moment": "rotation"}
_FOUND = "Equilibrium alone cannot give these reactions: the bent beam must also fit its supports."


class ElasticCurve:
    """Where statics leaves redundants, it gives the reactions too."""

    def __init__(self, statics: Statics, stiffness: Stiffness, x: Letter, is_redundant: bool):
        self.statics, self.stiffness, self.x = statics, stiffness, x
        self.layout, self.work, self.is_redundant = statics.layout, statics.work, is_redundant
        self.reaction: Known = as_a_letter if is_redundant else self._by_statics
        title, principle = ("Compatibility", _FOUND) if is_redundant else ("Elastic curve", BENDING)
        self.topic = self.work.topic(
            title, Stage.DEFORMATION, principle, opening=self._opening, is_bare=True
        )
        self.values = self.work.topic(
            "Slope and deflection", Stage.DEFORMATION, BENDING, opening=self._bare_EI, is_bare=True
        )
        rigidity = d.Dimension(length=2, force=1) if stiffness.flexible else d.PURE
        C_1 = Unknown(Naming("C_1"), rigidity)
        C_2 = Unknown(Naming("C_2"), d.combine(rigidity, d.LENGTH, 1))
        self.constants = [
            Bracket(Unknown(Naming(f"C_{hinge}"), rigidity), self.layout.places[hinge], -1)
            for hinge in self.layout.hinges
        ]
        self.constants += [Bracket(C_1, ZERO, -1, ONE, True), Bracket(C_2, ZERO, -2, ONE, True)]
        self._formula_lines: list[Term] = []
        self._zeros: dict[Letter, Step] = {}  # the constants that vanish at a glance

    def _by_statics(self, unknown: Unknown) -> Term:
        return read_off(self.statics.reaction(unknown))

    def _opening(self, writer: Writer) -> Iterator[Piece]:
        stiffness, words = self.stiffness, [_FOUND] * self.is_redundant
        if len(set(stiffness.likes)) == 1 and stiffness.flexible:
            words.append("Integrate EI v'' = M twice.")
        elif stiffness.flexible:
            EI = stiffness.symbol(stiffness.flexible[0])
            words.append(f"Write {EI} v'' = λ M, where λ is {EI} over the EI of each stretch.")
            words += ["A rigid one has λ = 0."] * (
                len(set(stiffness.likes)) > len(stiffness.flexible)
            )
            words.append(
                "Where λ steps, brackets add the step times the M that runs on from there."
            )
            words.append("Integrate twice.")
        else:
            words.append("The beam is rigid, so it stays straight.")
        words.append("Up and counter-clockwise are positive.")
        words += [f"C_{h} allows for the kink at the hinge {h}." for h in self.layout.hinges]
        yield Paragraph(" ".join(words))

    def _bare_EI(self, writer: Writer) -> Iterator[Piece]:
        """The number that the formulas are divided by, unless it is the one that is known."""
        EI = self.stiffness.reference()
        if EI is not ONE and not EI.letters:
            bare = as_text(writer.in_numbers(EI, True))
            if not writer.text(EI).startswith(f"{bare} "):
                name = self.stiffness.symbol(self.stiffness.flexible[0])
                yield Paragraph(f"In {writer.base_units}, {name} = {bare}.")

    @once
    def _ratio(self, member: str) -> Term:
        ratio = self.stiffness.ratio(member)
        return read_off(ratio) if ratio.parts else ratio

    def _stepped(self, moment: Sequence[Bracket]) -> list[Bracket]:
        """λM. Its series about a step is made of the derivatives of M there."""
        layout, terms = self.layout, []
        ratios = [ZERO, *map(self._ratio, self.stiffness.likes)]
        for node, (before, ratio) in zip(layout.nodes, pairwise(ratios), strict=False):
            place, beside = layout.places[node], layout.beside(node, "left")
            step = total([ratio, -before])
            for power in range(4 * (not step.is_zero and ratio is not before)):
                if not (size := brackets.at_a_place(moment, -power, place, beside)).is_zero:
                    terms.append(Bracket(step * size, place, power))
            own = (one for one in moment if layout.is_at(one.start, node) and ratio is not ZERO)
            terms += [one if ratio is ONE else one._replace(size=ratio * one.size) for one in own]
        return terms

    def _curvature(self, known: Known) -> list[Bracket]:
        moment = brackets.of_the_beam(self.layout, known)
        if len(set(self.stiffness.likes)) == 1:
            return moment if self.stiffness.flexible else []
        like: dict[tuple[float, int], list[Bracket]] = {}
        for one in self._stepped(moment):
            like.setdefault((one.start.value, one.power), []).append(one)
        return [
            own[0] if own[0] in moment and not own[1:] else _collected(own) for own in like.values()
        ]

    def _formulas(self, curvature: Sequence[Bracket]) -> Iterator[Equation]:
        layout, x, flexible = self.layout, self.x, self.stiffness.flexible
        EI = Letter(self.stiffness.symbol(flexible[0]), d.PURE) if flexible else ONE
        after: list[Term] = []
        if flexible:
            moment = brackets.of_the_beam(layout, self.reaction)
            cut = self.statics.cut_anywhere(x, not self.is_redundant)
            M = brackets.all_along(layout, moment, 0, x)
            after.append(cut.equation("", Letter("M", d.MOMENT), M))
            if len(set(self.stiffness.likes)) > 1:
                stepped = brackets.all_along(layout, self._stepped(moment), 0, x)
                after.append(self.topic.equation("", EI * Letter("v''", d.PURE), stepped))
        for letter, _, _, order, _ in (CURVES["rotation"], CURVES["deflection"]):
            formula = brackets.all_along(layout, [*curvature, *self.constants], order, x)
            yield self.topic.equation("", EI * Letter(letter, d.PURE), formula, after)

    def allowed(self, point: str, name: str, known: Known) -> Term:
        """How far a support lets the beam move or turn."""
        support, reaction = self.layout.model.supports[point], self.layout.reactions[point, name]
        if name == "ry":
            moved = self.work.place(support.uy or 0.0)
            spring = self.work.datum(support.stiffness or 0.0, d.FORCE_PER_LENGTH)
        else:
            moved = self.work.datum(support.rotation or 0.0, d.PURE, unit="rad")
            spring = self.work.datum(support.rotational_stiffness or 0.0, d.MOMENT)
        return total([signed_size(moved), ZERO if spring.is_zero else -known(reaction) / spring])

    @once
    def solution(self) -> Simultaneous:
        layout, curvature = self.layout, self._curvature(self.reaction)
        self._formula_lines += self._formulas(curvature)
        held = [(point, name) for point, name in layout.reactions if name in _HELD]
        conditions: list[Equation] = []
        for point, name in sorted(held, key=lambda one: (layout.x(one[0]), one[1] == "ry")):
            letter, _, _, order, _ = CURVES[_HELD[name]]
            constants = [one for one in self.constants if one.size not in self._zeros]
            place, beside = layout.places[point], layout.beside(point, "left")
            bent = brackets.at_a_place([*curvature, *constants], order, place, beside)
            lead, allowed = f"{letter}_{point}", self.allowed(point, name, self.reaction)
            if not allowed.is_zero:
                allowed = _plainly(self.stiffness.reference()) * allowed
            lead = f"{lead} = 0" if allowed.is_zero else f"{lead} follows its support"
            after = [*self._formula_lines, *self._zeros.values()]
            condition = self.topic.equation(lead, bent, allowed, after)
            is_new = not any(bent in one.letters for one in conditions)
            if isinstance(bent, Unknown) and allowed.is_zero and is_new:
                self._zeros |= solve([condition], [bent])
            else:
                conditions.append(condition)
        unknowns = [one.size for one in self.constants if one.size not in self._zeros]
        if self.is_redundant:
            conditions = [*self.statics.equations(), *conditions]
            unknowns += [layout.reactions[one] for one in held]
        return Simultaneous(conditions, [one for one in unknowns if isinstance(one, Unknown)])

    @once
    def solved(self) -> list[Bracket]:
        """EI v'', with its reactions and its constants known."""
        solution, terms = self.solution(), self._curvature(self.statics.known)
        for one in self.constants:
            if isinstance(one.size, Unknown) and one.size not in self._zeros:
                terms.append(one._replace(size=as_a_number(solution[one.size])))
        return terms

    def lines(self) -> list[Term]:
        """What must be read before any value of the curve: its formulas, and what drops out."""
        zeros = (one.size for one in self.solved() if one.size.is_zero)
        return [*self._formula_lines, *self._zeros.values(), *zeros]

    def step(self, naming: Naming, times_EI: Term) -> Step:
        formula = ZERO if times_EI is ZERO else times_EI / _plainly(self.stiffness.reference())
        return Step(self.values, naming, formula, after=self.lines())

    def at(self, curve: str, point: str, side: str | None) -> Term:
        layout = self.layout
        sides = layout.sides(point, side)
        naming = layout.naming(curve, point, sides[0])
        return self._at(curve, point, sides[0] if "(" in naming.symbol else layout.sides(point)[0])

    @once
    def _at(self, curve: str, point: str, side: str) -> Term:
        layout, naming = self.layout, self.layout.naming(curve, point, side)
        for support, name in layout.reactions:
            if _HELD.get(name) == curve and layout.is_at(layout.places[support], point):
                allowed = self.allowed(support, name, self.statics.reaction)
                if allowed.is_zero:
                    return ZERO
                topic = self.work.topic(self.values.title, Stage.DEFORMATION, _SPRING)
                return Step(topic, naming, allowed)
        place, beside = layout.places[point], layout.beside(point, side)
        order = CURVES[curve].order
        return self.step(naming, brackets.at_a_place(self.solved(), order, place, beside))


def _plainly(term: Term) -> Term:
    return term if term is ZERO or term is ONE else as_a_number(term)


def _collected(like: Sequence[Bracket]) -> Bracket:
    size = read_off(total(one.size / one.per for one in like))
    return Bracket(signed_size(size), like[0].start, like[0].power)
