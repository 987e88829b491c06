"""What an answer would be, worked correctly from the student's own earlier answers."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import AnswerKey, ProblemKey, Target


class Followed(NamedTuple):
    targets: tuple[Target, ...] = ()
    sources: tuple[str, ...] = ()  # the student's answers that they come from


NOTHING = Followed()


class Follower:
    """Follows through to one answer. A step left blank is worked from the steps before it."""

    def __init__(self, problem: ProblemKey, answer: AnswerKey) -> None:
        self.problem = problem
        self.answer = answer
        needed = set(answer.follows)
        for step in reversed(problem.answers):
            if step.name in needed:
                needed.update(step.follows)
        self.steps = [step for step in problem.answers if step.name in needed]
        self.direct = [step.name in answer.follows for step in self.steps]
        # Most students start from one of a few values.
        self._from_values = lru_cache(maxsize=1024)(self._work)

    def follow(self, marked: Mapping[str, AnswerResult]) -> Followed:
        """`marked` holds the earlier answers by id."""
        own = [marked[step.id].value for step in self.steps]
        if all(compress(own, self.direct)):  # then the steps before those do not matter
            own = [
                value if direct else None for value, direct in zip(own, self.direct, strict=True)
            ]
        return self._from_values(*own)

    def _work(self, *own: float | None) -> Followed:
        values: dict[str, float] = {}
        sources: dict[str, tuple[str, ...]] = {}
        followed = NOTHING
        for step, value in zip([*self.steps, self.answer], [*own, None], strict=True):
            if value:
                values[step.name], sources[step.name] = value, (step.name,)
                continue
            used = tuple(dict.fromkeys(s for name in step.follows for s in sources.get(name, ())))
            results = self.problem.followed(step.name, values) if used else ()
            followed = Followed(tuple(results), used)
            if results:
                values[step.name], sources[step.name] = results[0].value, used
        return followed
