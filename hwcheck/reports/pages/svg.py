"""A laid-out drawing as SVG."""

import re
from collections.abc import Sequence

# ElementTree escapes all text, and four kinds of element do not call for another dependency.
from xml.etree.ElementTree import Element, SubElement, tostring

from markupsafe import Markup

from hwcheck.drawing.boxes import FONT_SIZES, LINE_SPACING
from hwcheck.drawing.layout import Layout, Text
from hwcheck.drawing.shapes import Circle, Fill, Line, Pen, Shape
from hwcheck.reports.plain_text import visible

# w_0 has a subscript; left_wall has none.
_SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})(?<=[\w'′])_([^\W_²]+)")
INK, LOAD = "#1c2430", "#b3261e"
PENS: dict[Pen, dict[str, str]] = {
    "outline": {"stroke": INK, "stroke-width": "1.1"},
    "heavy": {"stroke": INK, "stroke-width": "1.7"},
    "thin": {"stroke": INK, "stroke-width": "0.7"},
    "faint": {"stroke": "#98a1ad", "stroke-width": "0.6"},
    "dashed": {"stroke": INK, "stroke-width": "0.8", "stroke-dasharray": "5 3"},
    "load": {"stroke": LOAD, "stroke-width": "2"},
    "none": {},
}
FILLS: dict[Fill, str] = {
    "none": "none",
    "white": "#fff",
    "ink": INK,
    "load": LOAD,
    "rigid": "#aeb6c0",
    "ground": "#ecebe7",
    "tint0": "#cfe0ef",
    "tint1": "#ecd0a6",
    "tint2": "#cfe3cd",
}


def _number(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


def _points(points: Sequence[complex]) -> str:
    return " ".join(f"{_number(point.real)},{_number(-point.imag)}" for point in points)


def _shape(shape: Shape) -> Element:
    pen = PENS[shape.pen]
    if isinstance(shape, Line):
        return Element("polyline", pen, points=_points(shape.points), fill="none")
    if isinstance(shape, Circle):
        x, y = _number(shape.centre.real), _number(-shape.centre.imag)
        return Element("circle", pen, cx=x, cy=y, r=_number(shape.radius), fill=FILLS[shape.fill])
    return Element("polygon", pen, points=_points(shape.points), fill=FILLS[shape.fill])


def label_parts(line: str) -> list[str]:
    """Text and subscripts in turn, starting and ending with text."""
    return _SUBSCRIPT.split(visible(line))


def _text(text: Text) -> Element:
    size = FONT_SIZES[text.style]
    element = Element("text", {"font-size": _number(size)})
    element.set("fill", LOAD if text.style == "load" else INK)
    if text.style == "name":
        element.set("font-style", "italic")
    for number, line in enumerate(text.text.split("\n")):
        x, y = text.box.centre.real, size * (0.95 + number * LINE_SPACING) - text.box.top
        row = SubElement(element, "tspan", x=_number(x), y=_number(y))
        row.text, *rest = label_parts(line)
        for low, after in zip(rest[::2], rest[1::2], strict=True):
            lowered = SubElement(row, "tspan", {"baseline-shift": "-20%", "font-size": "80%"})
            lowered.text, lowered.tail = low, after
    return element


def _canvas(layout: Layout, attributes: dict[str, str]) -> Element:
    left, bottom, right, top = layout.bounds
    width, height = _number(right - left), _number(top - bottom)
    root = Element(
        "svg",
        {
            "xmlns": "http://www.w3.org/2000/svg",
            "viewBox": f"{_number(left)} {_number(-top)} {width} {height}",
            "width": width,
            "height": height,
            **attributes,
            "stroke-linejoin": "round",
        },
    )
    root.extend(map(_shape, layout.shapes))
    return root


def svg_of_shapes(layout: Layout) -> str:
    """Without the labels, so it holds no text of a user's."""
    return tostring(_canvas(layout, {}), encoding="unicode")


def svg(layout: Layout, alt: str = "") -> Markup:
    attributes = {
        "role": "img",
        "aria-label": visible(alt or layout.description),
        "font-family": "Arial, 'Liberation Sans', Helvetica, sans-serif",
        "text-anchor": "middle",
    }
    root = _canvas(layout, attributes)
    root.extend(map(_text, layout.texts))
    return Markup(tostring(root, encoding="unicode"))
