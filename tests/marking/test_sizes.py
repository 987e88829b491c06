"""Answers that come in steps, values that cannot be, and shear strains."""

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.submission import Entry, Submission


@pytest.fixture
def marks(tmp_path):
    """The last answer's result, which a pack must give too."""

    def last(where, typed):
        key, pack = load_set(where).key(), tmp_path / "p.pack"
        pack.write_bytes(pack_bytes(key, "hints"))
        sheet = Submission("", entries=[Entry(id, text) for id, text in typed.items()])
        by_set, by_pack = (Grader(one).grade(sheet).answers for one in (key, read_pack(pack)))
        assert by_set == by_pack
        return next(answer for answer in by_set if answer.id == list(typed)[-1])

    return last


@pytest.mark.parametrize(
    ("value", "typed", "score", "reason"),
    [
        ("round_up(9.92 in, 1 in)", "10 in", 1, None),
        ("round_up(9.92 in, 1 in)", "9.92 in → 10 in", 1, None),
        ("round_up(9.92 in, 1 in)", "10 in (rounded up from 9.92 in)", 1, None),
        ("round_up(9.92 in, 1 in)", "10 in or 11 in", 0, None),
        ("round_up(9.92 in, 1 in)", "254 mm", 1, None),
        ("round_up(9.92 in, 1 in)", "0.833 ft", 1, None),
        ("round_up(9.92 in, 1 in)", "9.92 in", 0, "not_rounded_up"),
        ("round_up(9.92 in, 1 in)", "9.99 in", 0, None),
        ("round_up(9.92 in, 1 in)", "10.05 in", 0, None),
        ("round_up(9.92 in, 1 in)", "9 in", 0, "rounded_down"),
        ("round_up(0.2 in, 1/32 in)", "0.219 in", 1, None),
        ("round_up(0.2 in, 1/32 in)", "7/32 in", 1, None),
        ("round_up(10.1 in, 1/4 in)", "10 in", 0, "rounded_down"),
        ("round_up(1232 in, 5 in)", "1240 in", 0, None),
        ("max(stock, 3 in)", "9.92 in", 0, "not_rounded_up"),
        ("pi * stock", "31.3 in", 1, None),
    ],
)
def test_a_rounded_up_size_is_met_exactly(marks, run, problem_file, value, typed, score, reason):
    path = problem_file(
        'kind = "formula"\ngiven.stock = "round_up(9.92 in, 1 in)"\n'
        f'answers.b = {{ value = "{value}", unit = "in" }}'
    )
    marked = marks(path, {"p.b": typed})
    assert (marked.score, marked.reason) == (score, reason), marked.message
    assert run("validate", path).exit_code == 0


@pytest.mark.parametrize(
    ("where", "typed", "verdict"),
    [
        ("torsion", {"hw4-2.r_inner": "1.1 in", "hw4-2.t": "0.15 in"}, "follow_through"),
        ("torsion", {"hw4-2.r_inner": "2 in", "hw4-2.t": "-0.75 in"}, "incorrect"),
        ("torsion", {"hw4-2.r_inner": "-1.04 in", "hw4-2.t": "2.29 in"}, "incorrect"),
        # sqrt(2 a R_A / w), on a beam 4.5 m long
        ("bending", {"hw5-2.R_A": "450 N", "hw5-2.x_max": "3 m"}, "follow_through"),
        ("bending", {"hw5-2.R_A": "1800 N", "hw5-2.x_max": "6 m"}, "incorrect"),
        ("bending", {"hw1-1.R_A": "12000 lb", "hw1-1.R_B": "-1200 lb"}, "follow_through"),
    ],
)
def test_follow_through_needs_a_value_that_can_be(marks, where, typed, verdict):
    assert marks(where, typed).verdict == verdict


BAR = """kind = "formula"
answers.F = { value = "2 kN", unit = "kN" }
answers.r = { value = "3 mm", unit = "mm" }
answers.stretch = { value = "1 mm", unit = "mm", follows = "answers.F / 2 kN/mm" }
answers.area = { value = "20 mm^2", unit = "mm^2", follows = "answers.F / 100 MPa" }
answers.wall = { value = "2 mm", unit = "mm", follows = "5 mm - answers.r" }
answers.side = { value = "2 mm", unit = "mm", follows = "answers.area / 10 mm" }
answers.gamma = { value = 0.0116, shear_strain = true }
"""


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ({"p.F": "-4 kN", "p.stretch": "-2 mm"}, "follow_through"),
        ({"p.F": "-4 kN", "p.area": "-40 mm^2"}, "incorrect"),
        ({"p.area": "-40 mm^2", "p.side": "-4 mm"}, "incorrect"),
        ({"p.r": "6 mm", "p.wall": "-1 mm"}, "incorrect"),
        ({"p.gamma": "0.0116"}, "correct"),
        ({"p.gamma": "0.0116 rad"}, "correct"),
        ({"p.gamma": "0.0116 mm"}, "wrong_unit"),
    ],
)
def test_in_a_formula_problem(marks, problem_file, typed, verdict):
    assert marks(problem_file(BAR), typed).verdict == verdict
