"""The key of a diagram: a polynomial for each stretch, in the answer's units."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from hwcheck.quantities.typeset import number_text

Plotted = Literal["shear", "moment", "force", "torque"]
SHAPES = ("constant", "straight", "parabola", "cubic", "quartic")
HOW_TO_WRITE = "Write it like: 0 to 2: 5 to -3, straight; 2 to 5: -3 to 0, parabola, peak -4 at 3"


class Piece(NamedTuple):
    start: float
    end: float
    coefficients: Sequence[float]  # of s, which runs from 0 at the start to 1 at the end
    peaks: Sequence[float] = ()  # where it turns, inside the stretch

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def at(self, x: float) -> float:
        s = (x - self.start) / (self.end - self.start)
        return sum(coefficient * s**power for power, coefficient in enumerate(self.coefficients))


class DiagramKey(NamedTuple):
    plotted: Plotted
    x_unit: str
    spans: Sequence[str]  # '0 to 6 ft', for the blank form. Empty if they would give an answer away
    points: Mapping[str, float]  # the x of each, and empty likewise
    pieces: Sequence[Piece] = ()  # empty in a pack that has no key


def span_text(start: float, end: float, unit: str) -> str:
    return f"{start + 0.0:.6g} to {end + 0.0:.6g} {unit}"


def blank_form(spans: Sequence[str]) -> str:
    return "; ".join(f"{span}: _ to _, shape _" for span in spans)


def as_typed(diagram: DiagramKey, unit: str) -> str:
    """The key as a student would write it."""
    size = max(
        abs(piece.at(x)) for piece in diagram.pieces for x in (piece.start, piece.end, *piece.peaks)
    )

    def number(value: float) -> str:
        return number_text(value if abs(value) > 1e-9 * size else 0.0, 4)

    lines = []
    for piece in diagram.pieces:
        ends = [number(piece.at(x)) for x in (piece.start, piece.end)[: 2 if piece.degree else 1]]
        shape = SHAPES[piece.degree] if piece.degree < len(SHAPES) else "curved"
        peaks = [f"peak {number(piece.at(x))} at {number_text(x, 4)}" for x in piece.peaks]
        body = ", ".join([f"{' to '.join(ends)} {unit}", shape, *peaks])
        lines.append(f"{span_text(piece.start, piece.end, diagram.x_unit)}: {body}")
    return "; ".join(lines)
