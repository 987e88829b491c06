"""The worked solution of an `axial` or `planar` model, in the order that it is done by hand."""

from collections.abc import Iterator
from itertools import pairwise

from hwcheck.errors import listing
from hwcheck.modelling.bars import steps_members as members
from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps_displacements import Displacements
from hwcheck.modelling.bars.steps_forces import Forces
from hwcheck.modelling.bars.steps_lateral import lateral_steps
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import chain, cleaned, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import TOO_LARGE, evenly

# Members, gaps or points. Nobody would read the equations of a larger model.
LARGEST_WORKED = 30
POINTS_ON_A_CURVE = 17


def steps(model: BarModel, solution: BarSolution, notation: Notation) -> Iterator[Step]:
    work = BarWorksheet(model, solution, notation)
    if max(len(model.members) + len(model.gaps), len(model.points)) > LARGEST_WORKED:
        yield Heading("Force, stress and elongation")
        yield TOO_LARGE
        yield from members.table(work)
        return
    yield from members.properties(work)
    if states := [*_gap_states(work), *_cable_states(work)]:
        yield Heading("Gaps and one-way members")
        yield from map(Paragraph, states)
    forces = Forces(work)
    yield from forces.steps()
    if model.members:
        yield from _member_results(work, with_rule=not forces.states)
    if model.AXES == 1 and model.has_lengths:
        yield from _force_diagram(work)
    yield from Displacements(work).steps()
    yield from lateral_steps(work)


def _gap_states(work: BarWorksheet) -> Iterator[str]:
    for name, gap in work.model.gaps.items():
        which = f"The gap '{name}' between {gap.ends[0]} and {gap.ends[1]}"
        if not work.is_settled("gaps", name):
            yield f"{which} may or may not close: what is given does not settle that."
        elif work.is_engaged("gaps", name):
            width, approach = work.length(gap.width), _free_approach(work, name)
            why = (
                "" if approach is None else f"Its sides would approach by {work.movement(approach)}"
            )
            yield (
                f"{which} is {width} wide. {why and why + ' if they never met. '}It closes, and "
                f"bears with a force {symbol('force', name)}, which is negative in compression."
            )
        else:
            opening = work.result("gaps", name, "opening")
            left = "" if opening is None else f" In the end {work.movement(opening)} of it is left."
            yield f"{which} stays open, so it carries no force.{left}"


def _free_approach(work: BarWorksheet, gap: str) -> float | None:
    """How far the ends of a gap would approach without it; None if nothing else would stop them."""
    parting = work.solution.response.elongation_without(("gaps", gap))
    return None if parting is None or work.missing else -parting


def _cable_states(work: BarWorksheet) -> Iterator[str]:
    for only, loose in (("tension", "goes slack"), ("compression", "comes loose")):
        names = [name for name, bar in work.bars.items() if bar.member.only == only]
        if unsettled := [name for name in names if not work.is_settled("members", name)]:
            yield f"What is given does not settle whether {listing(unsettled)} will carry force."
        names = [name for name in names if name not in unsettled]
        for name in names:
            if not work.is_engaged("members", name):
                yield f"{name} can carry only {only}. It {loose}, so {symbol('force', name)} = 0."
        if taut := [name for name in names if work.is_engaged("members", name)]:
            yield f"{listing(taut)} can carry only {only}, and the forces below agree with that."


def _member_results(work: BarWorksheet, with_rule: bool) -> Iterator[Step]:
    yield Heading("Force, stress and elongation")
    if stresses := list(members.stress_lines(work)):
        yield Equations(stresses)
    lines = []
    for name in work.working_members():
        if work.missing and work.result("members", name, "elongation") is None:
            continue
        force = work.force(work.result("members", name, "force_start"))
        value = work.movement(work.result("members", name, "elongation"))
        lines.append(
            chain(symbol("elongation", name), members.elongation(work, name, force), value)
        )
    if lines:
        if with_rule:
            yield members.elongation_rule(work)
        yield Equations(lines)
    yield from members.table(work)


def _force_diagram(work: BarWorksheet) -> Iterator[Diagram]:
    """The whole force across each section, so members side by side are added."""
    x_of = {point: work.model.position(point)[0] for point in work.model.points}
    ends = {name: [x_of[point] for point in bar.member.ends] for name, bar in work.bars.items()}
    edges = sorted({x for pair in ends.values() for x in pair})
    if len(edges) < 2 or any(work.result("members", name, "force") is None for name in ends):
        return
    points, is_shared = [], False
    for left, right in pairwise(edges):
        cut = {name: xs for name, xs in ends.items() if min(xs) <= left and right <= max(xs)}
        is_shared |= len(cut) > 1
        varies = any(work.bars[name].carried is not None for name in cut)
        for x in evenly(left, right, POINTS_ON_A_CURVE if varies else 2):
            force = sum(
                work.bars[name].force(work.solution.link_force("members", name), (x - a) / (b - a))
                for name, (a, b) in cut.items()
            )
            points.append((x, cleaned(force, work.force_size)))
    stations = {point: x_of[point] for bar in work.bars.values() for point in bar.member.ends}
    units = work.unit(d.LENGTH, [edges[-1] - edges[0]]), work.force_unit
    title = "Axial force N" + ", total of members side by side" * is_shared
    if any(force for _, force in points):
        yield work.diagram(title, units, points, stations)
