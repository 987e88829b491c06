"""The working for Hooke's law, in either direction."""

from collections.abc import Iterator

from hwcheck.mechanics.stress import Tensor, strain_from, stress_from
from hwcheck.mechanics.stress_in_space import SpaceTensor
from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.modelling.materials import Material
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.solve import elastic
from hwcheck.working.equations import chain, cleaned, in_unit, plain, product, total
from hwcheck.working.worksheet import Worksheet


class Numbers:
    """Writes the components of one stress or strain alike, without their round-off."""

    def __init__(self, work: Worksheet, tensor: Tensor | SpaceTensor, is_stress: bool) -> None:
        self.notation, self.size = work.notation, tensor.size
        self.unit = work.unit(d.STRESS, tensor) if is_stress else ""

    def __call__(self, value: float) -> str:
        value = cleaned(value, self.size)
        if self.unit:
            return in_unit(self.notation, value, self.unit)
        return f"{plain(value * 1e6)}×10⁻⁶" if COINCIDENT < abs(value) < 1 else plain(value)


def is_elastic(material: Material) -> bool:
    return bool(material.E or material.G) and material.poisson is not None


def _constants(work: Worksheet, material: Material) -> tuple[str, str]:
    return work.modulus("E", elastic(material).E), plain(work.uses("nu", material.poisson))


def _G(work: Worksheet, material: Material) -> str:
    return work.modulus("G", material.shear_modulus)


def _missing_constant(work: Worksheet, material: Material, needs_G: bool) -> Iterator[str]:
    E, nu = _constants(work, material)
    if material.nu is None:
        yield chain("ν", "E/(2G) - 1", f"{E}/(2({_G(work, material)})) - 1", nu)
    elif not material.E:
        yield chain("E", "2G(1 + ν)", f"2({_G(work, material)})({total(['1', nu])})", E)
    elif needs_G and not material.G:
        yield chain("G", "E/(2(1 + ν))", f"{E}/(2({total(['1', nu])}))", _G(work, material))


def strains(
    work: Worksheet, stress: Tensor, material: Material, axes: tuple[str, ...] = ("x", "y", "z")
) -> Iterator[str]:
    """The normal strains along `axes`, which name x, y and z in turn; then any shear strain."""
    strain, (E, nu) = strain_from(stress, elastic(material)), _constants(work, material)
    s, e = Numbers(work, stress, True), Numbers(work, strain, False)
    yield from _missing_constant(work, material, bool(stress.xy))
    normal = dict(zip(axes, (stress.x, stress.y, stress.z), strict=False))
    for axis, value in zip(axes, (strain.x, strain.y, strain.z), strict=False):
        others = [other for other in axes if other != axis and (other != "z" or stress.z)]
        across = total(f"σ_{other}" for other in others)
        rule = f"(σ_{axis} - ν{f'({across})' if others[1:] else f' {across}'})/E"
        numbers = f"({s(normal[axis])} - {product(nu, total(s(normal[o]) for o in others))})/({E})"
        yield chain(f"ε_{axis}", rule, numbers, e(value))
    if stress.xy:
        yield chain("γ_xy", "τ_xy/G", f"{s(stress.xy)}/({_G(work, material)})", e(2 * strain.xy))


def shears_out_of_plane(work: Worksheet, stress: SpaceTensor, material: Material) -> Iterator[str]:
    G, s = elastic(material).G, Numbers(work, stress, True)
    if not (stress.xy or material.G):
        yield from _missing_constant(work, material, needs_G=True)
    for axes, tau in (("xz", stress.xz), ("yz", stress.yz)):
        numbers = f"{s(tau)}/({_G(work, material)})"
        yield chain(f"γ_{axes}", f"τ_{axes}/G", numbers, work.notation.strain(tau / G))


def with_one_modulus(
    work: Worksheet, name: str, material: Material, is_stress: bool
) -> Iterator[str]:
    """What E alone or G alone fixes: the strain along a lone stress, or a shear."""
    letter = "G" if material.G else "E"
    modulus = work.modulus(letter, material.G or material.E)
    pairs = [
        (f"tau_{axes}", f"gamma_{axes}", f"τ_{axes}", f"γ_{axes}") for axes in ("xy", "xz", "yz")
    ]
    if not material.G:
        pairs = [(f"sigma_{axis}", f"strain_{axis}", f"σ_{axis}", f"ε_{axis}") for axis in "xyz"]
    for stress_name, strain_name, s, e in pairs:
        stress, strain = (work.result("states", name, one) for one in (stress_name, strain_name))
        if stress and strain and is_stress:
            yield chain(e, f"{s}/{letter}", f"{work.stress(stress)}/({modulus})", plain(strain))
        elif stress and strain:
            yield chain(s, f"{letter} {e}", product(modulus, plain(strain)), work.stress(stress))


def stresses(work: Worksheet, strain: Tensor, sigma_z: float, material: Material) -> Iterator[str]:
    stress, (E, nu) = stress_from(strain, sigma_z, elastic(material)), _constants(work, material)
    s, e = Numbers(work, stress, True), Numbers(work, strain, False)
    yield from _missing_constant(work, material, bool(strain.xy))
    for axis, other in ("xy", "yx"):
        rule = f"E (ε_{axis} + ν ε_{other})/(1 - ν²)"
        along, across = e(getattr(strain, axis)), e(getattr(strain, other))
        numbers = f"({E})({along} + {product(nu, across)})/(1 - ({nu})²)"
        if sigma_z:
            rule += " + ν σ_z/(1 - ν)"
            numbers += f" + {product(nu, s(sigma_z))}/(1 - ({nu}))"
        yield chain(f"σ_{axis}", rule, numbers, s(getattr(stress, axis)))
    numbers = product(_G(work, material), e(2 * strain.xy)) if stress.xy else ""
    yield chain("τ_xy", "G γ_xy", numbers, s(stress.xy))
