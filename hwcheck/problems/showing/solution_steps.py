"""The worked solution of any problem: its givens, its kind's own steps, and its answers."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from hwcheck.errors import listing
from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey
from hwcheck.modelling.materials import CONSTANTS
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.choice_steps import choice_lines
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.variants import literal_unit
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.expression import NAME
from hwcheck.quantities.quantity import SCALE_ZERO, Quantity, QuantityError
from hwcheck.quantities.typeset import typeset
from hwcheck.working.equations import (
    as_given,
    chain,
    cleaned,
    in_unit,
    qualified,
    result_unit,
    rounded,
    symbol,
)
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

# A name straight after a number is its unit.
_NAME = re.compile(rf"(?<![\w.])(?<![\d.] ){NAME}(?:\.{NAME}){{0,2}}")
_ANGLES = (".rotation", ".twist", ".principal_angle", ".principal_angle_2", ".shear_angle")
_SENSES = {"ccw": "counter-clockwise", "cw": "clockwise"}
_LENGTH_SENSES = {"tension": "lengthening", "compression": "shortening"}
_SIGN_OF_SHEAR = (
    "Seen from the side, a positive V or T acts downward on the right face of an element, "
    "so it gives a negative τ_xy."
)
MOST_MODEL_VALUES = 30
_PLANE_STRESS = ("sigma_x", "sigma_y", "tau_xy")  # what `from` adds up


def steps_of(key: DerivedKey) -> list[Step]:
    return list(_Working(key).steps())


class _Working:
    def __init__(self, key: DerivedKey) -> None:
        self.key, self.solved, self.problem = key, key.solved, key.problem
        self.notation = notation_of(key)

    def steps(self) -> Iterator[Step]:
        written_model = self.problem.written_model
        working = list(self._parts_and_whole())
        yield from self._typical_values()
        yield from self._design()
        own = [] if written_model.parts else self._model_values(written_model.tables)
        if lines := [*self._derived_givens(), *own]:
            yield Heading("From the givens")
            yield Equations(lines)
        if lines := list(dict.fromkeys(self._handbook_constants(working))):
            yield Heading("From the handbook")
            yield Equations(lines)
        yield from working
        yield from self._design_check()
        yield Heading("Answers")
        yield Equations([line for answer in self.key.answers for line in self._answer(answer)])

    def _parts_and_whole(self) -> Iterator[Step]:
        written_model = self.problem.written_model
        for name, part in written_model.parts.items():
            yield Heading(f"Part '{name}'")
            if lines := self._model_values(part.tables):
                yield Equations(lines)
            yield from self._kind_steps(part, self.solved.parts[name])
        if written_model.parts and (
            written_model.kind.steps or self._model_values(written_model.tables)
        ):
            uses_them = any(f"{name}." in str(written_model.tables) for name in written_model.parts)
            yield Heading("Putting the parts together" if uses_them else "The main model")
            if any("from" in state for state in written_model.tables.get("states", {}).values()):
                yield Paragraph(_SIGN_OF_SHEAR)
            if lines := self._model_values(written_model.tables):
                yield Equations(lines)
        yield from self._kind_steps(written_model, self.solved)

    def _kind_steps(self, written_model: WrittenModel, solved: Solved) -> Iterator[Step]:
        if written_model.kind.steps:
            yield from written_model.kind.steps(solved.model, solved.solution, self.notation)

    def _typical_values(self) -> Iterator[Step]:
        symbols = [name for a in self.key.answers if a.symbolic for name in a.symbolic.units]
        if values := [f"{name} = {self._value(name)}" for name in dict.fromkeys(symbols)]:
            yield Paragraph(
                "A formula is asked for. The working uses typical values of its symbols, "
                f"{listing(values, most=len(values))}; the same steps in letters give the formula."
            )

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
        quantity = self.solved.evaluate(written)
        is_angle = _NAME.fullmatch(str(written)) and str(written).endswith(_ANGLES)
        return self._show_result(quantity) + " rad" * bool(is_angle and quantity.value)

    def _in_symbols(self, written: Any) -> str:
        def textbook(match: re.Match[str]) -> str:
            *owners, result = match[0].split(".")
            name = symbol(result, owners[-1]) if owners else result
            return qualified(name, owners[0]) if len(owners) > 1 else name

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

    def _model_values(self, tables: Mapping[str, Any]) -> list[str]:
        """The arithmetic that the author put in the model, such as the component of a load."""
        lines: list[str] = []
        for table, entries in tables.items():
            if table == "points" or not isinstance(entries, dict | list):
                continue  # the figure shows where points are
            for owner, entry in (
                entries.items() if isinstance(entries, dict) else enumerate(entries)
            ):
                for field, written in entry.items() if isinstance(entry, dict) else ():
                    if field == "from" and table == "states":
                        lines += self._added_stresses(str(owner), written)
                    elif self._is_arithmetic(written):
                        lines.append(self._model_value(owner, entry, field))
        return lines[:MOST_MODEL_VALUES]

    def _model_value(self, owner: str | int, entry: Mapping[str, Any], field: str) -> str:
        name, written = field.replace("_", " "), entry[field]
        place = entry.get("at") or "-".join(entry.get("along", []))
        if field in _PLANE_STRESS:
            name = symbol(field, str(owner))
        elif isinstance(owner, str):
            name += f" of {owner}"
        elif place and isinstance(place, str):
            name += f" at {place}"
        if field == "angle":
            angle = self.notation.angle(self.solved.evaluate(written).value)
            return chain(name, *self._sides(written), angle)
        return self._worked(name, written)

    def _added_stresses(self, owner: str, places: str | list[str]) -> Iterator[str]:
        for name in _PLANE_STRESS:
            terms = [f"{p}.{name}" for p in ([places] if isinstance(places, str) else places)]
            yield self._worked(symbol(name, owner), " + ".join(terms))

    def _is_arithmetic(self, written: Any) -> bool:
        if not isinstance(written, str):
            return False
        try:
            self.solved.evaluate(written)
        except QuantityError:
            return False  # the name of a point or a material
        names = self.solved.givens.parse(written).names
        is_from_a_part = any("." in name for name in names)
        return is_from_a_part or (bool(names) and names != (written.lstrip("- "),))

    def _handbook_constants(self, working: list[Step]) -> Iterator[str]:
        written_model = self.problem.written_model
        shown = " ".join(str(step) for step in working if isinstance(step, Equations | Paragraph))
        models = [(written_model.parts[name], part) for name, part in self.solved.parts.items()]
        for own, solved in [*models, (written_model, self.solved)]:
            for name, material in solved.model.materials.items():
                values = {
                    constant: self._show(Quantity(value, dimension))
                    for constant, dimension in CONSTANTS.items()
                    if material.handbook and constant not in own.tables["materials"][name]
                    if (value := getattr(material, constant))
                }
                used = self._used(name, values, shown)
                if constants := [f"{symbol(c, name)} = {values[c]}" for c in values if c in used]:
                    yield f"{material.handbook}: {', '.join(constants)}"

    def _used(self, material: str, values: Mapping[str, str], shown: str) -> set[str]:
        """The constants that the working shows, an expression names, or the model calls for."""
        file, written_model = self.problem.file, self.problem.written_model
        tables = str(
            [written_model.tables, *(part.tables for part in written_model.parts.values())]
        )
        expressions = str([tables, file.find, *(answer.value for answer in file.answers.values())])
        used = {
            constant
            for constant, text in values.items()
            if re.search(rf"(?<![\d.]){re.escape(text)}(?:[),/]|\.(?!\d))", shown)
            or f"{material}.{constant}" in expressions
        }
        needed_by = {"alpha": "temperature", "unit_weight": "self_weight"}
        if "G" not in used:  # a shaft has a material too, but no use for its E
            needed_by["E"] = "material"
        return used | {constant for constant, key in needed_by.items() if f"'{key}':" in tables}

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

    def _answer(self, answer: AnswerKey) -> Iterator[str]:
        if answer.by_hand:
            yield f"{answer.name}: marked by hand"
            return
        if choice := self.problem.file.answers[answer.name].choice:
            shown = self._in_symbols, self._show_result
            yield from choice_lines(answer.name, choice, self.solved, *shown)
            return
        if answer.diagram:
            for stretch in typeset(as_typed(answer.diagram, answer.unit_text)).split("; "):
                yield f"{answer.name} from {stretch}"
            return
        written = self.problem.file.answers[answer.name].value
        is_zero = answer.target.or_zero
        value = rounded(0.0 if is_zero else answer.value, answer.unit_text)
        line = chain(answer.name, *self._sides(written), value)
        if answer.positive:
            senses = _SENSES | (_LENGTH_SENSES if answer.unit.dimension == d.LENGTH else {})
            line += f" ({senses.get(answer.positive, answer.positive)} is positive)"
        if answer.symbolic:
            line = f"with the typical values: {line}"
        yield line
        if answer.symbolic and answer.symbolic.text:
            yield f"{answer.name} = {answer.symbolic.text}"
