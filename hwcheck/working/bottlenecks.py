"""Solves a condition in two stages, as a textbook does: the area that is needed, then its d."""

import math
from collections.abc import Iterator

from hwcheck.working.evaluation import Root
from hwcheck.working.terms import Letter, Term
from hwcheck.working.topics import Equation, Noted, Step, Unknown


def _on_the_way(term: Term, unknown: Letter, end: Term | None = None) -> Iterator[Term]:
    """What leads to the unknown, short of `end`. Equations that were solved are not opened."""
    seen, waiting = {end}, [term]
    while waiting:
        if (one := waiting.pop()) not in seen and unknown in one.letters:
            seen.add(one)
            yield one
            waiting += () if isinstance(one, Root) else one.parts


def bottleneck(condition: Equation, unknown: Letter) -> Step | None:
    """The checkpoint nearest to the condition through which alone the unknown enters it.

    One that only repeats the unknown, or a side of the condition, would tell nobody anything.
    """

    def is_one(step: Step) -> bool:
        around = _on_the_way(condition, unknown, step)
        return not any(one is unknown or isinstance(one, Root) for one in around)

    def repeats(step: Step) -> bool:
        like = (one for one in (unknown, *condition.parts) if one.dimension == step.dimension)
        return any(math.isclose(abs(step.value), abs(one.value)) for one in like)

    steps = (one for one in _on_the_way(condition, unknown) if isinstance(one, Step))
    asked = (one for one in steps if one.naming.ask and one.value)
    return next((one for one in asked if not repeats(one) and is_one(one)), None)


class InTermsOf:
    """Writes what follows from a step in terms of that step's own letter."""

    def __init__(self, step: Step) -> None:
        self.step, self.letter = step, Unknown(step.naming, step.dimension, step.value)
        self._done: dict[Term, Term] = {step: self.letter}

    def __call__(self, term: Term) -> Term:
        if term not in self._done:
            self._done[term] = self._again(term) if term.letters else term
        return self._done[term]

    def _again(self, term: Term) -> Term:
        parts = [] if isinstance(term, Root) else [self(part) for part in term.parts]
        if all(new is old for new, old in zip(parts, term.parts, strict=False)):
            return term
        if isinstance(term, Step):
            after = [self(one) for one in term.after]
            step = Step(term.topic, term.naming, parts[0], term.lead, [self.step, *after])
            step.serial = term.serial
            return step
        if isinstance(term, Equation):
            return term.moved_to(term.topic, *parts)
        if isinstance(term, Noted):
            return Noted(parts[0], *term.notes)
        return term.rebuilt(*parts)
