"""The working of beams."""

import random
from itertools import pairwise

import pytest

from .checks import assert_is_worked, unworked_results
from .models import key_from

STIFFNESSES = [
    'EI = "EI"',
    'EI = "2.5 * EI"',
    'material = "steel", section = "bar"',
    'material = "steel", section = "tee"',
    'material = "wood", section = "bar"',
]


def random_supports(rng, points):
    """They hold the beam even if it has a hinge at D."""
    A, B, _, D, E, F = points
    movable = ['"roller"', '"pin"', '{ uy = "-s" }', '{ stiffness = "k" }']
    wall = rng.choice(['"fixed"', '{ ux = 0, uy = 0, rotational_stiffness = "k * 9 m^2" }'])
    supports, may_be_hinged = rng.choice(
        [
            ({A: wall}, False),
            ({F: '{ ux = 0, uy = 0, rotation = "0.002 rad" }'}, False),
            ({A: '"pin"', F: rng.choice(movable)}, False),
            ({B: '"pin"', E: rng.choice(movable)}, False),
            ({A: wall, E: rng.choice(movable)}, True),
            ({A: wall, F: '"fixed"'}, True),
            ({A: '"pin"', B: rng.choice(movable), F: rng.choice(movable)}, True),
        ]
    )
    lines = [f"supports.{point} = {held}" for point, held in supports.items()]
    return lines + [f'hinges = ["{D}"]'] * (may_be_hinged and rng.random() < 0.5)


def random_beam(seed):
    rng, points = random.Random(seed), "ABCDEF"
    lines, x = random_supports(rng, points), rng.choice([0, 0, -2.1, 1.3])
    for point in points:
        lines += [f'given.x_{point} = "{x:.2f} m"', f'points.{point} = "x_{point}"']
        x += rng.uniform(0.6, 2.5)
    ends = rng.choice(["AF", "AF", "ACF", "ABEF"])
    for a, b in pairwise(ends):
        stiffness = rng.choice(STIFFNESSES + ["rigid = true"] * (a + b == "EF"))
        lines.append(f'members.{a}{b} = {{ ends = ["{a}", "{b}"], {stiffness} }}')
    loads = []
    for n in range(rng.randint(1, 3)):
        a, b = rng.sample(points, 2)
        lines.append(f'given.P{n} = "{rng.uniform(2, 30) * rng.choice([1, -1, -1]):.2f} kN"')
        w, along = f'"P{n} / 2 m"', f'along = ["{a}", "{b}"], wy = '
        choices = [f"{along}{w}", f"{along}[0, {w}]", f'{along}[{w}, "-w"]']
        choices += [f'at = "{a}", fy = "P{n}"', f'at = "C", moment = "P{n} * 1 m"']
        choices += [f'at = "{a}", force = "P{n}", angle = "{rng.randint(5, 85) * 4 + 1} deg"']
        loads.append(f"{{ {rng.choice(choices)} }}")
    return "\n".join(lines) + f"""
        kind = "beam"
        loads = [{", ".join(loads)}]
        given.EI = "9000 kN*m^2"
        given.E = "200 GPa"
        given.b = "90 mm"
        given.s = "3 mm"
        given.k = "4 MN/m"
        given.w = "3.7 kN/m"
        materials = {{ steel = {{ E = "E" }}, wood = {{ E = "12 GPa" }} }}
        sections.bar = {{ width = "b", height = "200 mm" }}
        sections.tee.shapes.web = {{ width = "20 mm", height = "180 mm", bottom = 0 }}
        sections.tee.shapes.flange = {{ width = "b", height = "20 mm", bottom = "180 mm" }}
        stress_points.p = {{ at = "C", from_top = "50 mm", side = "left" }}
        answers.V = {{ value = "C.shear_left", unit = "kN" }}
        answers.M = {{ value = "beam.moment", unit = "kN*m" }}
        answers.v = {{ value = "D.uy", unit = "mm" }}
        answers.slope = {{ value = "B.rotation", unit = "rad" }}
        answers.v_max = {{ value = "beam.deflection", unit = "mm" }}
    """  # fmt: skip


@pytest.mark.parametrize("seed", range(12))
def test_random_beams_are_worked(seed):
    key = key_from(random_beam(seed))
    assert_is_worked(key)
    assert unworked_results(key) == []
