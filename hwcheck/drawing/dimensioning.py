"""Dimension lines and angles, and the spacing of places along an axis."""

import cmath
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple, TypeVar

from hwcheck.drawing.boxes import outline, text_size
from hwcheck.drawing.parts import OVERSHOOT, DimensionLine, ExtensionLine, details
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, Line, dot, unit
from hwcheck.drawing.symbols import arc, arrowhead
from hwcheck.drawing.wording import slope_of
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.quantities import dimensions as d
from hwcheck.working.notation import LEFT_OUT, Notation

T = TypeVar("T")
TOUCHING = 0.1  # pixels: dimensions that overlap by less can share a row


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
        is_round_off = high - low <= NEGLIGIBLE * (ordered[-1] - ordered[0])
        places[high] = places[low] + (0 if is_round_off else max((high - low) * scale, least))
    return places


def free_side(here: float, joined: Sequence[float]) -> int:
    """Along an axis: 1 if nothing lies beyond a place, -1 if nothing lies before it, else 0."""
    return 1 if max(joined, default=here) <= here else -1 if min(joined) >= here else 0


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
            if all(high <= start + TOUCHING or end - TOUCHING <= low for start, end in taken)
        )
        rows[row].append((low, high))
        level = side * (edge + room + row * pitch)
        for place in (span.start, span.end):
            foot = level + along * dot(place, along)
            line = ExtensionLine([place + side * 6, foot + side * OVERSHOOT], "faint")
            drawing.shapes.insert(0, line)
        start, end = level + along * low, level + along * high
        drawing.add(DimensionLine([start, end], "thin"))
        middle = (start + end) / 2
        spots = [(middle, side), (middle, -side)]
        if high - low > 20:
            heads = arrowhead(start, -along, 7, "ink"), arrowhead(end, along, 7, "ink")
            drawing.add(*details(heads))
        else:  # too short for arrowheads, and perhaps for its label
            drawing.add(*details(Line([at - 2.5 - 2.5j, at + 2.5 + 2.5j]) for at in (start, end)))
            spots += [(start, -along), (end, along)]
        drawing.labels.insert(0, Label(span.text, spots))


def fewest(links: Iterable[tuple[T, Hashable, Hashable]]) -> Iterator[T]:
    """Of (distance, one place, another), best first: those that the earlier ones do not imply."""
    group: dict[Hashable, Hashable] = {}
    for distance, one, other in links:
        old, new = group.setdefault(one, one), group.setdefault(other, other)
        if old != new:
            group = {place: new if own == old else own for place, own in group.items()}
            yield distance


def spans_along(
    drawing: Drawing, x: Mapping[str, float], at: Mapping[str, complex], notation: Notation
) -> list[Span]:
    """Just enough distances to fix points on a line, as the author gave them. It describes them."""

    def preference(pair: tuple[str, str]) -> tuple[bool, float]:
        distance = x[pair[1]] - x[pair[0]]
        return not notation.is_written(distance, d.LENGTH), distance

    pairs = sorted(combinations(sorted(x, key=x.__getitem__), 2), key=preference)
    spans = []
    for a, b in fewest(((a, b), at[a], at[b]) for a, b in pairs):
        size = notation.show(x[b] - x[a], d.LENGTH)
        spans.append(Span(at[a], at[b], size))
        drawing.description.append(f"From {a} to {b} is {size}.")
    return spans


def add_angle(drawing: Drawing, corner: complex, way: complex, text: str) -> None:
    """The acute angle between a direction and the horizontal."""
    level = RIGHT if way.real > 0 else LEFT
    start = cmath.phase(level)
    curve = arc(corner, 30, start, start + cmath.phase(way / level))
    drawing.shapes[:0] = [Line([corner, corner + level * 44], "thin"), curve]
    middle = unit(level + way)
    spots = [(corner + middle * radius, level) for radius in (30, 42, 56)]
    drawing.labels.insert(0, Label(text, spots))


def add_slope(drawing: Drawing, foot: complex, head: complex, notation: Notation) -> None:
    """How a line slants: a triangle such as 3 by 4 if that is how it was given, else an angle."""
    way = unit(head - foot)
    slope = slope_of(way)
    text, ratio = notation.angle(slope), Fraction(math.tan(slope)).limit_denominator(24)
    is_ratio = math.isclose(ratio, math.tan(slope)) and ratio.numerator <= 24
    if not is_ratio or text == LEFT_OUT or notation.is_written(slope, d.PURE):
        corner = foot + way * 14  # clear of the surface that the line starts on
        add_angle(drawing, corner, way, text)
        return
    start, end = foot + way * 22, foot + way * 52
    corner = complex(start.real, end.imag)
    drawing.add(Line([start, corner, end], "thin"))
    drawing.labels[:0] = [
        Label(str(ratio.numerator), [((start + corner) / 2, LEFT if way.real > 0 else RIGHT)]),
        Label(str(ratio.denominator), [((corner + end) / 2, UP if way.imag > 0 else DOWN)]),
    ]
