"""States of stress and strain against Mohr's circle and Hooke's law."""

from math import atan, cos, degrees, hypot, pi, radians, sin, sqrt

import pytest

# A circle of radius 50 about 70.
STRESS = 'sigma_x = "100 MPa", sigma_y = "40 MPa", tau_xy = "40 MPa"'
STRAIN = "strain_x = 1000e-6, strain_y = 400e-6, gamma_xy = 800e-6"
STEEL = ', material = "steel"'
THETA = degrees(atan(0.5))


def state(keys, more=""):
    return f"""
kind = "stress_state"
materials.steel = {{ E = "200 GPa", nu = 0.25, yield_stress = "240 MPa" }}
states.S = {{ {keys} }}
planes.cut.angle = "30 deg"
{more}
"""


def in_MPa(**results):
    return {f"S.{name}": (value, "MPa") for name, value in results.items()}


def rosette(*angles):
    readings = [700 + 300 * cos(radians(2 * a)) + 400 * sin(radians(2 * a)) for a in angles]
    gauges = (
        f'{{ angle = "{a} deg", strain = {r * 1e-6} }}'
        for a, r in zip(angles, readings, strict=True)
    )
    return f"gauges = [{', '.join(gauges)}]"


def test_plane_stress(gives):
    mises = sqrt(120**2 - 120 * 20 + 20**2)
    expected = {
        **in_MPa(sigma_1=120, sigma_2=20, sigma_avg=70, sigma_max=120, sigma_min=0, sigma_z=0),
        **in_MPa(tau_max=50, tau_abs_max=60, tresca=120, von_mises=mises),
        "S.principal_angle": (THETA, "deg"),
        "S.principal_angle_2": (THETA - 90, "deg"),
        "S.shear_angle": (THETA - 45, "deg"),
        "S.tresca_safety": 2,
        "S.von_mises_safety": 240 / mises,
        "cut.sigma_x": (85 + 20 * sqrt(3), "MPa"),
        "cut.sigma_y": (55 - 20 * sqrt(3), "MPa"),
        "cut.tau_xy": (20 - 15 * sqrt(3), "MPa"),
        "S.strain_x": 450e-6,
        "S.strain_y": 75e-6,
        "S.strain_z": -175e-6,
        "S.gamma_xy": 500e-6,
        "S.volume_strain": 350e-6,
    }
    gives(state(STRESS + STEEL), expected)


@pytest.mark.parametrize(
    ("keys", "angle"),
    [('sigma_y = "1 MPa"', 90), ('sigma_x = "1 MPa"', 0), ('tau_xy = "-1 MPa"', -45)],
)
def test_the_principal_angle_is_that_of_the_greater_stress(gives, keys, angle):
    gives(state(keys), {"S.principal_angle": (angle, "deg")})


def test_a_stress_out_of_the_plane(gives):
    model = state(STRESS + STEEL + ', sigma_z = "-80 MPa"')
    gives(model, in_MPa(sigma_min=-80, tau_max=50, tau_abs_max=100) | {"S.strain_x": 550e-6})
    strains = 'strain_x = 550e-6, strain_y = 175e-6, sigma_z = "-80 MPa"'
    gives(state(strains + STEEL), in_MPa(sigma_x=100, sigma_y=40) | {"S.strain_z": -575e-6})


@pytest.mark.parametrize("keys", [STRAIN, rosette(0, 45, 90), rosette(10, 70, 130)])
def test_strains_and_rosettes(gives, keys):
    expected = {
        "S.strain_1": 1200e-6,
        "S.strain_2": 200e-6,
        "S.strain_avg": 700e-6,
        "S.gamma_max": 1000e-6,
        "S.principal_angle": (THETA, "deg"),
        "cut.strain_x": (850 + 200 * sqrt(3)) * 1e-6,
        "cut.strain_y": (550 - 200 * sqrt(3)) * 1e-6,
        "cut.gamma_xy": (400 - 300 * sqrt(3)) * 1e-6,
    }
    gives(state(keys), expected)
    on_a_surface = in_MPa(sigma_x=220 / 0.9375, sigma_y=130 / 0.9375, tau_xy=64)
    gives(state(keys + STEEL), on_a_surface | {"S.gamma_abs_max": 1200e-6 + 1400e-6 / 3})


def test_plane_strain(gives):
    """Both of Lamé's constants are 80 GPa."""
    gives(state(STRAIN + ", strain_z = 0"), {"S.gamma_abs_max": 1200e-6})
    gives(state(STRAIN + STEEL + ", strain_z = 0"), in_MPa(sigma_x=272, sigma_z=112))
    gives(state(STRAIN + STEEL + ", strain_z = 1e-4"), in_MPa(sigma_y=184, sigma_z=136))
    gives(state(STRESS + STEEL + ", strain_z = 0"), in_MPa(sigma_z=35) | {"S.strain_z": 0})


PARTS = """
[parts.bent]
kind = "beam"
points = { A = 0, B = "1 m" }
supports = { A = "fixed" }
sections.round = { diameter = "40 mm" }
members.AB = { ends = ["A", "B"], section = "round" }
loads = [{ at = "B", fy = "-300 N" }]
stress_points = { top = { at = "A", from_top = 0 }, side = { at = "A", y = 0 } }

[parts.twisted]
kind = "torsion"
points = { A = 0, B = "1 m" }
supports = { A = "fixed" }
members.AB = { ends = ["A", "B"], diameter = "40 mm" }
loads = [{ at = "B", torque = "400 N*m" }]

[parts.tank]
kind = "pressure_vessel"
vessels.wall.shape = "closed cylinder"
vessels.wall.inner_diameter = "1 m"
vessels.wall.thickness = "10 mm"
vessels.wall.pressure = "2 MPa"
"""


def test_stresses_from_parts_add_up(gives):
    per_moment = 16e3 / (pi * 40**3)
    expected = in_MPa(sigma_1=per_moment * (300 + hypot(300, 400)), tau_max=per_moment * 500)
    gives(state('from = ["bent.top", "twisted.AB"]', PARTS), expected)
    both = -(400 * per_moment + 4 / 3 * 300 / (pi * 400))
    gives(state('from = ["bent.side", "twisted.AB"]', PARTS), in_MPa(tau_xy=both, sigma_x=0))
    model = state('from = "tank.wall", sigma_x = "5 MPa"', PARTS)
    gives(model, in_MPa(sigma_x=55, sigma_y=100))


@pytest.mark.parametrize(
    ("expected", "keys", "result", "number", "unit"),
    [
        ("theta_for_two_theta", STRESS, "cut.sigma_x", 90 + 15 * sqrt(3), "MPa"),
        ("theta_for_two_theta", STRESS, "S.principal_angle", 2 * THETA, "deg"),
        ("reversed_shear", STRESS, "cut.sigma_x", 85 - 20 * sqrt(3), "MPa"),
        ("reversed_angle", STRESS, "cut.tau_xy", 20 + 15 * sqrt(3), "MPa"),
        ("plane_for_normal", STRESS, "cut.sigma_x", 55 - 20 * sqrt(3), "MPa"),
        ("gamma_for_half_gamma", STRAIN, "S.gamma_max", 500e-6, ""),
        ("gamma_for_half_gamma", STRAIN, "S.strain_1", 700e-6 + hypot(300e-6, 800e-6), ""),
        ("in_plane_for_absolute", STRESS, "S.tau_abs_max", 50, "MPa"),
        ("no_poisson", STRESS + STEEL, "S.strain_x", 500e-6, ""),
    ],
)
def test_typical_mistakes(reason, expected, keys, result, number, unit):
    assert reason(state(keys), result, number, unit) == expected


def test_yield_is_warned_of_from_stresses_or_strains(warnings):
    assert "yield" not in warnings(state(STRESS + STEEL), "S.sigma_1", "MPa")
    for keys in ('sigma_x = "480 MPa"', "strain_x = 2400e-6, strain_y = -600e-6"):
        assert "2 times its yield" in warnings(state(keys + STEEL), "S.sigma_1", "MPa")


@pytest.mark.parametrize(
    ("words", "keys", "result"),
    [
        ("either stresses, or strains", f"{STRESS}, {STRAIN}", "1"),
        ("not both", STRESS + ", sigma_z = 0, strain_z = 0", "1"),
        ("three gauges", rosette(0, 45), "1"),
        ("along one line", rosette(0, 45, 180), "1"),
        ("states.S.sigma_x", "sigma_x = 5", "1"),
        ("states.S.from", "from = 5", "1"),
        ("states.S.from", 'from = "beam.A"', "1"),
        ("Hooke's law needs", STRESS, "S.strain_x"),
        ("or 'strain_z'", STRAIN, "S.gamma_abs_max"),
        ("'yield_stress'", STRESS, "S.tresca_safety"),
        ("every direction", 'sigma_x = "1 MPa", sigma_y = "1 MPa"', "S.principal_angle"),
    ],
)
def test_faulty_models(refusal, words, keys, result):
    assert words in refusal(state(keys), result)


def test_a_plane_names_one_of_several_states(gives, refusal):
    other = 'states.T.sigma_x = "8 MPa"\n'
    gives(state(STRESS, other + 'planes.cut.state = "T"'), {"cut.sigma_x": (6, "MPa")})
    assert "Name one with 'state'" in refusal(state(STRESS, other))


@pytest.mark.parametrize(
    ("keys", "shown"),
    [(STRAIN + STEEL, "= 112 MPa"), (STRESS + STEEL, "= 35"), (STRAIN, "ε_z = 0")],
)
def test_the_working_keeps_to_plane_strain(run, problem_file, keys, shown):
    asked = 'answers.a.value = "S.gamma_abs_max"\n'
    asked += 'answers.z = { value = "S.sigma_z", unit = "MPa" }' * (STEEL in keys)
    text = state(keys + ", strain_z = 0", asked)
    result = run("solve", problem_file(text), "--steps")
    assert result.exit_code == 0, result.stderr
    assert shown in " ".join(result.stdout.split())


def test_the_other_principal_direction_is_named(reason):
    assert reason(state(STRESS), "S.principal_angle", THETA - 90, "deg") == "other_principal_angle"


def test_a_strain_without_its_micro_is_refused(refusal):
    assert "300e-6" in refusal(state("strain_x = 300"))


def test_the_working_has_the_keys_shear_angle_and_system_of_units(run, problem_file):
    text = """kind = "stress_state"
    materials.steel = { E = "29000 ksi", nu = 0.3 }
    states.S = { material = "steel", gamma_xy = -800e-6, strain_x = 1000e-6, strain_y = 400e-6 }
    planes.cut.angle = "30 deg"
    answers.angle = { value = "S.shear_angle", unit = "deg" }
    answers.sigma = { value = "S.sigma_1", unit = "ksi" }"""
    shown = run("solve", problem_file(text), "--steps").stdout.replace("\xa0", " ")
    assert f"θ_s = θ_p + 45° = {-THETA:.2f}° + 45° = {45 - THETA:.2f}°" in shown
    assert "Pa" not in shown


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("11 ksi", "correct"), ("10.83 ksi", "correct"), ("11.15 ksi", "incorrect")],
)
def test_either_route_through_rounded_constants_is_right(check, problem_file, typed, verdict):
    """In pure shear σ_1 = G γ, or else E ε_1/(1 + ν) = 10.74 ksi."""
    text = """
        kind = "stress_state"
        title = "t"
        materials.steel = { E = "29000 ksi", G = "11000 ksi", nu = 0.35 }
        states.A = { strain_x = 0, strain_y = 0, gamma_xy = 0.001, material = "steel" }
        answers.s = { value = "A.sigma_1", unit = "ksi" }
    """
    assert check(problem_file(text), {"p.s": typed})["p.s"]["verdict"] == verdict


def test_a_G_that_is_far_from_E_and_nu_is_no_rounding(check, problem_file):
    """In wood, σ_1 = G γ = 0.7 MPa. E ε_1/(1 + ν) = 4.615 MPa is wrong."""
    text = """
        kind = "stress_state"
        title = "t"
        materials.wood = { E = "12 GPa", G = "0.7 GPa", nu = 0.3 }
        states.A = { strain_x = 0, strain_y = 0, gamma_xy = 0.001, material = "wood" }
        answers.s = { value = "A.sigma_1", unit = "MPa" }
    """
    assert check(problem_file(text), {"p.s": "4.615 MPa"})["p.s"]["verdict"] == "incorrect"
