"""The working of frames, against the solver and against closed forms."""

import random

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.problems.worked.routes import Routes
from hwcheck.working.maths import as_text
from hwcheck.working.pieces import Diagram, Equations, FreeBodyDiagram, Paragraph

from .checks import assert_is_worked, unworked_results
from .models import ROOT, key_from, key_of

TEXTBOOK = ["w7", "w9a", "w9b", "w10", "w11", "book-1-6", "book-14-5"]
STIFF = 'material = "steel", section = "bar"'
STEEL = """
    kind = "frame"
    materials.steel = { E = "200 GPa", G = "80 GPa", unit_weight = "77 kN/m^3" }
"""


def givens(rng, **ranges):
    """Each has (least, most, unit)."""
    drawn = {name: f"{rng.uniform(a, b):.3f} {unit}" for name, (a, b, unit) in ranges.items()}
    return "".join(f'given.{name} = "{value}"\n' for name, value in drawn.items())


def sizes(rng):
    lengths = {"a": (1, 2, "m"), "b": (2.2, 3, "m"), "h": (3.2, 4, "m"), "r": (0.1, 0.3, "m")}
    loads = {"P": (2, 9, "kN"), "w": (1, 4, "kN/m"), "t": (20, 70, "deg")}
    return STEEL + givens(rng, d=(120, 200, "mm"), **lengths, **loads)


def random_portal(rng):
    """A gable with any feet, perhaps with a hinge and a tie, under every kind of load."""
    feet = ['"pin"', '"fixed"', '"roller"', '{ angle = "70 deg" }', '{ ux = 0, uy = "-d / 50" }']
    tie = rng.choice(["", STIFF, 'stiffness = "P / d"'])
    loads = [
        '{ along = ["B", "A"], wx = ["w", "w / 3"] }',
        '{ along = ["C", "B"], wn = "w" }',
        '{ along = ["C", "D"], wy = ["-w", 0], projected = true }',
        '{ self_weight = "down" }',
        '{ at = "K", force = "P", angle = "-t" }',
        '{ at = "C", force = "P", direction = ["a", "-h"], on = "right" }',
        '{ at = "D", force = "P", towards = "A", moment = "P * r" }',
    ]
    return f"""{sizes(rng)}
        hinges = {rng.choice([[], ["C"]])}
        axial_strain = {rng.choice(["true", "false"])}
        sections.bar = {{ width = "d / 2", height = "d" }}
        points = {{ A = [0, 0], K = [0, "a"], B = [0, "h"], C = ["a", "h + a / 2"], D = ["a + b", "h"], E = ["a + b", "r"] }}
        supports = {{ A = "fixed", E = {rng.choice(feet)} }}
        members.left = {{ through = ["A", "B", "C"], {STIFF} }}
        members.right = {{ through = ["E", "D", "C"], {STIFF} }}
        {f'members.tie = {{ ends = ["B", "D"], link = true, {tie} }}' * bool(tie)}
        loads = [{", ".join(rng.sample(loads, 3))}]
        pins.crown = {{ at = "C", on = "right" }}
        cuts.slant = {{ at = "K", side = "B", angle = "t", on = "B" }}
        stress_points.p = {{ at = "A", from_top = "d / 5" }}
        answers.u = {{ value = "D.ux", unit = "mm" }}
        answers.M = {{ value = "left.max_moment", unit = "kN*m" }}
        answers.tau = {{ value = "slant.average_shear", unit = "MPa" }}
        answers.sigma = {{ value = "p.stress", unit = "MPa" }}
        answers.F = {{ value = "crown.force", unit = "kN" }}
    """  # noqa: E501


def random_crane(rng):
    """A post, an arm, a two-force brace that may be bent, and a cable over a pulley."""
    brace = rng.choice(['ends = ["B", "D"]', 'through = ["B", "K", "D"]'])
    ropes = [
        '{ through = ["T", "E"], tension = "P", angle = "-t" }',
        '{ through = ["G", "E"], tension = "P", angle = "-90 deg" }',
        '{ through = ["T", "E", "H"], EA = "900 * P" }',
    ]
    rope = rng.choice(ropes)
    is_tied = "EA" in rope
    return f"""{sizes(rng)}
        hinges = ["B", "C", "D"]
        sections.bar = {{ diameter = "d" }}
        points = {{ A = [0, 0], B = [0, "a"], C = [0, "h"], G = [0, "h + r"], T = [0, "h + a"], D = ["a", "h"], E = ["b", "h"], K = ["a", "b"]{', H = ["b + a", 0]' * is_tied} }}
        supports = {{ A = "fixed"{', H = "pin"' * is_tied} }}
        members.post = {{ ends = ["A", "T"], {STIFF} }}
        members.arm = {{ ends = ["C", "E"], {STIFF} }}
        members.brace = {{ {brace}, {STIFF} }}
        pulleys.E = {{ radius = "r" }}
        cables.rope = {rope}
        loads = [{{ at = "T", fx = "-P" }}, {{ along = ["C", "D"], wy = "-w / 9" }}]
        pins.foot = {{ at = "B", on = "post" }}
        answers.v = {{ value = "E.uy", unit = "mm" }}
        answers.F = {{ value = "C.pin_force", unit = "kN" }}
        answers.axle = {{ value = "E.pin_force", unit = "kN" }}
        answers.B = {{ value = "foot.fx", unit = "kN" }}
    """  # noqa: E501


def random_crank(rng):
    """In space, with a last leg that runs along no axis."""
    point = rng.choice(['"+z"', '"-x"', "[1, 0, 2]"])
    return f"""{sizes(rng)}
        sections.bar = {{ diameter = "d"{rng.choice(["", ', inner_diameter = "0.7 * d"'])} }}
        points = {{ A = [0, 0, 0], K = [0, "r", 0], B = [0, "b", 0], C = ["a", "b", 0], D = ["h", "h", "a"] }}
        supports = {{ A = "fixed"{rng.choice(["", ", C = { uz = 0 }"])} }}
        members.crank = {{ through = ["A", "B", "C", "D"], {STIFF} }}
        loads = [{{ at = "D", force = "P", direction = [3, 4, -12], mx = "P * r" }}, {{ along = ["A", "B"], wx = "w" }}]
        cuts.face = {{ at = "K", on = "A" }}
        stress_points.p = {{ at = "K", surface = {point} }}
        answers.w = {{ value = "D.uz", unit = "mm" }}
        answers.turn = {{ value = "C.rotation_x", unit = "rad" }}
        answers.tau = {{ value = "p.tau_xy", unit = "MPa" }}
        answers.sigma = {{ value = "p.stress", unit = "MPa" }}
        answers.M = {{ value = "face.mx", unit = "kN*m" }}
    """  # noqa: E501


@pytest.mark.parametrize("make", [random_portal, random_crane, random_crank])
@pytest.mark.parametrize("seed", range(1, 4))
def test_random_frames_are_worked(make, seed):
    key = key_from(make(random.Random(seed)))
    assert_is_worked(key)
    assert unworked_results(key) == []


@pytest.mark.parametrize("name", TEXTBOOK)
def test_the_textbooks_frames_are_worked(name):
    assert_is_worked(load_set(ROOT / "problem_sets" / "textbook" / f"{name}.toml").nominal[0])


@pytest.mark.parametrize("name", ["a_frame", "crank", "gable", "ramp", "ring"])
def test_rarer_frames_are_worked(name):
    assert_is_worked(load_set(ROOT / "tests" / "data" / "frames" / f"{name}.toml").nominal[0])


def checkpoints(key):
    return {name: step.value for name, step in Routes(key.worked).steps.items()}


def pieces(key, kind):
    return [piece for piece in solution_of(key) if isinstance(piece, kind)]


def lines(key):
    return [as_text(line) for piece in pieces(key, Equations) for line in piece.lines]


def test_a_bracket_has_its_strut_and_reactions_as_checkpoints():
    key = key_of("frame")
    assert_is_worked(key)
    # The strut holds P (a + b) / a at a slope of 3 in 4.
    assert checkpoints(key) == pytest.approx({"F_strut": -10e3, "A_x": -8e3, "A_y": -2e3})
    assert pieces(key, FreeBodyDiagram)[0].body.name == "the arm"


ARCH = """
    kind = "frame"
    given = { w = "6 kN/m", a = "4 m", h = "3 m" }
    points = { A = [0, 0], C = ["a", "h"], B = ["2 * a", 0], D = ["a / 2", "h / 2"] }
    hinges = ["C"]
    supports = { A = "pin", B = "pin" }
    members = { AC = { ends = ["A", "C"] }, BC = { ends = ["B", "C"] } }
    loads = [{ along = ["A", "C"], wy = "-w", projected = true }]
"""


def test_an_unloaded_pinned_member_is_seen_to_be_a_two_force_member():
    key = key_from(ARCH + 'answers.A = { value = "A.reaction", unit = "kN" }')
    assert_is_worked(key)
    # BC holds up a quarter of the 24 kN, at a slope of 3 in 4.
    assert checkpoints(key) == pytest.approx({"F_BC": -10e3, "A_x": 8e3, "A_y": 18e3})
    assert "BC is a two-force member" in pieces(key, Paragraph)[0].text


def test_a_peak_of_the_moment_is_found_where_the_shear_is_zero():
    answer = 'answers.M = { value = "AC.max_moment", unit = "kN*m" }'
    key = key_from(ARCH.replace('"a / 2", "h / 2"', '"a / 4", "h / 4"') + answer)
    assert_is_worked(key)
    assert any(line.startswith("V = 0") for line in lines(key))
    (diagram,) = pieces(key, Diagram)
    assert max(diagram.points, key=lambda point: point[1]) == pytest.approx((2.5, 6 * 4**2 / 8))


def test_a_closed_loop_is_cut_open():
    key = key_from("""
        kind = "frame"
        given = { w = "6 kN/m", a = "2 m" }
        points = { A = [0, 0], B = ["a", 0], C = ["a", "a"], D = [0, "a"] }
        axial_strain = false
        members.box = { through = ["A", "B", "C", "D", "A"] }
        loads = [{ along = ["D", "C"], wy = "-w" }, { along = ["A", "B"], wy = "w" }]
        cuts.corner = { at = "C", side = "D" }
        answers.M = { value = "corner.moment", unit = "kN*m" }
    """)
    assert_is_worked(key)
    # A square box that is pressed on two sides has w a² / 24 at its corners.
    assert key.worked.answer("M").value == pytest.approx(-6e3 * 2**2 / 24)


def test_a_rotation_comes_from_a_unit_couple():
    key = key_from("""
        kind = "frame"
        given = { P = "6 kN", a = "2 m", h = "3 m", EI = "1000 kN*m^2" }
        points = { A = [0, 0], B = [0, "h"], C = ["a", "h"] }
        supports = { A = "fixed" }
        axial_strain = false
        members.ABC = { through = ["A", "B", "C"], EI = "EI" }
        loads = [{ at = "C", fy = "-P" }]
        answers.turn = { value = "C.rotation", unit = "rad" }
    """)
    assert_is_worked(key)
    # P a h in the post, and P a² / 2 in the arm.
    shares = [line.rpartition("= ")[2] for line in lines(key) if line.startswith("∫")]
    assert shares == ["-36 kN·m²", "-12 kN·m²"]
