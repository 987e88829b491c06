"""The keys of `column`."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field, model_validator

from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import SectionedModel, SectionName
from hwcheck.quantities import dimensions as d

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
    load: Annotated[float, f.Measured(d.FORCE, "positive")] | None = Field(
        None, description="The compression that it carries, as a positive number."
    )
    eccentricity: f.Length = Field(
        0.0, description="From the centroid to the load: towards the section's top, or its right."
    )
    bends_about: Literal["x", "y"] = Field(
        "x", description="The axis of the section about which the eccentric load bends it."
    )

    @model_validator(mode="after")
    def _is_held(self) -> "ColumnMember":
        if bool(self.supports) == bool(self.K) or (self.supports_y and self.K_y):
            raise ValueError("give either 'supports' or 'K'.")
        return self

    @model_validator(mode="after")
    def _suits_the_secant_formula(self) -> "ColumnMember":
        if not self.has_eccentricity:
            if "bends_about" in self.model_fields_set:
                raise ValueError("'bends_about' needs 'eccentricity'.")
            return self
        supports, _, length = self.held(self.bends_about)
        if supports not in (None, "pinned-pinned", "fixed-free"):
            raise ValueError(
                f"the secant formula does not hold for a {supports} column, "
                "only for one that is pinned-pinned or fixed-free."
            )
        if length < max(self.length, self.length_y or 0):
            raise ValueError("the secant formula does not hold with a brace against the bending.")
        return self

    @property
    def has_eccentricity(self) -> bool:
        """Even one of zero, so that no result jumps as it passes through zero."""
        return "eccentricity" in self.model_fields_set

    def held(self, axis: str) -> tuple[EndConditions | None, float | None, float]:
        """Its supports or its K, and its unbraced length, for bending about an axis."""
        if axis == "x":
            return self.supports, self.K, self.length
        if self.supports_y or self.K_y:
            return self.supports_y, self.K_y, self.length_y or self.length
        return self.supports, self.K, self.length_y or self.length

    def effective_length(self, axis: str) -> float:
        supports, K, length = self.held(axis)
        return (K or FACTORS[supports or "pinned-pinned"]) * length


class Columns(SectionedModel):
    members: dict[str, ColumnMember] = Field(min_length=1, description="Columns by name.")

    def faults(self) -> Iterator[tuple[str, str]]:
        for name, member in self.members.items():
            if not self.materials[member.material].E:
                yield f"materials.{member.material}", f"the column {name} needs 'E'. Add it."
