"""Solves what is given of a body for the movements that are not, a few equations at a time."""

from collections.abc import Sequence
from dataclasses import replace

from hwcheck.solvers.strain.steps_moves import Moves
from hwcheck.solvers.strain.steps_names import Names
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.terms import Term
from hwcheck.working.topics import Equation, Unknown

NUDGE = 1e-4  # of the largest movement
SLACK = 1e-6  # a rate this far below the largest of its equation is round-off


def _rates(equation: Equation, unknowns: Sequence[Unknown]) -> dict[Unknown, float]:
    """How fast it changes with each unknown, as a share of the fastest."""
    rates = {}
    for one in (one for one in unknowns if one in equation.letters):
        step = NUDGE * (one.size or 1e-3)
        more, less = (Evaluation({one: one.value + way * step}).of(equation) for way in (1, -1))
        rates[one] = more - less
    largest = max(map(abs, rates.values()), default=0.0)
    return {one: rate / largest for one, rate in rates.items() if largest}


def _pivots(equations: Sequence[Equation], unknowns: Sequence[Unknown]) -> dict[Equation, Unknown]:
    """The equations that say something new, each with an unknown that it fixes: a late one."""
    pivots: dict[Equation, Unknown] = {}
    rows = {equation: _rates(equation, unknowns) for equation in equations}
    while entries := [
        (round(abs(rate), 1), unknowns.index(one), -equations.index(equation), abs(rate))
        for equation, row in rows.items()
        for one, rate in row.items()
        if abs(rate) > SLACK
    ]:
        _, column, place, _ = max(entries)
        unknown = pivots[equations[-place]] = unknowns[column]
        top = rows.pop(equations[-place])
        for row in rows.values():
            times = row.get(unknown, 0.0) / top[unknown]
            row |= {one: row.get(one, 0.0) - times * rate for one, rate in top.items()}
    return {equation: pivots[equation] for equation in equations if equation in pivots}


class Fit:
    """A movement that nothing fixes is taken as zero. No result that has a key depends on it."""

    def __init__(self, names: Names) -> None:
        self.moves = moves = Moves(names)
        equations = list(moves.conditions())
        pivots = _pivots(equations, moves.unknowns)
        if free := [one.symbol for one in moves.unknowns if one not in pivots.values()]:
            self.moves = moves = Moves(names, free)
            pivots = _pivots(list(moves.conditions()), moves.unknowns)
        self.stated = names.stated(free)
        self._known: list[Substitution] = []
        while pivots:
            group = min((self._needed_for(one, pivots) for one in pivots), key=len)
            self._solve(group, [pivots.pop(equation) for equation in group])

    def _needed_for(self, first: Equation, pivots: dict[Equation, Unknown]) -> list[Equation]:
        group = [first]
        for equation in group:
            group += [e for e in pivots if pivots[e] in equation.letters and e not in group]
        return [equation for equation in pivots if equation in group]

    def _solve(self, group: list[Equation], unknowns: list[Unknown]) -> None:
        topic = replace(group[-1].topic)  # its own, so that it is printed in one piece
        equations = [
            topic.equation(
                one.lead, self.known(one.parts[0]), self.known(one.parts[1]), [self.stated]
            )
            for one in group
        ]
        self._known.append(Substitution(solve(equations, unknowns)))

    def known(self, term: Term) -> Term:
        """With values in place of the unknowns."""
        for substitution in self._known:
            term = substitution(term)
        return term
