"""Where a length is measured from. 3 m from B is another place than 3 m from A."""

import re

from hwcheck.errors import shorten
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.question import Question

_SIDES = {
    "left": "left",
    "right": "right",
    "top": "top|below",
    "bottom": "bottom|base|above",
    "far end": "roller|prop|free|tip",
    "middle": "middle|mid-?span|cent(?:re|er)",
}
_CUSTOMARY = {"left", "bottom"}


def _datum(text: str) -> tuple[set[str], set[str]]:
    """The points and the sides that follow the first 'from'."""
    start = re.search(r"(?i)\b(?:from|above|below|(?:left|right) of)\b", text)
    phrase = re.split(r"(?<=\w) to |[,;]", text[start.start() :])[0] if start else ""
    phrase = re.sub("(left|right) of", lambda m: "right" if m[1] == "left" else "left", phrase)
    sides = {side for side, ways in _SIDES.items() if re.search(rf"(?i)\b(?:{ways})\b", phrase)}
    return set(re.findall(r"\b[A-Z]\d?\b", phrase)), sides


def _origin_of_x(question: Question) -> tuple[set[str], set[str]]:
    """As the problem has it: 'x is measured from B', or 'its free end A, where x = 0'."""
    text = f"{question.ask}. {question.statement}"
    if measured := re.search(r"\bx\b[^.,;]{0,30}?(\bfrom [^.,;]*)", text):
        return _datum(measured[1])
    if zero := re.search(r"([^.,;]{1,25})(?:, where | \(|, at | at | is )x ?= ?0\b", text):
        return _datum(f"from {zero[1]}")
    return {"A", "O"}, set()


def refuse_other_datum(remark: str, question: Question) -> None:
    """Unless the question says otherwise, lengths run from the left and from the bottom."""
    is_a_curve = "x" in question.symbols
    if not (is_a_curve or question.dimension == LENGTH) or re.match(
        r"(?i)at |@|.* to \w+$", remark
    ):
        return
    points, sides = _datum(remark)
    asked_points, asked_sides = _origin_of_x(question) if is_a_curve else _datum(question.ask)
    allowed = asked_sides | (set() if asked_sides & {"right", "top"} else _CUSTOMARY)
    if (points and asked_points and not points & asked_points) or sides - allowed:
        raise QuantityError(f"'{shorten(remark, 30)}' is not in the question: measure as it says.")
