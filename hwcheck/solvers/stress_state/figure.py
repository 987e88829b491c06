"""The figure of a `stress_state` problem: an element or a rosette, and each turned plane."""

import cmath
import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, Line, Polygon
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.figure_cube import cube
from hwcheck.solvers.stress_state.model import State, StressState
from hwcheck.working.notation import LEFT_OUT, Notation

HALF = 38  # of the element's side
CORNERS = [HALF * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]


def _add_axes(drawing: Drawing, origin: complex, length: float) -> None:
    for name, way in (("x", RIGHT), ("y", UP)):
        drawing.add(*symbols.arrow(origin, origin + way * length, 6, "thin"))
        drawing.label(
            name, origin + way * length, way, way * (1 - 1j), way * (1 + 1j), style="name"
        )


def _stress(state: State, name: str, value: float, notation: Notation) -> tuple[float, str]:
    """The sign of an arrow, and its label. One that is to be worked out shows the plus way."""
    if "sources" in state.model_fields_set or (value and not notation.is_written(value, d.STRESS)):
        return 1, name
    return (math.copysign(1, value), notation.show(abs(value), d.STRESS)) if value else (0, "")


def _stressed(state: State, notation: Notation) -> Drawing:
    drawing = Drawing([Polygon(CORNERS, "tint0")], description=["A square element."])
    for name, value, axis in (("σ_x", state.sigma_x, RIGHT), ("σ_y", state.sigma_y, UP)):
        sign, size = _stress(state, name, value, notation)
        if sign:
            for way in (axis, -axis):
                near, far = way * (HALF + 12), way * (HALF + 48)
                drawing.add(*symbols.arrow(*((near, far) if sign > 0 else (far, near))))
            drawing.label(size, axis * (HALF + 48), axis, style="load")
            how = "pulls" if sign > 0 else "pushes"
            drawing.description.append(f"{size} {how} along {name[-1]}.")
    sign, size = _stress(state, "τ_xy", state.tau_xy, notation)
    if sign:
        for face, way in ((RIGHT, UP), (UP, RIGHT), (LEFT, DOWN), (DOWN, LEFT)):
            middle, half = face * (HALF + 7), way * sign * (HALF - 6)
            drawing.add(*symbols.arrow(middle - half, middle + half, 10))
        drawing.label(size, CORNERS[0] + 4 + 4j, UP + RIGHT, style="load")
        heading = "up" if sign > 0 else "down"
        drawing.description.append(f"A shear of {size} points {heading} on the right face.")
    _add_axes(drawing, CORNERS[2] - 48 - 48j, 26)
    return drawing


def _strained(state: State, notation: Notation) -> Drawing:
    """The element, and dashed over it what it becomes, much exaggerated."""
    strains = {"ε_x": state.strain_x, "ε_y": state.strain_y, "γ_xy": state.gamma_xy}
    shown = {name: notation.strain(value).replace("-", "−") for name, value in strains.items()}
    drawing = Drawing([Polygon(CORNERS, "tint0")], description=["A strained square element."])
    if LEFT_OUT not in shown.values():
        scale = 0.2 / (max(map(abs, strains.values())) or 1)
        x, y, gamma = (value * scale for value in strains.values())
        right, up = 2 * HALF * complex(1 + x, gamma / 2), 2 * HALF * complex(gamma / 2, 1 + y)
        drawing.add(Polygon([CORNERS[2] + p for p in (0, right, right + up, up)], "none", "dashed"))
    _add_axes(drawing, CORNERS[2], 2 * HALF + 34)
    drawing.notes += [wording.named(name, size) for name, size in shown.items()]
    return drawing


def _stretched(state: State, notation: Notation) -> Drawing:
    """Only the strain along x is given, so the figure does not show how the sides move."""
    drawing = Drawing([Polygon(CORNERS, "tint0")], description=["An element of a bar along x."])
    _add_axes(drawing, CORNERS[2], 2 * HALF + 34)
    strain = notation.strain(state.strain_x).replace("-", "−")
    drawing.notes += [wording.named("ε_x", strain), "σ_y = σ_z = 0"]
    return drawing


def _rosette(state: State, notation: Notation) -> Drawing:
    drawing = Drawing(description=["A rosette of three gauges. Angles are from x."])
    _add_axes(drawing, 0j, 124)
    for gauge in state.gauges:
        way = cmath.rect(1, gauge.angle)
        drawing.add(Line([0j, way * 92], "thin"), symbols.bar(way * 44, way * 84, 13, "tint1"))
        drawing.add(symbols.spring(way * 46, way * 82, 8)._replace(pen="thin"))
        size, angle = notation.strain(gauge.strain), notation.angle(gauge.angle)
        text = f"{size}\nat {angle}".replace("-", "−")
        spots = [(way * 92, way), (way * 76 - way * 7j, way * -1j), (way * 76 + way * 7j, way * 1j)]
        drawing.labels.append(Label(text, spots, "load"))
        drawing.description.append(f"The gauge at {angle} reads {size}.")
    return drawing


def _turned(name: str, angle: float, notation: Notation) -> Drawing:
    """The element, turned so that the plane is its x′ face."""
    shown = notation.angle(abs(angle))
    if shown == LEFT_OUT:  # its slant would give it away
        return Drawing()
    normal, turn = cmath.rect(1, angle), "counter-clockwise" if angle >= 0 else "clockwise"
    turned = Polygon([corner * normal for corner in CORNERS], "tint0")
    drawing = Drawing([turned], notes=[f"Axes: {name}"])
    _add_axes(drawing, 0j, 92)
    for axis, way in (("x′", normal), ("y′", normal * 1j)):
        drawing.add(*symbols.arrow(0j, way * 84, 6, "dashed"))
        drawing.label(axis, way * 84, way, way * (1 + 1j), way * (1 - 1j), style="name")
    drawing.add(symbols.arc(0j, 62, 0, angle))
    middles = [cmath.rect(1, angle * share) for share in (0.5, 0.25, 0.75)]
    drawing.labels.append(Label(shown, [(way * 62, way) for way in middles]))
    drawing.description.append(f"The normal x′ of the plane is {shown} {turn} from x.")
    return drawing


def figure(model: StressState, notation: Notation) -> Drawing:
    drawing = Drawing()
    if len(model.states) + len(model.planes) > wording.MOST_DRAWN:
        return drawing
    worked_out: list[Drawing] = []
    for name, state in model.states.items():
        draw = _stressed if state.is_stress else _rosette if state.gauges else _strained
        if state.is_in_space:
            drawing.beside.append(view := cube(state, notation))
            view.notes[:0] = [name] * (len(model.states) > 1)
            continue
        view = (_stretched if state.is_uniaxial else draw)(state, notation)
        if sigma_z := state.stress("sigma_z"):
            is_given = sigma_z == state.sigma_z and notation.is_written(state.sigma_z, d.STRESS)
            size = notation.show(state.sigma_z, d.STRESS) if is_given else LEFT_OUT
            view.notes.append(f"{wording.named('σ_z', size)} acts out of the page")
        if "sources" in state.model_fields_set:  # these all look alike, so one will do
            view.notes.append("Positive stresses")
            worked_out = [view]
        else:
            view.notes[:0] = [name] * (len(model.states) > 1)
            drawing.beside.append(view)
    drawing.beside += worked_out
    for name, plane in model.planes.items():
        if not plane.normal:
            drawing.beside.append(_turned(name, plane.angle, notation))
            continue
        parts = [notation.show(part, d.PURE) if part else "0" for part in plane.normal]
        if LEFT_OUT not in parts:
            fact = f"The normal of the plane {name} is along ({', '.join(parts)})"
            drawing.beside[0].notes.append(fact.replace("-", "−"))
            drawing.beside[0].description.append(f"{fact}.")
    return drawing
