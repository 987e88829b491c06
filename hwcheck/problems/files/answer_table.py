"""One table under [answers]: what is asked, and how it is marked."""

import math
from typing import Any, Literal

from pydantic import (
    ConfigDict,
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)

from hwcheck.errors import shorten, suggest
from hwcheck.modelling.fields import Angle, Context, Table, context_of, evaluate
from hwcheck.modelling.kind import INTERNAL
from hwcheck.problems.files.choice_table import Choice
from hwcheck.problems.files.diagram_table import DiagramTable
from hwcheck.problems.files.prose import Prose, shows_givens
from hwcheck.problems.files.set_file import Tolerances, percentage
from hwcheck.problems.solving.variants import Written
from hwcheck.quantities.answer_reader import read_answer
from hwcheck.quantities.dimensions import PURE, TEMPERATURE, Dimension, describe
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.quantity import TURNS, Quantity, QuantityError
from hwcheck.quantities.scope import TURNS_ARE_RADIANS, TWO_PI, AlreadyReported
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.unit_reader import parse_unit

# Answers that are no single quantity: what each is called, and the other keys that it may have.
WITHOUT_VALUE = {
    "by_hand": ("marked by hand", ()),
    "choice": ("a choice", ("published", "erratum")),
    "diagram": ("a diagram", ("unit", "tolerance", "sign", "published", "erratum")),
}


def _dimension(info: ValidationInfo) -> Dimension | None:
    """The dimension of the answer being validated, unless its unit is at fault."""
    if "unit" not in info.data or (info.data.get("in_terms_of") and not info.data["unit"]):
        return None  # a formula needs no unit
    return parse_unit(info.data["unit"]).dimension


def dimension_of_answer(context: Context, name: str) -> Dimension:
    answers = context.table("answers")
    if name not in answers:
        raise QuantityError(f"'{shorten(name)}' is not an answer.{suggest(name, answers)}")
    for form in ("choice", "diagram"):
        if isinstance(answers[name], dict) and form in answers[name]:
            raise QuantityError(f"'{name}' is a {form}, which has no single value.")
    try:
        if answers[name].get("in_terms_of"):
            return context.scope.evaluate(answers[name].get("value")).dimension
        return parse_unit(answers[name].get("unit", "")).dimension
    except (QuantityError, AttributeError, TypeError):
        raise AlreadyReported(name) from None


def _needs_one_form(schema: dict[str, Any]) -> None:
    del schema["required"]
    schema["anyOf"] = [{"required": [form]} for form in ("value", *WITHOUT_VALUE)]


class Answer(Table):
    model_config = ConfigDict(json_schema_extra=_needs_one_form)

    # `unit` and `reading` come first because the other keys are checked against them.
    unit: str = Field("", description="The unit of the key. Leave it out for a pure number.")
    reading: bool = Field(False, strict=True, description="A thermometer reading, not a change.")
    shear_strain: bool = Field(
        False, strict=True, description="A shear strain, which may be given with or without rad."
    )
    in_terms_of: list[str] = Field(
        default_factory=list, max_length=12, description="Asks for a formula in these givens."
    )
    ranges: dict[str, tuple[Written, Written]] = Field(
        default_factory=dict, description="[low, high] over which a formula must hold, by symbol."
    )
    value: Written = Field(description="An expression of givens and results.")
    ask: Prose = Field("", description="What the student is asked for.")
    points: float = Field(1.0, strict=True, ge=0, le=1e6, description="What the answer is worth.")
    period: Angle | None = Field(None, description='An angle means the same after this: "180 deg".')
    tolerance: Tolerances | None = Field(
        None, description='"2%", "0.01 mm", or a list, of which the widest counts.'
    )
    positive: Direction | None = Field(None, description="The direction that counts as positive.")
    sign: Literal["any"] | None = Field(None, description='"any" accepts either bare sign.')
    follows: str | None = Field(None, description="This answer in terms of earlier answers.NAME.")
    choice: Choice | None = Field(None, description="The answer is one of several choices.")
    diagram: DiagramTable | None = Field(None, description="The answer is a whole diagram.")
    published: Written = Field(None, description="What the instructor's printed key says.")
    erratum: str | None = Field(None, description="Why the printed key is known to be wrong.")
    by_hand: bool = Field(False, strict=True, description="You mark it: a sketch, an explanation.")

    @property
    def form(self) -> str:
        """The key that says what the answer is."""
        return next((form for form in WITHOUT_VALUE if getattr(self, form)), "value")

    @model_validator(mode="before")
    @classmethod
    def _has_no_value_unless_a_quantity(cls, written: Any) -> Any:
        for form, (what, keys) in WITHOUT_VALUE.items() if isinstance(written, dict) else ():
            if written.get(form, False) is not False:
                if others := sorted(written.keys() - {form, "ask", "points", *keys}):
                    raise ValueError(f"it is {what}, so it has no '{others[0]}'.")
                return {**written, "value": 0}
        return written

    @field_validator("unit")
    @classmethod
    def _is_a_unit(cls, unit: str) -> str:
        try:
            parse_unit(unit)
        except QuantityError as error:
            raise ValueError(str(error)) from None
        return unit.strip()

    @field_validator("reading")
    @classmethod
    def _is_a_temperature(cls, reading: bool, info: ValidationInfo) -> bool:
        if reading and "unit" in info.data and not parse_unit(info.data["unit"]).scale:
            raise ValueError("a thermometer reading needs a unit such as degC or degF.")
        return reading and _dimension(info) == TEMPERATURE

    @field_validator("shear_strain")
    @classmethod
    def _is_a_pure_number(cls, shear_strain: bool, info: ValidationInfo) -> bool:
        if shear_strain and _dimension(info) not in (None, PURE):
            raise ValueError("a shear strain is a pure number: leave out the unit, or use rad.")
        return shear_strain

    @field_validator("in_terms_of")
    @classmethod
    def _are_givens(cls, symbols: list[str], info: ValidationInfo) -> list[str]:
        context = context_of(info)
        for name in symbols:
            if name not in context.table("given"):
                advice = suggest(name, context.table("given"))
                raise ValueError(f"'{shorten(name)}' is not in [given].{advice}")
            if not evaluate(name, None, context).value:
                raise ValueError(f"the given '{name}' is zero. Give it a typical value.")
        return list(dict.fromkeys(symbols))

    @field_validator("ranges")
    @classmethod
    def _are_of_symbols(cls, ranges: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        givens = context_of(info)._replace(scope=context_of(info).scope.with_results(None))
        for name, ends in ranges.items() if "in_terms_of" in info.data else ():
            if name not in info.data["in_terms_of"]:
                raise ValueError(f"'{shorten(name)}' is not in 'in_terms_of'.")
            for end in ends:
                evaluate(end, evaluate(name, None, givens).dimension, givens)
        return ranges

    @field_validator("value")
    @classmethod
    def _fits_the_unit(cls, written: Any, info: ValidationInfo) -> Any:
        value, dimension = evaluate(written, None, context_of(info)), _dimension(info)
        if dimension is None:
            return written
        unit, found = info.data["unit"], f"'{shorten(str(written))}' is {describe(value.dimension)}"
        if not value.fits(dimension):
            if not unit:
                raise ValueError(f"{found}, so the answer needs a 'unit'.")
            raise ValueError(f"{found}, but the unit '{unit}' is for {describe(dimension)}.")
        if parse_unit(unit).scale == TURNS and TWO_PI.search(str(written)):
            raise ValueError(TURNS_ARE_RADIANS)
        return written

    @field_validator("tolerance")
    @classmethod
    def _are_widths(cls, tolerances: list[Any], info: ValidationInfo) -> list[Any]:
        givens = context_of(info)._replace(scope=context_of(info).scope.with_results(None))
        for written in tolerances:
            if (
                percentage(written) is None
                and evaluate(written, _dimension(info), givens).value < 0
            ):
                raise ValueError("a tolerance cannot be negative.")
        return tolerances

    @field_validator("choice")
    @classmethod
    def _shows_only_givens(cls, choice: Choice, info: ValidationInfo) -> Choice:
        shows_givens(" ".join(choice.among.values()), info)
        return choice

    @field_validator("diagram")
    @classmethod
    def _has_its_unit(cls, diagram: DiagramTable, info: ValidationInfo) -> DiagramTable:
        wanted = INTERNAL[diagram.of].dimension
        if _dimension(info) not in (None, wanted):
            raise ValueError(f"the answer needs a 'unit' for {describe(wanted)}.")
        return diagram

    @field_validator("follows")
    @classmethod
    def _follows_from_answers(cls, written: str, info: ValidationInfo) -> str:
        context = context_of(info)

        def lookup(name: str) -> Quantity:
            if name.startswith("answers."):
                return Quantity(math.nan, dimension_of_answer(context, name.partition(".")[2]))
            return context.scope.lookup(name)

        if info.data.get("in_terms_of"):
            raise ValueError("a formula cannot follow from other answers.")
        with_answers = context._replace(scope=context.scope.with_results(lookup))
        evaluate(written, _dimension(info), with_answers)
        if "answers." not in written:
            raise ValueError("it must use an earlier answer, written as answers.NAME.")
        return written

    @field_validator("published")
    @classmethod
    def _can_be_read(cls, written: Any, info: ValidationInfo) -> str:
        dimension = _dimension(info)
        if type(written) not in (str, int, float):
            raise ValueError('expected the printed answer in quotes, such as "0.501 mm".')
        if info.data.get("choice", True) or info.data.get("diagram", True):  # `validate` reads it
            return str(written)
        try:
            question = Question(
                dimension or PURE,
                ask=info.data.get("ask", ""),
                statement=str(context_of(info).tables.get("statement")),
            )
            if symbols := info.data.get("in_terms_of"):
                from hwcheck.quantities.typed.formulas import read_formula

                dimensions = tuple(evaluate(s, None, context_of(info)).dimension for s in symbols)
                read_formula(
                    str(written),
                    question._replace(symbols=tuple(symbols), symbol_dimensions=dimensions),
                )
            if symbols != []:
                return str(written)
            unit = read_answer(str(written), question)[-1].unit
        except QuantityError as error:
            raise ValueError(f"'{shorten(str(written))}' cannot be read: {error}") from None
        if unit and dimension is not None and unit.dimension != dimension:
            found = describe(unit.dimension)
            raise ValueError(f"'{written}' is {found}, but the answer is {describe(dimension)}.")
        return str(written)
