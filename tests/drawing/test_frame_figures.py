from pathlib import Path

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.figures import figures_of

FRAMES = Path(__file__).parents[1] / "data" / "frames"
NEEDED = {
    "a_frame": {"r = 0.4 m", "2 kN", "3 kN·m", "20°", "The load at C acts on CE"},
    "crank": {"x", "y", "z", "0.6 m", "20 N·m", "Ø 30 mm", "C is held along z"}
    | {"The force of 130 N at E acts along (3, 4, −12)", "K is on the +z side of the section at A"},
    "gable": {"3 kN/m", "The load from C to D is per projected length"},
    "ramp": {"25°", "30°", "65°", "5 m", "2 m", "k = 400 kN/m", "EI = 900 kN·m²"},
    "ring": {"4 ft", "3 ft", "50 lb/ft", "Axial strain is ignored"},
}


@pytest.mark.parametrize("name", NEEDED)
def test_a_frame_shows_what_is_needed_to_solve_it(name):
    layouts = figures_of(load_set(FRAMES / f"{name}.toml").nominal[0])
    texts = {line for one in layouts for text in one.texts for line in text.text.split("\n")}
    assert NEEDED[name] <= texts
    assert not [overlap for layout in layouts for overlap in layout.overlaps()]


def test_symbols_stand_for_their_typical_values(problem_file):
    text = """
        kind = "frame"
        given = { P = "6 kN", L = "3 m", EI = "900 kN*m^2" }
        points = { A = [0, 0], B = [0, "L"], C = ["L / 2", "L"] }
        supports = { A = "fixed" }
        axial_strain = false
        members.ABC = { through = ["A", "B", "C"], EI = "EI" }
        loads = [{ at = "C", fy = "-P" }]
        answers.v = { value = "C.uy", in_terms_of = ["P", "L", "EI"] }
    """
    (layout,) = figures_of(load_set(problem_file(text)).nominal[0])
    shown = {one.text for one in layout.texts} - set("ABC")
    assert shown == {"P", "L", "L/2", "EI throughout\nAxial strain is ignored"}


def test_the_unknown_of_a_design_question_is_not_shown(problem_file):
    text = """
        kind = "frame"
        find.unknown = "a"
        find.between = ["1 m", "9 m"]
        find.such_that = "A.reaction_moment_y = -5 kN*m"
        points = { A = [0, 0, 0], B = [0, "3 m", 0], C = ["a", "3 m", 0] }
        supports = { A = "fixed" }
        members.ABC = { through = ["A", "B", "C"] }
        loads = [{ at = "C", fz = "-2 kN" }]
        answers.arm = { value = "a", unit = "m" }
    """
    (layout,) = figures_of(load_set(problem_file(text)).nominal[0])
    assert {"a", "3 m", "2 kN"} <= {one.text for one in layout.texts}
    assert "2.5" not in layout.description + str([one.text for one in layout.texts])
