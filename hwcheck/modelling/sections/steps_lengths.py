"""Lengths in the working of a section: those read off its figure, and those that are not."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.functions import read_off, total
from hwcheck.working.terms import ZERO, Datum, Given, Letter, Term, walk
from hwcheck.working.topics import ACROSS, Step

X, Y = 0, 1


def are_alike(one: Term, other: Term) -> bool:
    """Whatever the givens are. Two flanges that only happen to be as wide are not."""
    if one is other or not math.isclose(one.value, other.value, rel_tol=NEGLIGIBLE):
        return one is other
    found = walk([one, other], lambda term: isinstance(term, Given))
    givens = [term for term in found if isinstance(term, Given | Letter)]
    moved = Evaluation({x: x.value * (1 + 1e-3 * n**0.7) for n, x in enumerate(givens, 1)})
    with suppress(ArithmeticError, ValueError):
        return math.isclose(moved.of(one), moved.of(other), rel_tol=NEGLIGIBLE)
    return False


def _needs_a_step(term: Term) -> bool:
    if isinstance(term, Step | Datum):
        return isinstance(term, Step)
    return any(map(_needs_a_step, term.parts))


def measured(length: Term, symbol: str = "") -> Term:
    """Read off the figure."""
    return length if length is ZERO else read_off(length, symbol, ACROSS)


def seen(length: Term, symbol: str = "") -> Term:
    """Measured, unless it rests on a worked value such as ȳ. Then it keeps its formula."""
    return length if _needs_a_step(length) else measured(length, symbol)


def apart(high: Term, low: Term, side: int = 1) -> Term:
    """high − low, or for side −1 the other way round."""
    if side < 0:
        high, low = low, high
    return ZERO if are_alike(high, low) else total([high, -low])


def shifted(place: Term, by: Term, side: int = 1) -> Term:
    """A coordinate that is read off the figure."""
    return measured(apart(place, -by if side > 0 else by))


def nearest(lengths: Iterable[Term], value: float) -> Term:
    return min(lengths, key=lambda length: abs(length.value - value))


def gathered(terms: Sequence[Term], written: Callable[[list[int]], Term] | None = None) -> Term:
    """Their sum, with like ones counted. `written` gives the term for the places of like ones."""
    groups: dict[Term, list[int]] = {}
    for place, term in enumerate(terms):
        like = next((one for one in groups if are_alike(one, term)), term)
        groups.setdefault(like, []).append(place)
    return total(len(own) * (written(own) if written else like) for like, own in groups.items())
