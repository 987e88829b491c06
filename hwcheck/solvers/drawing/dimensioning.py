"""Dimension lines, and the spacing of places along an axis."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from hwcheck.solvers.drawing.boxes import outline, text_size
from hwcheck.solvers.drawing.shapes import Drawing, Label, Line, dot
from hwcheck.solvers.drawing.symbols import arrowhead


class Span(NamedTuple):
    """Two places on the drawing, and the distance to write between them."""

    start: complex
    end: complex
    text: str


def spaced(values: Iterable[float], scale: float, least: float) -> dict[float, float]:
    """Where to draw each value: to scale, but with neighbours at least `least` apart."""
    ordered = sorted(set(values))
    places = dict.fromkeys(ordered[:1], 0.0)
    for low, high in pairwise(ordered):
        is_round_off = high - low <= 1e-9 * (ordered[-1] - ordered[0])
        places[high] = places[low] + (0 if is_round_off else max((high - low) * scale, least))
    return places


def add_dimensions(
    drawing: Drawing, spans: Sequence[Span], side: complex, room: float = 26
) -> None:
    """Dimension lines in rows on one side of all that is drawn, `room` away from it."""
    if not spans:
        return
    along = side * 1j
    edge = max(dot(point, side) for shape in drawing.shapes for point in outline(shape))
    pitch = 16 + max(abs(dot(text_size(span.text, "plain"), side)) for span in spans)
    rows: list[list[tuple[float, float]]] = [[] for _ in spans]
    for span in sorted(spans, key=lambda span: abs(dot(span.end - span.start, along))):
        low, high = sorted([dot(span.start, along), dot(span.end, along)])
        row = next(
            number
            for number, taken in enumerate(rows)
            if all(high <= start + 0.1 or end - 0.1 <= low for start, end in taken)
        )
        rows[row].append((low, high))
        level = side * (edge + room + row * pitch)
        for place in (span.start, span.end):
            foot = level + along * dot(place, along)
            drawing.shapes.insert(0, Line([place + side * 6, foot + side * 5], "faint"))
        start, end = level + along * low, level + along * high
        drawing.add(Line([start, end], "thin"))
        if high - low > 20:
            drawing.add(arrowhead(start, -along, 7, "ink"), arrowhead(end, along, 7, "ink"))
        middle = (start + end) / 2
        drawing.labels.insert(0, Label(span.text, [(middle, side), (middle, -side)]))
