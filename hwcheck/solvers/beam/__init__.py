"""The kind `beam`: straight Euler-Bernoulli beams on any supports."""

from hwcheck.solvers.beam.mistakes import mistakes
from hwcheck.solvers.beam.model import Beam
from hwcheck.solvers.beam.solution import RESULTS, solve
from hwcheck.solvers.kind import Kind

KIND = Kind(
    Beam,
    solve,
    RESULTS,
    mistakes,
    whole="beam",
    example="hwcheck.solvers/examples/beam.toml",
)
