"""The pieces of a worked solution that is not yet data."""

from collections.abc import Sequence
from typing import NamedTuple

from hwcheck.working.pieces import Diagram, Equations, Heading, Paragraph, Tabulation
from hwcheck.working.pieces import Piece as Step

__all__ = ["Components", "Diagram", "Equations", "Heading", "Paragraph", "Step", "Tabulation"]


class Components(NamedTuple):
    """A kind may yield this too. It says how to show the components of a quantity in its model."""

    table: str
    names: Sequence[str]  # keys of an entry that are written under their textbook symbols
    sum_of: str  # the key that lists places in other parts, whose components are added up
    note: str  # is said once, before such sums
