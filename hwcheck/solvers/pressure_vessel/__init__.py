"""The kind `pressure_vessel`: thin cylinders and spheres."""

from hwcheck.solvers.kind import Kind
from hwcheck.solvers.pressure_vessel.mistakes import mistakes
from hwcheck.solvers.pressure_vessel.model import PressureVessels
from hwcheck.solvers.pressure_vessel.solution import RESULTS, VesselSolution

KIND = Kind(
    PressureVessels,
    VesselSolution,
    {"vessels": RESULTS},
    mistakes,
    example="hwcheck.solvers/examples/pressure_vessel.toml",
)
