"""The kind `column`: Euler buckling about either axis."""

from hwcheck.solvers.column.mistakes import mistakes
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.solution import RESULTS, ColumnSolution
from hwcheck.solvers.kind import Kind, lazily

KIND = Kind(
    Columns,
    ColumnSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.column.figure:figure"),
    example="hwcheck.solvers/examples/column.toml",
    steps=lazily("hwcheck.solvers.column.steps:steps"),
)
