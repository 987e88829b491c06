"""Reads a formula as students write it: -5wL^4/(384EI), PL^3/3EI, 20P/27, <x-1.5>^4.

It is written out in the expression language. SymPy's parser passes text to `eval`, takes seconds to
load, and reads PL/3EI as PL·EI/3.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from hwcheck.errors import listing, shorten
from hwcheck.quantities.answer_reader import clean
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.directions import Direction, split_direction
from hwcheck.quantities.expression import MOST_NESTING
from hwcheck.quantities.numbers import plain_number
from hwcheck.quantities.quantity import FUNCTIONS, QuantityError

_OPENING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_ANGLE_BRACKETS = str.maketrans("⟨〈〈‹⟩〉〉›", "<<<<>>>>")
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}
_FUNCTIONS = {
    "√": "sqrt",
    **{name: name for name in _RECIPROCALS},
    **{name: name for name in FUNCTIONS},
}

# The units that a formula which holds numbers may have in it.
FORMULA_UNITS = ("N", "kN", "MN", "lb", "lbf", "lbs", "kip", "kips", "k", "m", "mm", "in", "ft")
_UNIT = f"(?:{'|'.join(FORMULA_UNITS)})"

# A token is a kind ("number", "name", "function" or the character itself) and its text.
Token = tuple[str, str]


class Formula(NamedTuple):
    readings: tuple[str, ...]  # in the expression language, likeliest first
    direction: Direction | None


def _spelled(text: str) -> str:
    """Greek letters by name, and subscripts as they are typed: θ₀ and theta_0 are one."""

    def named(match: re.Match[str]) -> str:
        *_, case, _, name = ["", "", *unicodedata.name(match[0], "").split()]
        name = name.replace("LAMDA", "LAMBDA")
        return name.lower() if case == "SMALL" else name.title()

    text = re.sub("[₀-₉ℓ]", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    return re.sub("[Α-Ωα-ω]", named, re.sub(r"_\{(\w+)\}", r"\1", text)).replace("_", "")


def _split_word(word: str, spellings: dict[str, Token]) -> list[Token] | None:
    """The symbols that are run together in a word, the longest first."""
    splits: dict[int, list[Token]] = {len(word): []}
    for start in reversed(range(len(word))):
        # A number may stand inside a word only after a function, as in cos2θ.
        number = re.compile(r"\d+").match(word, start)
        if (
            number
            and word[:start].endswith(("sin", "cos", "tan", "sqrt"))
            and number.end() in splits
        ):
            splits[start] = [("number", number[0]), *splits[number.end()]]
        for spelling in sorted(spellings, key=len, reverse=True):
            if word.startswith(spelling, start) and start + len(spelling) in splits:
                splits[start] = [spellings[spelling], *splits[start + len(spelling)]]
                break
    return splits.get(0)


def _words(word: str, symbols: Collection[str]) -> list[Token]:
    known: dict[str, Token] = {name: ("function", to) for name, to in _FUNCTIONS.items()}
    known |= {"pi": ("name", "pi")} | {_spelled(name): ("name", name) for name in symbols}
    known |= {
        n[:-1] + "o": t for n, t in known.items() if n.endswith("0") and n[:-1] + "o" not in known
    }
    known |= {"Delta" + n[1:]: t for n, t in known.items() if re.fullmatch("d[A-Z]", n)}
    folded = [name.lower() for name in known]
    any_case = {
        name.lower(): token for name, token in known.items() if folded.count(name.lower()) == 1
    }
    tokens = _split_word(word, known) or _split_word(word.lower(), any_case)
    if tokens is None:
        advice = " Write a power with ^, as in L^2." if word[-1].isdigit() else ""
        raise QuantityError(f"'{shorten(word, 20)}' is not made of {listing(symbols)}.{advice}")
    return tokens


def _tokens(text: str, symbols: Collection[str], decimal: str) -> Iterator[Token]:
    position, last = 0, ""
    while position < len(text):
        if number := plain_number(text, position, decimal, in_exponent=last == "^"):
            in_degrees = text.startswith("°", number.end)
            yield "number", repr(math.radians(number.value) if in_degrees else number.value)
            position, last = number.end + in_degrees, ""
        elif word := re.compile(r"[^\W\d]\w*|√").match(text, position):
            is_times = word[0] in ("x", "X") and not {"x", "X"} & set(symbols)
            is_times &= text[word.end() :].lstrip()[:1] not in ("", "^", ")", "/", "+")
            yield from [("*", "*")] if is_times else _words(word[0], symbols)
            position, last = word.end(), ""
        else:
            character = "**" if text.startswith("**", position) else text[position]
            position += len(character)
            if character != " ":
                last = {"**": "^", "·": "*"}.get(character, character)
                yield last, last


class _Writer:
    """Puts in the brackets and the * that were left out.

    `reach` is how much of a product goes under a slash: 0 its first factor, as on a calculator;
    2 all of it, as in PL/3EI; 1 likewise, but 1/6 is a number and 1/EI(...) stops at the bracket;
    3 stops at a function, as in P/2A sin 2θ.
    """

    def __init__(self, tokens: list[Token], reach: int) -> None:
        self.tokens = [*tokens, ("", "")]
        self.reach = reach
        self.position = self.depth = 0

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[max(-1, min(self.position + ahead, len(self.tokens) - 1))][0]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1][1]

    def sum(self, closing: str) -> str:
        text = self.product()
        while self.peek() in ("+", "-"):
            text += f" {self.take()} {self.product()}"
        if self.peek() != closing:
            cause = f"'{self.take()}' is out of place" if self.peek() else "a bracket is not closed"
            raise QuantityError(f"{cause}.")
        self.position += bool(closing)
        return text

    def starts_a_factor(self) -> bool:
        if self.peek() == "number" and self.peek(-1) == "number" and self.peek(-2) != "^":
            raise QuantityError("it has two numbers with nothing between them.")
        return self.peek() in ("number", "name", "function", *_OPENING)

    def product(self) -> str:
        text = self.factor()
        while self.peek() in ("*", "/") or self.starts_a_factor():
            operator = self.take() if self.peek() in ("*", "/") else "*"
            text += f" / {self.divisor()}" if operator == "/" else f" * {self.factor()}"
        return text

    def divisor(self) -> str:
        is_fraction = self.peek(-2) == self.peek() == "number" and self.peek(-3) != "^"
        is_bracketed = self.peek() in _OPENING
        factors = [self.factor()]
        while self.reach and self.starts_a_factor():
            stops = self.peek() in _OPENING and self.peek(-1) != "number"
            if self.reach == 1 and (is_fraction or is_bracketed or stops):
                break
            if self.reach == 3 and self.peek() == "function":
                break
            factors.append(self.factor())
        return f"({' * '.join(factors)})" if factors[1:] else factors[0]

    def call(self, function: str) -> str:
        """cos(2θ), and also cos 2θ and cos²θ."""
        if function in _RECIPROCALS:
            return f"(1 / {self.call(_RECIPROCALS[function])})"
        power = ""
        if self.peek() == "^" and self.peek(1) == "number":
            power = self.take() + self.take().removesuffix(".0")
        if self.peek() in _OPENING:
            return f"{function}({self.sum(_OPENING[self.take()])}){power}"
        is_multiple = function != "sqrt" and self.peek() == "number" and self.peek(1) == "name"
        argument = f"{self.factor()} * {self.factor()}" if is_multiple else self.factor()
        return f"{function}({argument}){power}"

    def factor(self) -> str:
        self.depth += 1
        if self.depth > MOST_NESTING // 2:
            raise QuantityError("its brackets are nested too deep.")
        kind = self.peek()
        if kind not in ("+", "-", "number", "name", "function", *_OPENING):
            raise QuantityError(
                f"'{self.take()}' is out of place." if kind else "it is unfinished."
            )
        text = self.take()
        if kind in ("+", "-"):
            text += self.factor()
        elif kind == "function":
            text = self.call(text)
        elif kind in _OPENING:
            text = f"({self.sum(_OPENING[kind])})"
        power = self.take() and self.factor() if self.peek() == "^" else ""
        self.depth -= 1
        if kind == "<":
            return f"macaulay({text[1:-1]}, {power or 1})"
        return f"{text}^({power})" if power else text.removesuffix(".0")


def read_formula(
    typed: str, symbols: Collection[str], decimal: str = ".", with_units: bool = False
) -> Formula:
    """Raises QuantityError with the cause if the text is no formula in these symbols."""
    text = clean(re.sub(r"\\(?:left|right)|\\(?=[a-z]+a\b)", "", typed)).translate(_ANGLE_BRACKETS)
    *labels, text = (_spelled(part).strip() for part in re.split("[=≈]", text))
    for label in labels:
        # In EI v = ..., the EI cannot be passed over. In v(x) = ... and RA = ..., nothing is lost.
        factors = re.sub(r"\(.*\)", "", label).replace("*", " ").split()
        lead = factors[0] if factors[1:] else "".join(factors)[:-1]
        if label[:1] == "-" or (
            len(lead) + len(factors) > 2 and _split_word(lead, _plain(symbols))
        ):
            raise QuantityError(f"give the answer itself, not '{shorten(label, 20)}'.")
    for symbol in symbols:  # EI is one symbol to the author, but E*I to some students
        if re.fullmatch("[A-Z]{2}", symbol) and not set(symbol) & set(symbols):
            text = re.sub(
                f"{' ?[*·]? ?'.join(symbol)}|{' ?[*·]? ?'.join(symbol[::-1])}", symbol, text
            )
    direction = None
    letter = re.search(r"\b([TCtc])\)?$", text)
    if not (letter and letter[1] in symbols):
        text, direction = split_direction(text, PURE)
    if with_units:  # kip-ft and kN.m are products
        text = re.sub(rf"(?<![^\W\d])({_UNIT})[-.](?={_UNIT}\b)", r"\1*", text)
        symbols = [*symbols, *(unit for unit in FORMULA_UNITS if unit not in symbols)]
    tokens = list(_tokens(re.sub(r"(?: rad(?:ians?)?)?\.?$", "", text), symbols, decimal))
    return Formula(
        tuple(dict.fromkeys(_Writer(tokens, r).sum("") for r in (1, 2, 3, 0))), direction
    )


def _plain(symbols: Collection[str]) -> dict[str, Token]:
    return {_spelled(name): ("name", name) for name in symbols}
