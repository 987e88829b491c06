"""Yield against buckling, the secant formula, and the textbook cases with choices."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
NUMBERS = {
    "book-9-4": {"M": 35.284},
    "w13": {"M": 67.6},
    "book-15-1": {"P_cr": 518.65, "P": 442.0},
    "book-15-2": {"P_cr": 129.66, "P": 129.66},
    "w25": {"sigma": 20.086, "sway": 0.263, "P_Y": 716.52, "n": 1.9903},
    "book-6-2": {"tau_AB": 1.6297, "tau": 19.099},
}
POST = """
kind = "column"
materials.steel = { E = "200 GPa", yield_stress = "250 MPa" }
sections.bar = { width = "40 mm", height = "60 mm" }
[members.post]
material = "steel"
section = "bar"
length = "1 m"
supports = "fixed-free"
load = "50 kN"
eccentricity = "10 mm"
safety_factor = 2
"""
ASKED = """
[answers]
stress = { value = "post.stress", unit = "Pa" }
sway = { value = "post.sway", unit = "m" }
moment = { value = "post.moment", unit = "N*m" }
P_Y = { value = "post.yield_load", unit = "N" }
most = { value = "post.failure_load", unit = "N" }
allowed = { value = "post.allowable_load", unit = "N" }
"""
RECTANGLE = 'width = "40 mm", height = "60 mm"'
TEE = 'area = "2400 mm^2", I = "72 cm^4", c_top = "15 mm", c_bottom = "45 mm"'


def top_sway(P, EI, e=0.01, n=200):
    """EI v'' = P (e + v_top − v) on a cantilever 1 m long, by finite differences."""
    rows, k = np.zeros((n + 1, n + 1)), P / EI / n**2
    for i in range(n):
        for j, weight in ((abs(i - 1), 1), (i, k - 2), (i + 1, 1), (n, -k)):
            rows[i, j] += weight
    rows[n, 0] = 1
    return np.linalg.solve(rows, [k * e] * n + [0])[n]


@pytest.mark.parametrize("name", NUMBERS)
def test_textbook_numbers(run, name):
    answers = json.loads(run("solve", TEXTBOOK / f"{name}.toml", "--format", "json").stdout)
    found = {a["id"].split(".")[1]: a["value"] for a in answers["answers"] if a["value"]}
    assert found == pytest.approx(NUMBERS[name], rel=1e-3)


@pytest.mark.parametrize(
    ("id", "typed", "verdict"),
    [
        ("book-9-4.shape", "w 10 × 19", "correct"),
        ("book-9-4.shape", "W8x13", "incorrect"),
        ("w13.shape", "W360×32.9", "correct"),
        ("book-15-1.mode", "it yields", "correct"),
        ("book-15-2.mode", "it buckles", "correct"),
        ("book-15-2.mode", "yield", "incorrect"),
        ("book-6-2.where", "19.1 kPa in DC", "correct"),
        ("book-7-2.V", "0 to 6: 20.4 - 4x; 6 to 8: -3.6; 8 to 10: -21.6", "correct"),
        ("book-7-2.M", "0 to 6: 20.4x - 2x^2; 6 to 8: 72 - 3.6x; 8 to 10: 216 - 21.6x", "correct"),
        ("book-7-5.V", "0 to 3: 7; 3 to 6: 5", "correct"),
        ("book-7-5.M", "0 to 3: -34 to -13; 3 to 6: -15 to 0", "correct"),
    ],
)
def test_textbook_choices_and_diagrams(check, id, typed, verdict):
    assert check(TEXTBOOK / f"{id.split('.')[0]}.toml", {id: typed})[id]["verdict"] == verdict


@pytest.mark.parametrize(
    ("text", "I", "c"),
    [
        (POST, 72e-8, 0.03),
        (POST + 'bends_about = "y"', 32e-8, 0.02),
        (POST.replace(RECTANGLE, TEE), 72e-8, 0.015),
        (POST.replace(RECTANGLE, TEE).replace('"10 mm"', '"-10 mm"'), 72e-8, 0.045),
    ],
    ids=["x", "y", "near edge", "far edge"],
)
def test_against_the_differential_equation(solve, text, I, c):
    def stress(P):
        return P / 2400e-6 + P * (0.01 + top_sway(P, 200e9 * I)) * c / I

    if c == 0.015:  # it would yield in tension, so only the present load is asked about
        found = solve(text + ASKED.partition("P_Y")[0])
    else:
        found = solve(text + ASKED)
        assert stress(found["P_Y"]) == pytest.approx(250e6, rel=1e-3)
        assert found["allowed"] == pytest.approx(found["most"] / 2)
    sway = top_sway(50e3, 200e9 * I)
    expected = {"stress": stress(50e3), "sway": sway, "moment": 50e3 * (0.01 + sway)}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-4)


def test_it_may_buckle_the_other_way_first(solve):
    assert solve(POST + ASKED)["most"] == pytest.approx(math.pi**2 * 200e9 * 32e-8 / 4)


def test_find_the_eccentricity(solve):
    text = POST.replace('"10 mm"', '"e"') + '[find]\nunknown = "e"\nbetween = [0, "50 mm"]\n'
    text += f'such_that = "post.sway = {top_sway(50e3, 200e9 * 72e-8)} m"\n'
    assert solve(text + '[answers.e]\nvalue = "e"\nunit = "mm"')["e"] == pytest.approx(10, rel=1e-4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("50 kN", "400 kN", "it buckles"),
        ("50 kN", "-50 kN", "must be positive"),
        ('load = "50 kN"', "", "has no 'load'"),
        ("fixed-free", "fixed-fixed", "does not hold for a fixed-fixed column"),
        ("safety_factor = 2", 'bends_about = "y"\nlength_y = "0.5 m"', "with a brace"),
        ('eccentricity = "10 mm"', 'bends_about = "y"', "needs 'eccentricity'"),
        (RECTANGLE, 'area = "24 cm^2", I = "72 cm^4"', "needs its 'c'"),
        (RECTANGLE, TEE, "is a tension"),
        (RECTANGLE, 'shape = "L4x4x1/2"', "no axis of symmetry"),
    ],
)
def test_what_the_formula_does_not_cover_is_refused(faults, old, new, message):
    assert message in faults(POST.replace(old, new) + ASKED)


@pytest.mark.parametrize(
    ("id", "typed", "reason"),
    [
        ("w25.sigma", "19.32 ksi", "secant_in_degrees"),  # P/A (1 + ec/r²)
        ("w25.sigma", "14.94 ksi", "no_eccentricity"),
        ("w25.n", "2.091", "stress_in_proportion"),  # 42 / 20.086
        ("book-15-1.P", "518.6 kip", "no_yield_check"),
        ("book-15-2.P", "442 kip", "no_buckling_check"),
    ],
)
def test_typical_mistakes(check, id, typed, reason):
    assert check(TEXTBOOK / f"{id.split('.')[0]}.toml", {id: typed})[id]["reason"] == reason
