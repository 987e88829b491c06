"""Lines that a professor would strike out, or would miss."""

import json
import math

import pytest

from hwcheck.marking.wording import form_asked
from hwcheck.problems.showing.figures import figures_of
from hwcheck.working.maths import names_in, parts_of

from .checks import assert_is_worked
from .models import key_from
from .test_plain_reading import bundled, line_with, lines_of

BENT = """
    kind = "frame"
    points = {{ A = [0, 0], B = ["2 m", 0], C = ["4 m", 0], D = ["4 m", "1 m"] }}
    supports = {{ A = "pin", C = "roller" }}
    sections.S = {{ width = "50 mm", height = "100 mm" }}
    members.bent = {{ through = ["A", "B", "C", "D"], section = "S" }}
    loads = [{{ at = "D", fx = "1 kN" }}, {load}]
    answers.s = {{ value = "bent.max_stress", unit = "MPa" }}
"""
HOOP = """
    kind = "formula"
    given = {{ p = "2 MPa", r = "1 m", t = "10 mm", E = "200 GPa", nu = 0.3, eps = 0.001 }}
    answers.y = {{ value = "{value}", in_terms_of = {symbols} }}
"""


def test_a_support_that_a_design_leaves_idle_is_left_out():
    key = bundled("torsion", "hw4-4")
    lines = lines_of(key)
    assert not any("T_B" in line for line in lines)
    assert lines.index("Finding k") < lines.index(line_with(key, "It is largest at A"))
    assert_is_worked(key)


@pytest.mark.parametrize(
    "load", ['{ at = "B", fy = "-10 kN" }', '{ along = ["A", "C"], wy = "-5 kN/m" }']
)
def test_no_checkpoint_places_the_worst_section_of_a_frame(load):
    key = key_from(BENT.format(load=load))
    assert_is_worked(key)
    asked = [one for one in key.checkpoints.key.answers if "reaction" not in one.ask]
    assert asked
    for one in asked:
        assert not set("ABCD") & set(one.ask[1:] + one.name.partition("_")[2]), one.id


def test_the_fill_of_a_frame_stays_inside_its_outline():
    (layout,) = figures_of(bundled("textbook", "w7"))
    bars = [shape for shape in layout.shapes if type(shape).__name__ == "Bar"]
    outline, fill = (
        min(abs(bar.points[0] - bar.points[3]) for bar in bars if (bar.pen == "none") == is_fill)
        for is_fill in (False, True)
    )
    assert outline - fill == pytest.approx(1.1, rel=0.1)  # the width of the line


def test_a_positive_value_has_no_bars_and_a_negative_one_keeps_them():
    assert "τ_AE = 44.82 MPa" in lines_of(bundled("torsion", "hw11-3"))
    assert "|V_Oy|" in line_with(bundled("textbook", "w11"), "τ_V(B)")


def test_a_choice_among_steps_is_one_sentence():
    lines = lines_of(bundled("textbook", "w4"))
    assert lines[-2:] == ["P_allow = 10210 lb", "mode: bolt shear, because P_bolt is the least"]


def test_primes_and_digits_are_set_in_a_subscript():
    assert names_in("w(σ_x′y′)") == ["w(", "σ_x′y′", ")"]
    assert parts_of("w0") == ("w", "0", "")
    assert parts_of("W8x13") == ("W8x13", "", "")


def test_a_page_says_degrees():
    phi = bundled("torsion", "hw4-4").by_name["phi"]
    assert form_asked(phi, on_a_page=True) == "degrees; either sign"
    assert form_asked(phi) == "°; either sign"


def test_a_stress_of_zero_has_its_reason():
    assert "B lies on the neutral axis: σ_B = 0" in lines_of(bundled("textbook", "w11"))


def test_the_force_on_a_section_has_a_line():
    key = key_from("""
        kind = "section"
        given.P = "3 kN"
        sections.S.diameter = "20 mm"
        loads = [{ force = "-P" }]
        answers.s = { value = "S.min_stress", unit = "MPa" }
    """)
    assert "N = -P = -3 kN" in lines_of(key)
    assert key.by_name["s"].value == pytest.approx(-3000 / (math.pi * 100))


def test_the_slope_of_a_load_stays_together():
    assert "- (30/1.5) x³/6" in line_with(bundled("deflection", "hw9-5"), "M = ")


@pytest.mark.parametrize(
    ("value", "symbols", "printed"),
    [
        ("p * r^2 * (2 - nu) / (E * t)", "p r nu E t", "p r²(2 - ν)/(E t)"),
        ("-p * r^2 * (2 - nu) / (E * t)", "p r nu E t", None),
        ("E * eps", "E eps", "E eps"),
    ],
)
def test_a_formula_has_no_needless_minus_and_can_be_typed_back(
    run, check, problem_file, value, symbols, printed
):
    path = problem_file(HOOP.format(value=value, symbols=symbols.split()))
    formula = json.loads(run("solve", path, "--format", "json").stdout)["answers"][0]["formula"]
    assert formula == (printed or formula)
    assert check(path, {"p.y": formula})["p.y"]["verdict"] == "correct"
