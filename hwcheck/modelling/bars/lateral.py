"""How a bar changes across its length: Poisson's effect of its stress, and its free expansion."""

from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.modelling.bars.bar import Bar
from hwcheck.quantities.quantity import QuantityError


def elastic_strain(bar: Bar, name: str, force: Value) -> Value:
    """σ / E, of a bar that is alike from end to end."""
    if bar.member.stiffness:
        raise QuantityError(f"{name} is a spring, so it has no lateral strain.")
    if bar.tapers or bar.carried is not None or bar.is_heated_unevenly:
        raise QuantityError(
            f"the section, force or heating of {name} varies, so it has no single lateral strain."
        )
    per_force = bar.flexibility / bar.length
    return Value(force.value * per_force, force.size * per_force)


def lateral_strain(bar: Bar, name: str, force: Value) -> Value:
    """-ν σ / E + α ΔT"""
    strain = elastic_strain(bar, name, force)
    nu = bar.material.poisson if bar.material else None
    if nu is None and abs(strain.value) > ROUND_OFF * strain.size:
        raise QuantityError(f"the lateral strain of {name} needs a 'material' that has 'nu'.")
    size = max(strain.size, abs(bar.thermal_strain))
    return Value(bar.thermal_strain - (nu or 0.0) * strain.value, size)


def with_poisson_on_heat(bar: Bar, name: str, force: Value) -> Value:
    """The typical mistake -ν (σ / E + α ΔT)."""
    right = lateral_strain(bar, name, force)
    nu = (bar.material and bar.material.poisson) or 0.0
    return Value(right.value - (1 + nu) * bar.thermal_strain, right.size)


def along(bar: Bar, name: str, force: Value) -> Value:
    """The typical mistake of leaving ν out: -σ / E + α ΔT."""
    strain = elastic_strain(bar, name, force)
    return Value(bar.thermal_strain - strain.value, strain.size)
