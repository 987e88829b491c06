"""The pieces of a worked solution. A kind yields them; the terminal and the handout show them."""

from collections.abc import Sequence
from typing import NamedTuple


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str


class Equations(NamedTuple):
    """Plain text, an equation to a line. `N_AB` is set with a subscript where that is possible."""

    lines: Sequence[str]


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


Step = Heading | Paragraph | Equations | Tabulation | Diagram


class Components(NamedTuple):
    """A kind may yield this too. It says how to show the components of a quantity in its model."""

    table: str
    names: Sequence[str]  # keys of an entry that are written under their textbook symbols
    sum_of: str  # the key that lists places in other parts, whose components are added up
    note: str  # is said once, before such sums
