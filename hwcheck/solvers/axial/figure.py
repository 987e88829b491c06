"""The figure of an `axial` problem: members along one line, level or upright."""

import math
from itertools import pairwise

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_dimensions, free_side
from hwcheck.drawing.loads import Loads
from hwcheck.drawing.shapes import DOWN, UP, Drawing, Label, Line
from hwcheck.modelling.bars import figure_text as text
from hwcheck.modelling.bars.model import BarLoad
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.axial.figure_strips import Strip, places_of, strips_of
from hwcheck.solvers.axial.model import Axial
from hwcheck.working.notation import Notation

PLATE = 6


class AxialFigure:
    def __init__(self, model: Axial, notation: Notation) -> None:
        self.model, self.notation = model, notation
        self.axis = UP if notation.upright else 1 + 0j
        self.x = places_of(model, 220 if notation.upright else 440)
        self.strips = strips_of(model, self.x)
        way = "upright" if notation.upright else "from left to right"
        order = ", ".join(sorted(self.x, key=self.x.__getitem__))
        self.drawing = Drawing(description=[f"Points {order} lie on one line, {way}."])
        self.loads = Loads(self.drawing, notation)

    def at(self, x: float, y: float = 0.0) -> complex:
        return complex(x, y) * self.axis

    def meeting(self, point: str) -> dict[str, Strip]:
        return {n: s for n, s in self.strips.items() if point in self.model.members[n].ends}

    def has_plate(self, point: str) -> bool:
        is_shared = any(strip.y or strip.host for strip in self.meeting(point).values())
        return is_shared and point not in self.model.supports

    def reach(self, point: str) -> float:
        """How far the structure extends from the axis at a point."""
        edges = [
            abs(strip.y) + strip.widths[self.model.members[name].ends.index(point)] / 2
            for name, strip in self.meeting(point).items()
        ]
        return max(edges, default=9) + 5 * self.has_plate(point)

    def outward(self, point: str) -> float:
        """The way along x that is free of members at a point, or 0 if neither is."""
        others = [self.x[end] for ends in text.joined(self.model) if point in ends for end in ends]
        return free_side(self.x[point], others)

    def add_member(self, name: str, label: str) -> None:
        member, strip, add = self.model.members[name], self.strips[name], self.drawing.add
        start, end = self.at(strip.start, strip.y), self.at(strip.end, strip.y)
        (first, last), side = strip.widths, self.axis * UP
        fill, edge = text.tint(self.model, member), (first + last) / 4
        if member.stiffness:
            add(symbols.spring(start, end, first))
        elif strip.host and member.count > 1:
            shown, room = min(member.count, 4), 0.32 * min(self.strips[strip.host].widths)
            for number in range(shown):
                shift = side * room * (2 * number / (shown - 1) - 1)
                add(symbols.bar(start + shift, end + shift, 4, fill))
            edge = room
        else:
            add(symbols.bar(start, end, first, fill, last))
        if member.inner_diameter and member.diameter:
            near, far = (max(first, last) * i / max(member.diameter) for i in member.inner_diameter)
            add(*symbols.bore(start, end, side, near, far))
        is_inside = bool(strip.host) and not member.stiffness
        way = -side if strip.y < 0 else side
        shares = (0.25, 0.75) if is_inside else (0.5, 0.35, 0.65)
        spots = [(start + (end - start) * share + way * edge, way) for share in shares]
        self.drawing.labels.append(Label(label, spots, pointed=is_inside))

    def add_point(self, point: str) -> None:
        x, reach, outward = self.x[point], self.reach(point), self.outward(point)
        add, side = self.drawing.add, self.axis * UP
        if support := self.model.supports.get(point):
            if outward:
                reach = max(reach, *(max(s.widths) / 2 for s in self.strips.values()), 9) + 14
                add(*symbols.wall(self.at(x), self.axis * outward, 2 * reach))
            else:
                add(*symbols.sleeve(self.at(x), side, reach, 22))
                reach += 8
            moved = text.imposed(support, self.notation)
            self.drawing.label(moved, self.at(x, -reach), -side, self.axis * outward, style="load")
            self.drawing.description.append(f"{point} is held{moved and ', at '}{moved}.")
        elif self.has_plate(point):
            add(symbols.bar(self.at(x, -reach), self.at(x, reach), PLATE, "rigid"))
        elif all(self.model.members[name].stiffness for name in self.meeting(point)):
            add(symbols.joint(self.at(x)))
        ways = [side, side - self.axis, side + self.axis]
        spots = [(self.at(x, reach), way / abs(way)) for way in ways]
        self.drawing.labels.insert(
            0, Label(wording.point_name(self.model.supports, point), spots, "name")
        )

    def place_force(self, point: str, force: float) -> None:
        sign, outward = math.copysign(1, force), self.outward(point)
        # The arrow lies in the open if it can; else on a bar, which is clearer than on a spring.
        springs = [s for n, s in self.meeting(point).items() if self.model.members[n].stiffness]
        coiled = {math.copysign(1, s.start + s.end - 2 * self.x[point]) for s in springs}
        lies = outward or (-sign if coiled == {sign} else sign)
        earlier = self.loads.make_room(point, lies, symbols.ARROW + 4)
        near = self.x[point] + lies * (earlier + self.has_plate(point) * 3)
        far, y = near + lies * symbols.ARROW, 0.0
        if len(coiled) == 2:
            y = -self.reach(point) - 10
            self.drawing.add(Line([self.at(self.x[point]), self.at(self.x[point], y)], "load"))
        middle, edge, side = (near + far) / 2 + lies * 5, self.reach(point), self.axis * UP
        spots = [(self.at(middle, min(y - 4, -edge)), -side), (self.at(middle, edge), side)]
        if outward or any(strip.y for strip in self.meeting(point).values()):
            spots = [(self.at(far), self.axis * lies), (self.at(middle, 3), side), *spots]
        self.loads.add_force(point, self.axis * force, self.at(near, y), self.at(far, y), spots)

    def place_slanting_force(self, point: str, force: complex) -> None:
        """Only its part along x loads the bar, but finding that part is the student's job."""
        way = self.axis * force / abs(force)
        tail = self.at(self.x[point], math.copysign(self.reach(point), force.imag))
        tip = tail + way * (symbols.ARROW + 24)
        self.loads.add_force(point, self.axis * force, tail, tip, [(tip, way)], gives_way=True)

    def place_spread(self, load: BarLoad, ends: tuple[str, str]) -> None:
        (start, end), y = (self.x[point] for point in ends), -max(map(self.reach, ends)) - 8
        self.loads.add_spread(ends, load.wx, self.axis, self.at(start, y), self.at(end, y))
        first, last = load.wx if start <= end else load.wx[::-1]
        size = wording.varying((abs(first), abs(last)), d.FORCE_PER_LENGTH, self.notation)
        places = [self.at(start + (end - start) * share, y - 3) for share in (0.5, 0.7, 0.3)]
        self.drawing.labels.append(Label(size, [(p, self.axis * DOWN) for p in places], "load"))

    def add_dimensions(self) -> None:
        """Only bars are measured: the length of a spring does not matter."""
        bars = [m.ends for m in self.model.members.values() if not m.stiffness]
        ends = {self.x[point]: point for pair in bars for point in pair}
        measured = [
            (ends[low], ends[high], self.model.span((ends[low], ends[high]))[0])
            for low, high in pairwise(sorted(ends))
            if any((self.x[a] <= low) != (self.x[b] <= low) for a, b in bars)
        ]
        spans = []
        for first, second, length in measured if self.model.has_lengths else ():
            size = self.notation.show(length, d.LENGTH)
            spans.append(Span(self.at(self.x[first]), self.at(self.x[second]), size))
            self.drawing.description.append(f"From {first} to {second} is {size}.")
        for gap in self.model.gaps.values():
            size = self.notation.show(gap.width, d.LENGTH)
            middle = self.at(sum(self.x[point] for point in gap.ends) / 2)
            spots = [(middle, self.axis * way) for way in (DOWN, UP)]
            self.drawing.labels.append(Label(f"gap {size}", spots, pointed=True))
            self.drawing.description.append(f"A gap of {size} parts {' from '.join(gap.ends)}.")
        room = 22 if self.axis != UP else 30
        add_dimensions(self.drawing, spans, self.axis * DOWN, room)


def figure(model: Axial, notation: Notation) -> Drawing:
    if not text.is_drawable(model):
        return Drawing()
    axial = AxialFigure(model, notation)
    labels = text.member_labels(model, notation, axial.drawing)
    for name in sorted(labels, key=lambda name: bool(axial.strips[name].host)):
        axial.add_member(name, labels[name])
    for point in model.points:
        axial.add_point(point)
    for load in model.loads:
        force = complex(*load.components())
        if load.at and wording.slope_of(force):
            axial.place_slanting_force(load.at, force)
        elif load.at and abs(force.real) > abs(force.imag):
            axial.place_force(load.at, force.real)
        elif load.along and any(load.wx):
            axial.place_spread(load, load.along)
    axial.add_dimensions()
    text.add_notes(model, notation, axial.drawing)
    return axial.drawing
