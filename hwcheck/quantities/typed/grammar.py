"""Makes a tree of tokens, with the products and brackets that handwriting leaves out."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from hwcheck.quantities.expression import MOST_NESTING
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import calls, tree
from hwcheck.quantities.typed.brackets import CLOSING, OPENING
from hwcheck.quantities.typed.functions import CIRCULAR
from hwcheck.quantities.typed.question import Choose, Question, every_way
from hwcheck.quantities.typed.tokens import Token, Tokenizer
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.typed.words import halves

_COMPARISONS = ("<", "≤", ">", "≥")
_END = Token("", "")


class Value(NamedTuple):
    tree: Node
    unit: tree.Measure | None = None  # after it, and covering all of it


class Reach(IntEnum):
    """How much of a product with no * in it goes under the slash before it."""

    USUAL = 0  # all of PL/3EI; but 1/6 is a number, and 1/EI(...) stops at the bracket
    TO_A_SPACE = 1  # Pb/L x
    ALL = 2  # PL/E(A2 − A1)
    TO_A_FUNCTION = 3  # P/2A sin 2θ
    ONE_FACTOR = 4  # as on a calculator


class _Parser:
    def __init__(self, tokens: list[Token], question: Question, choose: Choose) -> None:
        self.tokens, self.question, self.choose = tokens, question, choose
        self.position = self.depth = self.open_bars = 0

    def peek(self, ahead: int = 0) -> Token:
        index = self.position + ahead
        return self.tokens[index] if 0 <= index < len(self.tokens) else _END

    def take(self, *kinds: str) -> str:
        kind = self.peek().kind
        self.position += kind in kinds
        return kind if kind in kinds else ""

    def fail(self, otherwise: str = "it is unfinished.") -> QuantityError:
        found = self.peek().text
        return QuantityError(f"'{found}' is out of place." if found else otherwise)

    def close(self, kind: str) -> None:
        if not self.take(kind):
            raise self.fail("a bracket is not closed.")

    def cases(self) -> Node:
        """One value, or branches: `a if x < 1 else b`, `a, x < 1; b for x > 1; c otherwise`."""
        branches: list[tuple[Node, tree.Condition]] = []
        while True:
            value = self.comparison()
            if not branches and self.peek().kind not in (",", "if", "otherwise"):
                return value
            while self.take(",", "if"):
                pass
            is_last = self.take("otherwise", "else") or self.peek().kind in ("", *CLOSING)
            branches.append(
                (value, tree.Condition(()) if is_last else calls.condition(self.comparison()))
            )
            while self.take(";", ",", "else"):
                pass
            if self.peek().kind in ("", *CLOSING):
                return calls.cases(branches)

    def comparison(self) -> Node:
        found: list[tuple[Node, str, Node]] = []
        while True:
            left, count = self.sum(), len(found)
            while sign := self.take(*_COMPARISONS):
                found.append((left, sign, left := self.sum()))
            if len(found) == count:
                if not found and self.peek().kind != "&":
                    return left
                found += calls.condition(left).comparisons
            if not self.take("&"):
                return tree.Condition(tuple(found))

    def sum(self) -> Node:
        sign = self.take("+", "-")
        if sign and self.peek().kind in ("+", "-"):
            raise QuantityError("it starts with two signs.")
        terms: list[tuple[int, Node]] = []
        while sign or not terms:
            term, own = self.product(), 1
            if isinstance(term, tree.Sum) and len(term.terms) == 1:
                own, term = term.terms[0]
            terms.append((-own if sign == "-" else own, term))
            sign = self.take("+", "-")
        return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else tree.Sum(tuple(terms))

    def starts_a_factor(self) -> bool:
        this, last = self.peek(), self.peek(-1)
        if this.kind == "number" and this.text[0] in "0123456789.,":
            is_raised = "^" in (self.peek(-2).kind, self.peek(-3).kind)
            if last.kind == "unit":
                raise QuantityError("it has a number after the unit: put one unit at the very end.")
            if last.kind == "number" and last.text[0] in "0123456789.," and not is_raised:
                raise QuantityError("it has two numbers with nothing between them.")
        following = [self.peek(n).kind for n in range(-1, 5)]
        if not self.question.symbols and following == ["number", "(", "number", "/", "number", ")"]:
            raise QuantityError("it is not clear what is multiplied: add a + or a *.")
        if this.kind == "|":
            return not self.open_bars
        return this.kind in ("number", "symbol", "unit", "function", "root", *OPENING)

    def product(self) -> Node:
        if self.peek().kind == "unit":
            raise self.fail()
        factors = [(1, self.factor())]
        while (operator := self.take("*", "/")) or self.starts_a_factor():
            factors.append((-1, self.divisor()) if operator == "/" else (1, self.factor()))
        return calls.with_pairs_joined(tree.product(factors), self.question.symbols)

    def divisor(self) -> Node:
        top, first = self.peek(-2), self.peek()
        is_fraction = top.kind == first.kind == "number" and self.peek(-3).kind != "^"
        factors = [(1, self.factor())]
        while self.starts_a_factor() and self.peek().kind != "⟨":
            this = self.peek()
            is_apart = this.kind in OPENING and self.peek(-1).kind != "number"
            stops = {
                Reach.USUAL: is_fraction or first.kind in OPENING or is_apart,
                Reach.TO_A_SPACE: this.is_spaced,
                Reach.ALL: False,
                Reach.TO_A_FUNCTION: this.kind == "function",
                Reach.ONE_FACTOR: True,
            }
            if stops[Reach(self.choose("slash", len(Reach)))]:
                break
            factors.append((1, self.factor()))
        return tree.product(factors)

    def factor(self, takes_unit: bool = True) -> Node:
        self.depth += 1
        if self.depth > MOST_NESTING // 2:
            raise QuantityError("its brackets are nested too deep.")
        if sign := self.take("+", "-"):
            node = self.factor(takes_unit)
            node = tree.Sum(((-1, node),)) if sign == "-" else node
        else:
            is_number = self.peek().kind == "number"
            node = self.atom()
            if self.take("^"):
                node = calls.power(node, self.factor(takes_unit=False))
            # In a formula, the unit of 5/2 kN x is not under the slash.
            binds = is_number and (not self.question.symbols or self.peek().text == "°")
            if takes_unit and binds and self.take("unit"):
                node = tree.product([(1, node), (1, self.peek(-1).node)])
        self.depth -= 1
        return node

    def atom(self) -> Node:
        token = self.peek()
        if self.take("number", "symbol", "unit"):
            return token.node
        if self.take("function"):
            return self.call(token.text)
        if self.take("root"):
            radicand = self.atom_within() if self.peek().kind in OPENING else self.bare_argument("")
            return calls.call("root", [radicand, token.node], self.choose)
        if self.take("|"):
            self.open_bars += 1
            inside = self.sum()
            self.open_bars -= 1
            self.close("|")
            return tree.Call("abs", (inside,))
        if token.kind not in tuple(OPENING):
            raise self.fail()
        inside = self.atom_within()
        # British texts write Macaulay's brackets as [x − a] or {x − a}.
        is_difference = isinstance(inside, tree.Sum) and isinstance(inside.terms[0][1], tree.Symbol)
        if token.kind == "⟨" or (
            token.kind in "[{" and is_difference and self.choose("brackets", 2)
        ):
            return tree.Step(inside)
        return inside

    def atom_within(self) -> Node:
        opening, bars = self.take(*OPENING), self.open_bars
        self.open_bars = 0
        inside = self.cases()
        self.open_bars = bars
        # The brace before a list of branches is seldom closed.
        if not (opening == "{" and isinstance(inside, tree.Cases) and self.peek() is _END):
            self.close(CLOSING[OPENING.index(opening)])
        return inside

    def call(self, function: str) -> Node:
        """cos(2θ), and also cos 2θ, cos²θ and tan⁻¹ x."""
        exponent = None
        if self.take("^"):
            exponent = self.factor(takes_unit=False)
            if function in CIRCULAR and exponent == tree.Sum(((-1, tree.Number(1, 1)),)):
                function, exponent = f"a{function}", None
        if opening := self.take(*"([{"):
            bars, self.open_bars = self.open_bars, 0
            arguments = [self.argument()]
            while self.take(",", ";"):
                arguments.append(self.argument())
            self.open_bars = bars
            self.close(CLOSING[OPENING.index(opening)])
        else:
            arguments = [self.bare_argument(function)]
        node = calls.call(function, arguments, self.choose)
        return calls.power(node, exponent) if exponent else node

    def argument(self) -> Node:
        return tree.Condition(()) if self.take("otherwise") else self.comparison()

    def bare_argument(self, function: str) -> Node:
        """The 2θ of cos 2θ, and the 3 of √3P. Other readings take the whole product."""
        is_angle = function in CIRCULAR
        if is_angle and self.peek().kind == "symbol" and self.peek(1).kind == "^":
            return self.atom()  # cos θ² is meant as (cos θ)²
        factors = [(1, self.factor())]
        while self.peek().kind == "symbol" or self.peek().text == "π":
            is_multiple = is_angle and self.peek(-1).kind == "number"
            if not (is_multiple or (self.question.symbols and self.choose("argument", 2))):
                break
            factors.append((1, self.factor()))
        # sin πx/L and cos π/6
        has_pi = any(factor.name == "π" for _, factor in factors if isinstance(factor, tree.Number))
        if is_angle and has_pi and self.take("/"):
            factors.append((-1, self.divisor()))
        return tree.product(factors)


def read_value(text: str, question: Question, choose: Choose) -> Value:
    cut = Tokenizer(text, question, choose)
    parser = _Parser(cut.tokens, question, choose)
    node = parser.cases()
    if parser.peek() is not _END:
        raise parser.fail()
    if apart := sorted(tree.symbols_in(node) - set(question.symbols)):
        pair = halves(question.symbols)[apart[0]]
        raise QuantityError(f"{apart[0]} stands here without the rest of {pair}.")
    return Value(node, cut.unit)


@lru_cache(maxsize=1024)
def readings(text: str, question: Question) -> list[Value]:
    """Each way to read one value, the likeliest first. Raises QuantityError with the cause."""
    return list(every_way(lambda choose: read_value(text, question, choose)))
