"""A beam's diagrams: the values at the ends of each stretch, and the peaks between."""

from collections.abc import Iterator
from functools import partial

from hwcheck.mechanics.tolerances import COINCIDENT, ROUND_OFF
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.results import CURVES as RESULTS
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.steps_brackets import Bracket
from hwcheck.solvers.beam.steps_curve import ElasticCurve
from hwcheck.solvers.beam.steps_layout import CURVES
from hwcheck.solvers.beam.steps_statics import Statics
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.pieces import Piece
from hwcheck.working.solving import solve
from hwcheck.working.statics import Spread, distance
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import Naming, Stage, Step, Topic, Unknown
from hwcheck.working.writer import Writer

POINTS_ON_A_CURVE = 24
RULES = {
    "force": "From left to right, N changes by each force along the beam.",
    "shear": "From left to right, V jumps by each force, and changes by the area under the load.",
    "moment": "From left to right, M changes by the area under V. A clockwise couple raises it.",
}
_LEVEL = {
    "shear": ("w", "the distributed load changes sign"),
    "moment": ("V", "the shear force passes through zero without a jump"),
    "rotation": ("M", "the bending moment passes through zero without a jump"),
    "deflection": ("θ", "the slope is zero"),
}
_PEAK = "A diagram peaks where its slope is zero. Write that slope along the stretch, and solve."
Stretches = tuple[int, ...]


class Diagrams:
    def __init__(self, statics: Statics, curve: ElasticCurve) -> None:
        self.statics, self.elastic = statics, curve
        self.layout, self.beam, self.work = statics.layout, statics.layout.beam, statics.work
        self.drawn: dict[str, set[int]] = {name: set() for name in CURVES}

    @once
    def topic(self, curve: str) -> Topic:
        stage = Stage.INTERNAL_FORCES if curve in RULES else Stage.DEFORMATION
        title, closing = f"{CURVES[curve].words} diagram", partial(self._drawing, curve)
        return self.work.topic(title, stage, RULES.get(curve, _PEAK), closing=closing)

    @once
    def rule(self, curve: str) -> Term:
        letter = CURVES[curve].letter
        rule = RULES.get(curve) or f"Within a stretch, {letter} peaks where {_LEVEL[curve][0]} = 0."
        return self.topic(curve).remark(rule)

    def _drawing(self, curve: str, writer: Writer) -> Iterator[Piece]:
        beam, cuts = self.beam, []
        for index in sorted(self.drawn[curve]):
            bends = beam.curves[index][curve].coefficients[2:]
            is_straight = all(abs(term) <= COINCIDENT * beam.size(curve) for term in bends)
            count = 1 if is_straight else POINTS_ON_A_CURVE
            own = {(index, n / count) for n in range(count + 1)}
            cuts += sorted(own | set(self.cuts(curve, (index,))))
        points = [(beam.x_of(cut), beam.at(curve, cut)) for cut in cuts]
        if any(y for _, y in points):
            start, end = points[0][0] - self.layout.near, points[-1][0] + self.layout.near
            named = {p: x for p in self.layout.points if start <= (x := self.layout.x(p)) <= end}
            title = f"{CURVES[curve].words} {CURVES[curve].letter}"
            yield writer.diagram(title, (d.LENGTH, RESULTS[curve].dimension), points, named)

    def cuts(self, curve: str, stretches: Stretches) -> list[Cut]:
        """From left to right. A peak that is level with an end of its stretch is round-off."""
        at, slack = partial(self.beam.at, curve), ROUND_OFF * self.beam.size(curve)
        return sorted(
            (index, s)
            for index, s in self.beam.turning_points(curve, stretches)
            if s in (0, 1) or all(abs(at((index, s)) - at((index, e))) > slack for e in (0, 1))
        )

    def _on_the_stretch(self, curve: str, index: int) -> list[Bracket]:
        """The brackets that give this curve on one stretch."""
        if curve not in RULES:
            return self.elastic.solved()
        layout, start = self.layout, self.layout.nodes[index]
        place = layout.places[start]
        terms = [Bracket(self.value("moment", (index, 0)), place, 0)] if curve == "moment" else []
        terms.append(Bracket(self.value("shear", (index, 0)), place, 1))
        for load in self._loads_on(index):
            terms += brackets.starting(load, place, self.statics.intensity(load, start))
        return terms

    def _loads_on(self, index: int) -> list[Spread]:
        x = self.layout.beside(self.layout.nodes[index], "right")
        return [load for load in self.layout.spreads if load.start.x.value < x < load.end.x.value]

    def _formula(self, curve: str, index: int, place: Term, order: int = 0) -> Term:
        beside = self.layout.beside(self.layout.nodes[index], "right")
        terms = self._on_the_stretch(curve, index)
        return brackets.at_a_place(terms, CURVES[curve].order + order, place, beside)

    def _peaks(self, curve: str) -> list[Cut]:
        return [cut for cut in self.cuts(curve, self.everywhere()) if 0 < cut[1] < 1]

    def everywhere(self) -> Stretches:
        return tuple(range(len(self.beam.segments)))

    @once
    def place(self, curve: str, cut: Cut) -> Term:
        layout, (index, share) = self.layout, cut
        if share in (0, 1):
            return layout.places[layout.nodes[index + int(share)]]
        peaks, (slope, words) = self._peaks(curve), _LEVEL[curve]
        number, first = peaks.index(cut) + 1, layout.nodes[0]
        symbol = f"x_{CURVES[curve].letter * (curve != 'moment')}{number}"
        ask = f"Distance from {first}" if layout.places[first].is_zero else "The coordinate x"
        ask += f" at which {words}" + f" (place {number} from the left)" * bool(peaks[1:])
        x = self.beam.x_of(cut)
        unknown = Unknown(Naming(symbol, ask, _PEAK), d.LENGTH, x)
        unknown.size = self.beam.assembly.arm
        topic = self.topic(curve) if curve in RULES else self.elastic.values
        lead = f"{slope} = 0 between {layout.nodes[index]} and {layout.nodes[index + 1]}"
        after = [self.rule(curve)] if curve in RULES else self.elastic.lines()
        level = topic.equation(lead, self._formula(curve, index, unknown, -1), after=after)
        return solve([level], [unknown])[unknown]

    @once
    def value(self, curve: str, cut: Cut) -> Term:
        layout, (index, share) = self.layout, cut
        if share not in (0, 1):
            return self._at_a_peak(curve, cut)
        point, side = layout.nodes[index + int(share)], "left" if share else "right"
        if curve not in RULES:
            return self.elastic.at(curve, point, side)
        rule, naming = self.rule(curve), layout.naming(curve, point, side)
        if naming.symbol in self.statics.found:
            return self.statics.found[naming.symbol]
        formula = self._across(curve, index) if share else self._past(curve, index)
        if formula is ZERO or formula in self.statics.found.values():
            return formula
        is_a_copy = not formula.parts[1:]  # of a reaction or a load, so nothing new to ask
        naming = naming._replace(ask="") if is_a_copy else naming
        step = Step(self.topic(curve), naming, formula, after=[rule])
        return self.statics.found.setdefault(naming.symbol, step)

    def _across(self, curve: str, index: int) -> Term:
        """At the right end of a stretch."""
        layout, end = self.layout, self.layout.nodes[index + 1]
        if curve == "force":
            return self.value(curve, (index, 0))
        is_free = end == layout.nodes[-1] or (curve == "moment" and end in layout.hinges)
        if is_free and not any(layout.acting_at(end, curve)):
            return ZERO
        start, V = layout.nodes[index], self.value("shear", (index, 0))
        L = distance(layout.places[start], layout.places[end])
        terms = [V] if curve == "shear" else [self.value(curve, (index, 0)), V * L]
        terms = terms[:1] if V.is_zero else terms
        for load in self._loads_on(index):
            first, last = (signed_size(self.statics.intensity(load, p)) for p in (start, end))
            if load.first is load.last:
                terms.append(first * L if curve == "shear" else first * L**2 / 2)
            else:  # as two triangles
                shares = zip((first, last), (2, 2) if curve == "shear" else (3, 6), strict=True)
                terms += [w * (L if curve == "shear" else L**2) / n for w, n in shares if w.value]
        return total(terms)

    def _past(self, curve: str, index: int) -> Term:
        """At the left end of a stretch, past whatever acts there."""
        layout, start = self.layout, self.layout.nodes[index]
        before = self.value(curve, (index - 1, 1)) if index else ZERO
        jumps = brackets.brackets_of(layout.acting_at(start, curve), self.statics.reaction, curve)
        return total([before, *(jump.size for jump in jumps)])

    def _at_a_peak(self, curve: str, cut: Cut) -> Term:
        letter, _, sign, _, unit = CURVES[curve]
        naming = Naming(f"{letter}_{self._peaks(curve).index(cut) + 1}", sign=sign, unit=unit)
        place = self.place(curve, cut)
        if curve in RULES:
            return Step(self.topic(curve), naming, self._formula(curve, cut[0], place))
        place = place if place.letters or place.value < 0 else brackets.as_a_number(place)
        return self.elastic.step(naming, self._formula(curve, cut[0], place))

    def whole(self, curve: str, stretches: Stretches, is_asked: bool = True) -> list[Term]:
        """All of a diagram. One that is in letters is not drawn at their typical values."""
        terms = self.whole("shear", stretches, is_asked) if curve == "moment" else []
        terms += [self.rule(curve), *(self.value(curve, c) for c in self.cuts(curve, stretches))]
        if is_asked or not any(term.letters for term in terms):
            self.drawn[curve] |= set(stretches)
        return terms
