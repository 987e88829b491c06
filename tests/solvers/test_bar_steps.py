"""The working is read back as a student would read it, and its arithmetic is checked."""

import io
import json
import math
import re
import subprocess
import sys

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.quantities.quantity import QuantityError
from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps, steps_record
from hwcheck.working.steps import Diagram, Tabulation

from .read_back import RESULTS, arithmetic, equations, of_type, prose

# Labels, sign conventions, and the ends of a taper, which have no result of their own.
NOT_ARITHMETIC = r"^.*: | \(\S+ is positive\)|^A_\w+ at \w+ = "


def check_equations(key):
    """Every side of every equation has the same value, but for rounding. Returns the count."""
    hinges = {}

    def lookup(letter, owner, end):
        dotted = f"{owner}.{RESULTS[letter]}" + f"_{end}" * bool(end)
        if end == "heat":
            dotted = f"{owner}.thermal_elongation"
        try:
            return key.solved.result(dotted).value
        except QuantityError:
            assert f"{letter}_{owner}" in key.by_name  # the author's name for an answer
            return None

    lines = equations(key)
    for line in lines:
        hinges.update(re.findall(r"(H[xy]_\w+) = ([-\d.]+(?: \w+)?)(?:,|$)", line))
    checked = 0
    for line in lines:
        line = re.sub(r"H[xy]_\w+", lambda match: f"({hinges[match[0]]})", line)
        for part in re.split(r"→|, (?=\S+ = )", re.sub(NOT_ARITHMETIC, "", line)):
            sides = [code for side in part.split(" = ") if (code := arithmetic(side, lookup))]
            values = [eval(code, vars(math).copy()) for code in sides]
            sizes = [eval(code.replace("-", "+"), vars(math).copy()) for code in sides]
            if len(values) > 1:
                checked += 1
                assert max(values) - min(values) <= 1.5e-3 * max(sizes) + 1e-9, line
    return checked


BUNDLED = {key.id: key for name in ("hw3", "axial") for key in load_set(name).nominal}


@pytest.fixture
def key_of(problem_file):
    return lambda text: load_set(problem_file('title = "t"\n' + text)).nominal[0]


@pytest.mark.parametrize("name", BUNDLED)
def test_the_equations_of_bundled_problems_hold(name):
    assert check_equations(BUNDLED[name]) >= 8


@pytest.mark.parametrize("student", ["ada", "bo", "cy", "di", "ed"])
def test_the_equations_of_variants_hold(student):
    for key in load_set("hw3", salt="pepper").problem_keys(student):
        assert check_equations(key) >= 8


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


HINGED = """
kind = "planar"
materials.s = { E = "200 GPa", unit_weight = "7700 kN/m^3" }
points = { A = [0, 0], B = ["2 m", 0], C = ["3 m", 0], D = ["6 m", 0], T = ["2 m", "3 m"] }
supports = { A = "fixed", T = { ux = 0, uy = "-2 mm" } }
rigid_bars = { AC = ["A", "B", "C"], CD = ["D", "C"] }
members.BT = { ends = ["B", "T"], material = "s", area = "100 mm^2" }
members.CT = { ends = ["T", "C"], stiffness = "5 MN/m", count = 2, preload = "1 kN" }
members.DT = { ends = ["D", "T"], material = "s", diameter = ["10 mm", "20 mm"] }
loads = [
    { along = ["C", "D"], wy = ["-2 kN/m", "-5 kN/m"] },
    { at = "B", moment = "4 kN*m" },
    { at = "C", force = "10 kN", angle = "-60 deg" },
    { self_weight = "down" },
]
answers.v = { value = "C.uy", unit = "mm" }
"""
HANGING_CONE = """
kind = "axial"
materials.s = { handbook = "A992", system = "SI" }
points = { A = 0, B = "20 m", C = "30 m", W = "31 m" }
supports = { A = "fixed", W = "fixed" }
members.AB = { ends = ["B", "A"], material = "s", diameter = "1 m" }
members.BC = { ends = ["B", "C"], material = "s", diameter = ["1 m", 0] }
gaps.g = { ends = ["C", "W"], width = "1 m" }
loads = [{ self_weight = "+x" }]
answers.u = { value = "C.ux", unit = "mm" }
"""
RIGID_PAIR = """
kind = "axial"
points = { A = 0, B = "1 m", C = "2 m" }
supports = { A = "fixed" }
members.one = { ends = ["A", "B"], rigid = true }
members.two = { ends = ["A", "B"], rigid = true }
members.s = { ends = ["B", "C"], stiffness = "1 kN/mm" }
loads = [{ at = "C", fx = "3 kN" }]
answers.u = { value = "C.ux", unit = "mm" }
"""


@pytest.mark.parametrize("text", [HINGED, HANGING_CONE, RIGID_PAIR], ids=["hinge", "cone", "rigid"])
def test_the_equations_of_unusual_models_hold(key_of, text):
    assert check_equations(key_of(text)) >= 8


def test_only_the_handbook_constants_that_are_used_are_listed(key_of):
    (line,) = [line for line in equations(key_of(HANGING_CONE)) if line.startswith("A992")]
    assert "E_s = 200 GPa" in line
    assert "α" not in line


def test_rigid_members_side_by_side_are_given_no_force(key_of):
    key = key_of(RIGID_PAIR)
    (table,) = of_type(key, Tabulation)
    assert [row[1] for row in table.rows] == ["not determined", "not determined", "3"]
    assert "N_one is not determined" in equations(key)


def test_a_formula_shows_its_derived_givens(key_of):
    key = key_of("""
        kind = "formula"
        given = { P = "10 kN", b = "20 mm", area = "b^2" }
        answers.stress = { value = "P / area", unit = "MPa" }
    """)
    assert equations(key) == [
        "area = b² = (20 mm)² = 400 mm²",
        "stress = P / area = (10 kN) / (400 mm²) = 25 MPa",
    ]


def test_a_large_model_gets_a_short_table_only(key_of):
    text = 'kind = "axial"\nsupports.n0 = "fixed"\nloads = [{ at = "n100", fx = "1 kN" }]\n'
    text += 'answers.u = { value = "n100.ux", unit = "mm" }\npoints.n0 = 0\n'
    for n in range(1, 101):
        text += f'points.n{n} = "{n} m"\n'
        text += f'members.s{n} = {{ ends = ["n{n - 1}", "n{n}"], stiffness = "1 kN/mm" }}\n'
    key = key_of(text)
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
