"""Builds the nodes that have several notations: roots, steps, branches, and E·I for EI."""

import math
from fractions import Fraction

from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.functions import CIRCULAR, argument_counts
from hwcheck.quantities.typed.question import Choose
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.typed.values import constant
from hwcheck.quantities.typed.words import halves


def _unrounded(exponent: Node) -> Node:
    """0.333 stands for a third: as an exponent it would fit no dimension."""
    if isinstance(exponent, tree.Sum) and len(exponent.terms) == 1:
        return tree.Sum(((exponent.terms[0][0], _unrounded(exponent.terms[0][1])),))
    if isinstance(exponent, tree.Number) and (exponent.digits or 0) > 1:
        third = Fraction(exponent.value).limit_denominator(3)
        if third.denominator == 3 and abs(third - exponent.value) < 0.004:
            return tree.Number(float(third))
    return exponent


def power(base: Node, exponent: Node) -> Node:
    if isinstance(base, tree.Step) and base.exponent is None:
        return tree.Step(base.inside, exponent)
    raised = tree.Power(base, _unrounded(exponent))
    if not tree.symbols_in(raised):
        constant(raised)  # raises if it has no value, whatever else is wrong
    return raised


def condition(node: Node) -> tree.Condition:
    if not isinstance(node, tree.Condition):
        raise QuantityError("it offers more than one value. A branch needs a range: for x < 2.")
    return node


def cases(branches: list[tuple[Node, tree.Condition]]) -> Node:
    if any(not when.comparisons for _, when in branches[:-1]):
        raise QuantityError("only the last branch can go without a range.")
    return tree.Cases(tuple(branches))


def _piecewise(arguments: list[Node]) -> Node:
    """SymPy's pairs of (value, range), or MATLAB's range, value, ..., otherwise."""
    if all(isinstance(argument, tree.Cases) for argument in arguments):
        return cases([b for one in arguments if isinstance(one, tree.Cases) for b in one.branches])
    pairs = zip(arguments[1::2], map(condition, arguments[::2]), strict=False)
    return cases([*pairs, *[(arguments[-1], tree.Condition(()))] * (len(arguments) % 2)])


def _refuse_bare_degrees(function: str, angle: Node) -> None:
    terms = [term for _, term in angle.terms] if isinstance(angle, tree.Sum) else [angle]
    for term in terms:
        if isinstance(term, tree.Number) and term.value > math.tau and not term.name:
            raise QuantityError(
                f"{term.value:g} in {function} would be in radians. "
                f"For degrees, write {term.value:g}° or {term.value:g} deg."
            )


def call(function: str, arguments: list[Node], choose: Choose) -> Node:
    counts = argument_counts(function)
    if counts and len(arguments) not in counts:
        raise QuantityError(f"{function} takes {counts[0]} argument(s), not {len(arguments)}.")
    first, last = arguments[0], arguments[-1]
    match function:
        case "sqrt" | "cbrt":
            return tree.Power(first, tree.Number(0.5 if function == "sqrt" else 1 / 3))
        case "root" if isinstance(last, tree.Number) and last.value:
            return tree.Power(first, tree.Number(1 / last.value))
        case "root":
            raise QuantityError("the degree of a root must be a number.")
        case "pow":
            return power(first, last)
        case "rational":
            return tree.product([(1, first), (-1, last)])
        case "log" if arguments[1:]:
            return tree.product([(1, tree.Call("ln", (first,))), (-1, tree.Call("ln", (last,)))])
        case "log":  # natural in Python and MATLAB, to base 10 in Excel and on calculators
            return tree.Call(("ln", "log10")[choose("log", 2)], (first,))
        case "step":
            return tree.Step(first, tree.Number(0))
        case "macaulay":
            return tree.Step(first, last)
        case "singularityfunction":
            return tree.Step(tree.Sum(((1, first), (-1, arguments[1]))), last)
        case "if" | "piecewise":
            return _piecewise(arguments)
    if function in CIRCULAR:
        _refuse_bare_degrees(function, first)
    return tree.Call(function, tuple(arguments))


def with_pairs_joined(node: Node, symbols: tuple[str, ...]) -> Node:
    """E and I on one side of a product, as the symbol EI."""
    if isinstance(node, tree.Sum) and len(node.terms) == 1:
        return tree.Sum(((node.terms[0][0], with_pairs_joined(node.terms[0][1], symbols)),))
    if not isinstance(node, tree.Product):
        return node
    factors = list(node.factors)
    for pair in dict.fromkeys(halves(symbols).values()):
        for side in (1, -1):
            one, other = ((side, tree.Symbol(letter)) for letter in pair)
            while one in factors and other in factors:
                factors[factors.index(one)] = (side, tree.Symbol(pair))
                factors.remove(other)
    return tree.product(factors)
