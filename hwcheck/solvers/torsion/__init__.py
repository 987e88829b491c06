"""The kind `torsion`: shafts, tubes and gears."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.torsion.mistakes import mistakes
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.solvers.torsion.results import RESULTS
from hwcheck.solvers.torsion.solve import solve

KIND = Kind(
    Torsion,
    solve,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.torsion.figure:figure"),
    example="hwcheck.solvers.torsion/example.toml",
    working=lazily("hwcheck.solvers.torsion.steps:ShaftWorking"),
)
