"""The kind `torsion`: shafts, tubes and gears."""

from hwcheck.solvers.kind import Kind, lazily
from hwcheck.solvers.torsion.mistakes import mistakes
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.solvers.torsion.solution import RESULTS, TorsionSolution

KIND = Kind(
    Torsion,
    TorsionSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.torsion.figure:figure"),
    example="hwcheck.solvers/examples/torsion.toml",
    steps=lazily("hwcheck.solvers.torsion.steps:steps"),
)
