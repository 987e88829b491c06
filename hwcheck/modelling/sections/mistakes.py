"""Typical mistakes with cross-sections, in whichever kind."""

from collections.abc import Callable, Iterator
from typing import Any

from hwcheck.errors import listing
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Change, Mistake
from hwcheck.modelling.sections.model import Section, SectionedModel
from hwcheck.modelling.sections.properties import Properties


def _with_moments(names: list[str], wrong: Callable[[Properties], tuple[float, float]]) -> Change:
    """Use other values for I and I_y."""

    def new(section: Section) -> dict[str, Any]:
        I, I_y = wrong(Properties("", section))
        return {"I": I, "I_y": I_y} if min(I, I_y) > 0 else {}

    return m.changing("sections", names, new)


def _own_moments(section: Properties) -> tuple[float, float]:
    own = [piece.own_moments() for piece in section.pieces]
    return sum(I for I, _ in own), sum(I_y for _, I_y in own)


def _b_and_h_swapped(section: Properties) -> tuple[float, float]:
    I, I_y = _own_moments(section)
    return section["I"] - I + I_y, section["I_y"] - I_y + I


def section_mistakes(model: SectionedModel) -> Iterator[Mistake]:
    sections = model.sections
    if names := [name for name, section in sections.items() if section.diameter]:
        yield Mistake(
            "J_for_I",
            f"You probably used J = πd⁴/32 for {listing(names)}: bending needs I = πd⁴/64.",
            _with_moments(names, lambda section: (section["J"], section["J"])),
        )
    yield from m.round_section_mistakes("sections", sections)
    if names := [name for name, section in sections.items() if len(section.shapes) > 1]:
        yield Mistake(
            "no_parallel_axis",
            f"You probably left out the parallel-axis terms A d² of {listing(names)}.",
            _with_moments(names, _own_moments),
        )
    if names := [name for name, section in sections.items() if section.width or section.shapes]:
        hint = f"You probably swapped b and h in bh³/12 for {listing(names)}: h is across the axis."
        yield Mistake("swapped_b_and_h", hint, _with_moments(names, _b_and_h_swapped))
        turned = m.changing("sections", names, lambda s: {"width": s.height, "height": s.width})
        yield Mistake("swapped_b_and_h", hint, turned)
    if names := [name for name, s in sections.items() if any(x.hole for x in s.shapes.values())]:
        yield Mistake(
            "ignored_bore",
            f"You probably took {listing(names)} as solid: subtract its holes.",
            m.changing(
                "sections",
                names,
                lambda s: {"shapes": {n: x for n, x in s.shapes.items() if not x.hole}},
            ),
        )
