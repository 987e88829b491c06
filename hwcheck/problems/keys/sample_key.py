"""One answer at one sample of its symbols, and the other ways to it across all the samples."""

import math
from collections.abc import Callable, Collection, Sequence
from functools import cached_property

from hwcheck.marking.key import AnswerKey, OtherWay, SymbolicWay
from hwcheck.problems.keys.alternatives import Alternatives, Outcome
from hwcheck.problems.keys.answer_values import value_of
from hwcheck.problems.keys.mistaken_ways import mistaken_ways
from hwcheck.problems.keys.stretches import Sample
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.roots import ROUND_OFF
from hwcheck.quantities.dimensions import si_unit
from hwcheck.quantities.quantity import Quantity

# A mistake is solved again at so many samples.
SAMPLES_OF_A_MISTAKE = 12


def as_written(quantity: Quantity) -> str:
    """A quantity as a given. A temperature stays on its scale."""
    if quantity.scale in ("degF", "degR", "degC"):
        return f"{quantity.value * (1 if quantity.scale == 'degC' else 1.8)!r} {quantity.scale}"
    return f"{quantity.value!r} {si_unit(quantity.dimension)}"


class SampleKey:
    def __init__(self, problem: Problem, answer: AnswerKey, sample: Sample) -> None:
        """Raises Invalid or QuantityError if the answer has no value there."""
        self.problem = problem.with_givens({n: as_written(q) for n, q in sample.items()})
        self.answer = answer
        self.solved = self.problem.solve()
        quantity = value_of(problem.file.answers[answer.name], self.solved)
        self.values = {answer.name: quantity}
        self.value = answer.target_for(quantity).value

    @cached_property
    def alternatives(self) -> list[OtherWay]:
        return Alternatives(self.problem, Outcome(self.solved, self.values)).ways_to(self.answer)

    def mistakes(self, hints: Collection[str] | None = None) -> list[OtherWay]:
        """Those with these hints, or all."""
        name, problem = self.answer.name, self.problem
        answers = {name: self.answer}
        return mistaken_ways(problem, self.solved, answers, self.values, ROUND_OFF, hints)[name]


class WaysAcross:
    """The alternatives that have a value at every sample, and the mistakes at some of them."""

    def __init__(self, keys: Sequence[SampleKey]) -> None:
        self.keys = keys
        count = min(len(keys), SAMPLES_OF_A_MISTAKE)
        # The odd stride keeps from landing on the same place in every stretch.
        self.some = {int((n + n * 0.618 % 1) * len(keys) / count) for n in range(count)}
        self._telling_row = max(sorted(self.some), key=lambda row: abs(keys[row].value))
        self._known: dict[frozenset[str], list[SymbolicWay]] = {}

    @cached_property
    def _suspects(self) -> list[OtherWay]:
        return self.keys[self._telling_row].mistakes()

    def ways(self, may_fit: Callable[[int, float], bool]) -> list[SymbolicWay]:
        """A mistake is solved at the other samples only if its value at one of them may fit."""
        row = self._telling_row
        hints = frozenset(way.message for way in self._suspects if may_fit(row, way.target.value))
        if hints not in self._known:
            self._known[hints] = self._ways_with(hints)
        return self._known[hints]

    def _ways_with(self, hints: Collection[str]) -> list[SymbolicWay]:
        keys = self.keys
        found: dict[tuple[str, str, float, int], dict[int, float]] = {}
        for row, key in enumerate(keys):
            seen: list[tuple[str, str, float]] = []
            mistakes = key.mistakes(hints) if hints and row in self.some else []
            for way in (*key.alternatives, *mistakes):
                found.setdefault((*way[:3], seen.count(way[:3])), {})[row] = way.target.value
                seen.append(way[:3])
        return [
            SymbolicWay(*way[:3], [own.get(row) for row in range(len(keys))])
            for way, own in found.items()
            if len(own) == len(keys) or (own.keys() == self.some and not way[2])
            if any(own.values())
            if not all(math.isclose(x, keys[row].value) for row, x in own.items())
        ]
