"""All that another package needs to add a kind of problem. See docs/python.md."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.fields import Measured, NameIn, Table
from hwcheck.modelling.kind import Kind, Mistake, Model, Result, lazily
from hwcheck.quantities.dimensions import Dimension

__all__ = [
    "Dimension",
    "Kind",
    "Measured",
    "Mistake",
    "Model",
    "NameIn",
    "Result",
    "Solution",
    "SolveError",
    "Table",
    "Value",
    "lazily",
]
