"""Slips within one step. Each value was worked by hand with that slip."""

import pytest

PIN = """
kind = "formula"
title = "t"
given = { d = "20 mm", P = "10 kN", a = "3 m", b = "2 m", angle = "40 deg", area = "pi * d^2 / 4" }
answers.tau = { value = "P * cos(angle) / area", unit = "MPa" }
answers.M = { value = "P * a / 2 + P * b", unit = "kN*m" }
"""


@pytest.mark.parametrize(
    ("where", "id", "typed", "words"),
    [
        ("hw3", "p1.delta_C", "-0.4669 mm", ["slanting"]),
        ("bending", "hw5-4.sigma_B", "7.849 MPa", ["depth"]),
        ("bending", "hw6-2.tau_max", "1.467 MPa", ["width"]),
        ("combined", "hw8-1.sigma_x", "-55 MPa", ["radians"]),
        ("torsion", "hw4-3.tau_max", "38.63 ksi", ["diameter", "J = ", " Or "]),
    ],
)
def test_bundled_slips(check, where, id, typed, words):
    marked = check(where, {id: typed})[id]
    assert marked["verdict"] == "incorrect" and marked["reason"]
    assert all(word in marked["message"] for word in words), marked["message"]


@pytest.mark.parametrize(
    ("name", "typed", "reason"),
    [
        ("tau", "487.7 MPa", "missed_power"),  # 7660 N over π 20/4
        ("tau", "-21.23 MPa", "radians_for_degrees"),  # cos 40 rad = -0.6669
        ("tau", "20.46 MPa", "sine_for_cosine"),
        ("M", "50 kN*m", "missed_half"),
        ("M", "40 kN*m", "like_value"),  # a and b changed places
    ],
)
def test_slips_in_an_author_s_own_formulas(check, problem_file, name, typed, reason):
    assert check(problem_file(PIN), {f"p.{name}": typed})[f"p.{name}"]["reason"] == reason


def test_a_slip_is_carried_through_a_design_question(check, problem_file):
    rod = """
        kind = "planar"
        title = "t"
        given = { P = "10 kN" }
        points = { A = [0, 0], B = ["1 m", 0] }
        supports = { A = "pin", B = { uy = 0 } }
        materials.steel.E = "200 GPa"
        members.AB = { ends = ["A", "B"], diameter = "d", material = "steel" }
        loads = [{ at = "B", force = "P", angle = "35 deg" }]
        find = { unknown = "d", between = ["1 mm", "90 mm"], such_that = "AB.stress = 100 MPa" }
        answers.d = { value = "d", unit = "mm" }
    """
    marked = check(problem_file(rod), {"p.d": "11.28 mm"})["p.d"]  # √(4 × 10 kN/(π 100 MPa))
    assert marked["reason"] == "not_resolved"


def test_a_fault_in_a_working_stops_no_marking(check, monkeypatch):
    def fails(self, name):
        raise TypeError

    monkeypatch.setattr("hwcheck.problems.worked.answers.Worked.answer", fails)
    marks = check("deflection", {"hw10-1.R_A": "P/3", "hw9-2.P": "7.77 lb"})
    assert [marks[id]["verdict"] for id in ("hw10-1.R_A", "hw9-2.P")] == ["incorrect"] * 2
