"""The kind `section`: properties of cross-sections, and the stresses that given forces cause."""

from hwcheck.modelling.kind import Kind, lazily
from hwcheck.solvers.section.mistakes import mistakes
from hwcheck.solvers.section.model import SectionModel
from hwcheck.solvers.section.results import RESULTS, SectionSolution

KIND = Kind(
    SectionModel,
    SectionSolution,
    RESULTS,
    mistakes,
    figure=lazily("hwcheck.solvers.section.figure:figure"),
    example="hwcheck.solvers.section/example.toml",
    working=lazily("hwcheck.solvers.section.steps:SectionWorking"),
)
