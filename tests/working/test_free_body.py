"""The equations of a free body, against ones written by hand."""

from hwcheck.mechanics.solution import Solution
from hwcheck.working.free_body import Couple, Force, FreeBody
from hwcheck.working.notation import Notation
from hwcheck.working.worksheet import Worksheet

WORK = Worksheet(Solution(), Notation([]), force_size=5e3)
A, B, C = (1.0, 1.0), (1.0, 4.0), (5.0, 4.0)
FRAME = FreeBody(
    "frame",
    {"A": A, "B": B, "C": C},
    [
        Force(A, (1.0, 0.0), "Rx_A"),
        Couple(A, 1.0, "MR_A"),
        Force(C, (0.6, -0.8), "N"),
        Force(C, (2e3, 5e3)),
        Couple(B, -7e3),
        Couple(A, 2.0, "T", about="x"),
        Couple(B, 3e3, about="x"),
    ],
)


def test_forces():
    assert FRAME.sum_of_forces(WORK, "x").text(WORK) == "frame, ΣFx: Rx_A + 0.6 N + 2 kN = 0"
    assert FRAME.sum_of_forces(WORK, "y").text(WORK) == "frame, ΣFy: -0.8 N + 5 kN = 0"


def test_moments():
    equation = FRAME.sum_of_moments(WORK, "A")
    text = "frame, ΣM_A: MR_A - (5 m) N + (4 m)(5 kN) - (3 m)(2 kN) - 7 kN·m = 0"
    assert (equation.text(WORK), equation.load) == (text, 7e3)


def test_torques():
    assert FRAME.sum_of_torques(WORK).text(WORK) == "frame, ΣT: 2 T + 3 kN·m = 0"
