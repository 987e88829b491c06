"""Finds cells for a drawing's labels. One that cannot lie by its place gets a leader line."""

from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import NamedTuple

from rich.cells import cell_len

from hwcheck.drawing.parts import DimensionLine
from hwcheck.drawing.shapes import Label, Shape, Style, unit
from hwcheck.reports.terminal.cells.canvas import LIGHT, Canvas, Place, dots_along, run, step
from hwcheck.reports.terminal.cells.pen import COMPASS, FAINT, LOAD, heading
from hwcheck.reports.terminal.cells.ruler import Ruler

STYLES: dict[Style, str] = {"plain": "", "name": "bold", "load": LOAD}


class Room(NamedTuple):
    """The cells that a label takes."""

    left: int
    bottom: int
    width: int
    height: int

    def cells(self, aside: int = 0, above: int = 0) -> Iterator[Place]:
        columns = range(self.left - aside, self.left + self.width + aside)
        return product(columns, range(self.bottom - above, self.bottom + self.height + above))


class Placed(NamedTuple):
    label: Label
    room: Room
    place: Place  # what it labels
    has_leader: bool = False


def _beyond(place: Place, way: Place, size: Place) -> Room:
    """The room that starts at a cell and lies that way from it."""
    left, bottom = (
        at if sign > 0 else at - length + 1 if sign < 0 else at - length // 2
        for at, sign, length in zip(place, way, size, strict=True)
    )
    return Room(left, bottom, *size)


class Labeller:
    def __init__(self, canvas: Canvas, ruler: Ruler, shapes: Sequence[Shape]) -> None:
        self.canvas, self.ruler = canvas, ruler
        self.dimensions = [shape.points for shape in shapes if isinstance(shape, DimensionLine)]

    def add_all(self, labels: Sequence[Label]) -> list[Placed]:
        """The names of points come first, as they have to be the closest."""
        labels = [label for label in labels if label.text.strip() and label.spots]
        return [self.add(label) for label in sorted(labels, key=lambda one: one.style != "name")]

    def add(self, label: Label) -> Placed:
        lines = label.text.split("\n")
        size = max(map(cell_len, lines)), len(lines)
        placed = self.in_its_line(label, size) or self.near(label, size) or self.led(label, size)
        if label.style == "plain" and not placed.has_leader:
            self.tie_if_between(placed)
        left, bottom, width, _ = placed.room
        for row, line in enumerate(reversed(lines), bottom):
            start = left + width // 2 - cell_len(line) // 2
            self.canvas.write((start, row), line, STYLES[label.style])
        return placed

    def tie_if_between(self, placed: Placed) -> None:
        """Between two upright members, a tick says which of them a label belongs to."""
        canvas, (x, y), (left, bottom, width, height) = self.canvas, placed.place, placed.room
        way = (1, 0) if left > x else (-1, 0)
        near, far = (left, left + width - 1)[:: way[0]]
        is_beside = bottom <= y < bottom + height and not left <= x < left + width
        is_between = any(canvas[far + way[0] * n, y].arms.get((0, 1)) for n in (1, 2, 3, 4))
        if is_beside and is_between and canvas[x, y].arms.get((0, 1)):
            for cell in run((x, y), (near, y))[:-1]:
                canvas[cell].arms.setdefault(way, LIGHT)
                if cell != (x, y):
                    canvas[cell].arms.setdefault((-way[0], 0), LIGHT)

    def fits(self, room: Room) -> bool:
        is_apart = self.canvas.written.isdisjoint(room.cells(aside=1))
        return is_apart and all(map(self.canvas.is_free, room.cells()))

    def crowding(self, room: Room) -> float:
        """Two labels that nearly touch may be read as one."""
        written, beside = self.canvas.written, set(room.cells(aside=1))
        return (
            1.2 * any(map(self.canvas.is_inked, beside))
            + 2.5 * (not written.isdisjoint(room.cells(above=1)))
            + 1.5 * (not written.isdisjoint(room.cells(aside=2)))
        )

    def in_its_line(self, label: Label, size: Place) -> Placed | None:
        """A dimension is written in its line, where there is room: ├── 2 m ──┤."""
        canvas, spot = self.canvas, label.spots[0][0]
        ends = next((ends for ends in self.dimensions if abs(sum(ends) / 2 - spot) < 0.3), None)
        if not ends:
            return None
        line = run(*sorted(map(self.ruler.cell, ends)))
        middle, own = line[len(line) // 2], {p for p in line[1:-1] if len(canvas[p].arms) == 2}
        is_level, centred = line[0][1] == line[-1][1], _beyond(middle, (0, 0), size)
        shifts = sorted(range(-((size[0] - 1) // 2), size[0] // 2 + 1), key=abs)
        if is_level:
            shifts = [0] * (len(line) >= size[0] + 4)
        for shift in shifts:
            room = centred._replace(left=centred.left + shift)
            around = list(room.cells(aside=1))
            if all(p not in canvas.written and (p in own or canvas.is_free(p)) for p in around):
                for place in own.intersection(around):
                    canvas[place].arms = {}
                return Placed(label, room, middle)
        canvas.kept_rows |= {middle[1] - 2, middle[1] + 2} if is_level else set()
        return None

    def near(self, label: Label, size: Place) -> Placed | None:
        tries = []
        for rank, (point, direction) in enumerate(() if label.pointed else label.spots):
            place, way = self.ruler.cell(point), heading(direction)
            is_clear = self.canvas.is_free(place) and self.canvas.is_inked(
                step(place, (0, -way[1]))
            )
            height = (
                self.ruler.at(point).imag + way[1] * 0.6 if way[1] and not is_clear else place[1]
            )
            ideal = complex(place[0] + way[0], height)
            for x, y in product(range(-3, 4), range(-1, 3) if way[1] > 0 else range(-2, 2)):
                if x * way[0] >= 0 and y * way[1] >= 0 and (way[1] or abs(y) < 2):
                    start = place[0] + x, place[1] + y
                    miss = complex(*start) - ideal
                    cost = abs(miss.real) * 0.6 + abs(miss.imag) * 2 + rank * 0.35
                    tries.append((cost, _beyond(start, way, size), place))
        best, least = None, float("inf")
        for cost, room, place in sorted(tries):
            if cost >= least:
                break
            if self.fits(room) and (total := cost + self.crowding(room)) < least:
                best, least = Placed(label, room, place), total
        return best

    def _leaders(self, label: Label) -> Iterator[tuple[Place, Place, int]]:
        """(place, way, length), the best first. There is no end to them, so one is clear."""
        for reach in count(0, 4):
            tries = []
            for rank, (point, direction) in enumerate(label.spots):
                for way, length in product(COMPASS, range(reach + 2, reach + 6)):
                    turn = abs(unit(complex(*way)) - unit(direction))
                    cost = length + 3 * turn + 2 * all(way) + rank * 0.3
                    tries.append((cost, self.ruler.cell(point), way, length))
            yield from (one[1:] for one in sorted(tries))

    def led(self, label: Label, size: Place) -> Placed:
        canvas = self.canvas
        for place, way, length in self._leaders(label):
            end = step(place, (2 * way[0], way[1]), length)
            room, path = _beyond(end, way, size), run(place, end)[: -2 if way[0] else -1]
            is_clear = canvas.is_free(path[-1]) and canvas.written.isdisjoint(path[1:])
            is_clear &= not any(way in canvas[cell].arms for cell in path[1:])  # along a line
            if self.fits(room) and ((is_clear and not self.crowding(room)) or length > 12):
                break
        if all(way):
            for cell, dot in dots_along(complex(*place), complex(*path[-1])):
                if not canvas.is_inked(cell) or canvas[cell].style == FAINT:
                    canvas.dot(cell, dot, FAINT)
        else:
            for cell in (cell for cell in path[1:] if not canvas.is_inked(cell)):
                canvas[cell].style = FAINT
                canvas[cell].arms = {way: LIGHT, (-way[0], -way[1]): LIGHT}
            if canvas[place].arms:
                canvas[place].arms.setdefault(way, LIGHT)
            elif not canvas.is_inked(place):
                canvas.mark(place, "•", FAINT)
        return Placed(label, room, place, has_leader=True)
