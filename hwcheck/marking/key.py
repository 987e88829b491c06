"""The key: all that grading needs to know about a set."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from hwcheck.marking.checkpoints import Checkpoints
from hwcheck.marking.diagram_key import DiagramKey
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.expression import parse
from hwcheck.quantities.quantity import Quantity, QuantityError, RoundedUp, WholeNumber
from hwcheck.quantities.units import Unit

if TYPE_CHECKING:
    from hwcheck.marking.marker import Marker

Feedback = Literal["format", "verdicts", "hints"]

# Beside like quantities, a key this small is round-off, and a key this small may be.
ROUND_OFF = 1e-13
NEGLIGIBLE = 1e-10
# How closely a right formula follows the solver, as a share of the greatest value.
PRECISION = 1e-9


class Credit(NamedTuple):
    """The share of an answer's points that each verdict earns."""

    correct: float
    follow_through: float
    wrong_sign: float
    imprecise: float
    no_unit: float
    incorrect: float
    wrong_unit: float
    unreadable: float
    blank: float


class Rules(NamedTuple):
    """How a whole set is marked."""

    decimal: str
    pass_mark: float
    credit: Credit
    method_credit: float = 0.0  # the share of a wrong answer that its right checkpoints can earn


class Target(NamedTuple):
    """A value in the answer's unit, and how far off an answer may be."""

    value: float
    band: float
    or_zero: bool = False  # it is so small beside like quantities that 0 is as good
    step: float = 0.0  # of a size that was rounded up, which must be met exactly


class OtherWay(NamedTuple):
    """What an alternative or a typical mistake gives for one answer."""

    reason: str
    message: str
    credit: float
    target: Target


class Limits(NamedTuple):
    """The values that an answer could have at all, in its unit: a wall is not −0.75 in thick."""

    low: float | None = None
    high: float | None = None
    turns_with_earlier: bool = False  # it may be negative after an earlier wrong sign


class FollowRule(NamedTuple):
    expression: str
    # The value of each name in it: by the key, then by each accepted alternative.
    cases: Sequence[Mapping[str, Quantity]]
    limits: Limits = Limits()
    sizes: Sequence[str] = ()  # earlier answers from which, if negative, nothing follows


class Stretch(NamedTuple):
    """A part of a curve that one formula covers."""

    where: str  # "between x = 0 and x = a"
    samples: Sequence[int]  # the indices of those that lie on it


class Symbolic(NamedTuple):
    """The key of a formula."""

    units: Mapping[str, str]  # of each symbol
    in_numbers: bool  # it holds numbers with units, so its symbols are numbers in their units too
    samples: Sequence[Mapping[str, float]]  # values of the symbols, in their units
    values: Sequence[float | None]  # of the answer at each; None where it is not known
    text: str = ""  # the formula itself, where it is a simple product
    stretches: Sequence[Stretch] = ()  # of a curve
    precision: float = PRECISION
    at: str = ""  # "x = 7.5 m", if the answer's own value is not at the givens' values
    takes_a_number: bool = False  # its value at the givens' values will do, as for a checkpoint


class SymbolicWay(NamedTuple):
    reason: str
    message: str
    credit: float
    values: Sequence[float | None]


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
    by_hand: bool = False  # a person marks it, so its target means nothing
    choices: Mapping[str, str] = field(default_factory=dict)  # name: text. See choices_as_number
    diagram: DiagramKey | None = None  # the target is then its greatest value

    @property
    def value(self) -> float:
        return self.target.value

    @property
    def is_quantity(self) -> bool:
        """Whether its value is one that a student could type, as a number or as a formula."""
        return not (self.by_hand or self.choices or self.diagram)

    def chosen(self, number: float) -> list[str]:
        return [name for place, name in enumerate(self.choices) if int(number) >> place & 1]

    def target_for(self, quantity: Quantity) -> Target:
        """Another value with this answer's tolerance."""
        return target_of(quantity, self.unit, self.reading, self.relative, self.absolute)


def choices_as_number(choices: Iterable[str], chosen: Sequence[str]) -> float:
    """One bit for each choice, so that a student's own key is stored like any other."""
    return float(sum(1 << place for place, name in enumerate(choices) if name in chosen))


def target_of(
    quantity: Quantity, unit: Unit, reading: bool, relative: float, absolute: float
) -> Target:
    value = unit.from_si(quantity.reading() if reading else quantity.value, reading)
    size = quantity.size / unit.factor
    if isinstance(quantity, RoundedUp | WholeNumber):
        step = (quantity.step if isinstance(quantity, RoundedUp) else 1.0) / unit.factor
        return Target(value, 1e-6 * step, step=step)
    if abs(value) <= (1e-11 if reading else ROUND_OFF) * size:
        return Target(0.0, max(relative * size, absolute))
    return Target(value, max(relative * abs(value), absolute), abs(value) <= NEGLIGIBLE * size)


@dataclass(eq=False)
class ProblemKey:
    id: str
    title: str
    statement: str
    givens: Mapping[str, str]  # as written, for showing
    answers: Sequence[AnswerKey]
    fingerprint: str = ""  # of the givens
    stored_figure: str = field(default="", init=False)  # from a pack. See drawing/stored.py
    markers: dict[tuple[Credit, Feedback], dict[str, "Marker"]] = field(
        default_factory=dict, init=False
    )
    _rules: dict[str, FollowRule | None] = field(default_factory=dict, init=False)

    @cached_property
    def by_name(self) -> dict[str, AnswerKey]:
        return {answer.name: answer for answer in self.answers}

    @property
    def has_a_tutor(self) -> bool:
        return self.checkpoints is not None

    @cached_property
    def checkpoints(self) -> Checkpoints | None:
        """None where the key does not hold them. They are worked out when first asked for."""
        return None

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        """The author's other ways to this answer."""
        return ()

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        """What this kind's typical mistakes give for this answer."""
        return ()

    def symbolic_ways(self, name: str) -> Sequence[SymbolicWay]:
        """The alternatives and then the mistakes, for a formula."""
        return ()

    def likely_ways(
        self, name: str, may_fit: Callable[[int, float], bool]
    ) -> Sequence[SymbolicWay]:
        """The same, but a mistake may be left out if its value at some sample cannot fit."""
        return self.symbolic_ways(name)

    def follow_rule(self, name: str) -> FollowRule | None:
        return None

    def followed(self, name: str, earlier: Mapping[str, float]) -> Sequence[Target]:
        """The answer worked from these earlier ones: by the key, then by accepted alternatives."""
        if name not in self._rules:
            self._rules[name] = self.follow_rule(name)
        rule, answer, results = self._rules[name], self.by_name[name], []
        own = {f"answers.{n}": self.by_name[n].unit.of(value) for n, value in earlier.items()}
        if rule is None or any(earlier.get(size, 0) < 0 for size in rule.sizes):
            return ()
        low, high, turns_with_earlier = rule.limits
        if turns_with_earlier and any(
            self.by_name[n].value * own < 0 for n, own in earlier.items()
        ):
            low = None
        for case in rule.cases:
            with suppress(QuantityError):  # such as the root of a negative area
                value = parse(rule.expression, frozenset(case)).evaluate(
                    {**case, **own}.__getitem__
                )
                target = answer.target_for(value)
                is_too_low = low is not None and target.value + target.band < low
                if not (is_too_low or (high is not None and target.value - target.band > high)):
                    results.append(target)
        return results


@dataclass(eq=False)
class Key:
    name: str
    title: str
    grading: Rules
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
