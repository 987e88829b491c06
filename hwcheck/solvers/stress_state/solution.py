"""The results of a state of stress or strain."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from hwcheck.errors import SolveError
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.materials import Material
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.stress_state.model import State, StressState
from hwcheck.solvers.stress_state.tensor import Tensor, holding_stress, strain_from, stress_from

Formulas = dict[str, Callable[[Tensor], float]]

OF_STRESS: Formulas = {
    "sigma_x": lambda t: t.x,
    "sigma_y": lambda t: t.y,
    "sigma_z": lambda t: t.z,
    "tau_xy": lambda t: t.xy,
    "sigma_1": lambda t: t.principal[0],
    "sigma_2": lambda t: t.principal[1],
    "sigma_avg": lambda t: t.centre,
    "sigma_max": lambda t: max(t.principal),
    "sigma_min": lambda t: min(t.principal),
    "tau_max": lambda t: t.radius,
    "tau_abs_max": lambda t: t.spread / 2,
    "von_mises": lambda t: t.von_mises,
    "tresca": lambda t: t.spread,
}
IN_PLANE_STRAIN: Formulas = {
    "strain_x": lambda t: t.x,
    "strain_y": lambda t: t.y,
    "gamma_xy": lambda t: 2 * t.xy,
    "strain_1": lambda t: t.principal[0],
    "strain_2": lambda t: t.principal[1],
    "strain_avg": lambda t: t.centre,
    "gamma_max": lambda t: 2 * t.radius,
}
OF_STRAIN: Formulas = {
    **IN_PLANE_STRAIN,
    "strain_z": lambda t: t.z,
    "gamma_abs_max": lambda t: t.spread,
    "volume_strain": lambda t: t.x + t.y + t.z,
}
_STATE = {
    **{n: Result(d.STRESS, "tension" if n.startswith("sigma") else None) for n in OF_STRESS},
    "tau_xy": TAU_XY,
    **{n: Result(d.PURE, "tension") for n in OF_STRAIN},
    **{n: Result(d.PURE, is_shear_strain=True) for n in OF_STRAIN if n.startswith("gamma")},
    **dict.fromkeys(["principal_angle", "principal_angle_2"], Result(d.PURE, "ccw", math.pi)),
    "shear_angle": Result(d.PURE, "ccw", math.pi / 2),
    **dict.fromkeys(["von_mises_safety", "tresca_safety"], Result(d.PURE)),
}
_ON_A_PLANE = ["sigma_x", "sigma_y", "tau_xy", "strain_x", "strain_y", "gamma_xy"]
RESULTS = {"states": _STATE, "planes": {name: _STATE[name] for name in _ON_A_PLANE}}


def _from_rosette(name: str, state: State) -> Tensor:
    """Each gauge reads εx cos²θ + εy sin²θ + γ sinθ cosθ."""
    angles = np.array([gauge.angle for gauge in state.gauges])
    matrix = np.column_stack([np.cos(angles) ** 2, np.sin(angles) ** 2, np.sin(2 * angles)])
    if abs(np.linalg.det(matrix)) < 1e-6:
        raise SolveError(f"states.{name}.gauges", "two gauges lie along one line. Turn one.")
    return Tensor(*np.linalg.solve(matrix, [gauge.strain for gauge in state.gauges]).tolist())


class StateSolution(Solution):
    def __init__(self, model: StressState) -> None:
        self.model = model
        # The stress where that is given, and otherwise the strain in the plane.
        self.given: dict[str, Tensor] = {}
        for name, state in model.states.items():
            if state.is_stress:
                self.given[name] = Tensor(*state.stresses(), state.sigma_z)
            elif state.gauges:
                self.given[name] = _from_rosette(name, state)
            else:
                self.given[name] = Tensor(state.strain_x, state.strain_y, state.gamma_xy / 2)

    def material(self, name: str) -> Material | None:
        return self.model.materials.get(self.model.states[name].material or "")

    def stress(self, name: str) -> Tensor:
        state, material, given = self.model.states[name], self.material(name), self.given[name]
        sigma_z = state.sigma_z
        if state.strain_z is not None:
            sigma_z = holding_stress(given, state.is_stress, state.strain_z, material)
        if state.is_stress:
            return given._replace(z=sigma_z)
        return stress_from(given, sigma_z, material)

    def strain(self, name: str, in_plane: bool = False) -> Tensor:
        state, material, given = self.model.states[name], self.material(name), self.given[name]
        if state.is_stress or (state.sigma_z and not in_plane):
            return strain_from(self.stress(name), material)
        if in_plane:
            return given
        if state.strain_z is not None:
            return given._replace(z=state.strain_z)
        if material is None or material.poisson is None:
            raise QuantityError(
                "the strain out of the plane needs a 'material' that has nu, or 'strain_z'."
            )
        return given._replace(z=-material.poisson / (1 - material.poisson) * (given.x + given.y))

    def warnings(self) -> Iterator[str]:
        for name in self.model.states:
            if material := self.material(name):
                with suppress(QuantityError):  # strains alone, without Hooke's law
                    stress = self.stress(name).von_mises
                    yield from material.past_yield(f"{name}, by von Mises,", stress)

    def result(self, table: str, owner: str, name: str) -> Value:
        angle = 0.0
        if table == "planes":
            plane = self.model.planes[owner]
            owner, angle = self.model.state_of(plane), plane.angle
        if name in OF_STRESS or name in OF_STRAIN:
            is_stress = name in OF_STRESS
            tensor = (
                self.stress(owner) if is_stress else self.strain(owner, name in IN_PLANE_STRAIN)
            )
            value = (OF_STRESS | OF_STRAIN)[name](tensor.turned(angle))
            # The greatest shear acts both ways, on planes 90° apart.
            return Value(value, tensor.size, name.startswith(("tau", "gamma")) and "max" in name)
        if name.endswith("_safety"):
            material, stress = (
                self.material(owner),
                self.result(table, owner, name.removesuffix("_safety")),
            )
            if not (material and material.yield_stress and stress.value):
                raise QuantityError("a factor of safety needs a stress, and a 'yield_stress'.")
            return Value(material.yield_stress / stress.value)
        turn = {"principal_angle": 0, "principal_angle_2": math.pi / 2, "shear_angle": -math.pi / 4}
        period = _STATE[name].period
        angle = math.remainder(self.given[owner].principal_angle() + turn[name], period)
        return Value(period / 2 if math.isclose(angle, -period / 2) else angle, math.pi / 2)
