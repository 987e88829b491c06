"""The greatest or least value of an unknown at which several limits all hold."""

from dataclasses import replace
from functools import partial

from hwcheck.problems.files.requirements import holds, sides
from hwcheck.problems.solving.roots import HoldsThroughout, RootFinder
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import Trials
from hwcheck.quantities.quantity import QuantityError, WholeNumber


def _holds_at(trials: Trials, condition: str, value: float) -> bool:
    solved = trials.solved(value)
    try:
        return bool(solved and holds(condition, solved.scope.evaluate))
    except QuantityError as error:
        trials.obstacle = trials.fault(str(error))
        return False


def _allowed(trials: Trials, condition: str, guess: float | None) -> float | None:
    """How far one limit alone lets the unknown go. None if it stops it nowhere in its range."""
    ((low, high),) = trials.ranges.values()
    onward = 1 if trials.find.seek == "greatest" else -1
    if _holds_at(trials, condition, high.value if onward > 0 else low.value):
        return None
    if trials.find.whole:
        numbers = range(round(low.value), round(high.value) + 1)[::-onward]
        return next((float(n) for n in numbers if _holds_at(trials, condition, float(n))), None)
    finder = RootFinder(partial(trials.residual, sides(condition)), low.value, high.value)

    def is_passed_beyond(root: float) -> bool:
        step = 1e-5 * (abs(root) or high.value - low.value)
        return not _holds_at(trials, condition, root + onward * step)

    try:
        root = finder.near(guess or 0.0) if trials.mistake else finder.first(guess)
    except HoldsThroughout:
        root = None
    if trials.mistake or (root is not None and is_passed_beyond(root)):
        return root
    roots = filter(is_passed_beyond, finder.crossings())
    return max(roots, key=lambda root: onward * root, default=None)


def solve_within_limits(trials: Trials, guess: float | None) -> Solved:
    """The solution also states `limits.NAME`, the value that each limit alone allows."""
    find, ((unknown, (low, _)),) = trials.find, trials.ranges.items()
    found = {name: _allowed(trials, condition, guess) for name, condition in find.limits.items()}
    allowed = {name: value for name, value in found.items() if value is not None}
    value = (min if find.seek == "greatest" else max)(allowed.values(), default=None)
    if value is None:
        raise trials.no_solution(f"{unknown} reaches none of the limits within its range")
    for name, condition in find.limits.items():
        if not _holds_at(trials, condition, value):
            raise trials.no_solution(f"no {unknown} meets '{name}' as well as the other limits")
    solved = trials.checked([sides(condition) for condition in find.limits.values()], value)
    exact = WholeNumber if find.whole else low.with_value
    givens = solved.givens.with_givens({unknown: exact(value)})
    stated = {f"limits.{name}": exact(own) for name, own in allowed.items()}
    return replace(solved, givens=givens, stated=stated, seek=find.seek)
