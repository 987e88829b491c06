"""A state of stress in space: a cube, with arrows on its three faces that can be seen."""

import cmath
import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.shapes import Drawing, Label, Polygon, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.model import State
from hwcheck.working.notation import LEFT_OUT, Notation

HALF = 62  # of the cube's edge
# x and y lie as in the plane element, and z comes out of the page.
AXES = {"x": 1 + 0j, "y": 1j, "z": cmath.rect(0.62, math.radians(218))}


def _face(axis: str) -> list[complex]:
    one, other = (way for name, way in AXES.items() if name != axis)
    corners = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return [HALF * (AXES[axis] + a * one + b * other) for a, b in corners]


def cube(state: State, notation: Notation) -> Drawing:
    drawing = Drawing([Polygon(_face(axis), "tint0") for axis in AXES])
    drawing.description.append("A cube, with x to the right, y up and z out of the page.")
    is_worked_out = "sources" in state.model_fields_set
    components = {"x": state.sigma_x, "y": state.sigma_y, "z": state.sigma_z}
    components |= {"xy": state.tau_xy, "xz": state.tau_xz, "yz": state.tau_yz}
    facts = []
    for axes, value in components.items():
        is_sum = is_worked_out and "z" not in axes
        is_sum |= axes == "z" and state.stress("sigma_z") != value
        if not (value or is_sum):
            continue
        name = f"{'τ' if axes[1:] else 'σ'}_{axes}"
        is_given = not is_sum and notation.is_written(value, d.STRESS)
        shown = notation.show(value, d.STRESS) if is_given else LEFT_OUT
        # One that is to be worked out shows the plus way.
        sign = 1.0 if shown == LEFT_OUT else math.copysign(1, value)
        (_add_shear if axes[1:] else _add_normal)(drawing, axes, sign, name)
        if shown != LEFT_OUT:
            facts.append(wording.named(name, shown.replace("-", "−")))
    drawing.notes += [", ".join(facts[first : first + 3]) for first in range(0, len(facts), 3)]
    drawing.description += [f"{fact}." for fact in facts]
    origin = HALF * (2.1 - 1.5j)
    for name, way in AXES.items():
        drawing.add(*symbols.arrow(origin, origin + way * 34, 6, "thin"))
        drawing.label(name, origin + way * 34, way, style="name")
    return drawing


def _add_normal(drawing: Drawing, axis: str, sign: float, name: str) -> None:
    near, way = HALF * AXES[axis], unit(AXES[axis])
    far = near + way * (96 if axis == "z" else 58)
    drawing.add(*symbols.arrow(*((near, far) if sign > 0 else (far, near))))
    drawing.label(name, far, way, style="load")


def _add_shear(drawing: Drawing, axes: str, sign: float, name: str) -> None:
    for face, along in ((axes[0], axes[1]), (axes[1], axes[0])):
        tail, way = HALF * AXES[face], sign * AXES[along]
        tip = tail + way * HALF * 0.8
        drawing.add(*symbols.arrow(tail, tip, 9))
        middle, side = (tail + 2 * tip) / 3, unit(way) * 1j
        spots = [(middle, side), (middle, -side), (tip, unit(way))]
        drawing.labels.append(Label(name, spots, "load"))
