"""The working of connections."""

import math
import random

import pytest

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of

BUNDLED = {key.id: key for key in keys_of("textbook") if key.problem.file.kind == "connection"}


def random_connection(seed):
    rng = random.Random(seed)
    rectangle = 'width = "b", depth = "2 * t"'

    def section():
        return rng.choice(['diameter = "d"', 'diameter = "b", inner_diameter = "d"', rectangle])

    def count():
        return f"count = {rng.randint(1, 3)}"

    force = rng.choice(['"P"', '["P", "-H"]', '[0, "P"]', '"P + H"'])
    shear, plates = rng.choice([("single", 1), ("double", 1), ("double", 2)])
    bore, hole = (
        rng.choice(["", x]) for x in ('inner_diameter = "t",', 'hole_diameter = "1.1 * d",')
    )
    lap, angle = rng.choice(["width", "diameter", "leg"]), rng.choice(["axis", "section"])
    return f"""
        kind = "connection"
        force = {force}
        given.P = "{rng.choice([1, 1, -1]) * rng.randint(10, 90)} kN"
        given.H = "{rng.randint(1, 9)} kN"
        given.d = "{rng.randint(14, 24)} mm"
        given.t = "{rng.randint(4, 12)} mm"
        given.b = "{rng.randint(70, 120)} mm"
        given.theta = "{rng.randint(15, 75)} deg"
        given.tau = "{rng.randint(100, 200)} MPa"
        given.s = "{rng.randint(100, 300)} MPa"
        given.K = 2.2
        pins.bolts = {{ diameter = "d", {bore} shear = "{shear}", count = {rng.randint(2, 6)}, allowable_shear = "tau / 2" }}
        plates.strap = {{ thickness = "t", width = "b", widened_to = "1.5 * b", pin = "bolts", {hole} holes_across = {rng.randint(1, 2)}, count = {plates}, K_hole = "K", K_fillet = 1.6, allowable_normal = "s", allowable_net = "0.9 * s", allowable_bearing = "2 * s" }}
        rods.rod = {{ {section()}, {count()}, allowable_normal = "s" }}
        punches.washer = {{ {section()}, {count()}, thickness = "t", allowable_shear = "tau", allowable_bearing = "s" }}
        laps.seam = {{ length = "b", {lap} = "t", {count()}, allowable_shear = "tau" }}
        inclined_joints.scarf = {{ {section()}, {count()}, angle_to_{angle} = "theta", allowable_normal = "s", allowable_shear = "tau" }}
        answers.P_allow = {{ value = "connection.allowable_load", unit = "kN" }}
        answers.FS = {{ value = "connection.safety_factor" }}
    """  # noqa: E501


@pytest.mark.parametrize("name", [*BUNDLED, "connection"])
def test_bundled_connections_are_worked(name):
    key = BUNDLED.get(name) or key_of(name)
    assert_is_worked(key)
    assert unworked_results(key) == []


@pytest.mark.parametrize("seed", range(10))
def test_random_connections_are_worked(seed):
    key = key_from(random_connection(seed))
    assert_is_worked(key)
    assert unworked_results(key) == []


SPLICE = """
    kind = "connection"
    force = "120 kN"
    pins.bolts = { diameter = "20 mm", count = 6, shear = "double" }
    answers.tau = { value = "bolts.shear_stress", unit = "MPa" }
"""


def test_the_force_is_shared_among_bolts_and_then_planes():
    checkpoints = key_from(SPLICE).checkpoints
    values = {one.name: one.value for one in checkpoints.key.answers}
    assert values == pytest.approx({"F_bolts": 20, "V_bolts": 10, "A_bolts": 100 * math.pi})
    assert checkpoints.of_steps["V_bolts"].needs == ("F_bolts",)
