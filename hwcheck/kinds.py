"""All that another package needs to add a kind of problem. See docs/python.md."""

from hwcheck.quantities.dimensions import Dimension
from hwcheck.solvers.fields import Measured, NameIn, Table
from hwcheck.solvers.kind import Kind, Mistake, Model, Result, Solution, SolveError, Value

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
]
