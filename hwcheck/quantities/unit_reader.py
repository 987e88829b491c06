"""Reads a unit as it is written: kip-ft, N/mm², sq in, pounds per square inch, °C^-1."""

import itertools
import re
from functools import lru_cache

from hwcheck.errors import nearest, shorten
from hwcheck.quantities import units
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.units import ONE, Unit

MOST_SYMBOLS = 6

Factors = list[tuple[str, float]]  # symbols with their powers

# Units of several words become one symbol before the text is split.
_PHRASES = [
    (r"(?:Δ ?|delta[ _])?(?:°|\bdeg(?:ree)?s?\.?|\bo)[ _]?([CFKR])(?![a-z])", r"°\1"),
    (r"(?:°|\bdeg(?:ree)?s?\.?) ?(celsius|centigrade|fahrenheit|kelvin|rankine)", r"\1"),
    (r"\b([CF]) ?(?:°|deg(?:ree)?s?\b)", r"°\1"),
    (r"\b(pound|kilogram)s?[ -]force\b", r"\1force"),
    (r"\b(lb|kg)s?[ -]f\b", r"\1f"),
    (r"\b(micro|milli|kilo|mega|giga|centi)[ -](?=[a-z]{4})", r"\1"),
    (r"\bμ[ -](?=strain|ε)", "μ"),
    (r"\bmicro[ -]?in(?:ch(?:es)?)?\b|\b[μu] ?in\b", "microinch"),
    (r"^(?-i:([kMG]) (N|Pa|psi|W))\b(?! ?/ ?in)", r"\1\2"),
    # In Nmm^-2 the power belongs to the last symbol.
    (r"\b([kM]?N|lbf?|kip)(mm?|cm|in|ft)(?=\^|\*\*|-?[1-4])", r"\1 \2"),
    (r"\bper ?cent\b", "%"),
    (r"\b([pk])\.s\.([if])\b\.?", r"\1s\2"),
    (r"\br\.p\.m\b\.?", "rpm"),
    (r"\b(sq|cu)(in|ft|mm|cm|m)\b", r"\1 \2"),
    (r"\bper\b", "/"),
    (r"''", '"'),
    (r"\^\{([^{}]*)\}", r"^(\1)"),
]
_SYMBOL = re.compile(r"°?[^\W\d]+|[°%‰#'\"]")
_POWER = re.compile(
    r"\.? ?(?:\^|\*\*) ?(?:\( ?([-+]?\d+(?:\.\d+)?) ?\)|([-+]?\d+(?:\.\d+)?))|\.?(-?[1-9])(?!\d)"
)
_POWER_AFTER = re.compile(r"\.? (squared|cubed|sq\b\.?$)", re.IGNORECASE)
_POWER_BEFORE = re.compile(r"(square|sq|cubic|cu)(?:\. ?| )(?=\w)", re.IGNORECASE)
_JOINER = re.compile(r"\.? ?(/) ?|\.? ?([*·-]) ?|\.? |\.")
_CLOSING = {"(": ")", "[": "]"}


class _UnitParser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.position)
        if match:
            self.position = match.end()
        return match

    def fail(self) -> QuantityError:
        rest = self.text[self.position :].strip() or self.text
        return QuantityError(f"'{shorten(rest, 30)}' cannot be read as part of a unit.")

    def product(self, closing: str = "") -> Factors:
        factors: Factors = []
        sign = 1
        if start := self.take(re.compile(r" ?(?:1 ?)?(/) ?| ")):
            sign = -1 if start[1] else 1
        while True:
            factors += [(symbol, power * sign) for symbol, power in self.factor()]
            if self.take(re.compile(r"\.? ?" + (re.escape(closing) or "$"))):
                return factors
            joiner = self.take(_JOINER)
            if not joiner:
                raise self.fail()
            # After a slash, N/mm·K means N/(mm·K); only a star goes back above the line.
            sign = -1 if joiner[1] else 1 if joiner[2] == "*" else sign

    def factor(self) -> Factors:
        power = 1.0
        if before := self.take(_POWER_BEFORE):
            power = 2 if before[1][0] in "sS" else 3
        if bracket := self.take(re.compile(r"[(\[]")):
            factors = self.product(_CLOSING[bracket[0]])
        elif symbol := self.take(_SYMBOL):
            factors = [(symbol[0], 1)]
        else:
            raise self.fail()
        if written := self.take(_POWER):
            power *= float(written[1] or written[2] or written[3])
        elif after := self.take(_POWER_AFTER):
            power *= 2 if after[1][0] in "sS" else 3
        return [(symbol, inner * power) for symbol, inner in factors]


def _split(text: str) -> Factors:
    if len(text) > 100:
        raise QuantityError(f"'{shorten(text, 30)}' is too long to be a unit.")
    for pattern, replacement in _PHRASES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    factors = _UnitParser(text).product()
    if len(factors) > MOST_SYMBOLS:
        raise QuantityError(f"'{shorten(text, 30)}' has too many parts to be a unit.")
    return factors


def unknown_unit(symbol: str) -> QuantityError:
    match = nearest(symbol, [*units.ALIASES, *units.SYMBOLS])
    advice = f" Did you mean '{match}'?" if match else ""
    return QuantityError(f"'{shorten(symbol, 30)}' is not a known unit.{advice}")


def exact_symbol(symbol: str) -> Unit:
    """One symbol in a problem file, where letter case counts."""
    unit = units.exact(symbol) or (None if units.any_case(symbol) else units.from_pint(symbol))
    if unit is None:
        raise unknown_unit(symbol)
    return unit


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """The unit that an author wrote."""
    unit = ONE
    for symbol, power in _split(to_keyboard(text)) if text.strip() else []:
        unit = unit.times(exact_symbol(symbol), power)
    return unit


def _readings(choices: list[set[Unit]], factors: Factors) -> set[Unit]:
    readings = set()
    for combination in itertools.product(*choices):
        unit = ONE
        for part, (_, power) in zip(combination, factors, strict=True):
            unit = unit.times(part, power)
        readings.add(unit)
    return readings


def _meanings(symbol: str) -> set[Unit]:
    if unit := units.exact(symbol):
        return {unit}
    if found := units.any_case(symbol):
        return found
    if unit := units.from_pint(symbol):
        return {unit}
    raise unknown_unit(symbol)


@lru_cache(maxsize=4096)
def read_unit(text: str, wanted: Dimension) -> Unit:
    """The unit that a student wrote. Letter case is forgiven where one reading is plausible."""
    factors = _split(text)
    choices = [_meanings(symbol) for symbol, _ in factors]
    readings = _readings(choices, factors)
    plausible = {unit for unit in readings if unit.dimension == wanted}
    # An exact symbol wins, but K-ft is no kelvin-foot, and a force of 10 K is in kips.
    if not plausible and (len(factors) > 1 or factors[0][0] in "kK"):
        choices = [c | units.any_case(s) for c, (s, _) in zip(choices, factors, strict=True)]
        plausible = {unit for unit in _readings(choices, factors) if unit.dimension == wanted}
    if len({unit.factor for unit in plausible}) > 1:
        raise QuantityError(
            f"'{text}' could be more than one unit: capital letters matter, as in mN and MN."
        )
    return min(plausible or readings)
