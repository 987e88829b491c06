"""The worked solution of an `axial` model is that of any model of bars."""

from hwcheck.modelling.bars.steps import steps

__all__ = ["steps"]
