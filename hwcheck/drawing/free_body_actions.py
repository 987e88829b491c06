"""The forces, couples and spread loads on a free body: their arrows, labels and descriptions."""

import cmath
import math

from hwcheck.drawing import symbols
from hwcheck.drawing.dimensioning import add_angle, add_slope
from hwcheck.drawing.free_body_places import NEARBY, Places, lies_on, values
from hwcheck.drawing.loads import AROUND, is_lengthwise
from hwcheck.drawing.shapes import UP, Drawing, Label, Line, Spot, dot, unit
from hwcheck.drawing.wording import heading, named, slope_of
from hwcheck.working.functions import Function, signed_size
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import FreeBodyDiagram
from hwcheck.working.statics import Couple, Force, Spread, Vector
from hwcheck.working.terms import Datum, Fallible, Negative, Term

ARROW, SPREAD, RADIUS, RING = 36, 24, 21, 15  # pixels
ALIKE = 0.96  # the cosine between two ways whose arrows would run into each other


def _angle_in(term: Term) -> Term | None:
    if isinstance(term, Function):
        return term.parts[0] if term.name == "cos" else None
    return _angle_in(term.parts[0]) if isinstance(term, Negative | Fallible) else None


class Actions:
    def __init__(self, drawing: Drawing, places: Places, diagram: FreeBodyDiagram) -> None:
        self.drawing, self.places, self.body, self.writer = drawing, places, *diagram
        self.taken: list[tuple[complex, complex, float, bool]] = []  # place, way, reach, is_arrow
        self.spreads: list[tuple[complex, complex, complex, float]] = []  # ends, side and height
        self.beside_the_body: list[complex] = []  # the place of each ring, shear and the like

    def _size(self, size: Term) -> tuple[int, str]:
        """A datum is drawn the way that it acts. A symbol is drawn the way that is positive."""
        if isinstance(size, Negative | Fallible) or signed_size(size) is not size:
            inner = signed_size(size)
            sign, text = self._size(inner.parts[0])
            return -sign if isinstance(inner, Negative) else sign, text
        if isinstance(size, Datum):
            text = self.writer.text(size)
            return 1, named(as_text(self.writer.in_symbols(size)), text)
        return 1, as_text(self.writer.in_symbols(size))

    def _where(self, place: Vector) -> str:
        at = self.places.at(place)
        known = [*self.body.points.items(), *(("the cut", cut) for cut in self.body.cuts)]
        names = (name for name, one in known if abs(self.places.at(one) - at) < NEARBY)
        return next(names, "a point of it")

    def _heading(self, vector: Vector, sign: int) -> str:
        if self.places.in_space:
            parts = zip("xyz", values(vector), strict=True)
            return "along " + " and ".join("+-"[sign * v < 0] + axis for axis, v in parts if v)
        said = heading(sign * self.places.way(vector), self.writer.notation)
        return said.partition(",")[0] if vector.x.letters else said

    def _say(self, what: str, place: Vector, way: str) -> None:
        self.drawing.description.append(f"{what} acts at {self._where(place)}, {way}.")

    def _label(self, text: str, spots: list[Spot]) -> None:
        self.drawing.labels.append(Label(text, spots, "load"))

    def _is_cut(self, at: complex) -> bool:
        return any(abs(self.places.at(cut) - at) < NEARBY for cut in self.body.cuts)

    def _earlier(self, at: complex) -> int:
        self.beside_the_body.append(at)
        return sum(abs(other - at) < NEARBY for other in self.beside_the_body) - 1

    def _on_side(self, at: complex, side: complex) -> list[tuple[float, bool]]:
        return [
            (reach, is_arrow)
            for place, way, reach, is_arrow in self.taken
            if abs(place - at) < NEARBY and dot(way, side) > ALIKE
        ]

    def _clear_from(self, at: complex, side: complex) -> float:
        """How far from a place an arrow has room, on one side of it."""
        reaches = [reach for reach, _ in self._on_side(at, side)]
        for start, end, way, height in self.spreads:
            if lies_on(at, start, end) and dot(way, side) > 0.55:
                reaches.append(height / dot(way, side))
        return max([self.places.half_width * (self.places.outward(at) != side), 3, *reaches])

    def add_force(self, force: Force) -> None:
        (sign, text), at = self._size(force.size), self.places.at(force.at)
        way, outward = sign * self.places.way(force.way), self.places.outward(at)
        self._say(f"A force {text}", force.at, self._heading(force.way, sign))
        is_across = outward and abs(dot(way, outward)) < 0.01 and not self.places.in_space
        if is_across and self._is_cut(at):  # a shear force lies along its face
            middle = at + outward * (7 + 9 * self._earlier(at))
            self.drawing.add(*symbols.arrow(middle - way * 16, middle + way * 16, 10))
            self._label(
                text,
                [
                    (middle + w * 17, unit(w + outward * lean))
                    for lean in (0, 0.4)
                    for w in (way, -way)
                ],
            )
            self.taken.append((at, outward, abs(middle - at) + 6, False))
            return
        is_slanting = bool(slope_of(way)) and not self.places.in_space
        pulls = self._is_cut(at) or text.startswith("N") or not self.places.bars
        # The second angle in one quarter is marked further out.
        shift = (
            30
            * is_slanting
            * sum(
                abs(place - at) < NEARBY
                and min((side * way.real).real, (side * way.imag).imag) > 0.01
                for place, side, *_ in self.taken
            )
        )
        near, far = self._add_arrow(at, way, text, pulls, ARROW + 20 * is_slanting + shift)
        near += unit(far - near) * shift
        if is_slanting and (angle := _angle_in(force.way.x)):
            add_angle(self.drawing, near, unit(far - near), self.writer.text(angle))
        elif is_slanting and not force.way.x.letters:
            add_slope(self.drawing, near, far, self.writer.notation)

    def _add_arrow(
        self, at: complex, way: complex, text: str, pulls: bool, length: float, heads: int = 1
    ) -> tuple[complex, complex]:
        """On whichever side of its place has room. Gives its near end and its far end."""

        def is_on_a_bar(side: complex) -> bool:
            return any(dot(side, bar) > ALIKE for bar in self.places.bars_from(at))

        def crowding(side: complex) -> int:
            return 3 * is_on_a_bar(side) + sum(is_arrow for _, is_arrow in self._on_side(at, side))

        side = min([way, -way] if pulls or is_on_a_bar(-way) else [-way, way], key=crowding)
        if is_on_a_bar(side):  # it is drawn over the bar, and any more beside that
            near = at + side * (3 + 12j * len(self._on_side(at, side)))
            far = near + side * (ARROW - 10)
        else:
            near = at + side * self._clear_from(at, side)
            far = near + side * length
            if slope_of(side) and abs(near - at) > SPREAD / 2:
                self.drawing.add(Line([at, near], "dashed"))
        self.taken.append((at, side, abs(far - at) + 3, True))
        tail, tip = (near, far) if side == way else (far, near)
        self.drawing.add(*symbols.arrow(tail, tip, 10))
        if heads == 2:
            self.drawing.add(symbols.arrowhead(tip - way * 8, way, 10))
        across = sorted([side * 1j, side * -1j], key=lambda one: (-round(one.imag, 3), -one.real))
        beside = [((near + far) / 2 + one * 3, one) for one in across]
        beside += [(far - side * 5 + one * 3, one) for one in across]
        self._label(text, [(far, side)] * (not is_on_a_bar(side)) + beside)
        return near, far

    def add_couple(self, couple: Couple) -> None:
        (sign, text), at = self._size(couple.size), self.places.at(couple.at)
        if couple.axis.z.value and not self.places.in_space:
            self._add_turning(couple, sign * couple.axis.z.value > 0, text)
            return
        way, vector = sign * self.places.way(couple.axis), self._heading(couple.axis, sign)
        what = "moment" if self.places.in_space else "torque"
        self._say(f"A {what} {text}", couple.at, f"with its vector {vector}")
        if self.places.in_space:
            self._add_arrow(at, way, text, True, ARROW + 8, heads=2)
            return
        earlier, side = self._earlier(at), self.places.view.y
        outward = self.places.outward(at)
        centre = (
            at + outward * 10 * self._is_cut(at) + (outward or self.places.view.x) * 14 * earlier
        )
        top = centre + side * (-1) ** earlier * (RING + 9 + 28 * (earlier // 2))
        self.drawing.add(*symbols.ring(centre, way, RING, 9), *symbols.moment_vector(top, way))
        self._label(text, [(top + unit(top - centre) * 3, unit(top - centre))])

    def _add_turning(self, couple: Couple, is_ccw: bool, text: str) -> None:
        """An arc that keeps clear of the body, where it can."""
        at = self.places.at(couple.at)
        facing, turn = self.places.outward(at) or UP, 1 if is_ccw else -1
        radius = max(RADIUS + 5 * self._is_cut(at), self._clear_from(at, facing) + 5)
        middle, half = cmath.phase(facing), math.radians(55)
        self.drawing.add(
            *symbols.curved_arrow(at, radius, middle - turn * half, middle + turn * half * 0.6)
        )
        self.taken.append((at, facing, radius + 6, False))
        ways = [facing * cmath.rect(1, a) for a in (0, 0.7, -0.7)] + AROUND
        self._label(text, [(at + way * (radius + 2), way) for way in ways])
        self._say(f"A couple {text}", couple.at, "counter-clockwise" if is_ccw else "clockwise")

    def add_spread(self, load: Spread) -> None:
        start, end, axis = (
            self.places.at(load.start),
            self.places.at(load.end),
            self.places.way(load.way),
        )
        (signs, texts) = zip(*map(self._size, (load.first, load.last)), strict=True)
        sizes = [abs(w.value) for w in (load.first, load.last)]
        if not max(sizes) or abs(end - start) < NEARBY:
            return
        shares = [sign * size / max(sizes) for sign, size in zip(signs, sizes, strict=True)]
        sign = 1 if max(shares, key=abs) > 0 else -1
        if load.is_torque or is_lengthwise(end - start, axis):
            side = unit(end - start) * 1j
            side *= -1 if side.imag < -0.01 or (abs(side.imag) <= 0.01 and side.real > 0) else 1
        else:
            side = -sign * axis
        below = [
            h for a, b, w, h in self.spreads if dot(w, side) > 0.5 and _overlap(a, b, start, end)
        ]
        lift = max([self.places.half_width, *(height + 18 for height in below)])
        tops = self._draw_spread(load, start, end, side * lift, shares)
        self.spreads.append((start, end, side, max(abs(tops[0] - start), abs(tops[1] - end)) + 2))
        if texts[0] == texts[1] and shares[0] == shares[1]:
            self._label(
                texts[0], [(tops[0] + (tops[1] - tops[0]) * s, side) for s in (0.5, 0.3, 0.7)]
            )
        else:
            inward = unit(end - start) * 20
            for top, text, size, shift in zip(tops, texts, sizes, (inward, -inward), strict=True):
                if size and not any(
                    one.text == text and abs(one.spots[0][0] - top) < NEARBY
                    for one in self.drawing.labels
                ):  # two loads that meet at a peak share its label
                    self._label(text, [(top, side), (top + shift, side)])
        amount = " to ".join(dict.fromkeys(texts))
        what = "torque" if load.is_torque else "load"
        way = "with its vector " * load.is_torque + self._heading(load.way, sign)
        way += ", changing sign" * (shares[0] * shares[1] < 0)
        ends = f"from {self._where(load.start)} to {self._where(load.end)}"
        self.drawing.description.append(f"A spread {what} of {amount} acts {ends}, {way}.")

    def _draw_spread(
        self, load: Spread, start: complex, end: complex, lift: complex, shares: list[float]
    ) -> list[complex]:
        """Gives the two outer corners."""
        axis, side = self.places.way(load.way), unit(lift)
        if load.is_torque:
            count = max(1, round(abs(end - start) / 24) - 1)
            for share in ((n + 1) / (count + 1) for n in range(count)):
                way = axis * math.copysign(1, shares[0] + (shares[1] - shares[0]) * share)
                self.drawing.add(*symbols.ring(start + (end - start) * share, way, 11, 6))
            return [start + lift + side * 8, end + lift + side * 8]
        start, end = start + lift, end + lift
        if is_lengthwise(end - start, axis):
            self.drawing.add(
                *symbols.lengthwise_load(
                    start + side * 5, end + side * 5, shares[0], shares[1], axis
                )
            )
            return [start + side * 9, end + side * 9]
        first, last = (axis * SPREAD * share for share in shares)
        self.drawing.add(*symbols.spread_load(start, end, first, last))
        return [start - first, end - last]


def _overlap(a: complex, b: complex, start: complex, end: complex) -> bool:
    return (
        lies_on((a + b) / 2, start, end)
        or lies_on((start + end) / 2, a, b)
        or any(
            lies_on(one, start, end) and min(abs(one - start), abs(one - end)) > NEARBY
            for one in (a, b)
        )
    )
