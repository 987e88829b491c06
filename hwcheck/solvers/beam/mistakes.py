"""Typical mistakes with beams, likeliest first."""

from collections.abc import Iterator

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.solvers.beam.model import Beam, BeamLoad


def _describe(load: BeamLoad) -> str:
    if load.along:
        return f"the load spread from {load.along[0]} to {load.along[1]}"
    return f"the {'load' if any(load.components()) else 'couple'} at {load.at}"


def _varying_load_mistakes(index: int, name: str) -> Iterator[Mistake]:
    yield Mistake(
        "wrong_centroid",
        f"You probably put the resultant of {name} nearer its light end: it lies nearer the heavy.",
        m.changing("loads", [index], lambda load: {"wy": load.wy[::-1]}),
    )
    yield Mistake(
        "wrong_centroid",
        f"You probably put the resultant of {name} at its middle: it lies nearer the heavy end.",
        m.changing("loads", [index], lambda load: {"wy": (sum(load.wy) / 2,) * 2}),
    )
    yield Mistake(
        "peak_for_mean",
        f"You probably took {name} as uniform at its peak: a triangle has half that area.",
        m.changing("loads", [index], lambda load: {"wy": (max(load.wy, key=abs),) * 2}),
    )


def mistakes(model: Beam) -> Iterator[Mistake]:
    yield from section_mistakes(model)
    names = [_describe(load) for load in model.loads]
    for index, load in enumerate(model.loads[: m.MOST_ONE_BY_ONE]):
        if load.wy[0] != load.wy[1]:
            yield from _varying_load_mistakes(index, names[index])
    yield from m.load_mistakes(names, ["fx", "fy", "force", "moment", "wy"])
    for point, support in list(model.supports.items())[: m.MOST_ONE_BY_ONE]:
        if support.stiffness or support.rotational_stiffness:
            held = {"uy": 0.0} if support.stiffness else {"rotation": 0.0}
            hint = f"You probably took the spring at {point} as rigid: its movement counts too."
            change = m.setting(
                "supports", [point], stiffness=None, rotational_stiffness=None, **held
            )
            yield Mistake("rigid_spring", hint, change)
        if support.uy:
            hint = f"You probably left out the movement of the support at {point}."
            yield Mistake("no_settlement", hint, m.setting("supports", [point], uy=0.0))
        hint = f"You probably left out the support at {point}: its reaction is a redundant."
        yield Mistake("missed_support", hint, m.removing("supports", point))
    if clamps := [
        point for point, support in model.supports.items() if support.rotation is not None
    ]:
        hint = f"You probably left out the couple at the built-in support {clamps[0]}."
        yield Mistake("missed_support", hint, m.setting("supports", clamps, rotation=None))
