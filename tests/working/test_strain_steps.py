"""The working of strain from geometry."""

import math
import random

import pytest

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of


def plate(rng):
    u, v, w = (rng.randint(-9, 9) or 4 for _ in range(3))
    return f"""
        given = {{ b = "400 mm", h = "300 mm", s = "{rng.choice([0, 90])} mm", u = "{u} mm" }}
        points = {{ A = [0, 0], B = ["b", 0], C = ["b + s", "h"], D = ["s", "h"] }}
        displacements.A = "fixed"
        displacements.B = {{ ux = "{w} mm", uy = "{v} mm" }}
        displacements.C = {{ ux = "u", uy = "{w} mm" }}
        displacements.D = {{ ux = "u", uy = 0 }}
        lines = {{ AC = {{ ends = ["A", "C"] }}, DB = {{ ends = ["D", "B"] }} }}
        corners.A = {{ at = "A", between = ["B", "D"] }}
        corners.C = {{ at = "C", between = ["B", "D"] }}
        answers.e = {{ value = "AC.strain" }}
        answers.small = {{ value = "DB.small_strain" }}
        answers.angle = {{ value = "C.new_angle" }}
    """


def row(rng):
    held = rng.choice(["", 'displacements.B = "fixed"', 'displacements.D = { ux = "1 mm" }'])
    return f"""
        given = {{ L = "{rng.randint(1, 9)} m", e = {rng.randint(1, 9) / 1000} }}
        points = {{ A = 0, B = "L", C = "2 * L", D = "3 * L" }}
        rigid_bars.block = ["C", "D"]
        lines.AB = {{ ends = ["A", "B"], strain = "e" }}
        lines.CB = {{ ends = ["C", "B"], elongation = "-0.7 mm" }}
        lines.DA = {{ ends = ["D", "A"] }}
        {held}
        answers.e = {{ value = "DA.strain" }}
    """


def bar_on_wires(rng, known=None):
    known = known or rng.choice(["tip", "wire", "turn"])
    return f"""
        given = {{ a = "3 m", v = "10 mm", e = 0.002, turn = "0.2 deg" }}
        points = {{ A = [0, 0], B = ["a", 0], C = ["7 m", 0], D = ["{rng.choice(["0", "a"])}", "4 m"] }}
        rigid_bars.beam = ["A", "B", "C"]
        displacements.A = "fixed"
        displacements.D = "fixed"
        {'displacements.C = { uy = "-v" }' * (known == "tip")}
        {'rotations.beam = "-turn"' * (known == "turn")}
        lines.wire = {{ ends = ["B", "D"]{', strain = "e"' * (known == "wire")} }}
        answers.e = {{ value = "wire.strain" }}
        answers.v = {{ value = "C.uy", unit = "mm" }}
    """  # noqa: E501


def triangle(rng):
    held = rng.choice(["", 'displacements = { A = "fixed", B = { uy = 0 } }'])
    last = rng.choice(["side", "corner"])
    return f"""
        given = {{ b = "400 mm", e = {rng.randint(1, 9) / 1000}, g = 0.003 }}
        points = {{ A = [0, 0], B = ["b", 0], C = [0, "300 mm"] }}
        lines.AB = {{ ends = ["A", "B"], strain = "e" }}
        lines.AC = {{ ends = ["A", "C"], strain = -0.002 }}
        lines.BC = {{ ends = ["B", "C"]{', strain = "g"' * (last == "side")} }}
        corners.A = {{ at = "A", between = ["B", "C"]{', shear_strain = "g"' * (last != "side")} }}
        {held}
        answers.e = {{ value = "BC.strain" }}
        answers.gamma = {{ value = "A.shear_strain" }}
    """


def linkage(rng):
    return f"""
        given = {{ L = "2 m", u = "{rng.randint(1, 30)} mm" }}
        points = {{ A = [0, 0], B = ["L", "1 m"], C = ["5 m", 0], M = ["3 m", "1 m"] }}
        rigid_bars = {{ crank = ["A", "B"], rod = ["C", "B", "M"] }}
        displacements = {{ A = "fixed", C = {{ ux = "-u", uy = 0 }} }}
        lines.AM = {{ ends = ["A", "M"] }}
        answers.e = {{ value = "AM.strain" }}
    """


def key_of_a(model):
    return key_from('kind = "strain"\n' + model)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("model", [plate, row, bar_on_wires, triangle, linkage])
def test_random_bodies_are_worked(model, seed):
    key = key_of_a(model(random.Random(seed)))
    assert_is_worked(key)
    assert unworked_results(key) == []


def test_bundled_problems_are_worked():
    bundled = [key for key in keys_of("textbook") if key.id in ("book-3-1", "book-3-3")]
    assert len(bundled) == 2
    for key in [*bundled, key_of("strain")]:
        assert_is_worked(key)
        assert unworked_results(key) == []


def test_the_turn_of_a_bar_is_a_checkpoint_and_its_tiny_shortening_is_not():
    checkpoints = key_of_a(bar_on_wires(random.Random(0), "tip")).checkpoints
    values = {one.name: one.value for one in checkpoints.key.answers}
    assert values["theta_beam"] == pytest.approx(math.asin(-0.01 / 7))
    assert values["v_B"] == pytest.approx(-10 * 3 / 7)
    assert "u_B" not in values  # a student who takes the movement as small has 0
    assert "v_B" in checkpoints.of_steps["delta_wire"].needs


def test_where_a_free_body_goes_is_no_checkpoint():
    model = triangle(random.Random(1))
    assert "displacements" not in model
    names = {one.name for one in key_of_a(model).checkpoints.key.answers}
    assert names == {"L_BC", "delta_AB", "delta_AC", "delta_BC"}
