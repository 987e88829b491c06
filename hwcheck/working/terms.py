"""Formulas as data. Arithmetic on terms builds the formula, and works out its value in SI units.

SymPy would reorder a textbook's formula, knows no units, and is too slow to load for `check`.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.quantities.dimensions import PURE, Dimension, combine


class Term:
    value: float
    parts: tuple["Term", ...] = ()
    letters: frozenset["Letter"] = frozenset()  # those that it is still in terms of

    def __init__(self, *parts: "Term") -> None:
        self.parts = parts
        for part in parts:
            if part.letters:
                self.letters |= part.letters
        self.value = self.compute([part.value for part in parts])

    def compute(self, values: Sequence[float]) -> float:
        """Its value, given those of its parts."""
        return values[0]

    def rebuilt(self, *parts: "Term") -> "Term":
        return type(self)(*parts)

    @cached_property
    def dimension(self) -> Dimension:
        """A plain zero has none of its own, so the first part that has one counts."""
        return next((part.dimension for part in self.parts if part.dimension != PURE), PURE)

    @property
    def is_zero(self) -> bool:
        """Whatever its letters stand for."""
        return not (self.value or self.letters)

    def __neg__(self) -> "Term":
        return self.parts[0] if isinstance(self, Negative) else Negative(self)

    def __add__(self, other: "Term | float") -> "Term":
        return Sum(*(self.parts if isinstance(self, Sum) else [self]), term_of(other))

    def __radd__(self, other: float) -> "Term":
        return Number(other) + self

    def __sub__(self, other: "Term | float") -> "Term":
        return self + -term_of(other)

    def __rsub__(self, other: float) -> "Term":
        return Number(other) - self

    def __mul__(self, other: "Term | float") -> "Term":
        return _product(self, term_of(other), is_division=False)

    def __rmul__(self, other: float) -> "Term":
        return Number(other) * self

    def __truediv__(self, other: "Term | float") -> "Term":
        return _product(self, term_of(other), is_division=True)

    def __rtruediv__(self, other: float) -> "Term":
        return Number(other) / self

    def __pow__(self, exponent: "Term | float") -> "Term":
        exponent = term_of(exponent)
        return self if _is_one(exponent) else Power(self, exponent)


class Number(Term):
    """A constant of a formula, or a value with its unit that the author wrote."""

    def __init__(self, value: float, dimension: Dimension = PURE, text: str = "") -> None:
        self.value, self.dimension, self.text = float(value), dimension, text


class Letter(Term):
    """It stays a letter in the working, as the x along a beam does. `value` is a typical one."""

    def __init__(self, symbol: str, dimension: Dimension, value: float = 1.0) -> None:
        self.symbol, self.dimension, self.value = symbol, dimension, value
        self.letters = frozenset([self])


class Symbol(Letter):
    """A given that an answer is asked in terms of."""


class Datum(Term):
    """A value that is read off the statement or the figure. How it comes about is not shown.

    Without a symbol it is always written as its value.
    """

    def __init__(self, symbol: str, source: Term, dimension: Dimension, unit: str = "") -> None:
        super().__init__(source)
        self.symbol, self.dimension, self.unit = symbol, dimension, unit

    def rebuilt(self, *parts: Term) -> Term:
        return type(self)(self.symbol, parts[0], self.dimension, self.unit)


class Given(Datum):
    """A number of the problem's [given], under its own name."""


class Negative(Term):
    def compute(self, values: Sequence[float]) -> float:
        return 0.0 - values[0]

    @property
    def is_zero(self) -> bool:
        return self.parts[0].is_zero


class Sum(Term):
    def compute(self, values: Sequence[float]) -> float:
        total = sum(values)
        return total if abs(total) > COINCIDENT * max(map(abs, values)) else 0.0


class Product(Term):
    def __init__(self, over: Sequence[Term], under: Sequence[Term] = ()) -> None:
        self.over, self.under = tuple(over), tuple(under)
        super().__init__(*over, *under)

    def compute(self, values: Sequence[float]) -> float:
        count = len(self.over)
        return math.prod(values[:count]) / math.prod(values[count:])

    def rebuilt(self, *parts: Term) -> Term:
        return Product(parts[: len(self.over)], parts[len(self.over) :])

    @property
    def is_zero(self) -> bool:
        return not self.value and (not self.letters or any(one.is_zero for one in self.over))

    @cached_property
    def dimension(self) -> Dimension:
        dimension = PURE
        for place, part in enumerate(self.parts):
            dimension = combine(dimension, part.dimension, 1 if place < len(self.over) else -1)
        return dimension


class Power(Term):
    def compute(self, values: Sequence[float]) -> float:
        return math.pow(*values)

    @cached_property
    def dimension(self) -> Dimension:
        return combine(PURE, self.parts[0].dimension, self.parts[1].value)


class Slip(NamedTuple):
    """What a student may write in place of a term. Equal hints are one slip, made everywhere."""

    reason: str
    hint: str
    instead: Term


class Fallible(Term):
    """Is written and worked out as the term within it."""

    def __init__(self, right: Term, *slips: Slip) -> None:
        super().__init__(right)
        self.slips = slips

    def rebuilt(self, *parts: Term) -> Term:
        return Fallible(parts[0], *self.slips)


ZERO, ONE, PI = Number(0), Number(1), Number(math.pi, text="π")


def term_of(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Number(value)


def walk(terms: Iterable[Term], stops_at: Callable[[Term], object]) -> Iterator[Term]:
    """These terms and those within them, each once and from the left, but none within a stop."""
    seen, waiting = set[Term](), list(terms)[::-1]
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            yield term
            waiting += () if stops_at(term) else term.parts[::-1]


def _is_one(term: Term) -> bool:
    return isinstance(term, Number) and term.value == 1 and term.dimension == PURE


def _product(left: Term, right: Term, is_division: bool) -> Term:
    """One fraction with its sign in front, and with no factor of 1."""
    if isinstance(left, Negative):
        return -_product(-left, right, is_division)
    if isinstance(right, Negative):
        return -_product(left, -right, is_division)
    if _is_one(right):
        return left
    if _is_one(left) and not is_division:
        return right
    over, under = (left.over, left.under) if isinstance(left, Product) else ((left,), ())
    top, bottom = (right.over, right.under) if isinstance(right, Product) else ((right,), ())
    if is_division:
        top, bottom = (), (right,) if bottom else top
    return Product([one for one in (*over, *top) if not _is_one(one)] or [ONE], under + bottom)
