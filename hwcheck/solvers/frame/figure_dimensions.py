"""Just enough dimensions to fix every point of a frame, as the author gave them."""

from collections.abc import Iterator
from itertools import combinations

from hwcheck.drawing import wording
from hwcheck.drawing.boxes import Box, outline
from hwcheck.drawing.dimensioning import Span, add_angle, add_dimensions, fewest
from hwcheck.drawing.isometric import add_axes
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, Line, dot, unit
from hwcheck.mechanics import vectors as v
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.figure_sheet import THICKNESS, Sheet
from hwcheck.working.axes import axis_of

SHORTEST_LABELLED = 70  # pixels: the label of a shorter stretch might stray to another
Pair = tuple[str, str]


def _step(sheet: Sheet, pair: Pair) -> v.Vector:
    return v.minus(sheet.model.points[pair[1]], sheet.model.points[pair[0]])


def _is_written(sheet: Sheet, length: float) -> bool:
    return sheet.notation.is_written(length, d.LENGTH)


def _lengths_along(sheet: Sheet, leg: list[str]) -> list[Pair]:
    def preference(pair: Pair) -> tuple[bool, float]:
        length = v.norm(_step(sheet, pair))
        return not _is_written(sheet, length), length

    return list(fewest((pair, *pair) for pair in sorted(combinations(leg, 2), key=preference)))


def _add_slanting(sheet: Sheet, leg: list[str]) -> Iterator[Pair]:
    """A leg's angle, and the lengths along it, where the author gave those. Gives what they fix."""
    foot, head = sorted([sheet.at[leg[0]], sheet.at[leg[-1]]], key=lambda place: place.imag)
    slope = wording.slope_of(head - foot)
    if not slope or not sheet.notation.is_written(slope, d.PURE):
        return
    angle, spans = sheet.notation.angle(slope), []
    add_angle(sheet.drawing, foot, unit(head - foot), angle)
    sheet.drawing.description.append(f"{leg[0]} to {leg[-1]} is at {angle} to the horizontal.")
    for a, b in _lengths_along(sheet, leg):
        if _is_written(sheet, length := v.norm(_step(sheet, (a, b)))):
            spans.append(Span(sheet.at[a], sheet.at[b], sheet.length(length)))
            sheet.drawing.description.append(f"From {a} to {b} is {spans[-1].text}.")
            yield a, b
    alone, upper = Drawing([Line([foot, head], "none")]), unit(head - foot) * 1j
    add_dimensions(alone, spans, upper if upper.imag > 0 else -upper, 46)
    sheet.drawing.shapes[:0] = alone.shapes
    sheet.drawing.labels[:0] = alone.labels


def _spans(sheet: Sheet, axis: complex, fixed: list[Pair]) -> list[Span]:
    level = {point: round(dot(at, axis), 3) for point, at in sheet.at.items()}
    joined = {frozenset(pair) for leg in sheet.all_legs() for pair in combinations(leg, 2)}

    def distance(pair: Pair) -> float:
        return abs(_step(sheet, pair)[axis == UP])

    def preference(pair: Pair) -> tuple[bool, float, bool]:
        is_written = _is_written(sheet, distance(pair))
        return not is_written, round(distance(pair) * sheet.scale, 3), {*pair} not in joined

    spans, pairs = [], [*fixed, *sorted(combinations(level, 2), key=preference)]
    for a, b in fewest(((a, b), level[a], level[b]) for a, b in pairs):
        if (a, b) not in fixed:
            spans.append(Span(sheet.at[a], sheet.at[b], sheet.length(distance((a, b)))))
            first, second = sorted([a, b], key=level.__getitem__)
            way = "to the right of" if axis == RIGHT else "above"
            sheet.drawing.description.append(f"{second} is {spans[-1].text} {way} {first}.")
    return spans


def dimension_the_plane(sheet: Sheet) -> None:
    fixed = [pair for leg in sheet.all_legs() for pair in _add_slanting(sheet, leg)]
    across, upward = _spans(sheet, RIGHT, fixed), _spans(sheet, UP, fixed)
    add_dimensions(sheet.drawing, across, DOWN, 34)
    on_left = [span for span in upward if (span.start + span.end).real / 2 <= sheet.centre.real]
    add_dimensions(sheet.drawing, on_left, LEFT, 48)
    add_dimensions(sheet.drawing, [span for span in upward if span not in on_left], RIGHT, 48)


def _add_length(sheet: Sheet, pair: Pair, are_neighbours: bool) -> None:
    step, (a, b) = _step(sheet, pair), pair
    size, start, end = sheet.length(v.norm(step)), sheet.at[a], sheet.at[b]
    said = f"{b} is {size} from {a}, along {axis_of(step)}"
    if not are_neighbours or abs(end - start) < SHORTEST_LABELLED:
        sheet.drawing.notes.append(said)
        return
    side = sheet.outside(start, end)
    places = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
    spots = [(place + way * THICKNESS / 2, way) for place in places for way in (side, -side)]
    sheet.drawing.labels.insert(0, Label(size, spots))
    sheet.drawing.description.append(f"{said}.")


def dimension_space(sheet: Sheet) -> None:
    """A length on each stretch that follows an axis. What those do not fix is told in a note."""
    square = [leg for leg in sheet.all_legs() if axis_of(_step(sheet, (leg[0], leg[-1])))]
    lengths = {
        (a, b): leg.index(b) - leg.index(a) == 1
        for leg in square
        for a, b in _lengths_along(sheet, leg)
    }
    origin, *others = sorted(sheet.at, key=lambda point: any(sheet.model.points[point]))
    for a, b in fewest((pair, *pair) for pair in [*lengths, *((origin, p) for p in others)]):
        if (a, b) in lengths:
            _add_length(sheet, (a, b), lengths[a, b])
        else:
            sheet.drawing.notes.append(
                f"{b} is at {sheet.coordinates(_step(sheet, (a, b)))} from {a}"
            )
    box = Box.around(point for shape in sheet.drawing.shapes for point in outline(shape))
    add_axes(sheet.drawing, sheet.view, complex(box.left - 80, box.bottom + 20))
    upright = "xyz"[sheet.view.index(UP)]
    sheet.drawing.description.insert(0, f"A frame in an isometric view, with {upright} up.")
