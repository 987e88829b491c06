"""The figure of a `section` problem: each cross-section, and from the side what it carries."""

import cmath
from collections.abc import Iterator

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_angle
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Line, Polygon
from hwcheck.modelling.sections.figure import section_view
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.section.model import SectionLoad, SectionModel
from hwcheck.working.notation import Notation

HALF = 26  # of the depth of the stub


def _size(name: str, value: float, dimension: d.Dimension, notation: Notation) -> str:
    """A force that is worked out from other givens is a step of the solution."""
    is_given = notation.is_written(value, dimension)
    return wording.named(name, notation.show(abs(value), dimension)) if is_given else name


def _notes(load: SectionLoad, notation: Notation) -> Iterator[str]:
    if load.force and any(load.at):
        offsets = zip(load.at, (("left of", "right of"), ("below", "above")), strict=True)
        ways = [
            f"{notation.show(abs(value), d.LENGTH)} {words[value > 0]}"
            for value, words in offsets
            if value
        ]
        is_given = all(notation.is_written(value, d.LENGTH) for value in load.at if value)
        yield f"N acts {' and '.join(ways) if is_given else 'off'} the centroid"
    if load.moment_y:
        size = _size("M_y", load.moment_y, d.MOMENT, notation)
        yield f"{size} compresses the {'right' if load.moment_y > 0 else 'left'} side"


def _side_view(load: SectionLoad, notation: Notation) -> Drawing:
    """A stub of the member, with the forces on its right-hand face."""
    broken = [complex(-70 + 4 * (step % 2), HALF * (1 - step / 2)) for step in range(5)]
    drawing = Drawing([Polygon([HALF * UP, *broken, HALF * DOWN], "tint0")])
    said = []
    if load.force:
        y = UP * 16 * ((load.at[1] > 0) - (load.at[1] < 0))
        ends = (y, y + 76) if load.force > 0 else (y + 76, y)
        size = _size("N", load.force, d.FORCE, notation)
        drawing.add(*symbols.arrow(*ends))
        drawing.label(size, y + 76, RIGHT, style="load")
        said.append(f"{size} in {'tension' if load.force > 0 else 'compression'}")
    if load.shear:
        way, size = DOWN if load.shear > 0 else UP, _size("V", load.shear, d.FORCE, notation)
        drawing.add(*symbols.arrow(9 - way * (HALF + 4), 9 + way * (HALF + 4)))
        drawing.label(size, 9 + DOWN * (HALF + 6), DOWN, DOWN + LEFT, style="load")
        said.append(f"{size} {wording.heading(way, notation)}")
    if load.moment:
        turn, size = 0.75 if load.moment > 0 else -0.75, _size("M", load.moment, d.MOMENT, notation)
        drawing.add(*symbols.curved_arrow(0j, 38, -turn, turn * 0.75))
        drawing.label(size, 30 + 30j, UP + RIGHT, style="load")
        said.append(f"{size}, {'sagging' if load.moment > 0 else 'hogging'}")
    drawing.notes += ["Seen from the side", *wording.known(_notes(load, notation))]
    drawing.description += [f"The right-hand face carries {text}." for text in said]
    return drawing


def _end_view(load: SectionLoad, notation: Notation) -> Drawing:
    """The vector of a moment, with the axes that the section is drawn in."""
    way = cmath.rect(1 if load.moment_vector > 0 else -1, load.angle)
    size = _size("M", load.moment_vector, d.MOMENT, notation)
    drawing = Drawing([Line([-50 * axis, 50 * axis], "dashed") for axis in (RIGHT, UP)])
    drawing.add(*symbols.arrow(0j, way * 80), symbols.arrowhead(way * 71, way, 12))
    drawing.label(size, way * 82, way, style="load")
    if slope := wording.slope_of(way):
        add_angle(drawing, 0j, way, notation.angle(slope))
    drawing.notes.append("Moment vector, seen as the section is")
    drawing.description.append(f"The vector of {size} points {wording.heading(way, notation)}.")
    return drawing


def figure(model: SectionModel, notation: Notation) -> Drawing:
    drawing = Drawing()
    if max(len(model.sections), len(model.loads)) > wording.MOST_DRAWN:
        return drawing
    for name, section in model.sections.items():
        points = {n: p for n, p in model.stress_points.items() if model.section_of(p) == name}
        view = section_view(name, section, notation, points, 170)
        view.notes[:0] = [f"Section {name}"] * (len(model.sections) > 1)
        drawing.beside.append(view)
    if drawing.views():
        for load in model.loads:
            if load.moment_vector:
                drawing.beside.append(_end_view(load, notation))
            if not load.moment_vector or load.force or load.shear or load.moment or load.moment_y:
                drawing.beside.append(_side_view(load, notation))
    return drawing
