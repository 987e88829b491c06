"""The formula that `solve` prints, against the tables of any textbook."""

import json
import re

import pytest

GIVEN = """
title = "t"
[given]
P = "10 kN"
w = "4 kN/m"
M0 = "6 kN*m"
T = "2 kN*m"
L = "5 m"
a = "2 m"
x = "1 m"
d = "40 mm"
EI = "9000 kN*m^2"
E = "200 GPa"
G = "80 GPa"
S = "100 MPa"
"""
BEAM = """
kind = "beam"
points = {{ A = 0, X = "x", C = "a", B = "L" }}
supports = {{ {supports} }}
members.AB = {{ ends = ["A", "B"], EI = "EI" }}
loads = [{{ {load} }}]
"""
CANTILEVER, SIMPLE = 'A = "fixed"', 'A = "pin", B = "roller"'
PROPPED, UNIFORM = 'A = "fixed", B = "roller"', 'along = ["A", "B"], wy = "-w"'
ROD = """
kind = "axial"
materials.steel.E = "E"
points = { A = 0, C = "a", B = "L" }
supports = { A = "fixed", B = "fixed" }
members.AC = { ends = ["A", "C"], diameter = "d", material = "steel" }
members.CB = { ends = ["C", "B"], diameter = "d", material = "steel" }
loads = [{ at = "C", fx = "P" }]
"""
SHAFT = """
kind = "torsion"
materials.steel.G = "G"
points = { A = 0, C = "a", B = "L" }
supports = { A = "fixed" }
members.AC = { ends = ["A", "C"], diameter = "2 * d", material = "steel" }
members.CB = { ends = ["C", "B"], diameter = "d", material = "steel" }
loads = [{ at = "B", torque = "T" }]
"""
SIZED = """
kind = "axial"
points = { A = 0, B = "L" }
supports = { A = "fixed" }
members.AB = { ends = ["A", "B"], diameter = "D" }
loads = [{ at = "B", fx = "P" }]
find = { unknown = "D", between = ["1 mm", "90 mm"], such_that = "AB.stress = S" }
"""
WHOLE = ', ranges = { x = [0, "L"] }'


def beam(supports, load):
    return BEAM.format(supports=supports, load=load)


CASES = [
    (beam(CANTILEVER, 'at = "B", moment = "-M0"'), "X.uy", "M0 x EI", WHOLE, "-M0 x²/(2 EI)"),
    (beam(CANTILEVER, UNIFORM), "X.uy", "w L x EI", WHOLE, "-w x²(6 L² - 4 L x + x²)/(24 EI)"),
    (beam(CANTILEVER, 'at = "C", fy = "-P"'), "B.uy", "P a L EI", "", "-P a²(3 L - a)/(6 EI)"),
    (beam(SIMPLE, 'at = "C", fy = "-P"'), "C.moment", "P a L", "", "P a (L - a)/L"),
    (beam(SIMPLE, 'at = "C", fy = "-P"'), "C.uy", "P a L EI", "", "-P a²(L - a)²/(3 EI L)"),
    (beam(SIMPLE, 'at = "C", fy = "-P"'), "X.moment", "P a L x", WHOLE, None),
    (beam(SIMPLE, 'at = "C", fy = "-P"'), "X.uy", "P a L x EI", WHOLE, None),
    (beam(SIMPLE, UNIFORM), "X.moment", "w L x", WHOLE, "w x (L - x)/2"),
    (beam(PROPPED, 'at = "C", fy = "-P"'), "B.ry", "P a L", "", "P a²(3 L - a)/(2 L³)"),
    (ROD, "C.ux", "P a L d E", "", "4 P a (L - a)/(π E L d²)"),
    (SHAFT, "B.rotation", "T a L d G", "", "2 T (16 L - 15 a)/(π G d⁴)"),
    (SIZED, "D", "P S", "", None),
]


@pytest.mark.parametrize(("model", "value", "symbols", "ranges", "published"), CASES)
def test_the_formula_is_printed_and_is_marked_right(
    run, check, problem_file, model, value, symbols, ranges, published
):
    answer = f'answers.y = {{ value = "{value}", in_terms_of = {symbols.split()}{ranges} }}\n'
    path = problem_file(model + answer + GIVEN)
    formula = json.loads(run("solve", path, "--format", "json").stdout)["answers"][0]["formula"]
    assert formula == (published or formula) and "." not in formula
    assert check(path, {"p.y": formula})["p.y"]["verdict"] == "correct"
    working = run("solve", path, "--steps").stdout.partition("Given:")[2].partition("\n\n")[2]
    assert not re.search(r"\d kN", working) and "no shorter formula" not in working


HALVES = """
kind = "beam"
title = "t"
given = { L = "9 m", a = "6 m", w = "20 kN/m", EI = "78800 kN*m^2", x = "2 m" }
points = { A = 0, X = "x", B = "a", C = "L" }
supports = { A = "pin", C = "roller" }
members.AC = { ends = ["A", "C"], EI = "EI" }
loads = [{ along = ["A", "B"], wy = "-w" }]
[answers.y]
value = "X.uy"
unit = "m"
in_terms_of = ["x", "EI"]
ranges = { x = ["a", "L"] }
"""
RIGHT_HALF = "(-6.6667 x³ + 180 x² - 1200 x + 1080)/EI"  # Lord and others, Example 11.3b


def test_a_stretch_away_from_the_typical_place_gives_no_value_from_there(run, problem_file):
    path = problem_file(HALVES)
    assert RIGHT_HALF in run("solve", path).stdout
    key = json.loads(run("solve", path, "--format", "json").stdout)["answers"][0]
    assert key["value"] == pytest.approx((-20 / 3 * 7.5**3 + 180 * 7.5**2 - 9000 + 1080) / 78800)
    assert "at x = 7.5 m" in run("check", path, "-a", "p.y=x", "--reveal").stdout


def test_validate_shows_the_formula_when_it_rejects_a_printed_one(run, problem_file):
    result = run("validate", problem_file(HALVES + 'published = "x^3/EI"'))
    assert RIGHT_HALF in " ".join(result.stdout.split())


def test_a_checkpoint_in_letters_is_typed_as_a_formula(check, run):
    typed = {"hw10-1.M_A": "PL/9", "hw10-1.step.R_A": "20P/27", "hw10-1.step.R_B": "P/3"}
    options = [word for id, text in typed.items() for word in ("-a", f"{id}={text}")]
    record = json.loads(run("check", "deflection", *options, "--format", "json").stdout)
    verdicts = {one["id"]: one["verdict"] for one in record["checkpoints"]}
    assert verdicts == {"hw10-1.step.R_A": "correct", "hw10-1.step.R_B": "incorrect"}


SLEEVE = """
kind = "axial"
title = "t"
given = { L = "500 mm", E = "200 GPa", A = "80 mm^2", alpha = "12e-6 /degC", dT = "60 degC" }
materials.steel = { E = "E", alpha = "alpha" }
points = { B = 0, C = "L" }
supports = { B = "fixed" }
members.bolt = { ends = ["B", "C"], material = "steel", area = "A", temperature = "dT" }
members.tube = { ends = ["B", "C"], material = "steel", area = "3 * A" }
answers.s = { value = "tube.stress", in_terms_of = ["E", "A", "alpha", "dT"] }
"""


def test_a_given_that_cancels_from_the_answer_is_a_symbol_of_its_steps(run, problem_file):
    typed = ["p.step.N_tube=3 E A alpha dT/4", "p.step.delta_bolt_heat=alpha dT L"]
    options = [f"--answer={one}" for one in typed]
    record = json.loads(run("check", problem_file(SLEEVE), *options, "--format", "json").stdout)
    assert [one["verdict"] for one in record["checkpoints"]] == ["correct", "correct"]


def test_the_three_bar_truss_comes_out_in_cosines(run, problem_file):
    truss = """
        kind = "planar"
        title = "t"
        given = { P = "10 kN", L = "2 m", t = "35 deg" }
        materials.s.E = "200 GPa"
        points = { O = [0, 0], B = ["-L * tan(t)", "L"], C = [0, "L"], D = ["L * tan(t)", "L"] }
        supports = { B = "pin", C = "pin", D = "pin" }
        members.OB = { ends = ["O", "B"], material = "s", area = "300 mm^2" }
        members.OC = { ends = ["O", "C"], material = "s", area = "300 mm^2" }
        members.OD = { ends = ["O", "D"], material = "s", area = "300 mm^2" }
        loads = [{ at = "O", fy = "-P" }]
        answers.N = { value = "OC.force", in_terms_of = ["P", "t"] }
    """
    assert "P/(2 cos³ t + 1)" in run("solve", problem_file(truss)).stdout
