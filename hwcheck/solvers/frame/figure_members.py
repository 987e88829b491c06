"""The members on the figure of a frame, and what is told of each."""

from itertools import pairwise

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.shapes import Circle, Fill, Label, Polygon, unit
from hwcheck.modelling.sections.figure import given_properties
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.figure_sheet import THICKNESS, Sheet

RIGIDITY = d.Dimension(length=2, force=1)
STATED = {
    "EI": ("EI", RIGIDITY),
    "EA": ("EA", d.FORCE),
    "GJ": ("GJ", RIGIDITY),
    "torsion_constant": ("torsion constant", d.SECOND_MOMENT),
    "stiffness": ("k", d.FORCE_PER_LENGTH),
    "weight": ("weight", d.FORCE_PER_LENGTH),
}
LINK = 5  # its thickness
HALF_AN_OUTLINE = 0.55  # a fill stops this far short, or it would paint over the line


def _bodies(sheet: Sheet) -> list[list[str]]:
    """Members that are joined rigidly. Each such group is drawn as one piece."""
    body = {name: name for name in sheet.model.members}
    for point in sheet.at:
        joined = [
            body[m] for m in sheet.layout.members_at(point) if not sheet.layout.is_pinned(m, point)
        ]
        body = {name: joined[0] if own in joined else own for name, own in body.items()}
    return [[name for name in body if body[name] == own] for own in dict.fromkeys(body.values())]


def _shapes(sheet: Sheet, name: str, inset: float = 0.0) -> list[Polygon | Circle]:
    model, member = sheet.model, sheet.model.members[name]
    fill: Fill = (
        "rigid" if member.rigid else wording.tint(model.materials, member.material, "tint0")
    )
    width = (LINK if member.link else THICKNESS) - 2 * inset
    corners = [point for point in member.path if len(sheet.taken[point]) > 1]

    def end(point: str, other: str) -> complex:
        inward = unit(sheet.at[other] - sheet.at[point])
        return sheet.at[point] + inward * inset * (point not in corners)

    bars = [symbols.bar(end(a, b), end(b, a), width, fill) for a, b in pairwise(member.path)]
    return [*bars, *(Circle(sheet.at[point], width / 2, fill) for point in corners)]


def _facts(sheet: Sheet, name: str) -> list[str]:
    model, member, notation = sheet.model, sheet.model.members[name], sheet.notation
    facts = ["rigid"] * member.rigid
    if member.material and len({m.material for m in model.members.values()} - {None}) > 1:
        facts.append(member.material)
    for key, (letter, dimension) in STATED.items():
        if (value := getattr(member, key)) and notation.is_written(value, dimension):
            shown = notation.show(value, dimension)
            facts.append(shown if shown.endswith(letter) else f"{letter} = {shown}")
    if member.section and not model.sections[member.section].pieces():
        facts += given_properties(model.sections[member.section], notation)
    elif member.section and len(model.sections) > 1:
        facts.append(f"section {member.section}")
    return wording.known(facts)


def add_members(sheet: Sheet) -> None:
    drawing, members = sheet.drawing, sheet.model.members
    for body in sorted(_bodies(sheet), key=lambda body: members[body[0]].link):
        if members[body[0]].stiffness:
            start, end = (sheet.at[point] for point in members[body[0]].path)
            drawing.add(symbols.spring(start, end))
            continue
        # All the outlines and then all the fills, so that no line crosses a rigid corner.
        drawing.add(*(shape for name in body for shape in _shapes(sheet, name)))
        fills = (shape for name in body for shape in _shapes(sheet, name, HALF_AN_OUTLINE))
        drawing.add(*(shape._replace(pen="none") for shape in fills))
    for member in members.values():
        what = "A spring" if member.stiffness else "A link" if member.link else "A member"
        drawing.description.append(f"{what} runs from {' to '.join(member.path)}.")


def label_members(sheet: Sheet) -> None:
    facts = {name: _facts(sheet, name) for name in sheet.model.members}
    if len({tuple(lines) for lines in facts.values()}) == 1:
        if lines := next(iter(facts.values())):
            sheet.drawing.notes.append(f"{', '.join(lines)} throughout")
    else:
        for name in filter(facts.get, facts):
            _label(sheet, name, facts[name])
    if not sheet.model.axial_strain:
        but = ", but in links" * any(member.link for member in sheet.model.members.values())
        sheet.drawing.notes.append(f"Axial strain is ignored{but}")


def _label(sheet: Sheet, name: str, facts: list[str]) -> None:
    legs = [(sheet.at[leg[0]], sheet.at[leg[-1]]) for leg in sheet.legs[name]]
    if len(legs) > 1:  # beside one leg, it would seem to be of that leg alone
        sheet.drawing.notes.append(
            f"{'–'.join(sheet.model.members[name].path)}: {', '.join(facts)}"
        )
        return
    (start, end), side = legs[0], sheet.outside(*legs[0])
    places = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
    spots = [(p + way * THICKNESS / 2, unit(way)) for way in (-side, side) for p in places]
    sheet.drawing.labels.append(Label("\n".join(facts), spots))
    sheet.drawing.description.append(f"{name}: {', '.join(facts)}.")


def add_joints(sheet: Sheet) -> None:
    """A ring for a pin, and a dot for any other point that nothing else marks."""
    model, drawing = sheet.model, sheet.drawing
    for point, at in sheet.at.items():
        members, support = sheet.layout.members_at(point), model.supports.get(point)
        pinned = [member for member in members if sheet.layout.is_pinned(member, point)]
        turns = support is not None and all(turn is None for turn in support.rotations())
        if pinned or turns or point in model.pulleys:
            drawing.add(Circle(at, 3.5))
        elif not support:
            drawing.add(Circle(at, 1.6, "ink"))
        if pinned and members[1:]:
            drawing.description.append(f"At {point}, a pin joins {' and '.join(members)}.")
            whole = [member for member in members if member not in pinned]
            if whole[1:]:
                drawing.notes.append(f"At {point}, {' and '.join(whole)} are joined rigidly")
