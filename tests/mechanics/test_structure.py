"""The linear core on its own: small structures of links, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from hwcheck.errors import SolveError
from hwcheck.mechanics import structure
from hwcheck.mechanics.links import Link, null_space, solve_engaged
from hwcheck.mechanics.structure import Structure


def wall(point, moved=0.0):
    return Link(f"wall {point}", ((point, 1.0),), 0.0, moved)


def bar(start, end, flexibility=0.0, longer=0.0, only=0):
    return Link(f"bar {start}{end}", ((start, -1.0), (end, 1.0)), flexibility, longer, only)


def gap(start, end, width):
    return bar(start, end, 0.0, -width, only=-1)._replace(starts_open=True)


def solved(links, loads):
    return Structure(links, loads, [chr(ord("A") + i) for i in range(len(loads))])


@pytest.mark.parametrize("error", [1e-5, -1e-5, math.nan])
def test_forces_that_do_not_balance_the_loads_are_refused(monkeypatch, error):
    def inaccurate(links, loads):
        trial = solve_engaged(links, loads)
        return trial._replace(forces=[trial.forces[0] * (1 + error), *trial.forces[1:]])

    links, loads = [bar(0, 1, 2.0), wall(0)], [0.0, 10.0]
    assert solved(links, loads).balance.forces == approx([10, 10])
    monkeypatch.setattr(structure, "solve_engaged", inaccurate)
    with pytest.raises(SolveError, match="equilibrium check"):
        solved(links, loads)


def test_a_support_that_settles_strains_the_bars_and_takes_its_own_load():
    balance = solved([bar(0, 1, 1.0), bar(1, 2, 3.0), wall(0), wall(2, 8.0)], [5.0, 0, 0]).balance
    assert balance.displacements == approx([0, 2, 8])
    assert balance.forces == approx([2, 2, 7, -2])


@pytest.mark.parametrize(
    "f", [(3e-12, 3e-22, 0.07, 0.007, 7e-15, 3e-15), (7e-11, 3e-19, 7e-7, 7e-10, 0.03, 0.07)]
)
def test_small_forces_are_exact_beside_large_ones(f):
    """Three pairs of bars end to end between walls, with a load of 1 after the first pair."""
    links = [*(bar(i // 2, i // 2 + 1, f[i]) for i in range(6)), wall(0), wall(3)]
    a, b, c = (f[i] * f[i + 1] / (f[i] + f[i + 1]) for i in (0, 2, 4))
    elongations = [a * (b + c) / (a + b + c), -a * b / (a + b + c), -a * c / (a + b + c)]
    forces = solved(links, [0.0, 1.0, 0.0, 0.0]).balance.forces[:6]
    assert forces == approx([elongations[i // 2] / f[i] for i in range(6)], rel=1e-11, abs=0)


def test_the_same_geometry_is_solved_anew_when_a_link_turns_rigid():
    for flexibility, shares in ((1.0, [3, -3]), (0.0, [6, 0])):
        links = [bar(0, 1, flexibility), bar(1, 2, 1.0), wall(0), wall(2)]
        assert solved(links, [0, 6.0, 0]).balance.forces[:2] == approx(shares)


def test_rigid_links_between_two_walls_leave_their_share_open():
    links, loads = [bar(0, 1), bar(1, 2), wall(0), wall(2)], [4.0, 6.0, 0.0]
    others = list(solved(links, loads).other_balances())
    for balance, reason in others:
        left, right, at_left_wall, at_right_wall = balance.forces
        assert (left - right, at_left_wall - left, at_right_wall + right) == approx((6, 4, 0))
        assert all(link.name in reason for link in links)
    assert math.prod(balance.forces[0] for balance, _ in others) < 0


def test_forces_that_statics_leaves_open_are_the_least_that_serve():
    trial = solve_engaged([bar(0, 1), wall(0), wall(1)], [3.0, 0.0])
    assert trial.forces == approx([-1, 2, 1])


def test_rigid_links_that_do_not_fit_are_refused_unless_the_walls_make_room():
    with pytest.raises(SolveError, match="cannot all fit"):
        solved([bar(0, 1, longer=1.0), wall(0), wall(1, 1.000001)], [0.0, 0.0])
    fitting = solved([bar(0, 1, longer=1.0), wall(0), wall(1, 1.0)], [0.0, 0.0])
    assert fitting.balance.displacements == approx([0, 1])


def test_a_loose_body_may_lie_to_either_side():
    others = list(solved([bar(0, 1, 1.0), wall(2)], [-2.0, 2.0, 0.0]).other_balances())
    for balance, reason in others:
        assert balance.displacements[1] - balance.displacements[0] == approx(2)
        assert "A and B from moving" in reason
    assert math.prod(balance.displacements[0] for balance, _ in others) < 0


def test_the_least_unbalanced_load_on_a_loose_body_is_a_mechanism():
    with pytest.raises(SolveError, match="mechanism: the loads move A and B"):
        solved([bar(0, 1, 1.0)], [-1.0, 1.000001])


def test_a_bar_square_to_a_motion_but_for_round_off_does_not_hold_it():
    assert null_space(np.array([[math.cos(math.pi / 2)]])).shape == (1, 1)


def test_a_loose_body_is_parked_clear_of_its_gaps():
    links = [bar(1, 2, 1.0, longer=3.0), gap(0, 1, 0.5), gap(2, 3, 3.5), wall(0), wall(3)]
    found = solved(links, [0.0] * 4)
    assert found.engaged[1:3] == [False, False]
    assert found.balance.displacements == approx([0, 0, 3, 0])


@pytest.mark.parametrize(("load", "closes"), [(1 - 1e-9, False), (1 + 1e-9, True)])
def test_a_gap_closes_just_when_its_width_is_used_up(load, closes):
    found = solved([bar(0, 1, 2.0), gap(1, 2, 2.0), wall(0), wall(2)], [0.0, load, 0.0])
    assert found.engaged[1] == closes


def test_free_expansion_is_judged_beside_the_force_that_restraint_would_cause():
    balance = solved([bar(0, 1, 4.0, longer=2.0), wall(0)], [0.0, 0.0]).balance
    assert (balance.displacement_size, balance.force_size) == approx((2, 0.5))


def test_a_load_on_a_support_is_judged_beside_the_stretch_it_might_cause():
    balance = solved([bar(0, 1, 4.0), bar(1, 2, 9.0), wall(0)], [5.0, 0.0, 0.0]).balance
    assert (balance.displacement_size, balance.force_size) == approx((20, 5))


def test_a_wide_gap_does_not_make_small_displacements_round_off():
    found = solved([bar(0, 1, 1.0), gap(1, 2, 1e6), wall(0), wall(2)], [0.0, 2.0, 0.0])
    assert found.balance.displacement_size == approx(2)


def test_a_gap_opens_where_rigid_links_would_have_to_pull_on_it():
    touching = gap(1, 2, 0.0)._replace(starts_open=False)
    found = solved([bar(0, 1, longer=-1.0), touching, wall(0), wall(2)], [0.0] * 3)
    assert not found.engaged[1]
    assert found.balance.displacements == approx([0, -1, 0])


def test_a_mechanism_is_refused_though_a_gap_would_stop_part_of_it():
    with pytest.raises(SolveError, match="the loads move C and nothing"):
        solved([gap(0, 1, 1.0), wall(1)], [1.0, 0.0, 1.0])


def test_levers_that_drive_one_another_pass_on_motion_and_load():
    """B moves twice as far as A and 1 more, and C three times as far as B."""
    levers = [Link("AB", ((1, 1.0), (0, -2.0)), 0, 1.0), Link("BC", ((2, 1.0), (1, -3.0)))]
    springs = [Link("on A", ((0, 1.0),), 1 / 4), Link("on C", ((2, 1.0),), 1.0)]
    for order in (levers, levers[::-1]):
        found = solved(springs + order, [10.0, 0.0, 8.0])  # 4 A + 6 (6 A + 3) = 10 + 6 × 8
        assert found.balance.displacements == approx([1, 3, 9])
    loose = solved(levers, [0.0] * 3).trial
    assert abs(loose.free_motions[:, 0]) == approx(np.array([1, 2, 6]) / math.sqrt(41))
    assert loose.free_motions[:, 0] @ loose.displacements == approx(0)


def test_a_rigid_link_on_one_freedom_need_not_be_a_plain_support():
    found = solved([Link("stop", ((0, -0.5),), 0.0, 1.0)], [3.0]).balance
    assert (*found.displacements, *found.forces) == approx((-2, -6))


def test_a_cable_without_force_still_holds_its_end_in_place():
    found = solved([bar(0, 1, 1.0), bar(1, 2, 1.0, only=1), wall(0)], [0.0, 2.0, 0.0])
    assert found.balance.displacements == approx([0, 2, 2])
    assert not list(found.other_balances())


def test_a_link_that_switches_for_ever_is_settled_with_a_wider_margin(monkeypatch):
    monkeypatch.setattr(structure, "MARGINS", (-0.1, 1e-13))  # as if round-off were that large
    found = solved([bar(0, 1, 2.0), gap(1, 2, 2.0), wall(0), wall(2)], [0.0, 1.01, 0.0])
    assert found.balance.forces[:2] == approx([1, -0.01])


def test_cables_settle_where_switching_all_the_wrong_ones_goes_round_in_a_circle():
    B = np.array([[-4, -2, 3], [3, 4, 1], [-1, -1, -2], [2, 2, -3]])
    longer, loads = [-9, -1, -3, -9], [0, -2, -3]
    cables = [Link("cable", tuple(enumerate(B[i])), 1.0, longer[i], 1) for i in range(4)]
    springs = [Link("spring", ((freedom, 1.0),), 100.0) for freedom in range(3)]
    u = np.array(solved(cables + springs, loads).balance.displacements)
    assert np.maximum(B @ u - longer, 0) @ B + u / 100 == approx(loads, abs=1e-9)


def test_the_distance_between_two_loose_points_is_not_determined():
    for balance, _ in solved([], [0.0, 0.0]).other_balances():
        assert balance.displacements[0] != approx(balance.displacements[1])


def test_what_cannot_be_settled_in_good_time_is_refused(monkeypatch):
    links = [wall(0), *(bar(0, i, 1.0) for i in range(1, 7)), *map(wall, range(7, 100))]
    links += [gap(i, i + 1, 0.01) for i in range(1, 6)]
    loads = [0.0, 10.0, *[0.0] * 98]
    monkeypatch.setattr(structure, "MOST_WORK", 10 * 17**3)  # the walls cost nothing
    assert all(solved(links, loads).engaged)
    monkeypatch.setattr(structure, "MOST_WORK", 0)
    with pytest.raises(SolveError, match="too many gaps and cables"):
        solved(links, loads)


@pytest.mark.parametrize("rim", ["anchored", "rigid"])
def test_a_hub_on_as_many_cables_as_a_model_may_have(monkeypatch, rim):
    """Half go slack, and the rest are as stiff as n k / 4. Only cables and hub are unknowns."""
    count, sizes, solve = 2000, [], np.linalg.solve
    monkeypatch.setattr(np.linalg, "solve", lambda A, b: sizes.append(len(b)) or solve(A, b))
    angles = [math.tau * (i + 0.5) / count for i in range(count)]
    links = []
    for i, angle in enumerate(angles, 1):
        cos, sin = math.cos(angle), math.sin(angle)
        links.append(Link("cable", ((0, -cos), (1, -sin), (2 * i, cos), (2 * i + 1, sin)), 1, 0, 1))
    links += [wall(2), wall(3)]
    for freedom in range(4, 2 * count + 2):
        with_the_first = Link("rim", ((freedom, 1.0), (2 + freedom % 2, -1.0)))
        links.append(wall(freedom) if rim == "anchored" else with_the_first)
    loads = [0.0, -count / 4, *[0.0] * (2 * count)]
    balance = Structure(links, loads, ["hub"] * len(loads)).balance
    assert balance.displacements[:2] == approx([0, -1], abs=1e-9)
    assert balance.forces[:count] == approx([max(math.sin(a), 0) for a in angles], abs=1e-9)
    assert max(sizes) <= count + 2
    assert len(sizes) <= 6
