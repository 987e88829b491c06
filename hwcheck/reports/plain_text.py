"""Keeps users' text from acting on a terminal or a CI log, and fits text to an encoding."""

import re
import unicodedata

from hwcheck.quantities.characters import SUPERSCRIPTS, to_keyboard

# Control characters, marks that reorder a line, and code points that no file can hold.
_UNSAFE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_SPELLED = {
    **{"×": "x", "·": "*", "µ": "u", "μ": "u", "°": " deg", "−": "-", "≈": "~", "…": "..."},
    **{"✓": "+", "✗": "x", "→": "->", "←": "<-", "↑": "up", "↓": "down", "√": "sqrt"},
    **{"Σ": "sum ", "∫": "integral ", "≤": "<=", "≥": ">=", "█": "#", "⟨": "<", "⟩": ">"},
    **{"\u0304": "_bar", "Ø": "dia."},
}


def visible(text: str) -> str:
    """The text on one line, with control characters spelled out: ESC becomes \\x1b."""
    if not text.isprintable():
        text = _UNSAFE.sub(lambda match: ascii(match[0])[1:-1], text.replace("\t", " "))
    return text


def log_safe(text: str) -> str:
    """Visible text, with the sequences broken up that GitHub Actions obeys in any log."""
    return re.sub(":(?=:)", ": ", visible(text)).replace("##[", "## [")


def _can_encode(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeError:
        return False
    return True


def _spelled(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    if greek := re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    for plain in (to_keyboard(character), unicodedata.normalize("NFKD", character)[0]):
        if plain.isascii():
            return plain or " "
    return ascii(character)[1:-1]


def encodable(text: str, encoding: str) -> str:
    """The text as a console with this encoding can show it: 10⁻⁶/°F may become 10^-6/degF."""
    if _can_encode(text, encoding):
        return text
    text = re.sub(
        f"[{SUPERSCRIPTS}]+",
        lambda m: m[0] if _can_encode(m[0], encoding) else to_keyboard(m[0]),
        text,
    )
    if not _can_encode("°", encoding):
        text = re.sub("°(?=[CFR])", "deg", text)
    return "".join(c if _can_encode(c, encoding) else _spelled(c) for c in text)
