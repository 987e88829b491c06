"""Sums of Macaulay's brackets. The bending moment is one, and so are its integrals."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from hwcheck.solvers.beam.steps_layout import Known, Layout, changed_by
from hwcheck.working.functions import Function, bracketed, read_off, signed_size, total
from hwcheck.working.statics import Couple, Force, Spread, distance
from hwcheck.working.terms import ONE, ZERO, Datum, Fallible, Negative, Slip, Term
from hwcheck.working.topics import Unknown

_NOT_STOPPED = Slip(
    "load_not_stopped",
    "You probably let a distributed load run on past its end: cancel it with an opposite bracket.",
    ZERO,
)


class Bracket(NamedTuple):
    """The term size <x - start>^power/(power! per) of M."""

    size: Term
    start: Term
    power: int
    per: Term = ONE
    is_everywhere: bool = False  # as a constant of integration is

    def begins_before(self, x: float) -> bool:
        return self.is_everywhere or self.start.value < x


def as_a_number(term: Term) -> Term:
    """So that a long sum is written once, and not in symbols first."""
    return term if term.letters else signed_size(read_off(term))


def brackets_of(actions: Iterable[Force | Couple], known: Known, curve: str) -> Iterator[Bracket]:
    """Of the axial force, or of the bending moment for any other curve."""
    for action in actions:
        if not set(changed_by(action)) & ({"force"} if curve == "force" else {"shear", "moment"}):
            continue
        size = known(action.size) if isinstance(action.size, Unknown) else action.size
        if isinstance(action, Couple):
            yield Bracket(-signed_size(size), action.at.x, 0)
        elif curve == "force":
            yield Bracket(-signed_size(size) * action.way.x, action.at.x, 0)
        else:
            yield Bracket(signed_size(size) * action.way.y, action.at.x, 1)


def starting(load: Spread, place: Term, intensity: Term) -> list[Bracket]:
    """The load from a place on, where it has this intensity, as if it had no end."""
    rise = distance(load.first, load.last)
    return [Bracket(signed_size(intensity), place, 2), Bracket(rise, place, 3, load.length)]


def _stopping(load: Spread) -> Iterator[Bracket]:
    for one in starting(load, load.end.x, load.last):
        if not one.size.is_zero:
            is_up = one.size.value >= 0
            size = Fallible(one.size if is_up else -one.size, _NOT_STOPPED)
            yield one._replace(size=-size if is_up else size)


def of_the_beam(layout: Layout, known: Known, curve: str = "moment") -> list[Bracket]:
    """What acts at the right end is to the left of no cut, so it is left out."""
    end = layout.beside(layout.nodes[-1], "left")
    brackets = list(brackets_of((a for a in layout.actions if a.at.x.value < end), known, curve))
    for load in layout.spreads * (curve != "force"):
        brackets += [*starting(load, load.start.x, load.first), *_stopping(load)]
    kept = (one for one in brackets if one.begins_before(end) and not one.size.is_zero)
    return sorted(kept, key=lambda one: (one.start.value, one.power))


def _times(one: Bracket, factor: Term) -> Term:
    """A load's slope in numbers stays together: (30/1.5) x³/6."""
    slope = one.size / one.per
    if one.per is ONE or slope.letters:
        return one.size * factor / one.per
    return (-bracketed(-slope) if isinstance(slope, Negative) else bracketed(slope)) * factor


def _integrated(
    brackets: Iterable[Bracket], order: int, raised: Callable[[Bracket, int], Term]
) -> Term:
    terms = []
    for one in brackets:
        power = one.power + order
        if power >= 0 and not one.size.is_zero and (factor := raised(one, power)) is not ZERO:
            terms.append(_times(one, factor / math.factorial(power)))
    return total(terms)


def _beyond(start: Term, x: Term) -> Term:
    return x if start.is_zero else x - signed_size(start)


def at_a_place(brackets: Iterable[Bracket], order: int, place: Term, beside: float) -> Term:
    """Their sum, integrated `order` times, on the stretch that holds the x `beside`."""

    def raised(one: Bracket, power: int) -> Term:
        if not power:
            return ONE
        arm = distance(one.start, place) if isinstance(place, Datum) else _beyond(one.start, place)
        return ZERO if arm is ZERO else arm**power

    return _integrated((one for one in brackets if one.begins_before(beside)), order, raised)


def all_along(layout: Layout, brackets: Iterable[Bracket], order: int, x: Term) -> Term:
    """Their sum, integrated `order` times, as one formula for the whole beam."""
    left_end = layout.beside(layout.nodes[0], "right")

    def raised(one: Bracket, power: int) -> Term:
        if not one.begins_before(left_end):
            return Function("macaulay", _beyond(one.start, x), power)
        return _beyond(one.start, x) ** power if power else ONE

    return _integrated(brackets, order, raised)
