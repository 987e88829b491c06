"""The elastic curve: EI v'' = M integrated twice, and the conditions that it must meet."""

import math
from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.modelling.sections.steps_properties import sized
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.steps_brackets import Bracket, Brackets
from hwcheck.solvers.beam.worksheet import LETTERS, BeamSheet
from hwcheck.working.equations import chain, plain, product, symbol, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

_LENGTHS = {"rotation": 2, "deflection": 3}  # EI θ and EI v are a force times so many lengths


def _conditions(sheet: BeamSheet) -> Iterator[tuple[str, str, str]]:
    """(point, curve, what it must be there)."""
    for point, name in sheet.solution.assembly.reactions:
        support, reaction = sheet.model.supports[point], symbol(name, point)
        if name == "ry":
            k = support.stiffness and sheet.given(support.stiffness, d.FORCE_PER_LENGTH)
            moved = sheet.given(support.uy or 0.0, d.LENGTH)
            yield point, "deflection", total([moved, f"-{reaction}/({k})" if k else ""])
        elif name == "reaction_moment":
            k = support.rotational_stiffness and sheet.show(support.rotational_stiffness, d.MOMENT)
            moved = sheet.radians(support.rotation or 0.0)
            yield point, "rotation", total([moved, f"-{reaction}/({k}/rad)" if k else ""])


def _hinges(sheet: BeamSheet) -> list[str]:
    return [h for h in sheet.model.hinges if sheet.start < sheet.model.points[h] < sheet.end]


def _integrals(sheet: BeamSheet, moment: Brackets) -> dict[str, Brackets]:
    start = sheet.x(sheet.start)
    kinks = [Bracket(1.0, sheet.x(sheet.model.points[h]), 0, f"C_{h}") for h in _hinges(sheet)]
    slope = moment.integral(*kinks, Bracket(1.0, start, 0, "C_1", True))
    return {"rotation": slope, "deflection": slope.integral(Bracket(1.0, start, 0, "C_2", True))}


def _integration(sheet: BeamSheet, moment: Brackets) -> Iterator[Step]:
    curves = _integrals(sheet, moment)
    yield Equations([f"EI {LETTERS[name]}(x) = {curve}" for name, curve in curves.items()])
    kinks = "".join(
        f" C_{h} is EI times the jump in slope at the hinge {h}." for h in _hinges(sheet)
    )
    yield Paragraph(f"The supports set these conditions.{kinks}")
    yield Equations(
        [
            f"{symbol(name, point)} = {value} → "
            f"{curves[name].at(sheet.x(sheet.model.points[point]))} = "
            + ("0" if value == "0" else f"EI ({value})")
            for point, name, value in _conditions(sheet)
        ]
    )


def _conditions_in_words(sheet: BeamSheet) -> str:
    held = [f"{symbol(name, point)} = {value}" for point, name, value in _conditions(sheet)]
    return (
        f"The constants follow from {listing(held, most=len(held))}, and from v and θ running on "
        f"from one stretch to the next{' (θ may jump at a hinge)' * bool(_hinges(sheet))}."
    )


def compatibility(sheet: BeamSheet, unknowns: list[str]) -> Iterator[Step]:
    moment = brackets.moment(sheet)
    yield Heading("Compatibility")
    yield Paragraph(
        "The bent beam must also fit its supports. Write M with the reactions unknown, and "
        f"integrate EI v'' = M twice, with {sheet.in_units()}. {brackets.MEANING}"
    )
    yield Equations([f"M(x) = {moment}"])
    if sheet.is_uniform:
        yield from _integration(sheet, moment)
    else:
        yield Paragraph(f"Each stretch has its own EI. {_conditions_in_words(sheet)}")
    yield Paragraph("Solving these together with the equations of equilibrium gives:")
    yield Equations(list(map(sheet.reaction, unknowns)))


def _rigidities(sheet: BeamSheet) -> Iterator[str]:
    for name in dict.fromkeys(segment.name for segment in sheet.segments):
        member, label = sheet.model.members.get(name), "EI" if sheet.is_uniform else f"EI_{name}"
        if member and member.rigid:
            yield f"{name} is rigid"
        elif EI := _given_EI(sheet, name):
            numbers = ""
            if member and member.material and not member.EI:
                E = sheet.model.materials[member.material].E or 1.0
                numbers = product(sheet.given(E, d.STRESS), sized(sheet, EI / E, 4))
            yield chain(label, numbers, sheet.quantity(EI, 2))


def _given_EI(sheet: BeamSheet, name: str) -> float | None:
    """None where the solver has used a stand-in."""
    member = sheet.model.members.get(name)
    if member is None or member.EI or not (member.material and member.section):
        return member.EI if member else None
    E = sheet.model.materials[member.material].E
    I = sheet.solution.assembly.sections[member.section].known.get("I")
    return E * I if E and I else None


def deflection(sheet: BeamSheet, is_integrated: bool) -> Iterator[Step]:
    """`is_integrated` if compatibility has already shown the integrals and the conditions."""
    if not all(math.inf == s.EI or _given_EI(sheet, s.name) for s in sheet.segments):
        return
    yield Heading("Slope and deflection")
    yield Equations(list(dict.fromkeys(_rigidities(sheet))))
    if sheet.is_uniform:
        yield from _uniform(sheet, is_integrated)
        return
    yield Paragraph(
        f"Integrate EI v'' = M twice on each stretch, with {sheet.in_units()}. A rigid stretch "
        f"stays straight. {_conditions_in_words(sheet)}"
    )
    yield Equations(
        [
            f"{sheet.stretch(index)}: EI_{segment.name} {LETTERS[name]} = "
            + sheet.formula(index, name, lengths, segment.EI)
            for index, segment in enumerate(sheet.segments)
            for name, lengths in _LENGTHS.items()
            if math.inf > segment.EI
        ]
    )


def _uniform(sheet: BeamSheet, is_integrated: bool) -> Iterator[Step]:
    solution, EI = sheet.solution, sheet.segments[0].EI
    moment = brackets.moment(sheet).knowing(brackets.reactions(sheet))
    if is_integrated:
        yield Paragraph("With the reactions known, the conditions above give the constants.")
    else:
        yield Paragraph(f"Integrate EI v'' = M twice, with {sheet.in_units()}. Up is positive.")
        yield from _integration(sheet, moment)
    constants = {
        "C_1": sheet.number(EI * solution.at("rotation", (0, 0.0)), 2),
        "C_2": sheet.number(EI * solution.at("deflection", (0, 0.0)), 3),
    }
    for hinge in _hinges(sheet):
        slopes = [solution.at("rotation", cut) for cut in solution.cuts(hinge, None)]
        constants[f"C_{hinge}"] = sheet.number(EI * (slopes[-1] - slopes[0]), 2)
    lines = [", ".join(f"{name} = {plain(value)}" for name, value in constants.items())]
    for name, curve in _integrals(sheet, moment).items():
        if is_integrated or any(constants.values()):
            lines.append(f"EI {LETTERS[name]}(x) = {curve.knowing(constants)}")
    for point, x in sorted(sheet.model.points.items(), key=lambda item: item[1]):
        for name, lengths in _LENGTHS.items():
            if value := sheet.result("points", point, name):
                numbers = f"{sheet.quantity(EI * value, lengths)}/({sheet.quantity(EI, 2)})"
                line = chain(symbol(name, point), numbers, sheet.value(name, value))
                lines.append(f"at x = {sheet.length(x)}: {line}")
    yield Equations(lines)
