"""The figure of a `planar` problem: rigid bars, rods, wires, pins and rollers."""

import math
from itertools import combinations, pairwise

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_angle, add_dimensions, fewest
from hwcheck.drawing.loads import Loads, is_lengthwise
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, Line, Polygon, dot, unit
from hwcheck.modelling.bars import figure_text as text
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.planar.figure_places import hull_of, places_of
from hwcheck.solvers.planar.model import Planar, PlanarLoad
from hwcheck.working.notation import Notation

BEAM = 13  # the depth of a rigid bar
TIE_BREAK = 0.01  # pixels: picks a side for the label of a member through the centre


class PlanarFigure:
    def __init__(self, model: Planar, notation: Notation) -> None:
        self.model, self.notation = model, notation
        self.real = {name: complex(*position) for name, position in model.points.items()}
        self.at = places_of(model, self.real)
        self.drawing = Drawing()
        self.joined = text.joined(model)
        for points in model.rigid_bars.values():
            ordered = sorted(points, key=model.points.__getitem__)
            self.joined += pairwise(ordered)
        # The ways out of each point that something already takes.
        self.taken: dict[str, list[complex]] = {point: [] for point in self.at}
        for a, b in self.joined:
            self.taken[a].append(unit(self.at[b] - self.at[a]))
            self.taken[b].append(unit(self.at[a] - self.at[b]))
        self.loads = Loads(self.drawing, notation)

    def crowding(self, point: str, way: complex) -> float:
        return round(max((dot(way, other) for other in self.taken[point]), default=-1), 6)

    def add_rigid_bar(self, name: str, points: list[str]) -> None:
        hull = hull_of([self.at[point] for point in points])
        way = unit(hull[1] - hull[0]) if hull[1:] else RIGHT
        corners = [way * BEAM / 2 * corner for corner in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j)]
        self.drawing.add(Polygon(hull_of([p + c for p in hull for c in corners]), "rigid"))
        self.drawing.description.append(f"Rigid bar {name} runs through {', '.join(points)}.")

    def add_member(self, name: str, label: str) -> None:
        member = self.model.members[name]
        start, end = (self.at[point] for point in member.ends)
        if member.stiffness:
            edge = 9
            self.drawing.add(symbols.spring(start, end))
        elif member.only == "tension":
            edge = 1
            self.drawing.add(Line([start, end], "heavy"))
        else:
            edge = 3
            self.drawing.add(symbols.bar(start, end, 6, text.tint(self.model, member)))
        side = unit(end - start) * 1j
        centre = sum(self.at.values()) / len(self.at)
        side *= -1 if dot(side, (start + end) / 2 - centre + TIE_BREAK) < 0 else 1
        spots = [
            (start + (end - start) * share + way * edge, way)
            for share in (0.5, 0.35, 0.65)
            for way in (side, -side)
        ]
        self.drawing.labels.append(Label(label, spots))
        slope = wording.slope_of(self.real[member.ends[1]] - self.real[member.ends[0]])
        if slope and self.notation.is_written(slope, d.PURE):
            foot, head = sorted([start, end], key=lambda place: place.imag)
            add_angle(self.drawing, foot, unit(head - foot), self.notation.angle(slope))

    def add_support(self, point: str) -> None:
        support, at = self.model.supports[point], self.at[point]
        ways = [DOWN, UP] * (support.uy is not None) + [LEFT, RIGHT] * (support.ux is not None)
        ground = min(ways, key=lambda way: self.crowding(point, way))
        if len(ways) == 2:
            self.drawing.add(*symbols.roller(at, ground))
        elif self.crowding(point, ground) == -1 and not self.model.bars_through(point):
            self.drawing.add(*symbols.wall(at, ground, 38))
        else:
            self.drawing.add(*symbols.pin(at, ground))
        self.taken[point].append(ground)
        moved = text.imposed(support, self.notation)
        self.drawing.label(moved, at + ground * 30, ground, ground * 1j, style="load")
        free = "x" if support.ux is None else "y"
        held = "is pinned" if len(ways) == 4 else f"is on a roller, free along {free}"
        self.drawing.description.append(f"{point} {held}{moved and ', at '}{moved}.")

    def place_force(self, point: str, force: complex) -> None:
        way = unit(force)
        is_blocked = self.crowding(point, way) > max(0.8, self.crowding(point, -way))
        lies = -way if is_blocked else way
        near = self.at[point] + lies * (4 + self.loads.make_room(point, lies, symbols.ARROW + 3))
        far, beside = near + lies * symbols.ARROW, near + lies * (symbols.ARROW - 12)
        spots = [(far, lies), (beside, lies * 1j), (beside, lies * -1j)]
        self.loads.add_force(point, force, near, far, spots, gives_way=True, corner=self.at[point])

    def place_spread(self, ends: tuple[str, str], pair: tuple[float, float], axis: complex) -> None:
        start, end = (self.at[point] for point in ends)
        if is_lengthwise(end - start, axis):
            back = unit(end - start) * 1j * BEAM
        else:
            back = -axis * math.copysign(BEAM / 2, max(pair, key=abs))
        corners = self.loads.add_spread(ends, pair, axis, start + back, end + back)
        places = [sum(corners) / 2] if pair[0] == pair[1] else corners
        ways = back, back * (1 + 1j), back * (1 - 1j)
        for place, w in zip(places, pair, strict=False):
            self.drawing.label(self.loads.intensity(w), place, *ways, style="load")

    def add_load(self, load: PlanarLoad) -> None:
        if load.at and (force := complex(*load.components())):
            self.place_force(load.at, force)
        if load.at and load.moment:
            self.loads.add_couple(load.at, load.moment, self.at[load.at], on_top=True)
        for pair, axis in ((load.wx, RIGHT), (load.wy, UP)):
            if load.along and any(pair):
                self.place_spread(load.along, pair, axis)

    def spans(self, axis: complex) -> list[Span]:
        """Just enough distances to fix every point along an axis, as the author gave them."""
        place = {point: round(dot(at, axis), 3) for point, at in self.at.items()}
        joined = {frozenset(pair) for pair in self.joined}

        def distance(pair: tuple[str, str]) -> float:
            return abs(dot(self.real[pair[0]] - self.real[pair[1]], axis))

        def preference(pair: tuple[str, str]) -> tuple[bool, bool, float]:
            is_written = self.notation.is_written(distance(pair), d.LENGTH)
            return not is_written, frozenset(pair) not in joined, distance(pair)

        pairs, spans = sorted(combinations(place, 2), key=preference), []
        for a, b in fewest(((a, b), place[a], place[b]) for a, b in pairs):
            size = self.notation.show(distance((a, b)), d.LENGTH)
            spans.append(Span(self.at[a], self.at[b], size))
            first, second = sorted([a, b], key=place.__getitem__)
            way = "to the right of" if axis == RIGHT else "above"
            self.drawing.description.append(f"{second} is {size} {way} {first}.")
        return spans

    def add_dimensions(self) -> None:
        centre = sum(self.at.values()) / len(self.at)
        across, upward = self.spans(RIGHT), self.spans(UP)
        add_dimensions(self.drawing, across, DOWN)
        on_left = [span for span in upward if (span.start + span.end).real / 2 <= centre.real]
        add_dimensions(self.drawing, on_left, LEFT, 58)
        add_dimensions(self.drawing, [span for span in upward if span not in on_left], RIGHT, 58)


def figure(model: Planar, notation: Notation) -> Drawing:
    if not text.is_drawable(model):
        return Drawing()
    planar = PlanarFigure(model, notation)
    drawing = planar.drawing
    for point, at in planar.at.items():
        drawing.label(wording.point_name(model.supports, point), at, style="name")
    for point in model.supports:
        planar.add_support(point)
    for name, points in model.rigid_bars.items():
        planar.add_rigid_bar(name, points)
    for name, label in text.member_labels(model, notation, drawing).items():
        planar.add_member(name, label)
    for gap in model.gaps.values():
        start, end = (planar.at[point] for point in gap.ends)
        size = notation.show(gap.width, d.LENGTH)
        drawing.add(Line([start, end], "dashed"))
        drawing.label(f"gap {size}", (start + end) / 2)
        drawing.description.append(f"A gap of {size} parts {' from '.join(gap.ends)}.")
    for load in model.loads:
        planar.add_load(load)
    drawing.add(*map(symbols.joint, planar.at.values()))
    planar.add_dimensions()
    text.add_notes(model, notation, drawing)
    return drawing
