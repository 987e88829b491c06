"""Mathematics as it is set on a page, and as plain text. Each output has its own writer of this."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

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


def with_digits_lowered(name: str) -> str:
    """w0 is set as w_0 is."""
    return re.sub(r"^([^\W\d_])([0-9]+)(?=$|\()", r"\1_\2", name)


def parts_of(name: str) -> tuple[str, str, str]:
    """M, B and (left) of M_B(left). A longer word has no subscript: at_hole is a name as it is."""
    name = with_digits_lowered(name)
    match = re.fullmatch(r"((?:[^\W_][\u0300-\u036f]?){1,3}?′?)(?:_([^(]+))?(\(.*)?", name)
    if not match or (len(match[1]) > 1 and match[1].isascii() and match[1].islower()):
        return name, "", ""
    return match[1], (match[2] or "").replace("_", ","), match[3] or ""


def letters_of(base: str) -> list[str]:
    """EI and KL are two letters, where a longer name is a word."""
    return list(base) if len(base) == 2 and not base.islower() and base.isalpha() else [base]


def touches_its_number(unit: str) -> bool:
    return re.match(r"°(?![CFR])|%|/", unit) is not None


def gap_between(before: Maths | None, item: Maths) -> Literal["none", "thin", "wide"]:
    """In a row. An operator brings its own space."""
    if not before or isinstance(before, Operator) or isinstance(item, Operator):
        return "none"
    is_prose = any(isinstance(one, Words) and " " in one.text for one in (before, item))
    is_lead = isinstance(before, Words) and before.text.endswith((":", ")"))
    return "wide" if is_prose or is_lead else "thin"


def names_in(text: str) -> list[str]:
    """Words and names with a subscript in turn, starting with words."""
    return re.split(r"(?<![^\W_])([^\W_]{1,2}′?_(?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]′?)+)", text)


def broken(line: Maths, width: int) -> list[Row]:
    """Where a line may break: before each relation, and between the terms of a long side."""
    rows: list[list[Maths]] = [[]]
    for item in _spread(line, width):
        if rows[-1] and may_break(rows[-1][-1], item):
            rows.append([])
        rows[-1].append(item)
    return [Row(items) for items in rows]


def may_break(before: Maths, item: Maths) -> bool:
    """Between two items of a row: before an operator or a remark, and after a comma."""
    is_a_sign = isinstance(before, Operator | Words)
    breaks = isinstance(item, Operator) and item.text != "," and not is_a_sign
    is_remark = isinstance(item, Words) and item.text.startswith("(")
    return breaks or is_remark or as_text(before) == ","


def _spread(maths: Maths, width: int) -> Iterator[Maths]:
    """A row's items, with those of each relation in it, and of each sum that is too long."""
    if isinstance(maths, Row):
        for item in maths.items:
            is_long = is_sum(item) and len(as_text(item)) > width
            yield from _spread(item, width) if is_long or _has_a_relation(item) else [item]
    else:
        yield maths


def _has_a_relation(maths: Maths) -> bool:
    if isinstance(maths, Row):
        return any(map(_has_a_relation, maths.items))
    return isinstance(maths, Operator) and maths.text in "=→<>≤≥"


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


def as_text(maths: Maths) -> str:
    match maths:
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
            is_plain &= not _ends_in_an_angle(maths.top)
            is_plain &= "/" not in getattr(maths.top, "unit", "")  # (5 kip/in)/t
            is_one = is_atom(maths.bottom) or isinstance(maths.bottom, Raised | Radical)
            return f"{_enclosed(maths.top, is_plain)}/{_enclosed(maths.bottom, is_one)}"
    return _row(maths.items)


def _ends_in_an_angle(maths: Maths) -> bool:
    """cos θ/2 would read as half the angle."""
    if not isinstance(maths, Row):
        return False
    *before, last = maths.items
    is_an_angle = bool(before) and as_text(before[-1]).startswith(("sin", "cos", "tan", "sec"))
    return (is_an_angle and isinstance(last, Name | Amount)) or _ends_in_an_angle(last)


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
