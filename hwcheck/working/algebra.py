"""A term as one formula in its letters, by SymPy. Only what prints a solution loads this.

Only cheap, bounded operations are used: `simplify` and `solve` may never return.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from typing import Any, TypeAlias

import sympy

from hwcheck.quantities.dimensions import PURE, Dimension
from hwcheck.working.evaluation import Evaluation, Root, System
from hwcheck.working.functions import Function
from hwcheck.working.terms import ONE, Letter, Negative, Number, Power, Product, Sum, Symbol, Term
from hwcheck.working.topics import Equation

MOST_OPERATIONS = 500
# A symbol for each SI unit shows whether the numbers of a problem cancel from a formula.
UNITS = tuple(sympy.Dummy(name, positive=True) for name in Dimension._fields)
BRACKET = sympy.Function("macaulay")
_FUNCTIONS = {name: getattr(sympy, name) for name in ("sin", "cos", "tan", "sec", "exp", "ln")}
_FUNCTIONS |= {name: getattr(sympy, name) for name in ("asin", "acos", "atan", "atan2")}

Expr: TypeAlias = Any  # SymPy has no type annotations
Case = Mapping[Term, float]  # a value for some of the letters


class NoFormula(ArithmeticError):
    """There is no closed form, or it is too long to be of use."""


def exact(value: float) -> Expr:
    """A simple fraction, perhaps of π. Failing that, its first twelve digits."""
    for constant in (sympy.S.One, sympy.pi):
        fraction = Fraction(value / float(constant)).limit_denominator(720)
        if math.isclose(fraction * float(constant), value, rel_tol=1e-13) and abs(fraction) < 1e4:
            return sympy.Rational(fraction.numerator, fraction.denominator) * constant
    return sympy.Rational(f"{value:.12g}")


def in_si(value: float, dimension: Dimension) -> Expr:
    powers = (unit ** exact(power) for unit, power in zip(UNITS, dimension, strict=True))
    return sympy.Mul(exact(value), *powers)


class Algebra:
    """A bracket, a size or a greatest value is resolved if it goes one way in all the `cases`."""

    def __init__(self, cases: Sequence[Case] = ()) -> None:
        self.cases = [Evaluation(dict(case.items())) for case in cases or [{}]]
        self.letters: dict[Expr, Letter] = {}
        self._known: dict[Term, Expr] = {}
        self._roots: dict[System, list[Expr]] = {}

    def of(self, term: Term) -> Expr:
        """Raises NoFormula."""
        if term not in self._known:
            expression = self._converted(term)
            if hasattr(term, "symbol") and term.parts:
                expression = self.reduced(expression) if term.letters else expression
            self._known[term] = _short(expression)
        return self._known[term]

    def reduced(self, expression: Expr) -> Expr:
        """Factored, with sin² as 1 - cos² if that is shorter, and roots taken where they can be."""

        def shortest(one: Expr) -> Expr:
            forms = [sympy.factor(_short(one))]
            if one.has(sympy.sin):
                top, bottom = (_in_cosines(sympy.expand(side)) for side in sympy.fraction(forms[0]))
                forms.append(sympy.factor(_short(top / bottom)))
            return min(forms, key=sympy.count_ops)

        def is_a_root(one: Expr) -> bool:
            return bool(one.is_Pow and not one.exp.is_Integer)

        expression = expression.replace(is_a_root, lambda root: shortest(root.base) ** root.exp)
        return shortest(self._without_sizes(expression))

    def _without_sizes(self, expression: Expr) -> Expr:
        return expression.replace(sympy.Abs, lambda x: x * sympy.sign(self._typical(x)))

    def _converted(self, term: Term) -> Expr:
        match term:
            case Letter():
                is_positive = isinstance(term, Symbol) and all(x > 0 for x in self._values(term))
                own = sympy.Dummy(term.symbol, real=True, positive=is_positive or None)
                self.letters[own] = term
                return own
            case Number():
                return in_si(term.value, term.dimension)
            case Root():
                return self._solved(term.system)[term.index] if term.letters else self._root(term)
            case Function():
                return self._function(term)
        parts = [self.of(part) for part in term.parts]
        match term:
            case Negative():
                return -parts[0]
            case Sum():
                return sympy.Add(*parts)
            case Equation():
                return parts[0] - parts[1]
            case Product():
                return sympy.Mul(*parts[: len(term.over)]) / sympy.Mul(*parts[len(term.over) :])
            case Power():
                return self._power(term, parts[0], parts[1])
        return parts[0]

    def _root(self, root: Root) -> Expr:
        try:
            return self._solved(root.system, is_linear=True)[root.index]
        except NoFormula:
            return in_si(root.value, root.dimension)

    def _values(self, term: Term) -> list[float]:
        try:
            return [case.of(term) for case in self.cases]
        except (ArithmeticError, ValueError):
            raise NoFormula from None

    def _power(self, term: Term, base: Expr, exponent: Expr) -> Expr:
        if exponent.is_Integer:
            return base**exponent
        base = self.reduced(base)
        if not (term.letters or all(n < 1000 for n in base.as_coeff_Mul()[0].as_numer_denom())):
            return in_si(term.value, term.dimension)
        return self._without_sizes(base**exponent)

    def _typical(self, expression: Expr) -> complex:
        values = {own: letter.value for own, letter in self.letters.items()}
        values |= dict.fromkeys(UNITS, 1.0)
        plain = expression.replace(BRACKET, lambda x, n: sympy.Piecewise((x**n, x >= 0), (0, True)))
        value = complex(plain.subs(values).evalf())
        return value if value.imag else value.real

    def _function(self, term: Function) -> Expr:
        parts, name = [self.of(part) for part in term.parts], term.name
        if name == "sqrt":
            return self._power(term, parts[0], sympy.S.Half)
        if name in _FUNCTIONS:
            value = _FUNCTIONS[name](*map(sympy.cancel, parts))
            value = value.replace(sympy.tan, lambda x: sympy.sin(x) / sympy.cos(x))
            is_simple = term.letters or not value.has(sympy.Function)
            return value if is_simple else in_si(term.value, PURE)
        if name in ("min", "max"):
            best = self._values(term)
            for part, own in zip(term.parts, parts, strict=True):
                if all(map(math.isclose, self._values(part), best)):
                    return own
            return sympy.Function(name)(*parts)
        if name in ("abs", "macaulay"):
            return self._switch(term, parts)
        return sympy.Function(name)(*parts) if term.letters else in_si(term.value, term.dimension)

    def _switch(self, term: Function, parts: Sequence[Expr]) -> Expr:
        signs = {value >= 0 for value in self._values(term.parts[0])}
        if term.name == "abs":
            return (
                sympy.Function("abs")(*parts)
                if len(signs) > 1
                else parts[0] * (2 * signs.pop() - 1)
            )
        # A letter that is no symbol, such as the x of a beam, takes every value.
        if len(signs) > 1 or not all(isinstance(one, Symbol) for one in term.letters):
            return BRACKET(sympy.expand(parts[0]), parts[1])
        return parts[0] ** parts[1] * int(signs.pop())

    def _solved(self, system: System, is_linear: bool = False) -> list[Expr]:
        if system not in self._roots:
            unknowns = [self.of(unknown) for unknown in system.unknowns]
            sides = [sympy.expand(sympy.numer(sympy.together(self.of(e)))) for e in system.parts]
            try:
                matrix, known = sympy.linear_eq_to_matrix(list(map(_short, sides)), unknowns)
                (roots,) = sympy.linsolve((matrix, known), unknowns)
            except ValueError:
                if is_linear or len(unknowns) > 1:
                    raise NoFormula from None
                roots = [self._one_root(sides[0], unknowns[0], system)]
            self._roots[system] = list(roots)
        return self._roots[system]

    def _one_root(self, side: Expr, unknown: Expr, system: System) -> Expr:
        """Exact for a single power or a quadratic. Otherwise it may be a multiple, as 0.58 L is."""
        value, factors = system.roots[0], []
        if side.is_polynomial(unknown):
            factors = [sympy.Poly(factor, unknown) for factor, _ in sympy.factor_list(side)[1]]
        powers = (root for one in factors if len(one.terms()) == 2 for root in _of_a_power(one))
        quadratics = (root for one in factors if one.degree() == 2 for root in _of_a_quadratic(one))
        for root in chain(powers, self._as_a_multiple(Root(system, 0)), quadratics):
            if abs(self._typical(root) - value) <= 1e-7 * abs(value):
                return self._without_sizes(root)
        raise NoFormula

    def _as_a_multiple(self, root: Root) -> Iterator[Expr]:
        """A number times powers of its letters, if it is that in every case."""
        with suppress(ArithmeticError, ValueError):
            grown = {x: Evaluation({x: 1.001 * x.value}).of(root) for x in root.letters}
            powers = {x: round(12 * math.log(y / root.value, 1.001)) / 12 for x, y in grown.items()}
            product = Product([ONE, *(Power(x, Number(power)) for x, power in powers.items())])
            ratio = Product([root], [product])
            if all(math.isclose(x, ratio.value, rel_tol=1e-7) for x in self._values(ratio)):
                letters = (self.of(x) ** exact(power) for x, power in powers.items())
                yield sympy.Mul(in_si(ratio.value, ratio.dimension), *letters)


def _in_cosines(expression: Expr) -> Expr:
    def is_a_power_of_a_sine(one: Expr) -> bool:
        return bool(
            one.is_Pow and isinstance(one.base, sympy.sin) and one.exp.is_Integer and one.exp > 1
        )

    def in_cosines(power: Expr) -> Expr:
        square = 1 - sympy.cos(power.base.args[0]) ** 2
        return square ** (power.exp // 2) * power.base ** (power.exp % 2)

    return expression.replace(is_a_power_of_a_sine, in_cosines)


def _of_a_power(polynomial: Expr) -> list[Expr]:
    first, *_, last = polynomial.all_coeffs()
    size = sympy.factor(-last / first) ** sympy.Rational(1, polynomial.degree())
    return [size, -size]


def _of_a_quadratic(polynomial: Expr) -> list[Expr]:
    a, b, c = polynomial.all_coeffs()
    spread = sympy.sqrt(sympy.factor(b**2 - 4 * a * c))
    return [(-b + spread) / (2 * a), (-b - spread) / (2 * a)]


def _short(expression: Expr) -> Expr:
    if sympy.count_ops(expression) > MOST_OPERATIONS:
        raise NoFormula
    return expression
