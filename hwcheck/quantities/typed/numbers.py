"""Reads one number, however it is written: 1,070.5 or 1 1/2 or 5.01 x 10^-4."""

import re

from hwcheck.errors import shorten
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.tree import Number
from hwcheck.quantities.typeset import significant_digits

_DIGITS = re.compile(
    r"(?:[1-9]\d{0,2}(?:[ '_]\d{3}(?!\d))+(?:[.,]\d+)?"  # 1 070 000
    r"|\d+(?:[.,]\d+)*(?:\.(?![\d.]))?|[.,]\d+)"
    r"(?:(?<=[.,]\d{3})(?: \d{3}(?!\d))*(?: \d{1,2}(?![\d/^]))?)?"  # 0.500 808
)
_UNGROUPED = re.compile(r"\d+(?:\.\d*)?|\.\d+")
_POWER = re.compile(r"0,\d+|\d+(?:\.\d+)?|\.\d+")
_EXPONENT = re.compile(
    r" ?[eE] ?([-+]?) ?(\d+)(?![\d.,]\d)| ?[eE]\^?\(([-+]?)(\d+)\)|[eE]\^(-)(\d+)"
)
# A negative power of ten that lost its raising when it was pasted.
_UNRAISED = re.compile(
    r"(?: ?[*xX·] ?10| ?\(10\))(?: ?(-)|(-) )(\d\d?)(?![.,]?\d)| ?\(10 ?(-)(\d\d?)\)"
)
_TEN = r"10 ?\^ ?(?:[({] ?([-+]? ?\d+) ?[)}]|([-+]? ?\d+))(?![\d.,]?\d| ?\^)"
_TIMES_TEN = re.compile(rf"(?: ?[*xX·] ?| ){_TEN}| ?[*xX·]? ?\( ?{_TEN} ?\)")
_LOST_POWER = re.compile(r" ?[*xX·(] ?10([1-9]|1[0-2])(?![.,]?\d| ?[*^])")
_MIXED = re.compile(r"(\d{1,15})( |-| and )([1-9]\d{0,15}) ?/ ?(\d{1,15})(?![\d^]|[.,]\d)")
_DECIMAL_COMMA = re.compile(
    r"(?<![\w.,])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,})|\d{4,},\d+|\d{1,3}(?:\.\d{3})+,\d+)(?![\d,]|\.\d)"
)


def shows_decimal_comma(text: str) -> bool:
    """Whether the text has a comma that cannot be one between thousands."""
    return "," in text and _DECIMAL_COMMA.search(text) is not None


def _with_point(written: str, decimal: str) -> str:
    """Digits with their group marks taken out and a decimal point."""
    text = re.sub("[ '_]", "", written)
    grouped_by_spaces = text != written
    if re.fullmatch(r"\d*\.?\d*", text):
        return text
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) and not grouped_by_spaces:
        return text.replace(",", "." if decimal == "," else "")
    if re.fullmatch(r"\d*,\d+", text):
        return text.replace(",", ".")
    if re.fullmatch(r"[1-9](?:\d{0,2}(?:,\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?", text):
        return text.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?", text):
        return text.replace(".", "").replace(",", ".")
    raise QuantityError(f"'{shorten(written, 30)}' is not a number: check its points and commas.")


def _number(mantissa: str, exponent: re.Match[str] | None = None) -> Number:
    power = "".join(filter(None, exponent.groups())).replace(" ", "") if exponent else "0"
    value = float(f"{mantissa}e{power}")
    if value == 0 and float(mantissa):
        raise QuantityError("the number is too small.")
    if value > 1e100:
        raise QuantityError("the number is too large.")
    return Number(value, significant_digits(mantissa))


def _mixed_fraction(text: str, start: int, in_formula: bool) -> tuple[Number, int] | None:
    if not (mixed := _MIXED.match(text, start)):
        return None
    whole, top, bottom = int(mixed[1]), int(mixed[3]), int(mixed[4])
    # Drawings write 1-1/2 in for an inch and a half; elsewhere that dash is a minus.
    on_a_ruler = bottom in (2, 4, 8, 16, 32, 64) and not (in_formula or text[:start].strip("-+ "))
    if top < bottom and (mixed[2] != "-" or on_a_ruler):
        return Number(whole + top / bottom), mixed.end()
    return None


def read_exponent(text: str, start: int) -> tuple[Number, int] | None:
    """The number after a ^, which is never grouped: x^2 100 and L^3E1 are products."""
    digits = _POWER.match(text, start)
    return (_number(digits[0].replace(",", ".")), digits.end()) if digits else None


def read_number(
    text: str, start: int, decimal: str, in_formula: bool, e_is_a_symbol: bool = False
) -> tuple[Number, int] | None:
    """One unsigned number and where it ends. With no `decimal` mark, a comma ends it."""
    if mixed := _mixed_fraction(text, start, in_formula):
        return mixed
    digits = (_DIGITS if decimal else _UNGROUPED).match(text, start)
    if not digits:
        return None
    mantissa, end = _with_point(digits[0], decimal), digits.end()
    if mantissa.endswith(".10") and text.startswith("^", end):
        raise QuantityError("the point before 10 could be a decimal point or a times sign.")
    exponent = None if e_is_a_symbol else _EXPONENT.match(text, end)
    if exponent := exponent or (None if in_formula else _UNRAISED.match(text, end)):
        return _number(mantissa, exponent), exponent.end()
    if exponent := _TIMES_TEN.match(text, end):
        # 1/2 x 10^3 is 500, as on a calculator, but 6 x 10^3 / 2 x 10^3 is 3.
        is_divisor = text[:start].rstrip().endswith("/") and not re.search(_TEN, text[:start])
        if in_formula:
            is_divisor &= bool(re.search(r"\d ?/ ?$", text[:start]))
        if not is_divisor or exponent[0].lstrip().startswith("("):
            return _number(mantissa, exponent), exponent.end()
    elif "." in mantissa and not in_formula and (lost := _LOST_POWER.match(text, end)):
        raise QuantityError(f"10{lost[1]} may be a power that lost its ^: write 10^{lost[1]}.")
    return _number(mantissa), end
