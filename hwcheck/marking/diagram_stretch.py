"""Whether one stretch of a student's diagram is right, and which rule it breaks if not."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from hwcheck.marking.diagram_key import Piece
from hwcheck.quantities.typed.diagrams import ANY_CURVE

SAMPLES = 9


class Drawn(NamedTuple):
    """A student's stretch, in the answer's units."""

    start: float
    end: float
    formula: str = ""
    ends: tuple[float, ...] = ()
    degree: int | None = None
    bend: int = 0

    def at(self, x: float) -> float:
        """On the straight line between its ends."""
        share = (x - self.start) / (self.end - self.start)
        return self.ends[0] * (1 - share) + self.ends[1] * share


class Peak(NamedTuple):
    value: float
    x: float | None
    rounding: float = 0.0  # of x, as it was typed


class Gauge(NamedTuple):
    """How close is close enough."""

    relative: float
    absolute: float
    size: float  # the diagram's greatest value
    length: float

    def band(self, value: float) -> float:
        # A small value is the difference of large ones, which the student has rounded.
        scale = self.size if abs(value) <= 1e-9 * self.size else max(abs(value), self.size / 4)
        return max(self.relative * scale, self.absolute) * (1 + 1e-9)

    def agree(self, value: float, right: float) -> bool:
        return abs(value - right) <= self.band(right)

    def slack(self, x: float) -> float:
        """Of a place that the student has worked out, such as a peak's."""
        return max(self.relative, 0.005) * max(abs(x), self.length / 4)


def places(start: float, end: float) -> list[float]:
    """Evenly spread, and clear of the ends, where a formula may already have stepped."""
    return [start + (end - start) * (n + 0.37) / SAMPLES for n in range(SAMPLES)]


def _is_right_at(x: float, drawn: Drawn, piece: Piece, gauge: Gauge) -> bool:
    slack = gauge.slack(x) / 2 * (piece.start < x < piece.end)  # the student's own, rounded place
    low, high = sorted(piece.at(near) for near in (x - slack, x + slack))
    return gauge.agree(drawn.at(x), min(max(drawn.at(x), low), high))


def _has_right_shape(drawn: Drawn, piece: Piece) -> bool:
    if piece.degree < 2:
        is_level = piece.degree == 0 and drawn.ends[0] == drawn.ends[1]
        return drawn.degree in (None, 1) or (drawn.degree == 0 and is_level)
    if (drawn.start, drawn.end) != (max(drawn.start, piece.start), min(drawn.end, piece.end)):
        return False
    values = [piece.at(x) for x in places(drawn.start, drawn.end)]
    rises = [b - a for a, b in pairwise(values)]
    bends_so = all(drawn.bend * (b - a) >= 0 for a, b in pairwise(rises))
    return drawn.degree in (piece.degree, ANY_CURVE) and bends_so


def is_peak_at(peak: Peak, x: float, piece: Piece, gauge: Gauge) -> bool:
    is_there = peak.x is None or abs(peak.x - x) <= max(gauge.slack(x), peak.rounding)
    return is_there and gauge.agree(peak.value, piece.at(x))


def fault_of(
    drawn: Drawn,
    piece: Piece,
    peaks: Sequence[Peak],
    gauge: Gauge,
    fits: Callable[[str, Piece, float, float], bool],
) -> str | None:
    """The first thing that is wrong where the two overlap. `fits` judges a formula."""
    start, end = max(drawn.start, piece.start), min(drawn.end, piece.end)
    if drawn.formula:
        return None if fits(drawn.formula, piece, start, end) else "formula"
    if piece.degree > 1 and (start, end) != (drawn.start, drawn.end):
        return "no_break"
    if not _is_right_at(start, drawn, piece, gauge):
        return "start"
    if not _is_right_at(end, drawn, piece, gauge):
        return "change"
    if not _has_right_shape(drawn, piece):
        return "shape"
    for x in piece.peaks:
        # A peak at which the student ends a stretch has been given as that end.
        near = [own for own in (start, end) if abs(own - x) <= 3 * gauge.slack(x)]
        is_an_end = any(gauge.agree(piece.at(own), piece.at(x)) for own in near)
        is_inside = start < x < end and not is_an_end
        if is_inside and not any(is_peak_at(peak, x, piece, gauge) for peak in peaks):
            return "peak"
    return None
