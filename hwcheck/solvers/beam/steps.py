"""The worked solution of a `beam` model, in the order that it is done by hand."""

from collections.abc import Iterator
from contextlib import suppress

from hwcheck.mechanics.tolerances import COINCIDENT, NEGLIGIBLE
from hwcheck.modelling.sections.steps_properties import properties
from hwcheck.modelling.sections.steps_stresses import Stresses, notes
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam import steps_curve as elastic
from hwcheck.solvers.beam.model import Beam, BeamJoint, BeamStressPoint
from hwcheck.solvers.beam.results import BeamSolution
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.steps_average_shear import average_shear
from hwcheck.solvers.beam.steps_statics import Reactions
from hwcheck.solvers.beam.worksheet import LETTERS, BeamWorksheet
from hwcheck.working.equations import cell, heading, plain
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import MOST_ROWS, POINTS_ON_A_CURVE, TOO_LARGE, evenly, table

LARGEST_WORKED = 12  # segments
_TITLES = {
    "force": "Axial force N",
    "shear": "Shear force V",
    "moment": "Bending moment M",
    "deflection": "Deflection v",
}
_DERIVATIVES = {"moment": "V", "deflection": "θ"}


def steps(model: Beam, solution: BeamSolution, notation: Notation) -> Iterator[Step]:
    work = BeamWorksheet(solution, notation)
    if len(work.segments) > LARGEST_WORKED or max(len(model.loads), len(model.points)) > 30:
        yield from (Heading("Results"), TOO_LARGE)
        yield Equations(list(map(work.reaction, work.reactions))[:MOST_ROWS])
        yield from _results(work, "force", "shear", "moment", "rotation", "deflection")
        return
    for name, section in model.sections.items():
        yield from properties(work, section, solution.assembly.sections[name])
    reactions = Reactions(work)
    yield from reactions.steps()
    if reactions.bends_indeterminately:
        yield from elastic.compatibility(work, reactions.unknowns)
    if not {"shear", "moment"} <= set(work.known):
        return
    yield from _shear_and_moment(work)
    if "force" in work.known:
        yield from _stresses(work)
    if {"rotation", "deflection"} <= set(work.known) and _is_nonzero(work, "deflection"):
        if working := list(elastic.deflection(work, reactions.bends_indeterminately)):
            yield from working
        else:
            yield Heading("Slope and deflection")
        yield from _results(work, "rotation", "deflection")


def _is_nonzero(work: BeamWorksheet, curve: str) -> bool:
    return curve in work.known and bool(work.result("beam", "beam", curve))


def _shear_and_moment(work: BeamWorksheet) -> Iterator[Step]:
    moment = brackets.moment(work).knowing(brackets.reactions(work))
    yield Heading("Shear and moment")
    yield Paragraph(
        f"Cut the beam at x and balance the part to its left, with {work.in_units()}. A sagging "
        "M is positive, and V = dM/dx." + f" {brackets.MEANING}" * ("<" in str(moment))
    )
    yield Equations([f"V(x) = {moment.derivative()}", f"M(x) = {moment}"])
    if len(work.segments) > 1:
        yield Paragraph("Stretch by stretch, these are:")
        yield Equations(
            [
                f"{work.stretch(index)}: V = {work.formula(index, 'shear', 0)}, "
                f"M = {work.formula(index, 'moment', 1)}"
                for index in range(len(work.segments))
            ]
        )
    yield from _results(work, "force", "shear", "moment")


def _results(work: BeamWorksheet, *wanted: str) -> Iterator[Step]:
    """A table at the points, the extremes, and the diagrams."""
    curves = [curve for curve in wanted if _is_nonzero(work, curve)]
    if not curves:
        return
    solution, rows = work.solution, []
    for point, x in sorted(work.model.points.items(), key=lambda item: item[1]):
        sides = [
            [cell(work.notation, solution.at(curve, cut), work.units[curve]) for curve in curves]
            for cut in solution.cuts(point, None)
        ]
        labels = [point] if sides[0] == sides[-1] else [f"{point}, left", f"{point}, right"]
        rows += [[label, plain(work.x(x)), *row] for label, row in zip(labels, sides, strict=False)]
    headers = [heading(LETTERS[curve], work.units[curve]) for curve in curves]
    yield from table(["Point", heading("x", work.length_unit), *headers], rows)
    if lines := [line for curve in curves if curve != "force" for line in _extremes(work, curve)]:
        yield Equations(lines)
    if len(work.segments) <= LARGEST_WORKED:
        yield from (_diagram(work, curve) for curve in curves if curve in _TITLES)


def _extremes(work: BeamWorksheet, curve: str) -> Iterator[str]:
    solution, size = work.solution, work.solution.result("beam", "beam", curve).size
    cuts = solution.turning_points(curve, range(len(work.segments)))
    for which in ("max", "min"):
        value = work.result("beam", "beam", f"{which}_{curve}")
        if value and (value > 0) == (which == "max"):
            reached = [
                cut for cut in cuts if abs(solution.at(curve, cut) - value) <= NEGLIGIBLE * size
            ]
            x = work.result("beam", "beam", f"{which}_{curve}_at")
            where = f"(first reached at x = {work.length(min(map(solution.x_of, reached)))})"
            if x is not None:
                where = f"at x = {work.length(x)}"
                if curve in _DERIVATIVES and x not in solution.assembly.nodes:
                    where += f", where {_DERIVATIVES[curve]} = 0"
            yield f"{which} {LETTERS[curve]} = {work.value(curve, value)} {where}"


def _diagram(work: BeamWorksheet, curve: str) -> Diagram:
    solution, cuts = work.solution, []
    for index, curves in enumerate(solution.curves):
        bends = curves[curve].coefficients[2:]
        is_straight = all(abs(term) <= COINCIDENT * solution.size(curve) for term in bends)
        along = evenly(0.0, 1.0, 2 if is_straight else POINTS_ON_A_CURVE)
        peaks = [s for _, s in solution.turning_points(curve, [index])]
        cuts += [(index, s) for s in sorted({round(s, 9) for s in [*along, *peaks]})]
    points = [(solution.x_of(cut), solution.at(curve, cut)) for cut in cuts]
    units = work.length_unit, work.units[curve]
    return work.diagram(_TITLES[curve], units, points, work.model.points)


def _stresses(work: BeamWorksheet) -> Iterator[Step]:
    lines = [line for name in work.model.members for line in _greatest_stresses(work, name)]
    for entries in (work.model.stress_points, work.model.joints):
        lines += [line for name in entries for line in _at_a_place(work, name, entries[name])]
    lines += average_shear(work)
    if lines:
        yield Heading("Stresses")
        yield from notes(lines)
        yield Equations(lines)


def _greatest_stresses(work: BeamWorksheet, member: str) -> Iterator[str]:
    solution = work.solution
    indices = [index for index, segment in enumerate(work.segments) if segment.name == member]

    def stresses(cut: Cut) -> list[float]:
        return solution.loaded(cut).outer_stresses()

    def forces(cut: Cut, loaded: LoadedSection) -> str:
        place = f"{member} at x = {work.length(solution.x_of(cut))}"
        return f"{place}: {Stresses(work, loaded).forces()}"

    if work.result("members", member, "stress"):
        cuts = solution.turning_points("moment", indices)
        worst = [
            max(cuts, key=lambda c: max(stresses(c))),
            min(cuts, key=lambda c: min(stresses(c))),
        ]
        for cut in {solution.x_of(cut): cut for cut in worst}.values():
            loaded = solution.loaded(cut)
            loaded.V = 0.0
            yield f"greatest σ in {forces(cut, loaded)}"
            yield from Stresses(work, loaded).gradient()
            yield from Stresses(work, loaded).outer()
    if work.result("members", member, "shear_stress"):
        cuts = solution.turning_points("shear", indices)
        cut = max(cuts, key=lambda c: abs(solution.at("shear", c)))
        loaded = LoadedSection(solution.loaded(cut).section, V=solution.at("shear", cut))
        yield f"greatest τ in {forces(cut, loaded)}"
        yield from Stresses(work, loaded).greatest_shear()


def _at_a_place(
    work: BeamWorksheet, name: str, entry: BeamStressPoint | BeamJoint
) -> Iterator[str]:
    sides: dict[tuple[str, ...], str] = {}
    with suppress(QuantityError):  # there is no section there
        for cut in work.solution.cuts(entry.at, entry.side):
            stresses = Stresses(work, work.solution.loaded(cut))
            lines = (
                stresses.in_joint(name, entry)
                if isinstance(entry, BeamJoint)
                else stresses.at_point(name, entry)
            )
            whole = (stresses.forces(), *lines)
            sides[whole] = "left" if cut[1] else "right"
    for (forces, *working), side in sides.items():
        where = f"just {side} of" if len(sides) > 1 or entry.side else "at"
        yield f"for {name}, {where} {entry.at}: {forces}"
        yield from working
