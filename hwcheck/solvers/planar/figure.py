"""The figure of a `planar` problem: rigid bars, rods, wires, pins and rollers."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_angle, add_dimensions, fewest, spaced
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, Line, Polygon, dot, unit
from hwcheck.modelling.bars import figure_text as text
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.planar import Planar, PlanarLoad
from hwcheck.working.notation import Notation

WIDTH, HEIGHT = 380, 220
BEAM = 13


def _places(model: Planar, real: dict[str, complex]) -> dict[str, complex]:
    """To scale, but close points are spread out where that bends no angle."""
    xs, ys = [p.real for p in real.values()], [p.imag for p in real.values()]
    scale = 1 / (max((max(xs) - min(xs)) / WIDTH, (max(ys) - min(ys)) / HEIGHT) or 1)
    lines = [m.ends for m in model.members.values()]
    lines += [pair for points in model.rigid_bars.values() for pair in pairwise(points)]
    least = 0 if any(wording.slope_of(real[a] - real[b]) for a, b in lines) else 1
    x, y = spaced(xs, scale, least * min(52, 600 / len(xs))), spaced(ys, scale, least * 16)
    return {name: complex(x[point.real], y[point.imag]) for name, point in real.items()}


def _hull(points: Sequence[complex]) -> list[complex]:
    """The convex outline, by Andrew's monotone chain."""
    ordered, hull = sorted(points, key=lambda point: (point.real, point.imag)), []
    for run in (ordered, ordered[::-1]):
        half: list[complex] = []
        for point in run:
            while len(half) > 1 and dot(point - half[-2], (half[-1] - half[-2]) * 1j) <= 1e-6:
                half.pop()
            half.append(point)
        hull += half[:-1]
    return hull


class PlanarFigure:
    def __init__(self, model: Planar, notation: Notation) -> None:
        self.model, self.notation = model, notation
        self.real = {name: complex(*position) for name, position in model.points.items()}
        self.at = _places(model, self.real)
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
        self.arrows: dict[tuple[str, complex], int] = {}

    def crowding(self, point: str, way: complex) -> float:
        return round(max((dot(way, other) for other in self.taken[point]), default=-1), 6)

    def add_rigid_bar(self, name: str, points: list[str]) -> None:
        hull = _hull([self.at[point] for point in points])
        way = unit(hull[1] - hull[0]) if hull[1:] else RIGHT
        corners = [way * BEAM / 2 * corner for corner in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j)]
        self.drawing.add(Polygon(_hull([p + c for p in hull for c in corners]), "rigid"))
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
            self.drawing.add(
                symbols.bar(start, end, 6, wording.tint(self.model.materials, member.material))
            )
        side = unit(end - start) * 1j
        centre = sum(self.at.values()) / len(self.at)
        side *= -1 if dot(side, (start + end) / 2 - centre + 0.01) < 0 else 1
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

    def add_force(self, point: str, force: complex) -> None:
        way = unit(force)
        is_blocked = self.crowding(point, way) > max(0.8, self.crowding(point, -way))
        lies = -way if is_blocked else way
        earlier = self.arrows[point, lies] = self.arrows.get((point, lies), -1) + 1
        near = self.at[point] + lies * (4 + earlier * (symbols.ARROW + 3))
        far = near + lies * symbols.ARROW
        self.drawing.add(*symbols.arrow(*((far, near) if is_blocked else (near, far))))
        size, beside = self.notation.show(abs(force), d.FORCE), far - lies * 12
        spots = [(far, lies), (beside, lies * 1j), (beside, lies * -1j)]
        self.drawing.labels.append(Label(size, spots, "load"))
        if slope := wording.slope_of(force):
            add_angle(self.drawing, self.at[point], lies, self.notation.angle(slope))
        heading = wording.heading(force, self.notation)
        self.drawing.description.append(f"A force of {size} acts at {point}, {heading}.")

    def add_couple(self, point: str, moment: float) -> None:
        size = self.notation.show(abs(moment), d.MOMENT)
        self.drawing.add(*symbols.couple(self.at[point], moment > 0))
        self.drawing.label(size, self.at[point] + 22j, style="load")
        way = "counter-clockwise" if moment > 0 else "clockwise"
        self.drawing.description.append(f"A {way} couple of {size} acts at {point}.")

    def add_spread(self, ends: tuple[str, str], pair: tuple[float, float], axis: complex) -> None:
        start, end = (self.at[point] for point in ends)
        largest, along = max(pair, key=abs), unit(end - start)
        push = axis * math.copysign(1, largest)
        if abs(dot(along, axis)) > 0.95:
            back = along * 1j * BEAM
            self.drawing.add(*symbols.lengthwise_load(start + back, end + back, *pair, axis))
            tails = [start + back, end + back]
        else:
            back = -push * BEAM / 2
            near, far = (axis * 30 * w / abs(largest) for w in pair)
            self.drawing.add(*symbols.spread_load(start + back, end + back, near, far))
            tails = [start + back - near, end + back - far]
        sizes = abs(pair[0]), abs(pair[1])
        places = [sum(tails) / 2] if pair[0] == pair[1] else tails
        for place, size in zip(places, sizes, strict=False):
            shown = self.notation.show(size, d.FORCE_PER_LENGTH) if size else ""
            self.drawing.label(shown, place, back, back * (1 + 1j), back * (1 - 1j), style="load")
        amount = wording.varying(sizes, d.FORCE_PER_LENGTH, self.notation)
        heading = wording.heading(push, self.notation) + ", changing sign" * (math.prod(pair) < 0)
        self.drawing.description.append(f"{amount} acts {heading}, from {ends[0]} to {ends[1]}.")

    def add_load(self, load: PlanarLoad) -> None:
        if load.at and (force := complex(*load.components())):
            self.add_force(load.at, force)
        if load.at and load.moment:
            self.add_couple(load.at, load.moment)
        for pair, axis in ((load.wx, RIGHT), (load.wy, UP)):
            if load.along and any(pair):
                self.add_spread(load.along, pair, axis)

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
