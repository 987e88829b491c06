"""The kind `stress_state`: stress and strain at a point, on any axes."""

from hwcheck.solvers.kind import Kind
from hwcheck.solvers.stress_state.mistakes import mistakes
from hwcheck.solvers.stress_state.model import StressState
from hwcheck.solvers.stress_state.solution import RESULTS, StateSolution

KIND = Kind(
    StressState,
    StateSolution,
    RESULTS,
    mistakes,
    example="hwcheck.solvers/examples/stress_state.toml",
)
