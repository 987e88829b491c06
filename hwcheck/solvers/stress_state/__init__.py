"""The kind `stress_state`: stress and strain at a point, on any axes."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.stress_state.mistakes import mistakes
from hwcheck.solvers.stress_state.model import StressState
from hwcheck.solvers.stress_state.results import RESULTS, StateSolution

KIND = Kind(
    StressState,
    StateSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.stress_state.figure:figure"),
    example="hwcheck.solvers.stress_state/example.toml",
    working=lazily("hwcheck.solvers.stress_state.steps:StateWorking"),
)
