import json
import random

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set

PROBLEM = """
kind = "formula"
[given]
w = "2 kN/m"
w0 = "3 kN/m"
P = "5 kN"
L = "3 m"
E = "200 GPa"
I = "8e6 mm^4"
k = "40 kN*m"
x = "2 m"
theta = "30 deg"
a = "1.5 m"
[answers]
sag = { value = "-5 * w * L^4 / (384 * E * I)", unit = "mm", in_terms_of = ["w", "L", "E", "I"] }
R = { value = "20 * P / 27", in_terms_of = ["P", "L"], positive = "up" }
tip = { value = "-(P * L^2 / k + P * L^3 / (3 * E * I))", in_terms_of = ["P", "L", "k", "E", "I"] }
M = { value = "w0 * L^2 / 15", in_terms_of = ["w0", "L"], positive = "ccw" }
N = { value = "P * cos(theta)^2", in_terms_of = ["P", "theta"] }
[answers.v]
value = "w * x^4 / 12 - 0.625 * w * macaulay(x - a, 4)"
unit = "kN*m^3"
in_terms_of = ["x"]
ranges = { x = [0, "L"] }
[alternatives.cantilever]
message = "That is for a cantilever."
answers = { sag = "-w * L^4 / (8 * E * I)" }
"""
CASES = {
    ("sag", "correct", None): [
        *[
            "-5wL^4/(384EI)",
            "-5wL^4/384EI",
            "−5wL⁴/384EI",
            "-5*w*L**4/(384*E*I)",
            "-5 w L^4 / 384 E I",
        ],
        *[
            "-(5/384)wL^4/EI",
            "-5/384 wL^4/(EI)",
            "-0.01302 wL^4/EI",
            "-wL^4/(76.8EI)",
            "-5wl^4/384ei",
        ],
        *[
            "v = -5wL^4/(384EI)",
            "v_max = -5wL^4/(384EI)",
            "EI v = -5wL^4/384",
            r"-\frac{5wL^4}{384EI}",
            "-5wL^{4}/[384EI]",
        ],
        *["-1.302e-2wL^4/(EI)", "-5 x w x L^4/(384 x E x I)", "-5w·L^4/384/E/I", "-5L^4w/384IE"],
    ],
    ("sag", "wrong_sign", None): ["5wL^4/(384EI)"],
    ("sag", "incorrect", "constant_factor"): ["-wL^4/(384EI)", "wL^4/(48EI)"],
    ("sag", "incorrect", "cantilever"): ["-wL^4/8EI"],
    ("sag", "incorrect", None): ["-5w/(384E)", "0"],
    ("sag", "wrong_unit", None): ["-5wL^3/(384EI)", "w + L", "-1.32"],
    ("sag", "unreadable", None): [
        *["-5qL^4/(384EI)", "-5wL4/384EI", "-5wL^4/(384EI", "w/0", "9^9^9^9w", "5 5w", "-1.32 mm"],
        *["6EI v = -5wL^4/64", "(" * 200 + "w" + ")" * 200, "__import__('os')"],
    ],
    ("R", "correct", None): [
        "20P/27",
        "(20/27)P",
        "20/27 P",
        "0.741P",
        "0,741 P",
        "20P/27 up",
        "R_A = 20P/27",
    ],
    ("R", "wrong_sign", None): ["20P/27 ↓"],
    ("tip", "correct", None): [
        "-(PL^2/k + PL^3/(3EI))",
        "-PL^2/k - PL^3/3EI",
        "-PL^2(1/k + L/3EI)",
    ],
    ("tip", "incorrect", None): ["-PL^3/3EI", "-PL^2/k"],
    ("M", "correct", None): ["w0L^2/15", "w_0 L^2/15", "w₀L²/15 ccw", "woL^2/15", "1/15w0L^2"],
    ("N", "correct", None): [
        "P cos(θ)^2",
        "P(1 + cos(2theta))/2",
        "P cos^2(theta)",
        "Pcos²θ",
        "P/sec^2(θ)",
        "P sin(90°-θ)^2",
        "P/2 cos2θ + P/2",
        "P(1+cos2θ)/2",
    ],
    ("N", "incorrect", None): ["0.75P"],
    ("N", "incorrect", "sine_for_cosine"): ["P sin(θ)^2"],
    ("v", "correct", None): [
        *["x^4/6 - 1.25<x-1.5>^4", "1/6x^4 - 5/4⟨x − 1.5⟩⁴", "0.1667x^4 - 1.25 <x - 1,5>^4"],
        "x^4/6 - 1.25<x-1.5>^4 kN m^3",
    ],
    ("v", "incorrect", None): ["x^4/6 - 1.25(x-1.5)^4", "x^4/6"],
}


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    path = tmp_path_factory.mktemp("formulas") / "p.toml"
    path.write_text(PROBLEM)
    return load_set(path).key()


@pytest.fixture(scope="module")
def graders(key, tmp_path_factory):
    found = {"set": Grader(key)}
    for feedback in ("hints", "format"):
        path = tmp_path_factory.mktemp("packs") / "p.pack"
        path.write_bytes(pack_bytes(key, feedback))
        found[feedback] = Grader(read_pack(path))
    return found


@pytest.mark.parametrize(
    ("name", "verdict", "reason", "typed"),
    [(*expected, typed) for expected, texts in CASES.items() for typed in texts],
    ids=lambda item: str(item)[:30],
)
def test_verdicts(graders, name, verdict, reason, typed):
    marked = {way: grader.markers[f"p.{name}"].mark(typed) for way, grader in graders.items()}
    assert (marked["set"].verdict, marked["set"].reason) == (verdict, reason), marked["set"].message
    assert marked["hints"] == marked["set"]
    assert marked["format"].verdict == (
        verdict if verdict in ("unreadable", "wrong_unit") else "unchecked"
    )


def test_the_key_is_shown_as_a_formula_and_typical_values_are_not_given(run, problem_file):
    path = problem_file(PROBLEM)
    answers = json.loads(run("solve", path, "--format", "json").stdout)["answers"]
    formulas = ["-5 w L⁴/(384 E I)", "20 P/27", "-P L²(3 E I + k L)/(3 k E I)"]
    assert [answer["formula"] for answer in answers[:3]] == formulas
    shown = run("show", path).stdout
    assert "in terms of w, L, E and I" in shown
    assert "200 GPa" not in shown


@pytest.mark.parametrize("typed", ["PL/AE", "PL/EA", "P*L/(E*A)", "P L / (A E)"])
def test_a_symbol_of_two_letters_may_be_written_as_their_product(check, problem_file, typed):
    text = """kind = "formula"
    given = { P = "1 kN", L = "2 m", EA = "3 MN" }
    answers.u = { value = "P * L / EA", in_terms_of = ["P", "L", "EA"] }"""
    assert check(problem_file(text), {"p.u": typed})["p.u"]["verdict"] == "correct"


def test_no_text_crashes_the_formula_reader(graders):
    rng = random.Random(8)
    pieces = [*"wLEIx0123.,+-*/^()<>[]{}=√θ_ ", "sqrt", "cos", "max", "1e308", "pi", "^-", "down"]
    for _ in range(3000):
        typed = "".join(rng.choices(pieces, k=rng.randint(1, 10)))
        assert graders["set"].markers[rng.choice(["p.sag", "p.v"])].mark(typed).message
