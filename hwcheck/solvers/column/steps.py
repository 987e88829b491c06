"""The worked solution of a `column` model."""

from collections.abc import Iterator

from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.steps_properties import properties, sized
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.column.model import Columns
from hwcheck.solvers.column.results import ColumnSolution
from hwcheck.solvers.column.steps_secant import centred_steps, secant_steps
from hwcheck.working.equations import chain, plain, product
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

_AXES = {
    "x": ("the horizontal axis x", "I"),
    "y": ("the vertical axis y", "I_y"),
    "least": ("the weakest axis", "I_min"),
}


def steps(model: Columns, solution: ColumnSolution, notation: Notation) -> Iterator[Step]:
    work = Worksheet(solution, notation)
    for name, section in model.sections.items():
        yield from properties(work, section, solution.sections[name], both_axes=True)
    for name in model.members:
        yield Heading(f"Buckling of {name}")
        yield from _buckling(work, solution, name)
        if name in solution.eccentric:
            yield from secant_steps(work, solution, name)
        else:
            yield from _against_yield(work, solution, name)
            yield from centred_steps(work, solution, name)


def _buckling(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    member, loads = solution.model.members[name], solution.critical_loads(name)
    E = work.modulus("E", solution.model.materials[member.material].E)
    cases = {(plain(load), plain(member.effective_length(axis))) for axis, load in loads.items()}
    is_alike = len(loads) > len(cases)
    for axis in ["x"] if is_alike else loads:
        length, held = member.length, member.supports
        if axis != "x":
            length = member.length_y or length
            held = None if member.K_y else member.supports_y or held
        effective, (words, I) = member.effective_length(axis), _AXES[axis]
        K, KL = plain(effective / length), work.show(effective, d.LENGTH)
        ends = f"it is {held}, so " if held else ""
        yield Paragraph(f"About {'either axis' if is_alike else words}, {ends}K = {K}.")
        numbers = f"π² {product(E, sized(work, solution.second_moments[name][axis], 4))}/({KL})²"
        label = "P_cr" + f"({axis})" * (len(cases) > 1)
        yield Equations(
            [
                chain("KL", product(K, work.length(length)), KL),
                chain(label, f"π² E{I}/(KL)²", numbers, work.show(loads[axis], d.FORCE)),
            ]
        )
    axis = min(loads, key=loads.__getitem__)
    load = work.show(loads[axis], d.FORCE)
    if len(cases) > 1:
        yield Paragraph(f"The smaller load governs: it buckles about {axis}, at P_cr = {load}.")
    if member.safety_factor != 1 and not member.has_eccentricity:
        allowed = work.show(loads[axis] / member.safety_factor, d.FORCE)
        numbers = f"{load}/{plain(member.safety_factor)}"
        yield Equations([chain("P_allow", "P_cr/FS", numbers, allowed)])


def _against_yield(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    member = solution.model.members[name]
    load, stress, length, slenderness = (
        work.result("members", name, result)
        for result in ("critical_load", "critical_stress", "effective_length", "slenderness")
    )
    if not (stress and length and slenderness):
        return  # it has no area
    area = sized(work, solution.sections[member.section]["area"], 2)
    r = sized(work, length / slenderness)
    lines = [
        chain("r", "√(I/A)", r),
        chain("KL/r", f"{work.show(length, d.LENGTH)}/({r})", plain(slenderness)),
        chain("σ_cr", "P_cr/A", f"{work.show(load, d.FORCE)}/({area})", work.stress(stress)),
    ]
    limit = solution.model.materials[member.material].yield_stress
    if not limit:
        yield Equations(lines)
        yield Paragraph("Euler's formula holds only if σ_cr is below the yield stress.")
        return
    Y = work.stress(work.uses("yield_stress", limit))
    crushing = work.show(work.result("members", name, "yield_load"), d.FORCE)
    yield Equations([*lines, chain("P_Y", "σ_Y A", product(Y, area), crushing)])
    if stress <= limit * (1 + NEGLIGIBLE):
        yield Paragraph(f"σ_cr is within the yield stress of {Y}, so Euler's formula holds.")
    else:
        yield Paragraph(
            f"σ_cr is above the yield stress of {Y}: it yields before it buckles, "
            f"so Euler's load is too high. It can carry at most {crushing}."
        )
