"""Works out a tree: its value and its dimension."""

import math
import operator
from collections.abc import Callable, Mapping

from hwcheck.quantities.dimensions import PURE, Dimension, combine, describe
from hwcheck.quantities.quantity import DimensionError, QuantityError
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.functions import FUNCTIONS
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.units import Unit

Formula = Callable[[Mapping[str, float]], float]

LARGEST = 1e100
_COMPARISONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


def _macaulay(inside: float, exponent: float) -> float:
    # A negative exponent stands for a point load or a couple, which is nothing beside its point.
    return math.pow(inside, exponent) if inside >= 0 and exponent >= 0 else 0.0


def _sum(terms: list[tuple[int, Formula]]) -> Formula:
    def value(at: Mapping[str, float]) -> float:
        total = 0.0
        for sign, term in terms:
            total += sign * term(at)
        return total

    return value


def _quotient(over: list[Formula], under: list[Formula]) -> Formula:
    def value(at: Mapping[str, float]) -> float:
        top = bottom = 1.0
        for factor in over:
            top *= factor(at)
        for factor in under:
            bottom *= factor(at)
        return top / bottom

    return value


def compiled(node: Node) -> Formula:
    """The tree as a function of its symbols, in SI units. It may raise as arithmetic does."""
    parts = [compiled(child) for child in tree.children(node)]
    match node:
        case tree.Number(value) | tree.Measure(unit=Unit(factor=value)):
            return lambda at: value
        case tree.Symbol(name):
            return operator.itemgetter(name)
        case tree.Sum(terms):
            return _sum([(sign, part) for (sign, _), part in zip(terms, parts, strict=True)])
        case tree.Product(factors):
            sides = [(side, part) for (side, _), part in zip(factors, parts, strict=True)]
            over, under = ([part for side, part in sides if side == wanted] for wanted in (1, -1))
            return _quotient(over, under)
        case tree.Power():
            return lambda at: math.pow(parts[0](at), parts[1](at))
        case tree.Step():
            return lambda at: _macaulay(parts[0](at), parts[1](at) if parts[1:] else 1)
        case tree.Call(function):
            return lambda at: FUNCTIONS[function].work(*[part(at) for part in parts])
        case tree.Condition(comparisons):
            tests = [_COMPARISONS[sign] for _, sign, _ in comparisons]
            pairs = list(zip(parts[::2], tests, parts[1::2], strict=True))
            return lambda at: float(all(test(left(at), right(at)) for left, test, right in pairs))
    branches = list(zip(parts[::2], parts[1::2], strict=True))
    return lambda at: next((value(at) for value, holds in branches if holds(at)), math.nan)


def checked(formula: Formula, at: Mapping[str, float]) -> float:
    """A finite value, or QuantityError with the reason why there is none."""
    try:
        value = formula(at)
    except ZeroDivisionError:
        raise QuantityError("it divides by zero.") from None
    except OverflowError:
        value = math.inf
    except ValueError:
        value = math.nan
    if math.isnan(value):
        raise QuantityError("it has no real value: check each root, logarithm and range.")
    if abs(value) > LARGEST:
        raise QuantityError("the number is too large.")
    return value


def constant(node: Node) -> float:
    return checked(compiled(node), {})


def _alike(found: list[Dimension | None], action: str) -> Dimension | None:
    known = list(dict.fromkeys(one for one in found if one is not None))
    if known[1:]:
        raise DimensionError(f"cannot {action} {describe(known[0])} and {describe(known[1])}.")
    return known[0] if known else None


def _raised(base: Dimension | None, exponent: Node | None) -> Dimension | None:
    if base in (None, PURE) or exponent is None:
        return base
    if tree.symbols_in(exponent) or abs(power := constant(exponent)) > 100:
        raise DimensionError("a quantity with a unit needs a small, known exponent.")
    return combine(PURE, base, power)


def dimension(node: Node, symbols: Mapping[str, Dimension]) -> Dimension | None:
    """None for a plain zero, which fits any. Raises DimensionError."""
    parts = [dimension(child, symbols) for child in tree.children(node)]
    match node:
        case tree.Number(value):
            return PURE if value else None
        case tree.Symbol(name):
            return symbols[name]
        case tree.Measure(unit):
            return unit.dimension
        case tree.Sum():
            return _alike(parts, "add")
        case tree.Product(factors):
            whole = PURE
            for (side, _), part in zip(factors, parts, strict=True):
                if part is None:
                    return None
                whole = combine(whole, part, side)
            return whole
        case tree.Power(_, exponent) | tree.Step(_, exponent):
            if parts[1:] and parts[1] not in (None, PURE):
                raise DimensionError("an exponent must be a pure number.")
            return _raised(parts[0], exponent)
        case tree.Call(function):
            takes = FUNCTIONS[function].takes
            found = None if takes == "any" else _alike(parts, "compare")
            if takes == "pure" and found is not None and found != PURE:
                raise DimensionError(f"{function} needs a pure number, not {describe(found)}.")
            return found if takes == "same" else PURE
        case tree.Condition():
            for pair in zip(parts[::2], parts[1::2], strict=True):
                _alike(list(pair), "compare")
            return PURE
    return _alike(parts[::2], "choose between")
