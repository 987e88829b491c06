"""The key: all that grading needs to know about a set."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from hwcheck.problems.set_file import Grading
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.expression import parse
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.units import Unit

Feedback = Literal["format", "verdicts", "hints"]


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


class FollowRule(NamedTuple):
    expression: str
    # The value of each name in it: by the key, then by each accepted alternative.
    cases: Sequence[Mapping[str, Quantity]]


class Symbolic(NamedTuple):
    """The key of a formula."""

    units: Mapping[str, str]  # of each symbol
    in_numbers: bool  # it holds numbers with units, so its symbols are numbers in their units too
    samples: Sequence[Mapping[str, float]]  # values of the symbols, in their units
    values: Sequence[float]  # of the answer at each
    text: str = ""  # the formula itself, where it is a simple product


class Nearby(NamedTuple):
    """Samples close to the typical values, where a key that has several cases keeps to one."""

    samples: Sequence[Mapping[str, float]]
    values: Sequence[float]


class SymbolicWay(NamedTuple):
    reason: str
    message: str
    credit: float
    values: Sequence[float]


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
    period: float = 0.0  # in the answer's unit
    takes_radians: bool = False  # a pure number that is also an angle, such as a shear strain
    convention: str = ""  # what a positive value means, where no direction says it
    symbolic: Symbolic | None = None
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
    fingerprint: str = ""  # of the givens
    _rules: dict[str, FollowRule | None] = field(default_factory=dict, init=False)

    @cached_property
    def by_name(self) -> dict[str, AnswerKey]:
        return {answer.name: answer for answer in self.answers}

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        """The author's other ways to this answer."""
        return ()

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        """What this kind's typical mistakes give for this answer."""
        return ()

    def symbolic_ways(self, name: str) -> Sequence[SymbolicWay]:
        """The alternatives and then the mistakes, for a formula."""
        return ()

    def nearby(self, name: str) -> Nearby | None:
        return None

    def follow_rule(self, name: str) -> FollowRule | None:
        return None

    def followed(self, name: str, earlier: Mapping[str, float]) -> Sequence[float]:
        """The answer worked from these earlier ones: by the key, then by accepted alternatives."""
        if name not in self._rules:
            self._rules[name] = self.follow_rule(name)
        rule, answer, results = self._rules[name], self.by_name[name], []
        own = {f"answers.{n}": self.by_name[n].unit.of(value) for n, value in earlier.items()}
        if rule is None:
            return ()
        for case in rule.cases:
            with suppress(QuantityError):  # such as the root of a negative area
                value = parse(rule.expression, frozenset(case)).evaluate(
                    {**case, **own}.__getitem__
                )
                in_si = value.reading() if answer.reading else value.value
                results.append(answer.unit.from_si(in_si, answer.reading))
        return results


@dataclass(eq=False)
class Key:
    name: str
    title: str
    grading: Grading
    problems: Sequence[ProblemKey]
    student: str = ""  # whose numbers these are; empty for the nominal ones
    feedback: Feedback = "hints"
    packed_for: str | None = None  # None unless it came from a pack

    @property
    def fingerprint(self) -> str:
        return " ".join(problem.fingerprint for problem in self.problems)

    @cached_property
    def answers(self) -> dict[str, AnswerKey]:
        return {answer.id: answer for problem in self.problems for answer in problem.answers}

    @cached_property
    def max_score(self) -> float:
        return round(sum(answer.points for answer in self.answers.values()), 9)
