"""Writes a tree as a student would: 53.3x³ − 3.33⟨x−2⟩⁴. What it writes can be read again."""

import re

from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.typed.words import GREEK
from hwcheck.quantities.typeset import number_text, typeset

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _symbol(name: str) -> str:
    letter, rest = re.split(r"(?=[_\d])|$", name, maxsplit=1)
    digits = rest.lstrip("_")
    return GREEK.get(letter, letter) + (digits.translate(_LOWERED) if digits.isdigit() else rest)


def _tight(node: Node) -> str:
    return re.sub(" ([+−]) ", r"\1", echo(node))


def _factor(node: Node) -> str:
    return f"({echo(node)})" if isinstance(node, tree.Sum | tree.Condition) else echo(node)


def _exponent(node: Node) -> str:
    text = _tight(node).replace("−", "-")
    return typeset(f"^{text}") if re.fullmatch(r"-?\d{1,3}", text) else f"^({text})"


def _joined(factors: list[Node]) -> str:
    text = ""
    for before, factor in zip([None, *factors], factors, strict=False):
        written = _factor(factor)
        if text and written[0].isdigit():
            text += "·"
        elif text and not written.startswith(("(", "⟨", "°")):
            is_word = isinstance(
                getattr(factor, "base", factor), tree.Call | tree.Measure
            ) or isinstance(before, tree.Measure)
            text += " " * bool(is_word or re.search(r"_\w+$", text))
        text += written
    return text or "1"


def _product(factors: tuple[tuple[int, Node], ...]) -> str:
    over, under = ([part for side, part in factors if side == wanted] for wanted in (1, -1))
    if over[1:] and over[0] == tree.Number(1, 1):
        over = over[1:]
    if not under:
        return _joined(over)
    return f"{_joined(over)}/" + (f"({_joined(under)})" if under[1:] else _joined(under))


def _power(base: Node, exponent: Node) -> str:
    if exponent == tree.Number(0.5):
        return f"√{echo(base)}" if isinstance(base, tree.Number) else f"√({echo(base)})"
    is_single = isinstance(base, tree.Symbol | tree.Call) or echo(base).replace(".", "").isalnum()
    is_single &= not isinstance(base, tree.Product | tree.Power)
    return (echo(base) if is_single else f"({echo(base)})") + _exponent(exponent)


def _condition(comparisons: tuple[tuple[Node, str, Node], ...]) -> str:
    text, last = "", None
    for left, sign, right in comparisons:
        lead = "" if left is last else " and " * bool(text) + echo(left)
        text, last = f"{text}{lead} {sign} {echo(right)}", right
    return text


def echo(node: Node) -> str:
    match node:
        case tree.Number(value, _, name):
            return name or ("1/3" if value == 1 / 3 else typeset(number_text(value, 9)))
        case tree.Symbol(name):
            return _symbol(name)
        case tree.Measure(_, text):
            return typeset(text)
        case tree.Sum(terms):
            text = "".join(f" {'+' if sign > 0 else '−'} {_factor(term)}" for sign, term in terms)
            return text[3:] if terms[0][0] > 0 else f"−{text[3:]}"
        case tree.Product(factors):
            return _product(factors)
        case tree.Power(base, exponent):
            return _power(base, exponent)
        case tree.Step(inside, power):
            return f"⟨{_tight(inside)}⟩{_exponent(power) if power else ''}"
        case tree.Call("abs", (argument,)):
            return f"|{echo(argument)}|"
        case tree.Call(function, arguments):
            return f"{function}({', '.join(map(echo, arguments))})"
        case tree.Condition(comparisons):
            return _condition(comparisons)
    ranges = [f"for {echo(when)}" if when.comparisons else "otherwise" for _, when in node.branches]
    values = [echo(value) for value, _ in node.branches]
    return "{" + "; ".join(map(" ".join, zip(values, ranges, strict=True))) + "}"
