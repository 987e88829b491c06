"""Field types of problem files.

A numeric field is written as an expression and comes out of validation as an SI float, so that
pydantic gathers every fault of a file at once: keys, names, dimensions and signs.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationInfo
from pydantic_core import PydanticCustomError, core_schema

from hwcheck.errors import shorten, suggest
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope
from hwcheck.quantities.traced import traced, traced_count

ALREADY_REPORTED = "already_reported"
MOST_MEMBERS = 2000


class Context(NamedTuple):
    """What a field can see while it is validated."""

    scope: Scope
    tables: Mapping[str, Any]  # the model as written
    folder: Path | None = None  # of the problem file

    def table(self, name: str) -> Mapping[str, Any]:
        table = self.tables.get(name)
        if name == "points" and isinstance(table, list):  # only their order is given
            return dict.fromkeys(map(str, table))
        return table if isinstance(table, dict) else {}


class Table(BaseModel):
    """A table of a problem file. Unknown keys are errors."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def context_of(info: ValidationInfo) -> Context:
    assert isinstance(info.context, Context)
    return info.context


def evaluate(written: object, dimension: d.Dimension | None, context: Context) -> Quantity:
    try:
        return context.scope.evaluate(written, dimension)
    except QuantityError as error:
        raise ValueError(str(error)) from None
    except AlreadyReported:
        raise PydanticCustomError(ALREADY_REPORTED, "") from None


class FieldType:
    """Base of the markers below, and of a kind's own, whose `read` validates a field."""

    def read(self, written: Any, context: Context) -> Any:
        raise NotImplementedError

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"]}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            lambda written, info: self.read(written, info.context)
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.json_schema()


def keyword_table(table: type[Table], **keywords: dict[str, int]) -> BeforeValidator:
    """Lets a support be written as a word such as "fixed", which stands for a table."""

    def expand(written: Any) -> Any:
        if isinstance(written, dict) and written:
            return written
        if not isinstance(written, str) or written not in keywords:
            words = ", ".join(f'"{word}"' for word in keywords)
            held = next(reversed(keywords["fixed"]))
            raise ValueError(f"expected {words}, or the displacements held: {{ {held} = 0 }}.")
        return keywords[written]

    words: Any = Literal[tuple(keywords)]
    return BeforeValidator(expand, json_schema_input_type=table | words)


def check_bore(diameter: Any, inner_diameter: Any) -> None:
    """For a table's validator. Each is None, a size, or (start, end)."""
    if inner_diameter is not None:
        if not diameter:
            raise ValueError("'inner_diameter' needs 'diameter'.")
        outer, inner = (x if isinstance(x, tuple) else (x,) for x in (diameter, inner_diameter))
        if any(bore and bore >= size for bore, size in zip(inner, outer, strict=True)):
            raise ValueError("'inner_diameter' must be less than 'diameter'.")


def _pair_of(item: dict[str, Any]) -> dict[str, Any]:
    return {"type": "array", "items": item, "minItems": 2, "maxItems": 2}


@dataclass(frozen=True)
class Measured(FieldType):
    """An expression of one dimension."""

    dimension: d.Dimension
    sign: Literal["any", "positive", "not negative"] = "any"

    def read(self, written: Any, context: Context) -> Any:
        value = evaluate(written, self.dimension, context).value
        if self.sign != "any" and (value < 0 or (value == 0 and self.sign == "positive")):
            found = "zero" if value == 0 else "negative"
            raise ValueError(f"'{shorten(str(written))}' is {found}, but it must be positive.")
        if 0 < abs(value) < 1e-60 or abs(value) > 1e60:
            raise ValueError(f"'{shorten(str(written))}' is too large or too small to work with.")
        return traced(value, written)


class Varying(Measured):
    """One value, or [start, end] for one that varies linearly. Comes out as (start, end)."""

    def read(self, written: Any, context: Context) -> tuple[float, float]:
        if not isinstance(written, list):
            value = super().read(written, context)
            return value, value
        if len(written) != 2:
            raise ValueError("expected one value, or two as [start, end].")
        return super().read(written[0], context), super().read(written[1], context)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [super().json_schema(), _pair_of(super().json_schema())]}


class Coordinates(Measured):
    def read(self, written: Any, context: Context) -> tuple[float, float]:
        if not isinstance(written, list) or len(written) != 2:
            raise ValueError('expected two coordinates, such as ["2 m", 0].')
        return super().read(written[0], context), super().read(written[1], context)

    def json_schema(self) -> dict[str, Any]:
        return _pair_of(super().json_schema())


class _Whole(FieldType):
    def read(self, written: Any, context: Context) -> int:
        value = evaluate(written, d.PURE, context).value
        if value < 0.5 or abs(value - round(value)) > 1e-9:
            raise ValueError(f"'{shorten(str(written))}' must be a whole number, 1 or more.")
        return traced_count(round(value), written)


class _Angle(FieldType):
    def read(self, written: Any, context: Context) -> float:
        value = evaluate(written, d.PURE, context).value
        if abs(value) > 6.3 and not isinstance(written, str):
            raise ValueError(f"a bare angle is in radians. For degrees, write '{written} deg'.")
        return traced(value, written)


class _Thermometer(FieldType):
    """A thermometer reading. Comes out as a Quantity, which keeps the scale it was read on."""

    def read(self, written: Any, context: Context) -> Quantity:
        value = evaluate(written, d.TEMPERATURE, context)
        try:
            kelvin = value.reading()
        except QuantityError as error:
            raise ValueError(str(error)) from None
        if kelvin < -1e-9:
            raise ValueError(f"'{shorten(str(written))}' is below absolute zero.")
        return Quantity(traced(value.value, written), value.dimension, value.scale, value.size)


@dataclass(frozen=True)
class NameIn(FieldType):
    """The name of an entry of another table."""

    table: str

    def read(self, written: Any, context: Context) -> str:
        names = context.table(self.table)
        if not isinstance(written, str):
            raise ValueError(f"expected a name from [{self.table}], in quotes.")
        if written not in names:
            advice = suggest(written, names) or " Add it there."
            raise ValueError(f"'{shorten(written)}' is not in [{self.table}].{advice}")
        return written

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}


class _Ends(FieldType):
    def read(self, written: Any, context: Context) -> tuple[str, str]:
        if not isinstance(written, list) or len(written) != 2:
            raise ValueError('expected the names of two points, such as ["A", "B"].')
        start, end = (NameIn("points").read(name, context) for name in written)
        if start == end:
            raise ValueError(f"both ends are '{start}'. Name two different points.")
        return start, end

    def json_schema(self) -> dict[str, Any]:
        return _pair_of({"type": "string"})


Number = Annotated[float, Measured(d.PURE)]
Count = Annotated[int, _Whole()]
Angle = Annotated[float, _Angle()]
Length = Annotated[float, Measured(d.LENGTH)]
Size = Annotated[float, Measured(d.LENGTH, "positive")]
Position = Annotated[tuple[float, float], Coordinates(d.LENGTH)]
Force = Annotated[float, Measured(d.FORCE)]
Moment = Annotated[float, Measured(d.MOMENT)]
Stress = Annotated[float, Measured(d.STRESS)]
Strength = Annotated[float, Measured(d.STRESS, "positive")]
Stiffness = Annotated[float, Measured(d.FORCE_PER_LENGTH, "positive")]
LineLoad = Annotated[tuple[float, float], Varying(d.FORCE_PER_LENGTH)]
Diameter = Annotated[tuple[float, float], Varying(d.LENGTH, "not negative")]
Area = Annotated[float, Measured(d.AREA, "positive")]
SecondMoment = Annotated[float, Measured(d.SECOND_MOMENT, "positive")]
Factor = Annotated[float, Measured(d.PURE, "positive")]
TurningStiffness = Annotated[float, Measured(d.MOMENT, "positive")]
ThermometerReading = Annotated[Quantity, _Thermometer()]
PointName = Annotated[str, NameIn("points")]
MaterialName = Annotated[str, NameIn("materials")]
Ends = Annotated[tuple[str, str], _Ends()]
