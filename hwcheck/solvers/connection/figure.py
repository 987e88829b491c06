"""The figure of a `connection` problem: a sketch of each piece, with its sizes."""

import cmath
import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import Span, add_dimensions
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Label, Line, Polygon
from hwcheck.drawing.symbols import bar
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.connection.model import (
    Connection,
    InclinedJoint,
    Lap,
    Piece,
    Pin,
    Plate,
    Punch,
    Solid,
)
from hwcheck.working.notation import LEFT_OUT, Notation

HALF_LENGTH, LAYER, ARROW = 90, 14, 36
MOST_PINS = 4  # more are only counted, in the note


class _Sketch(Drawing):
    """One piece. Its sizes are written, not drawn to scale."""

    def __init__(self, model: Connection, name: str, piece: Piece, notation: Notation) -> None:
        super().__init__()
        self.notation, self.force = notation, model.force_on(piece)
        self.notes.append(name.replace("_", " "))
        if piece.count > 1:
            self.notes.append(f"{notation.show(piece.count, d.PURE)} alike share the force")

    def size(self, value: float | None) -> str:
        return self.notation.show(value or 0.0, d.LENGTH)

    def pull(self, at: complex, way: complex, is_push: bool = False, half: bool = False) -> None:
        """An arrow for the force, on the end that faces `way`."""
        size = "P" if self.force is None else self.notation.show(abs(self.force), d.FORCE)
        # A force that the student is to find has no sense yet, and is drawn as a pull.
        is_push = is_push or (size != LEFT_OUT and (self.force or 0) < 0)
        ends = [at, at + way * ARROW]
        tail, tip = ends[::-1] if is_push else ends
        self.add(*symbols.arrow(tail, tip))
        self.label("half" if half else size, ends[1], way, UP, DOWN, style="load")
        sentence = f"A force of {size} {'pushes' if is_push else 'pulls'} it."
        self.description += [sentence] * (sentence not in self.description)

    def measure(self, start: complex, end: complex, text: str, side: complex, what: str) -> None:
        add_dimensions(self, [Span(start, end, text)], side, 14)
        self.description.append(f"{what} is {text}.")

    def section(self, piece: Pin | Solid) -> str:
        if isinstance(piece, Solid) and piece.width:
            return f"{self.size(piece.width)} × {self.size(piece.depth)}"
        bore = f", inner Ø {self.size(piece.inner_diameter)}" if piece.inner_diameter else ""
        return f"Ø {self.size(piece.diameter)}{bore}"

    def layers(self, is_double: bool, overlap: float) -> None:
        """A plate that is pulled to the right, on one or between two that are pulled left."""
        self.add(bar(-overlap + 0j, HALF_LENGTH + 0j, LAYER, "tint0"))
        self.pull(HALF_LENGTH + 0j, RIGHT)
        for level in [UP * LAYER, DOWN * LAYER][: 1 + is_double]:
            self.add(bar(level - HALF_LENGTH, level + overlap, LAYER, "tint1"))
            self.pull(level - HALF_LENGTH, LEFT, half=is_double)


def _pin(sketch: _Sketch, pin: Pin) -> None:
    drawn = pin.count if pin.count <= MOST_PINS else 1
    sketch.layers(pin.planes == 2, 14 * drawn + 8)
    top, bottom = UP * (1.5 * LAYER + 5), DOWN * ((pin.planes - 0.5) * LAYER + 5)
    for x in (28 * number - 14 * (drawn - 1) for number in range(drawn)):
        sketch.add(bar(top + x, bottom + x, 10, "rigid"))
        sketch.add(*(bar(end + x - 9, end + x + 9, 6, "rigid") for end in (top, bottom)))
    sketch.labels.append(
        Label(sketch.section(pin), [(top + 3j + 14 * (drawn - 1), UP)], pointed=True)
    )
    sketch.description.append(f"Each pin is {sketch.section(pin)}, in {pin.shear} shear.")


def _plate(sketch: _Sketch, plate: Plate, hole: float | None) -> None:
    wide, end = 40.0, HALF_LENGTH
    narrow = wide
    upper = [complex(-end, wide), complex(end, wide)]
    if plate.widened_to and plate.width:
        narrow, radius = wide * min(0.7, max(0.3, plate.width / plate.widened_to)), 10
        centre = complex(-20 - radius, narrow + radius)
        fillet = symbols.arc(centre, radius, -math.pi / 2, 0).points
        upper[:1] = [complex(-end, narrow), *fillet, complex(-20, wide)]
        if plate.fillet_radius:
            text = f"r = {sketch.size(plate.fillet_radius)}"
            sketch.labels.append(Label(text, [(fillet[10], cmath.rect(1, 2))], pointed=True))
            sketch.description.append(f"Its fillets have {text}.")
    sketch.add(Polygon([*upper, *(point.conjugate() for point in upper[::-1])], "tint0"))
    if hole:
        holes = plate.holes_across or 1
        drawn = holes if holes <= MOST_PINS else 1
        radius = min(13, 22 // drawn)
        centres = [complex(35, wide * ((2 * n + 1) / drawn - 1)) for n in range(drawn)]
        sketch.add(*(Circle(at, radius, "rigid" if plate.pin else "white") for at in centres))
        text = f"Ø {sketch.size(hole)}"
        sketch.labels.append(Label(text, [(centres[-1] + UP * radius, UP)], pointed=True))
        sketch.description.append(f"Each hole is {text}.")
        if holes > 1:
            sketch.notes.append(f"{sketch.notation.show(holes, d.PURE)} holes across")
    sketch.pull(-end + 0j, LEFT)
    if not plate.pin:
        sketch.pull(end + 0j, RIGHT)
    if plate.width:
        text = sketch.size(plate.widened_to or plate.width)
        corner = upper[-1]
        room = 14 if plate.pin else 64  # clear of the arrow and its label
        add_dimensions(sketch, [Span(corner, corner.conjugate(), text)], RIGHT, room)
        sketch.description.append(f"It is {text} wide.")
    if plate.widened_to:
        text = sketch.size(plate.width)
        add_dimensions(sketch, [Span(upper[0], upper[0].conjugate(), text)], LEFT, 64)
        sketch.description.append(f"Its narrow part is {text} wide.")
    sketch.notes.append(f"{sketch.size(plate.thickness)} thick")
    for place, factor in (("hole", plate.K_hole), ("fillet", plate.K_fillet)):
        if factor:
            sketch.notes.append(f"K = {sketch.notation.show(factor, d.PURE)} at the {place}")


def _punch(sketch: _Sketch, punch: Punch) -> None:
    sketch.add(bar(-70 - 9j, 70 - 9j, 18, "tint0"), bar(0j, 50j, 40, "rigid"))
    sketch.pull(50j, UP, is_push=True)
    sketch.label(sketch.section(punch), 20 + 30j, RIGHT)
    sketch.description.append(f"Its face is {sketch.section(punch)}.")
    if punch.thickness:
        for x in (-20, 20):
            sketch.add(Line([x + 0j, x - 18j], "dashed"), *symbols.wall(2.3 * x - 18j, DOWN, 46))
        sketch.measure(-70 + 0j, -70 - 18j, sketch.size(punch.thickness), LEFT, "The thickness")
    else:
        sketch.add(*symbols.wall(-18j, DOWN, 140))


def _lap(sketch: _Sketch, lap: Lap) -> None:
    overlap = 35
    is_double = bool(lap.diameter or (lap.width and lap.count == 2))
    if lap.diameter:
        sketch.add(bar(-HALF_LENGTH + 0j, overlap + 0j, 3 * LAYER, "tint1"))
        sketch.add(bar(-overlap + 0j, HALF_LENGTH + 0j, LAYER, "tint0"))
        for way in (LEFT, RIGHT):
            sketch.pull(way * HALF_LENGTH, way)
    else:
        sketch.layers(is_double, overlap)
    for level in [0.5j * LAYER, -0.5j * LAYER][: 1 + is_double]:
        sketch.add(bar(level - overlap, level + overlap, 3, "ink"))
    ends = [x - 0.5j * LAYER for x in (-overlap, overlap)]
    sketch.measure(ends[0], ends[1], sketch.size(lap.length), DOWN, "The length of the joint")
    size = sketch.size(lap.width or lap.diameter or lap.leg)
    if lap.diameter:
        sketch.notes.append(f"bonded all round Ø {size}")
    else:
        sketch.notes.append(f"fillet weld with a leg of {size}" if lap.leg else f"{size} wide")


def _bar(sketch: _Sketch, piece: Solid) -> None:
    half = 24 if isinstance(piece, InclinedJoint) else 10
    sketch.add(bar(-HALF_LENGTH + 0j, HALF_LENGTH + 0j, 2 * half, "tint0"))
    for way in (LEFT, RIGHT):
        sketch.pull(way * HALF_LENGTH, way)
    sketch.notes.append(sketch.section(piece))
    if not isinstance(piece, InclinedJoint):
        return
    way = cmath.rect(1, min(max(piece.slope, 0.35), math.pi / 2))
    top = way * half / way.imag
    # The angle is marked above the bar, where the joint's line is carried on.
    is_to_axis = piece.angle_to_section is None
    base = RIGHT if is_to_axis else UP
    text = sketch.notation.angle(piece.slope if is_to_axis else piece.angle_to_section or 0.0)
    curve = symbols.arc(top, 30, cmath.phase(base), cmath.phase(way))
    sketch.add(Line([-top, top], "heavy"), curve)
    sketch.add(Line([top + way * 42, top, top + base * 42], "thin"))
    sketch.label(text, curve.points[10], way + base)
    line = "the axis" if is_to_axis else "a square cut"
    sketch.description.append(f"The joint is at {text} to {line}.")


def figure(model: Connection, notation: Notation) -> Drawing:
    drawing = Drawing()
    for _, name, piece in list(model.pieces())[: wording.MOST_DRAWN]:
        sketch = _Sketch(model, name, piece, notation)
        if isinstance(piece, Pin):
            _pin(sketch, piece)
        elif isinstance(piece, Plate):
            _plate(sketch, piece, model.hole_in(piece))
        elif isinstance(piece, Punch):
            _punch(sketch, piece)
        elif isinstance(piece, Lap):
            _lap(sketch, piece)
        elif isinstance(piece, Solid):
            _bar(sketch, piece)
        drawing.beside.append(
            Drawing(sketch.shapes, sketch.labels, sketch.notes, sketch.description)
        )
    return drawing
