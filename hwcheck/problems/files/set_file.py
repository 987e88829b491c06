"""The keys of set.toml."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from hwcheck.errors import shorten
from hwcheck.marking.key import Credit, Rules
from hwcheck.modelling.fields import Table
from hwcheck.problems.files.class_rules import ClassRules
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import Scope

FORMAT = 1
DEFAULT_TOLERANCE = 0.01


def percentage(written: object) -> float | None:
    """The fraction that '2%' stands for, or None for anything else."""
    match = isinstance(written, str) and re.fullmatch(r" *(\d{1,9}\.?\d*|\.\d+) *% *", written)
    return float(match[1]) / 100 if match else None


def fraction(written: object) -> float:
    """A share of the points, written as 0.5 or "50%"."""
    value = written if type(written) in (int, float) else percentage(written)
    if not (isinstance(value, int | float) and 0 <= value <= 1):
        raise ValueError('expected a fraction from 0 to 1, or a percentage such as "50%".')
    return float(value)


def as_list(written: Any) -> list[Any]:
    if written == []:
        raise ValueError("the list is empty.")
    return written if isinstance(written, list) else [written]


Fraction = Annotated[float, BeforeValidator(fraction, json_schema_input_type=float | str)]
Tolerances = Annotated[
    list[Any], BeforeValidator(as_list, json_schema_input_type=str | float | list[str | float])
]


class CreditTable(Table):
    correct: Fraction = Field(1.0, description="Within tolerance of the key.")
    follow_through: Fraction = Field(1.0, description="Follows from an earlier wrong answer.")
    wrong_sign: Fraction = Field(0.5, description="The right size with the wrong sign.")
    imprecise: Fraction = Field(0.5, description="The key, rounded too far.")
    no_unit: Fraction = Field(0.5, description="The right number with no unit.")
    incorrect: Fraction = Field(0.0, description="Any other value.")
    wrong_unit: Fraction = Field(0.0, description="A unit of another dimension.")
    unreadable: Fraction = Field(0.0, description="Text that cannot be read as an answer.")
    blank: Fraction = Field(0.0, description="No answer.")


class Grading(Table):
    tolerance: Tolerances = Field(
        ["1%"],
        description='"1%", or a list. One like "0.01 mm" holds for answers of that dimension.',
    )
    decimal: Literal[".", ","] = Field(".", description='With ",", 1,070 is a little over one.')
    pass_mark: Fraction = Field(1.0, description="Below this score, `check` exits with status 1.")
    method_credit: Fraction = Field(
        0.0, description="The share of a wrong answer's points that its right checkpoints can earn."
    )
    credit: CreditTable = Field(
        default_factory=CreditTable, description="The credit for each verdict."
    )

    @field_validator("tolerance")
    @classmethod
    def _can_be_applied(cls, tolerances: list[Any]) -> list[Any]:
        for written in tolerances:
            if percentage(written) is None:
                try:
                    width = Scope(frozenset(), {}).evaluate(written)
                except QuantityError as error:
                    raise ValueError(str(error)) from None
                if width.dimension == PURE or width.value < 0:
                    raise ValueError(
                        f"'{shorten(str(written))}' is no tolerance for a set. Write a percentage "
                        'such as "1%", or a size with its unit.'
                    )
        return tolerances

    @property
    def rules(self) -> Rules:
        credit = Credit(**self.credit.model_dump())
        return Rules(self.decimal, self.pass_mark, credit, self.method_credit)


class SetFile(Table):
    format: int = Field(strict=True, description="The version of the file format: 1.")
    title: str = Field(description="The name of the homework.")
    salt: str | None = Field(None, description="A secret that gives each student own numbers.")
    grading: Grading = Field(default_factory=Grading, description="How answers are marked.")
    class_rules: ClassRules = Field(
        default_factory=ClassRules, alias="class", description="The roster, deadline and the like."
    )

    @field_validator("format")
    @classmethod
    def _is_known(cls, version: int) -> int:
        if version != FORMAT:
            raise ValueError(f"this hwcheck reads format {FORMAT}. Write that, or upgrade hwcheck.")
        return version
