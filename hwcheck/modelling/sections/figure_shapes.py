"""Polygons, parts of circles, bars and rolled shapes in the figure of a section."""

import cmath
import math
from collections.abc import Callable, Sequence

from hwcheck.drawing import wording
from hwcheck.drawing.shapes import DOWN, Circle, Drawing, Fill, Label, Polygon, dot, unit
from hwcheck.mechanics.sections import outlines
from hwcheck.mechanics.sections.geometry import Disc, Piece, bounds
from hwcheck.modelling.sections.model import Section
from hwcheck.modelling.sections.rolled import PROPERTIES, RolledShape
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset_value
from hwcheck.working.notation import LEFT_OUT, Notation

Placing = Callable[[complex], complex]  # from the section to the page

_STEPS_OF_AN_ARC = 32
_TABLE_LINES = (
    {"d": "d", "bf": "b_f"},
    {"tw": "t_w", "tf": "t_f"},
    {"area": "A", "Sx": "S_x"},
    {"Ix": "I_x", "Iy": "I_y"},
)


def landmarks(piece: Piece, axis: complex) -> list[complex]:
    """The places of a piece that dimensions along an axis must fix."""
    if isinstance(piece, outlines.Tabulated):
        return [complex(*corner) for corner in bounds([piece])]
    if isinstance(piece, outlines.Sector):
        centre, facing = complex(piece.disc.x, piece.disc.y), dot(complex(*piece.facing), axis)
        return [centre + k * axis * piece.radius for k in (0, -1, 1) if k * facing >= 0]
    return [complex(*corner) for corner in piece.extremes(0, 1)]


def add_outline(
    drawing: Drawing,
    piece: Piece,
    at: Placing,
    fill: Fill,
    notation: Notation,
    rolled: RolledShape | None,
) -> str:
    """Returns what it is, in words."""
    if isinstance(piece, outlines.Sector):
        return _add_sector(drawing, piece, at, fill, notation)
    centre = at(complex(piece.x, piece.y))
    if isinstance(piece, outlines.Bars):
        drawing.add(Circle(centre, 4.5, "ink"))
        if not notation.is_written(piece.total, d.AREA):  # then it is a step of the solution
            return "bars"
        area = wording.named("A", notation.show(piece.total, d.AREA))
        spots = [(centre, unit(way)) for way in (1 - 1j, 1 + 1j, -1 + 1j, DOWN)]
        drawing.labels.append(Label(area, spots, pointed=True))
        return f"bars, {area}"
    for plate in piece.plates if isinstance(piece, outlines.Tabulated) else [piece]:
        if isinstance(plate, Disc):
            radius = abs(at(complex(plate.x + plate.width / 2, plate.y)) - centre)
            drawing.add(Circle(centre, radius, fill if plate.sign > 0 else "white"))
        else:
            drawing.add(Polygon([at(complex(*c)) for c in plate.extremes(0, 1)], fill))
    if rolled:
        return f"a rolled shape, {rolled.name}"
    corners = piece.extremes(0, 1)
    places = [
        ", ".join(wording.varying((v, v), d.LENGTH, notation) for v in corner) for corner in corners
    ]
    return f"a polygon with corners at ({'), ('.join(places)})"


def _add_sector(
    drawing: Drawing, piece: outlines.Sector, at: Placing, fill: Fill, notation: Notation
) -> str:
    centre, (i, j) = complex(piece.disc.x, piece.disc.y), piece.facing
    middle, sweep = math.atan2(j, i), math.pi / 2 if i and j else math.pi
    angles = [middle + sweep * (n / _STEPS_OF_AN_ARC - 0.5) for n in range(_STEPS_OF_AN_ARC + 1)]
    arc = [at(centre + cmath.rect(piece.radius, angle)) for angle in angles]
    drawing.add(Polygon([at(centre), *arc], fill))
    radius = notation.show(piece.radius, d.LENGTH)
    spots = [(arc[n], unit(arc[n] - at(centre)) * piece.sign) for n in (10, 22, 16)]
    drawing.labels.append(Label("".join(wording.known([f"R {radius}"])), spots, pointed=True))
    words = [("bottom", "", "top")[j + 1], ("left", "", "right")[i + 1]]
    part = " ".join(filter(None, [*words, "quarter" if i and j else "half"]))
    return f"the {part} of a circle of radius {radius}"


def open_mouth(drawing: Drawing, bore: Piece, pieces: Sequence[Piece], at: Placing) -> None:
    """Rubs out the straight edges of the bore of a half or quarter tube, which are not there."""
    if not isinstance(bore, outlines.Sector) or bore.sign > 0:
        return
    place = bore.disc.x, bore.disc.y, bore.facing
    walls = [p for p in pieces if isinstance(p, outlines.Sector) and p.sign > 0]
    if any((wall.disc.x, wall.disc.y, wall.facing) == place for wall in walls):
        centre, (i, j) = complex(bore.disc.x, bore.disc.y), bore.facing
        for way in (i, j * 1j) if i and j else (complex(j, i), -complex(j, i)):
            ends = at(centre) - way, at(centre + way * bore.radius) - 0.6 * way
            side = 1.6j * way
            strip = [ends[0] + side, ends[1] + side, ends[1] - side, ends[0] - side]
            drawing.add(Polygon(strip, "white", "none"))


def _tabulated(shape: RolledShape, key: str, name: str, notation: Notation) -> str:
    """In the unit of its table, unless the table's value is an answer."""
    value, dimension = getattr(shape, key), PROPERTIES[key]
    if not value or notation.show(value, dimension) == LEFT_OUT:
        return ""
    size_unit = shape.length_unit + f"^{dimension.length}" * (dimension != d.LENGTH)
    return f"{name} = {typeset_value(notation.number(value, size_unit), size_unit, 4)}"


def table_notes(section: Section, notation: Notation) -> list[str]:
    """The name of each rolled shape, and the row of its table."""
    notes = []
    shapes = [section.shape, *(shape.shape for shape in section.shapes.values())]
    for shape in dict.fromkeys(filter(None, shapes)):
        own = {
            "C": [{"centroid_x": "centroid from the back"}],
            "WT": [{"centroid_y": "centroid from the tip"}],
            "L": [{"centroid_x": "x_c", "centroid_y": "y_c"}, {"Iz": "I_min"}],
        }.get(shape.family, [])
        lines = (
            [{"d": "d", "tw": "t"}, *_TABLE_LINES[2:]] if shape.family == "pipe" else _TABLE_LINES
        )
        notes.append(shape.name)
        for line in [*lines, *own]:
            facts = (_tabulated(shape, key, name, notation) for key, name in line.items())
            notes.append(", ".join(filter(None, facts)))
    return wording.known(notes)


def material_notes(section: Section, notation: Notation) -> list[str]:
    notes = [
        f"n = {notation.show(ratio, d.PURE)} for the {material}"
        for material, ratio in section.modular_ratios.items()
    ]
    notes += [f"The {section.cracked} takes no tension"] * bool(section.cracked)
    return wording.known(notes)
