"""A diagram of a quantity along a member, shaded and with its peaks labelled; or a circle."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from hwcheck.drawing.boxes import Box
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Label, Line, Polygon
from hwcheck.quantities.typeset import number_text, typeset, typeset_value
from hwcheck.working.pieces import Diagram

WIDTH, HEIGHT = 460, 110
DIAMETER = 220
MOST_LABELS = 24


def _peaks(points: Sequence[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Both ends, each level stretch, each turning point and both sides of each jump."""
    runs = [list(run) for _, run in groupby(points, key=lambda point: number_text(point[1], 9))]
    for number, run in enumerate(runs):
        (start, y), (end, _) = run[0], run[-1]
        is_peak = number in (0, len(runs) - 1) or start != end
        if not is_peak:
            (x_before, before), (x_after, after) = runs[number - 1][-1], runs[number + 1][0]
            is_peak = (y - before) * (after - y) < 0 or start in (x_before, x_after)
        if is_peak:
            yield (start + end) / 2, y


def _is_closed(points: Sequence[tuple[float, float]]) -> bool:
    width = max(x for x, _ in points) - min(x for x, _ in points) if points else 0
    return math.dist(points[0], points[-1]) < 1e-6 * width if width else False


def _circle(diagram: Diagram) -> Drawing:
    """Mohr's circle: both axes at one scale, with the stations marked on the level one."""
    box = Box.around(complex(*point) for point in diagram.points)
    scale = DIAMETER / (box.right - box.left)
    curve = [complex(*point) * scale for point in diagram.points]
    left, right, height = box.left * scale, box.right * scale, DIAMETER / 2 + 14
    drawing = Drawing([Line(curve, "heavy")], description=[f"{diagram.title}."])
    if left - DIAMETER < 0 < right + DIAMETER:  # a far origin would leave the circle tiny
        left, right = min(left, 0), max(right, 0)
        drawing.add(Line([DOWN * height, UP * height], "faint"))
        drawing.label("0", DOWN * height, DOWN)
    drawing.add(Line([complex(left - 12), complex(right + 12)], "thin"))
    for x, name in diagram.stations[:MOST_LABELS]:
        value = typeset_value(x if abs(x * scale) > 1e-6 else 0, diagram.x_unit, 4)
        out = LEFT if x < box.centre.real - 1 / scale else RIGHT
        ways = [out + DOWN, out + UP, -out + DOWN, -out + UP]
        if abs(x - box.centre.real) * scale < 1:
            ways.insert(0, DOWN)
        drawing.add(Circle(complex(x * scale), 2.5, "ink"))
        drawing.label(f"{name}\n{value}".strip().replace("-", "−"), complex(x * scale), *ways)
        drawing.description.append(f"{name} at {value}.")
    top = complex(box.centre.real, box.top) * scale
    drawing.add(Circle(top, 2.5, "ink"), Circle(box.centre * scale, 1.5, "ink"))
    drawing.label(typeset_value((box.right - box.left) / 2, diagram.y_unit, 4), top)
    return drawing


def diagram_drawing(diagram: Diagram) -> Drawing:
    if _is_closed(diagram.points):
        return _circle(diagram)
    xs, ys = [x for x, _ in diagram.points] or [0.0], [0.0, *(y for _, y in diagram.points)]
    x_scale, y_scale = WIDTH / (max(xs) - min(xs) or 1), HEIGHT / (max(ys) - min(ys) or 1)

    def at(x: float, y: float) -> complex:
        return complex((x - min(xs)) * x_scale, y * y_scale)

    drawing = Drawing(description=[f"{diagram.title}."])
    foot, curve = at(0, min(ys)).imag - 26, [at(*point) for point in diagram.points]
    drawing.add(Polygon([0j, *curve, complex(WIDTH)], "tint0", "none"))
    stations = diagram.stations if len(diagram.stations) <= MOST_LABELS else ()
    for x, name in stations or [(min(xs), ""), (max(xs), "")]:
        below = complex(at(x, 0).real, foot)
        drawing.add(Line([at(x, 0), below], "faint"))
        drawing.label(f"{name}\n{typeset_value(x, diagram.x_unit, 4)}".strip(), below, DOWN)
    drawing.add(Line([-6 + 0j, WIDTH + 6 + 0j], "thin"), Line([0j, *curve, WIDTH + 0j], "heavy"))
    drawing.label("0", -6 + 0j, LEFT)
    peaks = [peak for peak in _peaks(diagram.points) if abs(peak[1]) * y_scale > 1e-6]
    for x, y in sorted(sorted(peaks, key=lambda peak: -abs(peak[1]))[:MOST_LABELS]):
        value, out = typeset_value(y, diagram.y_unit, 4), UP if y > 0 else DOWN
        ways = [out, (out + RIGHT) * 0.7, (out + LEFT) * 0.7, RIGHT, LEFT]
        drawing.labels.append(Label(value.replace("-", "−"), [(at(x, y), way) for way in ways]))
        drawing.description.append(f"{value} at {number_text(x, 4)} {typeset(diagram.x_unit)}.")
    return drawing
