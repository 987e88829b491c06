"""The elastic curve: EI v'' = M integrated twice, and the conditions that it must meet."""

import math
from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.modelling.sections.steps_properties import sized
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam import steps_brackets as brackets
from hwcheck.solvers.beam.steps_brackets import Bracket, Brackets
from hwcheck.solvers.beam.worksheet import LETTERS, BeamWorksheet
from hwcheck.working.equations import chain, plain, product, symbol, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

_LENGTHS = {"rotation": 2, "deflection": 3}  # EI θ and EI v are a force times so many lengths


def _conditions(work: BeamWorksheet) -> Iterator[tuple[str, str, str]]:
    """(point, curve, what it must be there)."""
    for point, name in work.solution.assembly.reactions:
        support, reaction = work.model.supports[point], symbol(name, point)
        if name == "ry":
            k = support.stiffness and work.given(support.stiffness, d.FORCE_PER_LENGTH)
            moved = work.given(support.uy or 0.0, d.LENGTH)
            yield point, "deflection", total([moved, f"-{reaction}/({k})" if k else ""])
        elif name == "reaction_moment":
            k = support.rotational_stiffness and work.show(support.rotational_stiffness, d.MOMENT)
            moved = work.radians(support.rotation or 0.0)
            yield point, "rotation", total([moved, f"-{reaction}/({k}/rad)" if k else ""])


def _hinges(work: BeamWorksheet) -> list[str]:
    return [h for h in work.model.hinges if work.start < work.model.points[h] < work.end]


def _integrals(work: BeamWorksheet, moment: Brackets) -> dict[str, Brackets]:
    start = work.x(work.start)
    kinks = [Bracket(1.0, work.x(work.model.points[h]), 0, f"C_{h}") for h in _hinges(work)]
    slope = moment.integral(*kinks, Bracket(1.0, start, 0, "C_1", True))
    return {"rotation": slope, "deflection": slope.integral(Bracket(1.0, start, 0, "C_2", True))}


def _integration(work: BeamWorksheet, moment: Brackets) -> Iterator[Step]:
    curves = _integrals(work, moment)
    yield Equations([f"EI {LETTERS[name]}(x) = {curve}" for name, curve in curves.items()])
    kinks = "".join(
        f" C_{h} is EI times the jump in slope at the hinge {h}." for h in _hinges(work)
    )
    yield Paragraph(f"The supports set these conditions.{kinks}")
    yield Equations(
        [
            f"{symbol(name, point)} = {value} → "
            f"{curves[name].at(work.x(work.model.points[point]))} = "
            + ("0" if value == "0" else f"EI ({value})")
            for point, name, value in _conditions(work)
        ]
    )


def _conditions_in_words(work: BeamWorksheet) -> str:
    held = [f"{symbol(name, point)} = {value}" for point, name, value in _conditions(work)]
    return (
        f"The constants follow from {listing(held, most=len(held))}, and from v and θ running on "
        f"from one stretch to the next{' (θ may jump at a hinge)' * bool(_hinges(work))}."
    )


def compatibility(work: BeamWorksheet, unknowns: list[str]) -> Iterator[Step]:
    moment = brackets.moment(work)
    yield Heading("Compatibility")
    yield Paragraph(
        "The bent beam must also fit its supports. Write M with the reactions unknown, and "
        f"integrate EI v'' = M twice, with {work.in_units()}. {brackets.MEANING}"
    )
    yield Equations([f"M(x) = {moment}"])
    if work.is_uniform:
        yield from _integration(work, moment)
    else:
        yield Paragraph(f"Each stretch has its own EI. {_conditions_in_words(work)}")
    yield Paragraph("Solving these together with the equations of equilibrium gives:")
    yield Equations(list(map(work.reaction, unknowns)))


def _rigidities(work: BeamWorksheet) -> Iterator[str]:
    for name in dict.fromkeys(segment.name for segment in work.segments):
        member, label = work.model.members.get(name), "EI" if work.is_uniform else f"EI_{name}"
        if member and member.rigid:
            yield f"{name} is rigid"
        elif EI := _given_EI(work, name):
            numbers = ""
            if member and member.material and not member.EI:
                E = work.model.materials[member.material].E or 1.0
                numbers = product(work.modulus("E", E), sized(work, EI / E, 4))
            yield chain(label, numbers, work.quantity(EI, 2))


def _given_EI(work: BeamWorksheet, name: str) -> float | None:
    """None where the solver has used a stand-in."""
    member = work.model.members.get(name)
    if member is None or member.EI or not (member.material and member.section):
        return member.EI if member else None
    E = work.model.materials[member.material].E
    I = work.solution.assembly.sections[member.section].known.get("I")
    return E * I if E and I else None


def deflection(work: BeamWorksheet, is_integrated: bool) -> Iterator[Step]:
    """`is_integrated` if compatibility has already shown the integrals and the conditions."""
    if not all(math.inf == s.EI or _given_EI(work, s.name) for s in work.segments):
        return
    yield Heading("Slope and deflection")
    yield Equations(list(dict.fromkeys(_rigidities(work))))
    if work.is_uniform:
        yield from _uniform(work, is_integrated)
        return
    yield Paragraph(
        f"Integrate EI v'' = M twice on each stretch, with {work.in_units()}. A rigid stretch "
        f"stays straight. {_conditions_in_words(work)}"
    )
    yield Equations(
        [
            f"{work.stretch(index)}: EI_{segment.name} {LETTERS[name]} = "
            + work.formula(index, name, lengths, segment.EI)
            for index, segment in enumerate(work.segments)
            for name, lengths in _LENGTHS.items()
            if math.inf > segment.EI
        ]
    )


def _uniform(work: BeamWorksheet, is_integrated: bool) -> Iterator[Step]:
    solution, EI = work.solution, work.segments[0].EI
    moment = brackets.moment(work).knowing(brackets.reactions(work))
    if is_integrated:
        yield Paragraph("With the reactions known, the conditions above give the constants.")
    else:
        yield Paragraph(f"Integrate EI v'' = M twice, with {work.in_units()}. Up is positive.")
        yield from _integration(work, moment)
    constants = {
        "C_1": work.number(EI * solution.at("rotation", (0, 0.0)), 2),
        "C_2": work.number(EI * solution.at("deflection", (0, 0.0)), 3),
    }
    for hinge in _hinges(work):
        slopes = [solution.at("rotation", cut) for cut in solution.cuts(hinge, None)]
        constants[f"C_{hinge}"] = work.number(EI * (slopes[-1] - slopes[0]), 2)
    lines = [", ".join(f"{name} = {plain(value)}" for name, value in constants.items())]
    for name, curve in _integrals(work, moment).items():
        if is_integrated or any(constants.values()):
            lines.append(f"EI {LETTERS[name]}(x) = {curve.knowing(constants)}")
    for point, x in sorted(work.model.points.items(), key=lambda item: item[1]):
        for name, lengths in _LENGTHS.items():
            if value := work.result("points", point, name):
                numbers = f"{work.quantity(EI * value, lengths)}/({work.quantity(EI, 2)})"
                line = chain(symbol(name, point), numbers, work.value(name, value))
                lines.append(f"at x = {work.length(x)}: {line}")
    yield Equations(lines)
