"""Typical mistakes with columns, likeliest first."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.modelling.sections.model import Section
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.column.model import FACTORS, Columns
from hwcheck.solvers.column.solve import SolvedColumns


def _as_strong_both_ways(section: Section) -> dict[str, Any]:
    known = Properties("", section).known
    return dict.fromkeys(["I", "I_y"], max(known.get("I", 0), known.get("I_y", 0)) or None)


def _secant_mistakes(model: Columns, names: list[str]) -> Iterator[Mistake]:
    # The angle varies as 1/√E. In degrees its secant is all but 1, as if it were left out.
    stiffer = m.changing(
        "materials",
        {model.members[name].material for name in names},
        lambda material: {"E": material.E * math.degrees(1) ** 2},
    )
    hint = "You probably took the angle of the secant in degrees, or left the secant out."
    yield Mistake("secant_in_degrees", f"{hint} The angle is in radians.", stiffer)
    hint = f"You probably took the load on {listing(names)} as central: it also bends the column."
    yield Mistake("no_eccentricity", hint, m.setting("members", names, eccentricity=0.0))
    columns = SolvedColumns(model)
    for name in names:
        with suppress(QuantityError):
            load = columns.standing_load(name)
            limit = model.materials[model.members[name].material].yield_stress or 0.0
            share = limit / columns.stress(name, load) * load / columns.failure_load(name)
            yield Mistake(
                "stress_in_proportion",
                f"You probably took the stress in {name} as proportional to the load: "
                "it grows faster. Find the load at which it yields.",
                misread={result: (result, share) for result in ("failure_load", "load_factor")}
                | {"yield_load": ("failure_load", share)},
            )


def mistakes(model: Columns) -> Iterator[Mistake]:
    names = listing(model.members)
    if eccentric := [name for name, member in model.members.items() if member.eccentricity]:
        yield from _secant_mistakes(model, eccentric)
    if any(model.materials[member.material].yield_stress for member in model.members.values()):
        for mode, taken in (("yield", "critical_load"), ("buckling", "yield_load")):
            hint = f"You probably did not check {names} for {mode}: the smaller load governs."
            yield Mistake(f"no_{mode}_check", hint, misread={"failure_load": (taken, 1)})
    for axis in "xy":
        hint = f"You probably checked only one axis of {names}: the smaller load governs."
        results = ("critical_load", "critical_stress", "slenderness")
        yield Mistake("wrong_axis", hint, misread={n: (f"{n}_{axis}", 1) for n in results})
    yield Mistake(
        "wrong_axis",
        f"You probably used the larger I of {names}: a column buckles about its weaker axis.",
        m.changing("sections", model.sections, _as_strong_both_ways),
    )
    for K in dict.fromkeys(FACTORS.values()):
        hint = f"You probably used K = {K} for {names}: check how each end is held."
        yield Mistake("wrong_K", hint, m.setting("members", model.members, K=K, K_y=K))
    if any(member.safety_factor != 1 for member in model.members.values()):
        hint = f"You probably left out the factor of safety of {names}."
        yield Mistake(
            "no_safety_factor", hint, m.setting("members", model.members, safety_factor=1)
        )
    yield from section_mistakes(model)
