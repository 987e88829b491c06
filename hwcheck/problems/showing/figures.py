"""A problem's figures, with nothing in them that gives an answer away.

A kind draws whatever model it is handed. Where the real one holds secrets it is handed decoys,
and whatever differs between two trials depends on a secret.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from hwcheck.drawing.layout import Layout, lay_out
from hwcheck.drawing.shapes import Drawing
from hwcheck.drawing.stored import Figure, stored
from hwcheck.marking.key import ProblemKey
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.decoys import in_symbols, trials
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities.dimensions import FORCE, MOMENT, PURE, Dimension
from hwcheck.quantities.quantity import Quantity
from hwcheck.working.notation import LEFT_OUT, Notation

Shown = tuple[float, Dimension]


def _is_among(value: float, dimension: Dimension, others: Sequence[Shown]) -> bool:
    return any(dimension == own and math.isclose(abs(value), abs(other)) for other, own in others)


class DiscreetNotation(Notation):
    """Records each value that a figure writes, and withholds the secret ones."""

    def __init__(self, key: DerivedKey, decoys: Mapping[str, Quantity]) -> None:
        super().__init__(entry[:3] for entry in notation_of(key).written)
        self.upright = key.problem.file.figure.upright
        self.decoys, self.has_parts = decoys, bool(key.problem.written_model.parts)
        self.shown: list[Shown] = []
        # An answer that the author also wrote down as a given is no secret.
        answers = [(answer.value, answer.dimension) for answer in key.quantities]
        names = key.givens.keys() - key.problem.givens.from_unknown
        values = key.solved.givens.givens
        stated = [(values[name].value, values[name].dimension) for name in names]
        self.secrets = [
            answer
            for answer in answers
            if answer[0] and not (self.is_written(*answer) or _is_among(*answer, stated))
        ]

    def _stand_in(self, value: float, dimension: Dimension) -> str | None:
        self.shown.append((value, dimension))
        if symbols := in_symbols(value, dimension, self.decoys):
            return symbols
        # Splitting a combined load among the parts is the student's job.
        if self.has_parts and dimension in (FORCE, MOMENT):
            return None if self.is_written(value, dimension) else LEFT_OUT
        return LEFT_OUT if _is_among(value, dimension, self.secrets) else None

    def is_written(self, value: float, dimension: Dimension) -> bool:
        is_symbol = in_symbols(value, dimension, self.decoys) is not None
        return is_symbol or super().is_written(value, dimension)

    def show(self, value: float, dimension: Dimension) -> str:
        return self._stand_in(value, dimension) or super().show(value, dimension)

    def angle(self, radians: float) -> str:
        return self._stand_in(radians, PURE) or super().angle(radians)

    def strain(self, value: float) -> str:
        return self._stand_in(value, PURE) or super().strain(value)

    def reading(self, temperature: Quantity) -> str:
        stand_in = self._stand_in(temperature.value, temperature.dimension)
        return stand_in or super().reading(temperature)


def _agreed(first: Drawing, second: Drawing) -> Drawing:
    """A kind may also write numbers without the notation, so only words that agree are kept."""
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


def _views(key: DerivedKey, written_model: WrittenModel) -> list[Drawing]:
    problem, draw = key.problem, written_model.kind.figure
    if draw is None:
        return []
    if not (problem.file.find or problem.symbols or problem.written_model.parts):
        return draw(key.solved.model, DiscreetNotation(key, {})).views()
    pair = [
        (t.model, DiscreetNotation(key, t.decoys)) for t in islice(trials(key, written_model), 2)
    ]
    if len(pair) < 2:
        return []
    for model, notation in pair:
        draw(model, notation)
    for (_, own), (_, other) in (pair, pair[::-1]):
        own.secrets += [shown for shown in own.shown if not _is_among(*shown, other.shown)]
    first, second = (draw(model, notation).views() for model, notation in pair)
    return list(map(_agreed, first, second))


def drawings_of(key: DerivedKey) -> list[Drawing]:
    """The figures that go with a problem's statement: those of its parts, then its own."""
    written_model = key.problem.written_model
    drawings: list[Drawing] = []
    models = {**written_model.parts, "": written_model} if key.problem.file.figure.draw else {}
    for name, model in models.items():
        views = _views(key, model)
        if name and views and sum(other.kind is model.kind for other in models.values()) > 1:
            views[0].notes.insert(
                0, name.replace("_", " ").capitalize()
            )  # or nothing would tell them apart
        drawings += [view for view in views if view not in drawings]
    return drawings


def figure_of(key: DerivedKey) -> Figure:
    """For a terminal, which cannot show an author's own picture."""
    written = key.problem.file.figure
    alt = " ".join(key.fill(written.alt).split())
    if written.image and written.draw:
        return Figure([], alt or "See the handout.")
    views = drawings_of(key)
    words = [view.in_words() for view in views]
    return Figure(views, " ".join([alt or words[0], *words[1:]]) if views else "")


@lru_cache(256)  # students with equal numbers share a key
def figure_text(key: ProblemKey) -> str:
    """As a pack holds it."""
    return stored(figure_of(key)) if isinstance(key, DerivedKey) else key.stored_figure


def words_drawn(key: DerivedKey) -> list[str]:
    drawings = drawings_of(key)
    return [text for one in drawings for text in (*(a.text for a in one.labels), *one.notes)]


def figures_of(key: DerivedKey) -> list[Layout]:
    return [lay_out(drawing) for drawing in drawings_of(key)]
