"""What a handout shows of a problem beyond its words: its notation, figure and working."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from hwcheck.problems.solving.variants import literal_unit
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working.notation import Notation

if TYPE_CHECKING:
    from hwcheck.problems.keys.derived_key import DerivedKey


def texts_in(written: Any) -> Iterator[str]:
    if isinstance(written, str):
        yield written
    elif isinstance(written, dict | list):
        for inner in written.values() if isinstance(written, dict) else written:
            yield from texts_in(inner)


def tables_of(key: "DerivedKey") -> list[dict[str, Any]]:
    """Of each part, and then of the main model."""
    written_model = key.problem.written_model
    return [dict(model.tables) for model in (*written_model.parts.values(), written_model)]


def notation_of(key: "DerivedKey") -> Notation:
    written: list[tuple[float | None, str, str]] = []
    for text in texts_in([dict(key.problem.givens.written), *tables_of(key)]):
        if unit := literal_unit(text):
            try:
                written.append((key.solved.givens.evaluate(text).value, text, unit))
            except QuantityError:
                continue  # a name that looks like a number, such as the material 304 L
    notation = Notation([*written, *((None, "", answer.unit_text) for answer in key.answers)])
    notation.upright = key.problem.file.figure.upright
    return notation
