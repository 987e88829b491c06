"""The working of pressure vessels."""

import random

import pytest

from .checks import assert_is_worked, unworked_results
from .models import key_from


def random_vessel(seed):
    rng = random.Random(seed)
    shape = rng.choice(["closed cylinder", "open cylinder", "sphere"])
    along = "" if shape == "sphere" else ', force = "N", length = "L"'
    size = rng.choice(["diameter", "inner_diameter"])
    return f"""
        kind = "pressure_vessel"
        given.d = "{rng.randint(200, 900)} mm"
        given.t = "{rng.randint(3, 30)} mm"
        given.p = "{rng.randint(1, 9)} MPa"
        given.N = "{rng.randint(-900, 900)} kN"
        given.L = "2 m"
        materials.steel = {{ E = "200 GPa", {rng.choice(["nu = 0.3", 'G = "77 GPa"'])} }}
        vessels.tank = {{ shape = "{shape}", {size} = "d", thickness = "t", pressure = "p"{along}, material = "steel" }}
        answers.tau = {{ value = "tank.tau_abs_max", unit = "MPa" }}
        answers.dV = {{ value = "tank.volume_change", unit = "mm^3" }}
    """  # noqa: E501


@pytest.mark.parametrize("seed", range(12))
def test_random_vessels_are_worked(seed):
    key = key_from(random_vessel(seed))
    assert_is_worked(key)
    assert unworked_results(key) == []
