"""Several unknowns at once, by Newton's method from several starts.

Each unknown is measured as a share of its range, so that a modulus and a ratio weigh alike.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from hwcheck.errors import listing
from hwcheck.mechanics.links import Array
from hwcheck.problems.files.find_table import sides_of
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import Trials

MOST_STEPS = 40
CLOSE_ENOUGH = 1e-11
NUDGE = 1e-6
STALLED = 0.9999  # a step that leaves this share of the miss. A mistake is followed no further
STARTS = (0.47, 0.13, 0.86)


class _Newton:
    def __init__(self, trials: Trials) -> None:
        self.trials, self.equations = trials, list(map(sides_of, trials.find.equations))
        self.ends = [(low.value, high.value) for low, high in trials.ranges.values()]
        self.is_loose = False  # the equations were met, but do not fix the unknowns

    def values(self, shares: Array) -> list[float]:
        """A range that spans decades is crossed in steps of even ratio."""
        return [
            low * (high / low) ** share if high > 10 * low > 0 else low + share * (high - low)
            for (low, high), share in zip(self.ends, shares.tolist(), strict=True)
        ]

    def shares(self, values: Sequence[float]) -> Array:
        shares = [
            math.log(max(x, low) / low, high / low)
            if high > 10 * low > 0
            else (x - low) / (high - low)
            for (low, high), x in zip(self.ends, values, strict=True)
        ]
        return np.array([min(1.0, max(0.0, share)) for share in shares])

    def misses(self, shares: Array) -> tuple[Array, Array] | None:
        """Each equation's residual, and the size of its sides."""
        found = [self.trials.residual(sides, *self.values(shares)) for sides in self.equations]
        if None in found:
            return None
        misses, sizes = np.array(found).T
        return misses, np.where(sizes > 0, sizes, 1.0)

    def _slopes(self, shares: Array, misses: Array) -> Array | None:
        columns = []
        for nudge in np.diag(np.where(shares > 0.5, -NUDGE, NUDGE)):
            if (moved := self.misses(shares + nudge)) is None:
                return None
            columns.append((moved[0] - misses) / nudge.sum())
        return np.column_stack(columns)

    def root_from(self, shares: Array) -> Array | None:
        before = math.inf
        for _ in range(MOST_STEPS):
            if (here := self.misses(shares)) is None:
                return None
            misses, sizes = here
            if (slopes := self._slopes(shares, misses)) is None:
                return None
            slopes, worst = slopes / sizes[:, None], float(np.linalg.norm(misses / sizes))
            if worst < CLOSE_ENOUGH:
                rows = np.linalg.norm(slopes, axis=1, keepdims=True)
                is_loose = rows.min() < 1e-7 or np.linalg.cond(slopes / rows) > 1e5
                self.is_loose |= bool(is_loose)
                return None if is_loose else shares
            if self.trials.mistake and worst > STALLED * before:
                return None
            before = worst
            step = np.linalg.lstsq(slopes, -misses / sizes, rcond=1e-7)[0]
            for halvings in range(12):
                tried = np.clip(shares + step / 2**halvings, 0.0, 1.0)
                if (there := self.misses(tried)) and np.linalg.norm(there[0] / sizes) < worst:
                    break
            else:
                return None
            shares = tried
        return None

    def roots(self, guess: Sequence[float] = ()) -> Iterator[Array]:
        starts = [self.shares(guess)] if guess else []
        if not self.trials.mistake:
            starts += map(np.array, product(STARTS, repeat=len(self.ends)))
        return (root for root in map(self.root_from, starts) if root is not None)


def solve_together(trials: Trials, guess: Sequence[float]) -> Solved:
    newton, unknowns = _Newton(trials), listing(trials.ranges)
    if (root := next(newton.roots(guess), None)) is not None:
        return trials.checked(newton.equations, *newton.values(root))
    if newton.is_loose:
        raise trials.fault(f"the equations hold for many values of {unknowns}, so fix none.")
    raise trials.no_solution(f"no {unknowns} within their ranges were found to meet the equations")


def others(trials: Trials, found: Sequence[float]) -> Iterator[Sequence[float]]:
    newton = _Newton(trials)
    for root in newton.roots():
        if np.abs(root - newton.shares(found)).max() > 1e-5:
            yield newton.values(root)
