"""The slope of a member that the problem gives by an angle, as in `["L", "L * tan(theta)"]`."""

import math
from collections.abc import Iterator

from hwcheck.quantities.dimensions import PURE
from hwcheck.working.evaluation import AS_IT_IS, Evaluation
from hwcheck.working.functions import Function, cos, sin
from hwcheck.working.terms import Datum, Given, Letter, Term


def _within(term: Term) -> Iterator[Term]:
    yield term
    for part in term.parts:
        yield from _within(part)


def angles_in(side: Term) -> list[Term]:
    ratios = (one for one in _within(side) if isinstance(one, Function))
    return [one.parts[0] for one in ratios if one.name in ("sin", "cos", "tan")]


def stated_cosines(run: Term, rise: Term) -> tuple[Term, Term] | None:
    """The run and the rise over the length, if an acute angle in them is that to either axis."""
    if not (angles := angles_in(run) + angles_in(rise)):
        return None
    # Other numbers tell a slope that is the angle from one that only happens to equal it.
    givens = {x: None for one in (run, rise) for x in _within(one) if isinstance(x, Given | Letter)}
    moved = Evaluation({x: x.value * (1.001 + 0.0013 * n**2) for n, x in enumerate(givens)})

    def lies_between(angle: Term, beside: Term, opposite: Term) -> bool:
        return all(
            math.isclose(case.of(angle), math.atan2(abs(case.of(opposite)), abs(case.of(beside))))
            for case in (AS_IT_IS, moved)
        )

    for angle in angles:
        shown = Datum("", angle, PURE, "deg")
        if lies_between(angle, run, rise):
            return cos(shown), sin(shown)
        if lies_between(angle, rise, run):
            return sin(shown), cos(shown)
    return None
