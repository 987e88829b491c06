"""Polygons, rolled shapes, several materials and inclined moments: published and closed forms."""

import json
from math import pi
from pathlib import Path

import pytest
from pytest import approx

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
PUBLISHED = {
    "book-2-3": [150.00, 16.667],
    "book-8-3": [-2.0910, 4.4242],
    "book-8-6": [443.19, 965.88],
    "book-9-6": [0.15186, 2.2650, -0.15186, -2.2650, 31.383],
    "book-9-7": [20.743, -82.827],
    "w14": [2.2297],
    "w17": [-1.7135, 7.7750],
    "w18": [-6.3910, 104.79],
}
MATERIALS = 'materials = { wood = { E = "12 GPa" }, steel = { E = "200 GPa" } }'
STRAP = 'a = { width = "150 mm", height = "20 mm", top = 0, material = "steel" }'
JOIST = 'b = { width = "150 mm", height = "150 mm", bottom = 0, material = "wood" }'
STRAPPED = f"shapes = {{ {STRAP}, {JOIST} }}"
FLITCHED = STRAPPED.replace('"20 mm", top = 0', '"150 mm", bottom = 0, left = "75 mm"')
BLOCK = 'a = { width = "300 mm", height = "560 mm", top = 0, material = "wood" }'
BARS = 'b = { area = "1500 mm^2", y = "-500 mm", material = "steel" }'
UNCRACKED = f"modular_ratios = {{ steel = 8 }}, shapes = {{ {BLOCK}, {BARS} }}"
CRACKED = f'cracked = "wood", {UNCRACKED}'


def section(keys, load='moment = "2 kN*m"', point="y = 0"):
    return f"""
kind = "section"
{MATERIALS}
sections.S = {{ {keys} }}
loads = [{{ {load} }}]
stress_points.P = {{ {point} }}
"""


def cantilever(keys, fy, more=""):
    return f"""
kind = "beam"
{MATERIALS}
sections.S = {{ {keys} }}
points = {{ A = 0, B = "2 m" }}
supports.A = "fixed"
members.AB = {{ ends = ["A", "B"], section = "S"{more} }}
loads = [{{ at = "B", fy = "{fy} kN" }}]
"""


def asking(result, unit="MPa"):
    return f'answers.a = {{ ask = "a", value = "{result}", unit = "{unit}" }}\n'


@pytest.fixture
def agrees(solve):
    def compare(text, expected, rel=1e-4):
        for result, (value, unit) in expected.items():
            assert solve(text + asking(result, unit))["a"] == approx(value, rel=rel), result

    return compare


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_problem(run, name):
    answers = json.loads(run("solve", TEXTBOOK / f"{name}.toml", "--format", "json").stdout)
    assert [answer["value"] for answer in answers["answers"]] == approx(PUBLISHED[name], rel=1e-3)


def test_a_half_circle(agrees):
    text = section('diameter = "20 mm", half = "top"', 'shear = "1 kN"')
    expected = {
        "S.I": ((pi / 8 - 8 / (9 * pi)) * 1e4, "mm^4"),
        "S.c_bottom": (40 / (3 * pi), "mm"),
        "S.average_shear_stress": (20 / pi, "MPa"),
    }
    agrees(text, expected)


def test_each_material_has_its_own_stress(agrees):
    text = section(STRAPPED, point='from_bottom = "20 mm", material = "steel"')
    expected = {
        "P.stress": (3.5006, "MPa"),
        "steel.min_stress": (3.5006, "MPa"),
        "wood.stress": (-1.7135, "MPa"),
        "S.stress": (7.7750, "MPa"),
        "S.EI": (1871.6, "kN*m^2"),
        "S.area": (25500, "mm^2"),
    }
    agrees(text, expected)
    agrees(section(STRAPPED + ', transformed_to = "steel"'), {"S.I": (1871.6e6 / 200, "mm^4")})


def test_the_shear_at_a_bond_uses_the_real_width(agrees):
    text = section(STRAPPED, 'shear = "10 kN"', 'from_bottom = "20 mm"')
    agrees(text, {"P.shear_stress": (1e4 * 12e3 * 22500 * 58.621 / 1871.6e9 / 150, "MPa")})


def test_a_beam_of_two_materials(agrees):
    expected = {
        "B.deflection": (8 / (3 * 1871.6), "m"),
        "steel.stress": (7.7750, "MPa"),
        "AB.min_stress": (-1.7135, "MPa"),
        "beam.average_shear_stress": (1000 / 25500, "MPa"),
    }
    agrees(cantilever(STRAPPED, 1), expected)


def test_a_cracked_cantilever_has_its_bars_on_top(agrees):
    upside_down = CRACKED.replace("top = 0", "bottom = 0").replace("-500", "500")
    text = cantilever(upside_down + ', cracks_from = "top"', -35)
    expected = {
        "steel.stress": (104.79, "MPa"),
        "wood.stress": (-6.3910, "MPa"),
        "beam.shear_stress": (35e3 / 300 / (500 - 163.96 / 3), "MPa"),
    }
    agrees(text, expected)


def test_bars_displace_uncracked_concrete(agrees):
    agrees(section(UNCRACKED), {"S.transformed_area": (300 * 560 + 7 * 1500, "mm^2")})


def test_a_cracked_triangle(agrees):
    """Its apex is on top. With kd = 200 mm, (kd²/2)(kd/3) = n A (d - kd)."""
    wedge = 'corners = [[0, 0], ["-300 mm", "-600 mm"], ["300 mm", "-600 mm"]]'
    keys = CRACKED.replace('width = "300 mm", height = "560 mm", top = 0', wedge)
    agrees(section(keys.replace("1500 mm^2", "5000 mm^2 / 9")), {"S.c_top": (200, "mm")})


def test_a_rolled_shape(agrees):
    text = section('shape = "W10x19"', 'moment = "35.284 kip*ft", shear = "10 kip"')
    Q = 4.02 * 0.395 * (5.1 - 0.395 / 2) + 0.25 * (5.1 - 0.395) ** 2 / 2
    expected = {
        "S.stress_bottom": (22.522, "ksi"),
        "S.shear_stress": (10 * Q / (96.3 * 0.25), "ksi"),
        "S.web_shear_stress": (10 / (10.2 * 0.25), "ksi"),
        "S.weight": (19, "lb/ft"),
    }
    agrees(text, expected)
    agrees(section('shape = "W10x19", turn = "90 deg"'), {"S.I": (4.29, "in^4")})


def test_a_cover_plate(agrees):
    plate = 'p = { width = "10 in", height = "0.5 in", bottom = 0 }'
    text = section(f'shapes = {{ w = {{ shape = "W12x50", top = 0 }}, {plate} }}')
    I = 391 + 10 * 0.5**3 / 12 + 14.6 * 5 / 19.6 * 6.35**2
    agrees(text, {"S.I": (I, "in^4"), "S.c_bottom": (6.1 + 5 * 6.35 / 19.6, "in")})


@pytest.mark.parametrize(
    ("keys", "sign"), [("", -1), (", mirror = true", 1), (', turn = "90 deg"', 1)]
)
def test_an_angle_has_the_product_of_its_two_legs(agrees, keys, sign):
    agrees(section('shape = "L6x4x1/2"' + keys), {"S.I_xy": (sign * 6.08, "in^4")}, rel=0.01)


@pytest.mark.parametrize(
    ("text", "result", "message"),
    [
        (section('corners = [[0, 0], ["1 m", 0]]'), "S.stress", "from 3 to"),
        (section('corners = [[0, 0], ["1 m", 0], ["2 m", 0]]'), "S.stress", "one line"),
        (section('half = "top"'), "S.stress", "whole circle"),
        (section('shape = "W10x19", turn = "30 deg"'), "S.stress", "multiple of 90"),
        (section(STRAPPED.replace("top = 0", "y = 0")), "S.stress", "a and b overlap"),
        (section(STRAPPED, 'moment_vector = "1 N*m"'), "S.stress", "go together"),
        (section(STRAPPED, point='from_bottom = "20 mm"'), "P.stress", "both there"),
        (section(STRAPPED, point='from_top = 0, material = "steel"'), "P.stress", "no steel"),
        (section(FLITCHED, 'shear = "1 kN"'), "P.shear_stress", "side by side"),
        (section(CRACKED, 'moment = "-1 kN*m"'), "S.stress", 'cracks_from = "top"'),
        (section(CRACKED, 'force = "-1 kN"'), "S.stress", "no normal force"),
        (section(CRACKED.replace("-500", "-600")), "S.stress", "bars b lie outside"),
        (section(CRACKED.replace("-500", "0")), "S.stress", "nothing carries tension"),
        (cantilever(CRACKED, -1), "B.deflection / 1 m * 1 Pa", 'cracks_from = "top"'),
        (cantilever(STRAPPED, 1, ', material = "steel"'), "AB.stress", "Leave 'material' out"),
    ],
    ids=lambda value: value[:24].strip(),
)
def test_what_is_refused(faults, text, result, message):
    assert message in faults(text + asking(result))


@pytest.mark.parametrize(
    ("name", "answer", "typed", "reason"),
    [
        ("w17", "bottom", f"{7.775 * 12 / 200} MPa", "misplaced_ratio"),
        ("w17", "bottom", f"{6 * 2e6 / (150 * 170**2)} MPa", "not_transformed"),
        ("book-8-6", "Ix", f"{443.19 + 6 * 8**3 / 18} in^4", "I_about_base"),
        ("book-9-6", "B", f"{362.52 * 4 / 640 + 169.05 * 7.5 / 2250} ksi", "sine_for_cosine"),
    ],
)
def test_a_typical_mistake_is_named(check, name, answer, typed, reason):
    id = f"{name}.{answer}"
    assert check(TEXTBOOK / f"{name}.toml", {id: typed})[id]["reason"] == reason
