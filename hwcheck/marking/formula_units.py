"""What the symbols and the result of a typed formula are measured in."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.marking.key import AnswerKey, Symbolic
from hwcheck.quantities.dimensions import LENGTH, PURE, describe
from hwcheck.quantities.quantity import DimensionError, QuantityError
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.grammar import Value
from hwcheck.quantities.typed.statement import whole
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.typed.values import dimension
from hwcheck.quantities.unit_reader import parse_unit, read_unit
from hwcheck.quantities.units import Unit


class Measured(NamedTuple):
    node: Node
    factors: dict[str, float]  # on each symbol's number in a sample
    scale: float  # on the result, to bring it to the answer's unit


def _without_units(node: Node, told: set[Unit], in_a_place: bool = False) -> Node:
    """⟨x − 2 m⟩ and x < 2 m, where x is a number of metres."""
    if isinstance(node, tree.Measure) and in_a_place:
        like = [unit for unit in told if unit.dimension == node.unit.dimension == LENGTH]
        return tree.Number(node.unit.factor / like[0].factor) if len(like) == 1 else node
    in_a_place |= isinstance(node, tree.Step | tree.Condition) or _is_a_difference(node)
    return tree.with_children(node, lambda part: _without_units(part, told, in_a_place), True)


def _is_a_difference(node: Node) -> bool:
    return isinstance(node, tree.Sum) and any(isinstance(t, tree.Symbol) for _, t in node.terms)


def _has_units(node: Node) -> bool:
    return any(isinstance(n, tree.Measure) and n.unit.dimension != PURE for n in tree.walk(node))


def _fitting(node: Node, plain: set[str], units: dict[str, Unit], unit: Unit) -> Iterator[Measured]:
    """`plain` symbols are numbers in their units, and the others are quantities."""
    found = dimension(node, {n: PURE if n in plain else u.dimension for n, u in units.items()})
    if found is not None and found != unit.dimension:
        raise DimensionError(
            f"it is {describe(found)}, but the answer is {describe(unit.dimension)}."
        )
    factors = {name: 1.0 if name in plain else own.in_formula for name, own in units.items()}
    yield Measured(node, factors, 1 / unit.in_formula)
    if any(own.counts_turns and own.in_formula != 1 for own in (*units.values(), unit)):
        # A speed in rpm may be that number, as in 60P/(2πn).
        factors = {n: 1.0 if units[n].counts_turns else factor for n, factor in factors.items()}
        yield Measured(node, factors, 1.0 if unit.counts_turns else 1 / unit.in_formula)


def refuse_other_units(remarks: Iterable[str], symbolic: Symbolic) -> None:
    """'x in mm' makes it another formula than the one in metres that was asked for."""
    for remark in remarks if symbolic.in_numbers else ():
        for name, written in re.findall(r"(\w+) (?:is )?in (\S+)$", remark):
            told = parse_unit(symbolic.units.get(name, ""))
            if name in symbolic.units and read_unit(written, told.dimension) != told:
                raise QuantityError(f"the question takes {name} in {symbolic.units[name]}.")


def measured(value: Value, symbolic: Symbolic, answer: AnswerKey) -> list[Measured]:
    """Each way to take the formula that gives the answer's dimension. Raises DimensionError."""
    units = {name: parse_unit(written) for name, written in symbolic.units.items()}
    node, found, errors = whole(value), [], []
    tries: list[tuple[Node, set[str]]] = [(node, set())]
    if value.unit and value.unit.unit.dimension == answer.unit.dimension:
        # In 20P/27 kN, P has a unit already.
        tries += [(value.tree, set())] * (answer.unit.dimension != PURE and not symbolic.in_numbers)
    if symbolic.in_numbers:
        bare = _without_units(value.tree, set(units.values()))
        if not (value.unit or _has_units(bare)):
            found.append(Measured(bare, dict.fromkeys(units, 1.0), 1.0))
        lengths = {name for name, unit in units.items() if unit.dimension == LENGTH}
        for one in dict.fromkeys([node, whole(value._replace(tree=bare))]):
            tries += [(one, set(units)), (one, lengths)]
        tries = tries[1:] + tries[:1]  # the first error is the one that is told
        tries *= _has_units(node) or value.unit is not None
    elif _has_units(node) and not tree.symbols_in(node) and dimension(node, {}) is not None:
        raise QuantityError(f"it is asked in terms of {listing(units)}, not as a number.")
    for one, plain in tries:
        try:
            found += _fitting(one, plain, units, answer.unit)
        except DimensionError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    return found
