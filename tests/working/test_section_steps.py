"""The working of cross-sections."""

import math
import random

import pytest

from .checks import assert_is_worked, unworked_results
from .models import SETS, key_from, key_of, keys_of
from .random_sections import OF_SEVERAL_MATERIALS, SHAPES, sizes

WITHOUT_CORNERS = ("listed", "modulus")
LOADS = [
    '{ moment = "M", shear = "V" }',
    '{ moment = "M", shear = "V" }, { force = "N", at = [0, "e"] }',
    '{ force = "N", at = ["e", "-2 * e"] }, { moment_vector = "M", angle = "theta", shear = "V" }',
]


def random_section(shape, seed):
    rng, section = random.Random(f"{shape}{seed}"), (SHAPES | OF_SEVERAL_MATERIALS)[shape]
    is_cracked = ".cracked" in section
    return f"""
        kind = "section"
        {sizes(rng)}
        given.M = "{rng.randint(2, 30) * (1 if is_cracked else rng.choice([1, -1]))} kN*m"
        given.V = "{rng.randint(2, 30) * rng.choice([1, -1])} kN"
        given.N = "{rng.randint(20, 90) * rng.choice([1, -1])} kN"
        given.e = "{rng.randint(5, 40)} mm"
        given.theta = "{rng.randint(5, 85) + 90 * rng.randint(0, 3)} deg"
        given.n = {rng.randint(6, 12)}
        materials = {{ steel.E = "200 GPa", soft.E = "{rng.randint(10, 30)} GPa" }}
        {section}
        loads = [{LOADS[0 if is_cracked else seed % (2 if shape in WITHOUT_CORNERS else 3)]}]
        stress_points.A.from_top = "u"
        stress_points.B.from_bottom = "3 * u"
        stress_points.C.y = "-t"
        stress_points.D.from_bottom = 0
        stress_points.E.y = 0
        {'joints.glue.holds = ["flange"]' * ("shapes.flange" in section)}
        answers.sigma = {{ value = "S.stress", unit = "MPa" }}
        answers.I = {{ value = "S.I", unit = "mm^4" }}
    """


@pytest.mark.parametrize("shape", SHAPES | OF_SEVERAL_MATERIALS)
def test_random_sections_are_worked(shape):
    for seed in (len(shape) % 2, 2):
        key = key_from(random_section(shape, seed))
        assert unworked_results(key) == []
        assert_is_worked(key)


def test_bundled_and_unusual_sections_are_worked():
    bundled = [key for name in SETS for key in keys_of(name) if key.problem.file.kind == "section"]
    assert bundled
    for key in [*bundled, *map(key_of, ["section", "angle", "unloaded"])]:
        assert_is_worked(key)
        assert unworked_results(key) == [], key.id


def test_the_checkpoints_of_a_tee():
    """A flange of 120 by 20 on a web of 20 by 160, worked by hand in mm."""
    checkpoints = key_of("section").checkpoints
    y = (3200 * 80 + 2400 * 170) / 5600
    about_the_base = 20 * 160**3 / 3 + 120 * (180**3 - 160**3) / 3
    by_hand = {"A": 5600, "ybar": y, "I": about_the_base - 5600 * y**2}
    by_hand |= {"Q_A": 2400 * (170 - y), "t_A_below": 20}
    assert {one.name: one.value for one in checkpoints.key.answers} == pytest.approx(by_hand)
    assert set(checkpoints.of_steps["I"].needs) == {"ybar"}
    assert set(checkpoints.of_steps["ybar"].needs) == {"A"}


def slipped(key, name, reason):
    return [way.target.value for way in key.mistakes(name) if way.reason == reason]


@pytest.mark.parametrize(
    ("problem", "name", "reason", "value"),
    [
        ("hw5-4", "sigma_B", "depth_for_c", 10e6 * 400 / 509.6e6),
        ("hw6-2", "tau_max", "flange_for_web", 27.5e3 * 2.16e5 / (2.7e7 * 150)),
        ("hw6-2", "y_bar", "other_edge", 180 - 120),
        ("hw6-4", "s", "one_row", 45e3 * 3.075e8 / (400e3 * 640e3)),
    ],
)
def test_slips_in_bundled_problems(problem, name, reason, value):
    key = next(key for key in keys_of("bending") if key.id == problem)
    assert slipped(key, name, reason) == [pytest.approx(value, rel=1e-3)]


def test_slips_with_the_fibres_of_a_tee():
    key, I = key_of("section"), 1.8015e7
    assert slipped(key, "sigma", "wrong_fibre") == [pytest.approx(8e6 * 61.43 / I, rel=1e-3)]
    assert slipped(key, "sigma", "half_depth") == [pytest.approx(8e6 * 90 / I, rel=1e-3)]


def test_slips_in_a_tube():
    key = key_from("""
        kind = "section"
        sections.S = { diameter = "100 mm", inner_diameter = "80 mm" }
        loads = [{ shear = "10 kN", moment = "1 kN*m" }]
        stress_points.A.from_top = "20 mm"
        answers.tau = { value = "S.shear_stress", unit = "MPa" }
        answers.sigma = { value = "A.stress", unit = "MPa" }
    """)
    I, Q = math.pi * (50**4 - 40**4) / 4, 2 * (50**3 - 40**3) / 3
    assert slipped(key, "tau", "one_wall") == [pytest.approx(1e4 * Q / (I * 10))]
    assert slipped(key, "sigma", "y_from_edge") == [pytest.approx(-1e6 * 20 / I)]


def test_a_section_that_only_happens_to_be_symmetric_keeps_its_centroid():
    """The foot is as wide as the flange with these numbers, and not with another student's."""
    key = key_from("""
        kind = "section"
        given = { b = "100 mm", foot = "100 mm" }
        sections.S.shapes.web = { width = "10 mm", height = "200 mm" }
        sections.S.shapes.flange = { width = "b", height = "20 mm", bottom = "100 mm" }
        sections.S.shapes.foot = { width = "foot", height = "20 mm", top = "-100 mm" }
        answers.S = { value = "S.section_modulus", unit = "mm^3" }
    """)
    assert "ybar" in key.checkpoints.of_steps
    assert_is_worked(key)
