"""A cross-section to scale, with its dimensions and stress points. The centroid is not marked."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from hwcheck.drawing import wording
from hwcheck.drawing.boxes import Box
from hwcheck.drawing.dimensioning import Span, add_dimensions, fewest
from hwcheck.drawing.shapes import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Circle,
    Drawing,
    Fill,
    Label,
    Polygon,
    dot,
    unit,
)
from hwcheck.mechanics.sections.geometry import Disc, Piece, Rectangle, are_plain, bounds, covering
from hwcheck.mechanics.sections.outlines import Bars, Sector, Tabulated
from hwcheck.modelling.sections.figure_shapes import (
    add_outline,
    landmarks,
    material_notes,
    open_mouth,
    table_notes,
)
from hwcheck.modelling.sections.model import Section, StressPoint
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working.notation import Notation

ON_AN_EDGE = 0.01  # pixels: a stress point this close to an edge is seen to lie on it
PROPERTIES = {
    "area": ("A", d.AREA),
    "I": ("I", d.SECOND_MOMENT),
    "I_y": ("I_y", d.SECOND_MOMENT),
    "J": ("J", d.SECOND_MOMENT),
    "c": ("c", d.LENGTH),
    "c_top": ("c_top", d.LENGTH),
    "c_bottom": ("c_bottom", d.LENGTH),
    "section_modulus": ("S", d.VOLUME),
}


class Edge(NamedTuple):
    """A place to measure from: the side of a rectangle, or the centre of a circle."""

    place: complex
    piece: Piece


def given_properties(section: Section, notation: Notation) -> list[str]:
    """Those that the author states. One that is worked out is a step of the solution."""
    return [
        wording.named(
            "I_x" if key == "I" and section.I_y else name, notation.show(value, dimension)
        )
        for key, (name, dimension) in PROPERTIES.items()
        if (value := getattr(section, key)) and notation.is_written(value, dimension)
    ] + table_notes(section, notation)


class SectionFigure:
    def __init__(self, name: str, section: Section, notation: Notation, size: float) -> None:
        self.name, self.section, self.notation = name, section, notation
        self.pieces = section.pieces()
        self.box = Box.around(complex(*corner) for corner in bounds(self.pieces))
        self.composite = section.composite()
        extent = self.box.corners[1] - self.box.corners[0]
        size *= 1 if section.shapes or section.corners else 0.6
        self.scale = size / max(extent.real, extent.imag)
        self.drawing = Drawing()

    def at(self, place: complex) -> complex:
        """Rounded, so that edges which differ by round-off are one."""
        scaled = (place - self.box.centre) * self.scale
        return complex(round(scaled.real, 4), round(scaled.imag, 4))

    def add_piece(self, piece: Piece) -> None:
        centre = self.at(complex(piece.x, piece.y))
        fill: Fill = "tint0" if piece.sign > 0 else "white"
        if self.composite and piece.sign > 0:
            material = self.composite.material_of[piece.name]
            fill = wording.tint(self.composite.moduli, material)
            self.name_material(piece, material)
        half = complex(piece.width, piece.height) * self.scale / 2
        width = self.notation.show(piece.width, d.LENGTH)
        what = f"{piece.name}: " * bool(piece.name) + ("a hole, " if piece.sign < 0 else "")
        if isinstance(piece, Disc):
            self.drawing.add(Circle(centre, half.real, fill))
            ways = [unit(way * piece.sign) for way in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j)]
            spots = [(centre + way * half.real, way) for way in ways]
            text = "".join(wording.known([f"Ø {width}"]))
            self.drawing.labels.append(Label(text, spots, pointed=True))
            self.drawing.description.append(f"{what}a circle of diameter {width}.")
        elif isinstance(piece, Rectangle):
            corners = [half, -half.conjugate(), -half, half.conjugate()]
            self.drawing.add(Polygon([centre + corner for corner in corners], fill))
            height = self.notation.show(piece.height, d.LENGTH)
            self.drawing.description.append(f"{what}a rectangle {width} wide and {height} high.")
        else:
            rolled = self.section.shapes.get(piece.name, self.section).shape
            said = add_outline(self.drawing, piece, self.at, fill, self.notation, rolled)
            self.drawing.description.append(f"{what}{said}.")
            open_mouth(self.drawing, piece, self.pieces, self.at)

    def name_material(self, piece: Piece, material: str) -> None:
        """By a leader from just inside its right-hand edge."""
        self.drawing.description.append(f"{piece.name} is of {material}.")
        if isinstance(piece, Bars):
            self.drawing.notes.append(f"The bars are {material}")
            return
        y = piece.y + piece.height / 5
        inside = [x - min(3 / self.scale, (x - left) / 2) for left, x in piece.spans(y)]
        at = self.at(complex(max(inside, default=piece.x), y))
        ways = [RIGHT, unit(1 + 1j), unit(1 - 1j)]
        self.drawing.labels.append(Label(material, [(at, way) for way in ways], pointed=True))

    def layer(self, piece: Piece) -> int:
        if isinstance(piece, Bars):
            return 3
        if piece.sign < 0:
            return 1
        holes = [other for other in covering(self.pieces, piece.x, piece.y) if other.sign < 0]
        return 2 * any(piece.width <= h.width and piece.height <= h.height for h in holes)

    def edges(self, axis: complex) -> Iterator[Edge]:
        for piece in self.pieces:
            if not isinstance(piece, Rectangle | Disc):
                yield from (Edge(place, piece) for place in landmarks(piece, axis))
                continue
            half = (
                0 if isinstance(piece, Disc) else dot(complex(piece.width, piece.height), axis) / 2
            )
            for side in {-half, half}:
                yield Edge(complex(piece.x, piece.y) + axis * side, piece)

    def spans(self, axis: complex) -> list[Span]:
        """Just enough to fix every edge. What symmetry implies needs no dimension."""
        edges = list(self.edges(axis))
        level = {edge: dot(self.at(edge.place), axis) for edge in edges}
        is_symmetric = {*level.values()} == {-value for value in level.values()}
        if not are_plain(self.pieces):
            corners = {self.at(complex(*c)) for p in self.pieces for c in p.extremes(0, 1)}
            is_symmetric &= corners == {c - 2 * axis * dot(c, axis) for c in corners}

        def length(pair: tuple[Edge, Edge]) -> float:
            return abs(dot(pair[0].place - pair[1].place, axis))

        def preference(pair: tuple[Edge, Edge]) -> tuple[bool, bool, float, float]:
            is_written = self.notation.is_written(length(pair), d.LENGTH)
            apart = round(abs(self.at(pair[0].place) - self.at(pair[1].place)), 2)
            return not is_written, pair[0].piece != pair[1].piece, apart, -level[pair[0]]

        def link(pair: tuple[Edge, Edge]) -> tuple[tuple[Edge, Edge], float, float]:
            one, other = level[pair[0]], level[pair[1]]
            if not is_symmetric:
                return pair, one, other
            return pair, abs(one), 0.0 if one == -other else abs(other)

        pairs = sorted(combinations(edges, 2), key=preference)
        # The table gives the sizes of a rolled shape, and its label the radius of an arc.
        implied = [
            p
            for p in pairs
            if p[0].piece == p[1].piece and isinstance(p[0].piece, Sector | Tabulated)
        ]
        return [
            Span(self.at(a.place), self.at(b.place), self.notation.show(length((a, b)), d.LENGTH))
            for a, b in fewest(map(link, implied + pairs))
            if (a, b) not in implied
        ]

    def add_point(self, name: str, point: StressPoint) -> None:
        properties = Properties(self.name, self.section)
        x = properties["centroid_x"] + getattr(point, "x", 0.0)
        at = self.at(complex(x, properties["centroid_y"] + properties.height_of(point)))
        self.drawing.add(Circle(at, 2.5, "ink"))
        ways = [UP, DOWN, RIGHT, LEFT, unit(1 + 1j), unit(1 - 1j)]
        self.drawing.labels.append(Label(name, [(at, way) for way in ways], "name"))
        x_given = getattr(point, "x", 0.0)
        is_central = abs(self.at(complex(properties["centroid_x"])).real) < ON_AN_EDGE
        is_at_a_side = any(abs(self.at(c).real - at.real) < ON_AN_EDGE for c in self.box.corners)
        is_harmless = is_central or is_at_a_side
        offsets = [value for value in (point.y, 0.0 if is_harmless else x_given) if value]
        # A distance from the centroid that is worked out would tell where the centroid is.
        if name == "centroid" or not all(self.notation.is_written(v, d.LENGTH) for v in offsets):
            return
        by_its_side = is_at_a_side and not self.notation.is_written(x_given, d.LENGTH)
        said = f"{name} is {self.whereabouts(point, by_its_side)}"
        if material := getattr(point, "material", None):
            self.drawing.notes.append(f"{name} is in the {material}")
        levels = [*(edge.place for edge in self.edges(UP)), *self.box.corners]
        on_an_edge = any(abs(self.at(level).imag - at.imag) < ON_AN_EDGE for level in levels)
        if on_an_edge and (by_its_side or not x_given):
            self.drawing.description.append(f"{said}.")
        else:
            self.drawing.notes += wording.known([said])

    def whereabouts(self, point: StressPoint, by_its_side: bool) -> str:
        def length(value: float) -> str:
            return self.notation.show(abs(value), d.LENGTH)

        if point.y is not None:
            way = "above" if point.y > 0 else "below"
            where = (
                f"{length(point.y)} {way} the centroid" if point.y else "level with the centroid"
            )
        elif point.from_top is not None:
            where = f"{length(point.from_top)} below the top" if point.from_top else "at the top"
        else:
            height = point.from_bottom
            where = f"{length(height)} above the bottom" if height else "at the bottom"
        x = getattr(point, "x", 0.0)
        side = "right" if x > 0 else "left"
        across = f"at the far {side}" if by_its_side else f"{length(x)} to the {side}"
        return f"{where}, {across}" if x else where

    def add_dimensions(self) -> None:
        across, upward = self.spans(RIGHT), self.spans(UP)
        above = [span for span in across if (span.start + span.end).imag > 1]
        add_dimensions(self.drawing, [span for span in across if span not in above], DOWN, 16)
        add_dimensions(self.drawing, above, UP, 22)
        add_dimensions(self.drawing, upward, LEFT, 16)


def section_view(
    name: str,
    section: Section,
    notation: Notation,
    points: Mapping[str, StressPoint],
    size: float = 130,
) -> Drawing:
    """Empty for a section that is given by its properties alone."""
    if not section.pieces():
        return Drawing()
    view = SectionFigure(name, section, notation, size)
    view.drawing.description.append(f"Cross-section {name}.")
    # Holes cover solids; but a core that fills a hole covers that.
    for piece in sorted(view.pieces, key=lambda piece: (view.layer(piece), -abs(piece.area))):
        view.add_piece(piece)
    for point_name, point in list(points.items())[: wording.MOST_DRAWN]:
        with suppress(QuantityError):  # with decoy sizes, a point may miss the section
            view.add_point(point_name, point)
    view.add_dimensions()
    view.drawing.notes[:] = dict.fromkeys(view.drawing.notes)
    view.drawing.notes += given_properties(section, notation) + material_notes(section, notation)
    return view.drawing
