"""The area, centroid and second moments of a section, from its parts and their parallel axes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from hwcheck.errors import listing
from hwcheck.modelling.sections.shapes import Outline
from hwcheck.modelling.sections.steps_lengths import (
    X,
    Y,
    apart,
    are_alike,
    gathered,
    measured,
)
from hwcheck.modelling.sections.steps_outline import edge_at, parts_of
from hwcheck.modelling.sections.steps_parts import Bars, Part, Rectangle, signed
from hwcheck.quantities import dimensions as d
from hwcheck.working.evaluation import Root, System
from hwcheck.working.functions import total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.maths import Words, as_text, chain
from hwcheck.working.pieces import Paragraph, Piece, Tabulation
from hwcheck.working.terms import ZERO, Datum, Fallible, Negative, Slip, Term
from hwcheck.working.topics import ACROSS, Naming, Stage, Unknown

if TYPE_CHECKING:
    from hwcheck.modelling.sections.steps_section import WorkedSection
    from hwcheck.working.writer import Writer

MOST_PARTS = 60
EDGES = (("left", "right"), ("bottom", "top"))
_CENTROID = "The centroid is the sum of each part's area times its own centroid, over the area."
_CRACKED = "The neutral axis lies where the first moments of what is not cracked balance."
_OTHER_EDGE = "You probably measured the centroid from the other edge."
_BAR = "\u0304"


class BuiltUp:
    """Its coordinates start at the left and the bottom edge, as a student's would."""

    def __init__(self, section: "WorkedSection") -> None:
        self.section, self.found, model = section, section.found, section.model
        shapes: Mapping[str, Outline] = model.shapes or {"": model}
        parts = [part for n, one in shapes.items() for part in parts_of(section.work, n, one)]
        if len(parts) > MOST_PARTS:
            raise NotWorked
        shape, solid = self.found.shape, [p for p in self.found.outline if p.sign > 0]
        xs = [x for piece in solid for x, _ in piece.extremes(1, 0)]
        self.box = (
            (min(xs), max(xs)),
            (shape.centroid_y - shape.c_bottom, shape.centroid_y + shape.c_top),
        )
        self.origin = [edge_at(parts, axis, self.box[axis][0]) for axis in (X, Y)]
        self.outline = [part.moved(self.origin[X], self.origin[Y], -1) for part in parts]
        self.cracked = self.found.composite.cracked if self.found.composite else None
        self.is_one_piece = len(parts) == 1 or bool(model.diameter)
        self.topic = section.topic
        if not self.is_one_piece:
            self.topic.opening = self._table
        self._axes_used = {Y}

    @once
    def extent(self, axis: int) -> Term:
        if self.section.model.diameter:
            return self.section.size("diameter")
        low, high = self.box[axis]
        symbol = "bh"[axis] + "_total" * (not self.is_one_piece)
        return measured(edge_at(self.outline, axis, high - low), symbol)

    @cached_property
    def parts(self) -> list[Part]:
        """Those that carry stress."""
        return self._uncracked(self.centroid(Y)) if self.cracked else self.outline

    def _material(self, part: Part) -> str:
        return self.found.composite.material_of[part.shape] if self.found.composite else ""

    def counted(self, part: Part, term: Term) -> Term:
        """A hole counts as negative, and another material n times."""
        if term.is_zero or not (composite := self.found.composite):
            return signed(term, part.sign)
        n = self.section.ratio(self._material(part))
        if isinstance(part, Bars):  # they take the place of what they lie in
            times = next(piece.sign for piece in self.found.pieces if piece.name == part.shape)
            lost = composite.ratio(self._material(part)) - times
            host = min(composite.moduli, key=lambda name: abs(composite.ratio(name) - lost))
            n = n - self.section.ratio(host) if lost else n
        return signed(n * term, part.sign)

    def _sum(self, letter: str, formula: Callable[[Part], Term]) -> Term:
        """Of a step for each part. Like parts share one."""
        formulas = list(map(formula, self.parts))

        def step(places: list[int]) -> Term:
            part = self.parts[places[0]]
            if letter == "A":
                return self.area_of(part)
            lead = f"Each of {listing([self.parts[n].name for n in places])}" * bool(places[1:])
            symbol = f"{letter}({part.name})" if "_" in letter else part.symbol(letter)
            return self.topic.step(symbol + self.section.tag, formulas[places[0]], lead=lead)

        return gathered(formulas, step)

    @once
    def area_of(self, part: Part) -> Term:
        """One that is given, as that of bars is, needs no step unless it counts n times."""
        own = part.area()
        if (area := self.counted(part, own)) is own and isinstance(own, Datum):
            return own
        letter = "nA" if isinstance(own, Datum) else "A"
        return self.topic.step(part.symbol(letter) + self.section.tag, area)

    def area(self) -> Term:
        return self.parts[0].area() if not self.parts[1:] else self._sum("A", self.area_of)

    def true_area(self) -> Term:
        solid = [part for part in self.outline if not isinstance(part, Bars)]
        return gathered([signed(part.area(), part.sign) for part in solid])

    @once
    def _place(self, part: Part, axis: int) -> Term:
        self._axes_used.add(axis)
        place = part.centroid(axis)
        return place if place is ZERO else measured(place, part.symbol("xy"[axis]))

    @once
    def is_symmetric(self, axis: int) -> bool:
        """Each part has its like as far beyond the middle. Only the centroid rests on this."""
        if self.cracked and axis == Y:
            return False
        extent = self.extent(axis)
        own = [(p.centroid(axis), self.counted(p, p.area())) for p in self.parts]
        return all(
            any(are_alike(at + other, extent) and are_alike(area, like) for other, like in own)
            for at, area in own
        )

    @once
    def centroid(self, axis: int) -> Term:
        symbol, extent = f"{'xy'[axis]}{_BAR}{self.section.tag}", self.extent(axis)
        if self.cracked and axis == Y:
            return self._level_at(self.cracked_depth(), symbol)
        if self.is_symmetric(axis):
            return measured(extent / 2, symbol)
        formula = self.parts[0].centroid(axis)
        if self.parts[1:]:
            moments = total(self.area_of(part) * self._place(part, axis) for part in self.parts)
            formula = moments / (self.area() if self.section.model.area else self.section["area"])
        formula = Fallible(formula, Slip("other_edge", _OTHER_EDGE, extent - formula))
        words = "Height of the {} above the bottom edge"
        words = words if axis == Y else "Distance of the {} from the left edge"
        ask = words.format(self.section.centroid_words)
        return self.topic.step(symbol, formula, ask, _CENTROID, unit=ACROSS)

    def _arm(self, part: Part, axis: int) -> Term:
        return apart(self._place(part, axis), self.centroid(axis))

    def _ends_at_the_crack(self, part: Part) -> bool:
        return bool(self.cracked) and any(are_alike(y, self.centroid(Y)) for y in part.edges(Y))

    def second_moment(self, axis: int) -> Term:
        def moved(part: Part) -> Term:
            if axis == Y and isinstance(part, Rectangle) and self._ends_at_the_crack(part):
                return self.counted(part, part.b * part.h**3 / 3)
            own, arm = self.counted(part, part.own_moment(axis)), self._arm(part, axis)
            return total(
                [own, self.area_of(part) * (-arm if isinstance(arm, Negative) else arm) ** 2]
            )

        if not self.parts[1:]:
            return self.parts[0].own_moment(axis)
        return self._sum("I" if axis == Y else "I_y", moved)

    def product(self) -> Term:
        def moved(part: Part) -> Term:
            own = self.counted(part, part.own_product())
            return total([own, self.area_of(part) * self._arm(part, X) * self._arm(part, Y)])

        return self._sum("I_xy", moved) if self.parts[1:] else self.parts[0].own_product()

    @property
    def _side(self) -> int:
        return self.found.composite.compressed_side if self.found.composite else 1

    def _level_at(self, depth: Term, symbol: str = "") -> Term:
        return measured(self.extent(Y) - depth if self._side > 0 else depth, symbol)

    def _uncracked(self, level: Term) -> list[Part]:
        kept = []
        for part in self.outline:
            is_brittle = self._material(part) == self.cracked
            share = part.share_beyond(level, self._side) if is_brittle else 1
            kept += [part] if share == 1 else part.kept_beyond(level, self._side) if share else []
        return kept

    @once
    def cracked_depth(self) -> Term:
        """From the compressed edge to the neutral axis."""
        side, edge = self._side, EDGES[Y][self._side > 0]
        ask = f"Distance from the {edge} edge to the neutral axis{self.section.of}"
        naming = Naming(f"kd{self.section.tag}")
        kd = Unknown(naming, d.LENGTH, self.found[f"c_{edge}"])
        level, moments = self._level_at(kd), []
        for part in self.outline:
            if self._material(part) == self.cracked:
                moments.append(self.counted(part, part.first_moment(level, side, level)))
            else:
                way = 1 if part.centroid(Y).value > level.value else -1
                moment = part.area() * part.arm(part.centroid(Y), way, level)
                moments.append(signed(self.counted(part, moment), way * side))
        words = Paragraph(
            f"The {self.cracked} takes no tension. The neutral axis lies kd from the {edge} edge, "
            "where the first moments A′y′ of what is left balance."
        )
        topic = self.section.work.topic(
            self.topic.title, Stage.PROPERTIES, _CRACKED, opening=lambda writer: [words]
        )
        equation = topic.equation("ΣA′y′ = 0", total(moments))
        return topic.step(naming.symbol, Root(System([equation], [kd]), 0), ask, unit=ACROSS)

    def _seen_centroid(self, writer: "Writer", axis: int) -> str:
        """One that has no step of its own."""
        if not isinstance(centroid := self.centroid(axis), Datum):
            return ""
        sides = writer.name(centroid), writer.in_symbols(centroid.parts[0]), writer.value(centroid)
        why = "The neutral axis is at" if self.cracked and axis == Y else "By symmetry,"
        return f" {why} {as_text(chain(*sides))}."

    def _table(self, writer: "Writer") -> Iterator[Piece]:
        parts, axes = self.parts, sorted(self._axes_used)
        yield Paragraph(
            "Split the section into parts. The centroid of each lies y above the bottom edge"
            + (", and x from the left edge." if X in axes else ".")
            + "".join(self._seen_centroid(writer, axis) for axis in axes)
            + " A hole counts as negative." * any(part.sign < 0 for part in parts)
        )
        rows = [
            [
                part.name,
                *_described(writer, part),
                *(writer.text(self._place(part, a)) for a in axes),
            ]
            for part in parts
        ]
        yield Tabulation(["Part", "Shape", "Size", *("xy"[axis] for axis in axes)], rows)


def _described(writer: "Writer", part: Part) -> Sequence[str]:
    words, sizes = part.described()
    stated = (as_text(chain(writer.name(size), Words(writer.text(size)))) for size in sizes)
    return words + " (hole)" * (part.sign < 0), ", ".join(stated)
