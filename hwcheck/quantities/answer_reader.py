"""The way in to the reader of typed answers. Plain ones, which are most, never load the rest."""

import re

from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.typeset import significant_digits
from hwcheck.quantities.unit_reader import read_unit
from hwcheck.quantities.units import SYMBOLS

MOST_CHARACTERS = 500
MOST_CHARACTERS_OF_A_FORMULA = 2000

_PLAIN = re.compile(
    r"(-?[0-9]{1,15}(?:\.[0-9]{1,20})?)([eE][-+]?[0-9]{1,2})?(?: ([A-Za-z]+(?:\^[2-4])?))?"
)
_PLAIN_UNITS = {symbol + power for symbol in SYMBOLS for power in ("", "^2", "^3", "^4")}


def refuse_if_long(typed: str, most: int) -> None:
    if len(typed) > most:
        raise QuantityError(f"it is longer than the limit of {most} characters.")


def read_answer(typed: str, question: Question) -> list[Reading]:
    """Each value that a numeric answer states, or QuantityError with the cause.

    There is more than one in `0.5 mm = 0.0197 in`. Whether they agree is for the marker to say.
    """
    refuse_if_long(typed, MOST_CHARACTERS)
    if plain := _PLAIN.fullmatch(typed):
        mantissa, exponent, symbol = plain.groups("")
        if not symbol or symbol in _PLAIN_UNITS:
            unit = read_unit(symbol, question.dimension) if symbol else None
            return [Reading(float(mantissa + exponent), unit, symbol, significant_digits(mantissa))]
    from hwcheck.quantities.typed.amounts import read_amounts

    return read_amounts(typed, question)
