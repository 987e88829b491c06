"""Frames against published answers and closed forms."""

import math
from pathlib import Path

import pytest

import hwcheck

TEXTBOOK = Path(__file__).parents[2] / "problem_sets" / "textbook"
PUBLISHED = {
    "w7": [19.428, -2.3396, -36.642],
    "w9a": [1866.7, 1866.7 / 500],
    "w9b": [-33.939, 816.97, 783.03, -135.76, -101.82],
    "book-1-6": [-150, -225, 300, -6.25, -337.5, -256.25],
    "book-14-5": [16200, -240.29, 331.05],
    "w10": [84.335, -30.285, -77.828],
    "w11": [55.613, -0.70018, 28.157, 6.999, -6.999, 6.999],
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_answers(name):
    found = [answer.value for answer in hwcheck.solve(TEXTBOOK / f"{name}.toml").values()]
    assert found == pytest.approx(PUBLISHED[name], rel=1e-3)


def frame(points, rest):
    """Points are in metres."""
    places = ", ".join(f"{name} = {[f'{x} m' for x in at]}" for name, at in points.items())
    return f'kind = "frame"\npoints = {{ {places} }}\n{rest}\n'


ARCH = frame(
    {"A": (0, 0), "C": (4, 3), "B": (8, 0), "D": (2, 1.5)},
    """
    hinges = ["C"]
    supports = { A = "pin", B = "pin" }
    members = { AC = { ends = ["A", "C"] }, BC = { ends = ["B", "C"] } }
    loads = [{ along = ["A", "C"], wy = "-6 N/m", projected = true }]
    pins.crown = { at = "C", on = "AC" }
    cuts.plumb = { at = "D", angle = "90 deg", on = "A" }
    """,
)
PULLEY = frame(
    {"A": (0, 0), "B": (1, 0), "C": (2, 0), "E": (0, 0.2)},
    """
    supports = { A = "fixed", E = "pin" }
    members.arm = { ends = ["A", "C"] }
    pulleys.C = { radius = "0.2 m" }
    cables.rope = { through = ["E", "C"], tension = "100 N", angle = "-90 deg" }
    """,
)
CRANK = frame(
    {"A": (0, 0, 0), "B": (2, 0, 0), "C": (2, 1, 0)},
    """
    supports.A = "fixed"
    materials.steel = { E = "200 GPa", G = "80 GPa" }
    sections.bar = { diameter = "0.1 m" }
    members.crank = { through = ["A", "B", "C"], material = "steel", section = "bar" }
    loads = [{ at = "C", fz = "-1 kN" }]
    stress_points.top = { at = "A", surface = "+z" }
    stress_points.flank = { at = "A", surface = "+y" }
    """,
)
FLAT_CRANK = CRANK.replace('diameter = "0.1 m"', 'width = "0.1 m", height = "0.2 m"')
POST = frame(
    {"A": (0, 0), "B": (0, 3), "C": (2, 3)},
    """
    supports.A = "fixed"
    sections.bar = { width = "0.1 m", height = "0.2 m" }
    members.post = { through = ["C", "B", "A"], section = "bar", EI = "1 MN*m^2" }
    loads = [{ at = "C", fx = "100 N", fy = "-1 kN" }]
    stress_points.left = { at = "A", surface = "left" }
    stress_points.middle = { at = "A", y = 0 }
    cuts.slant = { at = "B", side = "A", angle = "30 deg" }
    """,
)


def test_three_hinged_arch(gives):
    # BC is a two-force member that holds up a quarter of the 24 N.
    forces = {"A.ry": 18, "A.rx": 8, "crown.fx": -8, "crown.fy": 6, "C.pin_force": 10}
    forces |= {"BC.force": -10, "plumb.force": -8, "plumb.shear": 6, "plumb.fy": -6}
    gives(ARCH, {name: (value, "N") for name, value in forces.items()})
    gives(ARCH, {"AC.max_moment": (6 * 4**2 / 8, "N*m"), "AC.max_moment_at": (2.5, "m")})


def test_a_load_at_a_hinge_acts_on_the_pin_unless_it_names_a_member(gives, refusal):
    load = 'along = ["A", "C"], wy = "-6 N/m", projected = true'
    on_the_pin = ARCH.replace(load, 'at = "C", fy = "-12 N"')
    gives(on_the_pin, {"crown.fy": (-6, "N")})
    gives(ARCH.replace(load, 'at = "C", fy = "-12 N", on = "AC"'), {"crown.fy": (6, "N")})
    assert "takes no couple" in refusal(ARCH.replace(load, 'at = "C", moment = "1 N*m"'))


def test_a_load_square_to_a_member_and_a_sloping_roller(gives):
    ramp = frame(
        {"A": (0, 0), "B": (4, 3)},
        """
        supports = { A = "pin", B = { angle = "atan2(4, -3)" } }
        members.AB = { ends = ["A", "B"], EI = "1 N*m^2", EA = "1 N" }
        loads = [{ along = ["A", "B"], wn = "-2 N/m" }]
        """,
    )
    sag = 5 * 2 * 5**4 / 384
    gives(ramp, {"B.rx": (-3, "N"), "B.reaction": (5, "N"), "AB.min_uy": (-0.8 * sag, "m")})


def test_a_pulley_passes_both_pulls_to_its_pin(gives, reason):
    expected = {"C.pin_force": (100 * math.sqrt(2), "N"), "B.force": (-100, "N")}
    gives(PULLEY, expected | {"B.moment": (-100, "N*m"), "E.rx": (-100, "N")})
    through_the_centre = -100 * (1 - 0.2 / math.hypot(2, 0.2))
    assert reason(PULLEY, "B.moment", through_the_centre, "N*m") == "no_pulley_radius"


# The weight hangs from the centre; or the level run pulls there.
@pytest.mark.parametrize("moment", [100 * (2 - 0.2), 100 * (2 + 0.2)])
def test_one_run_of_a_cable_at_the_centre_of_its_pulley_gets_a_hint(reason, moment):
    assert reason(PULLEY, "A.reaction_moment", moment, "N*m") == "no_pulley_radius"


def test_the_square_area_on_an_inclined_cut_gets_a_hint(reason):
    normal_force = -1000 * math.cos(math.pi / 6) - 100 * math.sin(math.pi / 6)
    assert reason(POST, "slant.average_stress", normal_force / 0.02, "Pa") == "square_area"


def test_a_hanging_pulley_halves_the_tension(gives):
    tackle = frame(
        {"A": (0, 0), "B": (1, 0), "C": (1.4, 0), "D": (1.2, -1)},
        """
        supports.A = "fixed"
        members.arm = { ends = ["A", "C"], rigid = true }
        pulleys.D = { radius = "0.2 m" }
        cables.rope = { through = ["B", "D", "C"], EA = "1 kN" }
        loads = [{ at = "D", fy = "-100 N" }]
        """,
    )
    drop = 50 * (2 + 0.2 * math.pi) / 1000 / 2
    gives(
        tackle, {"rope.force": (50, "N"), "A.reaction_moment": (120, "N*m"), "D.uy": (-drop, "m")}
    )


def test_a_crank_bends_and_twists(gives, reason):
    I = math.pi * 0.1**4 / 64
    bending, twisting = 1000 * (2**3 + 1) / (3 * 200e9 * I), 1000 * 2 / (80e9 * 2 * I)
    torsion, transverse = 1000 * 0.05 / (2 * I), 4 * 1000 / (3 * math.pi * 0.05**2)
    stresses = {"top.stress": 2000 * 0.05 / I, "crank.max_stress": 2000 * 0.05 / I}
    stresses |= {"top.tau_y": torsion, "top.tau_xy": torsion, "flank.tau_z": -torsion - transverse}
    expected = {name: (value, "Pa") for name, value in stresses.items()}
    gives(CRANK, expected | {"C.uz": (-bending - twisting, "m"), "A.torque": (-1000, "N*m")})
    assert reason(CRANK, "C.uz", -bending, "m") == "no_twist"


def test_the_polar_moment_twists_only_a_circle(gives, refusal):
    turned = FLAT_CRANK.replace('section = "bar"', 'section = "bar", top = "+z"')
    assert "torsion_constant of bar" in refusal(turned, "C.uz", "m")
    assert "only for a circle" in refusal(turned, "top.tau_xy", "Pa")
    assert "its 'top'" in refusal(FLAT_CRANK, "top.stress", "Pa")
    gives(turned, {"top.stress": (2000 * 6 / (0.1 * 0.2**2), "Pa")})


def test_a_rectangle_sheared_both_ways(gives):
    bar = FLAT_CRANK.replace('section = "bar"', 'section = "bar", top = "+z"')
    bar = bar.replace('at = "C", fz', 'at = "B", fy = "2 kN", fz')
    expected = {"top.tau_y": 1.5 * 2000 / 0.02, "top.tau_xy": 1.5 * 2000 / 0.02}
    expected |= {"flank.tau_z": -1.5 * 1000 / 0.02, "flank.tau_xy": 1.5 * 1000 / 0.02}
    expected |= {"flank.stress": -4000 * 6 / (0.2 * 0.1**2)}
    gives(bar, {name: (value, "Pa") for name, value in expected.items()})


def test_an_upright_member_is_seen_from_its_right(gives):
    cos, sin = math.cos(math.pi / 6), 0.5
    stresses = {"left.stress": -1000 / 0.02 + 2300 * 6 / (0.1 * 0.2**2), "middle.tau_xy": -7500}
    stresses |= {"slant.average_stress": (-1000 * cos - 100 * sin) * cos / 0.02}
    expected = {name: (value, "Pa") for name, value in stresses.items()}
    gives(POST, expected | {"A.moment": (-2300, "N*m"), "A.shear": (100, "N")})


def test_axial_strain_is_counted_ignored_or_asked_for(gives, refusal):
    bending = 1000 * 2**3 / 3e6 + 2 * (2000 * 3 + 100 * 3**2 / 2) / 1e6
    assert "EA of post (unless axial_strain = false)" in refusal(POST, "C.uy", "m")
    gives("axial_strain = false\n" + POST, {"C.uy": (-bending, "m")})
    gives(POST.replace("EI =", 'EA = "1 MN", EI ='), {"C.uy": (-bending - 3e-3, "m")})


def test_a_diagram_runs_along_the_member(run, problem_file):
    answer = (
        '[answers.M]\ndiagram = { of = "moment", members = ["AC"], x_unit = "m" }\nunit = "N*m"'
    )
    result = run("solve", problem_file(ARCH + answer))
    assert result.exit_code == 0, result.output
    assert "12" in result.stdout


@pytest.mark.parametrize(
    ("model", "asked", "message"),
    [
        (POST, "B.shear", "jumps at B"),
        (POST, "slant.fx", "with 'on'"),
        (CRANK, "A.shear", "resultant_shear"),
        (POST.replace("fx =", "fz ="), "A.rx", "for a frame in space"),
        (CRANK.replace('"fixed"', '"roller"'), "A.rx", "{ uz = 0 }"),
        (POST.replace('"fixed"', '"pin"'), "A.rx", "mechanism"),
        (ARCH.replace('["C"]', '["D"]'), "A.rx", "Make it two members"),
        (ARCH.replace('along = ["A", "C"]', 'along = ["A", "B"]'), "A.rx", "must lie on members"),
        (ARCH.replace('hinges = ["C"]', ""), "A.rx", "not determined"),
        (PULLEY.replace('["E", "C"]', '["E", "B", "C"]'), "A.rx", "not in [pulleys]"),
    ],
)
def test_refusals(refusal, model, asked, message):
    assert message in refusal(model, asked, "N")


def test_a_redundant_left_out_is_diagnosed(gives, reason):
    propped = frame(
        {"A": (0, 0), "B": (4, 0)},
        """
        supports = { A = "fixed", B = "roller" }
        members.AB = { ends = ["A", "B"] }
        loads = [{ along = ["A", "B"], wy = "-2 N/m" }]
        """,
    )
    gives(propped, {"B.ry": (3 * 2 * 4 / 8, "N")})
    assert reason(propped, "A.ry - B.ry", 8, "N") == "missed_support"


def test_balanced_pliers_need_no_support(gives):
    pliers = frame(
        {"A": (-12, 2), "B": (-12, -2), "C": (0, 0), "D": (3, -1), "E": (3, 1)},
        """
        hinges = ["C"]
        members.upper = { through = ["A", "C", "D"] }
        members.lower = { through = ["B", "C", "E"] }
        members.nut = { ends = ["D", "E"], link = true }
        loads = [{ at = "A", fy = "-100 N" }, { at = "B", fy = "100 N" }]
        """,
    )
    gives(pliers, {"nut.force": (-400, "N"), "C.pin_force": (500, "N")})


BENT = """
supports.A = "fixed"
members.L.through = ["A", "B", "C"]
loads = [{ at = "C", fx = "30 N", fy = "-40 N" }]
cuts = { beam = { at = "B", side = "C" }, post = { at = "B", side = "A" } }
answers.beam = { value = "beam.moment", unit = "N*m" }
answers.post = { value = "post.moment", unit = "N*m" }
answers.R = { value = "A.reaction", unit = "N" }
answers.Ry = { value = "A.ry", unit = "N" }
"""
PLANE = frame({"A": (0, 0), "B": (0, 2), "C": (1, 2)}, BENT)
SPACE = frame(
    {"A": (0, 0, 0), "B": (0, 2, 0), "C": (1, 2, 0)},
    BENT.replace(".moment", ".resultant_moment"),
)


@pytest.mark.parametrize(
    ("text", "name", "typed", "verdict"),
    [
        (PLANE, "beam", "40 N*m hogging", "correct"),
        (PLANE, "post", "-40 N*m", "correct"),
        (PLANE, "post", "40 N*m hogging", "unreadable"),
        (PLANE, "R", "50 N up", "correct"),
        (PLANE, "Ry", "40 N up", "correct"),
        (SPACE, "Ry", "40 N up", "unreadable"),
        (SPACE, "Ry", "40 N", "correct"),
    ],
)
def test_a_direction_is_read_only_where_it_means_one_thing(tmp_path, text, name, typed, verdict):
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    answers = hwcheck.grade_sheet(tmp_path / "p.toml", {f"p.{name}": typed}).answers
    assert next(answer.verdict for answer in answers if answer.id == f"p.{name}") == verdict
