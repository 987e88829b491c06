"""A design question's model, solved at trial values of its unknowns."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any

from hwcheck.modelling.kind import Mistake
from hwcheck.problems.files.find_table import Find
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.solving.givens import Givens
from hwcheck.problems.solving.roots import ROUND_OFF
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.written_model import Built, WrittenModel
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import Quantity, QuantityError, common, subtract
from hwcheck.quantities.scope import AlreadyReported, Scope

MOST_WHOLE_NUMBERS = 200


class Trials:
    def __init__(
        self,
        find: Find,
        givens: Givens,
        written_model: WrittenModel,
        overrides: Mapping[str, Any] | None = None,
    ) -> None:
        self.find, self.givens, self.written_model = find, givens, written_model
        self.overrides, self.precision = overrides, ROUND_OFF
        self.mistake: Mistake | None = None
        without_unknowns = givens.scope({}, overrides, faults=[])
        self.ranges = ranges(find.unknowns, find.between, without_unknowns, find.whole)
        self.obstacle: Invalid | None = None  # why the last trial that failed did
        self._solved: dict[tuple[float, ...], Solved | None] = {}
        self._built: dict[tuple[float, ...], Built] = {}

    def making(self, mistake: Mistake, precision: float) -> "Trials":
        """The trials of a mistake. Most try the same values, so they share the validated models."""
        other = copy(self)
        other.mistake, other.precision, other.obstacle, other._solved = mistake, precision, None, {}
        return other

    def _build(self, values: tuple[float, ...]) -> Built:
        """Raises Invalid."""
        if self.mistake and self.mistake.part:  # it changes what the model is built from
            return self.written_model.build(self._scope(values), self.mistake)
        if values not in self._built:
            self._built[values] = self.written_model.build(self._scope(values))
        return self._built[values]

    def _scope(self, values: tuple[float, ...]) -> Scope:
        pairs = zip(self.ranges.items(), values, strict=True)
        fixed = {name: low.with_value(value) for (name, (low, _)), value in pairs}
        return self.givens.scope(fixed, self.overrides)

    def solved(self, *values: float) -> Solved | None:
        """None where the model is impossible."""
        if values not in self._solved:
            try:
                built = self._build(values)
                self._solved[values] = self.written_model.solve_built(built, self.mistake)
            except Invalid as error:
                self.obstacle, self._solved[values] = error, None
        return self._solved[values]

    def residual(self, sides: Sequence[str], *values: float) -> tuple[float, float] | None:
        """The left side less the right, and the size of the two."""
        if not (solved := self.solved(*values)):
            return None
        try:
            left, right = map(solved.scope.evaluate, sides)
            difference = subtract(left, right)
        except QuantityError as error:
            self.obstacle, self._solved[values] = self.fault(str(error)), None
            return None
        size = max(abs(left.value), abs(right.value))
        return difference.value, size if left.value and right.value else difference.size

    def fault(self, message: str) -> Invalid:
        return Invalid([("find.limits" if self.find.limits else "find.such_that", message)])

    def no_solution(self, message: str) -> Invalid:
        if self.obstacle and not any(self._solved.values()):
            return self.obstacle
        message = f"there is no solution: {message}. Widen 'between', or check the givens."
        if self.obstacle:
            message += f" Some values could not be tried: {self.obstacle}"
        return Invalid([("find", message)])

    def checked(self, conditions: Sequence[Sequence[str]], *values: float) -> Solved:
        """The solution, if these pairs of sides are determined by the model."""
        solved = self.solved(*values)
        assert solved
        try:
            for left, right in conditions:
                solved.evaluate(f"({left}) - ({right})")
        except QuantityError as error:
            raise self.fault(str(error)) from None
        return solved


def _bounds(between: object, scope: Scope, whole: bool) -> tuple[Quantity, Quantity]:
    if not isinstance(between, list) or len(between) != 2:
        raise QuantityError("expected two values, as [low, high].")
    low, high = sorted((scope.evaluate(end) for end in between), key=lambda end: end.value)
    dimension, scale = common(low, high, "search between")
    if low.value == high.value:
        raise QuantityError("its two ends are the same. Give a range.")
    if whole and (dimension != PURE or low.value % 1 or high.value % 1):
        raise QuantityError("expected two whole numbers, with no unit.")
    if whole and high.value - low.value > MOST_WHOLE_NUMBERS:
        raise QuantityError(f"its ends may be at most {MOST_WHOLE_NUMBERS} apart.")
    return Quantity(low.value, dimension, scale), high


def ranges(
    unknowns: Sequence[str], between: object, scope: Scope, whole: bool = False
) -> dict[str, tuple[Quantity, Quantity]]:
    """The lowest and the highest value of each unknown. Raises Invalid."""
    is_nested = isinstance(between, list) and all(isinstance(pair, list) for pair in between)
    pairs = between if isinstance(between, list) and between and is_nested else [between]
    try:
        if len(pairs) != len(unknowns):
            raise QuantityError("expected one [low, high] for each unknown.")
        return {n: _bounds(pair, scope, whole) for n, pair in zip(unknowns, pairs, strict=True)}
    except QuantityError as error:
        raise Invalid([("find.between", str(error))]) from None
    except AlreadyReported as error:
        message = f"it uses '{error}', which has no value before the unknown is found."
        raise Invalid([("find.between", message)]) from None
