"""Typical mistakes with shafts, likeliest first."""

import math
from collections.abc import Iterator
from typing import Any

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.torsion.model import ShaftMember, Torsion


def _with_I_for_J(member: ShaftMember) -> dict[str, Any]:
    """A taper has no one J, and is left as it is."""
    sizes = [ends or (0.0, 0.0) for ends in (member.diameter, member.inner_diameter)]
    if any(start != end for start, end in sizes):
        return {}
    (outer, _), (inner, _) = sizes
    return {"J": math.pi * (outer**4 - inner**4) / 64}


def _gear_mistakes(model: Torsion) -> Iterator[Mistake]:
    for name in list(model.gears)[: m.MOST_ONE_BY_ONE]:
        yield Mistake(
            "inverted_ratio",
            f"You probably inverted the ratio of the gears '{name}': the larger has more torque.",
            m.changing("gears", [name], lambda gears: {"ends": gears.ends[::-1]}),
        )
        yield Mistake(
            "ignored_gears",
            f"You probably kept the torque across the gears '{name}': it is force that passes.",
            m.setting("gears", [name], radii=None, teeth=(1, 1)),
        )


def mistakes(model: Torsion) -> Iterator[Mistake]:
    if driven := [index for index, load in enumerate(model.loads) if load.speed]:
        hint = "You probably put the speed in {} into P = Tω, which needs rad/s."
        for reason, unit, factor in (
            ("rpm_for_rad_per_s", "rpm", 60),
            ("hz_for_rad_per_s", "Hz", 1),
        ):
            change = m.scaling("loads", driven, ["speed"], factor / math.tau)
            yield Mistake(reason, hint.format(unit), change)
    if round_ones := [name for name, member in model.members.items() if member.diameter]:
        yield Mistake(
            "I_for_J",
            f"You probably used πd⁴/64 for {listing(round_ones)}: torsion needs J = πd⁴/32.",
            m.changing("members", round_ones, _with_I_for_J),
        )
    yield from m.round_section_mistakes("members", model.members)
    yield from _gear_mistakes(model)
    loads = [
        f"the torque at {load.at}" if load.at else f"the torque along {''.join(load.along or ())}"
        for load in model.loads
    ]
    yield from m.load_mistakes(loads, ["torque", "power", "torque_per_length", "polynomial"])
    for name in model.members if 1 < len(model.members) <= m.MOST_ONE_BY_ONE else ():
        hint = f"You probably left out member '{name}', which carries its share of the torque."
        yield Mistake("missed_member", hint, m.removing("members", name))
        hint = f"You probably left out the twist of member '{name}'."
        yield Mistake(
            "missed_member", hint, m.setting("members", [name], rigid=True, stiffness=None)
        )
