"""Fits a figure's views to the terminal's width: side by side, or else one under another."""

import textwrap
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rich.text import Text

from hwcheck.drawing.boxes import Box, places_in
from hwcheck.drawing.shapes import Drawing
from hwcheck.reports.plain_text import log_safe
from hwcheck.reports.terminal.cells.canvas import Canvas
from hwcheck.reports.terminal.cells.labels import Labeller, Placed
from hwcheck.reports.terminal.cells.outlines import simplified
from hwcheck.reports.terminal.cells.painter import Painter
from hwcheck.reports.terminal.cells.ruler import Ruler

# Pixels to a column, the largest picture first. At 7, text is the size that it is on a page.
SCALES = (4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 7.5, 8.0, 9.0, 10.0, 11.0)
SMALLEST_BY_CHOICE = 7.5  # a view shrinks further only to fit the width
ROWS = 15  # a taller view is drawn smaller
MOST_ROWS = 100
GAP = 4


class Picture(NamedTuple):
    lines: list[Text]
    labels: Sequence[Placed] = ()

    @property
    def width(self) -> int:
        return max((line.cell_len for line in self.lines), default=0)


def picture(view: Drawing, scale: float) -> Picture:
    shapes, canvas = list(simplified(view.shapes)), Canvas()
    ruler = Ruler(shapes, scale)
    Painter(canvas, ruler).paint(shapes)
    labels = [
        label._replace(text="\n".join(map(log_safe, label.text.split("\n"))))
        for label in view.labels
    ]
    placed = Labeller(canvas, ruler, shapes).add_all(labels)
    return Picture(canvas.lines(), placed)


def _indented(line: Text, by: int) -> Text:
    return Text.assemble(" " * by, line)


def _with_notes(drawn: Picture, notes: Sequence[str], width: int) -> Picture:
    wrap = min(width, max(drawn.width, 60))
    parts = (log_safe(part) for note in notes for part in note.split("\n"))
    under = Picture([Text(line) for part in parts for line in textwrap.wrap(part, wrap)])
    whole = max(drawn.width, under.width)
    lines = [_indented(line, (whole - drawn.width) // 2) for line in drawn.lines]
    if under.lines and lines and "─" not in lines[-1].plain:
        lines.append(Text())  # or a note would seem to continue the label over it
    lines += [_indented(line, (whole - line.cell_len) // 2) for line in under.lines]
    return drawn._replace(lines=lines)


def _side_by_side(pictures: Sequence[Picture]) -> list[Text]:
    height, left = max(len(one.lines) for one in pictures), 0
    lines = [Text() for _ in range(height)]
    for one in pictures:
        for line, own in zip(lines[(height - len(one.lines)) // 2 :], one.lines, strict=False):
            line.append(_indented(own, left - line.cell_len))
        left += one.width + GAP
    for line in lines:
        line.rstrip()
    return lines


def _extent(view: Drawing) -> complex:
    low, high = Box.around(places_in(view)).corners
    return high - low


def fitted(views: Sequence[Drawing], width: int) -> list[list[Picture]] | None:
    """Rows of views. None if one of them is too large."""
    extents = list(map(_extent, views))

    @cache
    def at_scale(number: int, scale: float) -> Picture | None:
        columns, rows = extents[number].real / scale, extents[number].imag / scale / 2
        most_rows = ROWS if scale < SMALLEST_BY_CHOICE else MOST_ROWS
        if not (columns <= width * 1.2 and rows <= most_rows * 1.4):
            return None
        drawn = picture(views[number], scale)
        if len(drawn.lines) > most_rows:
            return None
        drawn = _with_notes(drawn, views[number].notes, width)
        return drawn if drawn.width <= width else None

    def in_rows(largest: float) -> list[list[Picture]] | None:
        rows: list[list[Picture]] = []
        for number in range(len(views)):
            tries = (at_scale(number, scale) for scale in SCALES if scale >= largest)
            if not (drawn := next(filter(None, tries), None)):
                return None
            if not rows or sum(one.width + GAP for one in rows[-1]) + drawn.width > width:
                rows.append([])
            rows[-1].append(drawn)
        return rows

    best = in_rows(SCALES[0])
    for scale in (scale for scale in SCALES if scale <= 7):
        if best and len(best) > 1 and (smaller := in_rows(scale)) and len(smaller) < len(best):
            best = smaller
    return best


def figure_lines(views: Sequence[Drawing], width: int) -> list[Text]:
    """Empty if it does not fit."""
    rows = fitted(views, width) or []
    return [line for row in rows for line in (Text(), *_side_by_side(row))][1:]
