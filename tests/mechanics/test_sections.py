"""Sections against closed forms, and their stresses against the forces that they must add up to."""

from itertools import product
from math import pi, sqrt

import pytest

from hwcheck.mechanics.sections.geometry import Disc, Rectangle, overlap_at
from hwcheck.mechanics.sections.properties import CompositeArea, principal_moments
from hwcheck.mechanics.sections.stresses import neutral_axis_angle, unsymmetric_gradient

# An angle of 120 by 80 by 20, with its heel at the origin.
ANGLE = [Rectangle("upright", 10, 60, 1, 20, 120), Rectangle("foot", 50, 10, 1, 60, 20)]


def test_an_unequal_angle():
    angle = CompositeArea(ANGLE)
    assert (angle.centroid_x, angle.centroid_y) == pytest.approx((70 / 3, 130 / 3))
    assert (angle.c_top, angle.c_bottom) == pytest.approx((230 / 3, 130 / 3))
    assert (angle.I, angle.I_y, angle.I_xy) == pytest.approx((4.92e6, 1.72e6, -1.6e6))
    assert principal_moments(4.92, 1.72, -1.6) == pytest.approx(
        (3.32 - 1.6 * sqrt(2), 3.32 + 1.6 * sqrt(2))
    )


@pytest.mark.parametrize(("M", "M_y"), [(5.0, 0.0), (0.0, 3.0), (5.0, -3.0)])
def test_unsymmetric_bending_stresses_add_up_to_the_moments(M, M_y):
    along_x, along_y = unsymmetric_gradient(M, M_y, 4.92e6, 1.72e6, -1.6e6)
    gauss = (-0.5 / sqrt(3), 0.5 / sqrt(3))  # two points each way are exact for these integrals
    moment = moment_y = 0.0
    for piece, i, j in product(ANGLE, gauss, gauss):
        x, y = piece.x + i * piece.width - 70 / 3, piece.y + j * piece.height - 130 / 3
        force = (along_x * x + along_y * y) * piece.width * piece.height / 4
        moment, moment_y = moment - force * y, moment_y - force * x
    assert (moment, moment_y) == pytest.approx((M, M_y), abs=1e-12)


def test_a_circle_away_from_its_axis():
    circle = CompositeArea([Disc("", 3, 7, 1, 10, 10)])
    assert (circle.width(3, 1), circle.Q(3)) == pytest.approx((8, 2 / 3 * 4**3))


def test_the_area_of_a_circular_segment():
    area, _ = Disc("", 0, 0, 1, 2, 2).above(0.5)
    assert area == pytest.approx(pi / 3 - sqrt(3) / 4)


def test_shear_is_greatest_beside_a_hole_that_is_off_the_axis():
    plate = CompositeArea([Rectangle("", 0, 0, 1, 10, 40), Disc("hole", 0, 8, -1, 9, 9)])
    centroid = -8 * pi * 4.5**2 / (400 - pi * 4.5**2)
    # Through the hole's centre t is 1: the plate above that, less a half disc.
    Q = 120 * (14 - centroid) - pi * 4.5**2 / 2 * (8 + 4 * 4.5 / (3 * pi) - centroid)
    assert plate.greatest_Q_over_t == pytest.approx(Q, rel=1e-3)


def test_shear_is_greatest_beside_a_bore_that_is_off_centre():
    tube = CompositeArea([Disc("", 0, 0, 1, 40, 40), Disc("", 0, 5, -1, 28, 28)])
    # Strips of 0.01, summed from the top.
    centroid, Q, greatest = -5 * 28**2 / (40**2 - 28**2), 0.0, 0.0
    for y in (19.995 - strip / 100 for strip in range(3000)):
        t = 2 * sqrt(20**2 - y**2) - 2 * sqrt(max(0, 14**2 - (y - 5) ** 2))
        Q += t * (y - centroid) / 100
        greatest = max(greatest, Q / t)
    assert tube.greatest_Q_over_t == pytest.approx(greatest, rel=2e-3)


def test_Q_of_a_piece_below_the_axis_is_positive():
    assert CompositeArea(ANGLE).Q_of(["foot"]) == pytest.approx(1200 * (130 / 3 - 10))


def test_round_off_does_not_make_a_tee_unsymmetric():
    for x in (0.1, 0.3, 0.7, 1.1, 1.3):
        web = Rectangle("", x, 0.075, 1, 0.03, 0.15)
        flange = Rectangle("", x * (1 + 1e-15), 0.165, 1, 0.15, 0.03)
        assert CompositeArea([web, flange]).I_xy == 0


def test_bending_about_y_alone_has_an_upright_neutral_axis():
    assert neutral_axis_angle(-2.0, 0.0) == pytest.approx(pi / 2)


def test_a_hole_that_breaks_out_of_a_round_bar_away_from_its_own_middle():
    bar = Disc("bar", 0, 0, 1, 40, 40)
    assert overlap_at([bar, Disc("bore", 10, 10, -1, 11, 11)]) is None
    assert "no material" in overlap_at([bar, Disc("bore", 10, 10, -1, 13, 13)])
