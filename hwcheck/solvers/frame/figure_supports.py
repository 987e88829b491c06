"""The supports on the figure of a frame."""

import cmath

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_angle
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Line, Polygon, dot, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.figure_sheet import Sheet
from hwcheck.solvers.frame.model import FrameSupport


def add_support(sheet: Sheet, point: str) -> None:
    support = sheet.model.supports[point]
    ground, held = (_in_space if sheet.model.in_space else _in_the_plane)(sheet, point, support)
    sheet.taken[point].append(ground)
    moved = [
        f"u{axis} = {sheet.signed(value, d.LENGTH)}"
        for axis, value in zip("xyz", support.displacements(), strict=True)
        if value
    ]
    moved += [
        f"θ{f'_{axis}' * sheet.model.in_space} = {sheet.notation.angle(value)}"
        for axis, value in zip("xyz", support.rotations(), strict=True)
        if value
    ]
    foot = sheet.at[point] + ground * 30
    sheet.drawing.label("\n".join(moved), foot, ground, ground * 1j, style="load")
    sheet.drawing.description.append(f"{point} is {', '.join([held, *moved])}.")


def _in_the_plane(sheet: Sheet, point: str, support: FrameSupport) -> tuple[complex, str]:
    """Draws it. Gives the way to its ground, and what it is in words."""
    at, drawing = sheet.at[point], sheet.drawing
    ways = [DOWN, UP] * (support.uy is not None) + [LEFT, RIGHT] * (support.ux is not None)
    free = f"free along {'x' if support.ux is None else 'y'}"
    if support.angle is not None:
        normal = cmath.rect(1, support.angle)
        ways = sorted([normal, -normal], key=lambda way: way.imag)
        free = f"free to move {wording.heading(ways[0] * 1j, sheet.notation)}"
    if not ways:
        drawing.label("cannot turn", at)
        return DOWN, "kept from turning"
    ground = sheet.freest(point, ways)
    if support.rotation is None:  # it stands upright unless a member is in the way
        ground = next((way for way in ways if sheet.crowding(point, way) < 0.5), ground)
    if support.angle is not None and (slope := wording.slope_of(ground * 1j)):
        uphill = max(ground * 1j, ground * -1j, key=lambda way: way.imag)
        foot = at + ground * (11 if support.rotation is not None else 22) + uphill * 19
        drawing.add(Line([foot, foot + uphill * 40], "thin"))
        add_angle(drawing, foot, uphill, sheet.notation.angle(slope))
    if support.rotation is None and len(ways) == 4:
        drawing.add(*symbols.pin(at, ground))
        return ground, "pinned"
    if support.rotation is None:
        drawing.add(*symbols.roller(at, ground))
        return ground, f"on a roller, {free}"
    if len(ways) == 2:
        drawing.add(*symbols.slider(at, ground))
        return ground, f"guided, {free}"
    drawing.add(*symbols.wall(at, ground, 48))
    return ground, "built in"


def _in_space(sheet: Sheet, point: str, support: FrameSupport) -> tuple[complex, str]:
    """No symbol tells all that a support in space may hold, so a note does."""
    at, drawing = sheet.at[point], sheet.drawing
    along, about = (
        [axis for axis, value in zip("xyz", values, strict=True) if value is not None]
        for values in (support.displacements(), support.rotations())
    )
    if len(along + about) == 6:
        ground = sheet.freest(point, [way * sign for way in sheet.view for sign in (-1, 1)])
        u, w = (way * 26 for way in sheet.view if abs(dot(way, ground)) < 0.9)
        drawing.add(Polygon([at + u + w, at + u - w, at - u - w, at - u + w], "rigid"))
        drawing.notes.append(f"{point} is built in")
        return unit(ground), "built in"
    ground = sheet.freest(point, [DOWN, UP]) if sheet.crowding(point, DOWN) > 0.9 else DOWN
    drawing.add(*symbols.pin(at, ground))
    holds = [f"along {', '.join(along)}"] * bool(along)
    holds += [f"against turning about {', '.join(about)}"] * bool(about)
    drawing.notes.append(f"{point} is held {' and '.join(holds)}")
    return ground, "supported"
