"""The kind `planar`: pin-jointed members and rigid bars in the x-y plane."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.planar.mistakes import mistakes
from hwcheck.solvers.planar.model import Planar
from hwcheck.solvers.planar.results import RESULTS
from hwcheck.solvers.planar.solve import solve

KIND = Kind(
    Planar,
    solve,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.planar.figure:figure"),
    example="hwcheck.solvers.planar/example.toml",
    working=lazily("hwcheck.solvers.planar.steps:PlanarWorking"),
)
