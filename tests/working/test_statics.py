"""Free bodies and their equations, against closed forms."""

import math

import pytest

from hwcheck.quantities import dimensions as d
from hwcheck.working.inputs import Inputs
from hwcheck.working.maths import as_text
from hwcheck.working.notation import Notation
from hwcheck.working.pieces import Equations
from hwcheck.working.printing import Printer, in_order
from hwcheck.working.solving import Simultaneous, Substitution, solve
from hwcheck.working.statics import AXES, Balance, Couple, Force, FreeBody, Spread, Vector, way_at
from hwcheck.working.terms import Number
from hwcheck.working.topics import Naming, Stage, Topic, Unknown
from hwcheck.working.writer import Writer

WORK = Inputs(Number, "", Topic("From the givens", Stage.GIVENS))
WRITER = Writer(Notation([(None, "", unit) for unit in ("kN", "m", "kN*m", "kN/m")]))
A, B, C = (Vector(WORK.place(x)) for x in (0.0, 6.0, 2.0))
R_A, R_B, H_A = (Unknown(Naming(name, name), d.FORCE) for name in ("R_A", "R_B", "H_A"))
SUPPORTS = [Force(A, H_A, AXES["x"]), Force(A, R_A, AXES["y"]), Force(B, R_B, AXES["y"])]


def beam(*actions):
    body = FreeBody("the beam", {"A": A, "B": B, "C": C}, [(A, B)], [*SUPPORTS, *actions])
    balance = Balance(WORK, body)
    return [balance.forces("x"), balance.moments("A"), balance.forces("y")]


def printed(*terms):
    pieces = Printer(WRITER, in_order(terms)).pieces()
    return [as_text(x) for piece in pieces if isinstance(piece, Equations) for x in piece.lines]


def test_only_the_equations_that_lead_to_a_reaction_are_printed():
    load = Force(C, WORK.datum(-30e3, d.FORCE), AXES["y"])
    reactions = Simultaneous(beam(load), [H_A, R_A, R_B])
    assert printed(reactions[R_B]) == ["ΣM_A = 0: R_B (6 m) - (30 kN)(2 m) = 0 → R_B = 10 kN"]
    assert printed(reactions[R_A])[1:] == ["ΣF_y = 0: R_A + 10 kN - 30 kN = 0 → R_A = 20 kN"]


@pytest.mark.parametrize("angle", [30, 120, 200, -60, 90, 180])
def test_a_slanting_force_is_resolved(angle):
    way = way_at(WORK.datum(math.radians(angle), d.PURE))
    reactions = Simultaneous(beam(Force(C, WORK.datum(9e3, d.FORCE), way)), [H_A, R_A, R_B])
    assert reactions[H_A].value == pytest.approx(-9e3 * math.cos(math.radians(angle)), abs=1e-6)
    assert reactions[R_B].value == pytest.approx(-3e3 * math.sin(math.radians(angle)), abs=1e-6)


def test_a_triangular_load_acts_at_two_thirds():
    w = (WORK.datum(one, d.FORCE_PER_LENGTH) for one in (0.0, -4e3))
    reactions = Simultaneous(beam(Spread(A, B, B.x, *w, AXES["y"])), [H_A, R_A, R_B])
    assert (reactions[R_A].value, reactions[R_B].value) == pytest.approx((4e3, 8e3))


def test_a_propped_cantilever_is_worked_in_terms_of_its_redundant():
    M_A, w, L = Unknown(Naming("M_A"), d.MOMENT), WORK.datum(-4e3, d.FORCE_PER_LENGTH), B.x
    actions = Couple(A, M_A), Spread(A, B, L, w, w, AXES["y"])
    reactions = Simultaneous(beam(*actions), [H_A, R_A, M_A, R_B])
    assert reactions.redundants == [R_B]
    fit = Topic("Compatibility", Stage.COMPATIBILITY)
    at_B = reactions[R_A] * L**3 / 6 - reactions[M_A] * L**2 / 2 + w * L**4 / 24
    known = Substitution(solve([fit.equation("v_B = 0", at_B)], [R_B]), fit)
    assert known(reactions[R_B]).value == pytest.approx(3 * 4e3 * 6 / 8)
    assert known(reactions[M_A]).value == pytest.approx(4e3 * 6**2 / 8)
    assert printed(reactions[R_A])[0].endswith("R_A = 24 kN - R_B")
