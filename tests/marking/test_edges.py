"""Rules of marking that only an unusual answer or problem calls on."""

import pytest

from hwcheck.marking.least_squares import solve_within


@pytest.fixture
def mark(check, problem_file):
    """The result of the last answer typed, for a `formula` problem with these tables."""

    def last(tables, **typed):
        path = problem_file(f'kind = "formula"\n{tables}')
        answers = check(path, {f"p.{name}": text for name, text in typed.items()})
        return answers[f"p.{list(typed)[-1]}"]

    return last


@pytest.mark.parametrize(
    ("keys", "typed", "verdict"),
    [
        # So little is left of the two terms that it may be round-off.
        ('value = "1 kN - 0.99999999999 kN", unit = "kN"', "0 kN", "correct"),
        ('value = "1 kN - 0.999999 kN", unit = "kN"', "0 kN", "incorrect"),
        ('value = "5 kN - 5 kN", unit = "kN", tolerance = "0.5 kN"', "0.4 kN", "correct"),
        ('value = "5 kN - 5 kN", unit = "kN", tolerance = "0.5 kN"', "0.6 kN", "incorrect"),
        # 7/32 in is 0.21875 in.
        ('value = "round_up(0.2 in, 1/32 in)", unit = "in"', "0.22 in", "imprecise"),
        ('value = "round_up(9.92 in, 1 in)", unit = "in"', "9.1 in → 10 in", "correct"),
        ('value = "round_up(9.92 in, 1 in)", unit = "in"', "8.5 in → 10 in", "unreadable"),
        ('value = "1.234 kN", unit = "kN"', "1.2 kN", "imprecise"),
        ('value = "1.234 kN", unit = "kN"', "-1.2 kN", "incorrect"),
        ("value = 0.002, shear_strain = true", "0.002 rad", "correct"),
        ("value = 0.002, shear_strain = true", "0.002 rad^2", "wrong_unit"),
    ],
)
def test_a_number_at_the_edge_of_a_rule(mark, keys, typed, verdict):
    assert mark(f"answers.a = {{ {keys} }}", a=typed)["verdict"] == verdict


@pytest.mark.parametrize(("typed", "score"), [("7 kN", 0.75), ("-10 kN", 0.5)])
def test_an_answer_that_fits_two_rules_gets_the_higher_credit(mark, typed, score):
    tables = """
        answers.F = { value = "10 kN", unit = "kN" }
        alternatives.poor = { answers.F = "7 kN", credit = 0.25 }
        alternatives.fair = { answers.F = "7 kN", credit = 0.75 }
        alternatives.backwards = { answers.F = "-10 kN", credit = 0.1 }
    """
    assert mark(tables, F=typed)["score"] == score


def test_a_size_that_belongs_to_another_answer_is_seen_with_either_sign(mark):
    tables = """
        answers.F = { value = "10 kN", unit = "kN" }
        answers.V = { value = "-37 kN", unit = "kN", sign = "any" }
    """
    assert [mark(tables, F=typed)["reason"] for typed in ("-37 kN", "37 kN")] == ["swapped"] * 2


CHAIN = """
    [answers]
    a = { value = "10 kN", unit = "kN", sign = "any" }
    b = { value = "20 kN", unit = "kN", follows = "2 * answers.a", tolerance = "1%" }
    c = { value = "60 kN", unit = "kN", follows = "3 * answers.b" }
    d = { value = "65 kN", unit = "kN", follows = "answers.c + 5 kN" }
    e = { value = "7 kN", unit = "kN" }
    f = { value = "27 kN", unit = "kN", follows = "answers.b + answers.e" }
"""


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        pytest.param({"a": "13 kN", "b": "26.25 kN"}, "follow_through", id="just within 1%"),
        pytest.param({"a": "13 kN", "b": "26.27 kN"}, "incorrect", id="just beyond 1%"),
        pytest.param({"a": "-13 kN", "b": "26 kN"}, "follow_through", id="a free sign"),
        pytest.param({"a": "13 kN", "d": "83 kN"}, "follow_through", id="two blank steps"),
        pytest.param({"a": "13 kN", "e": "7 kN", "f": "33 kN"}, "follow_through", id="one of two"),
    ],
)
def test_follow_through(mark, typed, verdict):
    assert mark(CHAIN, **typed)["verdict"] == verdict


FORMULAS = """
    alternatives.third = { answers.R = "P / 3", credit = 0.25 }
    [given]
    P = "5 kN"
    L = "3 m"
    x = "2000 mm"
    theta = "30 deg"
    H = "5 kW"
    T = "80 N*m"
    [answers]
    R = { value = "P / 2", unit = "kN", in_terms_of = ["P"] }
    loose = { value = "P / 2", unit = "kN", in_terms_of = ["P"], tolerance = "0.5 kN" }
    arc = { value = "L * theta", unit = "m", in_terms_of = ["L", "theta"] }
    plane = { value = "theta / 2", unit = "rad", in_terms_of = ["theta"], period = "180 deg" }
    speed = { value = "H / T", unit = "rpm", in_terms_of = ["H", "T"] }
    [answers.M]
    value = "P * macaulay(x - 1540 mm, 1)"
    unit = "kN*mm"
    in_terms_of = ["x"]
    ranges = { x = [0, "L"] }
    [answers.N]
    value = "P * macaulay(x / 1 m - 1.54, 1)"
    unit = "kN"
    in_terms_of = ["P", "x"]
    ranges = { x = [0, "L"] }
"""


@pytest.mark.parametrize(
    ("name", "typed", "score"),
    [
        ("R", "P/3", 0.25),
        ("R", "0.521P", 0),
        ("loose", "0.521P", 1),
        ("arc", "L theta", 1),
        ("arc", "L sin(theta)", 0),  # 30° is no small angle
        ("plane", "theta/2 + pi", 1),
        ("plane", "theta/2 + pi/2", 0),
        ("speed", "H/(2 pi T)", 1),
        ("speed", "60H/(2 pi T)", 1),
        ("M", "5<x - 1540>", 1),
        ("M", "5<x - 1.54 m>", 1),
        ("N", "P<x/(1 m) - 1.54>", 1),
        ("N", "P<x/(1 m) - 1.5>", 0),  # a step in the wrong place is not a matter of rounding
    ],
)
def test_a_formula_at_the_edge_of_a_rule(mark, name, typed, score):
    marked = mark(FORMULAS, **{name: typed})
    assert marked["score"] == score and marked["verdict"] != "unreadable", marked["message"]


@pytest.mark.parametrize(
    ("steepest", "line"),
    [
        (9, [1, 2]),
        (1, [2, 1]),  # with its slope held at 1, the best line has the mean of 1, 2 and 3 at 0
    ],
)
def test_the_best_line_through_three_points(steepest, line):
    ones, xs, ys = [1, 1, 1], [0, 1, 2], [1, 3, 5]
    found = solve_within([ones, xs], ys, [(-9, 9), (-9, steepest)], damping=1e-9)
    assert found == pytest.approx(line)
