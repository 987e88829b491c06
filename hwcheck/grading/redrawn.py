"""Whether wrong answers are right ones for another value of one given, as after an edited range.

A given is drawn in steps, so its keys come in steps too. A wrong answer falls anywhere between two
of them. An answer that was worked with another draw falls on one.
"""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from hwcheck.errors import HwcheckError
from hwcheck.grading.result import AnswerResult
from hwcheck.problems.derived_key import DerivedKey
from hwcheck.problems.variants import Steps

MOST_STUDENTS = 12


def _widened(values: Sequence[Any]) -> Sequence[Any]:
    """With as many steps again on each side, short of zero: the range may have been narrowed."""
    if not isinstance(values, Steps) or values.first <= 0:
        return values
    below = min(len(values), math.ceil(values.first / values.step - 1e-9) - 1)
    first = float(f"{values.first - below * values.step:.13g}")
    return Steps(first, values.step, below + 2 * len(values), values.suffix)


def _last_digit(answer: AnswerResult) -> float:
    """What its last digit is worth, as a share of it."""
    number = re.search(r"[1-9][\d.,]*", answer.submitted)
    return 1 / int(re.sub(r"\D", "", number[0])[:12]) if number else 1.0


def _closeness(key: DerivedKey, given: str, values: Sequence[Any], answer: AnswerResult) -> float:
    """0 on a step of the given, 1 halfway between two. Raises if it lies beyond them all."""
    name, size = answer.id.rpartition(".")[2], abs(answer.value or 0)

    @cache
    def key_at(index: int) -> float:
        return abs(key.target(name, key.solve_with({given: values[index]}, {})[1][name]).value)

    low, high = 0, len(values) - 1
    if not min(key_at(low), key_at(high)) * 0.995 <= size <= max(key_at(low), key_at(high)) * 1.005:
        raise HwcheckError
    while high - low > 1:
        middle = (low + high) // 2
        is_past = (key_at(middle) > size) == (key_at(high) > key_at(low))
        low, high = (low, middle) if is_past else (middle, high)
    nearest = min(abs(key_at(low) - size), abs(key_at(high) - size))
    gap = abs(key_at(high) - key_at(low))
    return min(1.0, max(2 * nearest, size * _last_digit(answer)) / gap) if gap else 1.0


def _chance(closeness: list[float]) -> float:
    """That some of these come so close by accident."""
    count = len(closeness)
    tails = (
        sum(math.comb(count, n) * c**n * (1 - c) ** (count - n) for n in range(rank, count + 1))
        for rank, c in enumerate(sorted(closeness), 1)
    )
    return min(tails, default=1.0) * max(1, count / 2)


def is_plain_slip(answer: AnswerResult, others: Sequence[AnswerResult]) -> bool:
    """A factor of 2 lands on a step too. So may a mistake that two students share."""
    ratio = abs((answer.value or 0) / answer.key)
    shared = sum(math.isclose(ratio, abs((o.value or 0) / o.key), rel_tol=2e-3) for o in others)
    simple = Fraction(ratio).limit_denominator(4)
    return shared > max(2, len(others) / 4) or math.isclose(ratio, simple, rel_tol=2e-3)


def chance_of_steps(wrong: Sequence[tuple[DerivedKey, AnswerResult]]) -> float:
    """How likely these answers are to lie so well on the steps of one given, if they are errors."""
    options = wrong[0][0].problem.options if wrong else {}
    chances = []
    for given, values in options.items():
        closeness = []
        for key, answer in wrong:
            for tried in (_widened(values), values):  # the model may not stand the wider one
                try:
                    closeness.append(_closeness(key, given, tried, answer))
                    break
                except HwcheckError:
                    continue
        chances.append(_chance(closeness))
    return min(chances, default=1.0) * max(1, len(chances))
