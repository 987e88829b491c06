"""Each section carries the resultant of all the loads."""

from hwcheck.errors import SolveError
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.solvers.section.model import SectionModel


def loaded_sections(model: SectionModel) -> dict[str, LoadedSection]:
    N = sum(load.force for load in model.loads)
    V = sum(load.shear for load in model.loads)
    M = sum(load.moments()[0] for load in model.loads)
    M_y = sum(load.moments()[1] for load in model.loads)
    loaded = {
        name: LoadedSection(Properties(name, section), N, V, M, M_y)
        for name, section in model.sections.items()
    }
    for name, one in loaded.items():
        if fault := one.cracking_fault():
            raise SolveError(f"sections.{name}", fault)
    return loaded
