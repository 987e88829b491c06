"""What a student is told of a wrong diagram: where it first goes wrong, and by what rule."""

from collections.abc import Sequence
from typing import NamedTuple

from hwcheck.marking.diagram_key import DiagramKey, span_text
from hwcheck.marking.diagram_stretch import Gauge


class Rules(NamedTuple):
    jump: str  # what makes it jump
    change: str
    shape: str
    peak: str


RULES = {
    "shear": Rules(
        "the point load or reaction",
        "V changes by the area under the load",
        "the slope of V is the load per length",
        "V peaks where the load per length passes through zero",
    ),
    "moment": Rules(
        "the couple",
        "the slope of M is V, so M changes by the area under the shear diagram",
        "the slope of M is V, so M is one degree higher than V",
        "M peaks where V passes through zero",
    ),
    "force": Rules(
        "the axial load or reaction",
        "N changes by the load that is spread along the stretch",
        "the slope of N is as large as the load per length",
        "N peaks where the load per length passes through zero",
    ),
    "torque": Rules(
        "the applied torque or reaction",
        "T changes by the torque that is spread along the stretch",
        "the slope of T is as large as the torque per length",
        "T peaks where the torque per length passes through zero",
    ),
}


def _starts_wrong(diagram: DiagramKey, index: int, gauge: Gauge) -> str:
    piece, jump = diagram.pieces[index], RULES[diagram.plotted].jump
    place = f"x = {piece.start + 0.0:.6g} {diagram.x_unit}"
    before = diagram.pieces[index - 1].at(piece.start) if index else 0.0
    if abs(piece.at(piece.start) - before) <= 1e-9 * gauge.size:
        return f"it starts wrong. Nothing at {place} makes it {'jump' if index else 'leave zero'}."
    return f"it starts wrong. At {place} it jumps by {jump} that acts there."


def advice(diagram: DiagramKey, faults: Sequence[str | None], gauge: Gauge) -> tuple[str, str]:
    """(reason, hint) for the first stretch that is wrong. Later ones often only follow from it."""
    index, fault = next((index, fault) for index, fault in enumerate(faults) if fault)
    piece, rules = diagram.pieces[index], RULES[diagram.plotted]
    hints = {
        "missing": "it is not given, or not all the way.",
        "no_break": "it needs a stretch of its own, since the load changes at its end.",
        "formula": f"the formula is not right. Check its first value, and that {rules.change}.",
        "start": _starts_wrong(diagram, index, gauge),
        "change": f"it starts right but ends wrong: {rules.change}.",
        "shape": f"its ends are right, but its shape is not given or not right: {rules.shape}.",
        "peak": f"a peak is missing or not right: {rules.peak}.",
    }
    where = span_text(piece.start, piece.end, diagram.x_unit)
    if not diagram.spans:  # the places are part of what is to be found
        return f"diagram_{fault}", f"The first that is wrong is number {index + 1}."
    return f"diagram_{fault}", f"From {where} {hints[fault]}"
