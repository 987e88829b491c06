"""Free-body diagrams: every action is drawn the way that it is summed."""

import cmath
import math

import pytest

from hwcheck.drawing.free_body import free_body_drawing
from hwcheck.drawing.isometric import views
from hwcheck.drawing.layout import lay_out
from hwcheck.drawing.shapes import Line, Polygon, dot, unit
from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.quantities import dimensions as d
from hwcheck.reports.terminal.steps import steps_record
from hwcheck.working.inputs import Inputs
from hwcheck.working.notation import Notation
from hwcheck.working.pieces import FreeBodyDiagram
from hwcheck.working.statics import AXES, Balance, Couple, Force, FreeBody, Spread, Vector, way_at
from hwcheck.working.terms import Letter, Number
from hwcheck.working.topics import Naming, Stage, Topic, Unknown
from hwcheck.working.writer import Writer

from ..working.models import SETS, keys_of

WORK = Inputs(Number, "", Topic("From the givens", Stage.GIVENS))
WRITER = Writer(Notation([(None, "", unit) for unit in ("kN", "m", "kN*m", "kN/m")]))
A, B, C = (Vector(WORK.place(x)) for x in (0.0, 6.0, 2.0))


def beam(*actions, cuts=()):
    return FreeBody("the beam", {"A": A, "C": C}, [(A, B)], list(actions), cuts)


def drawn(body):
    return free_body_drawing(FreeBodyDiagram(body, WRITER))


def heads(drawing):
    """The tip of each load's arrowhead, and the way that it points."""
    polygons = [s.points for s in drawing.shapes if isinstance(s, Polygon) and s.fill == "load"]
    return [(tip, unit(tip - (one + other) / 2)) for tip, one, other in polygons]


def labels(drawing, style="load"):
    return [label.text for label in drawing.labels if label.style == style and label.text]


@pytest.mark.parametrize("at", [A, B, C])
@pytest.mark.parametrize("angle", [0, 30, 90, 135, 180, 250, 270])
@pytest.mark.parametrize("size", [5e3, -5e3])
def test_a_force_points_the_way_that_it_acts(at, angle, size):
    way = way_at(WORK.datum(math.radians(angle), d.PURE))
    drawing = drawn(beam(Force(at, WORK.datum(size, d.FORCE), way), cuts=[B]))
    ((_, pointing),) = heads(drawing)
    assert pointing == pytest.approx(cmath.rect(size / 5e3, math.radians(angle)))
    assert labels(drawing) == ["5 kN"]
    assert labels(drawing, "plain") == {30: ["30°"], 135: ["45°"], 250: ["70°"]}.get(angle, [])
    assert lay_out(drawing).overlaps() == []


def test_a_step_is_drawn_its_positive_way_whatever_its_value():
    R = WORK.givens.step("R_A", WORK.datum(-3e3, d.FORCE))
    drawing = drawn(beam(Force(A, R, AXES["y"]), Force(C, -R, AXES["y"])))
    assert [way for _, way in heads(drawing)] == pytest.approx([1j, -1j])
    assert labels(drawing) == ["R_A", "R_A"]


@pytest.mark.parametrize("at", [A, B, C])
@pytest.mark.parametrize(("size", "axis"), [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_a_couple_turns_the_way_that_it_acts(at, size, axis):
    about = AXES["z"] if axis > 0 else -AXES["z"]
    drawing = drawn(beam(Couple(at, WORK.datum(size * 1e3, d.MOMENT), about)))
    (arc,) = [s.points for s in drawing.shapes if isinstance(s, Line) and s.pen == "load"]
    ((tip, _),) = heads(drawing)
    assert abs(tip - arc[-1]) < abs(tip - arc[0])
    assert ((arc[2] - arc[1]) / (arc[1] - arc[0])).imag * size * axis > 0


@pytest.mark.parametrize("sign", [1, -1])
def test_a_torque_follows_the_right_hand_rule(sign):
    drawing = drawn(beam(Couple(C, WORK.datum(sign * 1e3, d.MOMENT), AXES["x"])))
    (ring_tip, _), *vector = heads(drawing)
    assert [way for _, way in vector] == pytest.approx([sign, sign])
    assert ring_tip.imag * sign < 0  # about +x, the side that faces the viewer moves down


@pytest.mark.parametrize("axis", "xy")
@pytest.mark.parametrize("sign", [1, -1])
def test_a_spread_load_points_the_way_that_it_acts(axis, sign):
    first, last = (WORK.datum(sign * w, d.FORCE_PER_LENGTH) for w in (1e3, 4e3))
    drawing = drawn(beam(Spread(A, B, B.x, first, last, AXES[axis])))
    assert {round(dot(way, 1 if axis == "x" else 1j)) for _, way in heads(drawing)} == {sign}
    texts = {text.text: text.box.centre.real for text in lay_out(drawing).texts}
    assert texts["1 kN/m"] < texts["4 kN/m"]


def test_the_arms_of_a_moment_equation_are_dimensioned():
    x, V = Letter("x", d.LENGTH, 4.0), Unknown(Naming("V"), d.FORCE)
    cut, load = Vector(x), WORK.datum(-2e3, d.FORCE)
    actions = [Force(A, load, AXES["y"]), Force(C, load, AXES["y"]), Force(cut, V, -AXES["y"])]
    body = FreeBody("the left part", {"A": A, "K": cut}, [(A, cut)], actions, [cut])
    assert labels(drawn(body), "plain") == []
    Balance(WORK, body).moments("K")
    assert sorted(labels(drawn(body), "plain")) == ["2 m", "x - 2 m"]
    assert "A force 2 kN acts at A, down." in drawn(body).description


def test_a_body_in_space_is_seen_in_a_right_handed_view():
    actions = [Force(B, Unknown(Naming(f"F_{axis}"), d.FORCE), AXES[axis]) for axis in "xyz"]
    ways = [way for _, way in heads(drawn(beam(*actions)))]
    assert any(ways == pytest.approx(list(view)) for view in views(2))


@pytest.mark.parametrize("name", SETS)
def test_no_label_of_a_bundled_free_body_lies_on_anything(name):
    for key in keys_of(name):
        for diagram in (one for one in solution_of(key) if isinstance(one, FreeBodyDiagram)):
            layout = lay_out(free_body_drawing(diagram))
            assert layout.overlaps() == [], key.id
            assert layout.bounds.right - layout.bounds.left < 700, key.id


def test_the_steps_record_describes_each_free_body():
    (key,) = [key for key in load_set("torsion").nominal if key.id == "hw4-3"]
    first = next(record for record in steps_record(key) if record["type"] == "free_body")
    assert "A torque 3000 lb·ft acts at B, with its vector to the right." in first["description"]
    assert "A torque T_CB acts at the cut, with its vector to the left." in first["description"]
