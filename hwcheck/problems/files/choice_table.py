"""An answer's `choice`: what may be chosen, and the rule that says which is right."""

import math
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from pydantic import Field, ValidationInfo, field_validator, model_validator

from hwcheck.errors import listing, shorten, suggest
from hwcheck.modelling.fields import Context, Table, context_of, evaluate
from hwcheck.problems.files.requirements import holds
from hwcheck.problems.solving.variants import Written
from hwcheck.quantities.dimensions import FORCE, LENGTH, PURE, STRESS, Dimension, describe, si_unit
from hwcheck.quantities.quantity import Quantity, QuantityError, common
from hwcheck.quantities.scope import Scope
from hwcheck.quantities.typed.question import SENSES, YES_NO
from hwcheck.quantities.typeset import typeset
from hwcheck.quantities.unit_reader import parse_unit

RULES = ("among", "greatest", "least", "whether", "sense", "lightest", "governs")
MOST_CHOICES = 40


def _with_shape(scope: Scope, properties: Mapping[str, Any]) -> Scope:
    """The scope of `adequate`, where `shape.NAME` is a candidate's property."""

    def lookup(dotted: str) -> Quantity:
        owner, _, name = dotted.partition(".")
        if owner != "shape":
            return scope.lookup(dotted)
        if name not in properties:
            raise QuantityError(f"it has no '{shorten(name)}'.{suggest(name, properties)}")
        return scope.with_results(None).evaluate(properties[name])

    return scope.with_results(lookup)


def _in_its_unit(value: float, dimension: Dimension, length_unit: str) -> str:
    power = f"^{dimension.length:g}" * (dimension != LENGTH)
    unit = si_unit(dimension) if dimension.force else length_unit + power
    return f"{value / parse_unit(unit).factor:.12g} {unit}"


def _rolled_candidates(names: list[Any], table: str, context: Context) -> dict[str, Any]:
    """As if the author had copied each shape's row from its table."""
    from hwcheck.modelling.sections.rolled import PROPERTIES
    from hwcheck.modelling.sections.rolled_tables import find_shape

    if not all(isinstance(name, str) for name in names) or len(names) > MOST_CHOICES:
        raise ValueError(f'expected up to {MOST_CHOICES} names, such as ["W10x19", "W8x21"].')
    shapes = [find_shape(name, table, context.folder) for name in names]
    if twice := [shape.name for shape in shapes if shapes.count(shape) > 1]:
        raise ValueError(f"{twice[0]} is listed twice.")
    return {
        shape.name: {
            key: _in_its_unit(value, dimension, shape.length_unit)
            for key, dimension in PROPERTIES.items()
            if (value := getattr(shape, key))
        }
        for shape in shapes
    }


class Choice(Table):
    among: dict[str, str] = Field(
        default_factory=dict, description='Plain multiple choice: a = "It doubles."'
    )
    right: str | list[str] = Field(
        default_factory=list, description="Which of `among` is right, or a list of those that pass."
    )
    greatest: dict[str, Written] = Field(
        default_factory=dict, description="name = expression. The greatest is right."
    )
    least: dict[str, Written] = Field(
        default_factory=dict, description="name = expression. The least is right."
    )
    whether: str = Field("", description="A comparison. The answer is yes or no.")
    sense: str = Field("", description="A force or a stress: tension, compression or neither.")
    table: str = Field("", description="Your own CSV file, which has the shapes of `lightest`.")
    lightest: dict[str, dict[str, Written]] = Field(
        default_factory=dict,
        description="Names of rolled shapes, or candidates each with its weight and properties.",
    )
    adequate: str | list[str] = Field(
        default_factory=list, description="Comparisons that a candidate must meet, with shape.NAME."
    )
    governs: list[str] = Field(
        default_factory=list,
        description="true asks which of the limits of [find] governs.",
    )
    hints: dict[str, str] = Field(
        default_factory=dict, description="What a student is told for a wrong choice, by its name."
    )

    @field_validator("right", "adequate")
    @classmethod
    def _as_a_list(cls, written: str | list[str]) -> list[str]:
        return [written] if isinstance(written, str) else written

    @field_validator(
        "lightest", mode="before", json_schema_input_type=list[str] | dict[str, dict[str, Written]]
    )
    @classmethod
    def _are_looked_up(cls, written: object, info: ValidationInfo) -> object:
        table = info.data.get("table", "")
        if isinstance(written, list):
            return _rolled_candidates(written, table, context_of(info))
        if table:
            raise ValueError("with 'table', give a list of the names of shapes.")
        return written

    @field_validator("governs", mode="before", json_schema_input_type=bool)
    @classmethod
    def _are_the_limits(cls, written: object, info: ValidationInfo) -> list[str]:
        limits = context_of(info).table("find").get("limits")
        if written is not True or not isinstance(limits, dict):
            raise ValueError("expected true, in a problem whose [find] has 'limits'.")
        return list(limits)

    @cached_property
    def texts(self) -> dict[str, str]:
        """By name. A candidate's text has the properties that a student needs."""
        fixed = YES_NO if self.whether else SENSES if self.sense else self.governs
        needed = dict.fromkeys(re.findall(r"\bshape\.(\w+)", " ".join(self.adequate)))
        shapes = {
            name: ", ".join(f"{key} = {typeset(str(own[key]))}" for key in needed if key in own)
            for name, own in self.lightest.items()
        }
        return self.among or shapes or dict.fromkeys([*fixed, *self.greatest, *self.least], "")

    @model_validator(mode="after")
    def _is_sound(self, info: ValidationInfo) -> "Choice":
        if sum(bool(getattr(self, rule)) for rule in RULES) != 1:
            raise ValueError(f"it needs exactly one of {listing(RULES, 'or')}.")
        for rule, partner in (("among", "right"), ("lightest", "adequate")):
            if bool(getattr(self, rule)) != bool(getattr(self, partner)):
                raise ValueError(f"'{rule}' and '{partner}' go together.")
        if self.table and not self.lightest:
            raise ValueError("'table' goes with 'lightest'.")
        self._check_names()
        try:
            self._check_expressions(context_of(info))
        except QuantityError as error:
            raise ValueError(str(error)) from None
        return self

    def _check_names(self) -> None:
        from hwcheck.quantities.typed.choices import read_choices

        if not 2 <= len(self.texts) <= MOST_CHOICES:
            raise ValueError(f"expected from 2 to {MOST_CHOICES} choices.")
        for name in [*self.right, *self.hints]:
            if name not in self.texts:
                raise ValueError(f"'{shorten(name)}' is not a choice.{suggest(name, self.texts)}")
        for name in self.texts:
            if not re.search(r"[^\W_]", name) or name != name.strip() or len(name) > 100:
                raise ValueError(f"'{shorten(name)}' is no name that a student could type.")
            if (read := read_choices(f"({name})", self.texts)) != [name]:
                raise ValueError(f"'{name}' and '{read[0]}' are too alike. Rename one.")

    def _check_expressions(self, context: Context) -> None:
        values = [evaluate(one, None, context) for one in (self.greatest or self.least).values()]
        for value in values:
            common(next((one for one in values if one.value != 0), value), value, "compare")
        if self.whether:
            holds(self.whether, lambda side: evaluate(side, None, context))
        dimension = evaluate(self.sense or 0, None, context).dimension
        if dimension not in (FORCE, STRESS, LENGTH, PURE):
            raise ValueError(f"'{shorten(self.sense)}' is {describe(dimension)}, not a force.")
        weight = Quantity(math.nan)
        for number, (name, properties) in enumerate(self.lightest.items()):
            scope = _with_shape(context.scope, properties)
            try:
                own = scope.evaluate("shape.weight")
                common(weight if number else own, weight := own, "compare")
                for condition in self.adequate:
                    holds(condition, scope.evaluate)
            except QuantityError as error:
                raise ValueError(f"{name}: {error}") from None
