"""Typical mistakes with a loaded section, likeliest first."""

from collections.abc import Iterator

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.solvers.section.model import SectionLoad, SectionModel


def _moments_only(load: SectionLoad) -> dict[str, float]:
    M, M_y = load.moments()
    return {"force": 0, "moment": M, "moment_y": M_y}


def mistakes(model: SectionModel) -> Iterator[Mistake]:
    yield from section_mistakes(model)
    every = range(len(model.loads))
    if any(load.force and any(load.at) for load in model.loads):
        hint = "You probably left out the moment of the force about the centroid."
        yield Mistake("no_eccentricity", hint, m.setting("loads", every, at=(0.0, 0.0)))
    if any(load.force for load in model.loads):
        yield Mistake(
            "missed_load",
            "You probably left out the uniform stress N/A of the normal force.",
            m.changing("loads", every, _moments_only),
        )
