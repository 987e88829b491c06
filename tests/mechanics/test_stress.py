"""Hooke's law in three dimensions, against its form in Lamé's constants."""

from math import pi

import pytest

from hwcheck.mechanics import stress
from hwcheck.mechanics.stress import Elastic, Tensor

MATERIAL = Elastic(E=200.0, nu=0.25, G=80.0)  # λ = 80 too
STRAIN = Tensor(x=1.0, y=-2.0, xy=0.5, z=4.0)
STRESS = Tensor(x=400.0, y=-80.0, xy=80.0, z=880.0)  # σ = λ (εx + εy + εz) + 2 G ε


def test_hookes_law_both_ways():
    assert stress.strain_from(STRESS, MATERIAL) == pytest.approx(STRAIN)
    assert stress.stress_from(STRAIN, STRESS.z, MATERIAL) == pytest.approx(STRESS)


def test_the_stress_that_holds_a_strain_out_of_the_plane():
    assert stress.sigma_z_from_stresses(STRESS, STRAIN.z, MATERIAL) == pytest.approx(STRESS.z)
    assert stress.sigma_z_from_strains(STRAIN, STRAIN.z, MATERIAL) == pytest.approx(STRESS.z)


def test_round_off_in_the_shear_does_not_turn_90_degrees_into_minus_90():
    assert Tensor(1.0, 2.0, -1e-16).principal_angle() == pytest.approx(pi / 2)
