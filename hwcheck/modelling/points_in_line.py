"""The points of a bar or a shaft: each with its x, or only their order if no length matters."""

from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, WrapValidator

from hwcheck.modelling import fields as f
from hwcheck.modelling.omitted_stiffness import OmittedStiffness

NEEDS_LENGTHS = "this needs lengths. Give the x of each point under [points]."
M = TypeVar("M", bound=BaseModel)


class Unmeasured(dict[str, float]):
    """Points whose x only stands in for their order, and must never be shown."""


def _read(written: Any, read_table: Callable[[Any], dict[str, float]]) -> dict[str, float]:
    if not isinstance(written, list):
        return read_table(written)
    names = {name for name in written if isinstance(name, str)}
    if not len(written) == len(names) > 1:
        raise ValueError('list two or more names from left to right, each once: ["A", "B"].')
    return Unmeasured({name: float(number) for number, name in enumerate(written)})


PointsInLine = Annotated[
    dict[str, f.Length],
    WrapValidator(_read, json_schema_input_type=dict[str, f.Length] | list[str]),
]


def with_stand_in_lengths(model: M, points: dict[str, float], omitted: OmittedStiffness) -> M:
    if not isinstance(points, Unmeasured):
        return model
    steps = (omitted.value(None, f"the length from {a} to {b}", 1.0) for a, b in pairwise(points))
    x = Unmeasured(zip(points, accumulate(steps, initial=0.0), strict=True))
    return model.model_copy(update={"points": x})
