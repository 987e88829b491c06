"""Draws a student's own numbers until they meet `require`, and has a key derived for them."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, Generic, TypeVar

from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.variants import describe_draw, draw

MOST_DRAWS = 500
KEYS_KEPT = 256
FEW_DRAWS = 10 * KEYS_KEPT  # with more, two students seldom draw the same

Drawn = tuple[tuple[str, Any], ...]  # each varied given as it is written
KeyT = TypeVar("KeyT")


class OwnNumbers(Generic[KeyT]):
    def __init__(
        self, problem: Problem, nominal: Solved, derive: Callable[[Problem, Solved], KeyT]
    ) -> None:
        self.problem = replace(problem, typical_unknowns=problem.unknowns_in(nominal))
        self.derive = derive
        # Students with equal draws share a key.
        self._key_for = lru_cache(KEYS_KEPT if problem.draws < FEW_DRAWS else 16)(self._derive_for)

    def key_of(self, salt: str, student: str) -> KeyT:
        """Raises Invalid."""
        for attempt in range(MOST_DRAWS):
            drawn = draw(self.problem.options, salt, student, self.problem.id, attempt)
            if key := self._key_for(tuple(drawn.items())):
                return key
        message = f"none of {MOST_DRAWS} draws meets it. Loosen it, or change the ranges."
        raise Invalid([("require", message)])

    def _derive_for(self, drawn: Drawn) -> KeyT | None:
        """None if `require` rules these numbers out."""
        try:
            problem = self.problem.with_givens(dict(drawn))
            solved = problem.solve_if_suitable()
        except Invalid as error:
            raise error.noting(f"With {describe_draw(dict(drawn))}.") from None
        return self.derive(problem, solved) if solved else None
