"""A typed number or formula, as a tree."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import cast

from hwcheck.quantities.units import Unit


@dataclass(frozen=True)
class Number:
    value: float
    digits: int | None = None  # significant digits typed; None for a fraction or a constant
    name: str = ""  # π or e


@dataclass(frozen=True)
class Symbol:
    name: str


@dataclass(frozen=True)
class Measure:
    """A unit inside a formula."""

    unit: Unit
    text: str


@dataclass(frozen=True)
class Sum:
    terms: tuple[tuple[int, "Node"], ...]  # each with its sign


@dataclass(frozen=True)
class Product:
    factors: tuple[tuple[int, "Node"], ...]  # 1 over the line, -1 under it


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True)
class Step:
    """A Macaulay bracket, ⟨inside⟩ⁿ. With no exponent typed, n is 1."""

    inside: "Node"
    exponent: "Node | None" = None


@dataclass(frozen=True)
class Condition:
    """1 if all its comparisons hold, else 0. With none, it is 'otherwise'."""

    comparisons: tuple[tuple["Node", str, "Node"], ...]  # left, one of < ≤ > ≥, right


@dataclass(frozen=True)
class Cases:
    branches: tuple[tuple["Node", Condition], ...]  # the first that holds counts


Node = Number | Symbol | Measure | Sum | Product | Power | Call | Step | Condition | Cases


def children(node: Node) -> list[Node]:
    match node:
        case Sum(parts) | Product(parts):
            return [part for _, part in parts]
        case Power(base, exponent):
            return [base, exponent]
        case Call(_, arguments):
            return list(arguments)
        case Step(inside, power):
            return [inside, power] if power else [inside]
        case Condition(comparisons):
            return [side for left, _, right in comparisons for side in (left, right)]
        case Cases(branches):
            return [part for branch in branches for part in branch]
    return []


def with_children(node: Node, change: Callable[[Node], Node], everywhere: bool = False) -> Node:
    """The node with each child changed. Exponents and ranges change only with `everywhere`."""
    also = change if everywhere else lambda part: part
    match node:
        case Sum(parts) | Product(parts):
            return type(node)(tuple((sign, change(part)) for sign, part in parts))
        case Power(base, exponent):
            return Power(change(base), also(exponent))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
        case Step(inside, power):
            return Step(change(inside), power and also(power))
        case Condition(comparisons):
            return Condition(tuple((also(a), sign, also(b)) for a, sign, b in comparisons))
        case Cases(branches):
            return Cases(tuple((change(v), cast(Condition, also(when))) for v, when in branches))
    return node


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (found := waiting.pop())
        waiting += reversed(children(found))


def symbols_in(node: Node) -> set[str]:
    return {found.name for found in walk(node) if isinstance(found, Symbol)}


def product(factors: list[tuple[int, Node]]) -> Node:
    """One flat product, however it was bracketed. A minus among the factors goes in front."""
    flat: list[tuple[int, Node]] = []
    sign = 1
    for side, factor in factors:
        while isinstance(factor, Sum) and len(factor.terms) == 1:
            sign, factor = sign * factor.terms[0][0], factor.terms[0][1]
        inner = factor.factors if isinstance(factor, Product) else [(1, factor)]
        flat += [(side * own, part) for own, part in inner]
    whole = flat[0][1] if len(flat) == 1 and flat[0][0] == 1 else Product(tuple(flat))
    return whole if sign == 1 else Sum(((-1, whole),))


def starts_with_minus(node: Node) -> bool:
    return isinstance(node, Sum) and (node.terms[0][0] < 0 or starts_with_minus(node.terms[0][1]))
