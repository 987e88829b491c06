"""The working for each length of shaft: its J, its stress and its twist."""

from collections.abc import Iterator

from hwcheck.mechanics import rod
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.worksheet import ShaftWorksheet
from hwcheck.working.equations import cell, chain, heading, in_unit, product, symbol, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import table


def properties(work: ShaftWorksheet) -> Iterator[Step]:
    lines = []
    for name, shaft in work.shafts.items():
        member, material = shaft.member, shaft.material
        if material and not material.G and material.E and material.nu is not None:
            E, nu = work.modulus("E", material.E), work.uses("nu", material.nu)
            numbers = f"{E}/(2(1 + {nu:g}))"
            G = work.given(material.shear_modulus or 0.0, d.STRESS)
            lines.append(chain(symbol("G", member.material or ""), "E/(2(1 + ν))", numbers, G))
        if shaft.has_J:
            for end in range(2 if shaft.tapers else 1):
                where = f" at {member.ends[end]}" * shaft.tapers
                J = work.given(shaft.J(float(end)), d.SECOND_MOMENT)
                lines.append(chain(symbol("J", name) + where, *_J(work, name, end), J))
    if lines:
        yield Heading("Shaft properties")
        if any(shaft.member.walls for shaft in work.shafts.values()):
            yield Paragraph("A_m is the area inside the mid-line of a thin wall.")
        yield Equations(list(dict.fromkeys(lines)))


def _J(work: ShaftWorksheet, name: str, end: int) -> list[str]:
    shaft = work.shafts[name]
    if shaft.member.J:
        return []
    if area := shaft.member.enclosed_area:
        around = total(
            f"{work.length(wall.length or 0.0)}/({work.length(wall.thickness)})"
            for wall in shaft.member.walls
        )
        return ["4 A_m²/Σ(s/t)", f"4({work.given(area, d.AREA)})²/({around})"]
    outer, inner = (work.length(2 * shaft.radius(end, bore)) for bore in (False, True))
    if inner != "0":
        return ["π (D⁴ - d⁴)/32", f"π (({outer})⁴ - ({inner})⁴)/32"]
    return ["π d⁴/32", f"π ({outer})⁴/32"]


def twist(work: ShaftWorksheet, name: str, start: float | None = None) -> list[str]:
    """In symbols, then with numbers. G and J stay letters where they are not given.

    `start` is the torque at its start, or None to keep that as an unknown.
    """
    shaft = work.shafts[name]
    member = shaft.member
    misfit = work.radians(member.misfit)
    torque = work.torque_symbol(name) if start is None else work.couple(start)

    def sides(rule: str, numbers: str) -> list[str]:
        return [total([rule, "misfit" * bool(member.misfit)]), numbers and total([numbers, misfit])]

    if member.rigid:
        return [misfit]
    if member.stiffness:
        return sides("T/k", f"({torque})/({work.show(member.stiffness, d.MOMENT)}/rad)")
    if shaft.tapers:
        flexibility = work.result("members", name, "flexibility")
        if flexibility is None:
            return sides("∫T dx/(GJ)", "")
        per_torque = in_unit(work.notation, flexibility, f"rad/({work.torque_unit})")
        spread = work.radians(shaft.carried_stretch())
        return sides("∫T dx/(GJ)", total([product(per_torque, torque), spread]))
    modulus = shaft.material and shaft.material.shear_modulus
    G = work.modulus("G", modulus) if modulus else "G"
    J = work.given(shaft.J(0.0), d.SECOND_MOMENT) if shaft.has_J else "J"
    rule = "TL/(GJ)"
    if shaft.carried is not None:
        rule = "∫T dx/(GJ)"
        torque = total([torque, work.couple(rod.average(shaft.carried))])
    rigidity = product(G, J) if modulus or shaft.has_J else "GJ"
    length = work.length(shaft.length) if work.model.has_lengths else f"L_{name}"
    return sides(rule, f"{product(torque, length)}/({rigidity})")


def results(work: ShaftWorksheet) -> Iterator[Step]:
    yield Heading("Torque, stress and twist")
    if lines := [line for name in work.shafts for line in _stresses(work, name)]:
        yield Equations(lines)
    lines = []
    for name in work.shafts:
        start, value = (work.result("members", name, r) for r in ("torque_start", "twist"))
        if start is not None and value:
            lines.append(chain(f"φ_{name}", *twist(work, name, start), work.angle(value)))
    if lines:
        if any(shaft.carried is not None for shaft in work.shafts.values()):
            yield Paragraph("Where T varies, ∫T dx is its mean times the length.")
        yield Equations(lines)
    yield from results_table(work)


def _stresses(work: ShaftWorksheet, name: str) -> Iterator[str]:
    shaft = work.shafts[name]
    torque, stress = (work.result("members", name, r) for r in ("torque", "shear_stress"))
    if not (torque and stress):
        return
    torque = abs(torque)  # a shear stress is given as a size
    T, tau = work.couple(torque), symbol("shear_stress", name)
    if area := shaft.member.enclosed_area:
        A = work.given(area, d.AREA)
        flow = work.show(torque / (2 * area), d.FORCE_PER_LENGTH)
        thinnest = work.length(min(wall.thickness for wall in shaft.member.walls))
        yield chain(symbol("shear_flow", name), "T/(2 A_m)", f"{T}/(2({A}))", flow)
        yield chain(tau, "q/t_min", f"({flow})/({thinnest})", work.stress(stress))
    elif shaft.tapers and shaft.carried is not None:
        yield chain(tau, "the greatest Tc/J along it", work.stress(stress))
    else:
        end = max((0.0, 1.0), key=shaft.stress_per_torque)
        J = work.given(shaft.J(end), d.SECOND_MOMENT)
        for inner in (False, True):
            if radius := shaft.radius(end, inner):
                value = work.stress(torque * shaft.stress_per_torque(end, inner))
                numbers = f"{product(T, work.length(radius))}/({J})"
                yield chain(tau + "(inner)" * inner, "Tρ/J" if inner else "Tc/J", numbers, value)


def results_table(work: ShaftWorksheet) -> Iterator[Step]:
    torques, stresses, twists = (
        [work.result("members", name, result) for name in work.shafts]
        for result in ("torque", "shear_stress", "twist")
    )
    unit, notation = work.unit(d.STRESS, stresses), work.notation
    rows = [
        [
            name,
            cell(notation, torque, work.torque_unit),
            "-" if stress is None else cell(notation, stress, unit),
            "-" if angle is None or not any(twists) else cell(notation, angle, "rad"),
        ]
        for name, torque, stress, angle in zip(work.shafts, torques, stresses, twists, strict=True)
    ]
    yield from table(
        ["Member", heading("T", work.torque_unit), heading("τ", unit), "φ (rad)"], rows
    )
    if any(shaft.tapers or shaft.carried is not None for shaft in work.shafts.values()):
        yield Paragraph("Where T or τ varies along a member, the table has the largest in size.")
