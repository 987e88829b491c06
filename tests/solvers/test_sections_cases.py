"""Cross-sections against closed forms. Sizes are in mm, forces in N and stresses in MPa."""

from math import atan, degrees, hypot, pi, sqrt

import pytest

BAR = 'width = "60 mm", height = "100 mm"'
ROUND = 'diameter = "40 mm"'
TUBE = ROUND + ', inner_diameter = "20 mm"'
BENT = 'moment = "1 kN*m"'
SHEARED = 'shear = "12 kN"'
ROLLED = 'area = "6000 mm^2", I = "5e6 mm^4", I_y = "1.8e6 mm^4", c = "50 mm"'


def shapes(**pieces):
    """Each is (width, height, x, bottom), and then perhaps more keys."""
    tables = (
        f'{name} = {{ width = "{b} mm", height = "{h} mm", x = "{x} mm", bottom = "{y} mm"'
        + "".join(f", {key}" for key in more)
        + " }"
        for name, (b, h, x, y, *more) in pieces.items()
    )
    return f"shapes = {{ {', '.join(tables)} }}"


TEE = shapes(web=(30, 150, 0, 0), flange=(150, 30, 0, 150))  # centroid at 120, I = 27e6
BOX = shapes(outside=(60, 100, 0, 0), inside=(40, 80, 0, 10, "hole = true"))
ANGLE = shapes(upright=(20, 100, 10, 0), foot=(80, 20, 60, 0))


def section(keys, load=BENT, point="y = 0", more=""):
    return f"""
kind = "section"
sections.S = {{ {keys} }}
loads = [{{ {load} }}]
stress_points.P = {{ {point} }}
{more}
"""


def test_a_rectangle(gives):
    expected = {
        "S.area": (6000, "mm^2"),
        **dict.fromkeys(["S.I", "S.I_max"], (5e6, "mm^4")),
        **dict.fromkeys(["S.I_y", "S.I_min"], (1.8e6, "mm^4")),
        "S.I_xy": (0, "mm^4"),
        "S.J": (6.8e6, "mm^4"),
        "S.r": (100 / sqrt(12), "mm"),
        **dict.fromkeys(["S.r_y", "S.r_min"], (60 / sqrt(12), "mm")),
        "S.section_modulus": (1e5, "mm^3"),
        "S.Q": (75000, "mm^3"),
        **dict.fromkeys(["S.stress", "S.min_stress", "S.stress_top"], (-11, "MPa")),
        **dict.fromkeys(["S.max_stress", "S.stress_bottom"], (9, "MPa")),
        "S.neutral_axis": (-5, "mm"),
        "S.shear_stress": (3, "MPa"),
        **dict.fromkeys(["P.stress", "P.sigma_x"], (-6, "MPa")),
        "P.sigma_y": (0, "MPa"),
        "P.y": (25, "mm"),
        "P.width": (60, "mm"),
        "P.Q": (56250, "mm^3"),
        "P.shear_flow": (135, "N/mm"),
        "P.shear_stress": (2.25, "MPa"),
        "P.tau_xy": (-2.25, "MPa"),
    }
    gives(section(BAR, f'{BENT}, {SHEARED}, force = "-6 kN"', 'from_top = "25 mm"'), expected)


def test_a_circle_and_a_tube(gives):
    mean = 12000 / (pi * 400)
    expected = {"S.I": (pi * 4e4, "mm^4"), "S.J": (pi * 8e4, "mm^4")}
    expected |= {"S.shear_stress": (4 / 3 * mean, "MPa"), "P.shear_stress": (mean, "MPa")}
    gives(section(ROUND, SHEARED, 'y = "10 mm"'), expected)
    peak = 4 / 3 * 12000 / (pi * 300) * (400 + 200 + 100) / 500
    gives(section(TUBE, SHEARED), {"S.shear_stress": (peak, "MPa"), "P.width": (20, "mm")})


def test_a_tee_on_either_side_of_its_step(gives, refusal):
    model = section(TEE, SHEARED, 'from_bottom = "150 mm"', 'joints.glue.holds = ["flange"]')
    expected = {
        **dict.fromkeys(["S.centroid_y", "S.c_bottom"], (120, "mm")),
        "S.centroid_x": (0, "mm"),
        "S.c_top": (60, "mm"),
        "S.section_modulus": (27e6 / 120, "mm^3"),
        "P.width_above": (150, "mm"),
        "P.width_below": (30, "mm"),
        "P.shear_stress_above": (0.6, "MPa"),
        "P.shear_stress_below": (3, "MPa"),
        "P.tau_xy_above": (-0.6, "MPa"),
        "P.tau_xy_below": (-3, "MPa"),
        "glue.Q": (202500, "mm^3"),
        "glue.shear_flow": (90, "N/mm"),
    }
    gives(model, expected)
    assert "Add _above or _below" in refusal(model, "P.shear_stress", "MPa")


def test_holes(gives):
    gives(section(BOX), {"S.I": (5e6 - 40 * 80**3 / 12, "mm^4"), "P.width": (20, "mm")})
    hole = 'hole = { diameter = "20 mm", y = "25 mm", hole = true }'
    area, cut = 6000 - pi * 100, pi * 100
    y = -25 * cut / area
    I = 5e6 - pi * 2500 - cut * 625 - area * y**2
    model = section(f"shapes = {{ bar = {{ {BAR} }}, {hole} }}")
    gives(model, {"S.centroid_y": (y, "mm"), "S.I": (I, "mm^4")})
    shaved = shapes(bar=(60, 120, 0, 0), cut=(60, 20, 0, 100, "hole = true"))
    gives(section(shaved), {"S.c_top": (50, "mm"), "S.stress_top": (-10, "MPa")})


def test_an_angle_bends_about_an_inclined_axis(gives, refusal):
    c = (2000 * 50 + 1600 * 10) / 3600
    I = 20 * 100**3 / 3 + 80 * 20**3 / 3 - 3600 * c**2
    I_xy = 2000 * 10 * 50 + 1600 * 60 * 10 - 3600 * c**2
    at_the_tip = -1e6 * (I * (100 - c) - I_xy * (20 - c)) / (I**2 - I_xy**2)
    expected = {"S.I_xy": (I_xy, "mm^4"), "S.I_min": (I + I_xy, "mm^4")}
    expected |= {"S.min_stress": (at_the_tip, "MPa"), "S.neutral_axis_angle": atan(I_xy / I)}
    gives(section(ANGLE), expected)
    assert "axis of symmetry" in refusal(section(ANGLE, SHEARED), "S.shear_stress", "MPa")


@pytest.mark.parametrize("keys", [BAR, ROLLED])
def test_bending_about_both_axes(gives, keys):
    corner = 'x = "30 mm", y = "50 mm"'
    model = section(keys, f'{BENT}, moment_y = "0.6 kN*m"', corner)
    angle = -degrees(atan(0.6 * 5 / 1.8))
    gives(model, {"P.stress": (-20, "MPa"), "S.neutral_axis_angle": (angle, "deg")})
    eccentric = section(keys, 'force = "6 kN", at = ["30 mm", "50 mm"]', corner)
    gives(eccentric, {"P.stress": (7, "MPa")})


def test_a_round_bar_bends_about_the_resultant_moment(gives):
    model = section(ROUND, f'{BENT}, moment_y = "2 kN*m"')
    gives(model, {"S.max_stress": (hypot(1e6, 2e6) / (pi * 2000), "MPa")})


@pytest.mark.parametrize(
    "keys",
    [
        ROLLED,
        'I = "5e6 mm^4", c_top = "50 mm", c_bottom = "20 mm"',
        'I = "5e6 mm^4", section_modulus = "1e5 mm^3"',
        'c = "50 mm", section_modulus = "1e5 mm^3"',
    ],
)
def test_the_edge_of_a_section_given_by_its_properties(gives, keys):
    expected = dict.fromkeys(["S.stress_top", "P.stress"], (-10, "MPa"))
    gives(section(keys, f"{BENT}, {SHEARED}", "from_top = 0"), expected | {"P.tau_xy": (0, "MPa")})


def test_given_properties(gives):
    gives(section('section_modulus = "1e5 mm^3"'), {"S.max_stress": (10, "MPa")})
    model = section(BAR + ', I = "4e6 mm^4", J = "1 mm^4"')
    gives(model, {"S.max_stress": (12.5, "MPa"), "S.J": (1, "mm^4")})


def test_a_point_names_one_of_several_sections(gives, refusal):
    other = f"sections.T = {{ {TEE} }}"
    model = section(BAR, point='section = "T", from_top = 0', more=other)
    gives(model, {"P.stress": (-60 / 27, "MPa")})
    assert "Name one with 'section'" in refusal(section(BAR, more=other))


ECCENTRIC = section(BAR, 'force = "6 kN", at = [0, "50 mm"]')


@pytest.mark.parametrize(
    ("expected", "model", "result", "number", "unit"),
    [
        ("J_for_I", section(ROUND), "S.I", pi * 8e4, "mm^4"),
        ("radius_for_diameter", section(ROUND), "S.I", pi * 64e4, "mm^4"),
        ("diameter_for_radius", section(ROUND), "S.I", pi * 2500, "mm^4"),
        ("ignored_bore", section(TUBE), "S.I", pi * 4e4, "mm^4"),
        ("ignored_bore", section(BOX), "S.I", 5e6, "mm^4"),
        ("no_parallel_axis", section(TEE), "S.I", 8.775e6, "mm^4"),
        ("swapped_b_and_h", section(BAR), "S.I", 1.8e6, "mm^4"),
        ("swapped_b_and_h", section(BAR), "S.max_stress", 1e6 / 6e4, "MPa"),
        ("no_eccentricity", ECCENTRIC, "S.stress_top", 1, "MPa"),
        ("missed_load", ECCENTRIC, "S.stress_top", 3, "MPa"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_typical_mistakes(reason, expected, model, result, number, unit):
    assert reason(model, result, number, unit) == expected


@pytest.mark.parametrize(
    ("words", "model"),
    [
        ("a and b overlap", section(shapes(a=(30, 150, 0, 0), b=(150, 30, 0, 140)))),
        ("no material to cut", section(shapes(a=(9, 9, 0, 0), b=(4, 4, 4, 1, "hole = true")))),
        ("leave nothing", section(shapes(a=(9, 9, 0, 0), b=(9, 9, 0, 0, "hole = true")))),
        ("both 'width' and 'height'", section('width = "1 in"')),
        ("sections.S.I", section('I = "1 in^3"')),
        ("sections.S.shapes", section("shapes = [1]")),
        ("not both", section(f"{BAR}, {TEE}")),
        ("give one of 'y'", section(BAR, point="y = 0, from_top = 0")),
        ("Did you mean 'flange'", section(TEE, more='joints.j.holds = ["flang"]')),
        ("Check its height", section(BAR, point='y = "51 mm"')),
        ("Check its x", section(BAR, point='y = 0, x = "31 mm"')),
        ("this needs 'I'", section('area = "1 in^2"')),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_models(refusal, words, model):
    assert words in refusal(model, "P.stress", "MPa")


def test_results_that_need_shapes(refusal):
    assert "need the shapes" in refusal(section(ROLLED, SHEARED), "P.shear_stress", "MPa")
    oblique = section(ROLLED, 'moment_y = "1 kN*m"')
    assert "Ask at a stress point" in refusal(oblique, "S.max_stress", "MPa")


WIDE_FLANGE = f"""
kind = "section"
sections.S = {{ {shapes(low=(300, 20, 0, 0), web=(15, 200, 0, 20), top=(300, 20, 0, 220))} }}
loads = [{{ {SHEARED} }}]
"""


@pytest.mark.parametrize(
    ("holds", "cause"), [(["top", "low"], "both sides"), (["web"], "Q is zero")]
)
def test_a_joint_whose_halves_cancel_is_refused(refusal, holds, cause):
    assert cause in refusal(f"{WIDE_FLANGE}joints.j.holds = {holds}", "j.shear_flow", "N/mm")


def test_a_point_beside_the_web_is_refused(refusal):
    model = WIDE_FLANGE + 'stress_points.B = { y = 0, x = "100 mm" }'
    assert "outside the section" in refusal(model, "B.shear_stress", "MPa")
