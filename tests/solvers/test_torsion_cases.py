"""Shafts against closed forms."""

from math import pi, tau

import pytest

G, J = 80e9, pi * 0.04**4 / 32
ROUND = 'material = "steel", diameter = "40 mm"'
TORQUE = '{ at = "C", torque = "100 N*m" }'


def shaft(loads=TORQUE, AB=ROUND, BC=ROUND, supports='A = "fixed"'):
    return f"""
kind = "torsion"
materials.steel = {{ G = "80 GPa", yield_stress = "250 MPa" }}
points = {{ A = 0, B = "1 m", C = "3 m" }}
supports = {{ {supports} }}
members.AB = {{ ends = ["A", "B"], {AB} }}
members.BC = {{ ends = ["B", "C"], {BC} }}
loads = [{loads}]
"""


def geared(gears='radii = ["150 mm", "50 mm"]', supports='A = "fixed"', at="D"):
    return f"""
kind = "torsion"
materials.steel = {{ G = "80 GPa" }}
points = {{ A = 0, B = "1 m", C = "1 m", D = "3 m" }}
supports = {{ {supports} }}
members.AB = {{ ends = ["A", "B"], {ROUND} }}
members.CD = {{ ends = ["C", "D"], {ROUND} }}
gears.mesh = {{ ends = ["B", "C"], {gears} }}
loads = [{{ at = "{at}", torque = "100 N*m" }}]
"""


TUBE = shaft(BC=ROUND + ', inner_diameter = "30 mm"')
DRIVEN = shaft('{ at = "C", power = "1 kW", speed = "600 rpm" }')
TWO_LOADS = shaft(TORQUE + ', { at = "B", torque = "30 N*m" }')
BOTH_ENDS = 'A = "fixed", C = "fixed"'


def test_a_stepped_hollow_shaft(gives):
    hollow = pi * (0.04**4 - 0.03**4) / 32
    stress = 100 * 0.02 / hollow
    expected = {
        "A.reaction_torque": (-100, "N*m"),
        "C.rotation": 100 / (G * J) + 200 / (G * hollow),
        "BC.twist": 200 / (G * hollow),
        "BC.torque": (100, "N*m"),
        "BC.J": (hollow, "m^4"),
        "BC.length": (2, "m"),
        "BC.flexibility * 1 N*m": 2 / (G * hollow),
        "BC.shear_stress": (stress, "Pa"),
        "BC.shear_stress_inner": (0.75 * stress, "Pa"),
        "BC.shear_strain": stress / G,
        "BC.tau_xy": (-stress, "Pa"),
        "BC.sigma_x": (0, "Pa"),
        "BC.sigma_y": (0, "Pa"),
    }
    gives(TUBE, expected)


@pytest.mark.parametrize("speed", ["10 Hz", "600 rpm", "62.832 rad/s"])
def test_power_and_speed(gives, speed):
    gives(DRIVEN.replace("600 rpm", speed), {"AB.torque": (15.92, "N*m")}, rel=5e-4)


def test_a_line_shaft_needs_no_support(gives, refusal):
    taken = [("A", 5), ("B", -3), ("C", -2)]
    loads = ", ".join(f'{{ at = "{at}", power = "{kW} kW", speed = "10 Hz" }}' for at, kW in taken)
    model = shaft(loads, supports="")
    twist = -(5000 + 2 * 2000) / (10 * tau * G * J)
    gives(model, {"BC.torque": (-200 / tau, "N*m"), "C.rotation - A.rotation": twist})
    assert "not determined" in refusal(model, "C.rotation")


def test_a_uniform_shaft_built_in_at_both_ends_needs_no_stiffness(gives, refusal):
    plain = "rigid = false"
    model = shaft('{ at = "B", torque = "90 N*m" }', plain, plain, BOTH_ENDS)
    gives(model, {"A.reaction_torque": (-60, "N*m"), "C.reaction_torque": (-30, "N*m")})
    assert "it depends on G of the shaft" in refusal(model, "B.rotation")


def test_G_follows_from_E_and_nu(gives):
    model = shaft().replace('G = "80 GPa"', 'E = "200 GPa", nu = 0.25')
    gives(model, {"C.rotation": 300 / (G * J)})


@pytest.mark.parametrize("ends", ['["B", "C"]', '["C", "B"]'])
@pytest.mark.parametrize(
    ("load", "total", "moment"),
    [
        ('along = ["A", "C"], torque_per_length = "10 N*m/m"', 30, 45),
        ('along = ["A", "C"], torque_per_length = [0, "30 N"]', 45, 90),
        ('along = ["C", "A"], torque_per_length = [0, "30 N"]', 45, 45),
        ('along = ["A", "C"], polynomial = [0, 0, "4 N/m^2"]', 36, 81),
        ('along = ["C", "A"], polynomial = [0, 0, "4 N/m^2"]', 36, 27),
    ],
)
def test_distributed_torque(gives, ends, load, total, moment):
    """GJ times the rotation of the free end is the first moment of the load about the wall."""
    model = shaft(f"{{ {load} }}").replace('["B", "C"]', ends)
    free_end = "BC.torque_end" if ends == '["B", "C"]' else "BC.torque_start"
    expected = {"AB.torque_start": (total, "N*m"), "AB.torque": (total, "N*m")}
    gives(model, expected | {free_end: (0, "N*m"), "C.rotation": moment / (G * J)})


def test_a_tapered_shaft(gives):
    a, b = 0.02, 0.01
    twist = 2 * 100 * 2 * (a * a + a * b + b * b) / (3 * pi * G * a**3 * b**3)
    model = shaft(BC='material = "steel", diameter = ["40 mm", "20 mm"]')
    gives(model, {"BC.twist": twist, "BC.shear_stress": (200 / (pi * b**3), "Pa")})


def test_a_thin_walled_box(gives, refusal):
    walls = '{ thickness = "2 mm", length = "200 mm" }, { thickness = "4 mm", length = "100 mm" }'
    model = shaft(BC=f'material = "steel", enclosed_area = "5000 mm^2", walls = [{walls}]')
    expected = {"BC.shear_flow": (10, "N/mm"), "BC.shear_stress": (5, "MPa")}
    gives(model, expected | {"BC.J": (8e5, "mm^4"), "BC.twist": 200 / (G * 8e-7)})
    without = model.replace(', length = "100 mm"', "")
    assert "the length of the walls of BC" in refusal(without, "BC.twist")


@pytest.mark.parametrize(
    ("change", "rotation"),
    [
        ({"BC": "rigid = true"}, 100 / (G * J)),
        ({"BC": 'stiffness = "1000 N*m"'}, 100 / (G * J) + 0.1),
        ({"BC": 'material = "steel", J = "1e6 mm^4"'}, 100 / (G * J) + 200 / (G * 1e-6)),
        ({"supports": 'A = { stiffness = "2000 N*m" }'}, 300 / (G * J) + 0.05),
        ({"supports": 'A = { rotation = "1 deg" }'}, 300 / (G * J) + pi / 180),
    ],
)
def test_springs_rigid_parts_and_imposed_rotation(gives, change, rotation):
    gives(shaft(**change), {"C.rotation": rotation})


def test_a_misfit_locks_torque_in(gives):
    model = shaft("", BC=ROUND + ", misfit = 0.03", supports=BOTH_ENDS)
    gives(model, {"AB.torque": (-0.01 * G * J, "N*m")})


@pytest.mark.parametrize(
    ("gears", "ratio"),
    [("teeth = [60, 20]", -3), ('radii = ["150 mm", "50 mm"], belt = true', 3)],
)
def test_gears_and_belts(gives, gears, ratio):
    gives(geared(gears), {"AB.torque": (100 * ratio, "N*m"), "D.rotation": 1100 / (G * J)})


def test_geared_shafts_that_are_both_built_in(gives):
    """Seen from B, CD is 3² / 2 times as stiff as AB."""
    model = geared(supports='A = "fixed", D = "fixed"', at="B")
    gives(model, {"AB.torque": (100 / 5.5, "N*m"), "mesh.force": (100 * 4.5 / 5.5 / 0.15, "N")})


STRESS = 100 * 0.02 / J


@pytest.mark.parametrize(
    ("expected", "model", "result", "number", "unit"),
    [
        ("rpm_for_rad_per_s", DRIVEN, "AB.torque", 1000 / 600, "N*m"),
        ("hz_for_rad_per_s", DRIVEN, "AB.torque", 100, "N*m"),
        ("I_for_J", shaft(), "AB.shear_stress", 2 * STRESS, "Pa"),
        ("radius_for_diameter", shaft(), "AB.shear_stress", STRESS / 8, "Pa"),
        ("diameter_for_radius", shaft(), "AB.shear_stress", STRESS * 8, "Pa"),
        ("ignored_bore", TUBE, "BC.shear_stress", STRESS, "Pa"),
        ("inverted_ratio", geared(), "AB.torque", -100 / 3, "N*m"),
        ("ignored_gears", geared(), "AB.torque", -100, "N*m"),
        ("missed_load", TWO_LOADS, "AB.torque", 100, "N*m"),
        ("reversed_load", TWO_LOADS, "AB.torque", 70, "N*m"),
        ("missed_member", shaft(), "C.rotation", 200 / (G * J), "rad"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_typical_mistakes(reason, expected, model, result, number, unit):
    assert reason(model, result, number, unit) == expected


def test_shear_past_half_the_yield_stress_is_warned_of(warnings):
    assert "yield" not in warnings(shaft().replace("100 N*m", "1500 N*m"), "C.rotation")
    assert "1.27 times its yield" in warnings(shaft().replace("100 N*m", "2 kN*m"), "C.rotation")


@pytest.mark.parametrize(
    ("words", "model"),
    [
        ("'speed' is zero", DRIVEN.replace("600 rpm", "0 rpm")),
        ("loads[1].speed", DRIVEN.replace("600 rpm", "3 m/s")),
        ("give 'at' with 'torque'", shaft('{ at = "C", power = "1 kW" }')),
        ("list of up to ten", shaft('{ along = ["A", "C"], polynomial = "1 N" }')),
        ("loads[1].polynomial", shaft('{ along = ["A", "C"], polynomial = [0, "1 N"] }')),
        ("must be less than 'diameter'", TUBE.replace("30 mm", "40 mm")),
        ("both 'enclosed_area' and 'walls'", shaft(BC='enclosed_area = "1 in^2"')),
        ("members.BC.diameter", shaft(BC="diameter = true")),
        ('expected "fixed"', shaft(supports='A = "bearing"')),
        ("its length is zero", shaft().replace('"3 m"', '"1 m"')),
        ("either 'radii' or 'teeth'", geared("belt = true")),
        ("A, B and C", shaft(supports="")),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_models(refusal, words, model):
    assert words in refusal(model)


def test_results_that_the_model_does_not_fix(refusal):
    assert "needs their 'radii'" in refusal(geared("teeth = [3, 1]"), "mesh.force", "N")
    assert "does not fix its" in refusal(shaft(BC="rigid = true"), "BC.shear_stress", "Pa")


def powered(speed):
    """3 kW goes in at D and turns AB, which is held, a third as fast. 1 kW comes off at B."""
    loads = '{ at = "D", power = "3 kW", speed = "30 Hz" }, '
    loads += f'{{ at = "B", power = "-1 kW", speed = "{speed}" }}'
    return geared().replace('{ at = "D", torque = "100 N*m" }', loads)


@pytest.mark.parametrize("speed", ["10 Hz", "-600 rpm"])
def test_power_comes_off_a_shaft_that_a_gear_reverses(gives, speed):
    gives(powered(speed), {"abs(AB.torque)": (2000 / (tau * 10), "N*m")})


def test_a_speed_must_fit_the_gears(refusal):
    assert "by which it is -600 rpm" in refusal(powered("30 Hz"))


def test_shear_stress_is_a_size(gives):
    expected = {"AB.shear_stress": (2 / J, "Pa"), "AB.tau_xy": (2 / J, "Pa")}
    gives(shaft(TORQUE.replace("100", "-100")), expected)
