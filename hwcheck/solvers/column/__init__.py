"""The kind `column`: Euler buckling about either axis, yield, and the secant formula."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.column.mistakes import mistakes
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.results import RESULTS, ColumnSolution

KIND = Kind(
    Columns,
    ColumnSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.column.figure:figure"),
    example="hwcheck.solvers.column/example.toml",
    working=lazily("hwcheck.solvers.column.steps:ColumnWorking"),
)
