"""The expression language of problem files: numbers with units, givens, results and functions.

A parser of our own, because no library binds a unit to its number before all else
(`P / 20 ksi`) and keeps units apart from variables of the same name.
"""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from hwcheck.errors import shorten, suggest
from hwcheck.quantities import quantity as q
from hwcheck.quantities import units
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.quantity import FUNCTIONS, Quantity, QuantityError
from hwcheck.quantities.unit_reader import exact_symbol

MOST_NESTING = 50
MOST_CHARACTERS = 50_000

Lookup = Callable[[str], Quantity]
Node = Callable[[Lookup], Quantity]
Operation = Callable[[Quantity, Quantity], Quantity]

NAME = r"[^\W\d]\w*"
_DECIMAL = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NAME = re.compile(rf"{NAME}(?:\.{NAME})*")
_NUMBER = re.compile(_DECIMAL)
_MIXED = re.compile(r"(\d+) (\d+)/(\d+)(?![\d.^])")
_FRACTION = re.compile(r"(\d+)/(\d+)(?![\d.^]|[eE][-+]?\d)")
_POWER_OF_TEN = re.compile(r"10(?:\^|\*\*)([-+]?\d+)(?![\d.])")
_SYMBOL = rf"(°?{NAME}|[°%])(?!\w|\.[^\W\d]| ?\()(?:(?:\^|\*\*)([-+]?\d+(?:\.\d+)?))?"
_FIRST_SYMBOL = re.compile(rf" ?(/)?{_SYMBOL}")
_NEXT_SYMBOL = re.compile(rf"([*/·-]){_SYMBOL}")
_SUMS: dict[str, Operation] = {"+": q.add, "-": q.subtract}
_PRODUCTS: dict[str, Operation] = {"*": q.multiply, "·": q.multiply, "/": q.divide}
_OPERATIONS = _SUMS | _PRODUCTS
_SIGNS: dict[str, Callable[..., Quantity]] = {"-": q.negate, "^": q.power}


class Constant(NamedTuple):
    value: Quantity
    text: str  # as it is written, with its unit


class Chain(NamedTuple):
    """A sum or a product, from left to right."""

    first: "Tree"
    rest: list[tuple[str, "Tree"]]  # each with the operator before it


class Call(NamedTuple):
    function: str  # one of FUNCTIONS, "-" or "^"
    arguments: list["Tree"]


Tree = Constant | Chain | Call | str  # a string is a name


class Expression(NamedTuple):
    text: str
    names: tuple[str, ...]  # the givens and results that it uses
    tree: Tree
    root: Node
    switches: tuple[tuple[Node, Node], ...]  # it has a kink or a step where two of these are equal

    def evaluate(self, lookup: Lookup) -> Quantity:
        try:
            result = self.root(lookup)
        except ZeroDivisionError:
            raise QuantityError("it divides by zero.") from None
        except OverflowError:
            raise QuantityError("the number is too large.") from None
        except ValueError:
            raise QuantityError(
                "it has no real value: check what goes into each root, logarithm, asin and acos."
            ) from None
        if abs(result.value) > 1e100:
            raise QuantityError("the number is too large.")
        return result


def _node(tree: Tree) -> Node:
    """The tree as one function, since an expression is worked out far more often than read."""
    if isinstance(tree, str):
        return lambda lookup: lookup(tree)
    if isinstance(tree, Constant):
        return lambda lookup: tree.value
    if isinstance(tree, Call):
        function = _SIGNS.get(tree.function) or FUNCTIONS[tree.function][0]
        arguments = list(map(_node, tree.arguments))
        return lambda lookup: function(*[argument(lookup) for argument in arguments])
    first, rest = _node(tree.first), [(_OPERATIONS[sign], _node(one)) for sign, one in tree.rest]

    def evaluate(lookup: Lookup) -> Quantity:
        value = first(lookup)
        for operation, node in rest:
            value = operation(value, node(lookup))
        return value

    return evaluate


class _Parser:
    def __init__(self, text: str, givens: frozenset[str]) -> None:
        self.text = text
        self.givens = givens
        self.position = 0
        self.depth = 0
        self.names: dict[str, None] = {}
        self.switches: list[tuple[Tree, Tree]] = []

    def peek(self) -> str:
        if self.text.startswith(" ", self.position):
            self.position += 1
        return self.text[self.position : self.position + 1]

    def take(self, *tokens: str) -> str:
        self.peek()
        for token in tokens:
            if self.text.startswith(token, self.position):
                self.position += len(token)
                return token
        return ""

    def fail(self, wanted: str) -> QuantityError:
        rest = self.text[self.position :].strip()
        found = f"at '{shorten(rest, 20)}' in" if rest else "at the end of"
        advice = " Write decimals with a point, and no digit groups." if rest[:1] == "," else ""
        return QuantityError(f"expected {wanted} {found} '{shorten(self.text)}'.{advice}")

    def chain(self, operand: Callable[[], Tree], operations: dict[str, Operation]) -> Tree:
        first = operand()
        rest = []
        while symbol := self.take(*operations):
            rest.append((symbol, operand()))
        return Chain(first, rest) if rest else first

    def sum(self) -> Tree:
        return self.chain(lambda: self.chain(self.signed, _PRODUCTS), _SUMS)

    def signed(self, in_exponent: bool = False) -> Tree:
        if self.depth > MOST_NESTING:
            raise QuantityError(f"it is nested more than {MOST_NESTING} deep.")
        self.depth += 1
        sign = self.take("-", "+")
        node = self.signed(in_exponent) if sign else self.power(in_exponent)
        self.depth -= 1
        return Call("-", [node]) if sign == "-" else node

    def power(self, in_exponent: bool) -> Tree:
        base = self.atom(in_exponent)
        if not self.take("^", "**"):
            return base
        return Call("^", [base, self.signed(in_exponent=True)])

    def atom(self, in_exponent: bool) -> Tree:
        if self.take("("):
            node = self.sum()
            if not self.take(")"):
                raise self.fail("a closing bracket")
            return node
        if number := _NUMBER.match(self.text, self.position):
            if in_exponent:
                self.position = number.end()
                return Constant(Quantity(float(number[0])), number[0])
            return Constant(self.number(number), self.text[number.start() : self.position])
        match = _NAME.match(self.text, self.position)
        if not match:
            raise self.fail("a number, a name or a bracket")
        name, self.position = match[0], match.end()
        if self.take("("):
            return self.call(name)
        if name in ("pi", "π"):
            return Constant(Quantity(math.pi), "π")
        self.names[name] = None
        return name

    def call(self, name: str) -> Tree:
        if name not in FUNCTIONS:
            advice = f" To multiply, write {name} * (...)." if name in self.givens else ""
            raise QuantityError(f"'{name}' is not a function.{advice or suggest(name, FUNCTIONS)}")
        count = FUNCTIONS[name][1]
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        if not self.take(")"):
            raise self.fail("a closing bracket")
        if count not in (None, len(arguments)):
            raise QuantityError(f"{name} takes {count} argument(s), not {len(arguments)}.")
        if name in ("abs", "macaulay"):
            self.switches.append((arguments[0], Constant(Quantity(0.0), "0")))
        elif name in ("min", "max"):
            self.switches += combinations(arguments[:20], 2)
        return Call(name, arguments)

    def number(self, plain: re.Match[str]) -> Quantity:
        """A number and its unit. `1 1/2` is one number; so are `1/8` and `10^3` before a unit."""
        start = self.position
        if match := _MIXED.match(self.text, start):
            whole, top, bottom = map(float, match.groups())
            if not top < bottom:
                raise QuantityError(f"'{shorten(match[0])}' is not a whole number and a fraction.")
            return (self.unit(match.end()) or units.ONE).of(whole + top / bottom)
        match = _FRACTION.match(self.text, start)
        if match and float(match[2]) and (unit := self.unit(match.end())):
            return unit.of(float(match[1]) / float(match[2]))
        match = _POWER_OF_TEN.match(self.text, start)
        if match and (unit := self.unit(match.end())):
            return unit.of(float(f"1e{match[1]}"))
        return (self.unit(plain.end()) or units.ONE).of(float(plain[0]))

    def unit(self, start: int) -> units.Unit | None:
        """Move past the number that ends at `start`, and past its unit if it has one."""
        self.position = start
        unit = None
        while match := (_NEXT_SYMBOL if unit else _FIRST_SYMBOL).match(self.text, self.position):
            joiner, symbol, power = match[1], match[2], float(match[3] or 1)
            if joiner and not self.continues_unit(symbol):
                break
            touches = not (joiner or match[0].startswith(" "))  # 2N
            if symbol in self.givens and (touches or symbol not in units.SYMBOLS):
                raise QuantityError(f"'{symbol}' is a given, not a unit here. Put a * before it.")
            unit = (unit or units.ONE).times(
                exact_symbol(symbol), -power if joiner == "/" else power
            )
            self.position = match.end()
        return unit

    def continues_unit(self, name: str) -> bool:
        if name not in self.givens:
            return name not in ("pi", "π") and units.exact(name) is not None
        if name in units.SYMBOLS:
            raise QuantityError(
                f"'{name}' could be the unit or the given of that name. Rename the given, "
                "or put spaces around the operator before it to mean the given."
            )
        return False


@lru_cache(maxsize=16384)
def parse(text: str, givens: frozenset[str] = frozenset()) -> Expression:
    """Parse an expression. `givens` are the names that must not be taken for units."""
    if len(text) > MOST_CHARACTERS:
        raise QuantityError(f"it is longer than {MOST_CHARACTERS:,} characters.")
    parser = _Parser(to_keyboard(text), givens)
    tree = parser.sum()
    if parser.peek():
        raise parser.fail("an operator (+ - * / ^)")
    switches = tuple((_node(one), _node(other)) for one, other in parser.switches)
    return Expression(text, tuple(parser.names), tree, _node(tree), switches)
