"""Mathematics as it is set on a page, and as plain text. Each output has its own writer of this."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hwcheck.quantities.typeset import typeset


class Name(NamedTuple):
    """N_AB, σ_max or M_B(left): what follows the underscore is a subscript."""

    text: str


class Amount(NamedTuple):
    number: str  # "-1.5×10⁻⁶"
    unit: str = ""  # "kN·m". It is set straight after the number if it is "°", "%" or "/°C"


class Operator(NamedTuple):
    """Between terms: = + - × → < > ≤ ≥ and the comma. A minus that leads its row is a sign."""

    text: str


class Words(NamedTuple):
    """Upright text, or a function's name. A name such as N_AB in it has its subscript too."""

    text: str


class Row(NamedTuple):
    items: Sequence["Maths"]  # side by side, with no operator between them, they multiply


class Fraction(NamedTuple):
    top: "Maths"
    bottom: "Maths"


class Raised(NamedTuple):
    base: "Maths"
    exponent: "Maths"


class Radical(NamedTuple):
    inner: "Maths"


class Fenced(NamedTuple):
    inner: "Maths"
    fences: str = "()"  # or "||", or "<>" for Macaulay's brackets


Maths = Name | Amount | Operator | Words | Row | Fraction | Raised | Radical | Fenced
EQUALS, MINUS, PLUS, SO = Operator("="), Operator("-"), Operator("+"), Operator("→")


def joined(sides: Iterable[Maths], by: Operator) -> Maths:
    return Row([item for side in sides for item in (by, side)][1:])


def chain(*sides: Maths | None) -> Maths:
    """a = b = c, without the sides that add nothing."""
    return joined({as_text(side): side for side in sides if side}.values(), EQUALS)


def is_sum(maths: Maths) -> bool:
    """Or has a sign in front, so that it needs brackets as a factor."""
    if isinstance(maths, Row):
        return any(isinstance(item, Operator) and item.text != "×" for item in maths.items)
    return isinstance(maths, Amount) and maths.number.startswith("-")


def is_atom(maths: Maths) -> bool:
    """It needs no brackets anywhere."""
    if isinstance(maths, Amount):
        return not maths.unit and maths.number.replace(".", "").isalnum()
    return isinstance(maths, Name | Fenced)


def as_text(maths: Maths | str) -> str:
    match maths:
        case str():
            return maths
        case Name() | Operator() | Words():
            return maths.text
        case Amount():
            return typeset(f"{maths.number} {maths.unit}".strip())
        case Fenced():
            return maths.fences[0] + as_text(maths.inner) + maths.fences[1]
        case Radical():
            return "√" + _enclosed(maths.inner, is_atom(maths.inner))
        case Raised():
            base = _enclosed(maths.base, is_atom(maths.base) or isinstance(maths.base, Words))
            is_whole = as_text(maths.exponent).lstrip("-").isdigit()
            return base + typeset(
                "^" + _enclosed(maths.exponent, is_whole or is_atom(maths.exponent))
            )
        case Fraction():
            is_signed = isinstance(maths.top, Amount)
            is_plain = not isinstance(maths.top, Fraction) and (is_signed or not is_sum(maths.top))
            is_one = is_atom(maths.bottom) or isinstance(maths.bottom, Raised | Radical)
            return f"{_enclosed(maths.top, is_plain)}/{_enclosed(maths.bottom, is_one)}"
    return _row(maths.items)


def _enclosed(maths: Maths, is_bare: bool) -> str:
    return as_text(maths) if is_bare else f"({as_text(maths)})"


def _row(items: Sequence[Maths]) -> str:
    text = ""
    for place, item in enumerate(items):
        before = items[place - 1] if place else None
        is_sign = before == MINUS and isinstance(before, Operator) and place == 1
        is_bracketed = isinstance(item, Fenced | Raised) and as_text(item).startswith("(")
        touches = is_bracketed and not isinstance(before, Name | Operator) and text[-1:] != ":"
        is_comma = isinstance(item, Operator) and item.text == ","
        text += (
            as_text(item) if not place or is_sign or touches or is_comma else f" {as_text(item)}"
        )
    return text
