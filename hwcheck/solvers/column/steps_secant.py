"""The working for a column's load: its stress, and what it can carry."""

from collections.abc import Iterator

from hwcheck.modelling.sections.steps_properties import sized
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.column.results import ColumnSolution
from hwcheck.working.equations import chain, plain, product
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

_ANGLE = "(KL/2) √(P/(EI))"
_STRESS = "P/A + Pec/(I cos φ)"


def _in_numbers(work: Worksheet, solution: ColumnSolution, name: str, P: str) -> tuple[str, str]:
    """The secant's angle, and the greatest stress, under the load P."""
    column = solution.eccentric[name]
    KL, I = work.show(column.effective_length, d.LENGTH), sized(work, column.I, 4)
    arms = product(P, work.length(column.e), sized(work, column.c))
    return (
        f"(({KL})/2) √(({P})/({product(work.modulus('E', column.E), I)}))",
        f"({P})/({sized(work, column.area, 2)}) + {arms}/(({I}) cos φ)",
    )


def _under_its_load(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    load, column = solution.model.members[name].load, solution.eccentric[name]
    sway, moment, stress = (work.result("members", name, r) for r in ("sway", "moment", "stress"))
    if load and sway is None:
        yield Paragraph("Its load is not below the critical load, so it buckles.")
    if load and sway is not None:
        P, e = work.given(load, d.FORCE), work.length(column.e)
        angle, greatest = _in_numbers(work, solution, name, P)
        lines = [
            chain("φ", _ANGLE, angle, work.radians(column.angle(load))),
            chain("δ_max", "e (1/cos φ - 1)", f"({e})(1/cos φ - 1)", work.show(sway, d.LENGTH)),
            chain("M", "Pe/cos φ", f"{product(P, e)}/cos φ", work.show(moment, d.MOMENT)),
            chain("σ", _STRESS, greatest, work.stress(stress)),
        ]
        yield Equations(lines if stress else lines[:-1])


def secant_steps(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    member = solution.model.members[name]
    yield Heading(f"The secant formula for {name}")
    yield Paragraph(
        f"The load is off the axis, so it bends about {member.bends_about}. The compression is "
        "greatest on the side of the load. The angle φ is in radians, and sec φ is 1/cos φ."
    )
    yield from _under_its_load(work, solution, name)
    limit = solution.model.materials[member.material].yield_stress
    if not (limit and (load := work.result("members", name, "yield_load"))):
        return
    Y, P = work.stress(work.uses("yield_stress", limit)), work.show(load, d.FORCE)
    yield Paragraph(
        "The stress is not in proportion to the load. "
        f"So try loads until it is the yield stress of {Y}:"
    )
    angle, greatest = _in_numbers(work, solution, name, P)
    turned = work.radians(solution.eccentric[name].angle(load))
    yield Equations([chain("P_Y", P), chain("φ", angle, turned), chain("σ_Y", greatest, Y)])
    yield from _what_it_carries(work, solution, name)


def centred_steps(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    member = solution.model.members[name]
    if member.load and (stress := work.result("members", name, "stress")):
        area = sized(work, solution.sections[member.section]["area"], 2)
        numbers = f"({work.given(member.load, d.FORCE)})/({area})"
        yield Equations([chain("σ", "P/A", numbers, work.stress(stress))])
    if member.load or member.has_eccentricity:
        yield from _what_it_carries(work, solution, name)


def _what_it_carries(work: Worksheet, solution: ColumnSolution, name: str) -> Iterator[Step]:
    member = solution.model.members[name]
    if not (most := work.result("members", name, "failure_load")):
        return
    mode = "buckling" if most < solution.yield_load(name) else "yield"
    P = work.show(most, d.FORCE)
    yield Paragraph(f"The smaller of P_cr and P_Y is the most that it carries: {mode} governs.")
    lines = [chain("P_max", P)]
    if member.load:
        numbers = f"({P})/({work.given(member.load, d.FORCE)})"
        lines.append(chain("n", "P_max/P", numbers, plain(most / member.load)))
    if member.has_eccentricity and member.safety_factor != 1:
        allowed = work.show(most / member.safety_factor, d.FORCE)
        lines.append(chain("P_allow", "P_max/FS", f"({P})/{plain(member.safety_factor)}", allowed))
    yield Equations(lines)
