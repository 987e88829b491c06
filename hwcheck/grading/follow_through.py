"""What an answer would be, worked correctly from the student's own earlier answers."""

from collections.abc import Mapping
from typing import NamedTuple

from hwcheck.grading.result import AnswerResult
from hwcheck.problems.key import AnswerKey, ProblemKey, Target


class Followed(NamedTuple):
    targets: tuple[Target, ...] = ()
    sources: tuple[str, ...] = ()  # the student's answers that they come from


NOTHING = Followed()


def follow(problem: ProblemKey, answer: AnswerKey, marked: Mapping[str, AnswerResult]) -> Followed:
    """`marked` holds the earlier answers by id. One left blank is worked from those before it."""
    values: dict[str, float] = {}
    sources: dict[str, tuple[str, ...]] = {}
    for step in problem.answers:
        if step is not answer and (own := marked[step.id].value):
            values[step.name], sources[step.name] = own, (step.name,)
            continue
        used = tuple(dict.fromkeys(s for name in step.follows for s in sources.get(name, ())))
        results = problem.followed(step.name, values) if used else ()
        if step is answer:
            return Followed(tuple(map(answer.around, results)), used)
        if results:
            values[step.name], sources[step.name] = results[0], used
    return NOTHING
