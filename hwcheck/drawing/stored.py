"""A figure as text, for a pack. Its places are no more exact than those of a handout's SVG."""

import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hwcheck.drawing import parts
from hwcheck.drawing.boxes import places_in
from hwcheck.drawing.shapes import Circle, Drawing, Fill, Label, Line, Pen, Polygon, Shape, Style
from hwcheck.marking.stored import restored

FARTHEST = 1e5  # pixels
# What each shape is called, and how many points it must have if that is fixed.
KINDS: dict[str, tuple[type[Shape], int | None]] = {
    "arrowhead": (parts.Arrowhead, 3),
    "bar": (parts.Bar, 4),
    "wall": (parts.Wall, 4),
    "pin": (parts.Pin, 3),
    "roller": (parts.Roller, 3),
    "shaft": (parts.Shaft, 2),
    "couple": (parts.Couple, None),
    "coil": (parts.Coil, None),
    "spring": (parts.Spring, None),
    "dimension": (parts.DimensionLine, 2),
    "extension": (parts.ExtensionLine, 2),
    "line": (Line, None),
    "polygon": (Polygon, None),
    "circle": (Circle, 2),  # its centre, and its radius
}


class Figure(NamedTuple):
    views: Sequence[Drawing]  # none for an author's own picture
    description: str


class _View(NamedTuple):
    shapes: Sequence[tuple[str, Pen, Fill, str]]  # the kind first, and the points last
    labels: Sequence[tuple[str, Style, bool, str]]
    notes: Sequence[str]


def _text(points: Iterable[complex]) -> str:
    return " ".join(f"{round(p.real, 1) + 0.0:g},{round(p.imag, 1) + 0.0:g}" for p in points)


def _points(text: str) -> list[complex]:
    points = [complex(*map(float, pair.split(","))) for pair in text.split()]
    if not all(abs(point) < FARTHEST for point in points):
        raise ValueError
    return points


def _stored_shape(shape: Shape) -> tuple[str, Pen, Fill, str]:
    kind = next(name for name, (own, _) in KINDS.items() if isinstance(shape, own))
    points = [shape.centre, shape.radius] if isinstance(shape, Circle) else shape.points
    return kind, shape.pen, "none" if isinstance(shape, Line) else shape.fill, _text(points)


def _shape(kind: str, pen: Pen, fill: Fill, text: str) -> Shape:
    (own, count), points = KINDS[kind], _points(text)
    if len(points) < 2 or count not in (None, len(points)):
        raise ValueError
    if own is Circle:
        return Circle(points[0], abs(points[1]), fill, pen)
    return own._make((points, pen) if issubclass(own, Line) else (points, fill, pen))


def _stored_view(view: Drawing) -> _View:
    shapes = [
        _stored_shape(shape)
        for shape in view.shapes
        if not isinstance(shape, parts.Detail) and (isinstance(shape, Circle) or shape.points[1:])
    ]
    labels = [
        (label.text, label.style, label.pointed, _text(p for spot in label.spots for p in spot))
        for label in view.labels
        if label.text
    ]
    return _View(shapes, labels, view.notes)


def _label(text: str, style: Style, pointed: bool, spots: str) -> Label:
    points = _points(spots)
    return Label(text, list(zip(points[::2], points[1::2], strict=True)), style, pointed)


def stored(figure: Figure) -> str:
    """One that is too large for any terminal keeps only its description."""
    fits = all(abs(point) < FARTHEST - 1 for view in figure.views for point in places_in(view))
    record = [list(map(_stored_view, figure.views)) * fits, figure.description]
    return json.dumps(record, separators=(",", ":"), ensure_ascii=False) if any(record) else ""


def figure_in(text: str) -> Figure | None:
    """None if the text is damaged."""
    try:
        views, description = restored(tuple[Sequence[_View], str], json.loads(text or '[[], ""]'))
        drawings = [
            Drawing([_shape(*one) for one in shapes], [_label(*one) for one in labels], [*notes])
            for shapes, labels, notes in views
        ]
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
        return None
    return Figure(drawings, description)
