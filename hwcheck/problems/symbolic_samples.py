"""The seeded values of its symbols at which a formula is compared with the solver."""

import hashlib
from collections.abc import Iterator
from itertools import pairwise

from hwcheck.problems.problem import Problem
from hwcheck.problems.problem_file import Answer
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.scope import Scope

SAMPLES = 12
MOST_TRIES = 10 * SAMPLES
MOST_REDRAWS = 30
# How far a symbol strays from its typical value, as a share of that.
WIDE, NEAR = 0.6, 0.02

Sample = dict[str, Quantity]


def _share(name: str, attempt: int) -> float:
    """Between 0 and 1. In each round of tries, every twelfth of the range is visited once."""

    def chance(*seed: object) -> float:
        return (
            int.from_bytes(hashlib.sha256(repr((name, seed)).encode()).digest()[:6], "big") / 2**48
        )

    order = sorted(range(SAMPLES), key=lambda slot: chance(attempt // SAMPLES, slot))
    return (order[attempt % SAMPLES] + 0.1 + 0.8 * chance(attempt)) / SAMPLES


def _points_in_order(problem: Problem, answer: Answer, nominal: Scope) -> Iterator[tuple[str, str]]:
    """Pairs of places along x, as written, the left one first. One that has a range may roam."""
    roaming = set(answer.ranges)
    for name in problem.givens.order:
        if roaming.intersection(problem.givens.uses[name]):
            roaming.add(name)
    settled = problem.givens.names - roaming - problem.givens.from_unknown
    for setup in (problem.setup, *problem.setup.parts.values()):
        places: dict[float, list[str]] = {}
        points = setup.tables.get("points")
        for x in points.values() if isinstance(points, dict) else ():
            if isinstance(x, str | int | float) and settled.issuperset(nominal.parse(x).names):
                places.setdefault(float(f"{nominal.evaluate(x).value:.9g}"), []).append(str(x))
        for left, right in pairwise(sorted(places)):
            yield from ((one, other) for one in places[left] for other in places[right])


class Sampler:
    def __init__(self, problem: Problem, answer: Answer, nominal: Scope, spread: float) -> None:
        self.problem, self.answer, self.nominal, self.spread = problem, answer, nominal, spread
        self.in_order = list(_points_in_order(problem, answer, nominal))

    def _around_nominal(self, attempt: int) -> Sample:
        typical = {name: self.nominal.givens[name] for name in self.answer.in_terms_of}
        return {
            name: given.with_value(
                given.value * (1 + self.spread * (2 * _share(name, attempt) - 1))
            )
            for name, given in typical.items()
        }

    def sample(self, attempt: int) -> Sample:
        """Raises QuantityError if a place or a range has no value here."""
        # Pa(L - a)/L holds only while the load stays between the supports.
        for redraw in range(MOST_REDRAWS):
            sample = self._around_nominal(attempt + redraw * MOST_TRIES)
            scope = self.problem.givens.scope(sample, faults=[])
            if all(scope.evaluate(a).value < scope.evaluate(b).value for a, b in self.in_order):
                break
        for name, ends in self.answer.ranges.items():
            low, high = (scope.evaluate(end).value for end in ends)  # it may end at another symbol
            sample[name] = sample[name].with_value(low + (high - low) * _share(name, attempt))
        return sample
