"""The figure of a `strain` problem: the body before it moves, and what is given of its motion."""

from collections.abc import Mapping
from itertools import pairwise

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_dimensions, spaced, spans_along
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Line, Polygon, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.strain.model import Deformation
from hwcheck.working.notation import Notation

WIDTH, HEIGHT, CLOSEST, ARROW = 380, 220, 40, 34
EXAGGERATED = 22  # pixels, for the greatest displacement
Places = Mapping[str, complex]


def figure(model: Deformation, notation: Notation) -> Drawing:
    xs = {point: model.place(point).real for point in model.points}
    ys = {point: model.place(point).imag for point in model.points}
    wide, tall = (max(values.values()) - min(values.values()) for values in (xs, ys))
    scale = 1 / (max(wide / WIDTH, tall / HEIGHT) or 1)
    across, up = spaced(xs.values(), scale, CLOSEST), spaced(ys.values(), scale, CLOSEST)
    at = {point: complex(across[xs[point]], up[ys[point]]) for point in model.points}
    drawing = Drawing()
    _body(drawing, model, at)
    _moved_outline(drawing, model, at)
    _displacements(drawing, model, at, notation)
    _strains(drawing, model, notation)
    for values, others, side, axis in ((xs, ys, DOWN, "x"), (ys, xs, LEFT, "y")):
        # Of the points at one level, the one that is nearest to the dimension line.
        outermost = {
            at[point].real if axis == "x" else at[point].imag: point
            for point in sorted(model.points, key=others.__getitem__, reverse=True)
        }
        if len(outermost) > 1:
            drawing.description.append(f"Along {axis}:")
            levels = {point: values[point] for point in outermost.values()}
            add_dimensions(drawing, spans_along(drawing, levels, at, notation), side, 34)
    return drawing


def _body(drawing: Drawing, model: Deformation, at: Places) -> None:
    if model.plate:
        drawing.add(Polygon([at[point] for point in model.plate], "tint0"))
        drawing.description.append(f"A plate has the corners {', '.join(model.plate)}.")
    for name, points in model.rigid_bars.items():
        drawing.add(*(symbols.bar(at[a], at[b], 9, "rigid") for a, b in pairwise(points)))
        drawing.description.append(f"The rigid bar {name} joins {', '.join(points)}.")
    for line in model.lines.values():
        start, end = (at[point] for point in line.ends)
        drawing.add(symbols.bar(start, end, 12, "tint0") if model.is_a_line else Line([start, end]))
        drawing.description.append(f"A line joins {line.ends[0]} and {line.ends[1]}.")
    for corner in model.corners.values():
        drawing.add(*(Line([at[corner.at], at[point]], "thin") for point in corner.between))
    middle = sum(at.values()) / len(at)
    for point, place in at.items():
        drawing.add(symbols.joint(place))
        ways = (unit(place - middle), UP + LEFT, UP + RIGHT, DOWN + RIGHT, DOWN + LEFT)
        if model.is_a_line:
            drawing.label(point, place + 6j, UP, style="name")
        else:
            drawing.label(point, place, *ways, style="name")


def _moved_outline(drawing: Drawing, model: Deformation, at: Places) -> None:
    """Only where it is given outright, so that it shows nothing that is to be found."""
    moves = {
        point: complex(movement.ux, movement.uy)
        for point, movement in model.displacements.items()
        if point in model.plate and movement.ux is not None and movement.uy is not None
    }
    if moves.keys() == set(model.plate) and any(moves.values()):
        scale = EXAGGERATED / max(map(abs, moves.values()))
        outline = [at[point] + moves[point] * scale for point in [*model.plate, model.plate[0]]]
        drawing.add(Line(outline, "dashed"))
        drawing.notes.append("Dashed: after it moves, not to scale")


def _displacements(drawing: Drawing, model: Deformation, at: Places, notation: Notation) -> None:
    still: dict[str, list[str]] = {}
    for point, movement in model.displacements.items():
        for value, axis in ((movement.ux, RIGHT), (movement.uy, UP)):
            if value:
                way, size = unit(axis * value), notation.show(abs(value), d.LENGTH)
                tail = at[point] + (DOWN * 16 if model.is_a_line else 0)
                drawing.add(*symbols.arrow(tail, tail + way * ARROW, 9))
                drawing.label(size, tail + way * ARROW, way, way * 1j, way * -1j, style="load")
                drawing.description.append(
                    f"{point} moves {size} {wording.heading(way, notation)}."
                )
        if movement.ux == 0 and (movement.uy == 0 or model.is_a_line):
            still.setdefault("No movement", []).append(point)
        elif 0 in (movement.ux, movement.uy) and not model.is_a_line:
            axis_name = "x" if movement.ux == 0 else "y"
            still.setdefault(f"No movement along {axis_name}", []).append(point)
    drawing.notes += [f"{how}: {', '.join(points)}" for how, points in still.items()]


def _strains(drawing: Drawing, model: Deformation, notation: Notation) -> None:
    for name, line in model.lines.items():
        if line.strain is not None:
            drawing.notes.append(f"ε_{name} = {notation.show(line.strain, d.PURE)}")
        if line.elongation is not None:
            drawing.notes.append(f"δ_{name} = {notation.show(line.elongation, d.LENGTH)}")
    for name, corner in model.corners.items():
        if corner.shear_strain is not None:
            drawing.notes.append(f"γ_{name} = {notation.show(corner.shear_strain, d.PURE)}")
    for name, turn in model.rotations.items():
        way = "counter-clockwise" if turn > 0 else "clockwise"
        drawing.notes.append(f"{name} turns {notation.angle(abs(turn))} {way}")
