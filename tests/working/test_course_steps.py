"""The working of shafts, sections, beams, stress states, vessels and columns."""

import io
import sys

import pytest

from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps
from hwcheck.working.steps import Diagram, Heading, Tabulation

from .models import SETS, key_from, key_of, keys_of
from .read_back import equations, of_type, prose


@pytest.mark.parametrize("name", SETS)
def test_every_bundled_problem_prints_in_ascii(name, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setenv("COLUMNS", "80")
    for key in keys_of(name):
        show_steps(Screen(), key)
    console.seek(0)
    assert "\\" not in console.read()


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("section", "Q_A = ΣA'y' = (2400 mm²)(51.43 mm) = 123400 mm³"),
        ("beam", "(2) ΣM_A: (4 m) Ry_B - (5 m)(5 kN) - (2 m)(32 kN) = 0"),
        ("beam", "M(x) = 14.75 x - 4 x² + 22.25 <x-4> + 4 <x-4>²"),
        ("beam", "max M = 13.6 kN·m at x = 1.844 m, where V = 0"),  # 14.75²/16 at 14.75/8
        ("beam", "C_1 = -18, C_2 = 0"),  # -wL³/24 + PaL/6
        ("hinge", "(3) left of the hinge, ΣM_H: -(2 m) Ry_A + MR_A = 0"),
        ("hinge", "at x = 2 m: v_H = -8 kN·m³/(1000 kN·m²) = -8 mm"),  # 3 kN on a 2 m cantilever
        ("propped_without_EI", "Ry_B = 3 kN"),  # 3wL/8
        ("spring_without_EI", "Ry_B is not determined"),
        ("column", "P_cr(x) = π² EI/(KL)² = π² (200 GPa)(312500 mm⁴)/(3 m)² = 68.54 kN"),
    ],
)
def test_lines_derived_by_hand(name, line):
    assert line in equations(key_of(name))


def test_a_column_says_what_governs():
    assert "it buckles about x" in prose(key_of("column"))
    assert "yields before it buckles" in prose(key_of("stocky"))


@pytest.mark.parametrize(
    "name", ["propped_without_EI", "spring_without_EI", "floating"]
)
def test_no_movement_is_shown_that_is_not_determined(name):
    key = key_of(name)
    headings = {step.text for step in of_type(key, Heading)}
    assert not headings & {"Slope and deflection", "Rotations"}
    assert not [h for table in of_type(key, Tabulation) for h in table.headers if h[0] in "θφv"]


def test_the_diagrams_of_a_beam():
    shear, moment, deflection = of_type(key_of("beam"), Diagram)
    flat = [number for point in shear.points for number in point]
    assert flat == pytest.approx([0, 14.75, 4, -17.25, 4, 5, 5, 5])
    assert max(y for _, y in moment.points) == pytest.approx(14.75**2 / 16)
    assert deflection.y_unit == "mm"


def test_a_formula_is_worked_with_typical_values():
    text = """
        kind = "beam"
        given = { w = "2 kN/m", L = "4 m" }
        points = { A = 0, B = "L" }
        supports = { A = "fixed", B = "roller" }
        loads = [{ along = ["A", "B"], wy = "-w" }]
        answers.R = { value = "B.ry", unit = "kN", in_terms_of = ["w", "L"] }
    """
    key = key_from(text)
    assert "typical values of its symbols, w = 2 kN/m and L = 4 m" in prose(key)
    assert equations(key)[-1] == "R = 3 w L/8"


def test_a_large_beam_gets_a_table_only():
    text = 'kind = "beam"\nloads = [{ along = ["n0", "n20"], wy = "-1 kN/m" }]\n'
    text += 'answers.R = { value = "n0.ry", unit = "kN" }\n'
    text += "".join(f'points.n{n} = "{n} m"\nsupports.n{n} = "roller"\n' for n in range(21))
    key = key_from(text)
    assert "too large" in prose(key)
    assert len(of_type(key, Tabulation)) == 1
