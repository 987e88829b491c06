"""The whole stress and strain of each state, from whichever part of them is given."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.stress import (
    Elastic,
    Tensor,
    sigma_z_from_strains,
    sigma_z_from_stresses,
    strain_from,
    strain_from_rosette,
    strain_z_in_plane_stress,
    stress_from,
)
from hwcheck.mechanics.stress_in_space import SpaceTensor
from hwcheck.modelling.materials import Material
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.stress_state.model import COMPONENTS, State, StressState

NEEDS_CONSTANTS = "Hooke's law needs a 'material' that has E, and nu or G."
# For a material with only E or only G. An answer that changes with these needed the other.
STAND_IN_NU = (0.3, 0.11, 0.43)


def lacks_nu(material: Material | None) -> bool:
    return bool(material and (material.E or material.G) and material.poisson is None)


def elastic(material: Material | None, stand_in_nu: float = STAND_IN_NU[0]) -> Elastic:
    if material and material.E and material.poisson is not None and material.shear_modulus:
        return Elastic(material.E, material.poisson, material.shear_modulus)
    if material and material.G:
        nu = stand_in_nu if material.nu is None else material.nu
        return Elastic(2 * material.G * (1 + nu), nu, material.G)
    if material and material.E:
        return Elastic(material.E, stand_in_nu, material.E / (2 * (1 + stand_in_nu)))
    raise QuantityError(NEEDS_CONSTANTS)


def _given(name: str, state: State, material: Material | None) -> Tensor:
    """The stress where that is given, and otherwise the strain in the plane."""
    if state.is_stress:
        return Tensor(*map(state.stress, (*COMPONENTS, "sigma_z")))
    if state.is_uniaxial:
        nu = (material and material.poisson) or 0.0
        return Tensor(state.strain_x, -nu * state.strain_x, 0.0)
    if not state.gauges:
        return Tensor(state.strain_x, state.strain_y, state.gamma_xy / 2)
    strain = strain_from_rosette([g.angle for g in state.gauges], [g.strain for g in state.gauges])
    if strain is None:
        raise SolveError(f"states.{name}.gauges", "two gauges lie along one line. Turn one.")
    return strain


class SolvedStates:
    def __init__(self, model: StressState, stand_in_nu: float = STAND_IN_NU[0]) -> None:
        self.model, self.stand_in_nu = model, stand_in_nu
        self.given = {
            name: _given(name, state, self.material(name)) for name, state in model.states.items()
        }

    def material(self, name: str) -> Material | None:
        return self.model.materials.get(self.model.states[name].material or "")

    def constants(self, name: str) -> Elastic:
        return elastic(self.material(name), self.stand_in_nu)

    def _sigma_z(self, name: str) -> float:
        state, given = self.model.states[name], self.given[name]
        if state.strain_z is None:
            return state.stress("sigma_z")
        material = self.constants(name)
        if state.is_stress:
            return sigma_z_from_stresses(given, state.strain_z, material)
        if material.nu >= 0.5:
            raise QuantityError("with nu = 0.5, three strains do not fix the stresses.")
        return sigma_z_from_strains(given, state.strain_z, material)

    def stress(self, name: str) -> Tensor:
        if self.model.states[name].is_stress:
            return self.given[name]._replace(z=self._sigma_z(name))
        return stress_from(self.given[name], self._sigma_z(name), self.constants(name))

    def strain_in_plane(self, name: str) -> Tensor:
        """Where strains are given, this needs no material."""
        return self.strain(name) if self.model.states[name].is_stress else self.given[name]

    def strain(self, name: str) -> Tensor:
        state, material, given = self.model.states[name], self.material(name), self.given[name]
        if state.is_stress or state.sigma_z:
            return strain_from(self.stress(name), self.constants(name))
        if state.strain_z is not None:
            return given._replace(z=state.strain_z)
        if material is None or material.poisson is None:
            raise QuantityError(
                "the strain out of the plane needs a 'material' that has nu, or 'strain_z'."
            )
        return given._replace(z=strain_z_in_plane_stress(given, material.poisson))

    def stress_in_space(self, name: str) -> SpaceTensor:
        state = self.model.states[name]
        return SpaceTensor.of(self.stress(name), state.tau_xz, state.tau_yz)

    def strain_in_space(self, name: str) -> SpaceTensor:
        state = self.model.states[name]
        per_stress = 1 / (2 * self.constants(name).G) if state.is_in_space else 0.0
        return SpaceTensor.of(
            self.strain(name), state.tau_xz * per_stress, state.tau_yz * per_stress
        )
