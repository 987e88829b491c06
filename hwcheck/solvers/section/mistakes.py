"""Typical mistakes with a loaded section, likeliest first."""

import math
from collections.abc import Iterator

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.solvers.section.model import SectionLoad, SectionModel


def _moments_only(load: SectionLoad) -> dict[str, float]:
    M, M_y = load.moments()
    return {"force": 0, "moment": M, "moment_y": M_y, "moment_vector": 0}


def _sine_for_cosine(load: SectionLoad) -> dict[str, float]:
    cos, sin = math.cos(load.angle), math.sin(load.angle)
    return {"angle": math.atan2(math.copysign(cos, sin), math.copysign(sin, cos))}


def _one_component(load: SectionLoad) -> dict[str, float]:
    return {"moment": load.moment + load.components()[0], "moment_vector": 0}


def mistakes(model: SectionModel) -> Iterator[Mistake]:
    yield from section_mistakes(model)
    every = range(len(model.loads))
    if any(all(load.components()) for load in model.loads):
        hint = "You probably swapped the sine and the cosine when you resolved the moment."
        yield Mistake("sine_for_cosine", hint, m.changing("loads", every, _sine_for_cosine))
        hint = "You probably left out the part of the moment about the vertical axis."
        yield Mistake("missed_load", hint, m.changing("loads", every, _one_component))
    if any(load.shear for load in model.loads):
        hint = "You probably used VQ/It: the average shear stress is V/A."
        yield Mistake("peak_for_mean", hint, misread={"average_shear_stress": ("shear_stress", 1)})
    if any(load.force and any(load.at) for load in model.loads):
        hint = "You probably left out the moment of the force about the centroid."
        yield Mistake("no_eccentricity", hint, m.setting("loads", every, at=(0.0, 0.0)))
    if any(load.force for load in model.loads):
        yield Mistake(
            "missed_load",
            "You probably left out the uniform stress N/A of the normal force.",
            m.changing("loads", every, _moments_only),
        )
