"""Ticks off the loads and supports of a frame against its figure."""

import cmath
from itertools import combinations

from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP
from hwcheck.solvers.frame.figure_sheet import Sheet

from . import seen
from .seen import across, is_same, unit


def _axes(model, view):
    """As the figure itself labels them."""
    if not model.in_space:
        return RIGHT, UP, 0
    heads = {tip: unit(tip - base) for tip, base in map(seen.pointing, seen.triangles(view, "ink"))}
    spots = {label.text: label.spots[0][0] for label in view.labels}
    x, y, z = (heads[spots[name]] for name in "xyz")
    # Seen from above a corner, the signs of the three page areas are those of the line of sight.
    sight = [across(z, y), across(x, z), across(y, x)]
    assert sight[[is_same(way, UP) for way in (x, y, z)].index(True)] > 0, "left-handed axes"
    return x, y, z


def _supports(model, at, drawn):
    for point, held in model.supports.items():
        ways = [UP, DOWN] * (held.uy is not None) + [LEFT, RIGHT] * (held.ux is not None)
        if held.angle is not None:
            ways = [cmath.rect(size, held.angle) for size in (1, -1)]
        if not model.in_space:
            symbols = ("roller", "pin") if held.rotation is None else ("slider", "wall")
            drawn.support(symbols[len(ways) == 4], at[point], ways, slack=5)
        elif None in held.displacements() + held.rotations():
            drawn.support("pin", at[point], [UP, DOWN])


def check_frame(model, notation, view, drawn):
    axes, sheet = _axes(model, view), Sheet(model, notation)
    at = sheet.at

    def page(vector):
        return sum(part * way for part, way in zip(vector, axes, strict=True))

    for a, b in combinations(at, 2):
        assert is_same(at[a] - at[b], (page(model.points[a]) - page(model.points[b])) * sheet.scale)
    _supports(model, at, drawn)
    for member in model.members.values():
        if member.stiffness:
            drawn.spring(*(at[point] for point in member.ends))
    for cable in model.cables.values():
        if cable.tension:
            rim = model.pulleys[cable.through[-1]].radius * sheet.scale
            centre = at[cable.through[-1]]
            drawn.arrow(
                cmath.rect(1, cable.angle),
                lambda a, c=centre, r=rim: is_same(abs(across(a.tip - c, a.way)), r),
            )
    for load in model.loads:
        if load.at:
            apart = (load.fx, load.fy, load.fz)
            if load.force:
                drawn.force(at[load.at], page(model.force_of(load)) - page(apart))
            for part, way in zip(apart, axes, strict=True):
                drawn.force(at[load.at], part * way)
            for part, way in zip(load.couple, axes, strict=True):
                if part and model.in_space:
                    drawn.arrow(unit(part * way), lambda arrow: arrow.heads == 2)
            drawn.couple(at[load.at], load.moment)
        elif not load.self_weight:
            start, end = (at[point] for point in load.along)
            pairs = (load.wx, load.wy, load.wz, load.wn)
            for pair, way in zip(pairs, (*axes, unit(end - start) * 1j), strict=True):
                if any(pair):
                    drawn.spread_load(start, end, pair, way)
    drawn.nothing_else()
