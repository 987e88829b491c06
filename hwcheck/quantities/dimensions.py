"""Physical dimensions, with force as a base, as mechanics texts have it."""

import math
from functools import lru_cache
from typing import NamedTuple


class Dimension(NamedTuple):
    length: float = 0
    force: float = 0
    time: float = 0
    temperature: float = 0
    foreign: float = 0  # amperes, moles and all else that is not mechanics


@lru_cache(maxsize=4096)
def combine(left: Dimension, right: Dimension, power: float = 1) -> Dimension:
    """The dimension of left * right^power. Rounding lets (m^3)^(1/3) be a length again."""
    exponents = (a + b * power for a, b in zip(left, right, strict=True))
    return Dimension(*(round(x) if abs(x - round(x)) < 1e-9 else x for x in exponents))


PURE = Dimension()
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)
SECOND_MOMENT = Dimension(length=4)
FORCE = Dimension(force=1)
MOMENT = Dimension(length=1, force=1)
STRESS = Dimension(length=-2, force=1)
FORCE_PER_LENGTH = Dimension(length=-1, force=1)
FLEXIBILITY = Dimension(length=1, force=-1)
UNIT_WEIGHT = Dimension(length=-3, force=1)
TEMPERATURE = Dimension(temperature=1)
PER_TEMPERATURE = Dimension(temperature=-1)
TIME = Dimension(time=1)
SPEED_OF_ROTATION = Dimension(time=-1)
MASS = Dimension(length=-1, force=1, time=2)
POWER = Dimension(length=1, force=1, time=-1)

NAMES = {
    PURE: "a pure number",
    LENGTH: "a length",
    AREA: "an area",
    VOLUME: "a length cubed",
    SECOND_MOMENT: "a length to the fourth",
    FORCE: "a force",
    MOMENT: "a moment (force times length)",
    STRESS: "a stress",
    FORCE_PER_LENGTH: "a force per length",
    FLEXIBILITY: "a length per force",
    UNIT_WEIGHT: "a weight per volume",
    TEMPERATURE: "a temperature",
    PER_TEMPERATURE: "a quantity per degree",
    TIME: "a time",
    SPEED_OF_ROTATION: "a speed of rotation",
    MASS: "a mass",
    POWER: "a power",
}


def si_unit(dimension: Dimension) -> str:
    """The SI unit of a dimension, as text that can be read back: N*m^-2."""
    length, force, time, temperature, _ = dimension
    powers = {"N": force, "m": length, "s": time, "K": temperature}
    return "*".join(
        symbol if power == 1 else f"{symbol}^{power:g}" for symbol, power in powers.items() if power
    )


def in_other_units(dimension: Dimension) -> float:
    """The factor on a quantity's number when the base units are changed, by arbitrary amounts."""
    return math.prod(
        base**power for base, power in zip((1.3, 0.7, 1.9, 1.1, 1), dimension, strict=True)
    )


def describe(dimension: Dimension) -> str:
    if dimension.foreign:
        return "no quantity of mechanics"
    return NAMES.get(dimension) or f"a quantity in {si_unit(dimension)}"
