"""Typical mistakes with bars, likeliest first."""

from collections.abc import Callable, Iterator, Sequence

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.bars.model import BarLoad, BarModel, Temperature
from hwcheck.modelling.bars.results import ACROSS
from hwcheck.modelling.kind import Change, Mistake, Model

UNHEATED = Temperature.model_construct(change=(0.0, 0.0))


def _describe(load: BarLoad) -> str:
    if load.self_weight:
        return "the members' own weight"
    if load.along:
        return f"the load spread from {load.along[0]} to {load.along[1]}"
    return f"the {'couple' if load.model_fields_set == {'at', 'moment'} else 'load'} at {load.at}"


def _heated_by(rise: Callable[[Temperature], float]) -> Change:
    def instead(temperature: Temperature | None) -> Temperature | None:
        return temperature and Temperature.model_construct(change=(rise(temperature),) * 2)

    def change(model: BarModel) -> Model:
        own = m.changing(
            "members", model.members, lambda e: {"temperature": instead(e.temperature)}
        )
        return own(model).model_copy(update={"temperature": instead(model.temperature)})

    return change


def _heating_mistakes(model: BarModel, heated: str) -> Iterator[Mistake]:
    yield Mistake(
        "no_temperature",
        f"You probably left out the change of temperature, which adds αΔTL to {heated}.",
        _heated_by(lambda temperature: 0.0),
    )
    yield Mistake(
        "final_temperature",
        f"You probably used the final temperature of {heated}: ΔT is final minus initial.",
        _heated_by(
            lambda temperature: temperature.end.value if temperature.end else temperature.rise
        ),
    )


def _fit_mistakes(model: BarModel) -> Iterator[Mistake]:
    if names := [name for name, member in model.members.items() if member.preload]:
        hint = f"You probably left out the force that is in {listing(names)} from the start."
        yield Mistake("no_preload", hint, m.setting("members", names, preload=0.0))
    if names := [name for name, member in model.members.items() if member.misfit]:
        hint = f"You probably left out the misfit of {listing(names)}, which causes force too."
        yield Mistake("no_preload", hint, m.setting("members", names, misfit=0.0))
    if names := [name for name, member in model.members.items() if member.count > 1]:
        hint = f"You probably counted only one of {listing(names)}: several act side by side."
        yield Mistake("ignored_count", hint, m.setting("members", names, count=1))
    for name in list(model.gaps)[: m.MOST_ONE_BY_ONE]:
        hint = f"You probably left out the width of the gap '{name}', which must close first."
        yield Mistake("ignored_gap", hint, m.setting("gaps", [name], width=0.0))
        hint = f"You probably let the gap '{name}' stay open: check whether it closes and bears."
        yield Mistake("ignored_gap", hint, m.removing("gaps", name))


def _member_mistakes(model: BarModel) -> Iterator[Mistake]:
    for name in model.members:
        hint = f"You probably left out member '{name}', which carries its share of the load."
        yield Mistake("missed_member", hint, m.removing("members", name))
    for name in model.members:
        hint = f"You probably left out how much member '{name}' changes in length."
        unchanging = m.setting("members", [name], rigid=True, stiffness=None, temperature=UNHEATED)
        yield Mistake("missed_member", hint, unchanging)


def _lateral_mistakes(model: BarModel, is_heated: bool) -> Iterator[Mistake]:
    yield Mistake(
        "axial_for_lateral",
        "You probably left out Poisson's ratio: stress strains a bar across by -ν times σ/E.",
        misread={name: (f"{name} along", 1) for name in ACROSS},
    )
    yield Mistake(
        "radius_change",
        "You probably found the change of the radius: the diameter changes by twice that.",
        misread={name: (name, 0.5) for name, size in ACROSS.items() if size},
    )
    if is_heated:
        yield Mistake(
            "poisson_on_heat",
            "You probably multiplied the thermal strain by -ν: heat expands a bar every way alike.",
            misread={name: (f"{name} of heat", 1) for name in ACROSS},
        )
        yield Mistake(
            "no_poisson",
            "You probably left out Poisson's effect: the stress along a bar changes its width too.",
            m.setting("materials", model.materials, nu=0.0),
        )


def bar_mistakes(model: BarModel, load_keys: Sequence[str]) -> Iterator[Mistake]:
    """`load_keys` are the keys of a load that hold its size."""
    members = model.members
    heated = [name for name, member in members.items() if model.rise(member)]
    if heated:
        yield from _heating_mistakes(model, listing(heated))
    yield from _fit_mistakes(model)
    yield from m.round_section_mistakes("members", members)
    if any(material.poisson for material in model.materials.values()):
        yield from _lateral_mistakes(model, bool(heated))
    is_strained = any(member.preload or member.misfit for member in members.values())
    is_moved = any(any(dict(support).values()) for support in model.supports.values())
    loads = [_describe(load) for load in model.loads]
    yield from m.load_mistakes(loads, load_keys, bool(heated) or is_strained or is_moved)
    if 1 < len(members) <= m.MOST_ONE_BY_ONE:
        yield from _member_mistakes(model)
