"""The worked solution of any problem: its givens, its kind's own steps, and its answers."""

import re
from collections.abc import Iterator
from typing import Any

from hwcheck.problems.derived_key import DerivedKey
from hwcheck.problems.key import AnswerKey
from hwcheck.problems.presentation import notation_of
from hwcheck.problems.variants import literal_unit
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.expression import NAME
from hwcheck.quantities.quantity import SCALE_ZERO, Quantity, QuantityError
from hwcheck.quantities.typeset import typeset, typeset_value
from hwcheck.solvers.equations import DIGITS, as_given, chain, cleaned, in_unit, result_unit, symbol
from hwcheck.solvers.materials import CONSTANTS
from hwcheck.solvers.working import Equations, Heading, Paragraph, Step

# A name straight after a number is its unit.
_NAME = re.compile(rf"(?<![\w.])(?<![\d.] ){NAME}(?:\.{NAME})?")
_SENSES = {"ccw": "counter-clockwise", "cw": "clockwise"}
_LENGTH_SENSES = {"tension": "lengthening", "compression": "shortening"}
MOST_MODEL_VALUES = 30


def steps_of(key: DerivedKey) -> list[Step]:
    return list(_Working(key).steps())


class _Working:
    def __init__(self, key: DerivedKey) -> None:
        self.key, self.solved, self.problem = key, key.solved, key.problem
        self.notation = notation_of(key)

    def steps(self) -> Iterator[Step]:
        yield from self._design()
        if lines := [*self._derived_givens(), *self._model_values()]:
            yield Heading("From the givens")
            yield Equations(lines)
        if lines := list(self._handbook_constants()):
            yield Heading("From the handbook")
            yield Equations(lines)
        if kind_steps := self.problem.setup.kind.steps:
            yield from kind_steps(self.solved.model, self.solved.solution, self.notation)
        yield from self._design_check()
        yield Heading("Answers")
        yield Equations([self._answer(answer) for answer in self.key.answers])

    def _show(self, quantity: Quantity) -> str:
        value = cleaned(quantity.value, quantity.size)
        if quantity.dimension == d.TEMPERATURE and quantity.scale in SCALE_ZERO:
            return in_unit(self.notation, value, quantity.scale)
        return as_given(self.notation, value, quantity.dimension)

    def _show_result(self, quantity: Quantity) -> str:
        if quantity.dimension != d.STRESS:
            return self._show(quantity)
        unit = result_unit(self.notation, d.STRESS, quantity.value)
        return in_unit(self.notation, cleaned(quantity.value, quantity.size), unit)

    def _value(self, written: Any) -> str:
        """Raises QuantityError if it depends on a free motion."""
        literal = self.problem.givens.written.get(written, written)
        if literal_unit(literal) is not None:
            return typeset(str(literal))
        return self._show_result(self.solved.evaluate(written))

    def _in_symbols(self, written: Any) -> str:
        def textbook(match: re.Match[str]) -> str:
            owner, _, result = match[0].partition(".")
            return symbol(result, owner) if result else owner

        return typeset(_NAME.sub(textbook, to_keyboard(str(written))))

    def _in_numbers(self, written: Any) -> str:
        """The expression with numbers put in, or nothing if one of them is not determined."""
        text, names = to_keyboard(str(written)), self.solved.givens.parse(written).names

        def number(match: re.Match[str]) -> str:
            if match[0] not in names:
                return match[0]
            value = self._value(match[0])
            before, after = text[: match.start()].rstrip()[-1:], text[match.end() :].lstrip()[:1]
            is_bare = not re.search(r"[^\d.]", value)
            is_factor = bool({before, after} & {"*", "/", "^"})
            if not is_bare and (is_factor or (value[0] == "-" and before in ("+", "-"))):
                return f"({value})"
            return value

        try:
            return typeset(_NAME.sub(number, text))
        except QuantityError:
            return ""

    def _sides(self, written: Any) -> list[str]:
        """In symbols, and with numbers put in unless the next side would only repeat them."""
        is_one_name = self.solved.givens.parse(written).names == (str(written).lstrip("- "),)
        return [self._in_symbols(written), "" if is_one_name else self._in_numbers(written)]

    def _worked(self, name: str, written: Any) -> str:
        return chain(name, *self._sides(written), self._value(written))

    def _derived_givens(self) -> Iterator[str]:
        givens = self.problem.givens
        for name in givens.order:
            if givens.uses[name]:
                yield self._worked(name, givens.written[name])

    def _model_values(self) -> list[str]:
        """The arithmetic that the author put in the model, such as the component of a load."""
        lines = []
        for table, entries in self.problem.setup.tables.items():
            if table == "points" or not isinstance(entries, dict | list):
                continue  # the figure shows where points are
            for owner, entry in (
                entries.items() if isinstance(entries, dict) else enumerate(entries)
            ):
                for field, written in entry.items() if isinstance(entry, dict) else ():
                    if self._is_arithmetic(written):
                        place = entry.get("at") or "-".join(entry.get("along", [])) or table
                        where = f"of {owner}" if isinstance(owner, str) else f"at {place}"
                        lines.append(self._worked(f"{field.replace('_', ' ')} {where}", written))
        return lines[:MOST_MODEL_VALUES]

    def _is_arithmetic(self, written: Any) -> bool:
        if not isinstance(written, str):
            return False
        try:
            self.solved.givens.evaluate(written)
        except QuantityError:
            return False  # the name of a point or a material
        names = self.solved.givens.parse(written).names
        return bool(names) and names != (written.lstrip("- "),)

    def _handbook_constants(self) -> Iterator[str]:
        tables = self.problem.setup.tables
        for name, material in self.solved.model.materials.items():
            if material.handbook:
                constants = [
                    f"{symbol(constant, name)} = {self._show(Quantity(value, dimension))}"
                    for constant, dimension in CONSTANTS.items()
                    if constant not in tables["materials"][name]
                    if (value := getattr(material, constant)) and self._uses(name, constant)
                ]
                if constants:
                    yield f"{material.handbook}: {', '.join(constants)}"

    def _uses(self, material: str, constant: str) -> bool:
        """Whether an expression names the constant, or the model has what calls for it."""
        file, tables = self.problem.file, str(self.problem.setup.tables)
        expressions = str([file.find, *(answer.value for answer in file.answers.values())])
        needed_by = {"E": "material", "alpha": "temperature", "unit_weight": "self_weight"}
        is_needed = constant in needed_by and f"'{needed_by[constant]}':" in tables
        return is_needed or f"{material}.{constant}" in expressions

    def _design(self) -> Iterator[Step]:
        if find := self.problem.file.find:
            yield Heading(f"Finding {find.unknown}")
            yield Paragraph(f"The unknown {find.unknown} must meet this condition:")
            yield Equations([self._in_symbols(find.such_that)])
            yield Paragraph(
                f"Solving the problem for trial values of {find.unknown} gives "
                f"{find.unknown} = {self._value(find.unknown)}. The working below uses this value, "
                "and ends by checking the condition."
            )

    def _design_check(self) -> Iterator[Step]:
        if find := self.problem.file.find:
            lines = []
            for side in (side.strip() for side in find.such_that.split("=")):
                if self.solved.givens.parse(side).names:
                    try:
                        lines.append(chain(*self._sides(side), self._value(side)))
                    except QuantityError:
                        continue  # only the difference of the two sides is determined
            if lines:
                yield Heading("Checking the condition")
                yield Equations(lines)

    def _answer(self, answer: AnswerKey) -> str:
        written = self.problem.file.answers[answer.name].value
        is_zero = answer.target.or_zero
        value = typeset_value(0.0 if is_zero else answer.value, answer.unit_text, DIGITS)
        line = chain(answer.name, *self._sides(written), value)
        if answer.positive:
            senses = _SENSES | (_LENGTH_SENSES if answer.unit.dimension == d.LENGTH else {})
            line += f" ({senses.get(answer.positive, answer.positive)} is positive)"
        return line
