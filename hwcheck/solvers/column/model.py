"""The keys of `column`."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field, model_validator

from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import SectionedModel, SectionName

EndConditions = Literal[
    "pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed", "fixed-guided"
]
# Fixed-pinned is 0.699 exactly; textbooks, and so students, use 0.7.
FACTORS = {
    "pinned-pinned": 1,
    "fixed-free": 2,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
    "fixed-guided": 1,
}


class ColumnMember(f.Table):
    material: f.MaterialName = Field(description="A name from [materials].")
    section: SectionName = Field(description="A name from [sections].")
    length: f.Size = Field(description="Its unbraced length.")
    supports: EndConditions | None = Field(None, description="How its base and its top are held.")
    K: f.Factor | None = Field(None, description="Or its effective-length factor.")
    length_y: f.Size | None = Field(None, description="For buckling about y, if that differs.")
    supports_y: EndConditions | None = Field(None, description="About y, if that differs.")
    K_y: f.Factor | None = Field(None, description="About y, if that differs.")
    safety_factor: f.Factor = Field(1.0, description="Divides the critical load.")

    @model_validator(mode="after")
    def _is_held(self) -> "ColumnMember":
        if bool(self.supports) == bool(self.K) or (self.supports_y and self.K_y):
            raise ValueError("give either 'supports' or 'K'.")
        return self

    def effective_length(self, axis: str) -> float:
        K = self.K or FACTORS[self.supports or "pinned-pinned"]
        if axis == "x":
            return K * self.length
        return (self.K_y or FACTORS.get(self.supports_y or "", K)) * (self.length_y or self.length)


class Columns(SectionedModel):
    members: dict[str, ColumnMember] = Field(min_length=1, description="Columns by name.")

    def faults(self) -> Iterator[tuple[str, str]]:
        for name, member in self.members.items():
            if not self.materials[member.material].E:
                yield f"materials.{member.material}", f"the column {name} needs 'E'. Add it."
