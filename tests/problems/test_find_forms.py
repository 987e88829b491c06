"""[find] with several limits, with a whole number and with several unknowns."""

import math

import pytest
from click.testing import CliRunner

from hwcheck import grade_sheet
from hwcheck.cli import main
from hwcheck.errors import SetError
from hwcheck.problems.problem_set import load_set

ROD = """
kind = "axial"
loads = [{ at = "B", fx = "P" }]
materials.steel.E = "200 GPa"
points = { A = 0, B = "2 m" }
supports.A = "fixed"
members.AB = { ends = ["A", "B"], material = "steel", diameter = "d", count = "n" }
"""
LIMITS = """
[find.limits]
stress = "AB.stress <= 150 MPa"
stretch = "1 mm >= B.ux"
"""
GREATEST = f"""{ROD}
given = {{ d = "20 mm", n = 1 }}
[find]
unknown = "P"
between = ["1 kN", "100 kN"]
seek = "greatest"
{LIMITS}
[answers]
P = {{ value = "P", unit = "N" }}
by_stress = {{ value = "limits.stress", unit = "N" }}
which.choice.governs = true
"""
LEAST = f"""{ROD}
given = {{ P = "30 kN", n = 1 }}
find = {{ unknown = "d", between = ["1 mm", "90 mm"], seek = "least", limits.s = "AB.stress <= 50 MPa", limits.u = "B.ux <= 1 mm", limits.room = "d <= 40 mm" }}
answers.d = {{ value = "d", unit = "m" }}
answers.which.choice.governs = true
"""  # noqa: E501
WHOLE = f"""{ROD}
given = {{ P = "50 kN", d = "10 mm" }}
answers.n.value = "n"
[find]
unknown = "n"
between = [1, 30]
seek = "least"
whole = true
{LIMITS}
"""
# UBC-SM-18-068 of the WeBWorK Open Problem Library: E = 36 GPa and ν = 0.35.
TWO = """
kind = "formula"
given = { sx = "24 MPa", sy = "12 MPa" }
answers = { E = { value = "E", unit = "GPa" }, nu.value = "nu" }
[find]
unknown = ["E", "nu"]
between = [["1 GPa", "500 GPa"], [0, 0.5]]
such_that = ["(sx - nu * sy) / E = 550e-6", "(sy - nu * sx) / E = 100e-6"]
"""
AREA = math.pi * 0.01**2


@pytest.fixture
def file(tmp_path):
    def written(text):
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        return tmp_path / "p.toml"

    return written


def key_of(path):
    return {
        answer.name: answer.chosen(answer.value) if answer.choices else answer.value
        for answer in load_set(path).key().answers.values()
    }


def test_the_limit_that_allows_least_governs(file):
    by_stress, by_stretch = 150e6 * AREA, 1e-3 * AREA * 200e9 / 2
    assert key_of(file(GREATEST)) == {
        "P": pytest.approx(by_stretch),
        "by_stress": pytest.approx(by_stress),
        "which": ["stretch"],
    }
    loosened = key_of(file(GREATEST.replace("1 mm >=", "9 mm >=")))
    assert (loosened["P"], loosened["which"]) == (pytest.approx(by_stress), ["stress"])


def test_the_least_size_meets_every_limit(file):
    d = math.sqrt(4 * 30e3 / 50e6 / math.pi)
    assert key_of(file(LEAST)) == {"d": pytest.approx(d), "which": ["s"]}


def test_of_two_crossings_the_one_in_the_sought_direction_counts(file):
    text = GREATEST.replace("AB.stress <=", "abs(AB.stress) <=").replace('"1 kN"', '"-90 kN"')
    assert key_of(file(text))["by_stress"] == pytest.approx(150e6 * AREA)


def test_a_whole_number_must_be_met_exactly(file):
    needed = 50e3 * 2 / (200e9 * AREA / 4 * 1e-3)
    assert key_of(file(WHOLE)) == {"n": math.ceil(needed)} == {"n": 7}
    scores = [grade_sheet(file(WHOLE), {"p.n": typed}).score for typed in ("7", "6.97", "6", "8")]
    assert scores == [1, 0, 0, 0]


def test_two_unknowns(file):
    assert key_of(file(TWO)) == pytest.approx({"E": 36, "nu": 0.35})


def run(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    return " ".join(result.output.split())


def test_validate_finds_a_second_solution_for_two_unknowns(file):
    circle = """
    kind = "formula"
    answers.a.value = "a"
    find.unknown = ["a", "b"]
    find.between = [[0, 5], [0, 5]]
    find.such_that = ["a^2 + b^2 = 25", "a * b = 12"]
    """
    assert "a second a meets the condition" in run("validate", file(circle))
    assert "second" not in run("validate", file(TWO))


def test_the_working_gives_each_limit(file):
    shown = run("solve", file(GREATEST), "--steps")
    assert "→ P_stress = 47.12 kN" in shown and "so stretch governs" in shown


def test_a_figure_names_an_unknown_count(file, tmp_path):
    run("handout", file(WHOLE), "--out", tmp_path / "h.html")
    page = (tmp_path / "h.html").read_text(encoding="utf-8")
    assert "number: n" in page


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GREATEST.replace('"100 kN"', '"10 kN"'), "reaches none of the limits"),
        (GREATEST.replace('"100 kN"', '"40 kN"'), "limits.stress is not reached"),
        (GREATEST.replace('seek = "greatest"', ""), "need one unknown, and seek"),
        (GREATEST.replace("limits.stress", "limits.strss"), "Did you mean 'stress'"),
        (LEAST.replace("40 mm", "20 mm"), "no d meets 'room'"),
        (WHOLE.replace("30]", "30.5]"), "two whole numbers"),
        (TWO.replace("(sy - nu * sx) / E = 100e-6", "2 * (sx - nu * sy) / E = 1100e-6"), "many"),
        (TWO.replace("100e-6", "900e-6"), "there is no solution"),
        (TWO.replace(", [0, 0.5]", ""), "for each unknown"),
    ],
)
def test_a_faulty_search_is_refused_by_name(file, text, message):
    with pytest.raises(SetError, match=message):
        load_set(file(text)).key()
