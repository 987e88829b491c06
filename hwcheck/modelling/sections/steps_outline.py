"""Splits the shapes of a section into simple parts, with the sizes that the author wrote."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from hwcheck.mechanics.sections.outlines import Tabulated
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.shapes import Outline, Shape
from hwcheck.modelling.sections.steps_lengths import X, Y, apart, measured, nearest, shifted
from hwcheck.modelling.sections.steps_parts import (
    Bars,
    Part,
    Place,
    Rectangle,
    Triangle,
    signed,
)
from hwcheck.modelling.sections.steps_round_parts import Circle, Sector
from hwcheck.modelling.sections.tabulated import rolled_piece
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.terms import ZERO, Datum, Number, Term
from hwcheck.working.topics import ACROSS

_ORIGIN = ZERO, ZERO


def _listed(value: float, symbol: str = "", dimension: d.Dimension = d.LENGTH) -> Term:
    return Datum(symbol, Number(value, dimension), dimension, ACROSS) if value else ZERO


@dataclass(eq=False)
class Rolled(Part):
    """Its area and moments are a table's. Q and widths come from its plates, without fillets."""

    title: str
    piece: Tabulated  # with its centroid at the origin

    def described(self) -> tuple[str, list[Term]]:
        return f"{self.title}, from the table", [self.area(), self.own_moment(Y)]

    def area(self) -> Term:
        return _listed(self.piece.area, self.symbol("A"), d.AREA)

    def own_moment(self, axis: int) -> Term:
        symbol = self.symbol("I\u0304" if axis == Y else "I\u0304y")
        return _listed(self.piece.own_moments()[axis == X], symbol, d.SECOND_MOMENT)

    def own_product(self) -> Term:
        return _listed(self.piece.own_product(), self.symbol("I\u0304xy"), d.SECOND_MOMENT)

    @once
    def edges(self, axis: int) -> list[Term]:
        offsets = {point[axis] for point in self.piece.extremes(axis == X, axis == Y)}
        return [shifted(self.place[axis], _listed(offset)) for offset in sorted(offsets)]

    @once
    def plates(self) -> list[Part]:
        piece = self.piece
        if piece.plates[1:]:
            return [
                Circle("", name, int(ring.sign), self.place, _listed(ring.width, f"d_{name}"))
                for ring, name in zip(piece.plates, "oi", strict=True)
            ]
        strips = [
            (low, high, piece.chord((low + high) / 2))
            for low, high in pairwise(sorted(set(piece.levels())))
            if high - low > NEGLIGIBLE * piece.height
        ]
        plates: list[Part] = []
        for low, high, width in strips:
            name = "thin" if width == min(strip[2] for strip in strips) else "wide"
            if len(strips) == 3 and strips[1][2] < strips[0][2]:
                name = {"thin": "web", "wide": "flange"}[name]
            name += f"({self.name})" * bool(self.name)
            place = self.place[X], shifted(self.place[Y], _listed((low + high) / 2))
            sizes = _listed(width, f"b_{name}"), _listed(high - low, f"h_{name}")
            plates.append(Rectangle("", name, 1, place, *sizes))
        return plates

    def width(self, level: Term, nudge: float) -> Term:
        there = [plate for plate in self.plates() if plate.is_at(level.value + nudge)]
        return total(signed(plate.width(level, nudge), plate.sign) for plate in there)

    def simple_side(self, level: Term, side: int) -> int:
        return -1 if self.piece.is_above(level.value - self.place[Y].value) else 1

    def cut_off(self, level: Term, side: int, axis: Term) -> Term:
        return total(signed(p.first_moment(level, side, axis), p.sign) for p in self.plates())


def parts_of(work: Inputs, name: str, outline: Outline) -> list[Part]:
    parts = _at_the_origin(work, name, outline, -1 if getattr(outline, "hole", False) else 1)
    if not isinstance(outline, Shape) or outline.corners:
        return parts
    x = _shift(work, parts[0], X, outline.x, outline.left, outline.right)
    y = _shift(work, parts[0], Y, outline.y, outline.bottom, outline.top)
    return [replace(part, place=(x, y)) for part in parts]


def _shift(
    work: Inputs, part: Part, axis: int, centre: float, low: float | None, high: float | None
) -> Term:
    for wanted, end in ((low, 0), (high, -1)):
        if wanted is not None:
            return shifted(work.place(wanted), part.edges(axis)[end], -1)
    return work.place(centre)


def _at_the_origin(work: Inputs, name: str, outline: Outline, sign: int) -> list[Part]:
    def size(letter: str, number: float, label: str = name) -> Term:
        return work.datum(number, d.LENGTH, f"{letter}_{label}" if label else letter, ACROSS)

    if outline.width and outline.height:
        b, h = size("b", outline.width), size("h", outline.height)
        return [Rectangle(name, name, sign, _ORIGIN, b, h)]
    if outline.corners:
        return _polygon(name, sign, [(work.place(x), work.place(y)) for x, y in outline.corners])
    if outline.shape:
        piece = rolled_piece(name, outline.shape, (0.0, 0.0), outline.quarter_turns, outline.mirror)
        return [Rolled(name, name, sign, _ORIGIN, outline.shape.name, piece)]
    if isinstance(outline, Shape) and outline.area:
        return [Bars(name, name, sign, _ORIGIN, work.datum(outline.area, d.AREA, f"A_{name}"))]
    bore = f"{name}(bore)" if name else "i"
    outer = name or "o" * bool(outline.inner_diameter and (outline.half or outline.quarter))
    rings = [(outer, sign, outline.diameter), (bore, -sign, outline.inner_diameter)]
    circles = [(own, way, size("d", across, own)) for own, way, across in rings if across]
    if part := outline.half or outline.quarter:
        facing = ("right" in part) - ("left" in part), ("top" in part) - ("bottom" in part)
        return [Sector(name, own, way, _ORIGIN, across, facing) for own, way, across in circles]
    return [Circle(name, own, way, _ORIGIN, across) for own, way, across in circles]


def _polygon(shape: str, sign: int, corners: Sequence[Place]) -> list[Part]:
    """Level cuts through its corners leave trapezoids, which are rectangles and triangles."""
    heights = sorted((y for _, y in corners), key=lambda y: y.value)
    least = NEGLIGIBLE * (heights[-1].value - heights[0].value)
    parts: list[Rectangle | Triangle] = []
    for low, high in pairwise(heights):
        if high.value - low.value > least:
            middle = (low.value + high.value) / 2
            sides = [
                (_x_at(low, start, end), _x_at(high, start, end))
                for start, end in pairwise([*corners, corners[0]])
                if (start[Y].value > middle) != (end[Y].value > middle)
            ]
            sides.sort(key=lambda side: side[0].value + side[1].value)
            for left, right in zip(sides[::2], sides[1::2], strict=True):
                parts += _trapezoid(shape, sign, (low, high), left, right)
    names = [f"{shape}{n}" for n in range(1, len(parts) + 1)] if parts[1:] else [shape]
    named: list[Part] = []
    for name, part in zip(names, parts, strict=True):
        part.name = name
        part.b, part.h = measured(part.b, part.symbol("b")), measured(part.h, part.symbol("h"))
        if isinstance(part, Triangle):
            part.s = measured(part.s, part.symbol("s"))
        named.append(part)
    return named


def _x_at(level: Term, start: Place, end: Place) -> Term:
    share = (level - start[Y]) / (end[Y] - start[Y])
    if min(abs(share.value), abs(1 - share.value)) < NEGLIGIBLE:
        return (start, end)[round(share.value)][X]
    return shifted(start[X], apart(end[X], start[X]) * share)


def _trapezoid(
    shape: str, sign: int, levels: Place, left: Place, right: Place
) -> Iterator[Rectangle | Triangle]:
    """Each pair has what is at its bottom, and then what is at its top."""
    h = levels[1] - levels[0]

    def triangle(end: int, start: Term, stop: Term, apex: Term) -> Triangle:
        place = start, levels[end]
        return Triangle(shape, "", sign, place, stop - start, h, apart(apex, start), 1 - 2 * end)

    for end in (0, 1):
        if (right[1 - end] - left[1 - end]).value == 0:
            yield triangle(end, left[end], right[end], left[1 - end])
            return
    l, r = int(left[1].value > left[0].value), int(right[1].value < right[0].value)
    if (b := apart(right[r], left[l])) is not ZERO:
        way, place = 1 if b.value >= 0 else -1, (shifted(left[l], b / 2), shifted(levels[0], h / 2))
        yield Rectangle(shape, "", sign * way, place, signed(b, way), h)
    if apart(*left) is not ZERO:
        yield triangle(1 - l, left[1 - l], left[l], left[l])
    if apart(*right) is not ZERO:
        yield triangle(1 - r, right[r], right[1 - r], right[r])


def edge_at(parts: Sequence[Part], axis: int, coordinate: float) -> Term:
    """The side or corner that the solver found at this coordinate."""
    return nearest((edge for part in parts for edge in part.edges(axis)), coordinate)
