"""The working of bars, against lines derived by hand."""

import io
import json
import re
import subprocess
import sys

import pytest

from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps, steps_record
from hwcheck.working.steps import Diagram, Tabulation

from .models import key_from, key_of, keys_of
from .read_back import equations, of_type, prose

BUNDLED = {key.id: key for name in ("hw3", "axial") for key in keys_of(name)}


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("p1", "A_AB = π d²/4 = π (30 mm)²/4 = 706.9 mm²"),
        ("p1", "(2) joint B, ΣFx: -N_AB + N_BC + 24 kN + 24 kN = 0"),
        ("p1", "σ_BC = N/A = -90 kN/(706.9 mm²) = -127.3 MPa"),
        ("p2", "(4) bar AB, ΣM_A: (4 ft) N_BG - (3 ft)(500 lb) = 0"),
        ("p2", "from (4): N_BG = 375 lb"),
        ("p3", "N_concrete = -120 kip"),
        ("p5", "ΔT = 200 °F - 70 °F = 130 °F"),
        ("p5", "δ_AB + δ_BC + δ_CD = 0"),
        ("p6", "δ_left = (0.001 in/lb)(N_left + 500 lb)"),
        ("p7", "v_E = v_A + (80 mm) θ_pointer → v_E = 2.164 mm"),
        ("gap_closes", "δ_AC + δ_CB = 1 mm"),
        ("three_wires_heated", "δ_left - 2 δ_middle + δ_right = 0"),
    ],
)
def test_lines_derived_by_hand(name, line):
    assert line in equations(BUNDLED[name])


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("p1", "statically determinate"),
        ("p4", "indeterminate to degree 2"),
        ("heated_rail", "would approach by 9.36 mm"),  # 11.7e-6 × 40 × 20 m
        ("slack_cable", "BD can carry only tension. It goes slack"),
    ],
)
def test_what_is_said(name, words):
    assert words in prose(BUNDLED[name])


def test_a_free_motion_is_given_no_value():
    assert not re.search(r"u_(head|nut) = -?\d", "\n".join(equations(BUNDLED["bolt_in_tube"])))
    assert "Nothing fixes u_head and u_nut" in prose(BUNDLED["bolt_in_tube"])


def test_the_axial_force_diagram():
    (diagram,) = of_type(BUNDLED["p1"], Diagram)
    assert (diagram.x_unit, diagram.y_unit) == ("mm", "kN")
    flat = [number for point in diagram.points for number in point]
    assert flat == pytest.approx([0, -42, 400, -42, 400, -90, 1000, -90])


def test_only_the_handbook_constants_that_are_used_are_listed():
    (line,) = [line for line in equations(key_of("hanging_cone")) if line.startswith("A992")]
    assert "E_s = 200 GPa" in line
    assert "α" not in line


def test_rigid_members_side_by_side_are_given_no_force():
    key = key_of("rigid_pair")
    (table,) = of_type(key, Tabulation)
    assert [row[1] for row in table.rows] == ["not determined", "not determined", "3"]
    assert "N_one is not determined" in equations(key)


def test_a_formula_shows_its_derived_givens():
    key = key_from("""
        kind = "formula"
        given = { P = "10 kN", b = "20 mm", area = "b^2" }
        answers.stress = { value = "P / area", unit = "MPa" }
    """)
    assert equations(key) == [
        "area = b² = (20 mm)² = 400 mm²",
        "stress = P / area = (10 kN) / (400 mm²) = 25 MPa",
    ]


def test_a_large_model_gets_a_short_table_only():
    text = 'kind = "axial"\nsupports.n0 = "fixed"\nloads = [{ at = "n100", fx = "1 kN" }]\n'
    text += 'answers.u = { value = "n100.ux", unit = "mm" }\npoints.n0 = 0\n'
    for n in range(1, 101):
        text += f'points.n{n} = "{n} m"\n'
        text += f'members.s{n} = {{ ends = ["n{n - 1}", "n{n}"], stiffness = "1 kN/mm" }}\n'
    key = key_from(text)
    assert equations(key) == ["u = u_n100 = 100 mm (right is positive)"]
    assert "first 60 of 100 members" in prose(key)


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
    kinds = {"heading", "paragraph", "equations", "tabulation", "diagram"}
    assert {step["type"] for step in record} == kinds


def test_solving_does_not_import_the_working():
    code = (
        "import sys; from hwcheck.problems.problem_set import load_set; load_set('hw3');"
        "assert not [name for name in sys.modules if '.steps' in name]"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
