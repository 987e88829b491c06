"""The kind `stress_state`: stress and strain at a point, on any axes."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.modelling.mistakes import without_rounded_G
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
    equivalents=without_rounded_G,
    working=lazily("hwcheck.solvers.stress_state.steps:StateWorking"),
)
