"""Typical mistakes: those of any bars, with this kind's loads."""

from collections.abc import Iterator

from hwcheck.modelling.bars.mistakes import bar_mistakes
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.axial.model import Axial


def mistakes(model: Axial) -> Iterator[Mistake]:
    return bar_mistakes(model, load_keys=["fx", "force", "wx"])
