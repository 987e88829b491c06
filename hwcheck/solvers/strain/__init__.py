"""The kind `strain`: strain from geometry, with no forces and no material."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.strain.mistakes import mistakes
from hwcheck.solvers.strain.model import Deformation
from hwcheck.solvers.strain.results import RESULTS, StrainSolution

KIND = Kind(
    Deformation,
    StrainSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.strain.figure:figure"),
    example="hwcheck.solvers.strain/example.toml",
    working=lazily("hwcheck.solvers.strain.steps:StrainWorking"),
)
