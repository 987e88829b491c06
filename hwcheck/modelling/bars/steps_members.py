"""The working for each member: its section, its change of length, and the table of results."""

import math
from collections.abc import Iterator

from hwcheck.modelling.bars.bar import Bar
from hwcheck.modelling.bars.worksheet import BarWorksheet
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import (
    cell,
    chain,
    heading,
    in_unit,
    plain,
    product,
    symbol,
    term,
    total,
)
from hwcheck.working.steps import Equations, Heading, Paragraph, Step, Tabulation
from hwcheck.working.worksheet import MOST_ROWS
from hwcheck.working.worksheet import table as without_empty_columns


def properties(work: BarWorksheet) -> Iterator[Step]:
    bars = work.bars
    geometry = [line for name, bar in bars.items() for line in _geometry(work, name, bar)]
    flexibilities = [
        _flexibility(work, name, bar)
        for name, bar in bars.items()
        if bar.flexibility and bar.has_flexibility and not bar.is_pointed
    ]
    heating = [
        _heating(work, name, bar)
        for name, bar in bars.items()
        if bar.thermal_elongation and bar.has_heating
    ]
    if geometry or flexibilities or heating:
        yield Heading("Member properties")
    if any(all(work.offset(*bar.member.ends)) for bar in bars.values()):
        yield Paragraph("A sloping member makes an acute angle φ with the x axis.")
    if geometry:
        yield Equations(geometry)
    if flexibilities:
        yield Paragraph("The flexibility f of a member is its elongation per unit of force.")
        yield Equations(flexibilities)
    if heating:
        yield Paragraph("The change of temperature alone would lengthen a member by δ(heat).")
        yield Equations([*_temperature_changes(work), *heating])


def _geometry(work: BarWorksheet, name: str, bar: Bar) -> Iterator[str]:
    dx, dy = (abs(part) for part in work.offset(*bar.member.ends))
    if dx and dy:
        squares = f"√(({work.length(dx)})² + ({work.length(dy)})²)"
        yield chain(symbol("length", name), squares, work.length(bar.length))
        length = product(work.length(bar.length))
        for ratio, side in (("cos", dx), ("sin", dy)):
            numbers = f"{work.length(side)}/{length}"
            yield chain(f"{ratio} φ_{name}", numbers, plain(side / bar.length))
    if bar.has_section:
        for end in range(2 if bar.tapers else 1):
            where = f" at {bar.member.ends[end]}" if bar.tapers else ""
            area = work.given(bar.end_areas[end], d.AREA)
            yield chain(symbol("area", name) + where, *_area(work, bar, end), area)


def _area(work: BarWorksheet, bar: Bar, end: int) -> list[str]:
    member = bar.member
    times = f"{member.count} × " if member.count > 1 else ""
    if member.area:
        return [times + work.given(member.area[end], d.AREA)]
    outer, inner = (
        work.length(ends[end] if ends else 0.0) for ends in (member.diameter, member.inner_diameter)
    )
    if member.inner_diameter:
        return [f"{times}π (D² - d²)/4", f"{times}π (({outer})² - ({inner})²)/4"]
    return [f"{times}π d²/4", f"{times}π ({outer})²/4"]


def _flexibility(work: BarWorksheet, name: str, bar: Bar) -> str:
    member = bar.member
    if member.stiffness:
        k = work.given(member.stiffness, d.FORCE_PER_LENGTH)
        count = f"{member.count} × " if member.count > 1 else ""
        sides = [f"1/({count}k)" if count else "1/k", f"1/({count}{k})"]
    else:
        length, E = work.length(bar.length), work.modulus("E", bar.E)
        if not bar.tapers:
            sides = ["L/(AE)", f"{length}/({product(work.given(bar.area(0), d.AREA), E)})"]
        elif member.diameter and not member.inner_diameter and member.count == 1:
            ends = (work.length(diameter) for diameter in member.diameter)
            sides = ["∫dx/(AE)", "4L/(π E d_1 d_2)", f"4({length})/(π {product(E, *ends)})"]
        else:
            sides = ["∫dx/(AE)"]
    return chain(symbol("flexibility", name), *sides, work.flexibility(bar.flexibility))


def _temperature_changes(work: BarWorksheet) -> Iterator[str]:
    own = {f"ΔT_{name}": bar.member.temperature for name, bar in work.bars.items()}
    for name, heating in {"ΔT": work.model.temperature, **own}.items():
        if not heating:
            continue
        rise = work.given(heating.rise, d.TEMPERATURE)
        if heating.start and heating.end and heating.start.scale == heating.end.scale:
            end, start = (work.given(t.value, d.TEMPERATURE) for t in (heating.end, heating.start))
            yield f"{name} = {end} - {product(start) if start[0] == '-' else start} = {rise}"
        elif heating.change and heating.change[0] != heating.change[1]:
            ends = total(work.given(change, d.TEMPERATURE) for change in heating.change)
            yield f"mean {name} = ({ends})/2 = {rise}"


def _heating(work: BarWorksheet, name: str, bar: Bar) -> str:
    numbers = product(
        work.given(
            work.uses("alpha", bar.material.alpha if bar.material else 0.0), d.PER_TEMPERATURE
        ),
        work.given(work.model.rise(bar.member), d.TEMPERATURE),
        work.length(bar.length),
    )
    value = work.movement(bar.thermal_elongation)
    return chain(symbol("thermal_elongation", name), "α ΔT L", numbers, value)


def _spread_stretch(work: BarWorksheet, bar: Bar) -> str:
    """What a spread load adds to f N, with N the force at the start."""
    if bar.carried is None or bar.is_pointed:
        return ""
    stretch = float(bar.carried_stretch() - bar.flexibility * bar.force(0.0, 0.0))
    change = float(bar.carried(1.0) - bar.carried(0.0))
    if stretch and math.isclose(stretch, bar.flexibility * change / 2):  # a uniform load
        return product(work.flexibility(bar.flexibility), work.force(change)) + "/2"
    return work.movement(stretch)


def unloaded_elongation(bar: Bar) -> float:
    """How far its ends part while the force at its start is zero."""
    return float(bar.free_elongation() - bar.flexibility * bar.force(0.0, 0.0))


def elongation_rule(work: BarWorksheet) -> Paragraph:
    bars = [work.bars[name] for name in work.working_members()]
    rule, notes = "f N", []
    if any(bar.member.preload for bar in bars):
        rule = "f (N - N_0)"
        notes.append("N_0 is the force that it carries from the start.")
    if not any(bar.flexibility for bar in bars):
        rule = ""
        notes.append("Force does not stretch these members.")
    if not all(bar.has_flexibility for bar in bars):
        notes.append("The flexibility f of a bar is L/(AE).")
    terms = [rule, "δ(heat)" * any(bar.thermal_elongation for bar in bars)]
    if any(bar.member.misfit for bar in bars):
        terms.append("misfit")
        notes.append("The misfit is how much too long it was made.")
    if any(bar.carried is not None for bar in bars):
        terms.append("∫(N(x) - N) dx/(AE)")
        notes.append(
            "Under a spread load, N is the force at its start. If load and section are uniform, "
            "the integral is f times half the change in force along it."
        )
    return Paragraph(" ".join([f"The ends of a member move apart by δ = {total(terms)}.", *notes]))


def elongation(work: BarWorksheet, name: str, force: str) -> str:
    """A member's elongation with numbers put in. `force` is a symbol or a value."""
    bar = work.bars[name]
    if not (bar.has_flexibility and bar.has_heating):
        return _elongation_in_letters(work, name, force)
    if bar.is_pointed:
        stretch = work.movement(bar.carried_stretch())
    else:
        if bar.member.preload:
            force = total([force, work.force(-bar.member.count * bar.member.preload)])
        force = force if force == work.force_symbol(name) else product(force)
        stretch = term(bar.flexibility, force, work.flexibility(bar.flexibility))
    others = map(work.movement, [bar.thermal_elongation, bar.member.misfit])
    return total([stretch.replace(") (", ")("), *others, _spread_stretch(work, bar)])


def _elongation_in_letters(work: BarWorksheet, name: str, force: str) -> str:
    bar = work.bars[name]
    if bar.member.preload:
        force = total([force, work.force(-bar.member.count * bar.member.preload)])
    force = force if force == work.force_symbol(name) else product(force)
    return total(
        [
            f"{symbol('flexibility', name)} {force}" * bool(bar.flexibility),
            "α ΔT L" * bool(bar.thermal_elongation),
            work.movement(bar.member.misfit),
            "∫(N(x) - N) dx/(AE)" * (bar.carried is not None),
        ]
    )


def stress_lines(work: BarWorksheet) -> Iterator[str]:
    for name in work.working_members():
        bar, force = work.bars[name], work.result("members", name, "force")
        start, end = (work.result("members", name, at) for at in ("force_start", "force_end"))
        if start is not None and end is not None and bar.carried is not None:
            numbers = total([work.force(start), work.force(end - start)])
            yield chain(symbol("force_end", name), numbers, work.force(end))
        if bar.has_section and force and not (bar.tapers and bar.carried is not None):
            numbers = f"{work.force(force)}/({work.given(min(bar.end_areas), d.AREA)})"
            stress = in_unit(work.notation, force / min(bar.end_areas), work.stress_unit)
            yield chain(symbol("stress", name), "N/A", numbers, stress)


def table(work: BarWorksheet) -> Iterator[Step]:
    notation, names = work.notation, list(work.bars)[:MOST_ROWS]
    with_section = [name for name in names if work.bars[name].has_section]
    stresses = {name: work.result("members", name, "stress") for name in with_section}
    headers = [("N", work.force_unit), ("σ", work.stress_unit), ("δ", work.movement_unit)]
    rows = [
        [
            name,
            cell(notation, work.result("members", name, "force"), work.force_unit),
            cell(notation, stresses[name], work.stress_unit) if name in stresses else "-",
            cell(notation, work.result("members", name, "elongation"), work.movement_unit),
        ]
        for name in names
    ]
    titles = ["Member", *(heading(*header) for header in headers)]
    if work.missing:
        for row in rows:
            if work.result("members", row[0], "elongation") is None:
                row[-1] = "-"
        yield from without_empty_columns(titles, rows)
    else:
        yield Tabulation(titles, rows)
    if any(bar.tapers or bar.carried is not None for bar in work.bars.values()):
        yield Paragraph("Where N or σ varies along a member, the table has the largest in size.")
    if any(bar.member.count > 1 for bar in work.bars.values()):
        yield Paragraph("For equal members side by side, N is their total.")
    if len(work.working_members()) < len(work.bars):
        yield Paragraph("For a slack or loose member, δ is how far its two points move apart.")
    if len(names) < len(work.bars):
        yield Paragraph(f"These are the first {len(names)} of {len(work.bars):,} members.")
