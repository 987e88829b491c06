"""`strain` against published answers and plane geometry."""

import math
from pathlib import Path

import pytest

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
HEAD = 'kind = "strain"\ntitle = "t"\n'
TRIANGLE = HEAD + 'points = { A = [0, 0], B = ["4 m", 0], C = [0, "3 m"] }\n'
MOVED = (
    TRIANGLE
    + """
displacements = { A = "fixed", B = { ux = "0.2 m", uy = "0.1 m" }, C = { ux = "0.6 m", uy = 0 } }
lines.AB = { ends = ["A", "B"] }
corners.A = { at = "A", between = ["B", "C"] }
corners.B = { at = "B", between = ["A", "C"] }
"""
)
STRETCHED = (
    TRIANGLE
    + """
lines.AB = { ends = ["A", "B"], strain = 0.01 }
lines.AC = { ends = ["A", "C"], elongation = "-60 mm" }
lines.BC = { ends = ["B", "C"] }
"""
)
LEVER = (
    HEAD
    + """
points = { A = [0, 0], B = ["3 m", 0], C = ["7 m", 0], D = ["3 m", "4 m"] }
rigid_bars.beam = ["A", "B", "C"]
displacements = { A = "fixed", D = "fixed" }
lines.wire = { ends = ["B", "D"] }
"""
)
BAR = (
    HEAD
    + """
points = { A = 0, B = "1 m", C = "3 m" }
lines.AB = { ends = ["B", "A"], strain = -0.1 }
lines.BC = { ends = ["B", "C"], strain = 0.2 }
lines.AC = { ends = ["A", "C"] }
"""
)


@pytest.mark.parametrize(
    ("name", "right"), [("book-3-1", [-0.3, 0.675, 0.015]), ("book-3-3", [-0.016665])]
)
def test_textbook_cases(solve, name, right):
    found = solve((TEXTBOOK / f"{name}.toml").read_text(encoding="utf-8"))
    assert list(found.values()) == pytest.approx(right, rel=2e-5)


@pytest.mark.parametrize("sides", ['["B", "C"]', '["C", "B"]'])
def test_given_displacements(gives, sides):
    expected = {
        "AB.strain": math.hypot(4.2, 0.1) / 4 - 1,
        "AB.small_strain": 0.05,
        "AB.new_length": (math.hypot(4.2, 0.1), "m"),
        "AB.rotation": (math.atan(0.1 / 4.2), "rad"),
        "A.shear_strain": math.atan(0.1 / 4.2) + math.atan(0.2),
        "A.small_shear_strain": 0.225,
        "B.new_angle": (math.atan(0.1 / 4.2) + math.atan(2.9 / 3.6), "rad"),
    }
    gives(MOVED.replace('["B", "C"]', sides), expected)


def test_two_strains_and_a_shear_strain_give_the_third_side(gives):
    model = STRETCHED + 'corners.A = { at = "A", between = ["B", "C"], shear_strain = 0.03 }'
    third = math.sqrt(4.04**2 + 2.94**2 - 2 * 4.04 * 2.94 * math.sin(0.03))
    small = 0.01 * 0.64 - 0.02 * 0.36 - 0.03 * 0.48
    gives(model, {"BC.strain": third / 5 - 1, "BC.small_strain": small})


def test_three_strains_give_the_shear_strain(gives):
    model = STRETCHED.replace('["B", "C"]', '["B", "C"], strain = 0.02')
    model += 'corners.A = { at = "A", between = ["B", "C"] }'
    gives(model, {"A.shear_strain": math.asin((4.04**2 + 2.94**2 - 5.1**2) / (2 * 4.04 * 2.94))})


def test_a_rigid_bar_that_turns(gives):
    length = math.sqrt(3**2 + 5**2 - 2 * 3 * 5 * math.cos(math.atan(4 / 3) + 0.1))
    expected = {"wire.strain": length / 4 - 1, "wire.small_strain": 0.075}
    gives(LEVER + "rotations.beam = -0.1", expected)


def test_a_wires_strain_moves_a_rigid_bar(gives):
    turn = math.acos((3**2 + 5**2 - 4.04**2) / (2 * 3 * 5)) - math.atan(4 / 3)
    expected = {"C.uy": (-7 * math.sin(turn), "m"), "C.small_uy": (-0.04 * 7 / 3, "m")}
    gives(LEVER.replace('"D"] }', '"D"], strain = 0.01 }'), expected)


def test_a_line_needs_no_fixed_point_for_its_mean_strain(gives):
    gives(BAR, {"AC.strain": 0.1, "AC.elongation": (0.3, "m")})


@pytest.mark.parametrize(
    ("model", "asked", "said"),
    [
        (STRETCHED, "BC.strain", "not determined"),
        (LEVER, "wire.small_strain", "not determined"),
        (BAR, "C.ux / 1 m", "not determined"),
        (MOVED.replace(", uy = 0", ""), "A.shear_strain", "not determined"),
        (MOVED, "B.shear_strain", "no right angle"),
        (BAR.replace('["A", "C"]', '["A", "C"], strain = 0'), "1", "contradict"),
        (BAR.replace("-0.1", "-1"), "1", "whole length"),
        (BAR.replace('"3 m"', '"1 m"'), "1", "same place"),
        (BAR.replace("A = 0", "A = [0, 0]"), "1", "every point"),
        (
            LEVER.replace('"fixed" }', '"fixed", C = { ux = 0, uy = "1 mm" } }'),
            "wire.strain",
            "exactly",
        ),
    ],
)
def test_refusals(refusal, model, asked, said):
    assert said in refusal(model, asked)


@pytest.mark.parametrize(
    ("model", "asked", "wrong", "why"),
    [
        (BAR, "AC.strain", 0.3 / 3.3, "new_for_original_length"),
        (BAR, "AC.strain", 0.5 / 3, "reversed_strain"),
        (MOVED, "A.small_shear_strain", math.degrees(0.225), "degrees_for_radians"),
        (MOVED, "A.small_shear_strain", 0.1125, "half_shear_strain"),
        (MOVED.replace("0.6 m", "2.4 m"), "A.shear_strain", 0.825, "small_for_exact"),
    ],
)
def test_typical_mistakes(reason, model, asked, wrong, why):
    assert reason(model, asked, wrong) == why


def test_an_author_is_warned_where_the_two_theories_part(warnings):
    assert "A.small_shear_strain differ by 1.7%" in warnings(MOVED, "A.shear_strain")


def test_an_alternative_accepts_both(check, problem_file):
    model = MOVED + (
        'answers.g = { value = "A.shear_strain" }\n'
        'alternatives.small = { message = "m", answers.g = "A.small_shear_strain", credit = 1 }\n'
    )
    for typed in ("0.2212", "0.225 rad"):
        assert check(problem_file(model), {"p.g": typed})["p.g"]["verdict"] == "correct"
