"""A formula from SymPy in the form and the order that a textbook prints."""

import math
from collections.abc import Mapping, Sequence

import sympy

from hwcheck.quantities.dimensions import STRESS, Dimension
from hwcheck.working.algebra import UNITS, Expr, NoFormula
from hwcheck.working.functions import Function, sqrt
from hwcheck.working.terms import ONE, PI, Letter, Negative, Number, Power, Product, Sum, Term

LONGEST_WHOLE = 100_000  # a fraction with larger numbers is written as a decimal


def has_units(expression: Expr) -> bool:
    return bool(expression.has(*UNITS))


def tidied(expression: Expr, letters: Mapping[Expr, Letter], in_decimals: bool = False) -> Term:
    """Factored if its numbers are small and whole. Otherwise multiplied out over one divisor."""
    expression = sympy.factor(expression)
    numbers = (n for one in expression.atoms(sympy.Rational) for n in one.as_numer_denom())
    if not (in_decimals or has_units(expression) or any(abs(n) > LONGEST_WHOLE for n in numbers)):
        return _Terms(letters, False).of(expression)
    sides = [_collected(sympy.expand(side), letters) for side in sympy.fraction(expression)]
    leading, terms = next(iter(sides[1].values())), _Terms(letters, True)
    top, bottom = (terms.sum_of({rest: x / leading for rest, x in one.items()}) for one in sides)
    return top / bottom


def _collected(expression: Expr, letters: Mapping[Expr, Letter]) -> dict[Expr, Expr]:
    """The constant that multiplies each product of letters."""
    like: dict[Expr, Expr] = {}
    for part in expression.as_ordered_terms():
        constant, rest = part.as_independent(*letters, as_Add=False)
        like[rest] = like.get(rest, 0) + constant
    return like


class _Terms:
    def __init__(self, letters: Mapping[Expr, Letter], in_decimals: bool) -> None:
        self.letters, self.in_decimals = letters, in_decimals

    def of(self, expression: Expr) -> Term:
        if expression in self.letters:
            return self.letters[expression]
        if expression == sympy.pi and not self.in_decimals:
            return PI
        if expression.is_Add and self.in_decimals:
            return self.sum_of(_collected(expression, self.letters))
        if expression.is_Add:
            return self.sum_of(dict.fromkeys(expression.as_ordered_terms(), 1))
        if isinstance(expression, sympy.Function) and expression.has(*self.letters):
            name = {"log": "ln"}.get(name := expression.func.__name__, name)
            return Function(name, *map(self.of, expression.args))
        return self._product(expression)

    def sum_of(self, like: Mapping[Expr, Expr]) -> Term:
        parts = [self._product(rest, number) for rest, number in like.items()]
        parts.sort(key=_bracket_of)
        # a - b, and not -b + a.
        if [isinstance(part, Negative) for part in parts] == [True, False]:
            parts.reverse()
        return Sum(*parts) if parts[1:] else parts[0]

    def _product(self, expression: Expr, times: Expr = 1) -> Term:
        constant, rest = expression.as_independent(*self.letters, as_Add=False)
        constant = sympy.sympify(constant * times)
        over: list[Term]
        under: list[Term]
        if self.in_decimals or has_units(constant):
            number, factors = _decimal(constant), sympy.Mul.make_args(rest)
            over, under = [Number(abs(number.value), number.dimension)], []
            is_less = number.value < 0
            if rest != 1 and any(number.dimension) and max(number.dimension) <= 0:
                inverse = Dimension(*(-power for power in number.dimension))
                over, under = [], [Number(1 / abs(number.value), inverse)]
        else:
            fraction, others = constant.as_coeff_Mul()
            if not fraction.is_Rational:
                raise NoFormula
            over, under = [Number(abs(fraction.p))], [Number(fraction.q)]
            factors = (*sympy.Mul.make_args(others), *sympy.Mul.make_args(rest))
            is_less = bool(fraction < 0)
        if is_less and (turned := self._with_a_difference_turned(factors)):
            factors, is_less = turned, False
        for factor in sorted(_under_one_root(factors), key=self._place):
            base, exponent = factor.as_base_exp()
            is_under = bool(exponent.is_negative)
            (under if is_under else over).append(
                self._power(base, -exponent if is_under else exponent)
            )
        over, under = ([one for one in side if not _is_one(one)] for side in (over, under))
        size = Product(over or [ONE], under) if under or over[1:] else (over or [ONE])[0]
        return -size if is_less else size

    def _with_a_difference_turned(self, factors: Sequence[Expr]) -> tuple[Expr, ...]:
        """The factors of minus their product, if a bracket is negative: 2 - ν, and not -(ν - 2)."""
        typical = {one: letter.value for one, letter in self.letters.items()}
        for place, factor in enumerate(factors):
            base, exponent = factor.as_base_exp()
            if base.is_Add and exponent.is_odd and sympy.S(base.xreplace(typical)).is_negative:
                return (*factors[:place], (-base) ** exponent, *factors[place + 1 :])
        return ()

    def _power(self, base: Expr, exponent: Expr) -> Term:
        if exponent == 1 and not (base.is_Add or base.is_Atom or base.is_Function):
            raise NoFormula
        term = self.of(base) if not base.is_Function or base.has(*self.letters) else _decimal(base)
        if exponent == sympy.S.Half:
            return sqrt(term)
        return term if exponent == 1 else Power(term, _Terms(self.letters, False).of(exponent))

    def _place(self, factor: Expr) -> tuple[object, ...]:
        """Constants; loads; a modulus and its section, as in E I; lengths; then the rest."""
        letter = self.letters.get(factor.as_base_exp()[0])
        if letter is None:
            return (2, len(str(factor))) if factor.has(*self.letters) else (0, 0)
        length, force, *_ = letter.dimension
        is_a_modulus, is_a_section = letter.dimension == STRESS, length in (2, 4) and not force
        return 1, -force, is_a_modulus, not is_a_section, bool(length), letter.symbol


def _under_one_root(factors: Sequence[Expr]) -> list[Expr]:
    """√(3 a b), and not √3 √a √b."""
    roots = [one for one in factors if one.is_Pow and one.exp.is_Rational and one.exp.q > 1]
    whole = [one for one in factors if one != 1 and one not in roots]
    if len(roots) < 2:
        return whole + roots
    order = math.lcm(*(one.exp.q for one in roots))
    inside = sympy.Mul(*(one.base ** (one.exp * order) for one in roots))
    return [*whole, sympy.Pow(inside, sympy.Rational(1, order), evaluate=False)]


def _decimal(constant: Expr) -> Number:
    in_si = dict.fromkeys(UNITS, 1)
    value = complex(constant.subs(in_si))
    if value.imag or not math.isfinite(value.real):
        raise NoFormula
    if not value:
        return Number(0)
    # Doubling a unit shows its power.
    doubled = (float(constant.subs({**in_si, unit: 2})) / value.real for unit in UNITS)
    powers = [round(math.log2(ratio), 6) for ratio in doubled]
    if any(power % 1 for power in powers):  # nobody writes 0.53 m^0.5
        raise NoFormula
    return Number(value.real, Dimension(*powers))


def _is_one(term: Term) -> bool:
    return isinstance(term, Number) and term.value == 1 and not any(term.dimension)


def _bracket_of(term: Term) -> list[float]:
    """Brackets go last, in their order along the beam."""
    if isinstance(term, Function) and term.name == "macaulay":
        return [-term.parts[0].value]
    return [start for part in term.parts for start in _bracket_of(part)]
