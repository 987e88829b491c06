"""Roots, sines, sums and the like of terms."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from hwcheck.mechanics.tolerances import NEGLIGIBLE, ROUND_OFF
from hwcheck.quantities.dimensions import PURE, Dimension, combine
from hwcheck.working.terms import ZERO, Datum, Fallible, Number, Product, Sum, Term, term_of
from hwcheck.working.topics import Step


def _without_round_off(ratio: Callable[[float], float]) -> Callable[[float], float]:
    return lambda angle: value if abs(value := ratio(angle)) > ROUND_OFF * abs(angle) else 0.0


_OF_PURE_NUMBERS: dict[str, Callable[..., float]] = {
    **{ratio.__name__: _without_round_off(ratio) for ratio in (math.sin, math.cos, math.tan)},
    **{one.__name__: one for one in (math.asin, math.acos, math.atan, math.log10, math.exp)},
    "atan2": math.atan2,
    "sec": lambda angle: 1 / math.cos(angle),
    "ln": math.log,
}
_OTHERS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "macaulay": lambda x, exponent: x**exponent if x >= 0 else 0.0,
    "round_up": lambda x, step: math.ceil(x / step - NEGLIGIBLE) * step,
    "round_down": lambda x, step: math.floor(x / step + NEGLIGIBLE) * step,
}
_FUNCTIONS = _OF_PURE_NUMBERS | _OTHERS


class Function(Term):
    def __init__(self, name: str, *arguments: Term | float) -> None:
        self.name = name
        super().__init__(*map(term_of, arguments))

    def compute(self, values: Sequence[float]) -> float:
        return _FUNCTIONS[self.name](*values)

    def rebuilt(self, *parts: Term) -> Term:
        return Function(self.name, *parts)

    @cached_property
    def dimension(self) -> Dimension:
        if self.name in ("sqrt", "macaulay"):
            exponent = 0.5 if self.name == "sqrt" else self.parts[1].value
            return combine(PURE, self.parts[0].dimension, exponent)
        return PURE if self.name in _OF_PURE_NUMBERS else super().dimension


def sqrt(term: Term | float) -> Term:
    return Function("sqrt", term)


def sin(angle: Term) -> Term:
    return Function("sin", angle)


def cos(angle: Term) -> Term:
    return Function("cos", angle)


def absolute(term: Term) -> Term:
    return Function("abs", term)


def greatest(*terms: Term) -> Term:
    return Function("max", *terms) if terms[1:] else terms[0]


def least(*terms: Term) -> Term:
    return Function("min", *terms) if terms[1:] else terms[0]


def degrees(angle: float) -> Term:
    return Number(math.radians(angle), PURE, f"{angle:g} deg")


def total(terms: Iterable[Term]) -> Term:
    """Their sum, without those that are zero."""
    kept = [
        part
        for term in terms
        for part in (term.parts if isinstance(term, Sum) else [term])
        if not part.is_zero
    ]
    return Sum(*kept) if kept[1:] else kept[0] if kept else ZERO


def read_off(term: Term, symbol: str = "", unit: str = "") -> Term:
    """A value that anyone sees at a glance, such as the distance between two points."""
    return Datum(symbol, term, term.dimension, unit)


def bracketed(term: Term) -> Term:
    """It stays one factor of a product: (Mc/I) sec φ."""
    return Fallible(term)


def half_of(diameter: Term) -> Term:
    """r itself, where the author gave a radius and wrote the diameter as `2 * r`."""
    written = diameter.formula if isinstance(diameter, Step) else diameter
    if isinstance(written, Product):
        rest = [one for one in written.over if not (isinstance(one, Number) and one.value == 2)]
        if rest and len(rest) == len(written.over) - 1:
            return Product(rest, written.under) if rest[1:] or written.under else rest[0]
    return diameter / 2


def signed_size(term: Term) -> Term:
    """A datum as its size with the sign in front: "- (3 kN)", where it would be "+ (-3 kN)"."""
    if term.value < 0 and isinstance(term, Datum):
        return -Datum(term.symbol, -term.parts[0], term.dimension, term.unit)
    if term.value < 0 and isinstance(term, Number):
        return -Number(-term.value, term.dimension)
    return term
