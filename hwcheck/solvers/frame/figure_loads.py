"""Where the loads on the figure of a frame lie. In space, each is drawn by its components."""

import math
from collections.abc import Iterator

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.loads import Loads, is_lengthwise
from hwcheck.drawing.shapes import Label, Line, dot, unit
from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.figure_sheet import THICKNESS, Sheet
from hwcheck.solvers.frame.model import FrameLoad
from hwcheck.working.axes import axis_of, direction_text

AXES = (v.X, v.Y, v.Z)
TALL = 28  # a spread load


def _components(vector: v.Vector) -> Iterator[v.Vector]:
    for axis, part in zip(AXES, vector, strict=True):
        if abs(part) > NEGLIGIBLE * v.norm(vector):
            yield v.times(axis, part)


class FrameLoads(Loads):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet.drawing, sheet.notation)
        self.sheet, self.model = sheet, sheet.model
        self.bands: list[tuple[complex, complex, complex]] = []  # ends and side of spread loads

    def room_for(self, point: str, way: complex, length: float) -> tuple[complex, complex]:
        """The near and far ends of an arrow. It pulls, unless something is in the way."""
        sheet = self.sheet
        is_blocked = sheet.crowding(point, way) > max(0.8, sheet.crowding(point, -way))
        lies = -way if is_blocked else way
        near = sheet.at[point] + lies * (4 + self.make_room(point, lies, length + 3))
        return near, near + lies * length

    def place_force(self, point: str, force: complex) -> None:
        length = symbols.ARROW + 26 * bool(wording.slope_of(force))
        for start, end, side in self.bands:  # it must stand clear of a spread load
            offset = (self.sheet.at[point] - start) / (end - start)
            is_under = abs(offset.imag) < 1e-6 and -1e-6 < offset.real < 1 + 1e-6
            if is_under and abs(dot(unit(force), side)) > 0.7:
                length = max(length, TALL + 34)
        self.add_force(point, force, *self.room_for(point, unit(force), length))

    def place_in_space(self, point: str, vector: v.Vector, dimension: d.Dimension) -> None:
        """A force, or a couple as a double arrow."""
        way, size = unit(self.sheet.view.of(vector)), self.notation.show(v.norm(vector), dimension)
        near, far = self.room_for(point, way, symbols.ARROW + 8)
        lies, is_couple = unit(far - near), dimension == d.MOMENT
        tail, tip = (near, far) if dot(lies, way) > 0 else (far, near)
        self.drawing.add(*symbols.arrow(tail, tip))
        if is_couple:
            self.drawing.add(symbols.arrowhead(tip - way * 9, way, 12))
        beside = far - lies * 14
        spots = [(far, lies), (beside, lies * 1j), (beside, lies * -1j)]
        self.drawing.labels.insert(0, Label(size, spots, "load"))
        what, how = ("couple", "about") if is_couple else ("force", "along")
        said = f"A {what} of {size} acts at {point}, {how} {direction_text(vector)}."
        self.drawing.description.append(said)

    def add_aimed(self, point: str, load: FrameLoad, force: v.Vector) -> None:
        """In space, a force that was given by its size: finding its components is the student's."""
        sheet = self.sheet
        if abs(sheet.view.of(v.unit(force))) > 0.1:
            self.place_in_space(point, force, d.FORCE)
        if not axis_of(force):
            way = f"along {direction_text(force)}"
            if load.towards:
                way = f"{'towards' if load.force > 0 else 'away from'} {load.towards}"
            size = self.notation.show(v.norm(force), d.FORCE)
            self.drawing.notes.append(f"The force of {size} at {point} acts {way}")

    def add_at_a_point(self, point: str, load: FrameLoad) -> None:
        sheet, apart = self.sheet, (load.fx, load.fy, load.fz)
        aimed = self.model.force_of(load.model_copy(update={"fx": 0.0, "fy": 0.0, "fz": 0.0}))
        if load.towards:
            self.drawing.shapes.insert(0, Line([sheet.at[point], sheet.at[load.towards]], "dashed"))
        if load.on:
            self.drawing.notes.append(f"The load at {point} acts on {load.on}")
        if self.model.in_space:
            if load.force:
                self.add_aimed(point, load, aimed)
            for vector, dimension in ((apart, d.FORCE), (load.couple, d.MOMENT)):
                for part in _components(vector):
                    self.place_in_space(point, part, dimension)
            return
        for force in [aimed] * bool(load.force) + list(_components(apart)):
            self.place_force(point, complex(*force[:2]))
        if load.couple[2]:
            self.add_couple(point, load.couple[2], sheet.at[point])

    def place_spread(
        self, ends: tuple[str, str], pair: tuple[float, float], axis: v.Vector, projected: bool
    ) -> None:
        sheet, way = self.sheet, unit(self.sheet.view.of(axis))
        start, end = (sheet.at[point] for point in ends)
        side = -way * math.copysign(1, max(pair, key=abs))
        if is_lengthwise(end - start, way):
            side = sheet.outside(start, end)
            back = side * (THICKNESS + 3)
        else:
            back = side * THICKNESS / 2
        back += side * (TALL + 20) * sum(self._overlaps(start, end, side))
        self.bands.append((start, end, side))
        corners = self.add_spread(ends, pair, way, start + back, end + back, TALL)
        if self.model.in_space:  # the way that it points on the page means nothing
            sizes = wording.varying((abs(pair[0]), abs(pair[1])), d.FORCE_PER_LENGTH, self.notation)
            heading = axis_of(v.times(axis, max(pair, key=abs)))
            heading += ", changing sign" * (math.prod(pair) < 0)
            said = f"{sizes} acts along {heading}, from {ends[0]} to {ends[1]}."
            self.drawing.description[-1] = said
        run = v.minus(*(self.model.points[point] for point in ends))
        if abs(v.dot(v.unit(run), axis)) > NEGLIGIBLE:
            per = "projected length" if projected else "length of the member"
            self.drawing.notes.append(f"The load from {ends[0]} to {ends[1]} is per {per}")
        first, last = corners
        middle = [first + (last - first) * share for share in (0.5, 0.3, 0.7)]
        tops = [middle] if pair[0] == pair[1] else [[first], [last]]
        ways = [unit(side * turn) for turn in (1, 1 + 1j, 1 - 1j)]
        for places, w in zip(tops, pair, strict=False):
            spots = [(place, out) for out in ways for place in places]
            self.drawing.labels.append(Label(self.intensity(w), spots, "load"))

    def _overlaps(self, start: complex, end: complex, side: complex) -> Iterator[bool]:
        for *others, other_side in self.bands:
            a, b = ((place - start) / (end - start) for place in others)
            is_in_line = abs(a.imag) + abs(b.imag) < 1e-6 and dot(side, other_side) > 0.5
            yield is_in_line and max(a.real, b.real) > 1e-6 and min(a.real, b.real) < 1 - 1e-6

    def add_along(self, ends: tuple[str, str], load: FrameLoad) -> None:
        run = v.minus(self.model.points[ends[1]], self.model.points[ends[0]])
        left = v.unit(v.cross(v.Z, run))
        for pair, axis in zip((load.wx, load.wy, load.wz, load.wn), (*AXES, left), strict=True):
            if any(pair):
                self.place_spread(ends, pair, axis, load.projected)

    def add_own_weight(self, down: v.Vector, ends: tuple[str, str] | None) -> None:
        way = f"along {direction_text(down)}"
        if not self.model.in_space:
            way = wording.heading(complex(*down[:2]), self.notation)
        where = f" from {ends[0]} to {ends[1]}" if ends else ""
        self.drawing.notes.append(f"The frame's own weight{where} acts {way}")


def add_loads(sheet: Sheet) -> None:
    loads = FrameLoads(sheet)
    for load in sheet.model.loads:
        if load.self_weight:
            loads.add_own_weight(load.self_weight, load.along)
        elif load.along:
            loads.add_along(load.along, load)
    for load in sheet.model.loads:
        if load.at:
            loads.add_at_a_point(load.at, load)
    if sheet.model.in_space and any(any(load.couple) for load in sheet.model.loads):
        sheet.drawing.notes.append("A double arrow is a couple, by the right-hand rule")
