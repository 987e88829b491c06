"""A formula's key is solved only as far as needed. What is skipped must change no mark."""

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import load_set

CANTILEVER = """
kind = "beam"
given = { P = "2 kN", w = "3 kN/m", L = "4 m", EI = "900 kN*m^2" }
points = { A = 0, B = "L" }
supports = { A = "fixed" }
members.AB = { ends = ["A", "B"], EI = "EI" }
loads = [{ at = "B", fy = "-P" }, { along = ["A", "B"], wy = "-w" }]
[answers]
v = { value = "B.uy", in_terms_of = ["P", "w", "L", "EI"] }
size = { value = "B.uy", in_terms_of = ["P", "w", "L", "EI"], sign = "any" }
"""
# A force that is capped just above its typical value, as by a stop.
CAPPED = """
kind = "formula"
given = { P = "10 kN", L = "2 m", x = "1 m" }
[answers.M]
value = "min(P, 10.3 kN) * x"
in_terms_of = ["P", "L", "x"]
ranges = { x = [0, "L"] }
"""


def markers(path):
    return {marker.answer.name: marker for marker in Grader(load_set(path).key()).markers.values()}


@pytest.mark.parametrize(
    ("name", "typed", "reason", "load"),
    [
        ("v", "-PL^3/(3EI)", "missed_load", "spread"),
        ("v", "-0.333PL^3/EI", "missed_load", "spread"),
        ("v", "-wL^4/(8EI)", "missed_load", "at B"),
        ("v", "0.333PL^3/EI - wL^4/(8EI)", "reversed_load", "at B"),
        ("size", "0.333PL^3/EI", "missed_load", "spread"),
        ("v", "-PL^3/(2EI)", None, ""),
    ],
)
def test_a_mistake_is_found_in_a_formula(problem_file, name, typed, reason, load):
    marked = markers(problem_file(CANTILEVER))[name].mark(typed)
    assert (marked.verdict, marked.reason) == ("incorrect", reason)
    assert load in marked.message


def test_one_diagnosis_does_not_hide_the_next(problem_file):
    marker = markers(problem_file(CANTILEVER))["v"]
    typed = ["-PL^3/(2EI)", "-PL^3/(3EI)", "PL^3/(3EI) - wL^4/(8EI)"]
    assert [marker.mark(one).reason for one in typed] == [None, "missed_load", "reversed_load"]


def test_a_curve_is_sampled_within_its_own_case(problem_file):
    marker = markers(problem_file(CAPPED))["M"]
    assert marker.mark("Px").verdict == "correct"
    assert marker.mark("PL").verdict == "incorrect"
