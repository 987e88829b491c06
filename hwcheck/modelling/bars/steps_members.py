"""The working for each member: its section, its change of length, and the table of results."""

import math
from collections.abc import Iterator

from hwcheck.modelling.bars.bar import Bar
from hwcheck.modelling.bars.worksheet import Worksheet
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

MOST_ROWS = 60


def properties(sheet: Worksheet) -> Iterator[Step]:
    bars = sheet.bars
    geometry = [line for name, bar in bars.items() for line in _geometry(sheet, name, bar)]
    flexibilities = [
        _flexibility(sheet, name, bar)
        for name, bar in bars.items()
        if bar.flexibility and not bar.is_pointed
    ]
    heating = [_heating(sheet, name, bar) for name, bar in bars.items() if bar.thermal_elongation]
    if geometry or flexibilities or heating:
        yield Heading("Member properties")
    if any(all(sheet.offset(*bar.member.ends)) for bar in bars.values()):
        yield Paragraph("A sloping member makes an acute angle φ with the x axis.")
    if geometry:
        yield Equations(geometry)
    if flexibilities:
        yield Paragraph("The flexibility f of a member is its elongation per unit of force.")
        yield Equations(flexibilities)
    if heating:
        yield Paragraph("The change of temperature alone would lengthen a member by δ(heat).")
        yield Equations([*_temperature_changes(sheet), *heating])


def _geometry(sheet: Worksheet, name: str, bar: Bar) -> Iterator[str]:
    dx, dy = (abs(part) for part in sheet.offset(*bar.member.ends))
    if dx and dy:
        squares = f"√(({sheet.given(dx, d.LENGTH)})² + ({sheet.given(dy, d.LENGTH)})²)"
        yield chain(symbol("length", name), squares, sheet.given(bar.length, d.LENGTH))
        length = product(sheet.given(bar.length, d.LENGTH))
        for ratio, side in (("cos", dx), ("sin", dy)):
            numbers = f"{sheet.given(side, d.LENGTH)}/{length}"
            yield chain(f"{ratio} φ_{name}", numbers, plain(side / bar.length))
    if bar.has_section:
        for end in range(2 if bar.tapers else 1):
            where = f" at {bar.member.ends[end]}" if bar.tapers else ""
            area = sheet.given(bar.end_areas[end], d.AREA)
            yield chain(symbol("area", name) + where, *_area(sheet, bar, end), area)


def _area(sheet: Worksheet, bar: Bar, end: int) -> list[str]:
    member = bar.member
    times = f"{member.count} × " if member.count > 1 else ""
    if member.area:
        return [times + sheet.given(member.area[end], d.AREA)]
    outer, inner = (
        sheet.given(ends[end] if ends else 0.0, d.LENGTH)
        for ends in (member.diameter, member.inner_diameter)
    )
    if member.inner_diameter:
        return [f"{times}π (D² - d²)/4", f"{times}π (({outer})² - ({inner})²)/4"]
    return [f"{times}π d²/4", f"{times}π ({outer})²/4"]


def _flexibility(sheet: Worksheet, name: str, bar: Bar) -> str:
    member = bar.member
    if member.stiffness:
        k = sheet.given(member.stiffness, d.FORCE_PER_LENGTH)
        count = f"{member.count} × " if member.count > 1 else ""
        sides = [f"1/({count}k)" if count else "1/k", f"1/({count}{k})"]
    else:
        length, E = sheet.given(bar.length, d.LENGTH), sheet.given(bar.E, d.STRESS)
        if not bar.tapers:
            sides = ["L/(AE)", f"{length}/({product(sheet.given(bar.area(0), d.AREA), E)})"]
        elif member.diameter and not member.inner_diameter and member.count == 1:
            ends = (sheet.given(diameter, d.LENGTH) for diameter in member.diameter)
            sides = ["∫dx/(AE)", "4L/(π E d_1 d_2)", f"4({length})/(π {product(E, *ends)})"]
        else:
            sides = ["∫dx/(AE)"]
    return chain(symbol("flexibility", name), *sides, sheet.flexibility(bar.flexibility))


def _temperature_changes(sheet: Worksheet) -> Iterator[str]:
    own = {f"ΔT_{name}": bar.member.temperature for name, bar in sheet.bars.items()}
    for name, heating in {"ΔT": sheet.model.temperature, **own}.items():
        if not heating:
            continue
        rise = sheet.given(heating.rise, d.TEMPERATURE)
        if heating.start and heating.end and heating.start.scale == heating.end.scale:
            end, start = (sheet.given(t.value, d.TEMPERATURE) for t in (heating.end, heating.start))
            yield f"{name} = {end} - {product(start) if start[0] == '-' else start} = {rise}"
        elif heating.change and heating.change[0] != heating.change[1]:
            ends = total(sheet.given(change, d.TEMPERATURE) for change in heating.change)
            yield f"mean {name} = ({ends})/2 = {rise}"


def _heating(sheet: Worksheet, name: str, bar: Bar) -> str:
    numbers = product(
        sheet.given((bar.material and bar.material.alpha) or 0.0, d.PER_TEMPERATURE),
        sheet.given(sheet.model.rise(bar.member), d.TEMPERATURE),
        sheet.given(bar.length, d.LENGTH),
    )
    value = sheet.movement(bar.thermal_elongation)
    return chain(symbol("thermal_elongation", name), "α ΔT L", numbers, value)


def _spread_stretch(sheet: Worksheet, bar: Bar) -> str:
    """What a spread load adds to f N, with N the force at the start."""
    if bar.carried is None or bar.is_pointed:
        return ""
    stretch = float(bar.carried_stretch() - bar.flexibility * bar.force(0.0, 0.0))
    change = float(bar.carried(1.0) - bar.carried(0.0))
    if stretch and math.isclose(stretch, bar.flexibility * change / 2):  # a uniform load
        return product(sheet.flexibility(bar.flexibility), sheet.force(change)) + "/2"
    return sheet.movement(stretch)


def unloaded_elongation(bar: Bar) -> float:
    """How far its ends part while the force at its start is zero."""
    return float(bar.free_elongation() - bar.flexibility * bar.force(0.0, 0.0))


def elongation_rule(sheet: Worksheet) -> Paragraph:
    bars = [sheet.bars[name] for name in sheet.working_members()]
    rule, notes = "f N", []
    if any(bar.member.preload for bar in bars):
        rule = "f (N - N_0)"
        notes.append("N_0 is the force that it carries from the start.")
    if not any(bar.flexibility for bar in bars):
        rule = ""
        notes.append("Force does not stretch these members.")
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


def elongation(sheet: Worksheet, name: str, force: str) -> str:
    """A member's elongation with numbers put in. `force` is a symbol or a value."""
    bar = sheet.bars[name]
    if bar.is_pointed:
        stretch = sheet.movement(bar.carried_stretch())
    else:
        if bar.member.preload:
            force = total([force, sheet.force(-bar.member.count * bar.member.preload)])
        force = force if force == sheet.force_symbol(name) else product(force)
        stretch = term(bar.flexibility, force, sheet.flexibility(bar.flexibility))
    others = map(sheet.movement, [bar.thermal_elongation, bar.member.misfit])
    return total([stretch.replace(") (", ")("), *others, _spread_stretch(sheet, bar)])


def stress_lines(sheet: Worksheet) -> Iterator[str]:
    for name in sheet.working_members():
        bar, force = sheet.bars[name], sheet.result("members", name, "force")
        start, end = (sheet.result("members", name, at) for at in ("force_start", "force_end"))
        if start is not None and end is not None and bar.carried is not None:
            numbers = total([sheet.force(start), sheet.force(end - start)])
            yield chain(symbol("force_end", name), numbers, sheet.force(end))
        if bar.has_section and force and not (bar.tapers and bar.carried is not None):
            numbers = f"{sheet.force(force)}/({sheet.given(min(bar.end_areas), d.AREA)})"
            stress = in_unit(sheet.notation, force / min(bar.end_areas), sheet.stress_unit)
            yield chain(symbol("stress", name), "N/A", numbers, stress)


def table(sheet: Worksheet) -> Iterator[Step]:
    notation, names = sheet.notation, list(sheet.bars)[:MOST_ROWS]
    with_section = [name for name in names if sheet.bars[name].has_section]
    stresses = {name: sheet.result("members", name, "stress") for name in with_section}
    headers = [("N", sheet.force_unit), ("σ", sheet.stress_unit), ("δ", sheet.movement_unit)]
    rows = [
        [
            name,
            cell(notation, sheet.result("members", name, "force"), sheet.force_unit),
            cell(notation, stresses[name], sheet.stress_unit) if name in stresses else "-",
            cell(notation, sheet.result("members", name, "elongation"), sheet.movement_unit),
        ]
        for name in names
    ]
    yield Tabulation(["Member", *(heading(*header) for header in headers)], rows)
    if any(bar.tapers or bar.carried is not None for bar in sheet.bars.values()):
        yield Paragraph("Where N or σ varies along a member, the table has the largest in size.")
    if any(bar.member.count > 1 for bar in sheet.bars.values()):
        yield Paragraph("For equal members side by side, N is their total.")
    if len(sheet.working_members()) < len(sheet.bars):
        yield Paragraph("For a slack or loose member, δ is how far its two points move apart.")
    if len(names) < len(sheet.bars):
        yield Paragraph(f"These are the first {len(names)} of {len(sheet.bars):,} members.")
