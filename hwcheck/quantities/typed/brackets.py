"""Finds what stands outside every bracket."""

import re

OPENING, CLOSING = "([{⟨", ")]}⟩"
HIDDEN = "\0"


def masked(text: str) -> str:
    """The text with all that is inside brackets hidden, for a pattern to search."""
    if not re.search(r"[(\[{⟨]", text):
        return text
    shown, depth = [], 0
    for character in text:
        depth -= character in CLOSING and depth > 0
        shown.append(HIDDEN if depth else character)
        depth += character in OPENING
    return "".join(shown)


def split(text: str, separator: re.Pattern[str]) -> list[tuple[str, str]]:
    """The pieces between separators that are in no bracket, each with the separator after it."""
    pieces, start = [], 0
    for match in separator.finditer(masked(text)):
        pieces.append((text[start : match.start()].strip(), match[0].strip().lower()))
        start = match.end()
    return [*pieces, (text[start:].strip(), "")]


def unwrapped(text: str) -> str:
    """Without a pair of brackets around all of it."""
    return text[1:-1].strip() if re.fullmatch(rf"[(\[{{]{HIDDEN}*[)\]}}]", masked(text)) else text
