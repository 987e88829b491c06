"""The worked solution of a `stress_state` model."""

import math
from collections.abc import Iterator

from hwcheck.solvers.stress_state import steps_hooke as hooke
from hwcheck.solvers.stress_state.model import State, StressState
from hwcheck.solvers.stress_state.results import StateSolution
from hwcheck.solvers.stress_state.results_space import IN_SPACE
from hwcheck.solvers.stress_state.solve import lacks_nu
from hwcheck.solvers.stress_state.steps_circle import Circle, out_of_plane
from hwcheck.solvers.stress_state.steps_space import Space
from hwcheck.working.equations import chain, cleaned, combination, plain, product, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Components, Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

# A plane state is worked in space too if the problem uses one of these.
_NEED_SPACE = {name for name in IN_SPACE if name.startswith(("invariant", "l_", "m_", "n_"))}
_NEED_SPACE |= {"sigma_mid", "sigma_oct", "tau_oct"}
PLANE_STRESS = Components(
    table="states",
    names=("sigma_x", "sigma_y", "tau_xy"),
    sum_of="from",
    note="Seen from the side, a positive V or T acts downward on the right face of an element, "
    "so it gives a negative τ_xy.",
)


def steps(
    model: StressState, solution: StateSolution, notation: Notation
) -> Iterator[Step | Components]:
    yield PLANE_STRESS
    work = Worksheet(solution, notation)
    for name, state in model.states.items():
        if state.is_uniaxial:
            yield from _uniaxial(work, solution, name)
        elif not state.is_in_space:
            yield from _state(work, solution, name)
        yield from _in_space(work, solution, name)


def _uniaxial(work: Worksheet, solution: StateSolution, name: str) -> Iterator[Step]:
    strain, material = solution.given[name], solution.material(name)
    nu = plain(work.uses("nu", material.poisson if material else None))
    yield Heading(f"The strain at {name}")
    yield Paragraph("Only σ_x acts, so the strain across is -ν times the strain along.")
    yield Equations(
        [chain("ε_y = ε_z", "-ν ε_x", f"-{product(nu, plain(strain.x))}", plain(strain.y))]
    )
    if solution.model.planes or work.notation.results_used - {"strain_x", "strain_y", "strain_z"}:
        yield from _state(work, solution, name)


def _in_space(work: Worksheet, solution: StateSolution, name: str) -> Iterator[Step]:
    model, material = solution.model, solution.material(name)
    state = model.states[name]
    if any(work.result("states", name, one) is None for one in ("sigma_z", "von_mises")):
        return
    space = Space(work, name, solution.stress_in_space(name))
    if state.is_in_space:
        yield Heading(f"The stress at {name}")
        if state.strain_z is not None:
            yield Equations([chain("σ_z", "Eε_z + ν(σ_x + σ_y)", space.show(space.stress.z))])
        yield from space.components()
    if state.is_in_space or _NEED_SPACE & work.notation.results_used:
        yield from space.principal()
        yield from space.criteria(material.yield_stress if material else None)
    if state.is_in_space and material and hooke.is_elastic(material):
        strain = solution.strain_in_space(name)
        show = hooke.Numbers(work, strain, False)
        yield Heading(f"Hooke's law at {name}")
        yield Equations(
            [
                *hooke.strains(work, solution.stress(name), material),
                *hooke.shears_out_of_plane(work, space.stress, material),
                "principal strains: " + ", ".join(map(show, strain.principal)),
                chain("γ_absmax", "ε_max - ε_min", show(strain.spread)),
                "change of volume: " + chain("e", "ε_x + ε_y + ε_z", show(strain.invariants[0])),
            ]
        )
    elif state.is_in_space:
        yield from _with_one_modulus(work, solution, name)
    for label, plane in model.planes.items():
        if plane.normal and model.state_of(plane) == name:
            yield from space.on_plane(label, plane)


def _with_one_modulus(work: Worksheet, solution: StateSolution, name: str) -> Iterator[Step]:
    material, is_stress = solution.material(name), solution.model.states[name].is_stress
    if material and lacks_nu(material):
        lines = list(hooke.with_one_modulus(work, name, material, is_stress))
        yield from (Heading(f"Hooke's law at {name}"), Equations(lines)) if lines else ()


def _state(work: Worksheet, solution: StateSolution, name: str) -> Iterator[Step]:
    model, material = solution.model, solution.material(name)
    state = model.states[name]
    held = state.strain_z is not None
    has_stress = work.result("states", name, "sigma_z") is not None
    known = solution.stress(name) if state.is_stress and has_stress else solution.given[name]
    circles = [given := Circle(work, known, state.is_stress)]
    yield Heading(f"The {'stress' if state.is_stress else 'strain'} at {name}")
    if state.gauges:
        yield from _rosette(work, state, given)
    elif state.is_stress:
        yield Paragraph("Tension is positive, and a positive τ_xy points up on the right face.")
    yield Equations([given.components()])
    yield from given.principal()
    if material and has_stress and hooke.is_elastic(material):
        yield Heading(f"Hooke's law at {name}")
        stress = solution.stress(name)
        if held:
            law = "E((1 - ν)ε_z + ν(ε_x + ε_y))/((1 + ν)(1 - 2ν))"
            law = "Eε_z + ν(σ_x + σ_y)" if state.is_stress else law
            yield Equations([chain("σ_z", law, hooke.Numbers(work, stress, True)(stress.z))])
        if state.is_stress:
            yield Equations(list(hooke.strains(work, given.tensor, material)))
            circles.append(Circle(work, solution.strain(name), False))
        else:
            yield Equations(list(hooke.stresses(work, given.tensor, stress.z, material)))
            circles.append(Circle(work, stress, True))
        yield from (step for step in circles[1].principal() if _is_new(step))
    yield from _with_one_modulus(work, solution, name)
    if lines := list(_strain_out_of_plane(work, solution, name)):
        yield Equations(lines)
    for label, plane in model.planes.items():
        if model.state_of(plane) == name and not plane.normal:
            yield Heading(f"On the plane {label}")
            yield Paragraph(f"Its normal x' is at θ = {work.notation.angle(plane.angle)} from x.")
            yield Equations([line for circle in circles for line in circle.turned(plane.angle)])
    for circle in circles:
        if circle.is_stress and has_stress:
            yield Heading(f"Absolute greatest shear, Tresca and von Mises at {name}")
            limit = material.yield_stress if material else None
            yield Equations(list(out_of_plane(work, circle.tensor, limit)))


def _is_new(step: Step) -> bool:
    """Stress and strain share their principal directions, so those are worked only once."""
    return isinstance(step, Equations) and "θ" not in step.lines[0]


def _rosette(work: Worksheet, state: State, circle: Circle) -> Iterator[Step]:
    yield Paragraph("A gauge at θ from x reads ε_x cos²θ + ε_y sin²θ + γ_xy sin θ cos θ.")
    lines = []
    for gauge in state.gauges:
        cos, sin = (cleaned(ratio(gauge.angle), 1.0) for ratio in (math.cos, math.sin))
        reading = combination({"ε_x": cos**2, "ε_y": sin**2, "γ_xy": sin * cos})
        lines.append(
            f"at {work.notation.angle(gauge.angle)}: {reading} = {circle.show(gauge.strain)}"
        )
    yield Equations(lines)
    yield Paragraph("Solving these three gives:")


def _strain_out_of_plane(work: Worksheet, solution: StateSolution, name: str) -> Iterator[str]:
    state, material = solution.model.states[name], solution.material(name)
    if (
        work.result("states", name, "strain_z") is None
        or work.result("states", name, "gamma_abs_max") is None
    ):
        return
    strain = solution.strain(name)
    show = hooke.Numbers(work, strain, False)
    if state.strain_z is not None:
        yield "given: " + chain("ε_z", show(strain.z))
    elif state.sigma_z and not state.is_stress:
        yield chain("ε_z", "(σ_z - ν(σ_x + σ_y))/E", show(strain.z))
    elif material and not state.is_stress:
        nu, in_plane = plain(material.poisson or 0.0), total([show(strain.x), show(strain.y)])
        numbers = f"-{product(nu, in_plane)}/(1 - ({nu}))"
        yield chain("ε_z", "-ν(ε_x + ε_y)/(1 - ν)", numbers, show(strain.z))
    yield chain("γ_absmax", "ε_max - ε_min", show(strain.spread))
    yield "change of volume: " + chain("e", "ε_x + ε_y + ε_z", show(strain.x + strain.y + strain.z))
