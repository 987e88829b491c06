"""The worked solution of an `axial` or `planar` model, in the order that it is done by hand."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hwcheck.errors import listing
from hwcheck.modelling.bars import steps_members as members
from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps_displacements import Displacements
from hwcheck.modelling.bars.steps_forces import Forces
from hwcheck.modelling.bars.worksheet import Worksheet
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import chain, cleaned, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Equations, Heading, Paragraph, Step

# Members, gaps or points. Nobody would read the equations of a larger model.
LARGEST_WORKED = 30
POINTS_ON_A_CURVE = 17


def steps(model: BarModel, solution: BarSolution, notation: Notation) -> Iterator[Step]:
    sheet = Worksheet(model, solution, notation)
    if max(len(model.members) + len(model.gaps), len(model.points)) > LARGEST_WORKED:
        yield Heading("Force, stress and elongation")
        yield Paragraph("This model is too large to work by hand, so only its results are shown.")
        yield from members.table(sheet)
        return
    yield from members.properties(sheet)
    if states := [*_gap_states(sheet), *_cable_states(sheet)]:
        yield Heading("Gaps and one-way members")
        yield from map(Paragraph, states)
    forces = Forces(sheet)
    yield from forces.steps()
    if model.members:
        yield from _member_results(sheet, with_rule=not forces.states)
    if model.AXES == 1:
        yield from _force_diagram(sheet)
    yield from Displacements(sheet).steps()


def _gap_states(sheet: Worksheet) -> Iterator[str]:
    for name, gap in sheet.model.gaps.items():
        which = f"The gap '{name}' between {gap.ends[0]} and {gap.ends[1]}"
        if sheet.is_engaged("gaps", name):
            width, approach = sheet.given(gap.width, d.LENGTH), _free_approach(sheet, name)
            why = (
                ""
                if approach is None
                else f"Its sides would approach by {sheet.movement(approach)}"
            )
            yield (
                f"{which} is {width} wide. {why and why + ' if they never met. '}It closes, and "
                f"bears with a force {symbol('force', name)}, which is negative in compression."
            )
        else:
            opening = sheet.result("gaps", name, "opening")
            left = (
                "" if opening is None else f" In the end {sheet.movement(opening)} of it is left."
            )
            yield f"{which} stays open, so it carries no force.{left}"


def _free_approach(sheet: Worksheet, gap: str) -> float | None:
    """How far the ends of a gap would approach without it; None if nothing else would stop them."""
    parting = sheet.solution.response.elongation_without(("gaps", gap))
    return None if parting is None else -parting


def _cable_states(sheet: Worksheet) -> Iterator[str]:
    for only, loose in (("tension", "goes slack"), ("compression", "comes loose")):
        names = [name for name, bar in sheet.bars.items() if bar.member.only == only]
        for name in names:
            if not sheet.is_engaged("members", name):
                yield f"{name} can carry only {only}. It {loose}, so {symbol('force', name)} = 0."
        if taut := [name for name in names if sheet.is_engaged("members", name)]:
            yield f"{listing(taut)} can carry only {only}, and the forces below agree with that."


def _member_results(sheet: Worksheet, with_rule: bool) -> Iterator[Step]:
    yield Heading("Force, stress and elongation")
    if stresses := list(members.stress_lines(sheet)):
        yield Equations(stresses)
    lines = []
    for name in sheet.working_members():
        force = sheet.force(sheet.result("members", name, "force_start"))
        value = sheet.movement(sheet.result("members", name, "elongation"))
        lines.append(
            chain(symbol("elongation", name), members.elongation(sheet, name, force), value)
        )
    if lines:
        if with_rule:
            yield members.elongation_rule(sheet)
        yield Equations(lines)
    yield from members.table(sheet)


def _force_diagram(sheet: Worksheet) -> Iterator[Diagram]:
    """The whole force across each section, so members side by side are added."""
    x_of = {point: sheet.model.position(point)[0] for point in sheet.model.points}
    ends = {name: [x_of[point] for point in bar.member.ends] for name, bar in sheet.bars.items()}
    edges = sorted({x for pair in ends.values() for x in pair})
    if len(edges) < 2 or any(sheet.result("members", name, "force") is None for name in ends):
        return
    notation, is_shared = sheet.notation, False
    x_unit = notation.unit(d.LENGTH, edges[-1] - edges[0])
    points = []
    for left, right in pairwise(edges):
        cut = {name: xs for name, xs in ends.items() if min(xs) <= left and right <= max(xs)}
        is_shared |= len(cut) > 1
        varies = any(sheet.bars[name].carried is not None for name in cut)
        for x in np.linspace(left, right, POINTS_ON_A_CURVE if varies else 2).tolist():
            force = sum(
                sheet.bars[name].force(
                    sheet.solution.link_force("members", name), (x - a) / (b - a)
                )
                for name, (a, b) in cut.items()
            )
            force = notation.number(cleaned(force, sheet.force_size), sheet.force_unit)
            points.append((notation.number(x, x_unit), force))
    used = {point for bar in sheet.bars.values() for point in bar.member.ends}
    stations = sorted((notation.number(x_of[point], x_unit), point) for point in used)
    title = "Axial force N" + ", total of members side by side" * is_shared
    if any(force for _, force in points):
        yield Diagram(title, x_unit, sheet.force_unit, points, stations)
