"""What a reader of a solution, or of a tutor's question, could take the wrong way."""

import pytest

from hwcheck.drawing.free_body_places import Places
from hwcheck.drawing.shapes import UP
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.working.maths import as_text, parts_of
from hwcheck.working.pieces import Equations, FreeBodyDiagram, Heading, Paragraph

from .checks import assert_is_worked
from .models import key_from, keys_of

SPAN = """
    kind = "beam"
    points = { A = 0, B = "12 ft", C = "16 ft" }
    supports = { A = "pin", B = "roller" }
    materials.steel.E = "29000 ksi"
    sections.S = { width = "2 in", height = "6 in" }
    members.AC = { ends = ["A", "C"], section = "S", material = "steel" }
"""


def bundled(name, problem):
    return next(key for key in keys_of(name) if key.id == problem)


def lines_of(key):
    lines = []
    for piece in solution_of(key):
        if isinstance(piece, Equations):
            lines += map(as_text, piece[0])
        elif isinstance(piece, Heading | Paragraph):
            lines.append(piece[0])
    return lines


def line_with(key, start):
    (line,) = (line for line in lines_of(key) if line.startswith(start))
    return line


def asks(key):
    return {one.name: one.ask for one in key.checkpoints.key.answers}


def test_a_symbol_that_is_also_another_given_gets_a_prime():
    key = key_from("""
        kind = "section"
        given = { b = "200 mm", h = "100 mm", M = "4 kN*m" }
        sections.S = { width = "h", height = "b" }
        loads = [{ moment = "M" }]
        answers.s = { value = "S.stress_top", unit = "MPa" }
    """)
    assert lines_of(key)[0] == "A prime tells b′ and h′ from the given b and h."
    assert line_with(key, "I =").startswith("I = b′ h′³/12 = (100 mm)(200 mm)³/12")
    assert line_with(key, "σ_top").startswith("σ_top = -M c/I")


def test_a_primed_letter_keeps_its_subscript():
    assert parts_of("y′_top") == ("y′", "top", "")


def test_the_parallel_axis_theorem_has_no_symbol_of_its_own():
    text = " ".join(lines_of(bundled("bending", "hw5-4")))
    assert "By symmetry, y\u0304 = h_total/2 = 200 mm." in text
    assert "(4200 mm²)(350 mm - 200 mm)²" in text


def test_cracked_concrete_is_taken_about_the_edge_of_its_block():
    assert "= (300 mm)(164 mm)³/3 =" in line_with(bundled("textbook", "w18"), "I_block")


def test_an_edge_that_is_given_leaves_the_other_its_own_name():
    key = key_from("""
        kind = "section"
        sections.S = { width = "50 mm", height = "100 mm", c_top = "60 mm" }
        answers.S = { value = "S.section_modulus", unit = "mm^3" }
    """)
    assert line_with(key, "c =").startswith("c = max(c_top, c_bottom) = max(60 mm, 50 mm)")


def test_a_load_that_is_arithmetic_is_worked_out_once_for_all_parts():
    key = bundled("deflection", "hw10-5")
    assert line_with(key, "w_AC").endswith("2(30 lb)/(72 in) = 0.8333 lb/in")
    assert line_with(key, "I =").endswith("3.375 in⁴")


def test_each_question_of_two_like_models_says_which_it_is_about():
    asked = asks(bundled("deflection", "hw10-5"))
    assert asked["R_B"].endswith("in the same case as the answer x_a")
    assert asked["R_A_2"].endswith("in the same case as the answer R_C")


def test_the_bare_number_for_the_rigidity_is_stated():
    key = key_from(f"""{SPAN}
        loads = [{{ along = ["A", "B"], wy = "-2 kip/ft" }}]
        answers.v = {{ value = "C.uy", unit = "ft" }}
    """)
    assert f"In kip and ft, EI = {29000 * 36 // 144}." in lines_of(key)


def test_no_question_places_the_worst_section():
    key = key_from(f"""{SPAN}
        loads = [{{ at = "C", fx = "-3 kip", fy = "-2 kip" }}]
        answers.s = {{ value = "beam.stress", unit = "ksi" }}
    """)
    stresses = {name: ask for name, ask in asks(key).items() if name.startswith("sigma")}
    assert stresses
    assert not any("B" in name + ask for name, ask in stresses.items())
    assert_is_worked(key)


def test_a_free_body_is_solved_once_in_a_design_question():
    key = bundled("deflection", "hw9-2")
    assert lines_of(key).count("Reactions") == 1
    assert line_with(key, "R_A") == "R_A = P = 50 lb"


@pytest.mark.parametrize(("limit", "verdict"), [(250, "is within"), (30, "is above")])
def test_a_column_that_is_sized_is_checked_against_yield(limit, verdict):
    key = key_from(f"""
        kind = "column"
        find = {{ unknown = "d", between = ["5 mm", "1 m"], such_that = "C.critical_load = 1e5 N" }}
        materials.steel = {{ E = "200 GPa", yield_stress = "{limit} MPa" }}
        sections.S.diameter = "d"
        members.C = {{ material = "steel", section = "S", length = "3 m", K = 1 }}
        answers.d = {{ value = "d", unit = "mm" }}
    """)
    assert f"41.78 MPa. That {verdict}" in line_with(key, "With d as found below")


def test_a_free_body_in_space_is_seen_as_its_figure_is():
    key = key_from("""
        kind = "frame"
        points = { A = [0, 0, 0], B = ["1 m", 0, 0], C = ["1 m", 0, "2 m"] }
        supports.A = "fixed"
        members.ABC = { through = ["A", "B", "C"], weight = "20 N/m" }
        loads = [{ self_weight = "-y" }]
        answers.R = { value = "A.ry", unit = "N" }
    """)
    (body,) = (one.body for one in solution_of(key) if isinstance(one, FreeBodyDiagram))
    assert Places(body, False).view.y == UP


def test_a_moment_in_terms_of_a_spread_load_is_in_the_units_of_the_span():
    key = key_from("""
        kind = "beam"
        find = { unknown = "w", between = ["1 kN/m", "99 kN/m"], such_that = "C.moment = 90 kN*m" }
        points = { A = 0, C = "3 m", B = "6 m" }
        supports = { A = "pin", B = "roller" }
        loads = [{ along = ["A", "B"], wy = "-w" }]
        answers.w = { value = "w", unit = "kN/m" }
    """)
    assert any("M_C = (4.5 m²) w" in line for line in lines_of(key))


def test_the_formula_for_a_section_with_no_symmetry_is_stated():
    key = key_from("""
        kind = "section"
        sections.S.corners = [[0, 0], ["90 mm", 0], [0, "120 mm"]]
        loads = [{ moment = "2 kN*m" }]
        answers.s = { value = "S.max_stress", unit = "MPa" }
    """)
    assert "with x and y from the centroid" in line_with(key, "As I_xy is not zero")


def test_a_frame_is_cut_at_its_worst_place_once_that_is_found():
    key = key_from("""
        kind = "frame"
        points = { A = [0, 0], B = [0, "2 m"], C = ["1 m", "2 m"] }
        supports.A = "fixed"
        sections.S.diameter = "80 mm"
        members.ABC = { through = ["A", "B", "C"], section = "S" }
        loads = [{ at = "C", fx = "1 kN", fy = "-2 kN" }]
        answers.s = { value = "ABC.min_stress", unit = "MPa" }
    """)
    lines = lines_of(key)
    cut = "Internal forces at the section with the greatest compressive stress in ABC"
    assert lines.index("The least stress in ABC is at A: section 1.") < lines.index(cut)
