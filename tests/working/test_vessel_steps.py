"""The working of pressure vessels."""

import math
import random

import pytest

from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Equations

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of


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


def test_a_given_radius_is_not_doubled_and_halved_again():
    key = next(key for key in keys_of("combined") if key.id == "hw7-1")
    assert_is_worked(key)
    lines = [x for piece in solution_of(key) if isinstance(piece, Equations) for x in piece.lines]
    assert not [line for line in map(as_text, lines) if "d_i" in line]
    assert slipped(key, "P_max") == [pytest.approx(3 * 1 / 47 * math.pi * 46**2)]


def slipped(key, name):
    return [way.target.value for way in key.mistakes(name) if way.reason == "outer_radius"]


def test_the_outer_radius_gets_its_hint():
    assert slipped(key_of("pressure_vessel"), "hoop") == [pytest.approx(2 * 308 / 8)]
    assert_is_worked(key_of("vessels"))
