"""Mathematics in Typst's notation. Only single letters, digits and our own signs go in bare."""

import re
import sys
import unicodedata
from collections.abc import Iterator

from hwcheck.reports.pages.handout_content import printed
from hwcheck.reports.pdf.literals import string
from hwcheck.working import maths as m

SHORT = 16  # letters: what an arrow leads to stays with its = if it is no longer

_LETTER = re.compile("[A-Za-zΑ-ΡΣ-Ωα-ω]")
_ACCENTS = {"\u0304": "macron", "\u0305": "macron", "\u0302": "hat", "\u0307": "dot"}
_OPERATORS = {**{sign: sign for sign in "=+-×→<>≤≥≈±"}, ",": "\\,"}
_FENCES = {"()": "({})", "||": "abs({})", "<>": "⟨{}⟩"}
_POWER = re.compile("(?<=[^ ])(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")


def _letter(text: str) -> str:
    if text[1:].endswith("′"):
        return _letter(text[:-1]) + "'"
    apart = unicodedata.normalize("NFD", text)
    if _LETTER.fullmatch(text):
        return text
    if _LETTER.fullmatch(apart[:1]) and apart[1:] in _ACCENTS:
        return f"{_ACCENTS[apart[1:]]}({apart[0]})"
    return f"italic({string(text)})" if len(text) == 1 else string(text)


def _name(text: str) -> str:
    letter, subscript, rest = m.parts_of(text)
    base = " ".join(map(_letter, m.letters_of(letter)))
    low = f"_{string(subscript)}" if subscript else ""
    return base + low + (_words(rest) if rest else "")


def _words(text: str) -> str:
    pieces = enumerate(m.names_in(printed(text)))
    return "".join(_name(x) if n % 2 else string(x) for n, x in pieces if x) or '""'


def _with_powers(text: str) -> str:
    """Real exponents, in place of the raised digits of mm² and 10⁻⁶."""
    written = ""
    for place, piece in enumerate(_POWER.split(text)):
        if place % 2:
            power = unicodedata.normalize("NFKC", piece).replace("−", "-")
            written += f"^({power})"
        elif piece:
            written += piece if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(×10)?", piece) else string(piece)
    return written


def _amount(amount: m.Amount) -> str:
    number = _with_powers(amount.number)
    if not amount.unit:
        return number
    gap = "" if m.touches_its_number(amount.unit) else " thin "
    return number + gap + _with_powers(amount.unit)


def _row(row: m.Row) -> Iterator[str]:
    for place, item in enumerate(row.items):
        gap = m.gap_between(row.items[place - 1] if place else None, item)
        if gap == "wide":
            yield "gap"
        elif gap == "thin" and not isinstance(item, m.Fenced):
            yield "thin"
        yield _markup(item)


def _full_size(part: m.Maths) -> str:
    """A fraction within a fraction would be too small to read."""
    markup = _markup(part)
    return f"display({markup})" if "frac(" in markup else markup


def _markup(maths: m.Maths) -> str:
    match maths:
        case m.Name():
            return _name(maths.text)
        case m.Amount():
            return _amount(maths)
        case m.Operator():
            return _OPERATORS.get(maths.text) or string(f" {maths.text} ")
        case m.Words():
            return _words(maths.text)
        case m.Fraction():
            return f"frac({_full_size(maths.top)}, {_full_size(maths.bottom)})"
        case m.Raised():
            is_bare = m.is_atom(maths.base) or isinstance(maths.base, m.Words)
            base = _markup(maths.base if is_bare else m.Fenced(maths.base))
            return f"{base}^({_markup(maths.exponent)})"
        case m.Radical():
            return f"sqrt({_markup(maths.inner)})"
        case m.Fenced():
            return _FENCES[maths.fences].format(_markup(maths.inner))
    # A space would show between a leading minus and a word.
    return re.sub(r"^- ", "-", " ".join(_row(maths))) or '""'


def formula(line: m.Maths) -> str:
    """With & before each relation. The style breaks a longer side by its measured width."""
    written, before = "", ""
    for row in m.broken(line, sys.maxsize):
        is_operator = isinstance(row.items[0], m.Operator)
        stays = is_operator and before.startswith("→") and len(before) <= SHORT
        if written:
            written += " " if stays else " & " if is_operator else " & gap "
        written += _markup(row)
        before = m.as_text(row)
    return f"${written}$"
