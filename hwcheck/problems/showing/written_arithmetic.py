"""The working of what an author wrote as an expression: in symbols, in numbers, and its value."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.solving.variants import literal_unit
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
    is_angle,
    qualified,
    result_unit,
    symbol,
)
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Components

# A name straight after a number is its unit.
_NAME = re.compile(rf"(?<![\w.])(?<![\d.] ){NAME}(?:\.{NAME}){{0,2}}")
MOST_MODEL_VALUES = 30


class Arithmetic:
    def __init__(self, key: DerivedKey, notation: Notation) -> None:
        self.solved, self.problem, self.notation = key.solved, key.problem, notation

    def show(self, quantity: Quantity) -> str:
        value = cleaned(quantity.value, quantity.size)
        if quantity.dimension == d.TEMPERATURE and quantity.scale in SCALE_ZERO:
            return in_unit(self.notation, value, quantity.scale)
        return as_given(self.notation, value, quantity.dimension)

    def show_result(self, quantity: Quantity) -> str:
        if quantity.dimension != d.STRESS:
            return self.show(quantity)
        unit = result_unit(self.notation, d.STRESS, quantity.value)
        return in_unit(self.notation, cleaned(quantity.value, quantity.size), unit)

    def value(self, written: Any) -> str:
        """Raises QuantityError if it depends on a free motion."""
        literal = self.problem.givens.written.get(written, written)
        if literal_unit(literal) is not None:
            return typeset(str(literal))
        quantity = self.solved.evaluate(written)
        owner, _, result = str(written).rpartition(".")
        in_radians = owner and _NAME.fullmatch(str(written)) and is_angle(result)
        return self.show_result(quantity) + " rad" * bool(in_radians and quantity.value)

    def in_symbols(self, written: Any) -> str:
        def textbook(match: re.Match[str]) -> str:
            *owners, result = match[0].split(".")
            if owners == ["limits"] and result in self.solved.names.limits:
                return f"the value that {result} allows"
            name = symbol(result, owners[-1]) if owners else result
            return qualified(name, owners[0]) if len(owners) > 1 else name

        return typeset(_NAME.sub(textbook, to_keyboard(str(written))))

    def _in_numbers(self, written: Any) -> str:
        """The expression with numbers put in, or nothing if one of them is not determined."""
        text, names = to_keyboard(str(written)), self.solved.givens.parse(written).names

        def number(match: re.Match[str]) -> str:
            if match[0] not in names:
                return match[0]
            value = self.value(match[0])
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

    def sides(self, written: Any) -> list[str]:
        """In symbols, and with numbers put in unless the next side would only repeat them."""
        is_one_name = self.solved.givens.parse(written).names == (str(written).lstrip("- "),)
        return [self.in_symbols(written), "" if is_one_name else self._in_numbers(written)]

    def _worked(self, name: str, written: Any) -> str:
        return chain(name, *self.sides(written), self.value(written))

    def derived_givens(self) -> Iterator[str]:
        givens = self.problem.givens
        for name in givens.order:
            if givens.uses[name]:
                yield self._worked(name, givens.written[name])

    def model_values(self, tables: Mapping[str, Any], components: Components | None) -> list[str]:
        """The arithmetic that the author put in the model, such as the component of a load."""
        lines: list[str] = []
        for table, entries in tables.items():
            if table == "points" or not isinstance(entries, dict | list):
                continue  # the figure shows where points are
            own = components if components and components.table == table else None
            for owner, entry in (
                entries.items() if isinstance(entries, dict) else enumerate(entries)
            ):
                for field, written in entry.items() if isinstance(entry, dict) else ():
                    if own and field == own.sum_of:
                        lines += self._sums(str(owner), own.names, written)
                    elif not self._is_arithmetic(written):
                        continue
                    elif own and field in own.names:
                        lines.append(self._worked(symbol(field, str(owner)), written))
                    else:
                        lines.append(self._model_value(owner, entry, field))
        return lines[:MOST_MODEL_VALUES]

    def _model_value(self, owner: str | int, entry: Mapping[str, Any], field: str) -> str:
        name, written = field.replace("_", " "), entry[field]
        place = entry.get("at") or "-".join(entry.get("along", []))
        if isinstance(owner, str):
            name += f" of {owner}"
        elif place and isinstance(place, str):
            name += f" at {place}"
        if field == "angle":
            angle = self.notation.angle(self.solved.evaluate(written).value)
            return chain(name, *self.sides(written), angle)
        return self._worked(name, written)

    def _sums(self, owner: str, names: Sequence[str], places: str | list[str]) -> Iterator[str]:
        for name in names:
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
