"""The working of beams."""

import random
from itertools import pairwise

import pytest

from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.problems.worked.routes import Routes
from hwcheck.problems.worked.slips import carried_slips
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Diagram, Equations, FreeBodyDiagram
from hwcheck.working.solving import Substitution
from hwcheck.working.statics import Balance, Vector
from hwcheck.working.terms import Number

from .checks import assert_is_worked, unworked_results
from .models import SETS, UNUSUAL, key_from, key_of, keys_of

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


@pytest.mark.parametrize("name", SETS)
def test_bundled_beams_are_worked(name):
    for key in keys_of(name):
        if key.solved.names.whole == "beam":
            assert_is_worked(key)
            assert unworked_results(key) == []


@pytest.mark.parametrize("name", ["beam", *(n for n in UNUSUAL if '"beam"' in UNUSUAL[n])])
def test_unusual_beams_are_worked(name):
    assert_is_worked(key_of(name))
    assert unworked_results(key_of(name)) == []


def test_a_beam_of_two_materials_with_a_joint_is_worked():
    key = key_from("""
        kind = "beam"
        given = { w = "6 kN/m", t = "10 mm" }
        materials = { wood = { E = "10 GPa" }, steel = { E = "200 GPa" } }
        points = { A = 0, C = "1 m", B = "4 m", D = "5.5 m" }
        supports = { A = "pin", B = "roller" }
        members.AD = { ends = ["A", "D"], section = "s" }
        loads = [{ along = ["A", "D"], wy = "-w" }]
        joints.glue = { at = "C", holds = ["plate"] }
        answers.s = { value = "steel.max_stress", unit = "MPa" }
        answers.q = { value = "glue.shear_flow", unit = "kN/m" }
        answers.v = { value = "D.uy", unit = "mm" }
        [sections.s.shapes]
        plate = { width = "0.1 m", height = "t", bottom = 0, material = "steel" }
        joist = { width = "0.1 m", height = "0.2 m", bottom = "t", material = "wood" }
    """)
    assert_is_worked(key)
    assert unworked_results(key) == []


def pieces(key, kind):
    return [piece for piece in solution_of(key) if isinstance(piece, kind)]


def printed(key):
    return [as_text(line) for piece in pieces(key, Equations) for line in piece.lines]


@pytest.mark.parametrize("seed", range(4))
def test_the_free_body_up_to_x_is_in_balance(seed):
    """What is drawn on the part up to a cut at x must give the solver's M there."""
    key = key_from(random_beam(seed))
    working = key.worked.reader.working("")
    found = {one: working.reaction(one) for one in working.layout.reactions.values()}
    (body,) = [p.body for p in pieces(key, FreeBodyDiagram) if p.body.cuts == [Vector(working.x)]]
    body.points = {"X": body.cuts[0]}
    moments = Balance(working.layout.work, body).moments("X")
    M = next(letter for letter in moments.letters if letter.symbol == "M")
    solved = key.solved.solution
    found[M] = Number(solved.at("moment", (len(solved.segments) - 1, 0.7)))
    assert abs(Substitution(found)(moments).value) < 1e-9 * solved.size("moment")


SPAN = """
    kind = "beam"
    given = { w = "6 kN/m", L = "9 m", a = "6 m", x = "2 m", EI = "8000 kN*m^2" }
    points = { A = 0, X = "x", B = "a", C = "L" }
    supports = { A = "pin", C = "roller" }
    members.AC = { ends = ["A", "C"], EI = "EI" }
"""
PART_LOADED = SPAN + 'loads = [{ along = ["A", "B"], wy = "-w" }]\n'


def test_the_checkpoints_of_a_greatest_moment():
    key = key_from(PART_LOADED + 'answers.M = { value = "beam.max_moment", unit = "kN*m" }')
    needs = {name: route.needs for name, route in key.checkpoints.of_steps.items()}
    assert needs == {"R_C": (), "R_A": ("R_C",), "x_1": ("R_A",)}
    values = {name: step.value for name, step in Routes(key.worked).steps.items()}
    assert values == pytest.approx({"R_C": 12e3, "R_A": 24e3, "x_1": 4})  # wa²/2L, and R_A/w


@pytest.mark.parametrize("x", [0.5, 5.9, 6.1, 8.5])
def test_a_curve_is_one_formula_on_both_sides_of_its_typical_place(x):
    letters = 'unit = "m", in_terms_of = ["x"], ranges = { x = [0, "L"] }'
    key = key_from(PART_LOADED + f'answers.v = {{ value = "X.uy", {letters} }}')
    along = Evaluation({key.worked.reader.given("x"): x})
    # Strength of Materials (Lord and others), Example 11.3b, with 6 kN/m for its 20.
    left, right = 80 * x**3 / 6 - 10 * x**4 / 12 - 480 * x, 180 * x**2 - 40 * x**3 / 6 - 1200 * x
    expected = 0.3 * (left if x < 6 else right + 1080) / 8000
    assert along.of(key.worked.answer("v")) == pytest.approx(expected)


def test_a_cut_takes_the_side_that_needs_no_reaction():
    lines = printed(key_of("spring_without_EI"))
    assert lines[0] == "ΣM_B = 0: -(2 kN)(1 m) - M_B = 0 → M_B = -2 kN·m"


def test_an_EI_that_is_left_out_has_no_value():
    lines = printed(key_of("propped_without_EI"))
    assert lines[-2].endswith("R_B = 3 kN")  # 3wL/8
    assert not [line for line in lines if "2000" in line or line.startswith("EI =")]


def test_the_diagrams_are_drawn_with_their_jumps_and_peaks():
    shear, moment = pieces(key_of("beam"), Diagram)
    flat = [number for point in shear.points for number in point]
    assert flat == pytest.approx([0, 14.75, 4, -17.25, 4, 5, 5, 5])
    assert max(y for _, y in moment.points) == pytest.approx(14.75**2 / 16)


def slipped(key, reason):
    (answer,) = key.answers
    ways = carried_slips({answer.name: key.worked.answer(answer.name)}, key.by_name)[answer.name]
    return next(way.target.value for way in ways if way.reason == reason)


def test_the_peak_of_a_triangular_load_taken_at_the_cut():
    text = SPAN + 'loads = [{ along = ["A", "C"], wy = [0, "-w"] }]\n'
    key = key_from(text + 'answers.V = { value = "X.shear", unit = "kN" }')
    assert slipped(key, "peak_at_the_cut") == pytest.approx(9 - 6 * 2 / 2)  # wL/6 - wx/2


def test_a_load_that_is_not_stopped():
    key = key_from(PART_LOADED + 'answers.slope = { value = "A.rotation", unit = "rad" }')
    C_1 = -(24 * 9**3 / 6 - 6 * 9**4 / 24) / 9
    assert slipped(key, "load_not_stopped") == pytest.approx(C_1 / 8000)


def test_a_long_beam_is_left_to_the_solver():
    text = 'kind = "beam"\nloads = [{ along = ["n0", "n20"], wy = "-1 kN/m" }]\n'
    text += 'answers.R = { value = "n0.ry", unit = "kN" }\n'
    text += "".join(f'points.n{n} = "{n} m"\nsupports.n{n} = "roller"\n' for n in range(21))
    assert printed(key_from(text))[0].endswith("0.3943 kN")  # (3 + √3)/12 of wL, for many spans
