"""The table [find] of a design question."""

import re
from typing import Literal

from pydantic import Field, ValidationInfo, field_validator, model_validator

from hwcheck.errors import shorten
from hwcheck.modelling.fields import Table, context_of, evaluate
from hwcheck.problems.files.requirements import holds, sides
from hwcheck.problems.solving.variants import Written
from hwcheck.quantities.dimensions import describe
from hwcheck.quantities.quantity import QuantityError

MOST_UNKNOWNS = 4
MOST_LIMITS = 12


def as_list(written: object) -> list[str]:
    names = written if isinstance(written, list) else [written]
    return [name for name in names if isinstance(name, str)]


def sides_of(equation: str) -> list[str]:
    return [side.strip() for side in equation.split("=")]


class Find(Table):
    unknown: str | list[str] = Field(description="The name of the given to solve for, or several.")
    between: list[list[Written] | Written] = Field(
        description="[low, high]: where to look for it. For several, a list of such pairs."
    )
    such_that: str | list[str] = Field(
        "", description='The condition that it must meet: "left = right". One for each unknown.'
    )
    limits: dict[str, str] = Field(
        default_factory=dict,
        max_length=MOST_LIMITS,
        description='In place of such_that: name = "left <= right". All must hold.',
    )
    seek: Literal["greatest", "least"] | None = Field(
        None, description="Which of the values that meet the limits is the answer."
    )
    whole: bool = Field(False, strict=True, description="It is a whole number. Needs limits.")

    @property
    def unknowns(self) -> list[str]:
        return as_list(self.unknown)

    @property
    def equations(self) -> list[str]:
        return as_list(self.such_that or [])

    @field_validator("such_that")
    @classmethod
    def _are_equations(cls, written: str | list[str], info: ValidationInfo) -> str | list[str]:
        for equation in as_list(written):
            if equation.count("=") != 1 or re.search("[<>]", equation):
                raise ValueError("expected one equation, such as 'AB.stress = 250 MPa'.")
            left, right = (evaluate(side, None, context_of(info)) for side in sides_of(equation))
            if not (left.fits(right.dimension) or right.fits(left.dimension)):
                raise ValueError(
                    f"its left side is {describe(left.dimension)}, "
                    f"but its right side is {describe(right.dimension)}."
                )
        return written

    @field_validator("limits")
    @classmethod
    def _are_comparisons(cls, limits: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        for name, condition in limits.items():
            try:
                holds(condition, lambda side: evaluate(side, None, context_of(info)))
                if len(sides(condition)) != 2 or re.search("!=|≠", condition):
                    raise QuantityError("expected one comparison, with <= or >=.")
            except (QuantityError, ValueError) as error:
                raise ValueError(f"{shorten(name)}: {error}") from None
        return limits

    @model_validator(mode="after")
    def _is_one_kind_of_search(self) -> "Find":
        count = len(self.unknowns)
        if not 1 <= count == len(set(self.unknowns)) <= MOST_UNKNOWNS:
            raise ValueError(f"'unknown' needs from 1 to {MOST_UNKNOWNS} different names.")
        if bool(self.limits) == bool(self.such_that):
            raise ValueError("it needs either 'such_that' or 'limits'.")
        if self.limits and not (count == 1 and self.seek):
            raise ValueError('\'limits\' need one unknown, and seek = "greatest" or "least".')
        if self.such_that and (self.seek or self.whole):
            raise ValueError("'seek' and 'whole' go with 'limits', not with 'such_that'.")
        if self.such_that and len(self.equations) != count:
            raise ValueError("'such_that' needs one equation for each unknown.")
        return self
