"""Puts what a design question found back into its working."""

from collections.abc import Mapping
from functools import cached_property

from hwcheck.working.evaluation import Root
from hwcheck.working.functions import read_off
from hwcheck.working.printing import in_order
from hwcheck.working.solving import Substitution
from hwcheck.working.terms import Letter, Term
from hwcheck.working.topics import Restated, Step, Topic


class Restating(Substitution):
    """A free body on the way to the unknown is solved once, in terms of that unknown."""

    def __init__(self, found: Mapping[Letter, Term], topic: Topic) -> None:
        super().__init__(found, topic)
        self.found, self.later = list(found.values()), topic

    @cached_property
    def _on_the_way(self) -> set[Topic]:
        return {line.topic for line in in_order(self.found)}

    def _again(self, term: Term, *parts: Term) -> Term:
        is_solved = isinstance(term, Step) and isinstance(term.formula, Root)
        if not (isinstance(term, Step) and is_solved and term.topic in self._on_the_way):
            return super()._again(term, *parts)
        naming = term.naming._replace(principle=term.principle)
        again = Restated(self.later, naming, read_off(parts[0]), after=[term, *self.found])
        again.before = term
        return again
