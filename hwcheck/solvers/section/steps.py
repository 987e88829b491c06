"""The worked solution of a `section` model."""

from collections.abc import Iterator

from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.steps_properties import properties, sized
from hwcheck.modelling.sections.steps_stresses import Stresses, notes
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.section.model import SectionModel
from hwcheck.solvers.section.results import SectionSolution
from hwcheck.working.equations import chain, product, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Step
from hwcheck.working.worksheet import Worksheet


def steps(model: SectionModel, solution: SectionSolution, notation: Notation) -> Iterator[Step]:
    work = Worksheet(solution, notation)
    for name, loaded in solution.loaded.items():
        # With no load, it is the properties themselves that are asked.
        both_axes = bool(loaded.M_y) or not model.loads
        yield from properties(work, model.sections[name], loaded.section, both_axes)
        if not model.loads and (lines := list(_derived(work, loaded.section))):
            yield Equations(lines)
        lines = list(_stresses(work, model, name, loaded))
        if name in solution.averaged:
            lines += Stresses(work, loaded).average_shear()
        if lines:
            yield Heading(f"Stresses in {name}" if model.loads else f"First moments of {name}")
            yield from notes(lines)
            yield Equations(lines)


def _derived(work: Worksheet, section: Properties) -> Iterator[str]:
    known = section.known
    if {"I", "c_top", "c_bottom"} <= known.keys():
        c = max(known["c_top"], known["c_bottom"])
        numbers = f"{sized(work, known['I'], 4)}/({sized(work, c)})"
        yield chain("S", "I/c", numbers, sized(work, known["I"] / c, 3))
    for axis in ("", "_y"):
        if f"r{axis}" in known:
            numbers = f"√({sized(work, known[f'I{axis}'], 4)}/({sized(work, known['area'], 2)}))"
            yield chain(f"r{axis}", f"√(I{axis}/A)", numbers, sized(work, known[f"r{axis}"]))
    if "I_y" in known and "I" in known:
        yield chain("polar moment", "I + I_y", sized(work, known["I"] + known["I_y"], 4))
    if section.pieces:
        yield Stresses(work, LoadedSection(section)).first_moment("Q at the neutral axis", 0.0)


def _stresses(
    work: Worksheet, model: SectionModel, name: str, loaded: LoadedSection
) -> Iterator[str]:
    stresses = Stresses(work, loaded)
    if model.loads:
        yield from _resolved(work, model)
        yield from _eccentricity(work, model, loaded)
        yield stresses.forces()
        yield from stresses.gradient()
        yield from stresses.outer()
    height = work.result("sections", name, "neutral_axis")
    if height and not loaded.gradient_is_oblique():
        yield f"σ = 0 at y = NI/(MA) = {sized(work, height)}"
    angle = work.result("sections", name, "neutral_axis_angle")
    if angle and any(load.moment_vector for load in model.loads):
        rule = "-k_x/k_y" if loaded.section["I_xy"] else "-M_y I/(M I_y)"
        yield f"slope of the neutral axis: β = atan({rule}) = {work.notation.angle(angle)}"
    if loaded.V:
        yield from stresses.greatest_shear()
    for label, point in model.stress_points.items():
        if model.section_of(point) == name:
            yield from stresses.at_point(label, point, point.x)
    for label, joint in model.joints.items():
        if model.section_of(joint) == name:
            yield from stresses.in_joint(label, joint)


def _resolved(work: Worksheet, model: SectionModel) -> Iterator[str]:
    for load in model.loads:
        if load.moment_vector:
            size, angle = work.couple(load.moment_vector), work.notation.angle(load.angle)
            M, M_y = (work.show(part, d.MOMENT) for part in load.components())
            yield f"M = -({size}) cos({angle}) = {M}"
            yield f"M_y = ({size}) sin({angle}) = {M_y}"


def _eccentricity(work: Worksheet, model: SectionModel, loaded: LoadedSection) -> Iterator[str]:
    """A force off the centroid is the same force at the centroid, and a moment."""
    for name, field, axis, value in (
        ("M", "moment", 1, loaded.M),
        ("M_y", "moment_y", 0, loaded.M_y),
    ):
        arms = [
            "-" + product(work.given(load.force, d.FORCE), sized(work, load.at[axis]))
            for load in model.loads
            if load.force and load.at[axis]
        ]
        if arms:
            couples = [work.given(getattr(load, field), d.MOMENT) for load in model.loads]
            parts = [load.components()[1 - axis] for load in model.loads]
            couples += [work.show(part, d.MOMENT) for part in parts if part]
            sides = total([*couples, *arms]), work.show(value, d.MOMENT)
            yield f"about the centroid: {chain(name, *sides)}"
