"""Cuts plain notation into numbers, symbols, functions, units and signs."""

import math
import re
from contextlib import suppress
from typing import NamedTuple

from hwcheck.errors import listing, shorten
from hwcheck.quantities import units
from hwcheck.quantities.dimensions import TEMPERATURE
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.brackets import CLOSING, OPENING
from hwcheck.quantities.typed.functions import CIRCULAR, argument_counts
from hwcheck.quantities.typed.numbers import read_exponent, read_number
from hwcheck.quantities.typed.question import Choose, Question
from hwcheck.quantities.typed.words import Piece, Split, spelled, splits
from hwcheck.quantities.unit_reader import read_unit

# The space in "Δ T" or "delta T" does not end the word.
_WORD = re.compile(r"[^\W\d](?:\w|(?:(?<=Δ)|(?<=elta)) (?=[A-Z]))*")
_LETTERS = r"°?[^\W\d_]+|[°%‰#'\"]"
_BEFORE_A_UNIT = re.compile(rf"(?:[ *·/(\[-]|1 ?/)*({_LETTERS})")
_NEXT_IN_A_UNIT = re.compile(
    rf"( ?[*·/] ?|[-. ]|)({_LETTERS})(?: ?\^ ?(?:-?\d|\(-?\d\))(?![\d.]))?"
)
_DEGREES = re.compile(r" ?(?:°|deg(?:rees?|s)?\b)")
_KEYWORDS = {"if": "if", "for": "if", "when": "if", "else": "else", "and": "&"}
_KEYWORDS |= dict.fromkeys(["otherwise", "elsewhere", "true"], "otherwise")
_ROOTS = {"√": 2, "∛": 3, "∜": 4}
_OPERANDS = ("number", "symbol", "unit", "|", *CLOSING)


class Token(NamedTuple):
    kind: str  # number, symbol, unit, function, root, a keyword, or the sign itself
    text: str
    node: tree.Node = tree.Number(0)  # of a number, a symbol or a unit; a root's degree
    is_spaced: bool = False


class Tokenizer:
    """`tokens` is the value, and `unit` one that follows and covers all of it."""

    def __init__(self, text: str, question: Question, choose: Choose) -> None:
        self.text, self.question, self.choose = text, question, choose
        self.symbols = question.symbols
        self.position = 0
        self.tokens: list[Token] = []
        self.unit: tree.Measure | None = None
        self.commas_separate: list[bool] = []  # for each open bracket
        while self.position < len(text):
            if text[self.position] == " ":
                self.position += 1
            elif not (self._degrees() or self._last_unit() or self._number() or self._word()):
                self._sign()

    def add(self, kind: str, end: int, node: tree.Node | None = None, text: str = "") -> bool:
        is_spaced = self.text[self.position - 1 : self.position] == " "
        text = text or self.text[self.position : end]
        self.tokens.append(Token(kind, text, node or tree.Number(0), is_spaced))
        self.position = end
        return True

    def last(self, back: int = 1) -> str:
        return self.tokens[-back].kind if len(self.tokens) >= back else ""

    def _degrees(self) -> bool:
        """The degrees of cos 30° and sin(90° − θ), which are not the answer's unit."""
        degrees = _DEGREES.match(self.text, self.position)
        if not degrees or self.last() not in ("number", ")"):
            return False
        recent = self.tokens if self.commas_separate else self.tokens[-4:]
        is_angle = any(t.kind == "function" and t.text in CIRCULAR for t in recent)
        is_angle &= bool(self.commas_separate) or self.last() == "number"
        return is_angle and self.add(
            "unit", degrees.end(), tree.Measure(units.SYMBOLS["deg"], "°"), "°"
        )

    def _number(self) -> bool:
        text, start = self.text, self.position
        if self.last() == "^" or (self.last() in ("-", "+") and self.last(2) == "^"):
            found = read_exponent(text, start)
        else:
            decimal = "" if any(self.commas_separate) else self.question.decimal
            found = read_number(text, start, decimal, bool(self.symbols))
            if found and self.symbols:
                short = read_number(text, start, decimal, True, e_is_a_symbol=True)
                word = _WORD.search(text, start)
                if short != found and word and self._is_exact(word):  # 2e+3d, 2E1A1
                    found = (short, found)[self.choose("e", 2)]
        return found is not None and self.add("number", found[1], found[0])

    def _splits(self, word: re.Match[str]) -> list[Split]:
        before_bracket = bool(re.match(r" ?[(\[{]", self.text[word.end() :]))
        return splits(word[0].replace(" ", ""), self.symbols, before_bracket)

    def _is_exact(self, word: re.Match[str]) -> bool:
        return any(not split.guesses for split in self._splits(word))

    def _is_times(self, word: re.Match[str]) -> bool:
        """The x of 5 x w, where x is no symbol."""
        return (
            self.last() in _OPERANDS
            and re.match(r"[xX](?: ?[-\d.(√π]| \w)", self.text[word.start() :]) is not None
            and not any(spelled(name)[0] in "xX" for name in self.symbols)
        )

    def _is_unit(self, letters: str, start: int) -> bool:
        """Whether these letters are a unit, and nothing else that they could be."""
        word = _WORD.match(self.text, start)
        if word and (self._is_times(word) or word[0].lower() in _KEYWORDS):
            return False
        if word and word[0] == "e" and self.text.startswith("^", word.end()):
            return False
        is_word = word is not None and bool(self._splits(word))
        if not self.symbols:  # sec is a second, unless something follows it
            return not is_word or (letters == "sec" and not re.search(r"\d", self.text[start:]))
        known = {units.exact(letters)} - {None} or (units.any_case(letters) if letters[1:] else ())
        # Most lone letters are a wrong symbol sooner than a unit.
        is_lone = letters.isalpha() and len(letters) == 1 and letters not in "Nmk"
        if not known or (is_lone and self.question.dimension != TEMPERATURE):
            return False
        if word and self._is_exact(word):  # Pa, rad
            is_apart = self.text[start - 1] in " ([" and letters not in self.symbols
            return is_apart and self.choose(f"unit {letters}", 2) == 1
        return not is_word or self.choose(f"unit {letters}", 2) == 0

    def _last_unit(self) -> bool:
        if self.commas_separate or self.last() not in _OPERANDS:
            return False
        lead = _BEFORE_A_UNIT.match(self.text, self.position)
        if not lead or not self._is_unit(lead[1], lead.start(1)):
            return False
        written = re.sub(r"^[*·] ?|^-(?=[^\W\d])", "", self.text[self.position :]).strip()
        goes_on = re.search(
            r"(?:[^\W\d]|\^\d|\)) ?(?:[+*·/] ?|- | -| )\(?\.?\d(?!/[^\W\d])|\)\(", written
        )
        has_units = any(t.kind == "unit" and t.text != "°" for t in self.tokens)
        if not self.symbols:
            if goes_on or has_units:
                return False
        elif goes_on or not self._only_units(written) or self.choose("last unit", 2):
            return False
        self.unit, self.position = self._measure(written), len(self.text)
        return True

    def _only_units(self, written: str) -> bool:
        words = re.findall(r"[^\W\d]+", written)
        return all(w not in self.symbols and (units.any_case(w) or w == "per") for w in words)

    def _measure(self, written: str) -> tree.Measure:
        wanted = self.question.dimension
        if told := re.fullmatch(r"[(\[]?in ([^()]+?)[)\]]?", written):  # (in mm)
            with suppress(QuantityError):
                if (unit := read_unit(told[1], wanted)).dimension == wanted:
                    return tree.Measure(unit, told[1])
        return tree.Measure(read_unit(written, wanted), written)

    def _inner_unit(self) -> bool:
        """A run of unit symbols with more after it: the kN/m of 5 kN/m x²."""
        end = self.position
        while (more := _NEXT_IN_A_UNIT.match(self.text, end)) and (more[1] or end == self.position):
            if not (units.any_case(more[2]) and self._is_unit(more[2], more.start(2))):
                break
            end = more.end()
        if end == self.position or not self.tokens:
            return False
        written = self.text[self.position : end]
        return self.add(
            "unit", end, tree.Measure(read_unit(written, self.question.dimension), written)
        )

    def _word(self) -> bool:
        if self.text[self.position].isalpha() and self._inner_unit():
            return True
        word = _WORD.match(self.text, self.position)
        if not word:
            return self.text[self.position] in "°%'\"" and self._inner_unit()
        if self._is_times(word):
            return self.add("*", self.position + 1)
        keyword = _KEYWORDS.get(word[0].lower())
        # Where a value should start, "if" is Excel's function.
        is_function = keyword == "if" and self.last() not in _OPERANDS
        is_function &= self.last() not in (",", ";") or self.text.startswith("(", word.end())
        if keyword and not is_function and word[0] not in self.symbols:
            return self.add(keyword, word.end())
        if word[0] == "e" and self.text.startswith("^", word.end()) and not self._is_exact(word):
            return self.add("number", word.end(), tree.Number(math.e, name="e"))
        if not (found := self._splits(word)):
            raise self._unknown(word[0])
        pieces = found[self.choose(f"word {word[0]}", len(found))].pieces
        # In cos22.5°, the digits are the start of a longer number.
        spare = len(pieces[-1].name) if pieces[-1].kind == "number" else 0
        for piece in pieces[:-1] if spare else pieces:
            self._piece(piece, word.end() - spare)
        return True

    def _piece(self, piece: Piece, end: int) -> None:
        is_first = self.position < end
        if piece.kind == "number":
            self.add("number", end, tree.Number(float(piece.name), len(piece.name)), piece.name)
        elif piece.kind == "pi":
            self.add("number", end, tree.Number(math.pi, name="π"), "π")
        else:
            self.add(piece.kind, end, tree.Symbol(piece.name), piece.name)
        self.tokens[-1] = self.tokens[-1]._replace(is_spaced=is_first and self.tokens[-1].is_spaced)

    def _unknown(self, word: str) -> QuantityError:
        shown = shorten(word, 20)
        if self.symbols:
            advice = " Write a power with ^." if re.fullmatch(r"\D+[2-5]\D*", word) else ""
            return QuantityError(f"'{shown}' is not made of {listing(self.symbols)}.{advice}")
        if not any(token.kind == "number" for token in self.tokens):
            return QuantityError(f"'{shorten(self.text, 20)}' does not start with a number.")
        return QuantityError(f"'{shown}' is not a known unit or function.")

    def _sign(self) -> None:
        text, start = self.text, self.position
        sign = text[start]
        if sign in _ROOTS:
            degree = re.compile(r"_([1-9]\d?)").match(text, start + 1)
            node = tree.Number(int(degree[1]) if degree else _ROOTS[sign])
            self.add("root", degree.end() if degree else start + 1, node)
            return
        if sign == "·" and re.search(
            r"(?<![\^\d])0·\d$" if self.symbols else r"\d·\d$", text[: start + 2]
        ):
            raise QuantityError("the raised dot could be a decimal point or a times sign.")
        if sign in OPENING:
            takes_several = self.last() == "function" and argument_counts(self.tokens[-1].text) != (
                1,
            )
            self.commas_separate.append(takes_several and ";" not in text[start:])
        elif sign in CLOSING and self.commas_separate:
            self.commas_separate.pop()
        is_dot = sign == "." and self.symbols and re.match(r" ?(?:[^\W\d]|\()", text[start + 1 :])
        self.add("*" if sign == "·" or is_dot else sign, start + 1)
