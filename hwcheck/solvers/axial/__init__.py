"""The kind `axial`: bars, springs and gaps along one line."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.axial.mistakes import mistakes
from hwcheck.solvers.axial.model import Axial
from hwcheck.solvers.axial.results import RESULTS
from hwcheck.solvers.axial.solve import solve

KIND = Kind(
    Axial,
    solve,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.axial.figure:figure"),
    example="hwcheck.solvers.axial/example.toml",
    working=lazily("hwcheck.solvers.axial.steps:AxialWorking"),
)
