"""Polynomials against calculus by hand, and against roots that they were built from."""

import math
import random

import pytest

from hwcheck.mechanics.curves import Polynomial, extreme, is_tie, peak, stations


def with_roots(*roots):
    return math.prod((Polynomial(-root, 1.0) for root in roots), start=Polynomial(1.0))


def test_arithmetic():
    p, q = Polynomial(1, 2, 3), Polynomial(4, -1)  # at 2 they are 17 and 2
    found = [p + q, q + p, p - q, p * q, -p, p / 4, 3 * p, 1 + p, p - 1]
    assert [each(2) for each in found] == [19, 19, 15, 34, -17, 4.25, 51, 18, 16]


def test_calculus():
    p = Polynomial(1, 2, 3)
    assert p.derivative().coefficients == (2, 6)
    assert Polynomial(7).derivative()(0.3) == 0
    assert p.integral().coefficients == (0, 1, 1, 1)
    assert p.integral(1.0).coefficients == (-3, 1, 1, 1)
    assert p.running_total(5, 2).coefficients == (5, 2, 2, 2)


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 5])
def test_zeros_are_those_between_0_and_1(degree):
    rng = random.Random(degree)
    for _ in range(100):
        roots = [(n + rng.uniform(0.2, 0.8)) / 6 for n in rng.sample(range(-4, 10), degree)]
        curve = with_roots(*roots) * (rng.choice([-1, 1]) * 10 ** rng.uniform(-20, 20))
        assert curve.zeros() == pytest.approx(sorted(r for r in roots if 0 < r < 1), abs=2e-12)


@pytest.mark.parametrize(
    ("curve", "zeros"),
    [
        (Polynomial(), []),
        (Polynomial(3.0, 0.0, 0.0), []),
        (Polynomial(1.0, 0.0, 1.0), []),
        (Polynomial(0.0, 0.0, 1.0), []),
        (with_roots(0.0, 1.0), []),
        (with_roots(0.0, 0.25, 1.0), [0.25]),
        (with_roots(0.3) * Polynomial(1.0, -1.0, 1.0), [0.3]),
        (with_roots(0.3, 1e9), [0.3]),  # the school formula loses half its digits
        (with_roots(0.3, -1e5), [0.3]),
        (Polynomial(-0.3, 1.0, 0.0, 1e-17), [0.3]),
        (Polynomial(-(0.9**5), 0, 0, 0, 0, 1.0), [0.9]),  # Newton's first step lands far beyond 1
        (with_roots(0.95, 1.1, 1.2, -0.2, -0.3), [0.95]),
    ],
)
def test_awkward_zeros(curve, zeros):
    assert curve.zeros() == pytest.approx(zeros, abs=1e-13)


def test_a_triangular_load_deflects_a_simple_span_most_at_0_5193():
    deflection = Polynomial(0, 7, 0, -10, 0, 3)
    place = math.sqrt(1 - math.sqrt(8 / 15))
    assert stations(deflection.derivative()) == pytest.approx([0, 1, place], abs=1e-15)


def test_extremes():
    assert [extreme(which, [2, -3, 1]) for which in ("max", "min", "")] == [2, -3, -3]
    assert (peak([1, -1 - 1e-12]), is_tie([1, -1 - 1e-12])) == (1, True)
    assert (peak([1, -1.000001]), is_tie([1, -1.000001])) == (-1.000001, False)


def test_a_triple_zero_is_found_to_the_cube_root_of_round_off():
    assert with_roots(0.5, 0.5, 0.5).zeros() == pytest.approx([0.5], abs=1e-5)
