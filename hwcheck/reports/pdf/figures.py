"""Figures for Typst: the lines as SVG, and over them the labels as text that can be edited."""

from collections.abc import Iterator
from functools import lru_cache

from hwcheck.drawing.boxes import FONT_SIZES, LINE_SPACING
from hwcheck.drawing.layout import Layout
from hwcheck.reports.pages.handout_content import Picture
from hwcheck.reports.pages.handout_image import Image
from hwcheck.reports.pages.svg import label_parts, svg_of_shapes
from hwcheck.reports.pdf.literals import column, row, signed, string


def _labels(layout: Layout) -> Iterator[str]:
    """Each line's style, its middle from the top left, and its text and subscripts in turn."""
    for text in layout.texts:
        for number, line in enumerate(text.text.split("\n")):
            x = text.box.centre.real - layout.bounds.left
            y = layout.bounds.top - text.box.top
            y += (number + 0.5) * LINE_SPACING * FONT_SIZES[text.style]
            parts = label_parts(line)
            words = map(signed, parts if parts[-1] else parts[:-1] or [""])
            yield row([string(text.style), f"{x:.1f}", f"{y:.1f}", *words])


@lru_cache(maxsize=32)
def image_bytes(image: Image) -> str:
    """Typst has no base64, and it reads JSON far faster than an array of its own."""
    return f'bytes(json(bytes("[{",".join(map(str, image.data))}]")))'


def figure(picture: Picture) -> str:
    alt = f"alt: {string(picture.description)}"
    if isinstance(picture, Image):
        return "own-picture" + column([alt, image_bytes(picture)])
    left, bottom, right, top = picture.bounds
    arguments = [
        alt,
        f"size: ({right - left:.1f}, {top - bottom:.1f})",
        f"labels: {column(_labels(picture))}",
        "lines: " + string(svg_of_shapes(picture).replace('"', "'")),
    ]
    return "drawing" + column(arguments)
