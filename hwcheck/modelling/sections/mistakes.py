"""Typical mistakes with cross-sections, in whichever kind."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from hwcheck.errors import listing
from hwcheck.mechanics.sections.geometry import Piece, Rectangle, are_plain
from hwcheck.mechanics.sections.outlines import Polygon, Sector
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
    swapped = [p for p in section.pieces if are_plain(section.pieces) or isinstance(p, Rectangle)]
    change = sum(I_y - I for I, I_y in (piece.own_moments() for piece in swapped))
    return section["I"] + change, section["I_y"] - change


def _excess_about_base(piece: Piece) -> tuple[float, float]:
    """What bh³/12 for a triangle, or I about the centre of a circle, adds to a piece's own."""
    if isinstance(piece, Sector):
        return piece.area * (piece.y - piece.disc.y) ** 2, piece.area * (
            piece.x - piece.disc.x
        ) ** 2
    if isinstance(piece, Polygon) and len(piece.corners) == 3:
        return 2 * piece.own_moments()[0], 2 * piece.own_moments()[1]
    return 0.0, 0.0


def _about_base(section: Properties) -> tuple[float, float]:
    I, I_y = map(sum, zip(*map(_excess_about_base, section.pieces), strict=True))
    return section["I"] + I, section["I_y"] + I_y


def _material_mistakes(name: str, section: Section) -> Iterator[Mistake]:
    if not (composite := section.composite()):
        return
    reference = composite.reference
    others = [material for material in composite.moduli if material != reference]

    def with_ratios(wrong: Callable[[float], float]) -> Change:
        def new(section: Section) -> dict[str, Any]:
            right = section.composite() or composite
            return {"modular_ratios": {other: wrong(right.ratio(other)) for other in others}}

        return m.changing("sections", [name], new)

    for other in others:
        hint = (
            f"You probably misplaced the modular ratio: multiply the transformed section's stress "
            f"by it in the {other}, but not in the {reference}."
        )
        names = ("stress", "max_stress", "min_stress", "stress_top", "stress_bottom")
        for factor in (1 / composite.ratio(other), composite.ratio(other)):
            yield Mistake("misplaced_ratio", hint, misread={n: (n, factor) for n in names})
    hint = f"You probably took {name} as one material: scale each width by its modular ratio."
    yield Mistake("not_transformed", hint, with_ratios(lambda n: 1.0))
    hint = f"You probably inverted the modular ratio of {name}: the stiffer material gets wider."
    yield Mistake("inverted_ratio", hint, with_ratios(lambda n: 1 / n))
    if section.cracked:
        hint = f"You probably counted all the {section.cracked}: the part in tension is cracked."
        change = m.setting("sections", [name], cracked=None, transformed_to=reference)
        yield Mistake("not_cracked", hint, change)


def section_mistakes(model: SectionedModel) -> Iterator[Mistake]:
    sections = model.sections
    for name, section in sections.items():
        yield from _material_mistakes(name, section)
    if names := [
        n for n, s in sections.items() if any(any(_excess_about_base(p)) for p in s.pieces())
    ]:
        yield Mistake(
            "I_about_base",
            f"You probably took the I of a triangle or a part of a circle in {listing(names)} "
            "about its base: start from the I about its own centroid.",
            _with_moments(names, _about_base),
        )
    if names := [name for name, section in sections.items() if section.shape and section.pieces()]:
        yield Mistake(
            "wrong_axis",
            f"You probably read the table for the other axis of {listing(names)}.",
            m.changing("sections", names, lambda s: {"turn": s.turn + math.pi / 2}),
        )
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
