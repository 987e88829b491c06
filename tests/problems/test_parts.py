import math
from importlib.resources import files

import pytest

SHAFT = (files("hwcheck.solvers") / "stress_state/example.toml").read_text(encoding="utf-8")
SIGMA, TAU = 32 * 450 / (math.pi * 40**3) * 1e3, 16 * 500 / (math.pi * 40**3) * 1e3  # MPa


def test_combined_loading_is_one_problem(solve):
    answers = solve(SHAFT + '[answers.M]\nvalue = "bending.moment"\nunit = "N*m"')
    assert answers["tau_max"] == pytest.approx(math.hypot(SIGMA / 2, TAU))
    assert answers["M"] == pytest.approx(-450)


def test_a_mistake_in_a_part_is_diagnosed(check, problem_file):
    typed = f"{math.hypot(SIGMA / 2, 2 * TAU):.4g} MPa"
    assert check(problem_file(SHAFT), {"p.tau_max": typed})["p.tau_max"]["reason"] == "I_for_J"


def test_find_reaches_through_parts(solve):
    find = '[find]\nunknown = "d"\nbetween = ["5 mm", "1 m"]\nsuch_that = "top.tau_max = 70 MPa"\n'
    answers = solve(
        SHAFT.replace('d = "40 mm"', "") + find + '[answers.d]\nvalue = "d"\nunit = "m"'
    )
    assert answers["d"] == pytest.approx((16 * math.hypot(450, 500) / (math.pi * 70e6)) ** (1 / 3))


def test_the_faults_of_all_parts_are_told_at_once(faults):
    message = faults(SHAFT.replace('fy = "-P"', 'fy = "L"').replace('torque = "T"', 'torq = "T"'))
    assert "parts.bending.loads[1].fy" in message
    assert "parts.twisting.loads[1].torq" in message
    assert "states" not in message


@pytest.mark.parametrize(
    ("typed", "verdict"), [("-22.5°", "correct"), ("157.5°", "correct"), ("67.5°", "incorrect")]
)
def test_a_principal_direction_is_the_same_after_half_a_turn(check, problem_file, typed, verdict):
    text = """kind = "stress_state"
    states.A = { sigma_x = "20 MPa", tau_xy = "-10 MPa" }
    answers.theta = { value = "A.principal_angle", unit = "deg" }"""
    assert check(problem_file(text), {"p.theta": typed})["p.theta"]["verdict"] == verdict
