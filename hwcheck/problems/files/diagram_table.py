"""An answer's `diagram`: which internal force is plotted, and along what."""

from pydantic import Field, ValidationInfo, field_validator

from hwcheck.errors import shorten, suggest
from hwcheck.marking.diagram_key import Plotted
from hwcheck.modelling.fields import Table, context_of
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.unit_reader import parse_unit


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
        if part not in (parts := context_of(info).table("parts")):
            raise ValueError(f"'{shorten(part)}' is not a part.{suggest(part, parts)}")
        return part
