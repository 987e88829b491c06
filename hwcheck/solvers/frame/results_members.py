"""The results over a length of a frame: extremes, where they lie, and diagrams."""

import math
from collections.abc import Sequence
from functools import partial

from hwcheck.mechanics.curves import Polynomial, extreme, stations
from hwcheck.mechanics.solution import Plot, Value
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling import result_table as rows
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row
from hwcheck.modelling.sections import results as sections
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.results_cuts import CURVES, along, check_plane
from hwcheck.solvers.frame.solve import Place, SolvedFrame
from hwcheck.solvers.frame.stresses import most_stressed


def _peaks(curve: str, frame: SolvedFrame, spans: Sequence[int]) -> dict[Place, float]:
    check_plane(frame, curve)
    places = [(i, s) for i in spans for s in stations(frame.curves[i][curve].derivative())]
    return {place: frame.at(curve, place) for place in places}


def _extreme(which: str, curve: str, frame: SolvedFrame, spans: Sequence[int]) -> Value:
    return rows.extreme_value(which, list(_peaks(curve, frame, spans).values()), frame.size(curve))


def _place_of_extreme(which: str, curve: str, frame: SolvedFrame, spans: Sequence[int]) -> Value:
    """Along the member, from the point that it lists first."""
    values = {p: x if which else abs(x) for p, x in _peaks(curve, frame, spans).items()}
    best, distances = extreme(which, list(values.values())), []
    for (index, s), value in values.items():
        piece = frame.layout.pieces[index]
        if abs(value - best) <= NEGLIGIBLE * frame.size(curve):
            distances.append(piece.reached + piece.length * (1 - s if piece.is_reversed else s))
    if max(distances) - min(distances) > rows.ONE_PEAK * frame.layout.size:
        raise QuantityError("that extreme is reached at several places.")
    return Value(distances[0], frame.layout.size)


def _greatest_resultant(curve: str, frame: SolvedFrame, spans: Sequence[int]) -> Value:
    sizes = []
    for index in spans:
        one, other = frame.curves[index][curve], frame.curves[index][f"side_{curve}"]
        squared = one * one + other * other
        sizes += [math.hypot(one(s), other(s)) for s in stations(squared.derivative())]
    return Value(max(sizes), frame.size(curve), either_sign=True)


def _normal_stress(row: Row, frame: SolvedFrame, spans: Sequence[int]) -> Value:
    return row.find([cut for index in spans for cut in most_stressed(frame, index)])


_PLOTTED = CURVES | {f"u{x}": along(x, d.LENGTH) for x in "xyz"}
# Each of these is found from a solved frame and some of its spans.
OVER_A_LENGTH = {
    **rows.extremes(_extreme, _PLOTTED),
    "resultant_shear": Row(Result(d.FORCE, is_size=True), partial(_greatest_resultant, "shear")),
    "resultant_moment": Row(Result(d.MOMENT, is_size=True), partial(_greatest_resultant, "moment")),
    **rows.through(_normal_stress, sections.NORMAL_EXTREMES),
}
PLACES = rows.places(_place_of_extreme, _PLOTTED)


def plots(frame: SolvedFrame, curve: str, members: Sequence[str]) -> list[Plot]:
    """x runs along the members as they are listed, from the first point of the first."""
    bends = curve in ("shear", "moment")
    if bends and frame.model.in_space:
        raise QuantityError(f"a frame in space has no one {curve} diagram.")
    found, x, reached = [], 0.0, ""
    for name in members or frame.model.members:
        for index, piece in enumerate(frame.layout.pieces):
            if piece.member != name:
                continue
            start, end = (piece.end, piece.start) if piece.is_reversed else (piece.start, piece.end)
            if reached not in ("", start):
                raise QuantityError(f"{name} does not start at {reached}. List members end to end.")
            if bends and piece.is_reversed:  # or V would not be the slope of M
                raise QuantityError(
                    f"for its {curve} diagram, {name} must run to the right or straight up. "
                    "List its points that way, and give it a diagram of its own."
                )
            s = Polynomial(1.0, -1.0) if piece.is_reversed else Polynomial(0.0, 1.0)
            drawn = Polynomial() + frame.curves[index][curve](s)
            found.append(Plot(x, x + piece.length, drawn, frame.size(curve)))
            x, reached = x + piece.length, end
    return found
