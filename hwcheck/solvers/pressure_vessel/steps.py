"""The worked solution of a `pressure_vessel` model."""

from collections.abc import Iterator

from hwcheck.mechanics.stress import strain_from
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.mechanics.vessels import THIN
from hwcheck.modelling.materials import Material
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.pressure_vessel.model import PressureVessels, Vessel
from hwcheck.solvers.pressure_vessel.results import VesselSolution
from hwcheck.solvers.pressure_vessel.solve import wall_stress
from hwcheck.solvers.stress_state import steps_hooke as hooke
from hwcheck.solvers.stress_state.solve import elastic
from hwcheck.solvers.stress_state.steps_circle import out_of_plane
from hwcheck.working.equations import chain, plain, product, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet


def steps(model: PressureVessels, solution: VesselSolution, notation: Notation) -> Iterator[Step]:
    work = Worksheet(solution, notation)
    for name, vessel in model.vessels.items():
        material, stress = model.materials.get(vessel.material or ""), wall_stress(vessel)
        yield Heading(f"Stresses in the wall of {name}")
        yield from _membrane(work, vessel)
        yield Paragraph("With no shear on these planes, they are the principal σ_1 and σ_2.")
        limit = material.yield_stress if material else None
        in_plane = f"in the plane: τ_max = (σ_1 - σ_2)/2 = {work.stress(stress.radius)}"
        yield Equations([in_plane, *out_of_plane(work, stress, limit)])
        if material and hooke.is_elastic(material):
            yield Heading(f"Strains of {name}")
            yield Equations(list(_growth(work, name, vessel, material)))


def _membrane(work: Worksheet, vessel: Vessel) -> Iterator[Step]:
    stress, ratio = wall_stress(vessel), vessel.radius / vessel.thickness
    p, t = work.given(vessel.pressure, d.STRESS), work.length(vessel.thickness)
    r = work.length(vessel.radius)
    half = f"{work.length(vessel.inner_diameter or vessel.diameter or 0.0)}/2"
    thin = f"at least {THIN}, so the wall is thin"
    if ratio < THIN * (1 - NEGLIGIBLE):
        thin = f"below {THIN}, so the formulas for a thin wall are only rough"
    yield Equations([chain("inner radius r", half + f" - {t}" * bool(vessel.diameter), r)])
    yield Paragraph(f"r/t = {plain(ratio)} is {thin}.")
    on_caps = ("pr/(2t)", f"{product(p, r)}/(2({t}))")
    if vessel.shape == "sphere":
        yield Equations([chain("σ_hoop", "σ_long", *on_caps, work.stress(stress.y))])
        return
    terms = [on_caps if vessel.shape == "closed cylinder" else ("", "")]
    if vessel.shape == "open cylinder":
        yield Paragraph("Its ends are open, so the pressure does not pull along its axis.")
    if vessel.force:
        force = work.given(vessel.force, d.FORCE)
        terms.append(("N/(π (2r + t) t)", f"{force}/(π (2({r}) + {t})({t}))"))
    yield Equations(
        [
            chain("σ_hoop", "pr/t", f"{product(p, r)}/({t})", work.stress(stress.y)),
            chain("σ_long", *map(total, zip(*terms, strict=True)), work.stress(stress.x)),
        ]
    )


def _growth(work: Worksheet, name: str, vessel: Vessel, material: Material) -> Iterator[str]:
    strain = strain_from(wall_stress(vessel), elastic(material))
    show = hooke.Numbers(work, strain, False)
    yield from hooke.strains(work, wall_stress(vessel), material, ("long", "hoop"))
    r, e = work.length(vessel.radius), show(strain.x + 2 * strain.y)
    wider, longer, larger = (
        work.result("vessels", name, result)
        for result in ("diameter_change", "elongation", "volume_change")
    )
    yield chain("Δd", "2r ε_hoop", f"2{product(r, show(strain.y))}", work.show(wider, d.LENGTH))
    yield f"change of volume: e = ε_long + 2 ε_hoop = {e}"
    if vessel.length:
        L = work.length(vessel.length)
        yield chain("δ", "L ε_long", product(L, show(strain.x)), work.show(longer, d.LENGTH))
        yield chain("ΔV", "π r² L e", f"π ({r})²{product(L, e)}", work.show(larger, d.VOLUME))
    elif vessel.shape == "sphere":
        yield chain("ΔV", "4π r³ e/3", f"4π ({r})³({e})/3", work.show(larger, d.VOLUME))
