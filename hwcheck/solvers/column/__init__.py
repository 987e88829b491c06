"""The kind `column`: Euler buckling about either axis."""

from hwcheck.solvers.column.mistakes import mistakes
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.solution import RESULTS, ColumnSolution
from hwcheck.solvers.kind import Kind

KIND = Kind(
    Columns,
    ColumnSolution,
    RESULTS,
    mistakes,
    example="hwcheck.solvers/examples/column.toml",
)
