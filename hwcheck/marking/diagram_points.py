"""A student's typed diagram as points to plot. It is read with no key, so it shows none."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from hwcheck.marking.compare import UnknownDirection
from hwcheck.marking.diagram_key import span_text
from hwcheck.marking.diagram_reader import DiagramReader
from hwcheck.marking.diagram_stretch import Drawn, Peak
from hwcheck.marking.formula_marker import SymbolicMarker
from hwcheck.marking.key import AnswerKey, Credit, ProblemKey, Symbolic, Target
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typeset import typeset_value

Point = tuple[float, float]
STEPS = 40  # along one stretch
INSIDE = 1e-9  # a formula may already have stepped at the very end of its stretch


class AsRead(NamedTuple):
    points: list[Point]
    breaks: list[float]  # the ends of its stretches
    remarks: list[str]  # on what the student has not said


def _along(start: float, end: float) -> list[float]:
    return [start + (end - start) * n / STEPS for n in range(STEPS)] + [end]


def _by_formula(drawn: Drawn, answer: AnswerKey, credit: Credit, decimal: str) -> list[Point]:
    assert answer.diagram
    margin = INSIDE * (drawn.end - drawn.start)
    samples = [{"x": x} for x in _along(drawn.start + margin, drawn.end - margin)]
    symbolic = Symbolic({"x": answer.diagram.x_unit}, True, samples, [])
    answer = replace(answer, diagram=None, symbolic=symbolic)
    marker = SymbolicMarker(ProblemKey("", "", "", {}, [answer]), answer, credit, "format")
    values = marker.values_of(drawn.formula, decimal)
    size = max((abs(value) for value in values if math.isfinite(value)), default=0.0)
    pairs = zip(_along(drawn.start, drawn.end), values, strict=True)
    return [(x, y * (abs(y) > 1e-6 * size)) for x, y in pairs if math.isfinite(y)]


def _arch(flat: Point, other: Point) -> list[Point]:
    """Half a parabola, which is level at the first point. From left to right."""
    (x0, y0), (x1, y1) = flat, other
    return sorted((x, y0 + (y1 - y0) * ((x - x0) / (x1 - x0)) ** 2) for x in _along(x0, x1))


def _peaks_in(drawn: Drawn, peaks: Sequence[Peak], is_only_curve: bool) -> list[Point]:
    found = {}
    for value, x, _ in peaks:
        rises = [value - end for end in drawn.ends]
        if x is None and is_only_curve and rises[0] * rises[1] > 0:  # where a parabola has it
            left, right = (math.sqrt(abs(rise)) for rise in rises)
            x = drawn.start + (drawn.end - drawn.start) * left / (left + right)
        if x is not None and drawn.start < x < drawn.end:
            found[x] = value
    return sorted(found.items())


def _by_ends(drawn: Drawn, peaks: Sequence[Point]) -> list[Point]:
    first, last = (drawn.start, drawn.ends[0]), (drawn.end, drawn.ends[1])
    if peaks and drawn.degree != 1:
        return [*_arch(peaks[0], first), *peaks[1:-1], *_arch(peaks[-1], last)]
    if drawn.bend:
        flat_first = (last[1] - first[1]) * drawn.bend > 0
        return _arch(first, last) if flat_first else _arch(last, first)
    return [first, *peaks, last]


def as_read(answer: AnswerKey, typed: str, credit: Credit, decimal: str) -> AsRead | None:
    """None if it cannot be read, or does not say how long it is."""
    assert answer.diagram
    unit, named = answer.diagram.x_unit, answer.diagram.points.values()
    whole = (min(named), max(named)) if len(set(named)) > 1 else (0.0, math.inf)
    answer = replace(answer, diagram=answer.diagram._replace(pieces=()), target=Target(0, 0))
    points: list[Point] = []
    remarks = []
    try:
        stretches, peaks = DiagramReader(answer, decimal, None, whole).read(typed)
        curves = [one for one in stretches if one.degree not in (None, 0, 1)]
        for one in stretches:
            if math.isinf(one.end):
                return None
            if one.formula:
                own = _by_formula(one, answer, credit, decimal)
            else:
                own = _by_ends(one, _peaks_in(one, peaks, curves == [one]))
            if one in curves and len(own) == 2:
                where = span_text(one.start, one.end, unit)
                remarks.append(f"{where} is drawn straight: you did not say which way it bends")
            if points and points[-1][0] < one.start:
                points += [(points[-1][0], 0.0), (one.start, 0.0)]
            points += own
    except (QuantityError, UnknownDirection):
        return None
    for before, after in pairwise(stretches):
        if before.end < after.start:
            remarks.append(f"You gave nothing for {span_text(before.end, after.start, unit)}")
    for peak in peaks:
        if not any(math.isclose(y, peak.value, rel_tol=0.01) for _, y in points):
            size = typeset_value(peak.value, answer.unit_text, 4)
            remarks.append(f"Your peak of {size} is not drawn: it has no place on a curve")
    breaks = sorted({x for one in stretches for x in (one.start, one.end)})
    return AsRead(points, breaks, remarks) if points else None
