"""The table of unit symbols.

Typed text never goes to pint's parser, which silently reads a pasted minus sign as plus, `0,501`
as 0, `lb` as a mass and `mil` as an angle, and is slow to load. Pint is asked only about a single
symbol that the table lacks.
"""

import math
from collections.abc import Collection
from functools import cache, lru_cache
from typing import Any, NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import SCALE_ZERO, TURNS, Quantity, QuantityError


class Unit(NamedTuple):
    factor: float = 1.0  # SI units in one of these
    dimension: d.Dimension = d.PURE
    angle: float = 0  # the power of angle in it: tells degrees from a strain
    scale: str = ""  # see Quantity

    def times(self, other: "Unit", power: float = 1) -> "Unit":
        if self is ONE and power == 1:
            return other
        if abs(power) > 12 or not 1e-100 < (factor := self.factor * other.factor**power) < 1e100:
            raise QuantityError("the unit has too high a power.")
        dimension = d.combine(self.dimension, other.dimension, power)
        return Unit(factor, dimension, self.angle + other.angle * power)

    @property
    def counts_turns(self) -> bool:
        """Hz, rpm and rev/s do; rad/s does not."""
        is_speed = self.dimension == d.SPEED_OF_ROTATION
        return is_speed and any(math.isclose(self.factor * s, math.tau) for s in (1, 60))

    @property
    def in_formula(self) -> float:
        """Its factor in a student's formula, where f counts turns and the 2π is written out."""
        return self.factor / math.tau if self.counts_turns else self.factor

    def of(self, number: float) -> Quantity:
        return Quantity(number * self.factor, self.dimension, self.scale)

    def to_si(self, number: float, reading: bool = False) -> float:
        return number * self.factor + (SCALE_ZERO.get(self.scale, 0.0) if reading else 0.0)

    def from_si(self, value: float, reading: bool = False) -> float:
        return (value - (SCALE_ZERO.get(self.scale, 0.0) if reading else 0.0)) / self.factor


ONE = Unit()
INCH = 0.0254
FOOT = 0.3048
GRAVITY = 9.80665
POUND = 0.45359237 * GRAVITY
PSI = POUND / INCH**2


def _family(dimension: d.Dimension, factors: dict[str, float]) -> dict[str, Unit]:
    return {symbol: Unit(factor, dimension) for symbol, factor in factors.items()}


SYMBOLS: dict[str, Unit] = {
    **_family(d.LENGTH, {"m": 1, "km": 1e3, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9}),
    **_family(d.LENGTH, {"in": INCH, "ft": FOOT, "yd": 3 * FOOT, "mil": INCH / 1000}),
    **_family(d.FORCE, {"N": 1, "mN": 1e-3, "daN": 10, "kN": 1e3, "MN": 1e6, "GN": 1e9}),
    **_family(d.FORCE, {"lb": POUND, "lbf": POUND, "kip": 1e3 * POUND, "ton": 2e3 * POUND}),
    **_family(d.FORCE, {"Mlb": 1e6 * POUND, "oz": POUND / 16, "kgf": GRAVITY, "tf": 1e3 * GRAVITY}),
    **_family(d.STRESS, {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "atm": 101325}),
    **_family(d.STRESS, {"psi": PSI, "ksi": 1e3 * PSI, "Msi": 1e6 * PSI}),
    **_family(d.STRESS, {"psf": PSI / 144, "ksf": 1e3 * PSI / 144}),
    **_family(d.FORCE_PER_LENGTH, {"plf": POUND / FOOT, "klf": 1e3 * POUND / FOOT}),
    **_family(d.UNIT_WEIGHT, {"pcf": POUND / FOOT**3}),
    **_family(d.MOMENT, {"J": 1, "kJ": 1e3}),
    **_family(d.POWER, {"W": 1, "kW": 1e3, "MW": 1e6, "hp": 550 * FOOT * POUND}),
    **_family(d.MASS, {"kg": 1, "Mg": 1e3}),
    **_family(d.TIME, {"s": 1, "min": 60}),
    **_family(d.PURE, {"%": 1e-2, "strain": 1, "millistrain": 1e-3, "microstrain": 1e-6}),
    "degC": Unit(1, d.TEMPERATURE, scale="degC"),
    "degF": Unit(5 / 9, d.TEMPERATURE, scale="degF"),
    "degR": Unit(5 / 9, d.TEMPERATURE, scale="degR"),
    "K": Unit(1, d.TEMPERATURE, scale="K"),
    "rad": Unit(1, angle=1),
    "mrad": Unit(1e-3, angle=1),
    "urad": Unit(1e-6, angle=1),
    "deg": Unit(math.pi / 180, angle=1),
    "rev": Unit(math.tau, angle=1),
    "rpm": Unit(math.tau / 60, d.SPEED_OF_ROTATION, 1, TURNS),
    # In this subject a hertz is one turn of a shaft each second, so 10 Hz is 600 rpm.
    "Hz": Unit(math.tau, d.SPEED_OF_ROTATION, 1, TURNS),
}

# Other spellings, by the symbol that they stand for. Plurals are found without being listed.
_SPELLINGS = {
    "m": "meter metre",
    "km": "kilometer kilometre",
    "cm": "centimeter centimetre",
    "mm": "millimeter millimetre milimeter",
    "um": "μm micron micrometer micrometre",
    "nm": "nanometer nanometre",
    "in": 'inch inches ins "',
    "ft": "foot feet '",
    "yd": "yard",
    "mil": "thou",
    "N": "newton",
    "mN": "millinewton",
    "kN": "kilonewton kNs",
    "MN": "meganewton",
    "lb": "pound lbs #",
    "lbf": "lb_f poundforce",
    "kip": "k kilopound klb klbf kipf",
    "ton": "tonf",
    "kgf": "kp kg_f kilogramforce",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "psi": "psig",
    "ksi": "kpsi",
    "Msi": "Mpsi",
    "J": "joule",
    "W": "watt",
    "kW": "kilowatt",
    "hp": "horsepower",
    "kg": "kilogram kgs",
    "s": "sec second",
    "min": "minute",
    "%": "percent pct",
    "strain": "ε",
    "millistrain": "mε ‰",
    "microstrain": "με uε ue μe μ micro ustrain μstrain ppm",
    "degC": "°C C celsius centigrade delta_degC",
    "degF": "°F F fahrenheit delta_degF",
    "degR": "°R rankine",
    "K": "°K degK kelvin",
    "rad": "radian",
    "mrad": "milliradian",
    "urad": "μrad microradian",
    "deg": "° degree",
    "rev": "revolution turn",
    "Hz": "hertz rps",
}
ALIASES = {name: symbol for symbol, names in _SPELLINGS.items() for name in names.split()}

# Rare, so only their exact spelling means them: `mpa` is a megapascal, but `mPa` is not.
EXACT_ONLY = {"mPa": Unit(1e-3, d.STRESS), "mW": Unit(1e-3, d.POWER)}

_FORCES = ("N", "kN", "MN", "lb", "lbf", "kip", "k", "kgf")
_ARMS = ("m", "mm", "cm", "in", "ft")
# Moments are often run together: Nm, kNm, ftlb, inkip.
JOINED = {
    name: SYMBOLS[ALIASES.get(force, force)].times(SYMBOLS[arm])
    for force in _FORCES
    for arm in _ARMS
    for name in ([force + arm, arm + force] if arm in ("in", "ft") else [force + arm])
    if force != "k" or arm in ("in", "ft")
}

_EXACT = {**{name: SYMBOLS[s] for name, s in ALIASES.items()}, **JOINED, **EXACT_ONLY, **SYMBOLS}
_ANY_CASE: dict[str, set[Unit]] = {}
for _name, _unit in _EXACT.items():
    if _name not in EXACT_ONLY:
        _ANY_CASE.setdefault(_name.casefold(), set()).add(_unit)


def _singular(name: str) -> str:
    return name[:-1] if len(name) > 3 and name.endswith("s") else name


def exact(name: str) -> Unit | None:
    """The unit that the table gives this very spelling, or its plural."""
    return _EXACT.get(name) or _EXACT.get(_singular(name))


def any_case(name: str) -> set[Unit]:
    """Every unit that this spelling could be, letter case apart."""
    folded = name.casefold()
    return _ANY_CASE.get(folded) or _ANY_CASE.get(_singular(folded), set())


def new_registry() -> Any:
    try:
        import pint

        return pint.UnitRegistry()
    except Exception as error:  # an old pint fails with a TypeError
        raise HwcheckError(
            f"the units library pint cannot be loaded ({error}). Run: pip install --upgrade pint"
        ) from None


_registry = cache(new_registry)


def may_be_pints(name: str) -> bool:
    return name.isidentifier() and len(name) <= 40 and name != "e"  # half an exponent


def is_usable(powers: Collection[str]) -> bool:
    """Pint's pure numbers (pi, count, byte) and odd thermometers would pass unnoticed."""
    return bool(powers) and "[temperature]" not in powers


@lru_cache(maxsize=1024)
def from_pint(name: str) -> Unit | None:
    """Look up one symbol that the table lacks."""
    if not may_be_pints(name):
        return None
    registry = _registry()  # a broken installation must not pass for a student's unknown unit
    try:
        one = registry.Quantity(1.0, registry.get_name(name))
        factor, powers = float(one.to_base_units().magnitude), dict(one.dimensionality)
    except Exception:  # pint raises many types, and all mean that this is no usable unit
        return None
    if not (is_usable(powers) and 1e-25 < factor < 1e25):
        return None
    mass, length, time = (powers.pop(base, 0) for base in ("[mass]", "[length]", "[time]"))
    if time == -1 and not (mass or length):  # pint's frequencies do not count a turn as 2 pi
        return None
    return Unit(factor, d.Dimension(length - mass, mass, time + 2 * mass, 0, len(powers)))
