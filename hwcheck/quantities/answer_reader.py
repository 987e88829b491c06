"""Reads a typed answer: a number or arithmetic, then a unit, then perhaps a direction."""

import itertools
import math
import re
from typing import NamedTuple

from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.dimensions import LENGTH, PURE, Dimension
from hwcheck.quantities.directions import Direction, split_direction
from hwcheck.quantities.numbers import read_number, significant_digits
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.unit_reader import read_unit
from hwcheck.quantities.units import ONE, SYMBOLS, Unit

MOST_CHARACTERS = 500


class Reading(NamedTuple):
    number: float
    unit: Unit | None = None
    unit_text: str = ""
    digits: int | None = None  # significant digits typed, where that has a meaning
    direction: Direction | None = None


# Most answers look like this, and a large class is read much faster for knowing it.
_PLAIN = re.compile(
    r"(-?[0-9]{1,15}(?:\.[0-9]{1,20})?)([eE][-+]?[0-9]{1,2})? ([A-Za-z]+(?:\^[2-4])?)"
)
_PLAIN_UNITS = {symbol + power for symbol in SYMBOLS for power in ("", "^2", "^3", "^4")}
_ABOUT = re.compile(r"^(?:[~≈≅≃∼] ?|(?:about|approx(?:\.|imately)?|roughly|ca\.) ?)", re.IGNORECASE)
_LABEL = re.compile(r"\|?[^\W\d][^<>!≤≥≠]*")
# A design answer: d ≥ 20 mm.
_LIMIT = re.compile(r"^([^\W\d]\w* ?)(?:[≥≤⩾⩽]|[<>]=)")
_FEET_AND_INCHES = re.compile(
    r"([-+]?) ?(\d+) ?(?:(?:ft|feet|foot)\.?|')(?:,| ?[-+]| and)? ?"
    r"((?:\d{1,2}(?!\d)|\.\d)[\d.,/ -]*?) ?(?:(?:in|inch|inches)\.?|\"|''|(?<=\d))",
    re.IGNORECASE,
)
_DEGREES_AND_MINUTES = re.compile(
    r"([-+]?) ?(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d) ?\")?"
)
_RESTATED = re.compile(r"(.*[^\d\s*/^)(+-]\^?\d?) \((?:or |[=≈~] ?)?([-+]?[.\d].*[^\W\d].*)\)")
_AS_PERCENT = re.compile(r"([-+.\d]+) \(([-+.\d]+ ?%)\)")
_LATEX = [
    (r"^\$+(.*?)\$+$|^\\\((.*)\\\)$", r"\1\2"),
    (r"\^ ?\{?\\circ\}?|\\degree", "°"),
    (r"\\mu ?", "μ"),
    (r"\\(?:text|mathrm|textrm|rm) ?\{([^{}]*)\}", r" \1"),
    (r"(\d) ?\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1 \2/\3"),
    (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\sqrt\{([^{}]*)\}", r"sqrt(\1)"),
    (r"\\times|\\cdot", "*"),
    (r"\\approx", "≈"),
    (r"\\[,;: ]", " "),
    (r"\\(pi|%|delta|sigma|tau)", r"\1"),
]


def clean(typed: str) -> str:
    """The text in keyboard characters, with any LaTeX written out."""
    if len(typed) > MOST_CHARACTERS:
        raise QuantityError(f"it is longer than the limit of {MOST_CHARACTERS} characters.")
    text = to_keyboard(typed)
    if "\\" in text or "$" in text:
        for pattern, replacement in _LATEX:
            text = re.sub(pattern, replacement, text)
    return " ".join(text.split())


def read_answer(typed: str, wanted: Dimension, decimal: str = ".") -> Reading:
    """Read an answer, or raise QuantityError with the cause.

    `wanted` only settles what a unit's letters mean. `decimal` only settles numbers like 1,070.
    """
    if len(typed) <= MOST_CHARACTERS and (plain := _PLAIN.fullmatch(typed)):
        mantissa, exponent, symbol = plain.groups("")
        if symbol in _PLAIN_UNITS:
            unit = read_unit(symbol, wanted)
            return Reading(float(mantissa + exponent), unit, symbol, significant_digits(mantissa))
    text = _LIMIT.sub(r"\1=", clean(typed))
    if re.search(r"±|\+/?-(?= ?\d)|\d.* or .*\d", text) and not _RESTATED.fullmatch(text):
        raise QuantityError("it offers more than one value.")
    *earlier, last = (part.strip() for part in re.split(r"[=≈≅≃:]", text))
    without_direction, direction = split_direction(last, wanted)
    if restated := _RESTATED.fullmatch(without_direction) or _AS_PERCENT.fullmatch(last):
        earlier, last = [*earlier, restated[2]], restated[1]
        last += f" ({direction})" if direction else ""
    reading = _read_one(last, wanted, decimal)
    for part in filter(None, earlier):
        if not _LABEL.fullmatch(part) and part != "~":
            reading = _agreed(_read_one(part, wanted, decimal), reading, wanted)
    return reading


def _agreed(first: Reading, last: Reading, wanted: Dimension) -> Reading:
    """`0.5 mm = 0.0197 in` states one value twice. Two different values are no answer."""
    direction = last.direction or first.direction
    if first.direction in (None, direction):
        for one, other in itertools.product(
            _units(first, last, wanted), _units(last, first, wanted)
        ):
            for as_reading in {False, one.scale != other.scale}:
                a, b = one.to_si(first.number, as_reading), other.to_si(last.number, as_reading)
                a, b = (abs(a), abs(b)) if direction else (a, b)
                if one.dimension == other.dimension and math.isclose(a, b, rel_tol=0.02):
                    return (last if last.unit or not first.unit else first)._replace(
                        direction=direction
                    )
    raise QuantityError("it offers more than one value.")


def _units(reading: Reading, other: Reading, wanted: Dimension) -> list[Unit]:
    """A bare number is in the other side's unit, or is a pure number."""
    return [reading.unit] if reading.unit else [other.unit or ONE, *[ONE] * (wanted == PURE)]


def _read_one(text: str, wanted: Dimension, decimal: str) -> Reading:
    text, direction = split_direction(_ABOUT.sub("", text), wanted)
    text = re.sub(r"[,;]$", "", text)
    text = re.sub(r"^[Øø⌀∅] ?", "", text) if wanted == LENGTH else text
    if bracketed := re.fullmatch(r"\(([^()]*[^\W\d][^()]*)\)|\[([^\[\]]*)\]", text):
        text = (bracketed[1] or bracketed[2] or "").strip()
    if wanted == LENGTH and (match := _FEET_AND_INCHES.fullmatch(text)):
        inches = read_number(match[3], decimal)
        if inches.end == len(match[3]) and 0 <= inches.value < 12:
            total = float(match[1] + "1") * (12 * float(match[2]) + inches.value)
            return Reading(total, SYMBOLS["in"], "in", None, direction)
    if wanted == PURE and (match := _DEGREES_AND_MINUTES.fullmatch(text)):
        degrees = float(match[2]) + float(match[3]) / 60 + float(match[4] or 0) / 3600
        return Reading(float(match[1] + "1") * degrees, SYMBOLS["deg"], "deg", None, direction)
    text = re.sub(r"√ ?(\d+(?:\.\d+)?)", r"sqrt(\1)", text)
    number = read_number(text, decimal)
    unit_text = re.sub(r"^ ?[*·] ?|^-(?=[^\W\d])|^\.$", "", text[number.end :]).strip()
    if not unit_text:
        return Reading(number.value, None, "", number.digits, direction)
    if re.search(r"[^\W\d] ?(?:[+*/] ?|- | -| )\.?\d", re.sub(r"\*\*", "^", unit_text)):
        raise QuantityError("it has a number after the unit: put one unit at the very end.")
    return Reading(number.value, read_unit(unit_text, wanted), unit_text, number.digits, direction)
