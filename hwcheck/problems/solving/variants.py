"""Each student's own numbers.

What a student draws must never change, on any machine or in any release. Golden tests pin it.
"""

import hashlib
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, WithJsonSchema

from hwcheck.errors import shorten
from hwcheck.modelling.fields import Table
from hwcheck.problems.files.validation import Invalid, validated
from hwcheck.quantities.quantity import QuantityError, common
from hwcheck.quantities.scope import Scope
from hwcheck.quantities.typeset import number_text
from hwcheck.quantities.unit_reader import parse_unit

Written = Annotated[Any, WithJsonSchema({"type": ["string", "number"]})]

_LITERAL = re.compile(r" *[-+−]?[\d.]+(?: ?\d*/\d+)?(?:[eE]([-+]?\d+))? *([^\d\s.+*^-]\S*)? *")


def literal_unit(written: object) -> str | None:
    """The unit of a plain number such as '90 kN' or 8, or None for anything else."""
    match = _LITERAL.fullmatch(str(written)[:200])
    try:
        return (parse_unit(match[2] or "") and (match[2] or "")) if match else None
    except QuantityError:
        return None


class VariedGiven(Table):
    value: Written = Field(description="What everyone gets until a salt is set.")
    start: Written = Field(None, alias="from", description="The lowest value that can be drawn.")
    end: Written = Field(None, alias="to", description="The highest value that can be drawn.")
    step: Written = Field(None, description="The distance between values.")
    choices: list[Written] | None = Field(
        None, min_length=1, description="The values to draw from, in place of a range."
    )
    ask: str | None = Field(
        None, description="What the tutor calls a given that is worked out from others."
    )


@dataclass(frozen=True)
class Steps(Sequence[str]):
    """The values of a range, written in the unit and the power of ten of its `from`."""

    first: float
    step: float
    length: int
    suffix: str

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, index: Any) -> Any:
        offset = range(self.length)[index] * self.step
        number = 0.0 if abs(self.first + offset) < 1e-9 * self.step else self.first + offset
        text = f"{number:.12f}".rstrip("0").rstrip(".") if self.suffix[:1] == "e" else ""
        return (text or number_text(number, 12)) + self.suffix


def options_of(name: str, table: Mapping[str, Any]) -> Sequence[Any]:
    """All that a varied given can be, and nothing if it only has an `ask`. Raises Invalid."""
    try:
        given = validated(VariedGiven, table, None)
        if given.model_fields_set == {"value", "ask"}:
            return []
        if given.ask is not None:
            raise QuantityError("'ask' goes with 'value' alone, not with a range or choices.")
        if given.model_fields_set == {"value", "choices"}:
            return given.choices or []
        if given.model_fields_set != {"value", "start", "end", "step"}:
            raise QuantityError("give 'value' with 'from', 'to' and 'step', or with 'choices'.")
        return _steps(given)
    except Invalid as error:
        raise Invalid((f"given.{name}.{key}", text) for key, text in error.faults) from None
    except QuantityError as error:
        raise Invalid([(f"given.{name}", str(error))]) from None


def asks_of(givens: Mapping[str, Any]) -> dict[str, str]:
    """By the name of each given that has one."""
    asks = {name: one.get("ask") for name, one in givens.items() if isinstance(one, dict)}
    return {name: ask for name, ask in asks.items() if isinstance(ask, str)}


def _steps(given: VariedGiven) -> Steps:
    for written in (given.start, given.end, given.step):
        if literal_unit(written) is None:
            raise QuantityError(f"'{shorten(str(written))}' is not a plain number such as '5 kN'.")
    start, end, step = map(Scope(frozenset(), {}).evaluate, (given.start, given.end, given.step))
    for other in (end, step):
        common(start, other, "make a range of")
    if not (step.value > 0 and end.value >= start.value):
        raise QuantityError("'step' must be positive, and 'to' must not be below 'from'.")
    steps = (end.value - start.value) / step.value
    if steps > 1e9:
        raise QuantityError("'step' is too fine: the range has over a billion values.")
    unit = literal_unit(given.start) or literal_unit(given.end) or ""
    power = re.search(r"[\d.][eE]([-+]?\d+)", given.start) if isinstance(given.start, str) else None
    factor = parse_unit(unit).factor * (10.0 ** int(power[1]) if power else 1)
    suffix = (f"e{power[1]}" if power else "") + (f" {unit}" if unit else "")
    first, size = (float(f"{value.value / factor:.13g}") for value in (start, step))
    return Steps(first, size, math.floor(steps + 1e-9) + 1, suffix)


def draw(
    options: Mapping[str, Sequence[Any]], salt: str, student: str, problem: str, attempt: int
) -> dict[str, Any]:
    """A value for each varied given. Each has a hash of its own, so a new given moves no other."""
    drawn = {}
    for name, values in options.items():
        seed = "\0".join([salt, student.strip().casefold(), problem, name, str(attempt)])
        digest = hashlib.sha256(seed.encode("utf-8", "surrogatepass")).digest()
        drawn[name] = values[int.from_bytes(digest, "big") % len(values)]
    return drawn


def describe_draw(drawn: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {written}" for name, written in drawn.items())
