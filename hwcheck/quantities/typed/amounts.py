"""Reads an answer that is a number with its unit."""

import re

from hwcheck.quantities.dimensions import LENGTH, PURE, si_unit
from hwcheck.quantities.directions import Pointing
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.brackets import unwrapped
from hwcheck.quantities.typed.clauses import SEVERAL_VALUES
from hwcheck.quantities.typed.grammar import Value, readings
from hwcheck.quantities.typed.numbers import read_number
from hwcheck.quantities.typed.pasted import plain
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typed.statement import read_statement
from hwcheck.quantities.typed.values import constant, dimension
from hwcheck.quantities.units import Unit

_FEET_AND_INCHES = re.compile(
    r"(?i)(?<![\w./^])(\d+) ?(?:(?:ft|feet|foot)\.?|')(?:,| ?[-+]| and)? ?"
    r"((?:\d{1,2}(?!\d)|\.\d)(?:[\d.,/ -]*\d)?)(?: ?(?:(?:inches|inch|in)\b\.?|\"|'')|(?= ?[(=]|$))"
)
_DEGREES_AND_MINUTES = re.compile(
    r"(?<![\w./^])(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d) ?\")?"
)
_COUNTS = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
]
_COUNT = re.compile(
    rf"(?i)(?:^|(?<=[=:] )|(?<=[=:])|(?<= is ))({'|'.join(_COUNTS)})(?![\w-]| half| third| quarter)"
)


def _as_arithmetic(text: str, question: Question) -> str:
    """6 ft 9 in, 7°33' and 'zero', each as one number."""

    def inches(match: re.Match[str]) -> str:
        found = read_number(match[2], 0, question.decimal, in_formula=False)
        if not found or found[1] != len(match[2]) or found[0].value >= 12:
            return match[0]
        return f"(12*{match[1]} + {found[0].value:.12f}) in"

    if question.dimension == LENGTH:
        text = _FEET_AND_INCHES.sub(inches, text)
    if question.dimension == PURE:
        text = re.sub(r"(?<![\w.])([\d.]+) ?: ?(?=\d[\d.]*$)", r"\1/", text)  # a ratio, 5:2
        text = _DEGREES_AND_MINUTES.sub(
            lambda m: f"({m[1]} + {m[2]}/60 + {m[3] or 0}/3600) °", text
        )
    return _COUNT.sub(lambda match: str(_COUNTS.index(match[1].lower())), text)


def _reading(value: Value) -> Reading:
    node, number = value.tree, constant(value.tree)
    if any(isinstance(part, tree.Condition) for part in tree.walk(node)):
        raise QuantityError(SEVERAL_VALUES)
    size = node.terms[0][1] if isinstance(node, tree.Sum) and not node.terms[1:] else node
    digits = size.digits if isinstance(size, tree.Number) else None
    if value.unit:
        return Reading(number, value.unit.unit, value.unit.text, digits)
    inner = _units_outside_functions(node)
    if not inner:
        return Reading(number, digits=digits)
    # Arithmetic with units in it: 10 kN / 200 mm².
    if any(unit.scale for unit in inner):
        raise QuantityError("it has a number after the unit: put one unit at the very end.")
    found = dimension(node, {}) or PURE
    angle = max(unit.angle for unit in inner)
    return Reading(number, Unit(1.0, found, angle), si_unit(found) or "rad" * bool(angle))


def _units_outside_functions(node: tree.Node) -> list[Unit]:
    if isinstance(node, tree.Measure):
        return [node.unit]
    is_hidden = isinstance(node, tree.Call) and node.function not in ("abs", "min", "max")
    parts = [] if is_hidden else tree.children(node)
    return [unit for part in parts for unit in _units_outside_functions(part)]


def _read_one(text: str, question: Question) -> Reading:
    has_both_signs = text.startswith("±")
    text = text.removeprefix("±").strip()
    if "±" in text:
        raise QuantityError(SEVERAL_VALUES)
    text = re.sub(r"^[Øø⌀∅] ?", "", text) if question.dimension == LENGTH else text
    first, *others = map(_reading, readings(unwrapped(re.sub(r"(?<=\))\.$", "", text)), question))
    if any(other.number != first.number for other in others):
        advice = "write ln or log10" if "log" in text.lower() else "add brackets or a *"
        raise QuantityError(f"it can be read in two ways: {advice}.")
    return first._replace(has_both_signs=has_both_signs)


def read_amounts(typed: str, question: Question) -> list[Reading]:
    statement = read_statement(_as_arithmetic(plain(typed), question), question)
    return [
        _read_one(stated.text, question)._replace(
            pointing=Pointing(stated.direction, statement.convention, stated.named),
            unmarked=statement.unmarked,
        )
        for (stated,) in statement.forms
    ]
