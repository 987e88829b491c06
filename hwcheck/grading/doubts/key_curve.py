"""How one student's key changes with one given, estimated from a few solves."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from hwcheck.errors import HwcheckError
from hwcheck.problems.keys.derived_key import DerivedKey

FAR = 700.0  # the logarithm of a key that no answer fits

Array = NDArray[np.float64]
Curve = Callable[[Array, Array, Array], Array]


def _polynomial(xs: Array, ys: Array, at: Array) -> Array:
    """Lagrange's, through these points."""
    total = np.zeros(len(at))
    for x, y in zip(xs, ys, strict=True):
        others = xs[xs != x]
        total += y * np.prod((at[:, None] - others) / (x - others), axis=1)
    return total


def _power(xs: Array, ys: Array, at: Array) -> Array:
    return np.exp(_polynomial(np.log(xs), np.log(np.abs(ys)), np.log(at)))


def _reciprocal(xs: Array, ys: Array, at: Array) -> Array:
    return 1 / _polynomial(xs, 1 / ys, at)


def _of_reciprocal(xs: Array, ys: Array, at: Array) -> Array:
    return _polynomial(1 / xs, ys, 1 / at)


def _best_curve(xs: Array, ys: Array) -> Curve:
    """The form that best foretells the first point from the others."""

    def error(curve: Curve) -> float:
        foretold = abs(curve(xs[1:], ys[1:], xs[:1])[0])
        return abs(foretold - abs(ys[0])) if math.isfinite(foretold) else math.inf

    return min((_polynomial, _power, _reciprocal, _of_reciprocal), key=error)


def log_keys(key: DerivedKey, given: str, names: Sequence[str], at: Array) -> Array:
    """ln of the size of each answer (columns) at each SI value of the given (rows)."""
    options, scope = key.problem.options[given], key.solved.givens
    known = {scope.givens[given].value: [key.by_name[name].value for name in names]}
    last = len(options) - 1
    for index in (0, last, last // 2, last // 4, 3 * last // 4):
        with suppress(HwcheckError):
            x = scope.evaluate(options[index]).value
            if len(known) < 4 and not any(math.isclose(x, other) for other in known):
                solved = key.solve_with({given: options[index]}, {})[1]
                known[x] = [key.target(name, solved[name]).value for name in names]
    xs = np.array(list(known))
    with np.errstate(all="ignore"):
        columns = [_best_curve(xs, ys)(xs, ys, at) for ys in np.array(list(known.values())).T]
        return np.array(np.nan_to_num(np.log(np.abs(columns)).T, nan=FAR, posinf=FAR, neginf=FAR))
