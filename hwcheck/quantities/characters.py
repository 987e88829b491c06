"""Typeset characters turned into their keyboard forms. None is dropped."""

import re
import unicodedata

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPTS, "0123456789-+")
_KEYBOARD = {
    "-": "−–—‐‑‒﹣˗",
    "*": "×✕⨯✖∗⨉",
    "·": "⋅∙•",
    "/": "÷⁄∕",
    "°": "º˚∘",
    "'": "′‘’´",
    '"': "″“”„",
    "μ": "µ",
    "ε": "ϵɛ",
    "^": "ˆ",
    " ": "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff",
}
_TO_KEYBOARD = {ord(old): new for new, olds in _KEYBOARD.items() for old in olds}
# Full-width forms, unit squares such as ㎜, and the kelvin and degree letters.
_COMPATIBLE = re.compile("[\uff01-\uff5e\u3380-\u33df\u2103\u2109\u212a]")


def _compatible(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", match[0])


def _fraction(match: re.Match[str]) -> str:
    return (f"{match[1]} " if match[1] else "") + unicodedata.normalize("NFKC", match[2])


def _raised_fraction(match: re.Match[str]) -> str:
    return f"^({match[1]}/{match[2]})".translate(_FROM_SUPERSCRIPT)


def to_keyboard(text: str) -> str:
    """'−5×10⁻⁴ in²' becomes '-5*10^-4 in^2', and '1½' becomes '1 1/2'."""
    if not text.isascii():
        text = _COMPATIBLE.sub(_compatible, text)
        # A raised zero after a number stands in for a degree sign, except on a ten.
        text = re.sub(f"(?<=[0-9 /])(?<![ ×x*·(]10)⁰(?![{SUPERSCRIPTS}])", "°", text)
        text = re.sub(f"⁽?([{SUPERSCRIPTS}]+)[ᐟ⁄]([{SUPERSCRIPTS}]+)⁾?", _raised_fraction, text)
        text = re.sub(f"(?<=[{SUPERSCRIPTS}])(?=[0-9])", " ", text)
        text = re.sub(r"\^([¼-¾⅐-⅞])", r"^(\1)", text)
        text = re.sub(r"(\d?)([¼-¾⅐-⅞])", _fraction, text)
        text = re.sub(f"[{SUPERSCRIPTS}]+", lambda m: "^" + m[0].translate(_FROM_SUPERSCRIPT), text)
        text = re.sub(r"\d", lambda m: str(int(m[0])), text).translate(_TO_KEYBOARD)
    return " ".join(text.split())
