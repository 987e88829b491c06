"""The builder by name, on structures that no kind offers, against closed forms."""

import pytest
from pytest import approx

from hwcheck.mechanics.assembly import Assembly

ARMS = pytest.mark.parametrize("arm", [1.0, 7.0])


def add_node(assembly, point, arm):
    for name, own_arm in (("ux", 1.0), ("uy", 1.0), ("rotation", arm)):
        assembly.add_freedom((point, name), point, own_arm)


def add_member(assembly, a, b, L, cos, sin, EI, arm):
    """A member of a plane frame that bends and does not stretch."""
    along = {(a, "ux"): -cos, (a, "uy"): -sin, (b, "ux"): cos, (b, "uy"): sin}
    across = {(a, "ux"): -sin, (a, "uy"): cos, (b, "ux"): sin, (b, "uy"): -cos}
    t1, t2 = (a, "rotation"), (b, "rotation")
    assembly.add_link((a + b, "N"), a + b, along)
    assembly.add_link((a + b, "M"), a + b, {t1: -1, t2: 1}, L / EI, arm=arm)
    assembly.add_link((a + b, "V"), a + b, {t1: L / 2, t2: L / 2, **across}, L**3 / (12 * EI))


@ARMS
def test_a_post_with_a_level_arm_and_a_load_at_its_tip(arm):
    h, b, EI, P = 3.0, 2.0, 50.0, 4.0
    frame = Assembly()
    for point in "ABC":
        add_node(frame, point, arm)
    add_member(frame, "A", "B", h, 0, 1, EI, arm)
    add_member(frame, "B", "C", b, 1, 0, EI, arm)
    for name in ("ux", "uy", "rotation"):
        frame.add_support(("A", name), ("A", name), 0.0)
    frame.add_load(("C", "uy"), -P)
    found = frame.solve()
    assert found.displacement(("C", "uy")).value == approx(-P * b**2 * (h + b / 3) / EI)
    assert found.displacement(("C", "ux")).value == approx(P * b * h**2 / (2 * EI))
    assert found.displacement(("B", "rotation")).value == approx(-P * b * h / EI)
    assert found.elongation(("AB", "M")).value == approx(-P * b * h / EI)
    assert found.force(("AB", "M")).value == approx(-P * b)
    assert found.force(("AB", "N")).value == approx(-P)
    assert found.reaction(("A", "rotation")).value == approx(P * b)


@ARMS
def test_a_wheel_between_a_wound_spring_and_a_support_that_yields(arm):
    wheel, turn = Assembly(), ("A", "rotation")
    wheel.add_freedom(turn, "A", arm)
    wheel.add_link(("spring", "M"), "spring", {turn: 1.0}, 1 / 2, 3.0, arm=arm)
    wheel.add_support(("A", "moment"), turn, imposed=1.0, stiffness=8.0)
    wheel.add_support(("A", "free"), turn, None)
    wheel.add_load(turn, 4.0)
    wheel.add_load(turn, 2.0)
    found = wheel.solve()  # 2 (θ − 3) + 8 (θ − 1) = 6
    assert wheel.load_on(turn) == approx(6)
    assert found.displacement(turn)[:2] == approx((2, 3))
    assert found.elongation(("spring", "M"))[:2] == approx((2, 3))
    assert found.force(("spring", "M"))[:2] == approx((-2, 8))
    assert found.reaction(("A", "moment"))[:2] == approx((-8, 8))
    assert found.reaction(("A", "free")).value == 0
