"""The keys that every problem file has, whatever its kind.

Expressions are checked here for their names and dimensions, with every result still unknown.
They stay as written, to be worked out once the model is solved.
"""

import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationInfo,
    field_validator,
)

from hwcheck.errors import shorten
from hwcheck.modelling.fields import Table, context_of, evaluate
from hwcheck.problems.files.answer_table import Answer, dimension_of_answer
from hwcheck.problems.files.find_table import Find, as_list
from hwcheck.problems.files.prose import Prose
from hwcheck.problems.files.requirements import holds
from hwcheck.problems.files.set_file import Fraction
from hwcheck.problems.solving.variants import VariedGiven, Written
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import AlreadyReported


def _is_a_name(name: str) -> str:
    if not re.fullmatch(r"[\w-]{1,100}", name):
        raise ValueError("a name may hold only letters, digits, _ and -.")
    return name


def _is_a_condition(condition: str, info: ValidationInfo) -> str:
    try:
        holds(condition, lambda side: evaluate(side, None, context_of(info)))
    except QuantityError as error:
        raise ValueError(str(error)) from None
    return condition


Condition = Annotated[str, AfterValidator(_is_a_condition)]
# Givens are checked as they are worked out, before the keys that use them.
Given = Annotated[
    Any, BeforeValidator(lambda given: given, json_schema_input_type=str | float | VariedGiven)
]
Name = Annotated[str, AfterValidator(_is_a_name)]


class Alternative(Table):
    given: dict[str, Written] = Field(
        default_factory=dict, description="Other givens, in terms of the original ones."
    )
    answers: dict[str, Written] = Field(
        default_factory=dict, description="Other expressions for some answers."
    )
    message: str = Field("", description="What a student who went this way is told.")
    credit: Fraction = Field(0.0, description="1 is an accepted answer; 0 is a known mistake.")

    @field_validator("given", "answers")
    @classmethod
    def _replace_like_with_like(cls, table: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        context, faults = context_of(info), []
        for name, written in table.items():
            try:
                if info.field_name == "answers":
                    context.scope.evaluate(written, dimension_of_answer(context, name))
                elif name in as_list(context.table("find").get("unknown")):
                    raise QuantityError("it is the unknown of [find]. Override an answer instead.")
                else:
                    givens = context.scope.with_results(None)
                    original = givens.lookup(name)
                    is_plain_zero = original.value == 0 and original.dimension == PURE
                    givens.evaluate(written, None if is_plain_zero else original.dimension)
            except QuantityError as error:
                named = str(error).startswith(f"'{name}'")
                faults.append(str(error) if named else f"{shorten(name)}: {error}")
            except AlreadyReported:
                pass
        if faults:
            raise ValueError(" ".join(faults))
        return table


class Figure(Table):
    upright: bool = Field(False, strict=True, description="Draw the x axis pointing up.")
    image: str | None = Field(None, description="A picture in the set's folder, used instead.")
    alt: Prose = Field("", description="The figure in words, for those who cannot see it.")
    draw: bool = Field(True, strict=True, description="false leaves the figure out.")


class ProblemFile(Table):
    kind: str = Field(description="Which solver the problem is for.")
    title: str = Field("", description="A few words that name the problem.")
    statement: Prose = Field("", description="The problem in words. {name} shows a given.")
    given: dict[str, Given] = Field(
        default_factory=dict, description="name = expression, or a table that varies it."
    )
    require: list[Condition] = Field(
        default_factory=list, description="Conditions that each student's numbers must meet."
    )
    figure: Figure = Field(default_factory=Figure, description="The figure in the handout.")
    parts: dict[str, dict[str, Any]] = Field(
        default_factory=dict,
        description="Other models, each with its own `kind`, whose results this one can use.",
    )
    find: Find | None = Field(None, description="A design question: solve for one given.")
    answers: dict[Name, Answer] = Field(min_length=1, description="What is asked, by name.")
    alternatives: dict[Name, Alternative] = Field(
        default_factory=dict, description="Other ways to an answer, accepted or mistaken."
    )

    @field_validator("alternatives")
    @classmethod
    def _give_no_other_diagram(
        cls, alternatives: dict[str, Alternative], info: ValidationInfo
    ) -> dict[str, Alternative]:
        has_diagram = any(answer.diagram for answer in info.data.get("answers", {}).values())
        for name, other in alternatives.items():
            if has_diagram and other.given and other.credit:
                raise ValueError(
                    f"'{name}' earns credit with other givens, but a diagram has one key."
                )
        return alternatives
