"""Derives the key of a diagram from the curves of a solved model."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from hwcheck.errors import shorten, suggest
from hwcheck.marking.diagram_key import DiagramKey, Piece, span_text
from hwcheck.mechanics.curves import Polynomial, peak
from hwcheck.mechanics.solution import Plot
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.kind import INTERNAL
from hwcheck.problems.files.diagram_table import DiagramTable
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.unit_reader import parse_unit

MOST_STRETCHES = 30
_CHECKED_AT = (0.0, 0.21, 0.5, 0.77, 0.9, 1.0)


def _between(plot: Plot, start: float, end: float) -> Polynomial:
    """The plot's curve, with s running from `start` to `end`."""
    length = plot.end - plot.start
    own_s = Polynomial((start - plot.start) / length, (end - start) / length)
    curve: Polynomial = Polynomial(0.0) + plot.curve(own_s)
    return curve


def _summed(plots: Sequence[Plot]) -> Iterator[Plot]:
    """From left to right. Members that lie side by side are added."""
    edges = sorted({x for plot in plots for x in (plot.start, plot.end)})
    for start, end in pairwise(edges):
        cut = [p for p in plots if min(p.start, p.end) <= start and end <= max(p.start, p.end)]
        if cut and end - start > 1e-9 * (edges[-1] - edges[0]):
            yield Plot(start, end, sum((_between(p, start, end) for p in cut), Polynomial(0.0)))


def _size(plots: Sequence[Plot]) -> float:
    return max(abs(float(plot.curve(s))) for plot in plots for s in _CHECKED_AT)


def _merged(plots: Sequence[Plot], noise: float) -> list[Plot]:
    """A point at which nothing happens does not end a stretch."""
    merged = [plots[0]]
    for plot in plots[1:]:
        last = merged[-1]
        carried_on = _between(last, plot.start, plot.end) - plot.curve
        if last.end == plot.start and all(abs(carried_on(s)) <= noise for s in _CHECKED_AT):
            merged[-1] = Plot(last.start, plot.end, _between(last, last.start, plot.end))
        else:
            merged.append(plot)
    return merged


def plots_of(table: DiagramTable, solved: Solved) -> list[Plot]:
    """In SI. Raises QuantityError."""
    own = solved.parts[table.part] if table.part else solved
    known = getattr(own.model, "members", {})
    for name in table.members:
        if name not in known:
            raise QuantityError(f"'{shorten(name)}' is not a member.{suggest(name, known)}")
    found = own.solution.plots(table.of, table.members)
    plots, like = list(_summed(found)), max((plot.size for plot in found), default=0.0)
    if not plots:
        raise QuantityError(f"this problem has no {table.of} diagram.")
    noise = NEGLIGIBLE * max(_size(plots), like)
    for other, reason in own.solution.other_solutions():
        pairs = zip(plots, _summed(other.plots(table.of, table.members)), strict=True)
        if any(abs(a.curve(s) - b.curve(s)) > noise for a, b in pairs for s in _CHECKED_AT):
            raise QuantityError(f"the diagram is not determined: {reason}")
    plots = [plot._replace(curve=_trimmed(plot.curve, noise)) for plot in _merged(plots, noise)]
    if len(plots) > MOST_STRETCHES:
        raise QuantityError(f"it has {len(plots)} stretches, and the limit is {MOST_STRETCHES}.")
    return plots


def _trimmed(curve: Polynomial, noise: float) -> Polynomial:
    terms = [term if abs(term) > noise else 0.0 for term in curve.coefficients]
    while terms and not terms[-1]:
        terms.pop()
    return Polynomial(*terms)


def _turns(plot: Plot) -> list[float]:
    return [s for s in plot.curve.derivative().zeros() if 1e-4 < s < 1 - 1e-4]


def values_of(table: DiagramTable, solved: Solved) -> list[Quantity]:
    """At the ends and peaks of its stretches, after the one that is greatest in size."""
    plots = plots_of(table, solved)
    values = [plot.curve(s) for plot in plots for s in (0.0, 1.0, *_turns(plot))]
    dimension, size = INTERNAL[table.of].dimension, max(map(abs, values))
    return [Quantity(value, dimension, size=size) for value in (peak(values), *values)]


def derive_diagram(table: DiagramTable, solved: Solved, unit: str, hides: bool) -> DiagramKey:
    """`hides` leaves the places of the stretches out of what a student is told."""
    x_factor, factor = parse_unit(table.x_unit).factor, parse_unit(unit).factor
    pieces = []
    for plot in plots_of(table, solved):
        start, end = plot.start / x_factor, plot.end / x_factor
        peaks = [start + s * (end - start) for s in _turns(plot)]
        pieces.append(Piece(start, end, (plot.curve / factor).coefficients, peaks))
    spans = [span_text(piece.start, piece.end, table.x_unit) for piece in pieces if not hides]
    model = (solved.parts[table.part] if table.part else solved).model
    points = {} if hides else getattr(model, "points", {})
    xs = {name: x / x_factor for name, x in points.items() if isinstance(x, float | int)}
    return DiagramKey(table.of, table.x_unit, spans, xs, pieces)
