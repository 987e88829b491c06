"""The words and numbers on a figure of bars, and its description."""

import re
from collections.abc import Iterator

from hwcheck.drawing import wording
from hwcheck.drawing.shapes import Drawing, Fill
from hwcheck.drawing.wording import MOST_DRAWN, varying
from hwcheck.modelling.bars.model import AxialSupport, BarModel, Member, Temperature
from hwcheck.quantities import dimensions as d
from hwcheck.working.notation import LEFT_OUT, Notation


def is_drawable(model: BarModel) -> bool:
    parts = len(model.members) + len(model.gaps)
    return bool(model.points) and max(parts, len(model.points), len(model.loads)) <= MOST_DRAWN


def joined(model: BarModel) -> list[tuple[str, str]]:
    return [m.ends for m in model.members.values()] + [gap.ends for gap in model.gaps.values()]


def tint(model: BarModel, member: Member) -> Fill:
    """A bar whose material is left out must not look rigid."""
    return wording.tint(model.materials, member.material, "rigid" if member.rigid else "tint0")


def _heating(temperature: Temperature, notation: Notation) -> str:
    if temperature.start and temperature.end:
        start, end = notation.reading(temperature.start), notation.reading(temperature.end)
        return f"from {start} to {end}"
    return f"ΔT = {varying(temperature.change or (0, 0), d.TEMPERATURE, notation)}"


def _member_facts(model: BarModel, name: str, notation: Notation) -> Iterator[str]:
    member = model.members[name]
    if len(model.materials) > 1 and member.material and member.material != name:
        yield member.material
    if member.count > 1:
        yield f"number: {notation.show(member.count, d.PURE)}"
    if member.stiffness:
        yield f"k = {notation.show(member.stiffness, d.FORCE_PER_LENGTH)}"
    if member.diameter:
        yield f"Ø {varying(member.diameter, d.LENGTH, notation)}"
    if member.inner_diameter:
        yield f"bore Ø {varying(member.inner_diameter, d.LENGTH, notation)}"
    if member.area:
        yield f"A = {varying(member.area, d.AREA, notation)}"
    # Worked out from other givens, these two are the first step of the solution.
    if member.misfit and notation.is_written(abs(member.misfit), d.LENGTH):
        way = "long" if member.misfit > 0 else "short"
        yield f"{notation.show(abs(member.misfit), d.LENGTH)} too {way}"
    if member.preload and notation.is_written(abs(member.preload), d.FORCE):
        way = "tension" if member.preload > 0 else "compression"
        yield f"preload {notation.show(abs(member.preload), d.FORCE)} {way}"
    if member.temperature:
        yield _heating(member.temperature, notation)


def member_labels(model: BarModel, notation: Notation, drawing: Drawing) -> dict[str, str]:
    """The label of each member. Each is described in the drawing too."""
    facts = {}
    for name, member in model.members.items():
        facts[name] = [f for f in _member_facts(model, name, notation) if LEFT_OUT not in f]
        thing = "Spring" if member.stiffness else "Wire" if member.only == "tension" else "Bar"
        details = f" ({', '.join(facts[name])})" if facts[name] else ""
        drawing.description.append(f"{thing} {name}{details} joins {' to '.join(member.ends)}.")
    if len(facts) > 3 and len(alike := {", ".join(lines) for lines in facts.values()}) == 1:
        drawing.notes += [f"Every member: {text}" for text in alike if text]
        facts = {name: [] for name in facts}
    labels = {}
    for name, member in model.members.items():
        is_obvious = name in ("".join(member.ends), "".join(member.ends[::-1]))
        is_obvious |= re.fullmatch("left|middle|right|bar|rod|spring", name) is not None
        lines = facts[name] if is_obvious else [name, *facts[name]]
        if lines[1:2] == [member.material]:
            lines[:2] = [f"{name} ({member.material})"]
        labels[name] = "\n".join(lines)
    return labels


def imposed(support: AxialSupport, notation: Notation) -> str:
    return "\n".join(
        f"{axis} = {notation.show(value, d.LENGTH)}" for axis, value in support if value
    )


def add_notes(model: BarModel, notation: Notation, drawing: Drawing) -> None:
    if model.temperature:
        has_own = any(member.temperature for member in model.members.values())
        whose = "Temperature, where not marked" if has_own else "Temperature"
        drawing.notes.append(f"{whose}: {_heating(model.temperature, notation)}")
    for load in model.loads:
        if load.self_weight:
            whose = f"from {' to '.join(load.along)}" if load.along else "of the members"
            drawing.notes.append(f"The weight {whose} acts too")
