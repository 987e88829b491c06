"""The kind `frame`: members that bend, stretch and twist, in the plane or in space."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.frame.mistakes import mistakes
from hwcheck.solvers.frame.model import Frame
from hwcheck.solvers.frame.results import RESULTS, solve

KIND = Kind(
    Frame,
    solve,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.frame.figure:figure"),
    whole="frame",
    example="hwcheck.solvers.frame/example.toml",
    working=lazily("hwcheck.solvers.frame.steps:FrameWorking"),
)
