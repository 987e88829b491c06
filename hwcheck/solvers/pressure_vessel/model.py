"""The keys of `pressure_vessel`."""

from typing import Any, Literal

from pydantic import Field, field_validator, model_validator

from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model


class Vessel(f.Table):
    shape: Literal["closed cylinder", "open cylinder", "sphere"] = Field(
        description="The wall of an open cylinder carries none of the pressure along its axis."
    )
    inner_diameter: f.Size | None = Field(None, description="Its inner diameter.")
    diameter: f.Size | None = Field(None, description="Or its outer diameter.")
    thickness: f.Size = Field(description="The thickness of its wall.")
    pressure: f.Stress = Field(description="The gauge pressure inside.")
    force: f.Force = Field(0.0, description="A force along a cylinder's axis; tension is positive.")
    length: f.Size | None = Field(None, description="A cylinder's length, for its elongation.")
    material: f.MaterialName | None = Field(None, description="Needed for strains.")

    @field_validator("shape", mode="before")
    @classmethod
    def _says_which_cylinder(cls, shape: Any) -> Any:
        if shape == "cylinder":
            raise ValueError('say which: "closed cylinder" if it has caps, or "open cylinder".')
        return shape

    @model_validator(mode="after")
    def _is_possible(self) -> "Vessel":
        if bool(self.inner_diameter) == bool(self.diameter):
            raise ValueError("give either 'inner_diameter' or the outer 'diameter'.")
        if self.radius <= 0:
            raise ValueError("its 'thickness' must be less than half its 'diameter'.")
        if self.shape == "sphere" and (self.force or self.length):
            raise ValueError("a sphere has no 'force' or 'length'.")
        return self

    @property
    def radius(self) -> float:
        """The inner one, which is what the pressure acts on."""
        if self.inner_diameter:
            return self.inner_diameter / 2
        return (self.diameter or 0) / 2 - self.thickness


class PressureVessels(Model):
    vessels: dict[str, Vessel] = Field(min_length=1, description="Thin-walled vessels by name.")
