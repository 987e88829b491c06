"""Typical mistakes: those of any bars, with this kind's loads."""

from collections.abc import Iterator

from hwcheck.modelling.bars.mistakes import bar_mistakes
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.planar.model import Planar


def mistakes(model: Planar) -> Iterator[Mistake]:
    return bar_mistakes(model, load_keys=["fx", "fy", "force", "wx", "wy", "moment"])
