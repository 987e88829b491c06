"""A free-body diagram, drawn from the same data that its equations are written from."""

from itertools import pairwise

from hwcheck.drawing import symbols
from hwcheck.drawing.boxes import Box, outline
from hwcheck.drawing.dimensioning import Span, add_dimensions
from hwcheck.drawing.free_body_actions import Actions
from hwcheck.drawing.free_body_places import NEARBY, Places
from hwcheck.drawing.isometric import add_axes
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Label, Line, unit
from hwcheck.working.functions import read_off
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import FreeBodyDiagram
from hwcheck.working.statics import Couple, Force, FreeBody, Spread, Vector, distance

_BY_A_POINT = [unit(way) for way in (DOWN, UP, -1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j, LEFT, RIGHT)]


def free_body_drawing(diagram: FreeBodyDiagram) -> Drawing:
    body, writer = diagram
    drawing = Drawing(description=[f"Free-body diagram of {body.name}."])
    places = Places(body, writer.notation.upright)
    _add_body(drawing, places, body)
    actions = Actions(drawing, places, diagram)
    # Spread loads and couples have no choice of place, so the forces make way for them.
    for spread in (one for one in body.actions if isinstance(one, Spread)):
        actions.add_spread(spread)
    for couple in (one for one in body.actions if isinstance(one, Couple) and not one.size.is_zero):
        actions.add_couple(couple)
    for force in (one for one in body.actions if isinstance(one, Force) and not one.size.is_zero):
        actions.add_force(force)
    if places.in_space:
        _add_lengths(drawing, places, diagram)
    else:
        _add_arms(drawing, places, diagram)
    return drawing


def _add_body(drawing: Drawing, places: Places, body: FreeBody) -> None:
    half = places.half_width
    drawing.add(*(symbols.bar(start, end, 2 * half, "tint0") for start, end in places.bars))
    for at in map(places.at, body.cuts):
        if body.face:
            along = RIGHT * body.face.x.value + UP * body.face.y.value
            drawing.add(Line([at + along * side * (half + 16) for side in (1, -1)], "heavy"))
        elif outward := places.outward(at):
            drawing.add(Line([at + outward * 1j * side * (half + 4) for side in (1, -1)], "heavy"))
    for name, place in body.points.items():
        at = places.at(place)
        drawing.add(Circle(at, 1.8 if places.bars else 3.5, "ink"))
        spots = [(at + way * (half + reach), way) for reach in (0, 9) for way in _BY_A_POINT]
        drawing.labels.append(Label(name, spots, "name"))


def _add_arms(drawing: Drawing, places: Places, diagram: FreeBodyDiagram) -> None:
    """The distances between the forces, and to where moments are taken."""
    body, writer = diagram
    is_bent = any(isinstance(one, Couple) and one.axis.z.value for one in body.actions)
    stations = [*body.pivots, *(body.cuts if is_bent else ())]
    ways = []
    for action in body.actions if stations else ():
        if isinstance(action, Force) and not action.size.is_zero:
            stations.append(action.at)
            ways.append(action.way)
        elif isinstance(action, Spread) and not action.is_torque:
            stations += [action.start, action.end]
            ways.append(action.way)
    for axis, side, words in ((0, DOWN, "Across"), (1, RIGHT, "Upward")):
        if not any(way[1 - axis].value for way in ways):
            continue
        spans = []
        for a, b in pairwise(_in_order(places, stations, axis)):
            text = writer.text(read_off(b[axis] - a[axis]))
            if text.startswith("-"):  # in letters: x - L/3 reads better than -(L - 3 x)/3
                text = as_text(writer.in_numbers(read_off(b[axis]) - read_off(a[axis])))
            spans.append(Span(places.at(a), places.at(b), text))
        add_dimensions(drawing, spans, side, room=18)
        if spans:
            distances = ", ".join(span.text for span in spans)
            drawing.description.append(f"{words}, the distances are {distances}.")


def _in_order(places: Places, stations: list[Vector], axis: int) -> list[Vector]:
    """One for each place along an axis: the nearest to the dimension line."""
    kept: dict[int, Vector] = {}
    for station in sorted(stations, key=lambda one: one.x.value if axis else -one.y.value):
        at = places.at(station)
        kept[round((at.imag if axis else at.real) / NEARBY)] = station
    return [kept[place] for place in sorted(kept)]


def _add_lengths(drawing: Drawing, places: Places, diagram: FreeBodyDiagram) -> None:
    """In space each bar has its length beside it, and the axes are shown."""
    text = diagram.writer.text
    for start, end in diagram.body.outline:
        runs = {axis: distance(a, b) for axis, a, b in zip("xyz", start, end, strict=True)}
        sizes = {n: text(-run if run.value < 0 else run) for n, run in runs.items() if run.value}
        said = [size + f" along {axis}" * (len(sizes) > 1) for axis, size in sizes.items()]
        a, b = places.at(start), places.at(end)
        if abs(b - a) > NEARBY:
            sides = [unit(b - a) * turn for turn in (1j, -1j)]
            spots = [((a + b) / 2 + side * places.half_width, side) for side in sides]
            drawing.labels.append(Label("\n".join(said), spots))
    box = Box.around(point for shape in drawing.shapes for point in outline(shape))
    add_axes(drawing, places.view, complex(box.left - 110, box.bottom + 25))
