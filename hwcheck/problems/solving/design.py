"""Design questions: solving for the unknowns of a [find]."""

from collections.abc import Iterator, Sequence
from functools import partial

from hwcheck.errors import shorten
from hwcheck.problems.files.find_table import sides_of
from hwcheck.problems.solving.roots import HoldsThroughout, RootFinder
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import Trials


def solve_design(trials: Trials, guess: Sequence[float] = ()) -> Solved:
    """`guess` has the unknowns' values in a like problem, which saves tries. Raises Invalid."""
    if trials.find.limits:
        from hwcheck.problems.solving.within_limits import solve_within_limits

        return solve_within_limits(trials, guess[0] if guess else None)
    if len(trials.ranges) > 1:
        from hwcheck.problems.solving.several_unknowns import solve_together

        return solve_together(trials, guess)
    return _solve_for_one(trials, guess[0] if guess else None)


def _finder(trials: Trials) -> RootFinder:
    ((low, high),) = trials.ranges.values()
    residual = partial(trials.residual, sides_of(trials.find.equations[0]))
    return RootFinder(residual, low.value, high.value, trials.precision)


def _solve_for_one(trials: Trials, guess: float | None) -> Solved:
    (unknown,), (equation,), finder = trials.ranges, trials.find.equations, _finder(trials)
    condition = f"'{shorten(equation)}'"
    try:
        root = finder.near(guess or 0.0) if trials.mistake else finder.first(guess)
    except HoldsThroughout:
        message = f"{condition} holds for many values of {unknown}, so it does not fix one."
        raise trials.fault(message) from None
    if root is None:
        between = trials.find.between
        low, high = between if len(between) == 2 else between[0]
        raise trials.no_solution(
            f"no {unknown} between {low} and {high} gives {condition} "
            "(the two sides have no crossing)"
        )
    return trials.checked([sides_of(equation)], root)


def other_solutions(trials: Trials, found: Sequence[float]) -> Iterator[Sequence[float]]:
    """Other values of the unknowns that meet `such_that` too."""
    if len(found) > 1:
        from hwcheck.problems.solving.several_unknowns import others

        yield from others(trials, found)
    elif trials.find.equations:
        finder = _finder(trials)
        for root in finder.crossings():
            is_apart = abs(root - found[0]) > 1e-6 * (abs(found[0]) or finder.high - finder.low)
            if is_apart and finder.at((root + found[0]) / 2) != 0:
                yield [root]
