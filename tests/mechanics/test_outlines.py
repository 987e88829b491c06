"""Polygons and parts of circles against shapely, which knows only areas and centroids."""

import math
import random
from itertools import pairwise

import pytest
import shapely
from pytest import approx

from hwcheck.mechanics.sections.geometry import Disc, Rectangle, overlap_at
from hwcheck.mechanics.sections.outlines import Polygon, Sector, polygon_fault
from hwcheck.mechanics.sections.properties import CompositeArea

FACINGS = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]


def star(rng, radius, x=0.0, y=0.0):
    count = rng.randint(4, 9)
    angles = [(n + rng.uniform(0, 0.8)) * math.tau / count for n in range(count)]
    reaches = [radius * rng.uniform(0.4, 1) for _ in angles]
    corners = [
        (x + r * math.cos(a), y + r * math.sin(a)) for r, a in zip(reaches, angles, strict=True)
    ]
    return corners[:: rng.choice([1, -1])]


def second_moments(region):
    """The middles of a triangle's sides integrate a quadratic exactly."""
    x0, y0 = region.centroid.coords[0]
    I = I_y = I_xy = 0.0
    for triangle in shapely.constrained_delaunay_triangles(region).geoms:
        corners, third = triangle.exterior.coords[:], triangle.area / 3
        for a, b in pairwise(corners):
            x, y = (a[0] + b[0]) / 2 - x0, (a[1] + b[1]) / 2 - y0
            I, I_y, I_xy = I + third * y * y, I_y + third * x * x, I_xy + third * x * y
    return I, I_y, I_xy


def assert_agrees(pieces, region, rng, within):
    section, (x0, y0) = CompositeArea(pieces), region.centroid.coords[0]
    _, bottom, _, top = region.bounds
    ours = [section.area, section.centroid_x, section.centroid_y, section.c_top, section.c_bottom]
    assert ours == approx([region.area, x0, y0, top - y0, y0 - bottom], abs=within)
    assert (section.I, section.I_y, section.I_xy) == approx(second_moments(region), abs=within)
    for y in (rng.uniform(bottom, top) for _ in range(4)):
        above = region & shapely.box(-9, y, 9, 9)
        assert section.Q(y - y0) == approx(above.area * (above.centroid.y - y0), abs=within)
        cut = region & shapely.LineString([(-9, y), (9, y)])
        assert section.width(y - y0, 1) == approx(cut.length, abs=10 * within)


@pytest.mark.parametrize("seed", range(30))
def test_a_random_polygon_with_a_hole(seed):
    rng = random.Random(seed)
    outer, inner = star(rng, 2, 1, -1), star(rng, 0.2, 1, -1)
    pieces = [Polygon.through("a", 1, outer), Polygon.through("b", -1, inner)]
    assert overlap_at(pieces) is None
    assert_agrees(pieces, shapely.Polygon(outer, [inner]), rng, 1e-9)


@pytest.mark.parametrize("facing", FACINGS)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_part_of_a_circle_alone_and_as_a_hole_that_leaves_cusps(facing, sign):
    i, j = facing
    box = 0.5 - (i <= 0), 2 - (j <= 0), 0.5 + (i >= 0), 2 + (j >= 0)
    region = shapely.Point(0.5, 2).buffer(1, quad_segs=200) & shapely.box(*box)
    pieces = [Sector.of(Disc("arc", 0.5, 2, sign, 2, 2), facing)]
    if sign < 0:
        pieces.append(Rectangle("block", 0.5 + i / 2, 2 + j / 2, 1, 2 - abs(i), 2 - abs(j)))
        region = shapely.box(*box) - region
    assert overlap_at(pieces) is None
    assert_agrees(pieces, region, random.Random(1), 1e-4)


def test_overlaps_and_stray_holes_are_found_where_shapely_finds_them():
    rng = random.Random(2)
    for _ in range(150):
        one, other = star(rng, 1), star(rng, 0.4, rng.uniform(0, 1.2), rng.uniform(-0.5, 0.5))
        a, b, first = shapely.Polygon(one), shapely.Polygon(other), Polygon.through("a", 1, one)
        assert bool(overlap_at([first, Polygon.through("b", 1, other)])) == a.intersects(b)
        assert bool(overlap_at([first, Polygon.through("b", -1, other)])) != a.contains(b)


def test_crossed_sides_are_found_where_shapely_finds_them():
    rng = random.Random(3)
    for _ in range(200):
        corners = [(rng.random(), rng.random()) for _ in range(5)]
        assert (polygon_fault(corners) is None) == shapely.Polygon(corners).is_valid


def test_the_shear_in_a_triangle_peaks_at_half_its_height():
    section = CompositeArea([Polygon.through("", 1, [(-1, 0), (1, 0), (0, 3)])])
    assert section.greatest_Q_over_t / section.I == approx(1.5 / section.area)
