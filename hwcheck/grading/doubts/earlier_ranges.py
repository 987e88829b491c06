"""The ranges that a given may have had before an edit, and what a student drew from each.

A draw is a hash modulo the number of values. So one earlier range fixes everyone's earlier value.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.keys.own_numbers import MOST_DRAWS
from hwcheck.problems.solving.variants import Steps, draw

MOST_STEPS_MOVED = 40
STEP_FACTORS = (2, 2.5, 4, 5, 10, 0.5, 0.4, 0.25, 0.2, 0.1)


def _moved(now: Steps, lower: int, upper: int) -> dict[Steps, float]:
    """With each end moved by a multiple of these steps. A small move is the likelier."""
    reach = min(max(now.length, 6), MOST_STEPS_MOVED)
    return {
        replace(
            now,
            first=round(now.first / now.step + lower * move, 9) * now.step,
            length=now.length + (upper - lower) * move,
        ): 1 / abs(move)
        for move in range(-reach, reach + 1)
        if move
    }


def _with_other_steps(now: Steps) -> dict[Steps, float]:
    """`to` may lie anywhere short of one more step, so several lengths are possible."""
    found = {}
    for factor in STEP_FACTORS:
        lengths = range(int((now.length - 1) / factor) + 1, math.ceil(now.length / factor) + 1)
        for length in lengths:
            weight = min(factor, 1 / factor) / len(lengths)
            found[replace(now, step=now.step * factor, length=length)] = weight
    return found


def earlier_ranges(now: Steps) -> dict[Steps, float]:
    """Each with how likely it is beforehand. Those add up to 1."""
    kinds = [
        (0.5, _moved(now, 0, 1)),
        (0.3, _moved(now, 1, 0)),
        (0.1, _moved(now, 1, 1) | _moved(now, -1, 1)),
        (0.1, _with_other_steps(now)),
    ]
    found: dict[Steps, float] = defaultdict(float)
    for share, edits in kinds:
        # A size was never zero or negative.
        possible = [one for one in edits if one.length > 0 and (one.first > 0 or now.first <= 0)]
        total = sum(edits[one] for one in possible)
        for one in possible:
            found[one] += share * edits[one] / total
    return found


def attempt_of(key: DerivedKey, salt: str, student: str) -> int:
    """How many of a student's draws `require` turned down."""
    problem = key.problem
    for attempt in range(MOST_DRAWS if problem.file.require else 0):
        drawn = draw(problem.options, salt, student, key.id, attempt)
        if drawn.items() <= problem.givens.written.items():
            return attempt
    return 0


def drawn_from(
    ranges: Iterable[Steps], key: DerivedKey, given: str, salt: str, student: str
) -> list[float]:
    """The number that this student would have drawn from each, in the range's own unit."""
    attempt = attempt_of(key, salt, student)
    return [
        one.first + one.step * draw({given: range(len(one))}, salt, student, key.id, attempt)[given]
        for one in ranges
    ]
