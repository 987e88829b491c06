"""Design questions, slopes, slack cables and givens, as a teacher works and asks them."""

import math

import pytest

from hwcheck.errors import SetError
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Equations, FreeBodyDiagram, Paragraph

from .checks import assert_is_worked
from .models import key_from, keys_of

WIRES = """
    kind = "planar"
    given = { s = "150 MPa" }
    points = { A = [0, 0], B = ["-3 m", "4 m"], C = ["4 m", "3 m"] }
    supports = { B = "pin", C = "pin" }
    members.AB = { ends = ["A", "B"], area = "80 mm^2" }
    members.AC = { ends = ["A", "C"], area = "50 mm^2" }
    loads = [{ at = "A", fy = "-W" }]
    answers.W = { value = "W", unit = "kN" }
    find.unknown = "W"
    find.between = ["1 kN", "100 kN"]
"""
THREE_BARS = """
    kind = "planar"
    given = { P = "10 kN", L = "2 m", theta = "45 deg" }
    materials.s = { E = "200 GPa" }
    points = { D = [0, 0], A = ["-L * tan(theta)", "L"], B = [0, "L"], C = ["L * tan(theta)", "L"] }
    supports = { A = "pin", B = "pin", C = "pin" }
    members.AD = { ends = ["A", "D"], material = "s", area = "1 cm^2" }
    members.BD = { ends = ["B", "D"], material = "s", area = "1 cm^2" }
    members.CD = { ends = ["C", "D"], material = "s", area = "1 cm^2" }
    loads = [{ at = "D", fy = "-P" }]
    answers.N = { value = "BD.force", unit = "kN" }
"""
PIN = """
    kind = "formula"
    given.d = "12 mm"
    given.P = "18 kN"
    given.area = "pi * d^2 / 4"
    answers.tau = { value = "P / (2 * area)", unit = "MPa" }
"""


def bundled(name, problem):
    return next(key for key in keys_of(name) if key.id == problem)


def steps_of(key):
    return {one.name: one.unit.to_si(one.value) for one in key.checkpoints.key.answers}


def text_of(key):
    pieces = solution_of(key)
    lines = [as_text(x) for piece in pieces if isinstance(piece, Equations) for x in piece.lines]
    return "\n".join(lines + [piece.text for piece in pieces if isinstance(piece, Paragraph)])


def test_the_area_that_is_needed_comes_before_the_diameter():
    key = bundled("textbook", "book-2-4")
    assert steps_of(key)["A_pin"] == pytest.approx(100 / 3000 * 0.0254**2)
    assert key.checkpoints.of_answers["d"].needs == ("A_pin",)
    assert key.checkpoints.of_steps["A_pin"].needs == ("V_pin",)


@pytest.mark.parametrize(
    "condition",
    [
        'find.seek = "greatest"\nfind.limits = { AB = "AB.stress <= s", AC = "AC.stress <= s" }',
        'find.such_that = "max(AB.stress / s, AC.stress / s) = 1"',
        'find.such_that = "max(AB.stress, AC.stress) = s"',
    ],
)
def test_each_limit_gives_its_force_and_then_its_load(condition):
    key = key_from(WIRES + condition)
    assert_is_worked(key)
    # The wires are square to each other, so they carry 0.8 W and 0.6 W.
    expected = [80e-6 * 150e6, 80e-6 * 150e6 / 0.8, 50e-6 * 150e6, 50e-6 * 150e6 / 0.6]
    assert list(steps_of(key).values()) == pytest.approx(expected)
    assert "= min(15 kN, 12.5 kN) = 12.5 kN" in text_of(key)


def test_a_slope_that_is_given_as_an_angle_keeps_it():
    key = key_from(THREE_BARS)  # at 45°, only other numbers tell the sine from the cosine
    assert_is_worked(key)
    assert "atan" not in text_of(key)
    in_letters = key_from(THREE_BARS.replace('unit = "kN"', 'in_terms_of = ["P", "theta"]'))
    assert "N_BD = P/(2 cos³ θ + 1)" in text_of(in_letters)


def test_a_side_that_only_happens_to_fit_the_angle_is_not_taken_for_it():
    key = key_from(THREE_BARS.replace('"-L * tan(theta)"', '"-2 m * tan(theta)"'))
    assert_is_worked(key)


def test_a_slack_cable_is_checked_with_a_number():
    # By virtual work, B moves (1 + 2√2) PL/(AE) to the right.
    closer = (1 + 2 * math.sqrt(2)) * 1000 / (1e-4 * 210e9) / math.sqrt(2) * 1000
    assert f"δ_BD = -{closer:.4f} mm is less than zero" in text_of(bundled("axial", "slack_cable"))


@pytest.mark.parametrize("angle", ["angle_to_axis", "angle_to_section"])
@pytest.mark.parametrize("force", ["11 kN", "-11 kN"])
def test_the_free_body_of_an_inclined_joint_is_in_balance(angle, force):
    key = key_from(f"""
        kind = "connection"
        force = "{force}"
        inclined_joints.scarf = {{ diameter = "50 mm", {angle} = "25 deg" }}
        answers.tau = {{ value = "scarf.shear_stress", unit = "MPa" }}
    """)
    (body,) = (one.body for one in solution_of(key) if isinstance(one, FreeBodyDiagram))
    assert len(body.actions) == 3
    for axis in (0, 1):
        assert abs(sum(one.size.value * one.way[axis].value for one in body.actions)) < 1e-6
    assert "ΣF_t = 0: V_scarf" in text_of(key)


def test_an_answer_is_not_equated_with_the_given_of_its_name():
    assert "Normal stress along x′: σ_x′ = 31.7 MPa" in text_of(bundled("combined", "hw8-1"))


def test_an_upright_bar_has_upright_free_bodies():
    pieces = solution_of(bundled("hw3", "p4"))
    assert [x.writer.notation.upright for x in pieces if isinstance(x, FreeBodyDiagram)] == [True]


def test_a_given_is_asked_for_in_its_authors_words():
    plain = key_from(PIN)
    asked = key_from(PIN.replace('"pi * d^2 / 4"', '{ value = "pi * d^2 / 4", ask = "Its area" }'))
    assert plain.checkpoints.key.by_name["area"].ask == "The area 'area' that you work out from d"
    assert asked.checkpoints.key.by_name["area"].ask == "Its area"
    assert (asked.fingerprint, asked.givens) == (plain.fingerprint, plain.givens)
    assert not asked.problem.options


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"12 mm"', '{ value = "12 mm", ask = "d" }', "worked out from others"),
        ('"12 mm"', '{ value = "12 mm", choices = ["9 mm"], ask = "d" }', "'value' alone"),
        ('"pi * d^2 / 4"', '{ value = "d^2", ask = "At {x}" }', "'x' is not a given"),
        ('"pi * d^2 / 4"', '{ value = "d^2", ask = 3 }', "given.area.ask"),
    ],
)
def test_a_bad_ask_is_refused(old, new, fault):
    with pytest.raises(SetError, match=fault):
        key_from(PIN.replace(old, new))


def test_a_checkpoint_may_use_g_from_a_handbooks_e_and_nu():
    key = key_from("""
        kind = "stress_state"
        materials.s = { handbook = "A992", system = "US" }
        states.A = { material = "s", strain_x = 1e-4, strain_y = 0, gamma_xy = 1e-3 }
        answers.s = { value = "A.sigma_1", unit = "ksi" }
    """)
    ways = {way.target.value: way.credit for way in key.checkpoints.key.alternatives("tau_xy")}
    other = key.solved.evaluate("s.E / (2 + 2 * s.nu)").value
    own = key.checkpoints.key.by_name["tau_xy"]
    assert abs(own.unit.from_si(other * 1e-3) / own.value - 1) > 0.015
    assert [ways[x] for x in ways if math.isclose(own.unit.to_si(x), other * 1e-3)] == [1.0]


def test_a_limit_named_after_a_member_does_not_take_its_symbol():
    key = key_from("""
        kind = "torsion"
        points = ["A", "B", "C"]
        supports.A = "fixed"
        members.AB = { ends = ["A", "B"], diameter = "40 mm" }
        members.BC = { ends = ["B", "C"], diameter = "30 mm" }
        loads = [{ at = "B", torque = "2 * T" }, { at = "C", torque = "T" }]
        find = { unknown = "T", between = ["1 N*m", "9 kN*m"], seek = "greatest", limits = { AB = "AB.shear_stress <= 60 MPa", BC = "BC.shear_stress <= 60 MPa" } }
        answers.T = { value = "T", unit = "N*m" }
    """)  # noqa: E501
    most = 60e6 * math.pi * 0.04**3 / 16
    assert steps_of(key)["T_AB"] == pytest.approx(most)
    assert steps_of(key)["T_allow_AB"] == pytest.approx(most / 3)


def test_a_root_in_the_unknown_keeps_its_own_numbers():
    key = key_from("""
        kind = "strain"
        points = { A = [0, 0], B = ["0.3 m", 0] }
        displacements = { A = "fixed", B = { ux = 0, uy = "v" } }
        lines.AB.ends = ["A", "B"]
        find = { unknown = "v", between = ["1 mm", "90 mm"], such_that = "AB.elongation = 1 mm" }
        answers.v = { value = "v", unit = "mm" }
    """)
    v = math.sqrt(301**2 - 300**2)
    assert f"√((0.3 m)² + v²) - 0.3 m = 1 mm → v = {v:.2f} mm" in text_of(key)
