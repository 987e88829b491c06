"""A drawing's shapes on the canvas, with characters for the symbols of mechanics."""

from collections.abc import Sequence

from hwcheck.drawing import parts
from hwcheck.drawing.boxes import Box
from hwcheck.drawing.shapes import Circle, Line, Polygon, Shape
from hwcheck.reports.terminal.cells.canvas import LIGHT, Canvas, Place, run, step
from hwcheck.reports.terminal.cells.outlines import SlimBar, axis_of, is_square, way_of
from hwcheck.reports.terminal.cells.pen import (
    COLOURS,
    COMPASS,
    DASHES,
    FAINT,
    LOAD,
    RING,
    CellPen,
    heading,
)
from hwcheck.reports.terminal.cells.ruler import Ruler

HEADS = dict(zip(COMPASS, "►↗▲↖◄↙▼↘", strict=True))
BRACKETS = dict(zip(COMPASS[::2], "▷△◁▽", strict=True))
GROUND, COIL = "▓", "@"


class Painter:
    def __init__(self, canvas: Canvas, ruler: Ruler) -> None:
        self.canvas, self.ruler, self.pen = canvas, ruler, CellPen(canvas, ruler)
        self.bar_ends: set[tuple[Place, Place]] = set()
        self.heads: list[tuple[Place, Place, str]] = []  # the place, way and style of each

    def paint(self, shapes: Sequence[Shape]) -> None:
        for before, shape in zip([None, *shapes], shapes, strict=False):
            self.add(shape, before)
        # Each of these is only a character or two, which nothing may hide.
        for shape in shapes:
            if isinstance(shape, parts.Wall):
                self.wall(shape)
            elif isinstance(shape, parts.Pin | parts.Roller):
                self.support(shape)
        for place, way, style in self.heads:
            while self.is_taken(place, way):
                place = step(place, way, -1)
            self.canvas.mark(place, HEADS[way], style if 0 in way else f"bold {style}".strip())

    def is_taken(self, place: Place, way: Place) -> bool:
        """By another symbol, or by an arrow that a head pointing this way would break."""
        cell = self.canvas[place]
        is_on_an_arrow = all(way) and cell.style == LOAD and len(cell.arms) > 1
        return is_on_an_arrow or cell.mark not in ("", GROUND, *DASHES)

    def add(self, shape: Shape, before: Shape | None) -> None:
        match shape:
            case parts.Wall() | parts.Pin() | parts.Roller():
                pass
            case parts.Arrowhead():
                self.arrowhead(shape, before)
            case parts.Couple():
                self.couple(shape)
            case parts.Coil():
                self.coil(shape)
            case parts.Spring():
                self.spring(shape)
            case parts.DimensionLine():
                self.dimension(shape)
            case SlimBar():
                self.slim_bar(shape)
            case Circle():
                self.pen.circle(shape)
            case Polygon():
                self.pen.polygon(shape)
            case Line():
                self.pen.outline(shape, COLOURS.get(shape.pen, ""))

    def arrowhead(self, head: Polygon, before: Shape | None) -> None:
        """It stops just short of what it points at, and its line reaches it."""
        canvas, way, style = self.canvas, heading(way_of(head)), COLOURS.get(head.fill, "")
        tip, barb, _ = head.points
        place = self.ruler.cell(tip)
        if isinstance(before, Line) and abs(before.points[-1] - tip) <= abs(barb - tip):
            end = self.ruler.cell(before.points[-1])
            back = -way[0], -way[1]
            meets = set(canvas[place].arms) - {way, back} or canvas[place].mark
            if meets and canvas[place].style != LOAD:
                if end == place:
                    canvas[place].arms.pop(back, None)
                place = step(place, back)
            if is_square(tip - before.points[0]) and place in run(end, step(end, way, 3)):
                canvas.line(end, place, LIGHT, style)
            if (place, way, style) in self.heads:  # where two spread loads meet
                return
        self.heads.append((place, way, style))

    def couple(self, arc: Line) -> None:
        """An arch over its place, with the head at one foot."""
        box = Box.around(arc.points)
        radius = (box.right - box.left) / 2
        x, y = self.ruler.cell(complex(box.centre.real, box.top - radius))
        half = max(2, self.ruler.cell(complex(box.right))[0] - x)
        top = max(y + 1, self.ruler.cell(box.top * 1j)[1])
        self.canvas.line((x - half, top), (x + half, top), LIGHT, LOAD)
        for side, corner in ((-half, "╭"), (half, "╮")):
            self.canvas.line((x + side, top), (x + side, y - 1), LIGHT, LOAD)
            self.canvas.mark((x + side, top), corner, LOAD)
        is_counter_clockwise = arc.points[-1].real < arc.points[0].real
        self.heads.append(((x - half if is_counter_clockwise else x + half, y - 1), (0, -1), LOAD))

    def coil(self, coil: Line) -> None:
        last_turn, foot = coil.points[-2:]
        way = heading(foot - last_turn)
        centre = foot - complex(*way) * 30
        self.pen.outline(Line([centre, foot]), "")
        self.canvas.mark(step(self.ruler.cell(centre), way), COIL, "")

    def dimension(self, line: Line) -> None:
        start, end = line.points
        self.pen.outline(line, "")
        across = heading((end - start) * 1j)
        for place in map(self.ruler.cell, line.points) if is_square(end - start) else ():
            self.canvas[place].arms |= {across: LIGHT, (-across[0], -across[1]): LIGHT}

    def spring(self, spring: Line) -> None:
        start, end = spring.points[0], spring.points[-1]
        self.pen.straight(start, end, "outline", "")
        places = run(self.ruler.cell(start), self.ruler.cell(end))
        for number, place in enumerate(places[1:-1] or places):
            self.canvas.mark(place, "╱╲"[number % 2], "")

    def slim_bar(self, bar: Polygon) -> None:
        (start, end), style = axis_of(bar), COLOURS.get(bar.fill, "")
        if not is_square(end - start):
            # Two rows of dots, to tell it from a thin line.
            aside = 0.25 if abs((end - start).imag) > abs((end - start).real) else 0.125j
            first, last = self.ruler.at(start), self.ruler.at(end)
            for shift in (aside, -aside):
                self.pen.dotted(first + shift, last + shift, "heavy", style)
            return
        self.pen.straight(start, end, "heavy", style)
        for here, there in ((start, end), (end, start)):
            place, (x, y) = self.ruler.cell(here), heading(there - here)
            if (place, (-x, -y)) in self.bar_ends:  # a tick parts it from the bar that it continues
                self.canvas[place].arms = {(y, x): LIGHT, (-y, -x): LIGHT} | self.canvas[place].arms
            self.bar_ends.add((place, (x, y)))

    def ground(self, place: Place) -> None:
        if self.canvas[place].mark not in (RING, COIL):
            self.canvas.mark(place, GROUND, FAINT)

    def wall(self, wall: Polygon) -> None:
        first, last = wall.points[:2]
        middle = self.ruler.cell((first + last) / 2)
        start, end = self.ruler.cell(first), self.ruler.cell(last)
        if is_square(last - first):  # the same length each side of what it holds
            way = heading(last - first)
            half = max(1, (len(run(start, end)) - 1) // 2)
            start, end = step(middle, way, -half), step(middle, way, half)
        for place in run(start, end):
            self.ground(place)

    def support(self, bracket: Polygon) -> None:
        way = heading(way_of(bracket))
        along, place = (way[1], way[0]), self.ruler.cell(bracket.points[0])
        if self.canvas.is_inked(place) or not self.canvas.is_inked(step(place, way)):
            place = step(place, way, -1)
        self.canvas.mark(place, BRACKETS[way], "")
        if isinstance(bracket, parts.Roller):
            place = step(place, way, -1)
            for side in (-1, 1) if way[1] else (0,):
                self.canvas.mark(step(place, along, side), RING, "")
        for side in range(-2, 3) if way[1] else range(-1, 2):
            self.ground(step(step(place, way, -1), along, side))
