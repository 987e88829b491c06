"""Typical mistakes with frames, likeliest first."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.solvers.frame.layout import Layout
from hwcheck.solvers.frame.model import Frame, FrameLoad

_SPREAD = ("wx", "wy", "wz", "wn")
_SIZES = ("fx", "fy", "fz", "force", "moment", "mx", "my", "mz", "self_weight", *_SPREAD)


def _describe(load: FrameLoad) -> str:
    if load.self_weight:
        return "the members' own weight"
    if load.along:
        return f"the load spread from {load.along[0]} to {load.along[1]}"
    is_force = load.fx or load.fy or load.fz or load.force
    return f"the {'load' if is_force else 'couple'} at {load.at}"


def _sine_for_cosine(load: FrameLoad) -> dict[str, Any]:
    cos, sin = math.cos(load.angle), math.sin(load.angle)
    return {"angle": math.atan2(math.copysign(cos, sin), math.copysign(sin, cos))}


def _mistakes_with(index: int, load: FrameLoad) -> Iterator[Mistake]:
    name = _describe(load)
    if abs(math.sin(2 * load.angle)) > 1e-6:
        hint = f"You probably swapped the sine and the cosine in resolving {name}."
        yield Mistake("sine_for_cosine", hint, m.changing("loads", [index], _sine_for_cosine))
    if any(len(set(getattr(load, key))) > 1 for key in _SPREAD):
        yield Mistake(
            "wrong_centroid",
            f"You probably put the resultant of {name} nearer its light end than its heavy one.",
            m.changing("loads", [index], lambda x: {key: getattr(x, key)[::-1] for key in _SPREAD}),
        )
    if load.projected:
        hint = f"You probably took {name} per sloping length: it is per projected length."
        yield Mistake("sloping_length", hint, m.setting("loads", [index], projected=False))


def _with_moment_of_one_run(cable: str, point: str, member: str, sense: int, frame: Any) -> Any:
    moment = sense * frame.cables[cable].tension * frame.pulleys[point].radius
    load = FrameLoad.model_construct(at=point, on=member, moment=moment)
    return frame.model_copy(update={"loads": [*frame.loads, load]})


def _one_run_at_the_centre(model: Frame, hint: str) -> Iterator[Mistake]:
    """A pulley's two pulls balance about its pin. With one at the pin, the other's moment stays."""
    layout = Layout(model)
    for name, cable in model.cables.items():
        for point in cable.through[1:] if cable.tension else ():
            holders = [m for m in layout.members_at(point) if not model.members[m].link]
            for member, sense in product(holders[:1], (1, -1)):
                change = partial(_with_moment_of_one_run, name, point, member, sense)
                yield Mistake("no_pulley_radius", hint, change)


def mistakes(model: Frame) -> Iterator[Mistake]:
    yield from section_mistakes(model)
    for index, load in enumerate(model.loads[: m.MOST_ONE_BY_ONE]):
        yield from _mistakes_with(index, load)
    yield from m.load_mistakes(list(map(_describe, model.loads)), _SIZES, bool(model.cables))
    if model.pulleys:
        hint = "You probably ran the cable through the pulley's centre: it leaves at the rim."
        yield Mistake("no_pulley_radius", hint, m.setting("pulleys", model.pulleys, radius=0.0))
        yield from _one_run_at_the_centre(model, hint)
    if model.axial_strain:
        yield Mistake(
            "no_axial_strain",
            "You probably counted only bending: the members change their length too.",
            lambda frame: frame.model_copy(update={"axial_strain": False}),
        )
    if model.in_space:
        hint = "You probably left out the twist of the members: it moves whatever lies beyond them."
        yield Mistake("no_twist", hint, m.setting("members", model.members, GJ=math.inf))
    for point in list(model.supports)[: m.MOST_ONE_BY_ONE] if len(model.supports) > 1 else ():
        hint = f"You probably left out the support at {point}: its reaction is a redundant."
        yield Mistake("missed_support", hint, m.removing("supports", point))
