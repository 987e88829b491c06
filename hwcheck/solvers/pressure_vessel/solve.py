"""The stress and strain in a vessel's wall. x runs along the axis and y around the hoop."""

from typing import NamedTuple

from hwcheck.mechanics.stress import Tensor, strain_from
from hwcheck.mechanics.vessels import cylinder_stress, sphere_stress
from hwcheck.modelling.materials import Material
from hwcheck.solvers.pressure_vessel.model import Vessel
from hwcheck.solvers.stress_state.solve import elastic


def wall_stress(vessel: Vessel) -> Tensor:
    p, r, t = vessel.pressure, vessel.radius, vessel.thickness
    if vessel.shape == "sphere":
        return sphere_stress(p, r, t)
    return cylinder_stress(p, r, t, vessel.shape == "closed cylinder", vessel.force)


class Wall(NamedTuple):
    name: str
    vessel: Vessel
    material: Material | None

    def stress(self) -> Tensor:
        return wall_stress(self.vessel)

    def strain(self) -> Tensor:
        return strain_from(self.stress(), elastic(self.material))
