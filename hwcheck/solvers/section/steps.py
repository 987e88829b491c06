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
from hwcheck.working.worksheet import Sheet


def steps(model: SectionModel, solution: SectionSolution, notation: Notation) -> Iterator[Step]:
    sheet = Sheet(solution, notation)
    for name, loaded in solution.loaded.items():
        # With no load, it is the properties themselves that are asked.
        both_axes = bool(loaded.M_y) or not model.loads
        yield from properties(sheet, model.sections[name], loaded.section, both_axes)
        if not model.loads and (lines := list(_derived(sheet, loaded.section))):
            yield Equations(lines)
        if lines := list(_stresses(sheet, model, name, loaded)):
            yield Heading(f"Stresses in {name}" if model.loads else f"First moments of {name}")
            yield from notes(lines)
            yield Equations(lines)


def _derived(sheet: Sheet, section: Properties) -> Iterator[str]:
    known = section.known
    if {"I", "c_top", "c_bottom"} <= known.keys():
        c = max(known["c_top"], known["c_bottom"])
        numbers = f"{sized(sheet, known['I'], 4)}/({sized(sheet, c)})"
        yield chain("S", "I/c", numbers, sized(sheet, known["I"] / c, 3))
    for axis in ("", "_y"):
        if f"r{axis}" in known:
            numbers = f"√({sized(sheet, known[f'I{axis}'], 4)}/({sized(sheet, known['area'], 2)}))"
            yield chain(f"r{axis}", f"√(I{axis}/A)", numbers, sized(sheet, known[f"r{axis}"]))
    if "I_y" in known and "I" in known:
        yield chain("polar moment", "I + I_y", sized(sheet, known["I"] + known["I_y"], 4))
    if section.pieces:
        yield Stresses(sheet, LoadedSection(section)).first_moment("Q at the neutral axis", 0.0)


def _stresses(sheet: Sheet, model: SectionModel, name: str, loaded: LoadedSection) -> Iterator[str]:
    stresses = Stresses(sheet, loaded)
    if model.loads:
        yield from _eccentricity(sheet, model, loaded)
        yield stresses.forces()
        yield from stresses.gradient()
        yield from stresses.outer()
    height = sheet.result("sections", name, "neutral_axis")
    if height and not loaded.gradient_is_oblique():
        yield f"σ = 0 at y = NI/(MA) = {sized(sheet, height)}"
    if loaded.V:
        yield from stresses.greatest_shear()
    for label, point in model.stress_points.items():
        if model.section_of(point) == name:
            yield from stresses.at_point(label, point, point.x)
    for label, joint in model.joints.items():
        if model.section_of(joint) == name:
            yield from stresses.in_joint(label, joint)


def _eccentricity(sheet: Sheet, model: SectionModel, loaded: LoadedSection) -> Iterator[str]:
    """A force off the centroid is the same force at the centroid, and a moment."""
    for name, field, axis, value in (
        ("M", "moment", 1, loaded.M),
        ("M_y", "moment_y", 0, loaded.M_y),
    ):
        arms = [
            "-" + product(sheet.given(load.force, d.FORCE), sized(sheet, load.at[axis]))
            for load in model.loads
            if load.force and load.at[axis]
        ]
        if arms:
            couples = [sheet.given(getattr(load, field), d.MOMENT) for load in model.loads]
            sides = total([*couples, *arms]), sheet.show(value, d.MOMENT)
            yield f"about the centroid: {chain(name, *sides)}"
