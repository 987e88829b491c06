"""The working for each length of shaft: its J, its stress and its twist."""

from collections.abc import Iterator

from hwcheck.mechanics import rod
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.results import TorsionSolution
from hwcheck.working.equations import cell, chain, cleaned, heading, in_unit, product, symbol, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Sheet, table


class ShaftSheet(Sheet):
    def __init__(self, solution: TorsionSolution, notation: Notation) -> None:
        super().__init__(solution, notation)
        self.solution, self.model, self.shafts = solution, solution.model, solution.shafts
        self.torque_size = solution.balance.force_size
        self.torque_unit = self.unit(d.MOMENT, [self.torque_size])
        self.length_unit = self.unit(d.LENGTH, self.model.points.values())

    def torque(self, value: float | None) -> str:
        return in_unit(self.notation, value and cleaned(value, self.torque_size), self.torque_unit)

    def angle(self, value: float | None) -> str:
        return chain(self.radians(value), self.notation.angle(value) if value else "")

    def size(self, value: float) -> str:
        return self.given(value, d.LENGTH)

    def torque_symbol(self, name: str) -> str:
        """Where the torque varies along a member, the unknown is the torque at its start."""
        return symbol("torque" if self.shafts[name].carried is None else "torque_start", name)


def properties(sheet: ShaftSheet) -> Iterator[Step]:
    lines = []
    for name, shaft in sheet.shafts.items():
        member, material = shaft.member, shaft.material
        if material and not material.G and material.E and material.nu is not None:
            numbers = f"{sheet.given(material.E, d.STRESS)}/(2(1 + {material.nu:g}))"
            G = sheet.given(material.shear_modulus or 0.0, d.STRESS)
            lines.append(chain(symbol("G", member.material or ""), "E/(2(1 + ν))", numbers, G))
        if shaft.has_J:
            for end in range(2 if shaft.tapers else 1):
                where = f" at {member.ends[end]}" * shaft.tapers
                J = sheet.given(shaft.J(float(end)), d.SECOND_MOMENT)
                lines.append(chain(symbol("J", name) + where, *_J(sheet, name, end), J))
    if lines:
        yield Heading("Shaft properties")
        if any(shaft.member.walls for shaft in sheet.shafts.values()):
            yield Paragraph("A_m is the area inside the mid-line of a thin wall.")
        yield Equations(list(dict.fromkeys(lines)))


def _J(sheet: ShaftSheet, name: str, end: int) -> list[str]:
    shaft = sheet.shafts[name]
    if shaft.member.J:
        return []
    if area := shaft.member.enclosed_area:
        around = total(
            f"{sheet.size(wall.length or 0.0)}/({sheet.size(wall.thickness)})"
            for wall in shaft.member.walls
        )
        return ["4 A_m²/Σ(s/t)", f"4({sheet.given(area, d.AREA)})²/({around})"]
    outer, inner = (sheet.size(2 * shaft.radius(end, bore)) for bore in (False, True))
    if inner != "0":
        return ["π (D⁴ - d⁴)/32", f"π (({outer})⁴ - ({inner})⁴)/32"]
    return ["π d⁴/32", f"π ({outer})⁴/32"]


def twist(sheet: ShaftSheet, name: str, start: float | None = None) -> list[str]:
    """In symbols, then with numbers. G and J stay letters where they are not given.

    `start` is the torque at its start, or None to keep that as an unknown.
    """
    shaft = sheet.shafts[name]
    member = shaft.member
    misfit = sheet.radians(member.misfit)
    torque = sheet.torque_symbol(name) if start is None else sheet.torque(start)

    def sides(rule: str, numbers: str) -> list[str]:
        return [total([rule, "misfit" * bool(member.misfit)]), numbers and total([numbers, misfit])]

    if member.rigid:
        return [misfit]
    if member.stiffness:
        return sides("T/k", f"({torque})/({sheet.show(member.stiffness, d.MOMENT)}/rad)")
    if shaft.tapers:
        flexibility = sheet.result("members", name, "flexibility")
        if flexibility is None:
            return sides("∫T dx/(GJ)", "")
        per_torque = in_unit(sheet.notation, flexibility, f"rad/({sheet.torque_unit})")
        spread = sheet.radians(shaft.carried_stretch())
        return sides("∫T dx/(GJ)", total([product(per_torque, torque), spread]))
    modulus = shaft.material and shaft.material.shear_modulus
    G = sheet.given(modulus, d.STRESS) if modulus else "G"
    J = sheet.given(shaft.J(0.0), d.SECOND_MOMENT) if shaft.has_J else "J"
    rule = "TL/(GJ)"
    if shaft.carried is not None:
        rule = "∫T dx/(GJ)"
        torque = total([torque, sheet.torque(rod.average(shaft.carried))])
    rigidity = product(G, J) if modulus or shaft.has_J else "GJ"
    return sides(rule, f"{product(torque, sheet.size(shaft.length))}/({rigidity})")


def results(sheet: ShaftSheet) -> Iterator[Step]:
    yield Heading("Torque, stress and twist")
    if lines := [line for name in sheet.shafts for line in _stresses(sheet, name)]:
        yield Equations(lines)
    lines = []
    for name in sheet.shafts:
        start, value = (sheet.result("members", name, r) for r in ("torque_start", "twist"))
        if start is not None and value:
            lines.append(chain(f"φ_{name}", *twist(sheet, name, start), sheet.angle(value)))
    if lines:
        if any(shaft.carried is not None for shaft in sheet.shafts.values()):
            yield Paragraph("Where T varies, ∫T dx is its mean times the length.")
        yield Equations(lines)
    yield from results_table(sheet)


def _stresses(sheet: ShaftSheet, name: str) -> Iterator[str]:
    shaft = sheet.shafts[name]
    torque, stress = (sheet.result("members", name, r) for r in ("torque", "shear_stress"))
    if not (torque and stress):
        return
    torque = abs(torque)  # a shear stress is given as a size
    T, tau = sheet.torque(torque), symbol("shear_stress", name)
    if area := shaft.member.enclosed_area:
        A = sheet.given(area, d.AREA)
        flow = sheet.show(torque / (2 * area), d.FORCE_PER_LENGTH)
        thinnest = sheet.size(min(wall.thickness for wall in shaft.member.walls))
        yield chain(symbol("shear_flow", name), "T/(2 A_m)", f"{T}/(2({A}))", flow)
        yield chain(tau, "q/t_min", f"({flow})/({thinnest})", sheet.stress(stress))
    elif shaft.tapers and shaft.carried is not None:
        yield chain(tau, "the greatest Tc/J along it", sheet.stress(stress))
    else:
        end = max((0.0, 1.0), key=shaft.stress_per_torque)
        J = sheet.given(shaft.J(end), d.SECOND_MOMENT)
        for inner in (False, True):
            if radius := shaft.radius(end, inner):
                value = sheet.stress(torque * shaft.stress_per_torque(end, inner))
                numbers = f"{product(T, sheet.size(radius))}/({J})"
                yield chain(tau + "(inner)" * inner, "Tρ/J" if inner else "Tc/J", numbers, value)


def results_table(sheet: ShaftSheet) -> Iterator[Step]:
    torques, stresses, twists = (
        [sheet.result("members", name, result) for name in sheet.shafts]
        for result in ("torque", "shear_stress", "twist")
    )
    unit, notation = sheet.unit(d.STRESS, stresses), sheet.notation
    rows = [
        [
            name,
            cell(notation, torque, sheet.torque_unit),
            "-" if stress is None else cell(notation, stress, unit),
            "-" if angle is None or not any(twists) else cell(notation, angle, "rad"),
        ]
        for name, torque, stress, angle in zip(sheet.shafts, torques, stresses, twists, strict=True)
    ]
    yield from table(
        ["Member", heading("T", sheet.torque_unit), heading("τ", unit), "φ (rad)"], rows
    )
    if any(shaft.tapers or shaft.carried is not None for shaft in sheet.shafts.values()):
        yield Paragraph("Where T or τ varies along a member, the table has the largest in size.")
