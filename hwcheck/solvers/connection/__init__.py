"""The kind `connection`: pins, plates, punches and glued or welded joints."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.connection.mistakes import mistakes
from hwcheck.solvers.connection.model import Connection
from hwcheck.solvers.connection.results import RESULTS, ConnectionSolution

KIND = Kind(
    Connection,
    ConnectionSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.connection.figure:figure"),
    whole="connection",
    example="hwcheck.solvers.connection/example.toml",
    working=lazily("hwcheck.solvers.connection.steps:ConnectionWorking"),
)
