"""Reads an answer that is a formula: -5wL^4/(384EI), 20P/27 up, <x-1.5>^4, or one with branches."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from hwcheck.quantities.answer_reader import MOST_CHARACTERS_OF_A_FORMULA, refuse_if_long
from hwcheck.quantities.directions import Pointing
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import calls, tree
from hwcheck.quantities.typed.clauses import SEVERAL_VALUES
from hwcheck.quantities.typed.grammar import Value, read_value
from hwcheck.quantities.typed.pasted import plain
from hwcheck.quantities.typed.question import Choose, Question, every_way
from hwcheck.quantities.typed.statement import Stated, read_statement, whole

_statement = lru_cache(maxsize=8)(read_statement)


class Readings:
    """The likeliest first. It is usually the right one, so the others are read only if needed."""

    def __init__(self, ways: Iterator[Value]) -> None:
        self.likeliest, self._unread = next(ways), ways

    @cached_property
    def _others(self) -> list[Value]:
        return list(self._unread)

    def __iter__(self) -> Iterator[Value]:
        yield self.likeliest
        yield from self._others

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Readings) and list(self) == list(other)


class Form(NamedTuple):
    """One statement of the answer. `20P/27 = 0.741P` has two."""

    readings: Readings
    pointing: Pointing
    has_both_signs: bool


class TypedFormula(NamedTuple):
    forms: list[Form]
    unmarked: tuple[str, ...]


def _branch(stated: Stated, question: Question, choose: Choose) -> Value:
    text = re.sub(r"(?i)^zero$", "0", stated.text.removeprefix("±").strip())
    if "±" in text:
        raise QuantityError(SEVERAL_VALUES)
    value = read_value(text, question, choose)
    if not stated.divisors:
        return value
    divisors = [(-1, tree.Symbol(name)) for name in stated.divisors]
    return value._replace(tree=tree.product([(1, value.tree), *divisors]))


def _joined(branches: list[Stated], question: Question, choose: Choose) -> Value:
    values = [_branch(stated, question, choose) for stated in branches]
    if not values[1:]:
        return values[0]
    ranges = [
        calls.condition(read_value(stated.limits, question, choose).tree)
        if stated.limits
        else tree.Condition(())
        for stated in branches
    ]
    units = {value.unit for value in values} - {None}
    trees = [whole(value) if len(units) > 1 else value.tree for value in values]
    unit = units.pop() if len(units) == 1 else None
    return Value(calls.cases(list(zip(trees, ranges, strict=True))), unit)


def _substituted(node: tree.Node, known: dict[str, tree.Node]) -> tree.Node:
    if isinstance(node, tree.Symbol):
        return known.get(node.name, node)
    return tree.with_children(node, lambda part: _substituted(part, known), everywhere=True)


def _defined(
    branches: list[Stated], definitions: dict[str, str], question: Question, choose: Choose
) -> Value:
    """With the student's own symbols written out."""
    known = {name: whole(read_value(text, question, choose)) for name, text in definitions.items()}
    value = _joined(branches, question._replace(symbols=(*question.symbols, *known)), choose)
    if known.keys() - tree.symbols_in(value.tree):
        raise QuantityError(SEVERAL_VALUES)
    return value._replace(tree=_substituted(value.tree, known)) if known else value


def may_restate(typed: str, question: Question) -> bool:
    """Whether `restates` makes any difference to how it is read. Raises QuantityError."""
    text = plain(typed)
    return " (" in typed and _statement(text, question, True) != _statement(text, question, False)


def read_formula(typed: str, question: Question, restates: bool = False) -> TypedFormula:
    """Raises QuantityError with the cause if the text is no formula in the question's symbols."""
    refuse_if_long(typed, MOST_CHARACTERS_OF_A_FORMULA)
    statement, forms = _statement(plain(typed), question, restates), []
    for branches in statement.forms:
        directions = {stated.direction for stated in branches} - {None}
        if len(directions) > 1:
            raise QuantityError("its branches point different ways: use signs instead.")
        found = Readings(every_way(partial(_defined, branches, statement.definitions, question)))
        pointing = Pointing(
            directions.pop() if directions else None, statement.convention, branches[0].named
        )
        forms.append(Form(found, pointing, branches[0].text.startswith("±")))
    return TypedFormula(forms, statement.unmarked)
