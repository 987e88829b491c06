"""The figure of a `pressure_vessel` problem: a cylinder from the side, and a cut through it."""

import cmath
import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_dimensions
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Label, Line, Polygon
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.pressure_vessel.model import PressureVessels, Vessel
from hwcheck.working.notation import Notation

RADIUS, WALL = 62, 6  # a thin wall to scale would be a line
HALF_LENGTH, SIDE_RADIUS = 80, 36


def _cut(vessel: Vessel, notation: Notation) -> Drawing:
    inner = RADIUS - WALL
    rims = [Circle(0j, radius, "none") for radius in (RADIUS, inner)]
    # A ring, not one disc on another, so that there is room for a label inside.
    around = [cmath.rect(1, step * math.pi / 24) for step in range(49)]
    ring = [*(way * RADIUS for way in around), *(way * inner for way in around[::-1])]
    drawing = Drawing([Polygon(ring, "tint0", "none"), *rims])
    for step in range(12):
        ends = [cmath.rect(radius, step * math.pi / 6) for radius in (inner - 18, inner)]
        tail, tip = ends if vessel.pressure >= 0 else ends[::-1]
        drawing.add(*symbols.arrow(tail, tip, 8))
    pressure = wording.named("p", notation.show(abs(vessel.pressure), d.STRESS))
    thickness = wording.named("t", notation.show(vessel.thickness, d.LENGTH))
    slant = cmath.rect(1, math.pi / 4)
    drawing.labels.append(Label(thickness, [(slant * (RADIUS - WALL / 2), slant)], pointed=True))
    drawing.labels.append(Label(pressure.removeprefix("p = "), [(UP * 12, DOWN)], "load"))
    radius, which = (inner, "inner") if vessel.inner_diameter else (RADIUS, "outer")
    size = notation.show(vessel.inner_diameter or vessel.diameter or 0, d.LENGTH)
    add_dimensions(drawing, [Span(LEFT * radius, RIGHT * radius, f"{which} Ø {size}")], DOWN, 14)
    drawing.description.append(f"Cut through: {which} diameter {size}, {thickness}, {pressure}.")
    return drawing


def _side(vessel: Vessel, notation: Notation) -> Drawing:
    bulge = 16 if vessel.shape == "closed cylinder" else 0
    angles = [math.pi * (step / 12 - 0.5) for step in range(13)]
    cap = [complex(HALF_LENGTH + bulge * math.cos(a), SIDE_RADIUS * math.sin(a)) for a in angles]
    drawing = Drawing([Polygon([*cap, *(-point for point in cap)], "tint0")])
    drawing.description.append("A cylinder from the side.")
    for way in (1, -1):
        seam = [cap[0] * way, cap[-1] * way]
        bore = [complex(x * HALF_LENGTH, way * (SIDE_RADIUS - 4)) for x in (-1, 1)]
        drawing.add(Line(seam, "thin") if bulge else Line(bore, "dashed"))
    if vessel.force:
        near, far = HALF_LENGTH + bulge, HALF_LENGTH + bulge + symbols.ARROW
        tail, tip = (near, far) if vessel.force > 0 else (far, near)
        drawing.add(*symbols.arrow(tail, tip), *symbols.arrow(-tail, -tip))
        size = notation.show(abs(vessel.force), d.FORCE)
        drawing.label(size, complex(far - 14, 3), UP, UP + RIGHT, style="load")
        drawing.description.append(f"{size} {'pulls' if vessel.force > 0 else 'pushes'} its ends.")
    if vessel.length:
        size = notation.show(vessel.length, d.LENGTH)
        add_dimensions(drawing, [Span(-cap[-1], cap[0], size)], DOWN, 16)
        drawing.description.append(f"It is {size} long.")
    return drawing


def figure(model: PressureVessels, notation: Notation) -> Drawing:
    drawing = Drawing()
    for name, vessel in list(model.vessels.items())[: wording.MOST_DRAWN]:
        views = [] if vessel.shape == "sphere" else [_side(vessel, notation)]
        views.append(_cut(vessel, notation))
        caption = f"{name}: {vessel.shape}" if len(model.vessels) > 1 else vessel.shape.capitalize()
        views[0].notes.append(caption)
        drawing.beside += views
    return drawing
