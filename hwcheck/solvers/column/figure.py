"""The figure of a `column` problem: a view for each way that it is held, and its section."""

import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_dimensions
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Fill
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.figure import given_properties, section_view
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.column.model import ColumnMember, Columns
from hwcheck.working.notation import Notation

HEIGHT, WIDTH = 170, 10
MOST_BRACES = 6
BRACKET = 40
SIDES = {"x": ("top", "bottom"), "y": ("right", "left")}


def _load_side(member: ColumnMember) -> complex:
    """About y, it must agree with the section that is drawn beside it."""
    return RIGHT if member.bends_about == "y" and member.eccentricity > 0 else LEFT


def _add_ends(drawing: Drawing, supports: str, roller_side: complex) -> None:
    base, top = supports.split("-")
    head = UP * HEIGHT
    if base == "fixed":
        drawing.add(*symbols.wall(0j, DOWN, 50))
    else:
        drawing.add(*symbols.pin(0j, DOWN), symbols.joint(0j))
    if top == "pinned":
        drawing.add(*symbols.roller(head, roller_side), symbols.joint(head))
    elif top == "fixed":  # a sleeve, through which the load can pass
        drawing.add(*symbols.sleeve(head - 11j, LEFT, WIDTH / 2 + 1, 26))
    elif top == "guided":
        drawing.add(*symbols.slider(head, UP))
    drawing.description.append(f"Its base is {base} and its top is {top}.")


def _add_offset_load(
    drawing: Drawing, member: ColumnMember, load: str, at_both_ends: bool, notation: Notation
) -> None:
    """On a bracket, which is not to scale."""
    head, offset = UP * HEIGHT, _load_side(member) * BRACKET
    for end, way in [(head, UP), (0j, DOWN)][: 1 + at_both_ends]:
        drawing.shapes.insert(0, symbols.bar(end - way * 2, end - way * 2 + offset, 4, "rigid"))
        drawing.add(*symbols.arrow(end + offset + way * 36, end + offset))
        text = load if way == UP else "P"
        drawing.label(text, end + offset + way * 30, _load_side(member), style="load")
    e = wording.named("e", notation.show(abs(member.eccentricity), d.LENGTH))
    add_dimensions(drawing, [Span(head + offset + UP * 36, head, e)], UP, 12)
    side = SIDES[member.bends_about][member.eccentricity < 0]
    drawing.notes.append(f"P is towards the {side} of the section")
    ends = "both ends" if at_both_ends else "the top"
    drawing.description.append(f"At {ends} the load is off the axis, by {e}.")


def _view(member: ColumnMember, axis: str, fill: Fill, notation: Notation) -> Drawing:
    supports, K, length = member.held(axis)
    is_eccentric = bool(member.eccentricity) and axis == member.bends_about
    whole = max(member.length, member.length_y or 0)
    drawing = Drawing([symbols.bar(0j, UP * HEIGHT, WIDTH, fill)])
    drawing.description.append("An upright column, loaded at its top.")
    if supports:
        _add_ends(drawing, supports, -_load_side(member) if is_eccentric else RIGHT)
    elif K:
        if not is_eccentric:
            drawing.add(*symbols.arrow(DOWN * 36, 0j))
        drawing.notes.append(wording.named("K", notation.show(K, d.PURE)))
    top = UP * (HEIGHT + (19 if supports == "fixed-guided" else 4))
    load = wording.named("P", notation.show(member.load, d.FORCE)) if member.load else "P"
    if member.load:
        drawing.description.append(f"The load is {load}.")
    if is_eccentric:
        _add_offset_load(drawing, member, load, supports != "fixed-free", notation)
    else:
        drawing.add(*symbols.arrow(top + UP * 36, top))
        drawing.label(load, top + UP * 30, LEFT, style="load")
    bay = HEIGHT * length / whole
    for brace in range(1, min(math.ceil(whole / length - NEGLIGIBLE), MOST_BRACES + 1)):
        at = UP * bay * brace
        drawing.add(*symbols.wall(at + 34, RIGHT, 20), symbols.bar(at, at + 34, 3, "rigid"))
        drawing.add(Circle(at, 2.5))
    spans = [Span(0j, UP * HEIGHT, notation.show(whole, d.LENGTH))]
    drawing.description.append(f"It is {spans[0].text} long.")
    if length < whole:
        spans.append(Span(0j, UP * bay, notation.show(length, d.LENGTH)))
        drawing.description.append(f"It is braced every {spans[1].text}.")
    add_dimensions(drawing, spans, LEFT, 14 + BRACKET * is_eccentric)
    return drawing


def figure(model: Columns, notation: Notation) -> Drawing:
    drawing = Drawing()
    if len(model.members) > wording.MOST_DRAWN:
        return drawing
    has_axes = False
    for name, member in model.members.items():
        differs = bool(member.length_y or member.supports_y or member.K_y)
        has_axes |= differs
        for axis in "xy" if differs else member.bends_about:
            view = _view(member, axis, wording.tint(model.materials, member.material), notation)
            view.notes[:0] = [name] * (len(model.members) > 1) + [
                f"Buckling about {axis}"
            ] * differs
            if (axis == "x" or not differs) and not model.sections[member.section].pieces():
                view.notes += given_properties(model.sections[member.section], notation)
            drawing.beside.append(view)
    for name in dict.fromkeys(member.section for member in model.members.values()):
        view = section_view(name, model.sections[name], notation, {}, 110)
        view.notes.insert(0, "Section" + f" {name}" * (len(model.sections) > 1))
        view.notes += ["x is across, y is up"] * has_axes
        drawing.beside.append(view)
    return drawing
