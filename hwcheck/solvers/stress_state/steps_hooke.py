"""The working for Hooke's law, in either direction."""

from collections.abc import Iterator

from hwcheck.mechanics.stress import Tensor, strain_from, stress_from
from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.modelling.materials import Material
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.stress_state.solve import elastic
from hwcheck.working.equations import chain, cleaned, in_unit, plain, product, total
from hwcheck.working.worksheet import Worksheet


class Numbers:
    """Writes the components of one stress or strain alike, without their round-off."""

    def __init__(self, work: Worksheet, tensor: Tensor, is_stress: bool) -> None:
        self.notation, self.size = work.notation, tensor.size
        self.unit = work.unit(d.STRESS, tensor) if is_stress else ""

    def __call__(self, value: float) -> str:
        value = cleaned(value, self.size)
        if self.unit:
            return in_unit(self.notation, value, self.unit)
        return f"{plain(value * 1e6)}×10⁻⁶" if COINCIDENT < abs(value) < 1 else plain(value)


def is_elastic(material: Material) -> bool:
    return bool(material.E and material.poisson is not None and material.shear_modulus)


def _constants(work: Worksheet, material: Material) -> tuple[str, str]:
    return work.modulus("E", material.E), plain(work.uses("nu", material.poisson))


def _G(work: Worksheet, material: Material) -> str:
    return work.modulus("G", material.shear_modulus)


def _missing_constant(work: Worksheet, material: Material, needs_G: bool) -> Iterator[str]:
    E, nu = _constants(work, material)
    if material.nu is None:
        yield chain("ν", "E/(2G) - 1", f"{E}/(2({_G(work, material)})) - 1", nu)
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
