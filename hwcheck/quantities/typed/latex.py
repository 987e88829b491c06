"""LaTeX, written out in plain notation by its structure."""

import re

from hwcheck.errors import shorten
from hwcheck.quantities.expression import MOST_NESTING
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.functions import SPELLINGS
from hwcheck.quantities.typed.words import GREEK


def _all(names: str, written: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), written)


_SIGNS = {
    **GREEK,
    **{f"{lead}{name}": letter for name, letter in GREEK.items() for lead in ("var", "up")},
    **{name: f" {name} " for name in SPELLINGS if len(name) > 1},
    **_all("times ast", "*"),
    **_all("cdot cdotp bullet", "·"),
    **_all("circ degree textdegree", "°"),
    **_all("approx simeq cong sim doteq", " ≈ "),
    **_all("le leq leqslant", " ≤ "),
    **_all("ge geq geqslant", " ≥ "),
    **_all("ne neq", " ≠ "),
    **_all("vert lvert rvert mid", "|"),
    **_all("rightarrow to longrightarrow", " → "),
    **_all("leftarrow gets longleftarrow", " ← "),
    **_all("circlearrowleft curvearrowleft", " ↺ "),
    **_all("circlearrowright curvearrowright", " ↻ "),
    **_all("therefore Rightarrow implies", " ∴ "),
    **_all("wedge land", " & "),
    **_all("vee lor", " or "),
    **_all("quad qquad enspace thinspace space , ; : >", " "),
    **_all("displaystyle textstyle rm it bf limits nonumber ! ( ) [ ]", ""),
    **_all("big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr middle", ""),
    **_all("{ lbrace", "{"),
    **_all("} rbrace", "}"),
    **{" ": " ", "%": "%", "#": "#", "_": "_", "&": "&", "|": "|", "\\": ";"},
    **{"div": "/", "pm": "±", "lt": "<", "gt": ">", "in": " ∈ ", "ell": "ℓ", "prime": "'"},
    **{"langle": "⟨", "rangle": "⟩", "lbrack": "[", "rbrack": "]", "textmu": "μ"},
    **{"uparrow": " ↑ ", "downarrow": " ↓ ", "varnothing": "Ø", "checkmark": "✓"},
}
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
# These only change how their argument looks.
_TEXT = re.compile(r"text(?:rm|it|bf|sf|normal)?|math(?:rm|it|bf|sf)|operatorname|[mh]box|bm")
_ORNAMENTS = ("boxed", "underline", "bar", "overline", "hat", "vec", "boldsymbol", "ensuremath")
_OTHERS = ("sqrt", "left", "right", "begin", "end", "SI", "qty", "si", "unit", "num", "ang")
_COMMAND = re.compile(r"\\(?:([A-Za-z]+) *|(.))", re.DOTALL)
_PREFIXES = ("nano", "micro", "milli", "centi", "kilo", "mega", "giga")
_ESCAPES = {"\t": "t", "\f": "f", "\b": "b", "\r": "r", "\n": "n"}


def _is_known(name: str) -> bool:
    return name in (*_SIGNS, *_FRACTIONS, *_ORNAMENTS, *_OTHERS) or bool(_TEXT.fullmatch(name))


def with_backslashes(text: str) -> str:
    """Undo what a file's quotes did: a form feed and 'rac' was \\frac, and so is \\\\frac."""

    def restored(match: re.Match[str]) -> str:
        name = _ESCAPES[match[1]] + match[2]
        return f"\\{name}" if _is_known(name) else match[0]

    if "\\\\" in text and "\\" not in text.replace("\\\\", "") and re.search(r"\\\\\w\w", text):
        text = text.replace("\\\\", "\\")
    return re.sub("([\t\f\b\r\n])([a-z]+)", restored, text)


def subscript(text: str) -> str:
    return "_" + re.sub(r"[^\w']", "", text)


def _units(text: str) -> str:
    """The units of siunitx in words: \\kilo\\newton\\per\\metre\\tothe{2}."""

    def word(match: re.Match[str]) -> str:
        name = match[1] or ""
        if name in _SIGNS and name != "in":
            return _SIGNS[name]
        return "^" if name == "tothe" else name + " " * (name not in _PREFIXES)

    return _COMMAND.sub(word, text).replace("~", " ").replace("{", "(").replace("}", ")")


class _Latex:
    def __init__(self, text: str) -> None:
        self.text = text
        self.position = self.depth = 0

    def take(self, pattern: str) -> str:
        match = re.compile(pattern).match(self.text, self.position)
        self.position = match.end() if match else self.position
        return match[0] if match else ""

    def run(self, closing: str = "") -> str:
        written = ""
        if self.text.count("\\over") > MOST_NESTING:
            raise QuantityError("its brackets are nested too deep.")
        while self.position < len(self.text):
            if closing and self.take(re.escape(closing)):
                return written
            if self.take(r"\\over(?![A-Za-z])"):
                return f"(({written})/({self.run(closing)}))"
            piece = self.piece(follows_digit=bool(re.search(r"(?<![\^.\d])\d+ *$", written[-20:])))
            written = (written.rstrip() if piece[:1] in ("_", "^") else written) + piece
        if closing:
            raise QuantityError("a bracket is not closed.")
        return written

    def argument(self) -> str:
        self.take(" *")
        if self.position == len(self.text):
            raise QuantityError("it is unfinished.")
        piece = self.piece()
        return (piece[1:-1] if piece.startswith("〖") else piece).strip()

    def raw_argument(self) -> str:
        self.take(r" *\[[^\]]*\]")
        return self.take(r" *\{(?:[^{}]|\{[^{}]*\})*\}").strip()[1:-1]

    def piece(self, follows_digit: bool = False) -> str:
        self.depth += 1
        if self.depth > MOST_NESTING:
            raise QuantityError("its brackets are nested too deep.")
        written = self._piece(follows_digit)
        self.depth -= 1
        return written

    def _piece(self, follows_digit: bool) -> str:
        if command := _COMMAND.match(self.text, self.position):
            self.position = command.end()
            return self.command(command[1] or command[2], follows_digit)
        character = self.take("(?s).")
        if character == "{":  # a group does not show, just like Word's
            return f"〖{self.run('}')}〗"
        if character in "^_" and re.compile(r" *[{\\]").match(self.text, self.position):
            argument = self.argument()
            if character == "_":
                return subscript(argument)
            return argument if argument in ("°", "'", "''") else f"^({argument})"
        return {"$": "", "~": " ", "&": ", "}.get(character, character)

    def command(self, name: str, follows_digit: bool) -> str:
        if name in _FRACTIONS:
            top, bottom = self.argument(), self.argument()
            is_proper = top.isdecimal() and bottom.isdecimal() and float(top) < float(bottom)
            return f" {top}/{bottom} " if follows_digit and is_proper else f"(({top})/({bottom}))"
        if name == "sqrt":
            degree = self.run("]") if self.take(r"\[") else ""
            radicand = self.argument()
            return f" root({radicand}; {degree})" if degree else f" sqrt({radicand})"
        if name == "\\":
            self.take(r"\[[\d.]+ ?[a-z]{2}\]")  # the space below a row
        if name in ("left", "right"):
            self.take(r"\.")
            return {"<": "⟨", ">": "⟩"}.get(self.take("[<>]"), "")
        if name in ("begin", "end"):
            environment = self.raw_argument()
            if (name, environment) == ("begin", "array"):
                self.raw_argument()
            return ("{" if name == "begin" else "}") * environment.endswith("cases")
        if name in ("SI", "qty", "num", "ang"):
            self.take(r"\[[^\]]*\]")
            number = self.argument() + "°" * (name == "ang")
            return f"{number} {_units(self.raw_argument())}" if name in ("SI", "qty") else number
        if name in ("si", "unit"):
            return f" {_units(self.raw_argument())}"
        if name in _ORNAMENTS:
            return self.argument()
        if _TEXT.fullmatch(name):
            return f" {self.argument()} "
        if name not in _SIGNS:
            raise QuantityError(f"the LaTeX command \\{shorten(name, 20)} is not known.")
        return _SIGNS[name]


def from_latex(text: str) -> str:
    # In an aligned block, & only lines things up.
    return _Latex(re.sub(r"& *(?==)|(?<==) *&", "", text)).run()
