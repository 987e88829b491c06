"""A problem's figures, with nothing in them that gives an answer away.

A kind draws whatever model it is handed. For a [find] it is handed decoys in place of the
solution, and whatever differs between two decoys depends on the unknown.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from hwcheck.problems.derived_key import DerivedKey
from hwcheck.problems.design import bounds
from hwcheck.problems.presentation import notation_of
from hwcheck.problems.problem import Problem
from hwcheck.problems.validation import Invalid
from hwcheck.quantities.dimensions import PURE, Dimension
from hwcheck.quantities.quantity import Quantity
from hwcheck.solvers.drawing.layout import Layout, lay_out
from hwcheck.solvers.drawing.shapes import Drawing
from hwcheck.solvers.kind import Model
from hwcheck.solvers.notation import LEFT_OUT, Notation

# How far along its range a decoy lies. No round number comes of these, so none matches a given.
DECOY_SHARES = [(0.3819660113 + step * 0.1370563919) % 1 for step in range(12)] + [0.0113, 0.0037]

Shown = tuple[float, Dimension]


def _is_among(value: float, dimension: Dimension, others: Sequence[Shown]) -> bool:
    return any(dimension == own and math.isclose(abs(value), abs(other)) for other, own in others)


class DiscreetNotation(Notation):
    """Records each value that a figure writes, and withholds the secret ones."""

    def __init__(self, key: DerivedKey, decoy: Quantity | None = None) -> None:
        super().__init__(entry[:3] for entry in notation_of(key).written)
        self.upright = key.problem.file.figure.upright
        self.unknown, self.decoy = key.problem.givens.unknown, decoy
        self.shown: list[Shown] = []
        # An answer that the author also wrote down as a given is no secret.
        answers = [(answer.value, answer.dimension) for answer in key.values.values()]
        self.secrets = [a for a in answers if a[0] and not self.is_written(abs(a[0]), a[1])]

    def _is_decoy(self, value: float, dimension: Dimension) -> bool:
        decoys = [(self.decoy.value, self.decoy.dimension)] if self.decoy else []
        return _is_among(value, dimension, decoys)

    def _stand_in(self, value: float, dimension: Dimension) -> str | None:
        self.shown.append((value, dimension))
        if self.decoy and self._is_decoy(value, dimension):
            return f"{'−' * (value * self.decoy.value < 0)}{self.unknown}"
        return LEFT_OUT if _is_among(value, dimension, self.secrets) else None

    def is_written(self, value: float, dimension: Dimension) -> bool:
        return self._is_decoy(value, dimension) or super().is_written(value, dimension)

    def show(self, value: float, dimension: Dimension) -> str:
        return self._stand_in(value, dimension) or super().show(value, dimension)

    def angle(self, radians: float) -> str:
        return self._stand_in(radians, PURE) or super().angle(radians)

    def reading(self, temperature: Quantity) -> str:
        stand_in = self._stand_in(temperature.value, temperature.dimension)
        return stand_in or super().reading(temperature)


def _decoys(problem: Problem) -> Iterator[tuple[Quantity, Model]]:
    """Values of the unknown that owe nothing to the answer, each with its model."""
    assert problem.file.find
    low, high = bounds(problem.file.find.between, problem.givens.scope({}, faults=[]))
    start = 0.0 if low.value < 0 < high.value else low.value  # so that arrows point the plus way
    for share in DECOY_SHARES:
        decoy = low.with_value(start + share * (high.value - start))
        with suppress(Invalid):
            scope = problem.givens.scope({problem.file.find.unknown: decoy})
            yield decoy, problem.setup.model(scope)


def _drawing(key: DerivedKey) -> Drawing:
    draw = key.problem.setup.kind.figure
    if draw is None or not key.problem.file.figure.draw:
        return Drawing()
    if key.problem.file.find is None:
        return draw(key.solved.model, DiscreetNotation(key))
    decoys = islice(_decoys(key.problem), 2)
    trials = [(model, DiscreetNotation(key, decoy)) for decoy, model in decoys]
    if len(trials) < 2:
        return Drawing()
    for model, notation in trials:
        draw(model, notation)
    for (_, own), (_, other) in (trials, trials[::-1]):
        own.secrets += [shown for shown in own.shown if not _is_among(*shown, other.shown)]
    first, second = (draw(model, notation) for model, notation in trials)
    # A kind may also write numbers without the notation, so only words that agree are kept.
    texts = {label.text for label in second.labels}
    return replace(
        first,
        labels=[
            label if label.text in texts else label._replace(text=LEFT_OUT)
            for label in first.labels
        ],
        notes=[note for note in first.notes if note in second.notes],
        description=[sentence for sentence in first.description if sentence in second.description],
    )


def figures_of(key: DerivedKey) -> list[Layout]:
    """The figures that go with a problem's statement; none if its kind draws none."""
    drawing = _drawing(key)
    return [lay_out(drawing)] if drawing.shapes else []
