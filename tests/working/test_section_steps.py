"""The working of cross-sections."""

import random

import pytest

from .checks import assert_is_worked, unworked_results
from .models import key_from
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


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES | OF_SEVERAL_MATERIALS)
def test_random_sections_are_worked(shape, seed):
    key = key_from(random_section(shape, seed))
    assert unworked_results(key) == []
    assert_is_worked(key)
