"""Design questions: solving for the unknown of a [find]."""

from collections.abc import Mapping
from typing import Any

from hwcheck.errors import shorten
from hwcheck.modelling.kind import Mistake
from hwcheck.problems.files.problem_file import Find
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.solving.givens import Givens
from hwcheck.problems.solving.roots import HoldsThroughout, RootFinder
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities.quantity import Quantity, QuantityError, common, subtract
from hwcheck.quantities.scope import AlreadyReported, Scope


class Design:
    """The search of a [find]."""

    def __init__(
        self,
        find: Find,
        givens: Givens,
        written_model: WrittenModel,
        overrides: Mapping[str, Any] | None = None,
        mistake: Mistake | None = None,
    ) -> None:
        self.find, self.givens, self.written_model = find, givens, written_model
        self.overrides, self.mistake = overrides, mistake
        self.sides = [side.strip() for side in self.find.such_that.split("=")]
        without_unknown = givens.scope({}, overrides, faults=[])
        self.low, high = bounds(self.find.between, without_unknown)
        self.finder = RootFinder(self._residual, self.low.value, high.value)
        self.latest: tuple[float, Solved] | None = None  # which is nearly always the root
        self.obstacle: Invalid | None = None

    def _residual(self, value: float) -> tuple[float, float] | None:
        fixed = {self.find.unknown: self.low.with_value(value)}
        try:
            scope = self.givens.scope(fixed, self.overrides)
            solved = self.written_model.solve(scope, self.mistake)
            left, right = (solved.scope.evaluate(side) for side in self.sides)
            difference = subtract(left, right)
        except Invalid as error:
            self.obstacle = error
            return None
        except QuantityError as error:
            self.obstacle = Invalid([("find.such_that", str(error))])
            return None
        self.latest = value, solved
        sides = max(abs(left.value), abs(right.value))
        return difference.value, sides if left.value and right.value else difference.size

    def solve(self, guess: float | None = None) -> Solved:
        """`guess` is the unknown's value in a like problem, which saves tries."""
        unknown, (low, high) = self.find.unknown, self.find.between
        condition = f"'{shorten(self.find.such_that)}'"
        try:
            root = self.finder.near(guess or 0.0) if self.mistake else self.finder.first(guess)
        except HoldsThroughout:
            message = f"{condition} holds for many values of {unknown}, so it does not fix one."
            raise Invalid([("find.such_that", message)]) from None
        if root is None:
            if self.obstacle and not self.latest:
                raise self.obstacle
            message = (
                f"there is no solution: no {unknown} between {low} and {high} gives {condition} "
                "(the two sides have no crossing). Widen 'between', or check the givens."
            )
            if self.obstacle:
                message += f" Some values could not be tried: {self.obstacle}"
            raise Invalid([("find", message)])
        if not self.latest or self.latest[0] != root:
            self._residual(root)
        assert self.latest
        solved = self.latest[1]
        try:
            solved.evaluate(f"({self.sides[0]}) - ({self.sides[1]})")
        except QuantityError as error:
            raise Invalid([("find.such_that", str(error))]) from None
        return solved


def bounds(between: object, scope: Scope) -> tuple[Quantity, Quantity]:
    try:
        if not isinstance(between, list) or len(between) != 2:
            raise QuantityError("expected two values, as [low, high].")
        low, high = sorted((scope.evaluate(end) for end in between), key=lambda end: end.value)
        dimension, scale = common(low, high, "search between")
        if low.value == high.value:
            raise QuantityError("its two ends are the same. Give a range.")
    except QuantityError as error:
        raise Invalid([("find.between", str(error))]) from None
    except AlreadyReported as error:
        message = f"it uses '{error}', which has no value before the unknown is found."
        raise Invalid([("find.between", message)]) from None
    return Quantity(low.value, dimension, scale), high
