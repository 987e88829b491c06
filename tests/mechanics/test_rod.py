"""A member with a spread load, against integrals worked in closed form."""

import math

import pytest
from pytest import approx

from hwcheck.mechanics import rod
from hwcheck.mechanics.curves import Polynomial


class Tapered(rod.Rod):
    def __init__(self, start, end, unknown_at=0.0):
        self.length, self.ends, self.unknown_at = 2.0, (start, end), unknown_at
        self.tapers = start != end

    def rigidity(self, s):
        return rod.between(self.ends, s)


@pytest.mark.parametrize(
    ("member", "stretch"),
    [
        (Tapered(5, 5), -3 * 2**2 / (2 * 5)),
        (Tapered(5, 5, unknown_at=1.0), 3 * 2**2 / (2 * 5)),
        (Tapered(1, 2), -3 * 2**2 * (1 - math.log(2))),
    ],
)
def test_the_stretch_from_two_uniform_loads(member, stretch):
    member.spread(Polynomial(1.0))
    member.spread(Polynomial(2.0))
    assert member.carried_stretch() == approx(stretch)


def test_the_force_peaks_where_the_load_changes_sign():
    member = Tapered(1, 1)
    member.spread(Polynomial(4.0, -8.0))  # N = N0 − 8 s (1 − s)
    assert (member.peak_force(0.5), member.peak_is_a_tie(0.5)) == (approx(-1.5), False)
    assert (member.peak_force(1.0), member.peak_is_a_tie(1.0)) == (approx(1.0), True)


def test_a_taper_almost_to_a_point_is_integrated_to_full_accuracy():
    for ends in ((1e-6, 1), (1, 1e-6)):
        mean = rod.average(lambda s, ends=ends: 1 / rod.between(ends, s))
        assert mean == approx(math.log(1e6) / (1 - 1e-6), rel=1e-9)


@pytest.mark.parametrize(
    ("members", "chain"),
    [
        (["BA", "BC", "CD"], ["BA", "BC"]),
        (["AB", "AD", "BC"], ["AB", "BC"]),
        (["AB", "BC", "CA"], ["CA"]),
        (["AC", "CA"], []),
        (["AB", "BA", "BC"], []),
        (["AB", "CD"], []),
    ],
)
def test_the_members_from_one_point_to_another(members, chain):
    x = {"A": 0, "B": 1, "C": 2, "D": 3}
    assert rod.members_between(x, {name: tuple(name) for name in members}, ("C", "A")) == chain
