"""Direction words, and the sign that each gives an answer."""

import re
from typing import Literal

from hwcheck.quantities.dimensions import LENGTH, Dimension

Direction = Literal[
    "right", "left", "up", "down", "tension", "compression", "ccw", "cw", "sagging", "hogging"
]

OPPOSITE: dict[str, Direction] = {
    "right": "left",
    "left": "right",
    "up": "down",
    "down": "up",
    "tension": "compression",
    "compression": "tension",
    "ccw": "cw",
    "cw": "ccw",
    "sagging": "hogging",
    "hogging": "sagging",
}

_SPELLINGS: dict[Direction, str] = {
    "right": r"right(?:wards?)?|[→⇒⟶➡⮕➔]|--?>",
    "left": r"left(?:wards?)?|[←⇐⟵⬅]|<--?",
    "up": r"up(?:wards?)?|[↑⇑⬆]",
    "down": r"down(?:wards?)?|[↓⇓⬇]",
    "tension": r"tension|tensile|tens|ten|elongation|elongated|extension|extended|expansion"
    r"|longer|lengthening|stretch(?:ed|ing)?",
    "compression": r"compression|compressive|compressed|compr?|contraction|contracted|shorter"
    r"|shorten(?:ing|ed|s)",
    "ccw": r"c\.?c\.?w|acw|(?:counter|anti)[- ]?clockwise|[↺⟲↶]",
    "cw": r"c\.?w|clockwise|[↻⟳↷]",
    "sagging": r"sagging",
    "hogging": r"hogging",
}
_WORD = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SPELLINGS.items())
# An arrow may touch a unit, but a word may not: "newton" does not end in a direction.
_EDGE = r"(?:(?<![^\W\d])|(?![^\W\d]))"
_PHRASE = (
    rf"(?P<open>[(\[] ?)?{_EDGE}(?:(?:acting|directed|pointing) )?"
    rf"(?:(?:to|towards?|of) |(?P<inch>in )(?=tension|compression))?"
    rf"(?:the )?(?:{_WORD})\ufe0f?{_EDGE}\.?(?(open) ?[)\]])"
)
_AT_END = rf"(?i)[,;]? ?{_PHRASE}\.?$"
_AT_START = rf"(?i){_PHRASE}(?:[:,]| of)? ?"
_LETTER = re.compile(r"(?:,? ?[(\[] ?([TC]) ?[)\]]|(?<=[^\d /*·-]),? ([TC]))\.?$", re.IGNORECASE)


def split_direction(text: str, wanted: Dimension) -> tuple[str, Direction | None]:
    """Take a direction off either end."""
    if match := re.search(_AT_END, text) or re.match(_AT_START, text):
        rest = (text[: match.start()] + text[match.end() :]).strip()
        if match["inch"] and not match["open"] and wanted == LENGTH and rest[-1:].isdigit():
            rest += " in"  # 0.5 in compression
        return rest, next(name for name in _SPELLINGS if match[name])
    letters = not wanted.temperature  # else C is Celsius
    if letters and (match := _LETTER.search(text)):
        is_tension = (match[1] or match[2]) in "Tt"
        return text[: match.start()], "tension" if is_tension else "compression"
    return text, None
