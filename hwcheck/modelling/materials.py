"""Material constants, which every kind of problem shares."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator, model_validator

from hwcheck.modelling.fields import Measured, Number, Strength, Table
from hwcheck.modelling.handbook import handbook_constants
from hwcheck.quantities import dimensions as d

CONSTANTS = {
    "E": d.STRESS,
    "G": d.STRESS,
    "nu": d.PURE,
    "alpha": d.PER_TEMPERATURE,
    "yield_stress": d.STRESS,
    "unit_weight": d.UNIT_WEIGHT,
}
ROUNDING = 0.05  # the most that two-digit constants can disagree by


class Material(Table):
    handbook: str | None = Field(None, description='A handbook material, such as "A992".')
    system: Literal["SI", "US"] | None = Field(None, description="Which handbook table to use.")
    E: Strength | None = Field(None, description="Young's modulus.")
    G: Strength | None = Field(None, description="Shear modulus.")
    nu: Number | None = Field(None, description="Poisson's ratio.")
    alpha: Annotated[float, Measured(d.PER_TEMPERATURE)] | None = Field(
        None, description="Coefficient of thermal expansion."
    )
    yield_stress: Strength | None = Field(None, description="Yield stress in tension.")
    unit_weight: Annotated[float, Measured(d.UNIT_WEIGHT, "not negative")] | None = Field(
        None, description="Weight per volume."
    )

    @model_validator(mode="before")
    @classmethod
    def _from_handbook(cls, written: Any) -> Any:
        if not isinstance(written, dict) or not isinstance(written.get("handbook"), str):
            return written
        return {**handbook_constants(written["handbook"], written.get("system")), **written}

    @property
    def shear_modulus(self) -> float | None:
        """G as it is given: a handbook's is not exactly E / 2(1 + nu)."""
        return self.G or (self.E / (2 * (1 + self.nu)) if self.E and self.nu is not None else None)

    @property
    def poisson(self) -> float | None:
        return self.E / (2 * self.G) - 1 if self.nu is None and self.E and self.G else self.nu

    @property
    def is_rounded_apart(self) -> bool:
        """It has all of E, G and ν, as a handbook does, and G = E/(2(1 + ν)) holds only nearly."""
        E, G, nu = self.E, self.G, self.nu
        return bool(E and G and nu is not None and 1e-6 < abs(2 * G * (1 + nu) / E - 1) < ROUNDING)

    def past_yield(self, where: str, stress: float) -> Iterator[str]:
        if self.yield_stress and abs(stress) > self.yield_stress * (1 + 1e-9):
            times = abs(stress) / self.yield_stress
            yield f"the stress in {where} is {times:.3g} times its yield stress."

    @field_validator("nu")
    @classmethod
    def _is_possible(cls, nu: float) -> float:
        if not -1 < nu <= 0.5:
            raise ValueError("Poisson's ratio must lie above -1 and at or below 0.5.")
        return nu
