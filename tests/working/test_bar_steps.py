"""The working of bars, against the solver and against lines derived by hand."""

import io
import json
import math
import subprocess
import sys

import pytest

from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps, steps_record
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Diagram, Equations, FreeBodyDiagram, Paragraph

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of
from .random_bars import random_line, random_plane

BUNDLED = {key.id: key for name in ("hw3", "axial") for key in keys_of(name)}
BUNDLED |= {key.id: key for key in keys_of("stress") if key.id in ("hw1-4", "hw2-1", "hw2-2")}
OTHERS = ["axial", "planar", "hinged_bars", "hanging_cone", "rigid_pair"]


def of_type(key, kind):
    return [piece for piece in solution_of(key) if isinstance(piece, kind)]


def equations(key):
    return [as_text(line) for piece in of_type(key, Equations) for line in piece.lines]


def prose(key):
    return " ".join(piece.text for piece in of_type(key, Paragraph))


def checkpoints(key):
    """In SI units."""
    return {one.name: one.target.value * one.unit.factor for one in key.checkpoints.key.answers}


@pytest.mark.parametrize("name", [*BUNDLED, *OTHERS])
def test_bundled_and_unusual_problems_are_worked(name):
    key = BUNDLED.get(name) or key_of(name)
    assert_is_worked(key)
    assert unworked_results(key) == []


@pytest.mark.parametrize(
    "text", [*map(random_line, range(16)), *map(random_plane, range(8))], ids=range(24)
)
def test_random_models_are_worked(text):
    key = key_from(text)
    assert_is_worked(key)
    assert unworked_results(key) == []


def test_the_checkpoints_of_a_rod():
    key, area = BUNDLED["p1"], math.pi * 0.03**2 / 4
    assert checkpoints(key) == pytest.approx(
        {
            "A": area,
            "N_AB": -42e3,
            "N_BC": -90e3,
            "delta_AB": -42e3 * 0.4 / (area * 200e9),
            "delta_BC": -90e3 * 0.6 / (area * 200e9),
        }
    )
    assert set(key.checkpoints.of_steps["delta_AB"].needs) == {"N_AB", "A"}
    assert not key.checkpoints.of_steps["N_AB"].needs


def test_a_share_of_the_load_gives_both_forces_before_the_size():
    found, kip = checkpoints(BUNDLED["p3"]), 4448.2216
    assert (found["N_concrete"], found["N_bars"]) == pytest.approx((-120 * kip, -80 * kip))


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("p1", "ΣF_x = 0: -N_AB + (30 kN)(4/5) + (30 kN)(4/5) - 90 kN = 0 → N_AB = -42 kN"),
        ("p1", "u_C = δ_AB + δ_BC = "),
        ("p2", "ΣM_A = 0: N_BG (4 ft) - (500 lb)(3 ft) = 0 → N_BG = 375 lb"),
        ("p4", "N_AC = N_CB + N_spring + 75 kN = "),
        ("p5", "ΔT = T_2 - T_1 = 200 °F - 70 °F = 130 °F"),
        ("p5", "From A to D: δ_AB + δ_BC + δ_CD = 0 →"),
        ("p7", "Similar triangles: v_E = v_A + (v_C - v_A)(80 mm)/(5 mm) = "),
        ("cone", "δ_bar = 4 N_bar L_bar/(π E d_B d_A) = "),
        ("gap_closes", "The gap closes: δ_AC + δ_CB = s →"),
        ("hw2-1", "δ_BD = -v_B = 7.5 mm"),  # from the movement that is imposed, not from a force
    ],
)
def test_lines_derived_by_hand(name, start):
    assert [line for line in equations(BUNDLED[name]) if line.startswith(start)]


def test_it_says_why_a_gap_closes_or_a_cable_goes_slack():
    assert "9.36 mm is more than s = 5 mm" in prose(BUNDLED["heated_rail"])  # 11.7e-6 × 40 × 20 m
    assert "BD can only pull" in prose(BUNDLED["slack_cable"])
    assert "does stay open" in prose(key_of("hanging_cone"))


def test_a_cut_keeps_the_side_away_from_the_support():
    bodies = [piece.body for piece in of_type(BUNDLED["p1"], FreeBodyDiagram)]
    assert [list(body.points) for body in bodies] == [["B", "C"], ["C"]]


def test_every_reaction_has_its_free_body():
    bodies = [piece.body for piece in of_type(BUNDLED["gap_closes"], FreeBodyDiagram)]
    drawn = {getattr(action.size, "symbol", "") for body in bodies for action in body.actions}
    assert {"R_A", "R_wall"} <= drawn


@pytest.mark.parametrize(("reason", "cosine"), [("not_resolved", 1), ("sine_for_cosine", 3 / 5)])
def test_a_slanting_force_that_is_resolved_wrongly(reason, cosine):
    expected = ((60 * cosine - 90) * 400 - 90 * 600) / (math.pi * 15**2 * 200)
    ways = BUNDLED["p1"].mistakes("delta_C")
    assert [way.target.value for way in ways if way.reason == reason] == [pytest.approx(expected)]


def test_a_motion_that_rigid_rods_hold_is_not_called_free():
    key = key_from("""
        kind = "planar"
        points = { B = [0, 0], E = ["2 m", 0], D = ["10 m", 0], A = [0, "2 m"], C = ["10 m", "2 m"] }
        supports = { A = "pin", C = "pin" }
        rigid_bars = { beam = ["B", "E", "D"] }
        members.AB = { ends = ["A", "B"], rigid = true }
        members.CD = { ends = ["C", "D"], rigid = true }
        loads = [{ at = "E", fy = "-10 kN" }]
        answers.v = { ask = "drop", value = "E.uy", unit = "mm" }
    """)  # noqa: E501
    assert "free" not in prose(key)
    assert "No member changes in length" in prose(key)
    assert not key.worked.reader.unworked


ROD = """
    kind = "axial"
    points = { A = 0, B = "1 m", C = "3 m" }
    supports.A = "fixed"
"""


def test_a_modulus_that_is_left_out_cancels():
    key = key_from(f"""{ROD}
        supports.C = "fixed"
        materials.s = {{}}
        members.AB = {{ ends = ["A", "B"], material = "s", area = "100 mm^2" }}
        members.BC = {{ ends = ["B", "C"], material = "s", area = "300 mm^2" }}
        loads = [{{ at = "B", fx = "10 kN" }}]
        answers.R = {{ value = "A.rx", unit = "kN" }}
    """)
    assert_is_worked(key)
    assert checkpoints(key) == {"N_BC": pytest.approx(-6e3)}  # A/L is 100 to 150
    assert "GPa" not in " ".join(equations(key))


def test_a_length_that_is_left_out_cancels():
    key = key_from("""
        kind = "axial"
        materials.s = { E = "200 GPa", alpha = "12e-6 /degC" }
        points = ["A", "B"]
        supports = { A = "fixed", B = "fixed" }
        members.AB = { ends = ["A", "B"], material = "s", area = "100 mm^2" }
        temperature.change = "30 degC"
        answers.stress = { value = "AB.stress", unit = "MPa" }
    """)
    assert_is_worked(key)
    assert unworked_results(key) == []
    assert checkpoints(key) == {"N_AB": pytest.approx(-200e9 * 12e-6 * 30 * 1e-4)}


def test_a_force_diagram_needs_no_stiffness():
    key = key_from(f"""{ROD}
        members = {{ AB = {{ ends = ["A", "B"] }}, BC = {{ ends = ["B", "C"] }} }}
        loads = [{{ at = "B", fx = "10 kN" }}, {{ along = ["B", "C"], wx = "2 kN/m" }}]
        answers.N = {{ diagram = {{ of = "force", x_unit = "m" }}, unit = "kN" }}
    """)
    assert checkpoints(key) == pytest.approx({"N_AB": 14e3, "N_BC_B": 4e3, "N_BC_C": 0})
    (diagram,) = of_type(key, Diagram)
    assert (diagram.x_unit, diagram.y_unit) == ("m", "kN")
    assert {(0, 14), (1, 14), (1, 4), (2, 2), (3, 0)} <= {
        (round(x, 6), round(N, 6)) for x, N in diagram.points
    }


def test_rigid_members_side_by_side_are_given_no_force():
    assert set(checkpoints(key_of("rigid_pair"))) == {"N_s", "delta_s"}


def test_only_the_handbook_constants_that_are_used_are_listed():
    lines = " ".join(equations(key_of("hanging_cone")))
    assert "E = 200 GPa" in lines
    assert "α" not in lines


def test_a_large_model_is_not_worked():
    text = 'kind = "axial"\nsupports.n0 = "fixed"\nloads = [{ at = "n100", fx = "1 kN" }]\n'
    text += 'answers.u = { value = "n100.ux", unit = "mm" }\npoints.n0 = 0\n'
    for n in range(1, 101):
        text += f'points.n{n} = "{n} m"\n'
        text += f'members.s{n} = {{ ends = ["n{n - 1}", "n{n}"], stiffness = "1 kN/mm" }}\n'
    assert equations(key_from(text))[0] == "n100.ux = 100 mm"


@pytest.mark.parametrize("encoding", ["utf-8", "ascii"])
def test_it_fits_80_columns(monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setenv("COLUMNS", "80")
    for key in BUNDLED.values():
        show_steps(Screen(), key)
    console.seek(0)
    text = console.read()
    assert max(map(len, text.splitlines())) <= 80
    assert "\\" not in text


def test_the_record_is_json():
    record = json.loads(json.dumps(steps_record(BUNDLED["p1"])))
    assert {step["type"] for step in record} >= {"heading", "paragraph", "equations"}


def test_solving_does_not_import_the_working():
    code = (
        "import sys; from hwcheck.problems.problem_set import load_set; load_set('hw3');"
        "assert not [name for name in sys.modules if '.steps' in name]"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
