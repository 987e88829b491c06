"""The working of columns."""

import math
import random

import pytest

from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Equations, Paragraph

from .checks import assert_is_worked, unworked_results
from .models import SETS, key_from, key_of, keys_of
from .random_sections import SHAPES, sizes

COLUMNS = [
    ("rectangle", 'supports = "fixed-pinned", supports_y = "fixed-fixed"'),
    ("rectangle", 'supports = "fixed-free", eccentricity = "-e", bends_about = "y"'),
    ("tube", 'K = "K"'),
    ("tube", 'supports = "pinned-pinned", eccentricity = 0'),
    ("tee", 'K = "K", K_y = 0.8, eccentricity = "-e"'),
    ("wide_flange", 'supports = "pinned-pinned", length_y = "L / 2", eccentricity = "e"'),
    ("rolled_angle", 'supports = "fixed-guided"'),
    ("angle", 'supports = "fixed-fixed"'),
    ("listed", 'supports = "fixed-free", eccentricity = "-e"'),
    ("modulus", 'supports = "pinned-pinned", eccentricity = "e"'),
    ("channels", 'supports = "pinned-pinned", eccentricity = "e", bends_about = "y"'),
]


def random_column(shape, held):
    rng = random.Random(shape + held)
    common = 'material = "steel", section = "S", length = "L"'
    return f"""
        kind = "column"
        {sizes(rng)}
        given.L = "{rng.randint(2, 6)} m"
        given.P = "{rng.randint(10, 60)} kN"
        given.e = "{rng.randint(5, 20)} mm"
        given.K = {rng.randint(6, 20) / 10}
        given.n = {rng.randint(2, 4)}
        materials.steel = {{ E = "200 GPa", yield_stress = "{rng.randint(200, 400)} MPa" }}
        {SHAPES[shape]}
        members.post = {{ {common}, {held}, load = "P", safety_factor = "n" }}
        {f"members.other = {{ {common}, K = 1 }}" * rng.randint(0, 1)}
        answers.P = {{ value = "post.allowable_load", unit = "kN" }}
        answers.n = {{ value = "post.load_factor", unit = "" }}
        answers.sigma = {{ value = "post.stress", unit = "MPa" }}
    """


@pytest.mark.parametrize(("shape", "held"), COLUMNS)
def test_random_columns_are_worked(shape, held):
    key = key_from(random_column(shape, held))
    assert_is_worked(key)
    assert unworked_results(key) == []


def test_bundled_and_unusual_columns_are_worked():
    bundled = [key for name in SETS for key in keys_of(name) if key.problem.file.kind == "column"]
    assert bundled
    for key in [*bundled, key_of("column"), key_of("stocky")]:
        assert_is_worked(key)
        assert unworked_results(key) == [], key.id


def test_the_checkpoints_of_a_braced_post():
    checkpoints = key_of("column").checkpoints
    I, I_y = 30 * 50**3 / 12, 50 * 30**3 / 12
    by_hand = {"I": I, "I_y": I_y, "L_e_x": 3, "L_e_y": 1.5}
    by_hand |= {
        "P_cr_x": math.pi**2 * 200 * I / 3000**2,
        "P_cr_y": math.pi**2 * 200 * I_y / 1500**2,
    }
    assert {one.name: one.value for one in checkpoints.key.answers} == pytest.approx(by_hand)
    assert set(checkpoints.of_steps["P_cr_y"].needs) == {"I_y", "L_e_y"}


def printed(key):
    pieces = solution_of(key)
    lines = [as_text(x) for piece in pieces if isinstance(piece, Equations) for x in piece.lines]
    return " ".join(lines + [piece.text for piece in pieces if isinstance(piece, Paragraph)])


def test_a_column_says_what_governs():
    assert "it buckles about x" in printed(key_of("column"))
    assert "Euler's formula holds" in printed(key_of("column"))
    assert "yields before it buckles" in printed(key_of("stocky"))
