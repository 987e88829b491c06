"""Arranges a formula's terms on the page: its fractions, signs and brackets."""

from collections.abc import Callable, Iterable, Sequence

from hwcheck.working import maths as m
from hwcheck.working.functions import Function
from hwcheck.working.terms import Fallible, Negative, Power, Product, Sum, Term
from hwcheck.working.topics import Step

_NAMES = {"round_up": "round up", "round_down": "round down", "log10": "log₁₀"}
_RATIOS = ("sin", "cos", "tan", "sec")


def arranged(term: Term, leaf: Callable[[Term], m.Maths]) -> m.Maths:
    """`leaf` writes each number, datum, letter and step."""

    def inner(part: Term) -> m.Maths:
        return arranged(part, leaf)

    match term:
        case Fallible():
            return inner(term.parts[0])
        case Sum() | Negative():
            parts = term.parts if isinstance(term, Sum) else [term]
            return summed((is_less, inner(size)) for is_less, size in map(_sign_and_size, parts))
        case Product():
            top = factors(list(map(inner, term.over)))
            return m.Fraction(top, factors(list(map(inner, term.under)))) if term.under else top
        case Power():
            base, exponent = map(inner, term.parts)
            if isinstance(base, m.Row) and _is_a_ratio(base):
                return m.Row([m.Raised(base.items[0], exponent), base.items[1]])
            return m.Raised(base if m.is_atom(base) else m.Fenced(base), exponent)
        case Function(name="abs") if _is_a_size(term.parts[0]):
            return inner(term.parts[0])
        case Function():
            return _function(term.name, list(map(inner, term.parts)))
    return leaf(term)


def _is_a_size(term: Term) -> bool:
    """Bars round one positive value say nothing."""
    return isinstance(term, Step) and not term.letters and term.value > 0


def _sign_and_size(term: Term) -> tuple[bool, Term]:
    is_less = False
    while isinstance(term, Negative | Fallible):
        is_less ^= isinstance(term, Negative)
        term = term.parts[0]
    return is_less, term


def summed(terms: Iterable[tuple[bool, m.Maths]]) -> m.Maths:
    """Each term with whether it is subtracted."""
    items: list[m.Maths] = []
    for is_minus, size in terms:
        is_less = is_minus and (bool(items) or m.as_text(size) != "0")
        is_signed = m.as_text(size).startswith("-") and bool(is_less or items)
        items += [m.MINUS] if is_less else [m.PLUS] * bool(items)
        items.append(m.Fenced(size) if is_signed or (is_less and m.is_sum(size)) else size)
    return m.Row(items) if items[1:] else items[0]


def factors(items: Sequence[m.Maths]) -> m.Maths:
    """Side by side. A number is in brackets, unless it is a plain one that comes first."""
    if items[1:] and items[0] == m.Amount("1") and isinstance(_base_of(items[1]), m.Name):
        items = items[1:]  # x, and not 1 x
    if len(items) == 1:
        return items[0]
    row = []
    for place, item in enumerate(items):
        is_number = m.as_text(item)[0] in "0123456789." and bool(place)
        has_unit = isinstance(item, m.Amount) and not m.is_atom(item)
        # What follows "cos θ" would seem to be a part of its angle.
        is_open = isinstance(item, m.Row) and not all(map(_is_a_ratio, items[place + 1 :]))
        needs_them = is_number or has_unit or is_open or m.is_sum(item)
        row.append(m.Fenced(item) if needs_them or isinstance(item, m.Fraction) else item)
    return m.Row(row)


def _base_of(maths: m.Maths) -> m.Maths:
    return maths.base if isinstance(maths, m.Raised) else maths


def _is_a_ratio(maths: m.Maths) -> bool:
    first = maths.items[0] if isinstance(maths, m.Row) and len(maths.items) == 2 else None
    first = first.base if isinstance(first, m.Raised) else first
    return isinstance(first, m.Words) and first.text in _RATIOS


def _function(name: str, arguments: Sequence[m.Maths]) -> m.Maths:
    first = arguments[0]
    if name == "sqrt":
        return m.Radical(first)
    if name == "abs":
        return m.Fenced(first, "||")
    if name == "macaulay":
        return m.Raised(m.Fenced(first, "<>"), arguments[1])
    is_simple = isinstance(first, m.Name | m.Amount) and not m.is_sum(first)
    is_a_word = isinstance(first, m.Name) and m.parts_of(first.text)[0][2:]  # sin(slope)
    if name in _RATIOS and is_simple and not is_a_word:
        return m.Row([m.Words(name), first])
    return m.Row([m.Words(_NAMES.get(name, name)), m.Fenced(m.joined(arguments, m.Operator(",")))])
