"""The kind `pressure_vessel`: thin cylinders and spheres."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.pressure_vessel.mistakes import mistakes
from hwcheck.solvers.pressure_vessel.model import PressureVessels
from hwcheck.solvers.pressure_vessel.results import RESULTS, VesselSolution

KIND = Kind(
    PressureVessels,
    VesselSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.pressure_vessel.figure:figure"),
    example="hwcheck.solvers.pressure_vessel/example.toml",
    working=lazily("hwcheck.solvers.pressure_vessel.steps:VesselWorking"),
)
