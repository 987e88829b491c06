"""The worked solution of a `beam` model, in the order that it is done by hand."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from hwcheck.modelling.sections.steps_properties import properties
from hwcheck.modelling.sections.steps_stresses import Stresses, notes
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam import steps_curve as elastic
from hwcheck.solvers.beam.model import Beam, BeamJoint, BeamStressPoint
from hwcheck.solvers.beam.results import BeamSolution
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.steps_statics import Statics
from hwcheck.solvers.beam.worksheet import LETTERS, BeamSheet
from hwcheck.working.equations import cell, heading, plain
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import MOST_ROWS, POINTS_ON_A_CURVE, TOO_LARGE, table

LARGEST_WORKED = 12  # segments
_TITLES = {
    "force": "Axial force N",
    "shear": "Shear force V",
    "moment": "Bending moment M",
    "deflection": "Deflection v",
}
_DERIVATIVES = {"moment": "V", "deflection": "θ"}


def steps(model: Beam, solution: BeamSolution, notation: Notation) -> Iterator[Step]:
    sheet = BeamSheet(solution, notation)
    if len(sheet.segments) > LARGEST_WORKED or max(len(model.loads), len(model.points)) > 30:
        yield from (Heading("Results"), TOO_LARGE)
        yield Equations(list(map(sheet.reaction, sheet.reactions))[:MOST_ROWS])
        yield from _results(sheet, "force", "shear", "moment", "rotation", "deflection")
        return
    for name, section in model.sections.items():
        yield from properties(sheet, section, solution.assembly.sections[name])
    statics = Statics(sheet)
    yield from statics.steps()
    if statics.bends_indeterminately:
        yield from elastic.compatibility(sheet, statics.unknowns)
    if not {"shear", "moment"} <= set(sheet.known):
        return
    yield from _shear_and_moment(sheet)
    if "force" in sheet.known:
        yield from _stresses(sheet)
    if {"rotation", "deflection"} <= set(sheet.known) and _is_nonzero(sheet, "deflection"):
        if working := list(elastic.deflection(sheet, statics.bends_indeterminately)):
            yield from working
        else:
            yield Heading("Slope and deflection")
        yield from _results(sheet, "rotation", "deflection")


def _is_nonzero(sheet: BeamSheet, curve: str) -> bool:
    return curve in sheet.known and bool(sheet.result("beam", "beam", curve))


def _shear_and_moment(sheet: BeamSheet) -> Iterator[Step]:
    moment = brackets.moment(sheet).knowing(brackets.reactions(sheet))
    yield Heading("Shear and moment")
    yield Paragraph(
        f"Cut the beam at x and balance the part to its left, with {sheet.in_units()}. A sagging "
        "M is positive, and V = dM/dx." + f" {brackets.MEANING}" * ("<" in str(moment))
    )
    yield Equations([f"V(x) = {moment.derivative()}", f"M(x) = {moment}"])
    if len(sheet.segments) > 1:
        yield Paragraph("Stretch by stretch, these are:")
        yield Equations(
            [
                f"{sheet.stretch(index)}: V = {sheet.formula(index, 'shear', 0)}, "
                f"M = {sheet.formula(index, 'moment', 1)}"
                for index in range(len(sheet.segments))
            ]
        )
    yield from _results(sheet, "force", "shear", "moment")


def _results(sheet: BeamSheet, *wanted: str) -> Iterator[Step]:
    """A table at the points, the extremes, and the diagrams."""
    curves = [curve for curve in wanted if _is_nonzero(sheet, curve)]
    if not curves:
        return
    solution, rows = sheet.solution, []
    for point, x in sorted(sheet.model.points.items(), key=lambda item: item[1]):
        sides = [
            [cell(sheet.notation, solution.at(curve, cut), sheet.units[curve]) for curve in curves]
            for cut in solution.cuts(point, None)
        ]
        labels = [point] if sides[0] == sides[-1] else [f"{point}, left", f"{point}, right"]
        rows += [
            [label, plain(sheet.x(x)), *row] for label, row in zip(labels, sides, strict=False)
        ]
    headers = [heading(LETTERS[curve], sheet.units[curve]) for curve in curves]
    yield from table(["Point", heading("x", sheet.length_unit), *headers], rows)
    if lines := [line for curve in curves if curve != "force" for line in _extremes(sheet, curve)]:
        yield Equations(lines)
    if len(sheet.segments) <= LARGEST_WORKED:
        yield from (_diagram(sheet, curve) for curve in curves if curve in _TITLES)


def _extremes(sheet: BeamSheet, curve: str) -> Iterator[str]:
    solution, size = sheet.solution, sheet.solution.result("beam", "beam", curve).size
    cuts = solution.turning_points(curve, range(len(sheet.segments)))
    for which in ("max", "min"):
        value = sheet.result("beam", "beam", f"{which}_{curve}")
        if value and (value > 0) == (which == "max"):
            reached = [cut for cut in cuts if abs(solution.at(curve, cut) - value) <= 1e-9 * size]
            x = sheet.result("beam", "beam", f"{which}_{curve}_at")
            where = f"(first reached at x = {sheet.length(min(map(solution.x_of, reached)))})"
            if x is not None:
                where = f"at x = {sheet.length(x)}"
                if curve in _DERIVATIVES and x not in solution.assembly.nodes:
                    where += f", where {_DERIVATIVES[curve]} = 0"
            yield f"{which} {LETTERS[curve]} = {sheet.value(curve, value)} {where}"


def _diagram(sheet: BeamSheet, curve: str) -> Diagram:
    solution, cuts = sheet.solution, []
    for index, curves in enumerate(solution.curves):
        bends = curves[curve].coefficients[2:]
        is_straight = all(abs(term) <= 1e-10 * solution.size(curve) for term in bends)
        along = np.linspace(0, 1, 2 if is_straight else POINTS_ON_A_CURVE).tolist()
        peaks = [s for _, s in solution.turning_points(curve, [index])]
        cuts += [(index, s) for s in sorted({round(s, 9) for s in [*along, *peaks]})]
    points = [(solution.x_of(cut), solution.at(curve, cut)) for cut in cuts]
    units = sheet.length_unit, sheet.units[curve]
    return sheet.diagram(_TITLES[curve], units, points, sheet.model.points)


def _stresses(sheet: BeamSheet) -> Iterator[Step]:
    lines = [line for name in sheet.model.members for line in _greatest_stresses(sheet, name)]
    for entries in (sheet.model.stress_points, sheet.model.joints):
        lines += [line for name in entries for line in _at_a_place(sheet, name, entries[name])]
    if lines:
        yield Heading("Stresses")
        yield from notes(lines)
        yield Equations(lines)


def _greatest_stresses(sheet: BeamSheet, member: str) -> Iterator[str]:
    solution = sheet.solution
    indices = [index for index, segment in enumerate(sheet.segments) if segment.name == member]

    def stresses(cut: Cut) -> list[float]:
        return solution.loaded(cut).outer_stresses()

    def forces(cut: Cut, loaded: LoadedSection) -> str:
        place = f"{member} at x = {sheet.length(solution.x_of(cut))}"
        return f"{place}: {Stresses(sheet, loaded).forces()}"

    if sheet.result("members", member, "stress"):
        cuts = solution.turning_points("moment", indices)
        worst = [
            max(cuts, key=lambda c: max(stresses(c))),
            min(cuts, key=lambda c: min(stresses(c))),
        ]
        for cut in {solution.x_of(cut): cut for cut in worst}.values():
            loaded = solution.loaded(cut)
            loaded.V = 0.0
            yield f"greatest σ in {forces(cut, loaded)}"
            yield from Stresses(sheet, loaded).gradient()
            yield from Stresses(sheet, loaded).outer()
    if sheet.result("members", member, "shear_stress"):
        cuts = solution.turning_points("shear", indices)
        cut = max(cuts, key=lambda c: abs(solution.at("shear", c)))
        loaded = LoadedSection(solution.loaded(cut).section, V=solution.at("shear", cut))
        yield f"greatest τ in {forces(cut, loaded)}"
        yield from Stresses(sheet, loaded).greatest_shear()


def _at_a_place(sheet: BeamSheet, name: str, entry: BeamStressPoint | BeamJoint) -> Iterator[str]:
    sides: dict[tuple[str, ...], str] = {}
    with suppress(QuantityError):  # there is no section there
        for cut in sheet.solution.cuts(entry.at, entry.side):
            stresses = Stresses(sheet, sheet.solution.loaded(cut))
            lines = (
                stresses.in_joint(name, entry)
                if isinstance(entry, BeamJoint)
                else stresses.at_point(name, entry)
            )
            sides[(stresses.forces(), *lines)] = "left" if cut[1] else "right"
    for (forces, *working), side in sides.items():
        where = f"just {side} of" if len(sides) > 1 or entry.side else "at"
        yield f"for {name}, {where} {entry.at}: {forces}"
        yield from working
