"""Thin-walled vessels and Euler columns against closed forms."""

from math import pi, sqrt

import pytest


def vessel(shape="closed cylinder", keys='inner_diameter = "1 m"'):
    return f"""
kind = "pressure_vessel"
materials.steel = {{ E = "200 GPa", nu = 0.3, yield_stress = "250 MPa" }}
vessels.V = {{ shape = "{shape}", thickness = "10 mm", pressure = "2 MPa", {keys} }}
"""


def column(keys='supports = "pinned-pinned"', section='width = "30 mm", height = "60 mm"'):
    return f"""
kind = "column"
materials.steel = {{ E = "200 GPa", yield_stress = "250 MPa" }}
sections.S = {{ {section} }}
members.C = {{ material = "steel", section = "S", length = "3 m", {keys} }}
"""


STEEL = 'inner_diameter = "1 m", material = "steel"'
EULER = pi**2 * 200e3 * 135000 / 3000**2  # about y; four times this about x
ANGLE = (
    'shapes.a = { width = "20 mm", height = "100 mm", x = "10 mm", bottom = 0 }, '
    'shapes.b = { width = "80 mm", height = "20 mm", x = "60 mm", bottom = 0 }'
)


def test_a_closed_cylinder(gives):
    expected = {
        **dict.fromkeys(["V.hoop_stress", "V.sigma_y", "V.tresca"], (100, "MPa")),
        **dict.fromkeys(["V.longitudinal_stress", "V.sigma_x", "V.tau_abs_max"], (50, "MPa")),
        "V.tau_xy": (0, "MPa"),
        "V.tau_max": (25, "MPa"),
        "V.von_mises": (50 * sqrt(3), "MPa"),
        "V.hoop_strain": 425e-6,
        "V.longitudinal_strain": 100e-6,
        "V.volume_strain": 950e-6,
        "V.diameter_change": (0.425, "mm"),
        "V.elongation": (0.4, "mm"),
        "V.volume_change": (950e-6 * pi, "m^3"),
    }
    gives(vessel(keys=STEEL + ', length = "4 m"'), expected)


def test_a_sphere(gives):
    expected = dict.fromkeys(["V.hoop_stress", "V.longitudinal_stress"], (50, "MPa"))
    expected |= {"V.tau_max": (0, "MPa"), "V.tau_abs_max": (25, "MPa")}
    gives(vessel("sphere", STEEL), expected | {"V.volume_change": (525e-6 * pi / 6, "m^3")})


def test_an_open_cylinder_given_by_its_outer_diameter(gives):
    model = vessel("open cylinder", 'diameter = "1020 mm", force = "-100 kN"')
    along = -1e5 / (pi * (510**2 - 500**2))
    gives(model, {"V.hoop_stress": (100, "MPa"), "V.longitudinal_stress": (along, "MPa")})


@pytest.mark.parametrize(
    ("keys", "K"),
    [
        ('supports = "pinned-pinned"', 1),
        ('supports = "fixed-free"', 2),
        ('supports = "fixed-pinned"', 0.7),
        ('supports = "fixed-fixed"', 0.5),
        ('supports = "fixed-guided"', 1),
        ("K = 0.8", 0.8),
    ],
)
def test_end_conditions(gives, keys, K):
    expected = {"C.critical_load": (EULER / K**2, "N"), "C.effective_length": (3 * K, "m")}
    gives(column(keys), expected)


@pytest.mark.parametrize(
    "about_y", ['length_y = "0.75 m"', "K_y = 0.5", 'supports_y = "fixed-fixed"']
)
def test_bracing_makes_the_strong_axis_govern(gives, about_y):
    expected = {
        **dict.fromkeys(["C.critical_load", "C.critical_load_x"], (EULER, "N")),
        "C.critical_load_y": (4 * EULER, "N"),
        **dict.fromkeys(["C.critical_stress", "C.critical_stress_x"], (EULER / 1800, "MPa")),
        "C.critical_stress_y": (EULER / 450, "MPa"),
        "C.effective_length_x": (6, "m"),
        "C.effective_length_y": (1.5, "m"),
        **dict.fromkeys(["C.slenderness", "C.slenderness_x"], 100 * sqrt(12)),
        "C.slenderness_y": 50 * sqrt(12),
        "C.allowable_load": (EULER / 2.5, "N"),
        "C.yield_load": (450, "kN"),
        "S.area": (1800, "mm^2"),
    }
    gives(column(f"K = 2, safety_factor = 2.5, {about_y}"), expected)


def test_an_angle_buckles_about_its_least_axis(gives):
    I_min = 20 * 100**3 / 3 + 80 * 20**3 / 3 + 1.96e6 - 2 * 116000**2 / 3600
    gives(column(section=ANGLE), {"C.critical_load": (EULER * I_min / 135000, "N")})


SAFE = column("K = 1, safety_factor = 3")
ROUND = column(section='diameter = "40 mm"')


@pytest.mark.parametrize(
    ("expected", "model", "result", "number", "unit"),
    [
        ("hoop_for_longitudinal", vessel(), "V.hoop_stress", 50, "MPa"),
        ("hoop_for_longitudinal", vessel(), "V.longitudinal_stress", 100, "MPa"),
        ("hoop_for_longitudinal", vessel("sphere"), "V.hoop_stress", 100, "MPa"),
        ("radius_for_diameter", vessel(), "V.hoop_stress", 200, "MPa"),
        ("diameter_for_radius", vessel(), "V.longitudinal_stress", 25, "MPa"),
        ("closed_for_open", vessel("open cylinder"), "V.longitudinal_stress", 50, "MPa"),
        ("in_plane_for_absolute", vessel(), "V.tau_abs_max", 25, "MPa"),
        ("wrong_K", column(), "C.critical_load", EULER / 0.49, "N"),
        ("wrong_axis", column("K = 0.7"), "C.critical_load", 4 * EULER / 0.49, "N"),
        ("no_safety_factor", SAFE, "C.allowable_load", EULER, "N"),
        ("J_for_I", ROUND, "C.critical_load", EULER * pi * 8e4 / 135000, "N"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_typical_mistakes(reason, expected, model, result, number, unit):
    assert reason(model, result, number, unit) == expected


def test_warnings(warnings):
    hoop, load = ("V.hoop_stress", "MPa"), ("C.critical_load", "kN")
    assert "not thin" not in warnings(vessel(keys='inner_diameter = "200 mm"'), *hoop)
    assert "r/t is 5" in warnings(vessel(keys='inner_diameter = "100 mm"'), *hoop)
    assert "1.73 times its yield" in warnings(vessel(keys=STEEL.replace("1 m", "5 m")), *hoop)
    assert "yield" not in warnings(column(), *load)
    assert "yields before it buckles" in warnings(column("K = 0.2"), *load)


@pytest.mark.parametrize(
    ("words", "model", "result"),
    [
        ("closed cylinder", vessel("cylinder"), "1"),
        ("either 'inner_diameter' or", vessel(keys=STEEL + ', diameter = "2 m"'), "1"),
        ("less than half", vessel(keys='diameter = "20 mm"'), "1"),
        ("a sphere has no", vessel("sphere", STEEL + ', length = "1 m"'), "1"),
        ("vessels.V.inner_diameter", vessel(keys="inner_diameter = [1]"), "1"),
        ("Hooke's law needs", vessel(), "V.hoop_strain"),
        ("with a 'length'", vessel(keys=STEEL), "V.elongation / 1 m"),
        ("either 'supports' or 'K'", column("safety_factor = 2"), "1"),
        ("fixed-pinned", column('supports = "fixed-pined"'), "1"),
        ("members.C.K", column('K = "1 m"'), "1"),
        ("needs 'E'", column().replace("E =", "G ="), "1"),
        ("needs its 'I'", column(section='area = "1 in^2"'), "1"),
        ("needs its 'I_y'", column("K = 1, K_y = 2", 'I = "1 in^4"'), "1"),
        ("held alike both ways", column("K = 1, K_y = 2", ANGLE), "1"),
        ("this needs 'area'", column(section='I = "1 in^4"'), "C.slenderness"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_models(refusal, words, model, result):
    assert words in refusal(model, result)


def test_the_other_axis_of_a_braced_column_is_named(reason):
    braced = """kind = "column"
    materials.steel.E = "200 GPa"
    sections.W = { I = "9e6 mm^4", I_y = "1e6 mm^4" }
    members.c = { material = "steel", section = "W", length = "4 m", K = 1, length_y = "2 m" }"""
    assert reason(braced, "c.critical_load", pi**2 * 200 * 9 / 16, "kN") == "wrong_axis"
