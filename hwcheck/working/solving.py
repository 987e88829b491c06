"""Solves a working's equations as a person would, and puts what they give back in."""

from collections.abc import Mapping, Sequence

from hwcheck.working import polynomials
from hwcheck.working.elimination import self_stresses, solving_order
from hwcheck.working.evaluation import AS_IT_IS, Root, System
from hwcheck.working.terms import Fallible, Letter, Term
from hwcheck.working.topics import Equation, Line, Step, Topic, Unknown


def solve(
    equations: Sequence[Equation], unknowns: Sequence[Unknown], topic: Topic | None = None
) -> dict[Letter, Step]:
    """A step for each unknown, under the last equation's topic unless another is named."""
    system, topic = System(equations, unknowns), topic or equations[-1].topic
    return {one: Step(topic, one.naming, Root(system, n)) for n, one in enumerate(unknowns)}


class Substitution:
    """Puts values in for letters. A step in terms of those letters is worked again with them.

    It is then printed under `topic`, if there is one. An equation stays with its free body.
    """

    def __init__(self, values: Mapping[Letter, Term], topic: Topic | None = None) -> None:
        self.letters, self.topic = frozenset(values), topic
        self._done: dict[Term, Term] = dict(values.items())

    def __call__(self, term: Term) -> Term:
        if self.letters.isdisjoint(term.letters):
            return term
        if term not in self._done:
            self._done[term] = self._again(term, *map(self, term.parts))
        return self._done[term]

    def remember(self, step: Step, known: Term) -> None:
        """A step whose value was found on the way to the letters is not worked again."""
        self._done[step] = known

    def _again(self, term: Term, *parts: Term) -> Term:
        if isinstance(term, Line):
            stays = isinstance(term, Equation) or isinstance(parts[0], Root)
            return term.moved_to(term.topic if stays else self.topic or term.topic, *parts)
        if isinstance(term, Fallible):
            return Fallible(parts[0], *(s._replace(instead=self(s.instead)) for s in term.slips))
        return term.rebuilt(*parts)


class Simultaneous:
    """Linear equations, of which only those are worked that lead to the unknowns asked for.

    If they are too few, the latest unknowns that will serve are `redundants`, and the others come
    out in terms of them.
    """

    def __init__(self, equations: Sequence[Equation], unknowns: Sequence[Unknown]) -> None:
        self.equations = equations
        named = {polynomials.alone(unknown): unknown for unknown in unknowns}
        self.rows = [
            {named[f]: times for f, times in AS_IT_IS.expanded(one, unknowns).items() if f}
            for one in equations
        ]
        self.self_stresses = self_stresses(self.rows, unknowns)
        self.redundants = list(self.self_stresses)
        rows = [{u: x for u, x in row.items() if u not in self.self_stresses} for row in self.rows]
        self._groups = {one: (group, new) for group, new in solving_order(rows) for one in new}
        self._found: dict[Letter, Term] = {one: one for one in self.redundants}

    def __getitem__(self, unknown: Unknown) -> Term:
        if unknown not in self._found:
            group, new = self._groups[unknown]
            used = dict.fromkeys(one for n in group for one in self.rows[n] if one not in new)
            known = Substitution({one: self[one] for one in used if one not in self.self_stresses})
            equations = [self._with(known, self.equations[index]) for index in group]
            self._found |= solve(equations, new)
        return self._found[unknown]

    def _with(self, known: Substitution, equation: Equation) -> Equation:
        left, right = map(known, equation.parts)
        return Equation(equation.topic, equation.lead, left, right, equation.after)
