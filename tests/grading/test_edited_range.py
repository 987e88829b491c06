"""An edited range is found from the answers of a small class, which are worked here by hand."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest

from hwcheck.grading.doubts.key_curve import log_keys
from hwcheck.grading.doubts.whole_class import hold_class
from hwcheck.grading.set_grader import SetGrader
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.submission import Entry, Submission

ROD = Path(__file__).parents[1] / "data/class/term/hw1"
STUDENTS = [str(1001 + n) for n in range(8)]
RANGE = 'from = "20 kN", to = "45 kN", step = "1 kN"'


def stress(student, folder=ROD):
    givens = load_set(folder, "S").problem_keys(student)[0].solved.givens.givens
    return givens["P"].value / (math.pi * givens["d"].value ** 2 / 4) / 1e6


def holds(folder, stresses, elongations):
    grader = SetGrader(load_set(folder, "S"))
    results = [
        grader.grade(
            Submission(
                id, id, [Entry("rod.sigma", f"{s:.4g} MPa"), Entry("rod.delta", f"{e:.4g} mm")]
            )
        )
        for id, s, e in zip(STUDENTS, stresses, elongations, strict=True)
    ]
    hold_class(results, grader.telling)
    return {result.student: result.holds[0].cause for result in results if result.holds}


@pytest.fixture
def edited(tmp_path):
    def folder(new, *others):
        shutil.copytree(ROD, tmp_path, dirs_exist_ok=True)
        text = (ROD / "rod.toml").read_text()
        for old, other in [(RANGE, new), *others]:
            assert old in text
            text = text.replace(old, other)
        (tmp_path / "rod.toml").write_text(text)
        return tmp_path

    return folder


# The elongation is made a multiple of d alone, so that it stays right whatever becomes of P.
BY_DIAMETER = ('value = "AB.elongation"', 'value = "d / 10"')


def diameters():
    keys = (load_set(ROD, "S").problem_keys(id)[0] for id in STUDENTS)
    return [key.solved.givens.givens["d"].value * 100 for key in keys]


def wrong(stresses):
    return [value * (4.23 + 0.171 * n) for n, value in enumerate(stresses)]


@pytest.mark.parametrize(
    "new",
    [
        'from = "20 kN", to = "48 kN", step = "1 kN"',
        'from = "23 kN", to = "45 kN", step = "1 kN"',
        'from = "25 kN", to = "50 kN", step = "1 kN"',
        'from = "20 kN", to = "45 kN", step = "2 kN"',
    ],
)
def test_half_a_class_shows_what_the_range_was(edited, new):
    right = list(map(stress, STUDENTS))
    held = holds(edited(new, BY_DIAMETER), right[:4] + wrong(right[4:]), diameters())
    assert list(held) == STUDENTS
    assert "if P was drawn from 26 values, 20 kN to 45 kN" in held["1001"]


def test_one_student_alone_is_held_alone(edited):
    right = list(map(stress, STUDENTS))
    folder = edited('from = "20 kN", to = "55 kN", step = "1 kN"', BY_DIAMETER)
    assert stress("1001", folder) != pytest.approx(right[0], rel=0.02)
    elongations = diameters()[:4] + wrong(diameters()[4:])
    # Rounded along the way, so that the fit is not close enough to hold the class.
    held = holds(folder, [1.006 * right[0], *wrong(right[1:])], elongations)
    assert list(held) == ["1001"]
    assert "rod would be right if the range of P was another" in held["1001"]


def test_a_class_that_makes_known_mistakes_had_these_numbers():
    right = list(map(stress, STUDENTS))
    # Half take the diameter for the radius. The elongation is the stress times L / E.
    stresses = [value / 4 for value in right[:4]] + wrong(right[4:])
    assert holds(ROD, stresses, [value / 100 for value in stresses]) == {}


@pytest.mark.parametrize(("given", "at", "power"), [("P", 70e3, 1), ("d", 0.009, -2)])
def test_a_key_is_foretold_beyond_its_range(given, at, power):
    key = load_set(ROD, "S").problem_keys("1001")[0]
    expected = stress("1001") * (at / key.solved.givens.givens[given].value) ** power
    assert np.exp(log_keys(key, given, ["sigma"], np.array([at]))) == pytest.approx(expected)
