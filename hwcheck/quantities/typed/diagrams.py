"""Splits a typed diagram into stretches: '0 to 6 ft: 0 to 50.4, parabola, peak 52 at 5.1; ...'."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from hwcheck.errors import shorten
from hwcheck.quantities.answer_reader import MOST_CHARACTERS_OF_A_FORMULA, refuse_if_long
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.quantity import QuantityError

ANY_CURVE = -1
_DEGREES = {
    r"constant|const\.?|flat|horizontal|level"
    r"|rectang(?:le|ular)|(?:0|0th|zero)[ -](?:degree|order)": 0,
    r"straight|linear(?:ly)?|slop(?:ed|ing)|diagonal|triang(?:le|ular)"
    r"|(?:1st|first)[ -](?:degree|order)": 1,
    r"parabol(?:a|ic)|quadratic|(?:2nd|second)[ -](?:degree|order)": 2,
    r"cubic|(?:3rd|third)[ -](?:degree|order)": 3,
    r"quartic|(?:4th|fourth)[ -](?:degree|order)": 4,
}
_BEND = re.compile(r"\b(?:concave|open(?:s|ing)?) (up|down)(?:wards?)?\b", re.I)
_FILLER = re.compile(
    r"\bshape\b[ :=]*|\b(?:an?|line|curved?|with|(?:in|de)creasing|rising|falling)\b"
    # These follow from the values at the ends, and are not marked.
    r"|, ?(?:slope|(?:crosses )?zero at)\b[^,]*",
    re.I,
)
_PLACE = r"-?\.?\d(?:[.,/]?\d)*(?:e-?\d+)?(?: ?(?!to\b|x\b)[a-z'\"]{1,6}\b\.?| ?['\"])?"
_RANGE = (
    rf"(?:(?:from|for|on|if|when) )?(?:x ?= ?)?({_PLACE})"
    rf" ?(?:to|-+>?|→|\.\.+) ?(?:x ?= ?)?({_PLACE})"
    rf"|(?:(?:for|on|if|when) )?({_PLACE}) ?(?:<=?|≤) ?x ?(?:<=?|≤) ?({_PLACE})"
)
_RANGE_FIRST = re.compile(rf"(?:[A-Z]{{2}},? )?\(?(?:{_RANGE})\)? ?:(.*)", re.I)
_INEQUALITY_FIRST = re.compile(rf"(?=[^,]*[<≤])\(?(?:{_RANGE})\)?,? (.*)", re.I)
_RANGE_LAST = re.compile(
    rf"(.*?),? \(?(?=(?:from|for|on|if|when) |[^ ]+(?: \w+)? ?[<≤])(?:{_RANGE})\)?", re.I
)
_PEAK_WORD = r"\b(?:\w_?)?(?:peaks?|max(?:imum)?|min(?:imum)?|vertex)\b"
_PEAK = re.compile(
    rf"{_PEAK_WORD}(?: of| is)?[ :=]*((?:(?!, | at\b|@|\bpeak).)+)"
    r"(?: ?(?:at|@) ?(?:x ?= ?)?((?:(?!, |\bpeak| and ).)+))?",
    re.I,
)
# A comma or a full stop does for a semicolon, where the next stretch plainly starts.
_NEXT = re.compile(rf"[;|]|[,.] (?=(?:(?i:{_RANGE}) ?:|(?:\w_)?[A-Z](?: to )?[A-Z] ?[:=]))")
_A_JUMP = re.compile(rf"at (?:x ?= ?)?{_PLACE} ?:", re.I)
_TO = re.compile(r" (?:up |down )?to | ?(?:-+>|→|\.\.+) ?", re.I)
_X = re.compile(r"(?<![a-zA-Z])x(?![a-zA-Z]| ?10\^)")


class TypedStretch(NamedTuple):
    """Each number is still text, which may have its unit."""

    span: tuple[str, ...]  # from and to. Empty for one formula over the whole length
    formula: str = ""
    ends: tuple[str, ...] = ()  # the value at each end. With no formula either, it is left blank
    degree: int | None = None
    bend: int = 0  # 1 if it is said to be concave up, -1 if down


class TypedDiagram(NamedTuple):
    stretches: list[TypedStretch]
    peaks: list[tuple[str, str]]  # a value, and where it is, if that is said


def _span_and_body(part: str, points: Mapping[str, float]) -> tuple[tuple[str, ...], str]:
    name, mark, rest = re.split("([:=]|$)", part, maxsplit=1)
    ends = re.sub(r"^\w_|\bto\b|[ -]", "", name)
    for cut in range(1, len(ends)) if mark and len(ends) < 50 else ():
        if ends[:cut] in points and ends[cut:] in points:
            return (repr(points[ends[:cut]]), repr(points[ends[cut:]])), rest
    if found := _RANGE_FIRST.fullmatch(part) or _INEQUALITY_FIRST.fullmatch(part):
        *places, body = found.groups()
    elif found := _RANGE_LAST.fullmatch(part):
        body, *places = found.groups()
    else:
        return (), part
    return tuple(place.rstrip(",") for place in places if place), body


def _shape(body: str) -> tuple[int | None, str]:
    degrees = set()
    for words, degree in _DEGREES.items():
        body, count = re.subn(rf"\b(?:{words})(?!\w)", " ", body, flags=re.I)
        degrees |= {degree} if count else set()
    degrees -= {1} if 0 in degrees else set()  # a horizontal straight line
    if len(degrees) > 1:
        raise QuantityError("a stretch has more than one shape.")
    is_curved = re.search(r"\bcurved?\b", body, re.I) or _BEND.search(body)
    return degrees.pop() if degrees else ANY_CURVE if is_curved else None, body


def _stretch(span: tuple[str, ...], body: str) -> TypedStretch:
    degree, body = _shape(_PEAK.sub(" ", body))
    bends = {1 if way.lower() == "up" else -1 for way in _BEND.findall(body)}
    body = re.sub(r"\([\s,]*\)", " ", _FILLER.sub(" ", _BEND.sub(" ", body)))
    body = re.sub(r"[ ,_]+$|^[ ,]+", "", " ".join(body.split())).removesuffix(" to")
    body = re.sub(r"(?<=\d) ([TC])$|(?<=\d) ([TC])(?= to)", r" (\1\2)", body)
    body = re.sub(r"(?i)^(\w(?:\(x\))? ?= ?)?(?:from|at) ", "", body)
    if _X.search(re.sub(r"^\w\(x\)", "", body)):
        return TypedStretch(span, body, (), degree)
    ends = _TO.split(re.sub(r"^\w\(x\) ?= ?", "", body))
    if len(ends) > 2:
        raise QuantityError(f"'{shorten(body, 40)}' has more than two values.")
    if not any(end.strip("_ ") for end in ends):
        return TypedStretch(span)
    ends = [end.strip() for end in ends]
    return TypedStretch(span, "", (ends[0], ends[-1]), degree, sum(bends))


def read_diagram(typed: str, points: Mapping[str, float]) -> TypedDiagram:
    """`points` has the x of each named point, for 'AB: 30'. Raises QuantityError."""
    refuse_if_long(typed, MOST_CHARACTERS_OF_A_FORMULA)
    text = to_keyboard(typed.replace("\n", ";"))
    text = re.sub(
        r"(?<!\w)_+(?=[\w.-])(?!_)|(?<=[^\W_])_+(?!\w)", "", text
    )  # _25_, left of the form
    text = re.sub(rf"(?i)\(({_PEAK_WORD}[^()]*)\)", r", \1", re.sub(r"(?i)\bno peaks?\b", "", text))
    parts = [part.strip().rstrip(".") for part in _NEXT.sub(";", text).split(";")]
    found = [
        _span_and_body(part, points)
        for part in parts
        if part and not (_PEAK.match(part) or _A_JUMP.match(part))
    ]
    if len(found) > 1 and not all(span for span, _ in found):
        if "\n" in typed:  # its lines may have been wrapped in the middle of a stretch
            return read_diagram(typed.replace("\n", " "), points)
        lacking = next(body for span, body in found if not span)
        raise QuantityError(f"'{shorten(lacking, 40)}' does not say from where to where.")
    peaks = [(value.strip(), at.rstrip(",")) for part in parts for value, at in _PEAK.findall(part)]
    return TypedDiagram([_stretch(span, body) for span, body in found], peaks)
