"""An answer's `diagram`: which internal force is plotted, and along what."""

from typing import NamedTuple

from pydantic import Field, ValidationInfo, field_validator

from hwcheck.errors import shorten, suggest
from hwcheck.marking.diagram_key import Plotted
from hwcheck.modelling.fields import Context, Table
from hwcheck.quantities.dimensions import FORCE, LENGTH, MOMENT, Dimension
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.unit_reader import parse_unit


class Convention(NamedTuple):
    dimension: Dimension
    positive: Direction | None
    in_words: str = ""


PLOTTED: dict[Plotted, Convention] = {
    "shear": Convention(FORCE, None, "a shear that turns its element clockwise is positive"),
    "moment": Convention(MOMENT, "sagging"),
    "force": Convention(FORCE, "tension"),
    "torque": Convention(MOMENT, None, "a torque that points out of the cut face is positive"),
}


class DiagramTable(Table):
    of: Plotted = Field(description="What is plotted. 'force' is the axial force.")
    x_unit: str = Field(description="The unit of x, the position along the member.")
    members: list[str] = Field(default_factory=list, description="Only these, not all of them.")
    part: str = Field("", description="Which of the problem's [parts], if not its own model.")

    @field_validator("x_unit")
    @classmethod
    def _is_a_length(cls, unit: str) -> str:
        try:
            if parse_unit(unit).dimension != LENGTH:
                raise QuantityError("expected a unit of length, such as 'm'.")
        except QuantityError as error:
            raise ValueError(str(error)) from None
        return unit.strip()

    @field_validator("part")
    @classmethod
    def _is_a_part(cls, part: str, info: ValidationInfo) -> str:
        assert isinstance(info.context, Context)
        if part not in (parts := info.context.table("parts")):
            raise ValueError(f"'{shorten(part)}' is not a part.{suggest(part, parts)}")
        return part
