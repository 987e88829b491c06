"""The topics, symbols and questions of a `strain` working, and the sizes that it starts from."""

from collections.abc import Sequence
from contextlib import suppress

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.strain.measures import Measure
from hwcheck.solvers.strain.measures import Term as Measured
from hwcheck.solvers.strain.results import FAR_APART, USUAL_TOLERANCE, StrainSolution
from hwcheck.working.evaluation import AS_IT_IS
from hwcheck.working.functions import read_off, sqrt, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.polynomials import NotAPolynomial
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import TENSION, Naming, Sign, Stage

_LENGTH = "A slanting length is the hypotenuse of its run and its rise."
_GIVEN = "A change of length is the strain times the original length."
_RIGID = "A rigid bar keeps its shape, so each of its points swings about another by one angle."
_FIT = "The points must move so that every length and angle changes as it is given to."
_LINES = "A change of length is the new length less the old, and so comes from how the ends move."
_TURN = "A line turns by the angle whose tangent is the movement across it over its length."
_SIGNS = "Movements u to the right and v up are positive, and so is a counter-clockwise turn."
CLOSES = Sign(convention="positive when the angle closes")


class Names:
    def __init__(self, work: Inputs, solution: StrainSolution, is_small: bool, tag: str) -> None:
        self.work, self.model, self.solution = work, solution.model, solution
        self.motion = solution.small if is_small else solution.exact
        self.tag, self.how = tag, ", for small strain" * is_small
        self.of_sizes = work.topic("Geometry", Stage.PROPERTIES, _LENGTH)
        self.of_given, self.of_bars, self.of_fit, self.of_lines, self.of_angles = (
            work.topic(title + self.how * bool(tag), Stage.DEFORMATION, principle)
            for title, principle in (
                ("Changes of length", _GIVEN),
                ("Rigid bars", _RIGID),
                ("Displacements", _FIT),
                ("Changes of length", _LINES),
                ("Changes of angle", _TURN),
            )
        )

    def stated(self, free: Sequence[str]) -> Term:
        """The conventions, and the movements that are taken as zero."""
        words = _SIGNS if not self.tag else "The signs are as before."
        if self.motion.is_small:
            words += (
                " The movements are small: only what is along a line stretches it, and tan θ is θ."
            )
        if free:
            words += f" Nothing fixes {listing(free, most=len(free))}, and no answer depends on "
            words += "them, so take them as zero." if free[1:] else "it, so take it as zero."
        return self.work.topic("Signs", Stage.EQUILIBRIUM).remark(words)

    def ask(self, words: str, measure: Measure) -> str:
        """Nothing, where a student may rightly have another value.

        They may take the movement as small, or measure a free body's from somewhere else.
        """
        exact, small = self.solution.exact, self.solution.small
        if not self.motion.determines(measure):
            return ""
        if not (exact.fits and small.fits) or exact.reach > FAR_APART * self.model.size:
            return words + self.how
        gap = abs(small.value(measure) - exact.value(measure))
        return (words + self.how) * (gap <= USUAL_TOLERANCE / 2 * abs(exact.value(measure)))

    def of_move(self, point: str, axis: str) -> Naming:
        if axis == "ux":
            ask = self.ask(f"Horizontal displacement of {point}", [Measured("ux", (point,))])
            return Naming(f"u_{point}{self.tag}", ask, sign=Sign("right"))
        ask = self.ask(f"Vertical displacement of {point}", [Measured("uy", (point,))])
        return Naming(f"v_{point}{self.tag}", ask, sign=Sign("up"))

    def _of_a_turn(self, name: str, what: str, ends: tuple[str, ...], principle: str) -> Naming:
        ask = self.ask(f"Angle through which {what} turns", [Measured("turn", ends)])
        return Naming(f"θ_{name}{self.tag}", ask, principle, Sign("ccw", is_theirs=True), "rad")

    def of_turn(self, start: str, end: str) -> Naming:
        return self._of_a_turn(start + end, f"the line from {start} to {end}", (start, end), _TURN)

    def of_bar(self, bar: str) -> Naming:
        ends = tuple(self.model.rigid_bars[bar][:2])
        return self._of_a_turn(bar, f"the rigid bar through {' and '.join(ends)}", ends, _RIGID)

    def between(self, start: str, end: str) -> str:
        """What a line is called: its own name if it has one."""
        lines = self.model.lines
        return next((n for n in lines if set(lines[n].ends) == {start, end}), start + end)

    def in_words(self, line: str) -> str:
        start, end = self.model.lines[line].ends
        return line if line in (start + end, end + start) else f"the line from {start} to {end}"

    def given_move(self, point: str, axis: str, value: float) -> Term:
        given = self.work.given(f"{'u' if axis == 'ux' else 'v'}_{point}", value, d.LENGTH)
        return ZERO if given.is_zero else given

    @once
    def span(self, start: str, end: str) -> tuple[Term, Term]:
        """Its run and its rise."""
        first, last = (
            [*map(self.work.place, self.model.points[one]), ZERO] for one in (start, end)
        )
        run, rise = (total([last[n], -first[n]]) for n in (0, 1))
        return _side(run), _side(rise)

    def unrounded_length(self, start: str, end: str) -> Term:
        """As a formula, since a small change is lost between two rounded lengths."""
        run, rise = (side if side.value >= 0 else read_off(-side) for side in self.span(start, end))
        return total([run, rise]) if run.is_zero or rise.is_zero else sqrt(run**2 + rise**2)

    def length(self, start: str, end: str) -> Term:
        return self._length(*sorted((start, end), key=list(self.model.points).index))

    @once
    def _length(self, start: str, end: str) -> Term:
        symbol, length = f"L_{self.between(start, end)}", self.unrounded_length(start, end)
        if any(side.is_zero for side in self.span(start, end)):
            return read_off(length, symbol)
        return self.of_sizes.step(symbol, length, f"Original distance from {start} to {end}")

    @once
    def given_strain(self, name: str) -> Term:
        return self.work.given(f"ε_{name}", self.model.lines[name].strain or 0.0, d.PURE)

    @once
    def given_elongation(self, name: str) -> Term:
        line, symbol = self.model.lines[name], f"δ_{name}"
        if line.elongation is not None:
            return self.work.given(symbol, line.elongation, d.LENGTH)
        formula = self.given_strain(name) * self.length(*line.ends)
        ask = f"Change of length of {self.in_words(name)}"
        return self.of_given.step(symbol, formula, ask, sign=TENSION)

    @once
    def given_shear(self, name: str) -> Term:
        gamma = self.model.corners[name].shear_strain or 0.0
        return self.work.given(f"γ_{name}", gamma, d.PURE, unit="rad")


def _side(length: Term) -> Term:
    """The letters in two places may cancel, as they do in h - h."""
    with suppress(NotAPolynomial):
        if not (length.value or AS_IT_IS.expanded(length, length.letters)):
            return ZERO
    return read_off(length)
