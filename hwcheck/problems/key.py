"""The key: all that grading needs to know about a set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hwcheck.problems.set_file import Grading
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.units import Unit


class Target(NamedTuple):
    """A value in the answer's unit, and how far off an answer may be."""

    value: float
    band: float
    or_zero: bool = False  # it is so small beside like quantities that 0 is as good


class OtherWay(NamedTuple):
    """What an alternative or a typical mistake gives for one answer."""

    reason: str
    message: str
    credit: float
    target: Target


@dataclass(frozen=True, eq=False)
class AnswerKey:
    id: str
    name: str
    ask: str
    points: float
    unit_text: str
    unit: Unit
    target: Target
    relative: float  # the tolerances: a fraction, and a width in the answer's unit
    absolute: float
    positive: Direction | None = None
    any_sign: bool = False
    reading: bool = False
    is_size: bool = False  # a magnitude, so a direction beside it changes nothing
    follows: tuple[str, ...] = ()  # the names of the answers that it follows from

    @property
    def value(self) -> float:
        return self.target.value

    def around(self, value: float) -> Target:
        """Another value with this answer's tolerance."""
        return Target(value, max(self.relative * abs(value), self.absolute))


@dataclass(eq=False)
class ProblemKey:
    id: str
    title: str
    statement: str
    givens: Mapping[str, str]  # as written, for showing
    answers: Sequence[AnswerKey]

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        """The author's other ways to this answer."""
        return ()

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        """What this kind's typical mistakes give for this answer."""
        return ()

    def followed(self, name: str, earlier: Mapping[str, float]) -> Sequence[float]:
        """The answer worked from these earlier ones: by the key, then by accepted alternatives."""
        return ()


@dataclass(eq=False)
class Key:
    name: str
    title: str
    grading: Grading
    problems: Sequence[ProblemKey]

    @cached_property
    def answers(self) -> dict[str, AnswerKey]:
        return {answer.id: answer for problem in self.problems for answer in problem.answers}

    @cached_property
    def max_score(self) -> float:
        return round(sum(answer.points for answer in self.answers.values()), 9)
