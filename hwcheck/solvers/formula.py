"""The kind `formula`: no structure, only givens and answers."""

from hwcheck.solvers.kind import Kind, Model, Solution

KIND = Kind(
    Model,
    solve=lambda model: Solution(),
    results={},
    example="hwcheck.solvers/examples/formula.toml",
)
