"""Breaks an equation into lines of text, where its tree says that the least harm is done."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from hwcheck.working import maths as m

# What each kind of break costs. A line more is better than a worse break.
CLAUSE, RELATION, TERM, FACTOR, WORD, ANY_SPACE = 10, 12, 30, 70, 40, 200
IN_A_BRACKET = 500


def _cost(before: m.Maths, item: m.Maths) -> int | None:
    if m.as_text(before).endswith(":"):
        return CLAUSE
    if not m.may_break(before, item):
        is_a_sign = isinstance(before, m.Operator) or m.as_text(item) == ","
        is_a_call = isinstance(before, m.Words) and isinstance(item, m.Fenced)
        return None if is_a_sign or is_a_call else ANY_SPACE - 1
    text = m.as_text(item)
    if not isinstance(item, m.Operator) or text == "→":
        return CLAUSE
    return TERM if text in "+-" else FACTOR if text == "×" else RELATION


def _breaks(maths: m.Maths, start: int) -> Iterator[tuple[int, int]]:
    """Each place in its text where a line could start, and the cost but for round brackets."""
    text = m.as_text(maths)
    if isinstance(maths, m.Words):
        yield from ((start + gap.end(), WORD) for gap in re.finditer(r"(?<![\d=]) (?!=)", text))
    children = maths.items if isinstance(maths, m.Row) else maths
    parts = [part for part in children if not isinstance(part, str)]
    parts = parts[:1] if isinstance(maths, m.Raised) else parts
    extra = IN_A_BRACKET * (isinstance(maths, m.Fenced) and maths.fences != "()")
    end = 0
    for number, part in enumerate(parts):
        at = text.index(m.as_text(part), end)
        if number and isinstance(maths, m.Fraction):
            yield start + text.index("/", end), FACTOR
        elif number and (cost := _cost(parts[number - 1], part)):
            yield start + at, cost
        yield from ((place, cost + extra) for place, cost in _breaks(part, start + at))
        end = at + len(m.as_text(part))


def wrapped(
    equation: m.Maths, first: int, rest: int, length: Callable[[str], int] = len
) -> list[str]:
    """`first` is the width of the first line, and `rest` that of the others."""
    text = m.as_text(equation)
    if length(text) <= first:
        return [text]
    costs = {gap.end(): ANY_SPACE + 2 * IN_A_BRACKET for gap in re.finditer(" ", text)}
    costs |= _breaks(equation, 0)
    for place in costs:
        costs[place] += IN_A_BRACKET * (text.count("(", 0, place) - text.count(")", 0, place))
    places = sorted({0, *costs, len(text)})
    reach = {0: 0}
    for one, other in pairwise(places):
        reach[other] = reach[one] + length(text[one:other])
    # From each place on: the least cost, and minus where that line ends, so that it is full.
    best = {len(text): (0, 0)}
    for number, place in reversed(list(enumerate(places[:-1]))):
        room = reach[place] + (rest if place else first)
        ends = places[number + 1 :]
        fitting = [end for end in ends if reach[end] - (text[end - 1] == " ") <= room] or ends[:1]
        best[place] = min((costs.get(end, 0) + best[end][0], -end) for end in fitting)
    lines, place = [], 0
    while place < len(text):
        lines.append(text[place : -best[place][1]].strip())
        place = -best[place][1]
    return lines
