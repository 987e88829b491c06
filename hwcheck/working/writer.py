"""Writes terms as a textbook does: in symbols, with the numbers put in, and as a value."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset, typeset_value
from hwcheck.working import maths as m
from hwcheck.working import polynomials
from hwcheck.working.arrangement import arranged, factors, summed
from hwcheck.working.clashes import Clashes
from hwcheck.working.evaluation import AS_IT_IS, Root
from hwcheck.working.notation import Notation, symbol
from hwcheck.working.pieces import Diagram
from hwcheck.working.terms import Datum, Fallible, Letter, Negative, Number, Symbol, Term
from hwcheck.working.topics import ACROSS, STRAIN, Step, Unknown

if TYPE_CHECKING:
    from hwcheck.working.algebra import Algebra

DIGITS = 4
LONGEST_FORMULA, LONGEST_IN_AN_UNKNOWN = 240, 42  # letters
_WRITTEN = re.compile(r"(-?[\d.]+(?: \d+)?(?:/\d+)?(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?) ?(.*)")


def plain(number: float, digits: int = DIGITS) -> str:
    """Halves go up, so that round-off does not make 13.125 now 13.12 and now 13.13."""
    return typeset_value(number * (1 + 10 * ROUND_OFF), "", digits)


def _amount(text: str) -> m.Maths:
    match = _WRITTEN.fullmatch(text)
    return m.Amount(match[1], match[2]) if match else m.Amount(text)


class Writer:
    def __init__(
        self, notation: Notation, cases: Sequence[Mapping[Term, float]] = (), digits: int = DIGITS
    ) -> None:
        """`cases` are values of the symbols, for which a formula in letters must hold."""
        self.notation, self.cases, self.digits = notation, cases, digits
        self.clashes = Clashes({}, ())

    @cached_property
    def _algebra(self) -> "Algebra":
        from hwcheck.working.algebra import Algebra

        return Algebra(self.cases)

    @property
    def base_units(self) -> str:
        """Of the formulas that hold bare numbers: "kN and m"."""
        force, length = self.notation.base_units
        return f"{force} and {length.replace('in', 'inches')}"

    def in_symbols(self, term: Term, is_bare: bool = False) -> m.Maths:
        def leaf(one: Term) -> m.Maths:
            return self.name(one) or self.value(one, is_bare) or m.Words("?")

        return arranged(term, leaf)

    def in_numbers(self, term: Term, is_bare: bool = False) -> m.Maths:
        def leaf(one: Term) -> m.Maths:
            return self.value(one, is_bare) or self.name(one) or self.in_numbers(one.parts[0])

        return arranged(term, leaf)

    def written_out(self, term: Term, is_bare: bool = False) -> m.Maths:
        """In numbers, with its own formula in place of each step that has no value yet."""

        def leaf(one: Term) -> m.Maths:
            value = self.value(one, is_bare)
            is_solved = isinstance(one, Step) and isinstance(one.formula, Root)
            return (
                value or (is_solved and self.name(one)) or self.written_out(one.parts[0], is_bare)
            )

        return arranged(term, leaf)

    def name(self, term: Term) -> m.Maths | None:
        has_one = isinstance(term, Step | Datum | Letter) and term.symbol
        return m.Name(self.clashes.written(symbol(has_one), term)) if has_one else None

    def text(self, term: Term) -> str:
        """Its value, for a sentence, a table or a label."""
        return m.as_text(self.value(term) or self.in_numbers(term))

    def value(self, term: Term, is_bare: bool = False) -> m.Maths | None:
        """None if it is in terms of letters, and no simpler than its formula."""
        if term.letters:
            return self.in_letters(term, is_bare)
        if isinstance(term, Fallible):
            return self.value(term.parts[0], is_bare)
        if isinstance(term, Number) and term.value.is_integer() and term.dimension == d.PURE:
            return self._as_written(term) or m.Amount(plain(term.value, 7))
        if is_bare and term.dimension != d.PURE:
            return self.amount(term.value, term.dimension, is_bare)
        if written := self._as_written(term):
            return written
        unit = term.naming.unit if isinstance(term, Step) else getattr(term, "unit", "")
        if unit == STRAIN and 0 < abs(term.value) < 0.1:
            return m.Amount(f"{plain(term.value * 1e6)}×10⁻⁶")
        if (unit in ("deg", "rad") and term.dimension == d.PURE) or unit.endswith("/s"):
            return self.in_unit(term.value, unit)
        if unit == ACROSS and self.notation.result_unit(term.dimension, term.value) == "ft":
            return self.in_unit(term.value, "in")
        if isinstance(term, Datum) and self.notation.is_written(term.value, term.dimension):
            size = self.notation.show(abs(term.value), term.dimension)
            return _amount("-" * (term.value < 0) + size)
        return self.amount(term.value, term.dimension)

    def _as_written(self, term: Term) -> m.Maths | None:
        """The author's own digits and unit, if it is nothing but one of their numbers."""
        source = term
        while isinstance(source, Datum | Negative | Fallible | Step):
            source = source.parts[0]
        if not (isinstance(source, Number) and source.text and source.value):
            return None
        size = typeset(source.text)
        return _amount("-" * (term.value < 0) + size)

    def amount(self, value: float, dimension: d.Dimension, is_bare: bool = False) -> m.Maths:
        if is_bare:
            return m.Amount(plain(self.notation.number(value, self.notation.base_unit(dimension))))
        return self.in_unit(value, self.notation.result_unit(dimension, value))

    def in_unit(self, value: float, unit: str) -> m.Maths:
        if not value:
            return m.Amount("0")
        return m.Amount(plain(self.notation.number(value, unit), self.digits), typeset(unit))

    def in_letters(self, term: Term, is_bare: bool = False) -> m.Maths | None:
        """Symbols alone make an exact formula. With numbers among them it has decimals."""
        if isinstance(term, Letter):
            return self.name(term)
        polynomial = self._multiplied_out(term, is_bare)
        has_symbols = any(isinstance(letter, Symbol) for letter in term.letters)
        if not has_symbols and (polynomial or len(term.letters) > 1):
            return polynomial if self._is_of_use(term, polynomial) else None
        from hwcheck.working.tidying import has_units, tidied

        with suppress(ArithmeticError, ValueError, LookupError):
            expression = self._algebra.of(term)
            if not (polynomial and has_units(expression)):
                formula = self.in_symbols(tidied(expression, self._algebra.letters), is_bare)
                if not has_symbols and has_units(expression) and "√(" in m.as_text(formula):
                    return None  # √((0.3 m)² + u²) is plainer with its own numbers
                longest = LONGEST_FORMULA if has_symbols else LONGEST_IN_AN_UNKNOWN
                return formula if len(m.as_text(formula)) < longest else None
        return polynomial

    def _is_of_use(self, term: Term, polynomial: m.Maths | None) -> bool:
        """Nobody multiplies (d - 2t)⁴ out. A curve, or what is linear in its unknowns, they do."""
        if polynomial is None or len(m.as_text(polynomial)) < LONGEST_IN_AN_UNKNOWN:
            return True
        own = AS_IT_IS.expanded(term, term.letters)
        return not any(isinstance(x, Unknown) and power != 1 for one in own for x, power in one)

    def _multiplied_out(self, term: Term, is_bare: bool) -> m.Maths | None:
        """With the highest powers first and the brackets last."""
        try:
            polynomial = AS_IT_IS.expanded(term, term.letters)
        except (ArithmeticError, ValueError):
            return None
        terms = []
        for own, times in sorted(polynomial.items(), key=lambda item: _place_of(item[0])):
            dimension, over, under = term.dimension, list[m.Maths](), list[m.Maths]()
            for factor, power in sorted(own, key=_place_in_a_product):
                base, of_base = self._factor(factor, is_bare)
                dimension = d.combine(dimension, of_base, -power)
                raised = base if abs(power) == 1 else m.Raised(base, m.Amount(plain(abs(power))))
                (over if power > 0 else under).append(raised)
            size = self.amount(abs(times), dimension, is_bare)
            if dimension == d.AREA and term.dimension == d.MOMENT and not is_bare:  # w L²/8
                size = self.in_unit(abs(times), self.notation.base_unit(dimension))
            inverse = d.combine(d.PURE, dimension, -1)
            is_a_divisor = inverse == d.STRESS or (any(dimension) and max(dimension) <= 0)
            if over and is_a_divisor and not is_bare:  # P/(5 mm²)
                size, under = m.Amount("1"), [self.amount(1 / abs(times), inverse), *under]
            top = factors([size] * (m.as_text(size) != "1" or not over) + over)
            terms.append((times < 0, m.Fraction(top, factors(under)) if under else top))
        if [is_less for is_less, _ in terms] == [True, False]:  # a - b, and not -b + a
            terms.reverse()
        return summed(terms) if terms else m.Amount("0")

    def _factor(
        self, factor: Letter | polynomials.Bracket, is_bare: bool
    ) -> tuple[m.Maths, d.Dimension]:
        if isinstance(factor, Letter):
            return m.Name(self.clashes.written(symbol(factor.symbol), factor)), factor.dimension
        letter, start, exponent = factor
        shift = [(start > 0, self.amount(abs(start), letter.dimension, is_bare))] * bool(start)
        inside = m.Fenced(summed([(False, m.Name(letter.symbol)), *shift]), "<>")
        raised = m.Raised(inside, m.Amount(plain(exponent)))
        return raised, d.combine(d.PURE, letter.dimension, exponent)

    def diagram(
        self,
        title: str,
        dimensions: tuple[d.Dimension, d.Dimension],
        points: Sequence[tuple[float, float]],
        stations: Mapping[str, float],
    ) -> Diagram:
        """From SI values."""
        number, sizes = self.notation.number, [max(abs(p[n]) for p in points) for n in (0, 1)]
        x_unit, y_unit = map(self.notation.result_unit, dimensions, sizes)
        return Diagram(
            title,
            x_unit,
            y_unit,
            [
                (number(x, x_unit), number(y, y_unit) * (abs(y) > 1e-10 * sizes[1]) + 0.0)
                for x, y in points
            ],
            sorted((number(x, x_unit), name) for name, x in stations.items()),
        )


def _place_in_a_product(one: tuple[Letter | polynomials.Bracket, float]) -> tuple[object, ...]:
    """k x², and not x² k."""
    is_a_length = not isinstance(one[0], Letter) or one[0].dimension == d.LENGTH
    return is_a_length, *_place_of(frozenset([one]))


def _place_of(own: polynomials.Factors) -> tuple[list[float], float, list[str]]:
    starts = sorted(one.start for one, _ in own if isinstance(one, polynomials.Bracket))
    names = sorted(one.symbol for one, _ in own if isinstance(one, Letter))
    return starts, -sum(power for _, power in own), names
