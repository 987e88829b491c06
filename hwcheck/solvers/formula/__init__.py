"""The kind `formula`: no structure, only givens and answers."""

from hwcheck.mechanics.solution import Solution
from hwcheck.modelling.kind import Kind, Model

KIND = Kind(
    Model,
    solve=lambda model: Solution(),
    results={},
    example="hwcheck.solvers.formula/example.toml",
)
