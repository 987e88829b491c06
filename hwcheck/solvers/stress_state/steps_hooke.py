"""The working for Hooke's law, in either direction and on any axes."""

import math
from collections.abc import Sequence

from hwcheck.modelling.steps_materials import Constants
from hwcheck.solvers.stress_state.solve import lacks_nu
from hwcheck.working.functions import total
from hwcheck.working.terms import ZERO, Fallible, Slip, Term

HOOKE = "Hooke's law: a stress stretches its own way, and narrows the others by Poisson's ratio."
IN_SHEAR = "Hooke's law in shear: τ = Gγ, where γ is the whole change of a right angle."
_ONE_WAY = "You probably used σ = Eε, which needs free sides: the other strain counts too."


class Hooke:
    """Each formula asks only for the constants that it needs, as a material may lack one."""

    def __init__(self, constants: Constants, material: str | None) -> None:
        self.constants, self.material = constants, material

    def __getitem__(self, constant: str) -> Term:
        return self.constants.of(self.material, constant)

    @property
    def is_isotropic(self) -> bool:
        """A handbook rounds E, G and ν apart. Hooke's law is then not quite alike on all axes."""
        material = self.constants.materials.get(self.material or "")
        if not (material and material.E and material.G and material.nu is not None):
            return True
        return math.isclose(material.E, 2 * material.G * (1 + material.nu))

    def _is_pure_shear(self, normal: Sequence[Term]) -> bool:
        """And so needs only G, which is all that the material has."""
        material = self.constants.materials.get(self.material or "")
        return bool(material and material.G and lacks_nu(material)) and total(normal).is_zero

    def strain(self, along: Term, *across: Term) -> Term:
        if total(across).is_zero:
            return ZERO if along.is_zero else along / self["E"]
        if self._is_pure_shear([along, *across]):
            return along / (2 * self["G"])
        return total([along, -(self["nu"] * total(across))]) / self["E"]

    def stress(self, along: Term, across: Term, sigma_z: Term) -> Term:
        """From two strains in the plane."""
        if sigma_z.is_zero and self._is_pure_shear([along, across]):
            return ZERO if along.is_zero else 2 * self["G"] * along
        E, nu = self["E"], self["nu"]
        in_plane = E * (along + nu * across) / (1 - nu**2)
        in_plane = Fallible(in_plane, Slip("no_poisson", _ONE_WAY, E * along))
        return total([in_plane, nu * sigma_z / (1 - nu)])

    def shear_strain(self, tau: Term) -> Term:
        return ZERO if tau.is_zero else tau / self["G"]

    def shear_stress(self, gamma: Term) -> Term:
        return ZERO if gamma.is_zero else self["G"] * gamma

    def sigma_z_from_stresses(self, x: Term, y: Term, strain_z: Term) -> Term:
        return total([self["E"] * strain_z, self["nu"] * total([x, y])])

    def sigma_z_from_strains(self, x: Term, y: Term, z: Term) -> Term:
        E, nu = self["E"], self["nu"]
        return E * total([(1 - nu) * z, nu * (x + y)]) / ((1 + nu) * (1 - 2 * nu))

    def strain_z_in_plane_stress(self, x: Term, y: Term) -> Term:
        return -(self["nu"] * (x + y) / (1 - self["nu"]))
