"""Diagram answers. The beams are Examples 7.2 and 7.5 of Strength of Materials, by Lord et al."""

import pytest
from click.testing import CliRunner

from hwcheck.cli import main
from hwcheck.errors import SetError
from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.submission import Entry, Submission

ASKED = """
[answers.V]
unit = "kip"
diagram = { of = "shear", x_unit = "ft" }
[answers.M]
unit = "kip*ft"
diagram = { of = "moment", x_unit = "ft" }
"""
SPAN = """
kind = "beam"
loads = [{ along = ["A", "B"], wy = "-4 kip/ft" }, { at = "C", fy = "-18 kip" }]
points = { A = 0, idle = "3 ft", B = "6 ft", C = "8 ft", D = "10 ft" }
supports = { A = "pin", D = "roller" }
"""
CANTILEVER = """
kind = "beam"
loads = [{ at = "B", fy = "-2 kip", moment = "2 kip*ft" }, { at = "C", fy = "-5 kip" }]
points = { A = 0, B = "3 ft", C = "6 ft" }
supports = { A = "fixed" }
"""
# N = 10 − 2x + 3 on AB, by a cut and the part to its right, and 3 on BC.
BAR = """
kind = "axial"
loads = [{ along = ["A", "B"], wx = "2 kN/m" }, { at = "C", fx = "3 kN" }]
materials.s.E = "200 GPa"
points = { A = 0, B = "5 m", C = "7 m" }
supports = { A = "fixed" }
members.AB = { ends = ["B", "A"], material = "s", area = "1 cm^2" }
members.BC = { ends = ["B", "C"], material = "s", area = "1 cm^2" }
answers.N = { unit = "kN", diagram = { of = "force", x_unit = "m" } }
"""
SHAFT = """
kind = "torsion"
loads = [{ at = "B", torque = "70 N*m" }, { at = "C", torque = "-30 N*m" }]
materials.s.G = "80 GPa"
points = { A = 0, B = "1 m", C = "3 m" }
supports = { A = "fixed" }
members.AB = { ends = ["A", "B"], material = "s", diameter = "5 cm" }
members.BC = { ends = ["C", "B"], material = "s", diameter = "5 cm" }
answers.T = { unit = "N*m", diagram = { of = "torque", x_unit = "m" } }
"""
PROBLEMS = {"span": SPAN + ASKED, "cantilever": CANTILEVER + ASKED, "bar": BAR, "shaft": SHAFT}
V_REST = "; 6 to 8: -3.6; 8 to 10: -21.6"
M_REST = "; 6 to 8: 50.4 to 43.2; 8 to 10: 43.2 to 0, straight"


def written(tmp_path, text):
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    return tmp_path / "p.toml"


def marked(key, name, typed):
    answers = Grader(key).grade(Submission("", entries=[Entry(f"p.{name}", typed)])).answers
    return next(answer for answer in answers if answer.id == f"p.{name}")


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    found = {}
    for name, text in PROBLEMS.items():
        folder = tmp_path_factory.mktemp(name)
        found[name] = {"set": load_set(written(folder, text)).key()}
        for feedback in ("hints", "verdicts", "format"):
            (folder / "p.pack").write_bytes(pack_bytes(found[name]["set"], feedback))
            found[name][feedback] = read_pack(folder / "p.pack")
    return found


@pytest.mark.parametrize(
    ("answer", "typed", "outcome", "score"),
    [
        ("span.V", "0 to 6 ft: 20.4 to -3.6 kip, straight" + V_REST, "correct", 1),
        ("span.V", "0-6 ft: 20400 to −3600 lb, linear" + V_REST, "correct", 1),
        (
            "span.V",
            "0 to 72 in: 20.4 → -3.6 | 6 to 8: -3.6, constant | 8 to 10: -21.6",
            "correct",
            1,
        ),
        ("span.V", "0 to 5.1: 20.4 to 0; 5.1 to 6: 0 to -3.6" + V_REST, "correct", 1),
        ("span.V", "0<x<6: 20.4 - 4x; 6 ≤ x ≤ 8: -3.6; 8<x<10: -21.6", "correct", 1),
        (
            "span.V",
            "V = 20.4 - 4x for 0 < x < 6; -3.6 kip for 6<x<8; -21.6 for 8<x<10",
            "correct",
            1,
        ),
        ("span.V", "20.4 - 4x + 4<x-6>^1 - 18<x-8>^0", "correct", 1),
        (
            "span.V",
            "0 to 6: 20.4 to -3.6, shape _; 6 to 8: -3.6 to _, shape constant; 8 to 10: -21.6",
            "correct",
            1,
        ),
        ("span.V", "0 to 6: -20.4 to 3.6; 6 to 8: 3.6; 8 to 10: 21.6", "wrong_sign", 0.5),
        ("span.V", "0 to 6: 20.4 to -3.6; 6 to 10: -3.6", "diagram_start", 2 / 3),
        ("span.V", "0 to 6: 20.4" + V_REST, "diagram_change", 2 / 3),
        ("span.V", "0 to 6: 20.4 to -3.6, parabola" + V_REST, "diagram_shape", 2 / 3),
        ("span.V", "0 to 6: 20.4 to -3.6, constant" + V_REST, "diagram_shape", 2 / 3),
        ("span.V", "0 to 6: 20.4 to -3.8" + V_REST, "diagram_change", 2 / 3),
        ("span.V", "0 to 5: 20.4 to 0.4" + V_REST, "diagram_missing", 2 / 3),
        ("span.V", "0 to 6: _ to _, shape _" + V_REST, "diagram_missing", 2 / 3),
        ("span.V", "0 to 6: _ to _, shape _; 6 to 8: _ to _, shape _", "blank", 0),
        ("span.V", "0 to 6: 20.4 to -3.6" + V_REST + "; 8 to 10: 21.6", "unreadable", 0),
        ("span.V", "0 to 6: 20.4 or 21.6 to -3.6" + V_REST, "unreadable", 0),
        ("span.V", "0 to 6: 20.4 to -3.6 ksi" + V_REST, "unreadable", 0),
        ("span.V", "20.4; -3.6; -21.6", "unreadable", 0),
        ("span.M", "0 to 6: 0 to 50.4, parabola, peak 52.0 at 5.1" + M_REST, "correct", 1),
        ("span.M", "0 to 6: 0 to 50.4, concave down (max 52.02 kip·ft)" + M_REST, "correct", 1),
        (
            "span.M",
            "0 to 6: 0 to 50.4, quadratic" + M_REST + "; Mmax = 52 at x = 5.1 ft",
            "correct",
            1,
        ),
        (
            "span.M",
            "0 to 5.1: 0 to 52, parabola; 5.1 to 6: 52 to 50.4, parabola" + M_REST,
            "correct",
            1,
        ),
        ("span.M", "0 to 6: 20.4x - 2x²; 6 to 8: 72 - 3.6x; 8 to 10: 21.6(10 - x)", "correct", 1),
        ("span.M", "0 to 6: 0 to 50.4, parabola" + M_REST, "diagram_peak", 2 / 3),
        ("span.M", "0 to 6: 0 to 50.4, parabola, peak 52 at 3" + M_REST, "diagram_peak", 2 / 3),
        ("span.M", "0 to 6: 0 to 50.4, parabola, peak 52, peak 60" + M_REST, "diagram_peak", 2 / 3),
        ("span.M", "0 to 6: 0 to 50.4, cubic, peak 52" + M_REST, "diagram_shape", 2 / 3),
        ("span.M", "0 to 6: 0 to 50.4, concave up, peak 52" + M_REST, "diagram_shape", 2 / 3),
        ("span.M", "0 to 6: 0 to 50.4, peak 52" + M_REST, "diagram_shape", 2 / 3),
        ("span.M", "0 to 6: 20.4x - 4x^2" + M_REST, "diagram_formula", 2 / 3),
        ("span.M", "20.4x - 2x^2", "diagram_formula", 1 / 3),
        ("span.M", "0 to 8: 0 to 43.2, parabola; 8 to 10: 43.2 to 0", "diagram_no_break", 1 / 3),
        ("cantilever.V", "0 to 3: 7; 3 to 6: 5", "correct", 1),
        ("cantilever.M", "0 to 3: -34 to -13; 3 to 6: -15 to 0", "correct", 1),
        ("cantilever.M", "0 to 3: 34 to 13 hogging; 3 to 6: -15 to 0", "correct", 1),
        ("cantilever.M", "0 to 3: -34 to -13; 3 to 6: -13 to 2", "diagram_start", 0.5),
        ("bar.N", "0 to 5 m: 13 to 3 kN; 5 to 7 m: 3 kN (T)", "correct", 1),
        ("bar.N", "0 to 5 m: 3 to 13 kN; 5 to 7 m: 3 kN (C)", "diagram_start", 0),
        ("bar.N", "AB: 13 to 3 T; B to C: 3", "correct", 1),
        ("shaft.T", "T_AB = 40, T_BC = -30", "correct", 1),
        ("shaft.T", "0 to .5: 40, .5 to 1: 40, no peak. 1 to 3: _-30_; at 3: 0", "correct", 1),
        ("span.M", "0 to 6: 0 to 50.4, curved, max 52 at 5.1 ft from D" + M_REST, "unreadable", 0),
        ("shaft.T", "0 to 1: 40; 1 to\n3: -30", "correct", 1),
        ("shaft.T", "0 to 1: 40\n1 to 3: -30", "correct", 1),
        ("shaft.T", "0 to 1: 40; 1 to 3: -30", "correct", 1),
        ("shaft.T", "0 to 1: 70; 1 to 3: -30", "diagram_start", 0.5),
    ],
)
def test_each_stretch_earns_its_share(keys, answer, typed, outcome, score):
    problem, name = answer.split(".")
    results = {source: marked(key, name, typed) for source, key in keys[problem].items()}
    result = results["set"]
    assert (result.reason or result.verdict, result.score) == (outcome, pytest.approx(score))
    assert results["hints"] == result
    assert results["verdicts"][2:4] == (result.verdict, None)
    assert results["verdicts"].score == result.score
    is_read = outcome not in ("blank", "unreadable")
    assert results["format"].verdict == ("unchecked" if is_read else outcome)


def test_a_columns_unit_is_that_of_bare_values(keys):
    cell = Entry("p.N", "0 to 5: 13000 to 3000; 5 to 7: 3000", units=("N",))
    assert Grader(keys["bar"]["set"]).grade(Submission("", entries=[cell])).score == 1


def test_a_place_may_be_rounded_to_two_digits(tmp_path):
    key = load_set(written(tmp_path, SHAFT.replace('"1 m"', '"7 m / 3"'))).key()
    assert marked(key, "T", "0 to 2.3: 40; 2.3 to 3: -30").score == 1
    assert marked(key, "T", "0 to 2.2: 40; 2.2 to 3: -30").score == 0.5


@pytest.mark.parametrize("quote", ['"', '"""'])
def test_a_diagram_may_run_over_lines_of_a_sheet(tmp_path, quote):
    sheet = tmp_path / "sheet.txt"
    lines = f"[p]\nV = {quote}0 to 3: 7;\n3 to 6: V = 5{quote}\nM = AB: -34 to -13; BC: -15 to 0"
    sheet.write_text(lines, encoding="utf-8")
    assert run("check", written(tmp_path, CANTILEVER + ASKED), sheet).exit_code == 0


def test_feedback_gives_the_rule_and_no_value(keys):
    jump = marked(keys["span"]["set"], "V", "0 to 6: 20.4 to -3.6; 6 to 10: -3.6").message
    assert "At x = 8 ft it jumps by the point load" in jump and "21.6" not in jump
    slope = marked(keys["span"]["set"], "M", "0 to 6: 0 to 122" + M_REST).message
    assert "the slope of M is V" in slope


def run(*arguments, **options):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)


def test_the_key_is_printed_as_it_would_be_typed(tmp_path):
    shown = run("solve", written(tmp_path, SPAN + ASKED)).output
    assert "0 to 6 ft: 0 to 50.4 kip·ft, parabola, peak 52.02 at 5.1" in shown


def test_the_blank_form_is_blank_and_practice_asks_by_stretch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path, sheet = written(tmp_path, CANTILEVER + ASKED), tmp_path / "p-answers.toml"
    run("start", path)
    assert 'V = "0 to 3 ft: _ to _, shape _; 3 to 6 ft: _ to _, shape _"' in sheet.read_text()
    assert "Still blank" in run("check", path, sheet).output
    run("practice", path, input="7\n4\n\n5\n-34 to -13\n-15 to 0\n")
    assert 'V = "0 to 3 ft: 7; 3 to 6 ft: 5"' in sheet.read_text()
    assert run("check", path, sheet).exit_code == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BAR.replace('"force"', '"shear"'), "has no shear diagram"),
        (BAR.replace('"force"', '"moment"'), "needs a 'unit' for a moment"),
        (BAR.replace('x_unit = "m"', 'x_unit = "kg"'), "a unit of length"),
        (BAR.replace('x_unit = "m"', 'x_unit = "m", members = ["AC"]'), "'AC' is not a member"),
        (BAR.replace('x_unit = "m"', 'x_unit = "m", part = "b"'), "'b' is not a part"),
    ],
)
def test_a_faulty_diagram_is_refused_by_name(tmp_path, text, message):
    with pytest.raises(SetError, match=message):
        load_set(written(tmp_path, text)).key()
