"""Finds what may be an answer's unit in its column's header, which can be a whole question."""

import re

_BRACKETS = re.compile(r"[(\[]([^()\[\]]{1,40})[)\]]")
_WORD = r"[^\s,;:?!()\[\]]{1,20}?"
# "in mm" names a unit where the phrase ends there; "in bar AB" does not.
_NEXT_WORDS = r"to|with|and|using|round\w*|for|if|when|where|at|of|from|as|by|an|mit|avec|con|com"
_PHRASE_ENDS = rf"(?=[.?:!]?\s*$|[,;:?!)]|\.\s|\s+[-–(\[]|\s+(?:{_NEXT_WORDS})\b)"
_AFTER_IN = re.compile(
    rf"\b(?i:in|en|em|в) (?:units of )?"
    rf"(?=(?!bar\b.{{2}})({_WORD}(?: (?:or )?{_WORD})??){_PHRASE_ENDS})"
)
_AT_THE_END = re.compile(r"(?:^|,|\s/) ?(\S{1,20}?)[?.:]?$")


def _offered(text: str) -> list[str]:
    """'in lb' may be inch-pounds, or pounds."""
    return [form for unit in text.split(" or ") for form in (unit, unit.removeprefix("in "))]


def _units_in(text: str) -> tuple[list[str], list[str]]:
    """What is offered as a unit, and what stands behind a number and may be that number's."""
    offered, behind_numbers = [], []
    for match in _BRACKETS.finditer(text):
        if not re.search(r"(?<![\w.])\d[\d.,]* ?$", text[: match.start()][-30:]):
            offered += _offered(match[1])
        elif not re.match(r" ?[^\W\d]", text[match.end() :]):  # unlike "400 (mm) long"
            behind_numbers += _offered(match[1])
    for match in _AFTER_IN.finditer(text):
        offered += _offered(match[1])
    return offered, behind_numbers


def ranked_units(header: str, id_start: int, id_end: int) -> list[list[str]]:
    """Groups of equally likely units, best first. Only the answer's key can tell which fit it."""
    after, after_numbers = _units_in(header[id_end:])
    before, before_numbers = _units_in(header[:id_start])
    if last := _AT_THE_END.search(header[id_end:]):
        after += [] if _BRACKETS.fullmatch(last[1]) else [last[1]]
    groups = (after, before, after_numbers + before_numbers)
    return [list(dict.fromkeys(group)) for group in groups if group]
