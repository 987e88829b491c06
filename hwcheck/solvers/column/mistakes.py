"""Typical mistakes with columns, likeliest first."""

from collections.abc import Iterator
from typing import Any

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.modelling.sections.model import Section
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.column.model import FACTORS, Columns


def _as_strong_both_ways(section: Section) -> dict[str, Any]:
    known = Properties("", section).known
    return dict.fromkeys(["I", "I_y"], max(known.get("I", 0), known.get("I_y", 0)) or None)


def mistakes(model: Columns) -> Iterator[Mistake]:
    names = listing(model.members)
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
