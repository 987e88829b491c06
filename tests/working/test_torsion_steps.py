"""The working of shafts."""

import math
import random
from itertools import pairwise

import pytest

from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Diagram, Equations, FreeBodyDiagram

from .checks import assert_is_worked, unworked_results
from .models import key_from, key_of, keys_of

BUNDLED = {
    key.id: key
    for name in ("torsion", "textbook")
    for key in keys_of(name)
    if key.problem.file.kind == "torsion"
}


def random_shaft(seed):
    """Up to two shafts of up to three lengths. Every number is a given."""
    rng, given = random.Random(seed), []

    def value(low, high, unit, may_be_negative=False):
        number = round(rng.uniform(low, high), 2) * rng.choice([1, -1][: 1 + may_be_negative])
        given.append(f'given.g{len(given)} = "{number} {unit}"')
        return f"g{len(given) - 1}"

    def member(name, ends, may_taper):
        outer = value(40, 60, "mm")
        wall = f'{{ thickness = "{value(2, 5, "mm")}", length = "90 mm" }}'
        sections = [
            f'diameter = "{outer}"',
            f'diameter = "{outer}", inner_diameter = "{outer} / 2"',
            f'diameter = "{outer}", misfit = "{value(0.1, 1, "deg", True)}"',
            f'enclosed_area = "{outer}^2", walls = [{wall}, {{ thickness = "4 mm", length = "0.1 m" }}]',  # noqa: E501
            f'diameter = "{outer}", J = "{outer}^4 / 11"',
        ]
        if may_taper:
            sections += [
                f'diameter = ["{outer}", "35 mm"]',
                f'stiffness = "{value(5, 50, "kN*m")}"',
            ]
        ends, material = rng.sample(ends, 2), rng.choice("ab")
        return (
            f'members.{name} = {{ ends = {ends}, material = "{material}", {rng.choice(sections)} }}'
        )

    lines, loads, shafts = [], [], [list(s[: rng.randint(2, 4)]) for s in ("ABCD", "KLMN")]
    shafts = shafts[: rng.randint(1, 2)]
    for points in shafts:
        x, spread = "0 m", rng.random() < 0.5
        for point in points:
            lines.append(f'points.{point} = "{x}"')
            x += f" + {value(0.5, 2, 'm')}"
        for ends in pairwise(points):
            lines.append(member("".join(ends), ends, not spread))
        along = rng.sample(points, 2)
        if rng.random() < 0.4:  # a tube beside the shaft, which takes any spread torque itself
            tube = along if spread else rng.sample(points, 2)
            spread &= abs(points.index(along[0]) - points.index(along[1])) > 1
            lines.append(member(f"tube{points[0]}", tube, False))
        t, u = (value(20, 200, "N*m/m", True) for _ in range(2))
        laws = [f'torque_per_length = "{t}"', f'torque_per_length = ["{t}", "{u}"]']
        laws.append(f'polynomial = ["{t}", 0, "{u} / (1 m^2)"]')
        loads += [f"{{ along = {along}, {rng.choice(laws)} }}"] * spread
        loads.append(f'{{ at = "{rng.choice(points)}", torque = "{value(50, 500, "N*m", True)}" }}')
    everywhere = [point for points in shafts for point in points]
    speed = value(5, 90, rng.choice(["rpm", "Hz", "rad/s"]))
    power = value(0.2, 2, rng.choice(["kW", "hp"]), True)
    loads.append(f'{{ at = "{rng.choice(everywhere)}", power = "{power}", speed = "{speed}" }}')
    if shafts[1:]:
        sizes = rng.choice([f'radii = ["{value(40, 90, "mm")}", "0.1 m"]', "teeth = [18, 45]"])
        ends, belt = rng.sample([rng.choice(s) for s in shafts], 2), rng.choice(["true", "false"])
        lines.append(f"gears.mesh = {{ ends = {ends}, {sizes}, belt = {belt} }}")
    for point in rng.sample(everywhere, rng.randint(1, min(3, len(everywhere)))):
        turned, spring = value(0.1, 1, "deg", True), value(5, 50, "kN*m")
        kinds = ['"fixed"', f'{{ rotation = "{turned}" }}', f'{{ stiffness = "{spring}" }}']
        lines.append(f"supports.{point} = {rng.choice(kinds)}")
    used = "\n".join([*lines, f"loads = [{', '.join(loads)}]"])
    return f"""
        kind = "torsion"
        {chr(10).join(given)}
        {used}
        materials = {{ a = {{ G = "27 GPa" }}, b = {{ E = "200 GPa", nu = 0.3 }} }}
        answers.T = {{ value = "AB.torque_end", unit = "N*m" }}
        answers.phi = {{ value = "{everywhere[-1]}.rotation", unit = "deg" }}
    """


def lines_of(key):
    pieces = solution_of(key)
    return [as_text(x) for piece in pieces if isinstance(piece, Equations) for x in piece.lines]


def checkpoints_of(key):
    return {one.name: one for one in key.checkpoints.key.answers}


@pytest.mark.parametrize("name", BUNDLED)
def test_bundled_shafts_are_worked(name):
    assert_is_worked(BUNDLED[name])
    assert unworked_results(BUNDLED[name]) == []


@pytest.mark.parametrize("name", ["torsion", "built_in_shaft_without_G", "geared", "belted"])
def test_unusual_shafts_are_worked(name):
    assert_is_worked(key_of(name))
    assert unworked_results(key_of(name)) == []


@pytest.mark.parametrize("seed", range(12))
def test_random_shafts_are_worked(seed):
    key = key_from(random_shaft(seed))
    assert_is_worked(key)
    assert unworked_results(key) == []


def test_the_checkpoints_of_geared_shafts():
    key = key_of("torsion")
    values = {name: one.value for name, one in checkpoints_of(key).items()}
    J = math.pi * 0.04**4 / 32
    assert values["F"] == pytest.approx(300 / 0.06 / 1000)  # kN
    assert values["T_AB"] == pytest.approx(-600)
    assert values["phi_C"] == pytest.approx(2 * 600 * 1.2 / (75e9 * J))
    assert key.checkpoints.of_steps["T_AB"].needs == ("F",)
    assert set(key.checkpoints.of_steps["phi_AB"].needs) == {"T_AB", "J_AB"}


def test_each_cut_and_each_shaft_in_equilibrium_has_its_free_body():
    bodies = [p.body for p in solution_of(key_of("torsion")) if isinstance(p, FreeBodyDiagram)]
    assert [(sorted(body.points), len(body.cuts)) for body in bodies] == [
        (["C", "D"], 0),
        (["B"], 1),
        (["D"], 1),
    ]


TRAIN = """
    kind = "torsion"
    points = {{ A = 0, B = "1 m", C = "1 m", D = "3 m" }}
    members.AB = {{ ends = ["A", "B"], diameter = "20 mm", material = "s" }}
    members.CD = {{ ends = ["C", "D"], diameter = "20 mm", material = "s" }}
    materials.s.G = "80 GPa"
    gears.g = {{ ends = ["B", "C"], teeth = [20, 40] }}
    loads = [
        {{ at = "A", power = "2 kW", speed = "{}" }},
        {{ at = "D", power = "-2 kW", speed = "300 rpm" }},
    ]
    answers.T = {{ value = "AB.torque", unit = "N*m" }}
    answers.phi = {{ value = "D.rotation - C.rotation", unit = "rad" }}
    answers.plot = {{ diagram = {{ of = "torque", members = ["CD"], x_unit = "m" }}, unit = "N*m" }}
"""


@pytest.mark.parametrize(
    ("speed", "line"),
    [("10 Hz", "ω_A = 2 π f = 2 π(10/s) = 62.83 rad/s"), ("600 rpm", "(600)/(60 s) = 62.83 rad/s")],
)
def test_a_turn_is_two_pi_radians(speed, line):
    key = key_from(TRAIN.format(speed))
    assert_is_worked(key)
    assert any(one.endswith(line) for one in lines_of(key))
    omega = checkpoints_of(key)["omega_C"]
    assert (omega.unit_text, abs(omega.value)) == ("rad/s", pytest.approx(10 * math.pi))


def test_a_torque_diagram_is_drawn_when_it_is_asked_for():
    (diagram,) = [p for p in solution_of(key_from(TRAIN.format("10 Hz"))) if isinstance(p, Diagram)]
    T = 2000 / (10 * math.pi)
    assert [number for point in diagram.points for number in point] == pytest.approx([1, T, 3, T])


def test_a_stiffness_that_is_not_given_cancels():
    key = key_of("built_in_shaft_without_G")
    assert any("T_AB L_AB + T_CB L_CB = 0" in line for line in lines_of(key))
    assert checkpoints_of(key)["T_C"].value == pytest.approx(-300 / 3)
