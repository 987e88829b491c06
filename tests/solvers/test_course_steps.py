"""The working of shafts, sections, beams, stress states, vessels and columns."""

import io
import math
import re
import sys
from pathlib import Path

import pytest

import hwcheck.solvers
from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.solution_steps import steps_of
from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps
from hwcheck.working.steps import Diagram, Heading, Tabulation

from .read_back import arithmetic, equations, of_type, prose

EXAMPLES = Path(hwcheck.solvers.__file__).parent
KINDS = ["torsion", "section", "beam", "stress_state", "pressure_vessel", "column"]
SETS = ["stress", "torsion", "bending", "combined", "deflection", "columns"]

UNUSUAL = {
    "hinge": """
        kind = "beam"
        points = { A = 0, H = "2 m", D = "3 m", B = "4 m" }
        supports = { A = "fixed", B = "roller" }
        hinges = ["H"]
        members.AB = { ends = ["A", "B"], EI = "1000 kN*m^2" }
        loads = [{ at = "D", fy = "-6 kN" }]
        answers.v = { value = "H.uy", unit = "mm" }
    """,
    "propped_without_EI": """
        kind = "beam"
        points = { A = 0, B = "4 m" }
        supports = { A = "fixed", B = "roller" }
        loads = [{ along = ["B", "A"], wy = "-2 kN/m" }]
        answers.R = { value = "B.ry", unit = "kN" }
    """,
    "spring_without_EI": """
        kind = "beam"
        points = { A = 0, B = "4 m", C = "5 m" }
        supports = { A = "fixed", B = { stiffness = "1 MN/m" } }
        loads = [{ at = "C", fy = "-2 kN" }]
        answers.M = { value = "B.moment", unit = "kN*m" }
    """,
    "floating": """
        kind = "beam"
        points = { A = "-1 m", B = 0, C = "1 m" }
        members.AC = { ends = ["A", "C"], EI = "1000 kN*m^2" }
        loads = [{ along = ["A", "C"], wy = "1 kN/m" }, { at = "B", fy = "-2 kN" }]
        answers.M = { value = "B.moment", unit = "kN*m" }
    """,
    "stepped": """
        kind = "beam"
        materials.s = { handbook = "A992", system = "SI" }
        sections.box.shapes.out = { width = "100 mm", height = "200 mm" }
        sections.box.shapes.bore = { diameter = "60 mm", y = "30 mm", hole = true }
        sections.rolled = { I = "2e7 mm^4", section_modulus = "2e5 mm^3", area = "4000 mm^2" }
        points = { A = 0, B = "2 m", C = "4 m", D = "5 m" }
        supports = { A = "fixed", C = { uy = "-1 mm" } }
        members.AB = { ends = ["A", "B"], material = "s", section = "box" }
        members.BC = { ends = ["B", "C"], material = "s", section = "rolled" }
        members.CD = { ends = ["C", "D"], rigid = true }
        stress_points.p = { at = "A", y = "-20 mm" }
        loads = [{ at = "D", force = "10 kN", angle = "-60 deg" }, { at = "B", moment = "3 kN*m" }]
        answers.v = { value = "D.uy", unit = "mm" }
    """,
    "built_in_shaft_without_G": """
        kind = "torsion"
        points = { A = 0, B = "1 m", C = "3 m" }
        supports = { A = "fixed", C = "fixed" }
        members = { AB = { ends = ["A", "B"] }, CB = { ends = ["C", "B"] } }
        loads = [{ at = "B", torque = "300 N*m" }]
        answers.T = { value = "AB.torque", unit = "N*m" }
    """,
    "geared": """
        kind = "torsion"
        materials.s = { handbook = "A992", system = "SI" }
        points = { A = 0, B = "1 m", C = "1 m", D = "2 m" }
        supports = { A = { rotation = "0.01 rad" }, D = { stiffness = "9 kN*m" } }
        members.AB = { ends = ["A", "B"], material = "s", diameter = ["40 mm", "30 mm"] }
        members.CD = { ends = ["C", "D"], material = "s", diameter = "30 mm" }
        gears.g = { ends = ["B", "C"], teeth = [40, 20] }
        loads = [
            { at = "B", power = "1 kW", speed = "600 rpm" },
            { along = ["C", "D"], torque_per_length = "50 N*m/m" },
        ]
        answers.T = { value = "AB.torque", unit = "N*m" }
    """,
    "angle": """
        kind = "section"
        sections.L.shapes.up = { width = "10 mm", height = "100 mm", x = "5 mm", bottom = 0 }
        sections.L.shapes.out = { width = "50 mm", height = "10 mm", x = "35 mm", bottom = 0 }
        loads = [{ moment = "1 kN*m", force = "5 kN", at = ["10 mm", 0] }]
        answers.s = { value = "L.max_stress", unit = "MPa" }
    """,
    "unloaded": """
        kind = "section"
        sections.pipe = { diameter = "4 in", inner_diameter = "3 in" }
        answers.r = { value = "pipe.r", unit = "in" }
    """,
    "strained": """
        kind = "stress_state"
        materials.s = { handbook = "A992", system = "SI" }
        states.a = { material = "s", strain_x = 4e-4, strain_y = -1e-4, gamma_xy = 3e-4 }
        states.b = { material = "s", sigma_x = "50 MPa", sigma_y = "50 MPa", sigma_z = "-20 MPa" }
        planes.p = { state = "a", angle = "20 deg" }
        answers.s = { value = "a.sigma_1", unit = "MPa" }
    """,
    "vessels": """
        kind = "pressure_vessel"
        materials.s = { E = "200 GPa", nu = 0.3, yield_stress = "250 MPa" }
        answers.d = { value = "ball.diameter_change", unit = "mm" }
        [vessels.ball]
        shape = "sphere"
        diameter = "1020 mm"
        thickness = "10 mm"
        pressure = "4 MPa"
        material = "s"
        [vessels.pipe]
        shape = "closed cylinder"
        inner_diameter = "200 mm"
        thickness = "4 mm"
        pressure = "2 MPa"
        force = "-30 kN"
        length = "2 m"
        material = "s"
    """,
    "stocky": """
        kind = "column"
        materials.s = { E = "200 GPa", yield_stress = "250 MPa" }
        sections.rod = { diameter = "40 mm" }
        members.post = { material = "s", section = "rod", length = "0.5 m", K = 1 }
        answers.P = { value = "post.critical_load", unit = "kN" }
    """,
}


@pytest.fixture
def key_of(problem_file):
    def key(name):
        if name in UNUSUAL:
            return load_set(problem_file('title = "t"\n' + UNUSUAL[name])).nominal[0]
        return load_set(str(EXAMPLES / name / "example.toml")).nominal[0]

    return key


def check(key):
    """Nothing is missing, and the sides that are all numbers agree but for rounding."""
    assert not re.search(r"\b(nan|inf|None)\b", str(steps_of(key)))
    for line in equations(key):
        for part in re.split(
            r"→|: |, ", re.sub(r" \((\S+ is positive|first reached .*)\)", "", line)
        ):
            codes = [arithmetic(side, lambda *_: None) for side in part.split(" = ")[1:]]
            values = [eval(code, vars(math).copy()) for code in codes if code]
            sizes = [eval(code.replace("-", "+"), vars(math).copy()) for code in codes if code]
            if values:
                assert max(values) - min(values) <= 2e-3 * max(sizes), line


@pytest.mark.parametrize("name", SETS)
def test_every_bundled_problem_is_worked(name, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setenv("COLUMNS", "80")
    for key in load_set(name).nominal:
        check(key)
        show_steps(Screen(), key)
    console.seek(0)
    assert "\\" not in console.read()


@pytest.mark.parametrize("name", [*KINDS, *UNUSUAL])
def test_the_arithmetic_holds(key_of, name):
    check(key_of(name))


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("torsion", "J_AB = π d⁴/32 = π (40 mm)⁴/32 = 251300 mm⁴"),
        ("torsion", "from (2): T_AB = -600 N·m"),
        ("geared", "T at B = P/ω = 1 kW/(62.83 rad/s) = 1000 W/(62.83 rad/s) = 15.92 N·m"),
        ("geared", "A992: G_s = 75 GPa"),
        ("built_in_shaft_without_G", "φ_AB + φ_CB = 0"),
        ("built_in_shaft_without_G", "φ_CB = TL/(GJ) = (T_CB)(2 m)/(GJ)"),
        ("built_in_shaft_without_G", "T_AB = 200 N·m"),
        ("section", "Q_A = ΣA'y' = (2400 mm²)(51.43 mm) = 123400 mm³"),
        ("beam", "(2) ΣM_A: (4 m) Ry_B - (5 m)(5 kN) - (2 m)(32 kN) = 0"),
        ("beam", "M(x) = 14.75 x - 4 x² + 22.25 <x-4> + 4 <x-4>²"),
        ("beam", "max M = 13.6 kN·m at x = 1.844 m, where V = 0"),  # 14.75²/16 at 14.75/8
        ("beam", "C_1 = -18, C_2 = 0"),  # -wL³/24 + PaL/6
        ("hinge", "(3) left of the hinge, ΣM_H: -(2 m) Ry_A + MR_A = 0"),
        ("hinge", "at x = 2 m: v_H = -8 kN·m³/(1000 kN·m²) = -8 mm"),  # 3 kN on a 2 m cantilever
        ("propped_without_EI", "Ry_B = 3 kN"),  # 3wL/8
        ("spring_without_EI", "Ry_B is not determined"),
        ("stress_state", "σ_1 = σ_avg + R = 35.81 MPa + 53.53 MPa = 89.34 MPa"),
        ("strained", "A992: E_s = 200 GPa, G_s = 75 GPa, ν_s = 0.32, σ_Y(s) = 345 MPa"),
        ("pressure_vessel", "σ_hoop = pr/t = (2 MPa)(300 mm)/(8 mm) = 75 MPa"),
        ("vessels", "Δd = 2r ε_hoop = 2(500 mm)(350×10⁻⁶) = 0.35 mm"),
        ("column", "P_cr(x) = π² EI/(KL)² = π² (200 GPa)(312500 mm⁴)/(3 m)² = 68.54 kN"),
    ],
)
def test_lines_derived_by_hand(key_of, name, line):
    assert line in equations(key_of(name))


def test_a_column_says_what_governs(key_of):
    assert "it buckles about x" in prose(key_of("column"))
    assert "yields before it buckles" in prose(key_of("stocky"))


@pytest.mark.parametrize(
    "name", ["propped_without_EI", "spring_without_EI", "floating", "built_in_shaft_without_G"]
)
def test_no_movement_is_shown_that_is_not_determined(key_of, name):
    key = key_of(name)
    headings = {step.text for step in of_type(key, Heading)}
    assert not headings & {"Slope and deflection", "Rotations"}
    assert not [h for table in of_type(key, Tabulation) for h in table.headers if h[0] in "θφv"]


def test_the_diagrams_of_a_beam(key_of):
    shear, moment, deflection = of_type(key_of("beam"), Diagram)
    flat = [number for point in shear.points for number in point]
    assert flat == pytest.approx([0, 14.75, 4, -17.25, 4, 5, 5, 5])
    assert max(y for _, y in moment.points) == pytest.approx(14.75**2 / 16)
    assert deflection.y_unit == "mm"


def test_each_geared_shaft_has_its_diagram(key_of):
    torques = [diagram.points[0][1] for diagram in of_type(key_of("torsion"), Diagram)]
    assert torques == pytest.approx([-600, 300])


def test_parts_come_first_and_mohrs_circle_is_closed(key_of):
    key = key_of("stress_state")
    headings = [step.text for step in of_type(key, Heading)]
    order = ["Part 'bending'", "Part 'twisting'", "Putting the parts together"]
    assert [text for text in headings if text in order] == order
    circle = of_type(key, Diagram)[-1]
    assert circle.points[0] == circle.points[-1]
    assert [x for x, _ in circle.stations] == pytest.approx([-17.72, 89.34], abs=0.01)


def test_a_formula_is_worked_with_typical_values(problem_file):
    text = """
        title = "t"
        kind = "beam"
        given = { w = "2 kN/m", L = "4 m" }
        points = { A = 0, B = "L" }
        supports = { A = "fixed", B = "roller" }
        loads = [{ along = ["A", "B"], wy = "-w" }]
        answers.R = { value = "B.ry", unit = "kN", in_terms_of = ["w", "L"] }
    """
    key = load_set(problem_file(text)).nominal[0]
    assert "typical values of its symbols, w = 2 kN/m and L = 4 m" in prose(key)
    assert equations(key)[-1] == "R = 3 w L/8"


def test_a_large_beam_gets_a_table_only(problem_file):
    text = 'title = "t"\nkind = "beam"\nloads = [{ along = ["n0", "n20"], wy = "-1 kN/m" }]\n'
    text += 'answers.R = { value = "n0.ry", unit = "kN" }\n'
    text += "".join(f'points.n{n} = "{n} m"\nsupports.n{n} = "roller"\n' for n in range(21))
    key = load_set(problem_file(text)).nominal[0]
    assert "too large" in prose(key)
    assert len(of_type(key, Tabulation)) == 1
