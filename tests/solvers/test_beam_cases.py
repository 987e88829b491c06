"""Beams against the closed forms of the deflection tables. L = 6 m, and EI = 1000 kN·m²."""

from math import sqrt

import pytest

SIMPLE = 'A = "pin", C = "roller"'
CLAMPED = 'A = "fixed"'
UNIFORM = '{ along = ["A", "C"], wy = "-2 kN/m" }'
RISING = '{ along = ["A", "C"], wy = [0, "-2 kN/m"] }'
AT_B = '{ at = "B", fy = "-9 kN" }'
AT_C = '{ at = "C", fy = "-9 kN" }'
WHOLE = 'members.AC = { ends = ["A", "C"], EI = "1000 kN*m^2" }'
TIMBER = """
materials.wood = { E = "10 GPa", yield_stress = "30 MPa" }
sections.S.shapes.lower = { width = "150 mm", height = "150 mm", bottom = 0 }
sections.S.shapes.upper = { width = "150 mm", height = "50 mm", bottom = "150 mm" }
members.AC = { ends = ["A", "C"], material = "wood", section = "S" }
"""


def beam(supports, loads, more=WHOLE):
    return f"""
kind = "beam"
points = {{ A = 0, B = "2 m", M = "3 m", C = "6 m" }}
supports = {{ {supports} }}
loads = [{loads}]
{more}
"""


def stepped(left, right):
    return f"""
members.AB = {{ ends = ["A", "B"], {left} }}
members.BC = {{ ends = ["C", "B"], {right} }}
"""


def test_a_uniform_load_on_a_simple_span(gives):
    expected = {
        **dict.fromkeys(["A.ry", "A.shear", "beam.shear", "AC.max_shear"], (6, "kN")),
        "beam.min_shear": (-6, "kN"),
        "beam.min_shear_at": (6, "m"),
        "A.rx": (0, "kN"),
        **dict.fromkeys(["A.reaction_moment", "beam.min_moment"], (0, "kN*m")),
        **dict.fromkeys(["M.moment", "beam.moment", "beam.max_moment"], (9, "kN*m")),
        **dict.fromkeys(["beam.moment_at", "AC.min_deflection_at"], (3, "m")),
        **dict.fromkeys(["M.uy", "M.deflection", "beam.deflection"], (-5 * 2 * 6**4 / 384, "mm")),
        **dict.fromkeys(["A.rotation", "beam.min_rotation"], -2 * 6**3 / 24e3),
        "M.rotation": 0,
    }
    gives(beam(SIMPLE, UNIFORM), expected)


def test_a_point_load_off_centre(gives, refusal):
    expected = {
        "B.shear_left": (6, "kN"),
        "B.shear_right": (-3, "kN"),
        "B.moment": (12, "kN*m"),
        "beam.moment_at": (2, "m"),
        "beam.deflection": (-9 * 2 * 32**1.5 / (9 * sqrt(3) * 6), "mm"),
        "beam.deflection_at": (6 - sqrt(32 / 3), "m"),
    }
    model = beam(SIMPLE, AT_B)
    gives(model, expected)
    assert "Use shear_left or shear_right" in refusal(model, "B.shear", "kN")
    assert "several places" in refusal(model, "beam.max_shear_at", "m")
    assert "nothing lies to its left" in refusal(model, "A.shear_left", "kN")


@pytest.mark.parametrize(
    ("supports", "loads", "expected"),
    [
        (
            SIMPLE,
            RISING,
            {"beam.moment": (8 / sqrt(3), "kN*m"), "beam.moment_at": (6 / sqrt(3), "m")},
        ),
        (CLAMPED, RISING, {"C.uy": (-11 * 2 * 6**4 / 120, "mm")}),
        (CLAMPED, RISING.replace('"A", "C"', '"C", "A"'), {"C.uy": (-2 * 6**4 / 30, "mm")}),
        (
            SIMPLE,
            '{ at = "B", moment = "6 kN*m" }',
            {"A.ry": (1, "kN"), "B.moment_left": (2, "kN*m"), "B.moment_right": (-4, "kN*m")},
        ),
        (
            CLAMPED,
            '{ at = "C", force = "8 kN", angle = "-150 deg" }',
            {"A.rx": (4 * sqrt(3), "kN"), "beam.force": (-4 * sqrt(3), "kN"), "A.ry": (4, "kN")},
        ),
        (
            'A = "fixed", C = "roller"',
            UNIFORM,
            {"C.ry": (4.5, "kN"), "A.reaction_moment": (9, "kN*m"), "A.moment": (-9, "kN*m")},
        ),
        (SIMPLE + ', M = "roller"', UNIFORM, {"M.ry": (7.5, "kN"), "M.moment": (-2.25, "kN*m")}),
        ('A = "fixed", C = { uy = "-72 mm" }', "", {"C.ry": (-1, "kN")}),
        ("A = { uy = 0, rotation = 0.01 }", "", {"C.uy": (60, "mm")}),
        ('A = "fixed", C = { rotation = 0 }', AT_C, {"C.uy": (-9 * 6**3 / 12, "mm")}),
        ('A = "fixed", C = { stiffness = "1 kN / 72 mm" }', AT_C, {"C.ry": (4.5, "kN")}),
        (
            'A = { uy = 0, rotational_stiffness = "5400 kN*m" }',
            AT_C,
            {"A.rotation": -0.01, "C.uy": (-60 - 648, "mm")},
        ),
    ],
)
def test_supports_and_loads(gives, supports, loads, expected):
    gives(beam(supports, loads), expected)


def test_a_hinge(gives, refusal):
    model = beam('A = "fixed", C = "roller"', AT_B, WHOLE + '\nhinges = ["B"]')
    expected = {"C.ry": (0, "kN"), "B.uy": (-24, "mm")}
    gives(model, expected | {"B.rotation_left": -0.018, "B.rotation_right": 0.006})
    assert "rotation jumps at B" in refusal(model, "B.rotation")


def test_stepped_and_rigid_members(gives):
    soft = 'EI = "1000 kN*m^2"'
    model = beam(CLAMPED, AT_C, stepped('EI = "2000 kN*m^2"', soft))
    gives(model, {"C.uy": (-3 * (64 + 152 / 2), "mm"), "BC.moment": (-36, "kN*m")})
    gives(beam(CLAMPED, AT_C, stepped("rigid = true", soft)), {"C.uy": (-192, "mm")})


def test_EI_is_asked_for_only_where_it_matters(gives, refusal):
    model = beam('A = "fixed", C = "fixed"', UNIFORM, "")
    gives(model, {"A.moment": (-6, "kN*m"), "beam.deflection_at": (3, "m")})
    assert "depends on E of the beam and I of the beam." in refusal(model, "M.uy", "mm")
    on_a_spring = beam('A = "fixed", C = { stiffness = "1 kN/m" }', UNIFORM, "")
    assert "not determined" in refusal(on_a_spring, "C.ry", "kN")


def test_two_pins_share_an_axial_load_by_EA(gives, refusal):
    pins, push = 'A = "pin", C = "pin"', '{ at = "B", fx = "6 kN" }'
    gives(beam(pins, push, ""), {"B.force_left": (4, "kN"), "B.force_right": (-2, "kN")})
    areas = 'sections = { thin = { area = "1 in^2" }, thick = { area = "2 in^2" } }'
    model = beam(pins, push, areas + stepped('section = "thin"', 'section = "thick"'))
    gives(model, {"A.rx": (-3, "kN")})
    unknown = beam(pins, push, stepped('EI = "1 kN*m^2"', 'EI = "2 kN*m^2"'))
    assert "area of AB" in refusal(unknown, "A.rx", "kN")


def test_stresses(gives, refusal):
    """I = 1e8 mm⁴, and just left of B: N = 30 kN, V = 6 kN, M = 12 kN·m."""
    places = """
stress_points.P = { at = "B", side = "left", from_top = "50 mm" }
stress_points.either = { at = "B", y = "50 mm" }
joints.glue = { at = "A", holds = ["upper"] }
"""
    model = beam(SIMPLE, AT_B + ', { at = "C", fx = "30 kN" }', TIMBER + places)
    expected = {
        "S.I": (1e8, "mm^4"),
        "B.uy": (-9 * 4 * 16 / 18, "mm"),
        **dict.fromkeys(["beam.stress", "AC.max_stress"], (13, "MPa")),
        "beam.min_stress": (-11, "MPa"),
        "beam.shear_stress": (0.3, "MPa"),
        **dict.fromkeys(["P.stress", "either.stress"], (-5, "MPa")),
        "P.tau_xy": (-0.225, "MPa"),
        "glue.shear_flow": (33.75, "N/mm"),
    }
    gives(model, expected)
    assert 'Add side = "left"' in refusal(model, "either.tau_xy", "MPa")


TWO_LOADS = beam(CLAMPED, f"{AT_B}, {AT_C}")
PROPPED = beam('A = "fixed", C = "roller"', UNIFORM)
SPRUNG = beam('A = "pin", C = { stiffness = "100 kN/m" }', UNIFORM)


@pytest.mark.parametrize(
    ("expected", "model", "result", "number", "unit"),
    [
        ("wrong_centroid", beam(CLAMPED, RISING), "A.moment", -12, "kN*m"),
        ("wrong_centroid", beam(CLAMPED, RISING), "A.moment", -18, "kN*m"),
        ("peak_for_mean", beam(CLAMPED, RISING), "A.moment", -36, "kN*m"),
        ("missed_load", TWO_LOADS, "A.moment", -54, "kN*m"),
        ("reversed_load", TWO_LOADS, "A.moment", -36, "kN*m"),
        ("rigid_spring", SPRUNG, "M.uy", -33.75, "mm"),
        ("missed_support", PROPPED, "A.ry", 12, "kN"),
        ("missed_support", PROPPED, "A.ry", 6, "kN"),
        ("no_parallel_axis", beam(SIMPLE, AT_B, TIMBER), "beam.stress", 12 / 0.4375, "MPa"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_typical_mistakes(reason, expected, model, result, number, unit):
    assert reason(model, result, number, unit) == expected


def test_warnings(warnings):
    assert "yield" not in warnings(beam(SIMPLE, AT_B, TIMBER), "A.ry", "kN")
    assert "1.8 times its yield" in warnings(beam(CLAMPED, AT_C, TIMBER), "A.ry", "kN")
    lines = [line for line in TIMBER.splitlines() if "shapes" not in line]
    rolled = "\n".join([*lines, 'sections.S.section_modulus = "1e6 mm^3"'])
    assert "1.8 times its yield" in warnings(beam(CLAMPED, AT_C, rolled), "A.ry", "kN")
    lopsided = TIMBER.replace('bottom = "150 mm"', 'bottom = "150 mm", x = "50 mm"')
    assert "bends sideways" in warnings(beam(SIMPLE, AT_B, lopsided), "A.ry", "kN")


HINGED = 'hinges = ["B"]'
MISSPELT = TIMBER + 'joints.glue = { at = "A", holds = ["uper"] }'


@pytest.mark.parametrize(
    ("words", "model"),
    [
        ("mechanism", beam('A = "pin"', AT_C)),
        ("mechanism", beam(SIMPLE, AT_B, HINGED)),
        ("mechanism", beam('A = "roller", C = "roller"', '{ at = "B", fx = "1 kN" }')),
        ("a couple acts at the hinge", beam(CLAMPED, '{ at = "B", moment = "1 N*m" }', HINGED)),
        ("beyond the end", beam(SIMPLE, AT_B, WHOLE.replace('"C"', '"M"'))),
        ("no gap or overlap", beam(SIMPLE, AT_B, WHOLE + '\nmembers.BC.ends = ["B", "C"]')),
        ('expected "fixed", "pin", "roller"', beam('A = "hinge"', AT_B)),
        ("loads[1].wy", beam(SIMPLE, UNIFORM.replace("kN/m", "kN"))),
        ("or 'along' with 'wy'", beam(SIMPLE, '{ at = "B", wy = "1 kN/m" }')),
        ("go together", beam(SIMPLE, '{ at = "B", force = "1 kN" }')),
        ("hinges", beam(SIMPLE, AT_B, 'hinges = "B"')),
        ("its length is zero", beam(SIMPLE, UNIFORM.replace("C", "B")).replace('"2 m"', "0")),
        ("Did you mean 'upper'", beam(SIMPLE, AT_B, MISSPELT)),
        ("stress needs a 'section'", beam(SIMPLE, AT_B)),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_faulty_models(refusal, words, model):
    assert words in refusal(model, "beam.stress", "MPa")


def test_a_turning_spring_that_holds_nothing_up_is_pointed_out(warnings):
    model = beam('A = { rotational_stiffness = "500 kN*m" }, C = "roller"', UNIFORM)
    assert "add uy = 0" in warnings(model, "C.ry", "kN")


def test_settlement_left_out(reason):
    model = beam('A = "fixed", C = { uy = "-50 mm" }', UNIFORM)
    assert reason(model, "C.ry", 3 * 2 * 6 / 8, "kN") == "no_settlement"


def test_hinges_written_under_a_table_are_told_where_to_go(refusal):
    model = beam(SIMPLE, '{ at = "B", fy = "-9 kN", hinges = ["M"] }')
    assert "Move it above" in refusal(model)


def test_a_propped_cantilever_under_a_triangular_load(gives):
    model = """
kind = "beam"
points = { A = "0 m", B = "5 m" }
supports = { A = "fixed", B = "roller" }
loads = [{ along = ["A", "B"], wy = ["-6 kN/m", "0 kN/m"] }]
"""
    gives(model, {"B.ry": (6 * 5 / 10, "kN"), "A.moment": (-6 * 5**2 / 15, "kN*m")})
