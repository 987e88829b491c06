"""Where the places and directions of a free body lie on the page."""

from hwcheck.drawing.boxes import Box
from hwcheck.drawing.dimensioning import spaced
from hwcheck.drawing.isometric import FACE_ON, View, clearest_view
from hwcheck.drawing.shapes import LEFT, UP, dot, unit
from hwcheck.working.statics import Couple, Force, FreeBody, Spread, Vector

WIDEST, TALLEST = 320, 150
NEARBY = 0.5  # pixels: places that are closer are one


def values(vector: Vector) -> tuple[float, float, float]:
    return vector.x.value, vector.y.value, vector.z.value


class Places:
    def __init__(self, body: FreeBody, upright: bool) -> None:
        places = [*body.points.values(), *body.cuts, *(end for bar in body.outline for end in bar)]
        for action in body.actions:
            places += [action.start, action.end] if isinstance(action, Spread) else [action.at]
        axes = [action.axis for action in body.actions if isinstance(action, Couple)]
        ways = [action.way for action in body.actions if not isinstance(action, Couple)]
        points = list(dict.fromkeys(map(values, places)))
        xs, ys, zs = ({point[axis] for point in points} for axis in range(3))
        self.in_space = len(zs) > 1 or any(w.z.value for w in ways) or any(a.y.value for a in axes)
        self.in_space |= len(ys) > 1 and any(axis.x.value for axis in axes)
        self.view = clearest_view(*body.seen_as or (points, 2)) if self.in_space else FACE_ON
        self._along: dict[float, float] = {}
        is_bent = any(way.y.value for way in ways) or any(axis.z.value for axis in axes)
        if len(ys) == 1 and not self.in_space:
            self.view = View(UP, LEFT, 0) if upright and not is_bent else FACE_ON
            self._along = self._on_a_line(body, xs, is_bent)
        box = Box.around(map(self.view.of, points))
        fits = [(WIDEST, box.right - box.left), (TALLEST, box.top - box.bottom)]
        shrink = 1.0 if body.points else 0.35  # a detail, such as a pin
        self._scale = shrink * min((room / size for room, size in fits if size), default=1.0)
        self.bars = [(self.at(start), self.at(end)) for start, end in body.outline]
        self.bars = [(start, end) for start, end in self.bars if abs(end - start) > NEARBY]
        self.half_width = 2.5 if len(self.bars) > 3 and not self._along else 5.0

    def _on_a_line(self, body: FreeBody, xs: set[float], is_bent: bool) -> dict[float, float]:
        """Neighbours are kept apart, so that their arrows and labels have room."""
        is_level = self.view == FACE_ON
        each = 170 if is_bent or any(isinstance(a, Spread) for a in body.actions) else 75
        length = min(WIDEST, each * (len(xs) - 1)) if is_level else 0
        has_forces = any(isinstance(action, Force) for action in body.actions)
        least = 46 if is_bent or (has_forces and not is_level) else 62
        return spaced(xs, length / (max(xs) - min(xs) or 1), least)

    def at(self, place: Vector) -> complex:
        if self._along:
            return self.view.x * self._along[place.x.value]
        return self.view.of(values(place)) * self._scale

    def way(self, vector: Vector) -> complex:
        return unit(self.view.of(values(vector)))

    def bars_from(self, place: complex) -> list[complex]:
        """The ways that the body runs on from a place."""
        return [
            unit(end - place)
            for bar in self.bars
            if lies_on(place, *bar)
            for end in bar
            if abs(end - place) > NEARBY
        ]

    def outward(self, place: complex) -> complex:
        """At an end of the body, the way out of it. Elsewhere 0."""
        ways = self.bars_from(place)
        return -ways[0] if ways and all(dot(way, ways[0]) > 0.99 for way in ways) else 0j


def lies_on(place: complex, start: complex, end: complex) -> bool:
    return abs(place - start) + abs(end - place) - abs(end - start) < 0.01
