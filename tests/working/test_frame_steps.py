"""The working of frames: every equation holds, and the tables agree with closed forms."""

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.working.steps import Tabulation

from .arithmetic import Number, value_of
from .models import ROOT, key_from
from .read_back import Reading, equations, of_type, prose
from .test_every_equation import assert_all_is_read

FRAMES = ROOT / "tests" / "data" / "frames"
ELBOW = """
    kind = "frame"
    points = { A = [0, 0], B = [0, "3 m"], C = ["2 m", "3 m"] }
    supports = { A = "fixed" }
    axial_strain = false
    members.ABC = { through = ["A", "B", "C"], EI = "1000 kN*m^2" }
    loads = [{ at = "C", fy = "-6 kN" }]
    answers.M = { value = "A.reaction_moment", unit = "kN*m" }
"""


def rows(key):
    return [list(row) for table in of_type(key, Tabulation) for row in table.rows]


@pytest.mark.parametrize("name", ["a_frame", "crank", "gable", "ramp", "ring"])
def test_every_equation_holds(name):
    assert_all_is_read(Reading(load_set(FRAMES / f"{name}.toml").nominal[0]))


def test_each_stretch_has_its_share_of_a_displacement():
    found = rows(key_from(ELBOW))
    # P a² h / EI in the post, and P a³ / 3EI in the arm.
    assert ["A to B", "M = -12", "m = 2", "-72 mm"] in found
    assert ["B to C", "M = -12 + 6 x", "m = 2 - x", "-16 mm"] in found
    assert ["B to C", "B", "0", "6", "-12"] in found
    # P a h² / 2EI sideways; it turns by P a h / EI + P a² / 2EI.
    assert ["C", "54", "-88", "-0.048"] in found


def test_a_displacement_that_is_not_determined_is_not_shown():
    key = key_from(ELBOW.replace(', EI = "1000 kN*m^2"', ""))
    assert "mm" not in str(rows(key)) + str(equations(key)) and "unit-load" not in prose(key)


def test_a_share_is_the_integral_of_the_two_formulas_beside_it():
    key = load_set("textbook").nominal
    (portal,) = [one for one in key if one.id == "w9b"]
    lengths, shares = {"A to B": 4, "B to C": 2, "D to C": 3}, of_type(portal, Tabulation)[0].rows
    assert [row[0] for row in shares] == list(lengths)
    for stretch, real, unit, share, flexibility in shares:
        L = lengths[stretch]
        M, m = (
            [value_of(text[4:], {"x": Number(x)})[0] for x in (0, L / 2, L)]
            for text in (real, unit)
        )
        for curve, text in ((M, share), (m, flexibility)):  # Simpson's rule is exact for cubics
            exact = sum(k * a * b for k, a, b in zip((1, 4, 1), curve, m, strict=True)) * L / 6
            assert value_of(text, {})[0] == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "verdict"),
    [("a_frame", "statically determinate"), ("gable", "degree 3"), ("ring", "degree 3")],
)
def test_the_degree_is_the_textbooks(name, verdict):
    assert verdict in prose(load_set(FRAMES / f"{name}.toml").nominal[0])
