"""The working for the lateral strain of a bar, and the change of its diameter."""

from collections.abc import Iterator

from hwcheck.mechanics.solution import Value
from hwcheck.modelling.bars.lateral import elastic_strain
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import chain, plain, product, symbol, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

LATERAL_RESULTS = {"lateral_strain", "diameter_change", "inner_diameter_change"}


def lateral_steps(work: BarWorksheet) -> Iterator[Step]:
    if not LATERAL_RESULTS & work.notation.results_used:
        return
    if lines := [line for name in work.bars for line in _lines(work, name)]:
        yield Heading("Across the bars")
        yield Paragraph(
            "Tension makes a bar thinner, by Poisson's ratio ν times the strain that it causes."
            + " Heat expands a bar alike in every direction, whatever holds its ends."
            * any(bar.thermal_strain for bar in work.bars.values())
        )
        yield Equations(lines)


def _lines(work: BarWorksheet, name: str) -> Iterator[str]:
    bar, lateral = work.bars[name], work.result("members", name, "lateral_strain")
    if lateral is None or not bar.material:
        return
    force, material = work.solution.link_force("members", name), bar.material
    rule, numbers = [], []
    if bar.flexibility and work.force(force) != "0":
        strain = plain(elastic_strain(bar, name, Value(force)).value)
        stress = work.result("members", name, "stress")
        quotient = (
            f"{work.stress(stress)}/({work.modulus('E', bar.E)})" if bar.has_E and stress else ""
        )
        yield chain(f"in {name}: σ/E", quotient, strain)
        nu = plain(work.uses("nu", material.poisson))
        if material.nu is None:
            E, G = work.modulus("E", material.E), work.modulus("G", material.G)
            yield chain("ν", "E/(2G) - 1", f"{E}/(2({G})) - 1", nu)
        rule.append("-ν σ/E")
        numbers.append(f"-{product(nu, strain)}")
    if bar.thermal_strain:
        rule.append("α ΔT")
        if bar.has_alpha:
            alpha = work.given(work.uses("alpha", material.alpha), d.PER_TEMPERATURE)
            numbers.append(product(alpha, work.given(work.model.rise(bar.member), d.TEMPERATURE)))
    yield chain(symbol("lateral_strain", name), total(rule), total(numbers), plain(lateral))
    for what, ends in (
        ("diameter_change", bar.member.diameter),
        ("inner_diameter_change", bar.member.inner_diameter),
    ):
        if ends:
            times = product(plain(lateral), work.length(ends[0]))
            change = work.show(lateral * ends[0], d.LENGTH)
            yield chain(symbol(what, name), "ε(lateral) d", times, change)
