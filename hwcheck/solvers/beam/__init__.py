"""The kind `beam`: straight Euler-Bernoulli beams on any supports."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.beam.mistakes import mistakes
from hwcheck.solvers.beam.model import Beam
from hwcheck.solvers.beam.results import RESULTS, solve

KIND = Kind(
    Beam,
    solve,
    RESULTS,
    mistakes,
    whole="beam",
    figure=lazily("hwcheck.solvers.beam.figure:figure"),
    example="hwcheck.solvers.beam/example.toml",
    working=lazily("hwcheck.solvers.beam.steps:BeamWorking"),
)
