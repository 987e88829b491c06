"""The pieces of a printed solution, which the terminal and the handout show."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from hwcheck.working.maths import Maths

if TYPE_CHECKING:
    from hwcheck.working.statics import FreeBody
    from hwcheck.working.writer import Writer


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str  # `N_AB` is set with a subscript where that is possible


class Equations(NamedTuple):
    lines: Sequence[Maths]


class Tabulation(NamedTuple):
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]


class Diagram(NamedTuple):
    """A quantity along a member, in the units named. Two points at one x make a jump."""

    title: str
    x_unit: str
    y_unit: str
    points: Sequence[tuple[float, float]]
    stations: Sequence[tuple[float, str]] = ()  # named points along x


class FreeBodyDiagram(NamedTuple):
    body: "FreeBody"
    writer: "Writer"  # of its labels


Piece = Heading | Paragraph | Equations | Tabulation | Diagram | FreeBodyDiagram
