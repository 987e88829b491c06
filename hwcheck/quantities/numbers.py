"""Reads the number, or the arithmetic, at the start of a typed answer."""

import re
from typing import NamedTuple

from hwcheck.errors import shorten
from hwcheck.quantities.expression import parse
from hwcheck.quantities.quantity import FUNCTIONS, Quantity, QuantityError

_DIGITS = re.compile(
    r"(?:[1-9]\d{0,2}(?:[ '_]\d{3}(?!\d))+(?:[.,]\d+)?"  # 1 070 000
    r"|\d+(?:[.,]\d+)*(?:\.(?![\d.]))?|[.,]\d+)"
    r"(?:(?<=[.,]\d{3})(?: \d{3}(?!\d))*(?: \d{1,2}(?![\d/^]))?)?"  # 0.500 808
)
_EXPONENT = re.compile(
    r" ?[eE] ?([-+]?) ?(\d+)(?![\d.,]\d)"
    r"| ?[eE]\^?\(([-+]?)(\d+)\)"
    # A negative power of ten that lost its raising when it was pasted.
    r"|(?: ?[*xX·] ?10| ?\(10\))(?: ?(-)|(-) )(\d\d?)(?![.,]?\d)| ?\(10 ?(-)(\d\d?)\)"
)
_TEN = r"10 ?(?:\^|\*\*) ?(?:[({] ?([-+]? ?\d+) ?[)}]|([-+]? ?\d+))(?![\d.,]?\d| ?\^| ?\*\*)"
_TIMES_TEN = re.compile(rf"(?: ?[*xX·] ?| ){_TEN}| ?[*xX·]? ?\( ?{_TEN} ?\)")
_LOST_POWER = re.compile(r" ?[*xX·(] ?10([1-9]|1[0-2])(?![.,]?\d| ?[*^])")
_MIXED = re.compile(r"(\d+)( |-| and )([1-9]\d*) ?/ ?(\d+)(?![\d.,^])")
_WORD = re.compile(r"[^\W\d_]+(?:10(?=\())?|√")
_OPERATOR = re.compile(r" ?(\*\*|[-+*/^·]|[xX](?![^\W\d])) ?")
_OPERAND_AHEAD = re.compile(r"[-+ (\[{]*(?!1 ?/ ?\(?(?!pi|π|sqrt)(?:[^\W\d]|°))[.,]?\d")
_BRACKETS = {"(": ")", "[": ")", "{": ")"}
_WORDS = {"π": "pi", "pi": "pi", "√": "sqrt", **{name: name for name in FUNCTIONS}}
_DECIMAL_COMMA = re.compile(
    r"(?<![\w.,])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,})|\d{4,},\d+|\d{1,3}(?:\.\d{3})+,\d+)(?![\d,]|\.\d)"
)


class Number(NamedTuple):
    value: float
    end: int  # where it stops in the text
    digits: int | None = None  # significant digits typed; None for a fraction or arithmetic


def shows_decimal_comma(text: str) -> bool:
    """Whether the text has a comma that cannot be one between thousands."""
    return "," in text and _DECIMAL_COMMA.search(text) is not None


def _with_point(written: str, decimal: str) -> str:
    """Digits with their group marks taken out and a decimal point."""
    text = re.sub("[ '_]", "", written)
    grouped_by_spaces = text != written
    if re.fullmatch(r"\d*\.?\d*", text):
        return text
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) and not grouped_by_spaces:
        return text.replace(",", "." if decimal == "," else "")
    if re.fullmatch(r"\d*,\d+", text):
        return text.replace(",", ".")
    if re.fullmatch(r"[1-9](?:\d{0,2}(?:,\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?", text):
        return text.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?", text):
        return text.replace(".", "").replace(",", ".")
    raise QuantityError(f"'{shorten(written, 30)}' is not a number: check its points and commas.")


def significant_digits(mantissa: str) -> int | None:
    return len(mantissa.replace(".", "").lstrip("+-0")) or None


def plain_number(text: str, start: int, decimal: str, in_exponent: bool = False) -> Number | None:
    """One unsigned number: 1,070.5 or 1 1/2 or 5.01 x 10^-4."""
    if not in_exponent and (mixed := _MIXED.match(text, start)):
        whole, top, bottom = int(mixed[1]), int(mixed[3]), int(mixed[4])
        # Drawings write 1-1/2 in for an inch and a half; elsewhere that dash is a minus.
        on_a_ruler = bottom in (2, 4, 8, 16, 32, 64) and not text[:start].strip("-+ ")
        if top < bottom and (mixed[2] != "-" or on_a_ruler):
            return Number(float(mixed[1]) + top / bottom if whole else top / bottom, mixed.end())
    digits = _DIGITS.match(text, start)
    if not digits:
        return None
    mantissa, end, exponent = _with_point(digits[0], decimal), digits.end(), "0"
    # 1/2 x 10^3 is 500, as on a calculator, but 6 x 10^3 / 2 x 10^3 is 3.
    stands_alone = text[:start].rstrip().endswith("/") and not re.search(_TEN, text[:start])
    if match := _EXPONENT.match(text, end):
        exponent, end = "".join(filter(None, match.groups())), match.end()
    elif not in_exponent and (match := _TIMES_TEN.match(text, end)):
        if stands_alone and not match[0].lstrip().startswith("("):
            return Number(float(mantissa), end)
        exponent, end = "".join(filter(None, match.groups())).replace(" ", ""), match.end()
    elif "." in mantissa and (match := _LOST_POWER.match(text, end)):
        raise QuantityError(f"10{match[1]} may be a power that lost its ^: write 10^{match[1]}.")
    value = float(f"{mantissa}e{exponent}")
    if value == 0 and float(mantissa):
        raise QuantityError("the number is too small.")
    if value > 1e100:
        raise QuantityError("the number is too large.")
    return Number(value, end, significant_digits(mantissa))


def _word(text: str, start: int) -> tuple[str, int] | None:
    """pi, or a function with its argument to follow."""
    match = _WORD.match(text, start)
    word = _WORDS.get(match[0].lower()) if match else None
    if match and word and (word == "pi" or match[0] == "√" or "(" in text[match.end() :][:2]):
        return word, match.end()
    return None


def _operand_at(text: str, start: int) -> bool:
    """Whether arithmetic goes on here, as against a unit such as `1/K` or `(mm)`."""
    after_brackets = len(text) - len(text[start:].lstrip("-+ ([{"))
    return bool(_OPERAND_AHEAD.match(text, start) or _word(text, after_brackets))


def _no_names(name: str) -> Quantity:
    raise QuantityError(f"'{name}' has no value.")


def read_number(text: str, decimal: str = ".") -> Number:
    """Read as much of the text as is arithmetic, by writing it out in the expression language."""
    tokens: list[str] = []
    numbers: list[Number] = []
    position, wants_operand = 0, True
    while position < len(text):
        character = text[position]
        last = tokens[-1] if tokens else ""
        if wants_operand:
            if character in "+-" and last in ("+", "-") and len(tokens) == 1:
                raise QuantityError("it starts with two signs.")
            if character in " +-([{":
                tokens += ("(" if character in _BRACKETS else character).split()
                position += 1
            elif word := _word(text, position):
                tokens.append(word[0])
                position, wants_operand = word[1], word[0] != "pi"
            elif number := plain_number(text, position, decimal, "^" in tokens[-2:]):
                numbers.append(number)
                tokens.append(f"({number.value!r})")
                position, wants_operand = number.end, False
                if degrees := re.match(r" ?(?:°|deg(?:rees?)?)(?= ?\))", text[position:]):
                    tokens[-1] = f"({number.value!r} deg)"
                    position += degrees.end()
                    if not {"sin", "cos", "tan"} & set(tokens):
                        raise QuantityError("the unit belongs after the bracket.")
            else:
                break
        elif text[position:].lstrip()[:1] in tuple(")]}") and tokens.count("(") > tokens.count(")"):
            tokens.append(")")
            position = len(text) - len(text[position:].lstrip()) + 1
        elif (operator := _OPERATOR.match(text, position)) and _operand_at(text, operator.end()):
            if re.fullmatch(r"\d·\d", text[position - 1 : position + 2]):
                raise QuantityError("the raised dot could be a decimal point or a times sign.")
            tokens.append({"**": "^", "x": "*", "X": "*", "·": "*"}.get(operator[1], operator[1]))
            position, wants_operand = operator.end(), True
        elif _operand_at(text, position):
            _refuse_unclear_product(tokens, text[position:].lstrip())
            tokens.append("*")
            wants_operand = True
        else:
            break
    return _work_out(tokens, numbers, position, wants_operand)


def _refuse_unclear_product(tokens: list[str], rest: str) -> None:
    """2(3) and 2pi are products, but 1 5, 1/2pi and 1 (1/2) have more than one reading."""
    if rest[0] in "0123456789.,":
        raise QuantityError("it has two numbers with nothing between them.")
    if tokens[-2:-1] == ["/"] or (tokens[-1] != ")" and re.match(r"\(\d+/\d+\)", rest)):
        raise QuantityError("it is not clear what is multiplied: add brackets or a *.")


def _work_out(tokens: list[str], numbers: list[Number], end: int, unfinished: bool) -> Number:
    if not numbers and "pi" not in tokens:
        raise QuantityError("it does not start with a number.")
    if unfinished:
        raise QuantityError("the arithmetic is unfinished.")
    if tokens.count("(") != tokens.count(")"):
        raise QuantityError("a bracket is not closed before the unit.")
    value = parse(" ".join(tokens)).evaluate(_no_names).value
    if value != value:
        raise QuantityError("the number is too large.")
    is_plain = len([token for token in tokens if token not in ("+", "-", "(", ")")]) == 1
    return Number(value, end, numbers[0].digits if numbers and is_plain else None)
