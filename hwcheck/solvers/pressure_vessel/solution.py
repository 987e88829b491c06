"""Membrane stresses in a thin wall. x runs along the axis and y around the hoop."""

import math
from collections.abc import Iterator

from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.pressure_vessel.model import PressureVessels, Vessel
from hwcheck.solvers.stress_state.solution import OF_STRESS
from hwcheck.solvers.stress_state.tensor import Tensor, strain_from

THIN = 10  # the least radius, in wall thicknesses, that textbooks call thin
_AS_A_STATE = {"hoop_stress": "sigma_y", "longitudinal_stress": "sigma_x"}
_GROWTH = ["hoop_strain", "longitudinal_strain", "volume_strain"]
RESULTS = {
    **dict.fromkeys([*_AS_A_STATE, "sigma_x", "sigma_y"], Result(d.STRESS, "tension")),
    **dict.fromkeys(["tau_xy", "tau_max", "tau_abs_max", "von_mises", "tresca"], Result(d.STRESS)),
    **dict.fromkeys(_GROWTH, Result(d.PURE, "tension")),
    **dict.fromkeys(["diameter_change", "elongation"], Result(d.LENGTH, "tension")),
    "volume_change": Result(d.VOLUME, has_sign=True),
}


def wall_stress(vessel: Vessel) -> Tensor:
    p, r, t = vessel.pressure, vessel.radius, vessel.thickness
    if vessel.shape == "sphere":
        return Tensor(p * r / (2 * t), p * r / (2 * t), 0.0)
    from_caps = p * r / (2 * t) if vessel.shape == "closed cylinder" else 0.0
    return Tensor(from_caps + vessel.force / (math.pi * (2 * r + t) * t), p * r / t, 0.0)


class VesselSolution(Solution):
    def __init__(self, model: PressureVessels) -> None:
        self.model = model

    def warnings(self) -> Iterator[str]:
        for name, vessel in self.model.vessels.items():
            if (ratio := vessel.radius / vessel.thickness) < THIN * (1 - 1e-9):
                yield f"the wall of {name} is not thin: r/t is {ratio:.3g}, below {THIN}."
            if material := self.model.materials.get(vessel.material or ""):
                yield from material.past_yield(
                    f"{name}, by von Mises,", wall_stress(vessel).von_mises
                )

    def result(self, table: str, owner: str, name: str) -> Value:
        vessel = self.model.vessels[owner]
        stress = wall_stress(vessel)
        if formula := OF_STRESS.get(_AS_A_STATE.get(name, name)):
            return Value(formula(stress), stress.size)
        strain = strain_from(stress, self.model.materials.get(vessel.material or ""))
        r, length, of_volume = vessel.radius, vessel.length, strain.x + 2 * strain.y
        if name in _GROWTH:
            return Value((strain.y, strain.x, of_volume)[_GROWTH.index(name)], strain.size)
        if name == "diameter_change":
            return Value(2 * r * strain.y, 2 * r * strain.size)
        if name == "volume_change" and vessel.shape == "sphere":
            return Value(4 / 3 * math.pi * r**3 * of_volume)
        if not length:
            raise QuantityError(f"the {name} of {owner} needs a cylinder with a 'length'.")
        if name == "elongation":
            return Value(length * strain.x, length * strain.size)
        return Value(math.pi * r**2 * length * of_volume)
