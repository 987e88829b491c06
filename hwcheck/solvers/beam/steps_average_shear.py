"""The working for V/A, at the points and in the members where it is asked for."""

from collections.abc import Iterator
from contextlib import suppress

from hwcheck.modelling.sections.steps_stresses import Stresses
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.worksheet import BeamWorksheet


def _places(work: BeamWorksheet) -> Iterator[tuple[str, Cut]]:
    beam = work.solution
    for table, owner in list(beam.averaged):
        if table == "points":
            yield from ((f"for the average τ, at {owner}", cut) for cut in beam.cuts(owner, None))
            continue
        for member in work.model.members if table == "beam" else [owner]:
            indices = [i for i, segment in enumerate(work.segments) if segment.name == member]
            cuts = beam.turning_points("shear", indices)
            cut = max(cuts, key=lambda cut: abs(beam.at("shear", cut)))
            yield f"greatest average τ in {member} at x = {work.length(beam.x_of(cut))}", cut


def average_shear(work: BeamWorksheet) -> Iterator[str]:
    blocks = []
    for place, cut in _places(work):
        with suppress(QuantityError):  # there is no section there
            loaded = LoadedSection(work.solution.section_at(cut), V=work.solution.at("shear", cut))
            stresses = Stresses(work, loaded)
            blocks.append((f"{place}: {stresses.forces()}", *stresses.average_shear()))
    for block in dict.fromkeys(blocks):  # the two sides of a point are most often alike
        yield from block
