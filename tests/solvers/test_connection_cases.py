"""`connection` against published answers and closed forms."""

import math
from pathlib import Path

import pytest

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
HEAD = 'kind = "connection"\ntitle = "t"\n'
PULLED = HEAD + 'force = "60 kN"\n'
SPLICE = """
pins.bolts = { diameter = "10 mm", count = 6, shear = "double", allowable_shear = "100 MPa" }
plates.covers = { thickness = "4 mm", count = 2, pin = "bolts", allowable_bearing = "150 MPa" }
[plates.main]
thickness = "10 mm"
width = "100 mm"
pin = "bolts"
hole_diameter = "12 mm"
holes_across = 3
allowable_normal = "125 MPa"
"""
STEPPED = """
[plates.bar]
thickness = "10 mm"
width = "50 mm"
widened_to = "100 mm"
hole_diameter = "20 mm"
K_hole = 2.5
K_fillet = 1.8
allowable_normal = "180 MPa"
"""
SCARF = 'inclined_joints.j = { width = "20 mm", depth = "50 mm", angle_to_axis = "30 deg" }\n'
OTHERS = """
laps.glue = { length = "100 mm", width = "50 mm", count = 2 }
laps.sleeve = { length = "100 mm", diameter = "20 mm" }
laps.weld = { length = "100 mm", leg = "6 mm", count = 2 }
rods.tube = { diameter = "50 mm", inner_diameter = "30 mm" }
punches.slot = { width = "10 mm", depth = "40 mm", thickness = "5 mm" }
punches.washer = { diameter = "50 mm", inner_diameter = "30 mm", thickness = "5 mm" }
"""


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("w1", [5.7778, 3.6782]),
        ("w2", [218.84, 350.14]),
        ("w4", [12000, 11000, 13000, 10210, 10210]),
        ("w5", [263.89]),
        ("w23", [45.5, 45.6]),
        ("book-2-4", [0.20601]),
        ("book-5-1", [41.667, 105.21]),
    ],
)
def test_textbook_cases(solve, name, right):
    found = solve((TEXTBOOK / f"{name}.toml").read_text(encoding="utf-8"))
    assert list(found.values())[: len(right)] == pytest.approx(right, rel=1e-3)


@pytest.mark.parametrize(
    ("typed", "verdict"), [("bolt shear", "correct"), ("bearing", "incorrect")]
)
def test_the_mode_that_governs(check, typed, verdict):
    assert check(TEXTBOOK / "w4.toml", {"w4.mode": typed})["w4.mode"]["verdict"] == verdict


def test_a_splice_with_two_rows(gives):
    expected = {
        "bolts.shear_stress": (60e3 / (12 * 25 * math.pi), "MPa"),
        "bolts.shear_force": (5, "kN"),
        "covers.bearing_stress": (125, "MPa"),
        "main.bearing_stress": (100, "MPa"),
        "main.gross_stress": (60, "MPa"),
        "main.net_area": (640, "mm^2"),
        "main.allowable_load": (80, "kN"),
        "connection.allowable_load": (72, "kN"),
        "connection.safety_factor": 1.2,
    }
    gives(PULLED + SPLICE, expected)


def test_the_greater_peak_governs(gives):
    expected = {"bar.hole_stress": (-187.5, "MPa"), "bar.max_stress": (-216, "MPa")}
    gives(HEAD + 'force = "-60 kN"' + STEPPED, expected | {"bar.allowable_load": (50, "kN")})


@pytest.mark.parametrize("angle", ['axis = "30 deg"', 'section = "60 deg"'])
def test_an_inclined_joint(gives, angle):
    joint = SCARF.replace('axis = "30 deg"', angle + ', allowable_normal = "3 MPa"')
    expected = {"j.normal_stress": (15, "MPa"), "j.shear_stress": (15 * math.sqrt(3), "MPa")}
    gives(PULLED + joint, expected | {"j.allowable_load": (12, "kN")})


def test_laps_rods_and_punches(gives):
    expected = {
        "glue.shear_stress": 6,
        "sleeve.shear_stress": 30 / math.pi,
        "weld.shear_stress": 50 * math.sqrt(2),
        "tube.normal_stress": 150 / math.pi,
        "slot.shear_stress": 120,
        "slot.bearing_stress": 150,
        "washer.shear_stress": 240 / math.pi,
        "washer.bearing_stress": 150 / math.pi,
    }
    gives(PULLED + OTHERS, {name: (value, "MPa") for name, value in expected.items()})


def test_a_plate_takes_the_resultant_on_its_pin(gives):
    model = SPLICE.replace("count = 6", 'count = 6, force = ["-18 kN", "24 kN"]')
    gives(PULLED + model, {"main.bearing_stress": (50, "MPa"), "connection.safety_factor": 2.4})


def test_the_least_number_of_bolts(gives):
    model = """
        pins.bolts = { diameter = "10 mm", count = "n", shear = "single" }
        [find]
        unknown = "n"
        whole = true
        between = [1, 40]
        seek = "least"
        limits.shear = "bolts.shear_stress <= 100 MPa"
    """
    gives(PULLED + model, {"n": 8})


@pytest.mark.parametrize(
    ("model", "asked", "said"),
    [
        (HEAD, "1", "needs one of"),
        (HEAD + SPLICE, "main.net_stress", "has no 'force'"),
        (PULLED + SPLICE, "main.bearing_load", "allowable_bearing"),
        (PULLED + SPLICE, "main.max_stress", "K_hole"),
        (PULLED.replace("60", "-60") + SPLICE, "main.net_stress", "pushed against its pin"),
        (PULLED + SPLICE.replace("holes_across = 3", ""), "1", "add 'holes_across'"),
        (PULLED + SPLICE.replace('"12 mm"', '"40 mm"'), "1", "whole width"),
        (PULLED + SPLICE.replace('"12 mm"', '"9 mm"'), "1", "too small"),
        (PULLED + SPLICE.replace("double", "single"), "1", "at most 1"),
        (PULLED + SPLICE.replace("covers", "bolts"), "1", "is taken"),
        (PULLED + SPLICE + 'force = "1 kN"', "connection.allowable_load", "no one allowable"),
        (PULLED + STEPPED.replace("K_fillet = 1.8", ""), "bar.max_stress", "K_fillet"),
        (PULLED + SCARF.replace("30 deg", "0 deg"), "1", "must cross"),
        (PULLED + SCARF.replace(', depth = "50 mm"', ""), "1", "'width' and 'depth'"),
    ],
)
def test_refusals(refusal, model, asked, said):
    unit = {"stress": "MPa", "load": "kN"}.get(asked.rpartition("_")[2], "")
    assert said in refusal(model, asked, unit)


@pytest.mark.parametrize(
    ("model", "asked", "wrong", "why"),
    [
        (SPLICE, "bolts.shear_stress", 400 / math.pi, "single_for_double_shear"),
        (SPLICE, "bolts.shear_stress", 1200 / math.pi, "force_not_shared"),
        (SPLICE, "main.bearing_stress", 200, "one_row_for_two"),
        (SPLICE, "main.net_stress", 60, "gross_for_net"),
        (SPLICE, "main.bearing_stress", 200 / math.pi, "curved_bearing_area"),
        (SPLICE, "connection.allowable_load", 125, "greatest_for_least"),
        (STEPPED, "bar.hole_stress", 75, "ignored_concentration"),
        (SCARF, "j.normal_stress", 45, "sine_for_cosine"),
        (SCARF, "j.shear_stress", 30 * math.sqrt(3), "section_for_inclined_area"),
        (OTHERS, "weld.shear_stress", 50, "leg_for_throat"),
        (OTHERS, "slot.shear_stress", 150, "face_for_cut_surface"),
    ],
)
def test_typical_mistakes(reason, model, asked, wrong, why):
    assert reason(PULLED + model, asked, wrong, "kN" if "load" in asked else "MPa") == why
