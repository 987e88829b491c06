"""A term multiplied out in its letters, with numbers for coefficients."""

import math
from collections.abc import Collection
from typing import NamedTuple

from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.working.terms import Letter


class NotAPolynomial(ArithmeticError):
    pass


class Bracket(NamedTuple):
    """Macaulay's <x - start>^exponent."""

    letter: Letter
    start: float
    exponent: float


Factors = frozenset[tuple[Letter | Bracket, float]]  # each with its power
Polynomial = dict[Factors, float]
CONSTANT: Factors = frozenset()


def alone(factor: Letter | Bracket) -> Factors:
    return frozenset([(factor, 1.0)])


def added(polynomials: Collection[Polynomial]) -> Polynomial:
    like: dict[Factors, list[float]] = {}
    for polynomial in polynomials:
        for factors, times in polynomial.items():
            like.setdefault(factors, []).append(times)
    return {
        factors: total
        for factors, own in like.items()
        if abs(total := sum(own)) > COINCIDENT * max(map(abs, own))
    }


def scaled(polynomial: Polynomial, times: float) -> Polynomial:
    return {factors: times * own for factors, own in polynomial.items()}


def multiplied(one: Polynomial, other: Polynomial) -> Polynomial:
    return added([{_joined(a, b): x * y} for a, x in one.items() for b, y in other.items()])


def _joined(one: Factors, other: Factors) -> Factors:
    if not (one and other):
        return one or other
    powers = dict(one)
    for factor, power in other:
        powers[factor] = powers.get(factor, 0.0) + power
    return frozenset((factor, power) for factor, power in powers.items() if power)


def raised(polynomial: Polynomial, exponent: float) -> Polynomial:
    if len(polynomial) == 1:
        ((factors, times),) = polynomial.items()
        powers = frozenset((factor, own * exponent) for factor, own in factors if exponent)
        return {powers: math.pow(times, exponent)}
    if exponent not in range(9):
        raise NotAPolynomial
    result = {CONSTANT: 1.0}
    for _ in range(int(exponent)):
        result = multiplied(result, polynomial)
    return result


def bracket(argument: Polynomial, exponent: float) -> Polynomial:
    """Of a letter less a number."""
    match [(*factors, times) for factors, times in argument.items() if factors]:
        case [((Letter() as letter, 1.0), 1.0)]:
            start = float(
                f"{-argument.get(CONSTANT, 0.0):.12g}"
            )  # so that equal ones are collected
            return {alone(Bracket(letter, start, exponent)): 1.0}
    raise NotAPolynomial
