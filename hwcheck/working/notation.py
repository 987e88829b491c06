"""How a problem writes its quantities, so that figures and working can write them alike."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.typeset import typeset, typeset_value
from hwcheck.quantities.unit_reader import parse_unit

# For each dimension, the usual SI and US units, smallest first.
USUAL_UNITS = {
    d.LENGTH: (["mm", "m"], ["in", "ft"]),
    d.AREA: (["mm^2"], ["in^2"]),
    d.VOLUME: (["mm^3"], ["in^3"]),
    d.SECOND_MOMENT: (["mm^4"], ["in^4"]),
    d.FORCE: (["N", "kN"], ["lb", "kip"]),
    d.MOMENT: (["N*m", "kN*m"], ["lb*in", "kip*in"]),
    d.STRESS: (["MPa"], ["psi", "ksi"]),
    d.Dimension(length=-4, force=2): (["MPa^2"], ["psi^2", "ksi^2"]),
    d.Dimension(length=-6, force=3): (["MPa^3"], ["psi^3", "ksi^3"]),
    d.FORCE_PER_LENGTH: (["N/m", "kN/m", "MN/m"], ["lb/in", "kip/in"]),
    d.FLEXIBILITY: (["mm/kN"], ["in/kip"]),
    d.UNIT_WEIGHT: (["kN/m^3"], ["lb/in^3"]),
    d.TEMPERATURE: (["degC"], ["degF"]),
    d.PER_TEMPERATURE: (["/degC"], ["/degF"]),
    d.combine(d.LENGTH, d.PER_TEMPERATURE, 1): (["mm/degC"], ["in/degF"]),
    d.POWER: (["W", "kW"], ["hp"]),
    d.SPEED_OF_ROTATION: (["rpm"], ["rpm"]),
    d.Dimension(length=2, force=1): (["N*m^2", "kN*m^2"], ["lb*in^2", "kip*in^2"]),
}
_US = ("in", "ft", "lb", "kip", "psi", "ksi", "Msi", "degF", "hp")
LEFT_OUT = "?"  # stands in a figure for a value that would give an answer away
GREEK = {
    **{"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ"},
    **{"nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "omega": "ω", "eps": "ε"},
}


def symbol(given: str) -> str:
    """alpha_steel is α_steel."""
    letter, underscore, rest = given.partition("_")
    return GREEK.get(letter, letter) + underscore + rest


def qualified(name: str, which: str) -> str:
    """M_B(left) from M_B."""
    return f"{name[:-1]}, {which})" if name.endswith(")") else f"{name}({which})"


def plural(name: str) -> str:
    """Of several like pieces, which their author may have called `bolt`, `bolts` or `AB`."""
    words = name.replace("_", " ")
    return f"pieces {words}" if not name.islower() else words + "s" * (not name.endswith("s"))


def called(name: str, kind: str) -> str:
    """ "the pointer", but "bar ABC"."""
    is_a_word = name.replace("_", "").isalpha() and name.islower() and name[2:]
    return f"the {name.replace('_', ' ')}" if is_a_word else f"{kind} {name}"


class Notation:
    upright = False  # whether the author wants x drawn pointing up

    def __init__(self, written: Iterable[tuple[float | None, str, str]]) -> None:
        """(SI value, text, unit) of each number in the problem; an answer gives only its unit."""
        self.written = [(value, text, unit, parse_unit(unit)) for value, text, unit in written]
        is_us = Counter(
            any(word.startswith(_US) for word in re.findall(r"\w+", unit))
            for _, _, unit, parsed in self.written
            if parsed.dimension not in (d.PURE, d.SPEED_OF_ROTATION)  # these are of no system
        )
        self.is_us = is_us[True] > is_us[False]
        self._shared: dict[d.Dimension, str] = {}

    def unit(self, dimension: d.Dimension, size: float) -> str:
        """The unit for quantities of about this size: the problem's own, where one suits."""
        own = {unit for _, _, unit, parsed in self.written if parsed.dimension == dimension}
        if dimension == d.PURE:
            return ""
        usual = USUAL_UNITS.get(dimension, ([self.base_unit(dimension)],) * 2)[self.is_us]

        def awkwardness(unit: str) -> tuple[float, str]:
            digits = math.log10(abs(size) / parse_unit(unit).factor) if size else 0.0
            return max(0.0, -digits, digits - 3) + (0 if unit in own else 1.2), unit

        return min([*usual, *own], key=awkwardness)

    def share_units(self, values: Iterable[tuple[float, d.Dimension]]) -> None:
        """The forces of one working are in one unit, and so are its moments and its stresses."""
        sizes = [(abs(value), dimension) for value, dimension in values if 0 < abs(value) < 1e10]
        for dimension in (d.FORCE, d.MOMENT, d.STRESS):
            if like := sorted(size for size, own in sizes if own == dimension):
                self._shared[dimension] = self.result_unit(dimension, like[len(like) // 2])

    def result_unit(self, dimension: d.Dimension, size: float) -> str:
        """A problem's GPa or Msi is for its moduli alone, which no stress comes near."""
        unit = self._shared.get(dimension)
        if not (unit and 0.01 <= abs(self.number(size, unit)) < 1e5):
            unit = self.unit(dimension, size)
        if dimension == d.FORCE and "/" in unit:  # N*m/m is for a spread torque alone
            return self.base_units[0]
        return {"GPa": "MPa", "Msi": "ksi"}.get(unit, unit) if abs(size) < 1e10 else unit

    @cached_property
    def base_units(self) -> tuple[str, str]:
        """The one force and the one length that the problem's own units are mostly made of."""
        words = Counter(word for *_, unit, _ in self.written for word in re.findall(r"\w+", unit))
        forces, lengths = (
            (("kip", "lb"), ("in", "ft")) if self.is_us else (("kN", "N"), ("m", "mm"))
        )
        force, length = (max(units, key=words.__getitem__) for units in (forces, lengths))
        return force, "m" if force == "kN" else length

    def base_unit(self, dimension: d.Dimension) -> str:
        units = dict(zip("NmK", (*self.base_units, "degF" if self.is_us else "degC"), strict=True))
        powers = sorted(d.si_unit(dimension).split("*"), key=lambda power: "-" in power)
        text = re.sub(r"\*?(\w)\^-(?:1(?![\d.]))?([\d.]*)", r"/\1^\2", "*".join(powers))
        return re.sub("[NmK]", lambda letter: units[letter[0]], re.sub(r"\^(?!\d)", "", text))

    def number(self, value: float, unit: str) -> float:
        """An SI value in a unit."""
        return value / parse_unit(unit).factor

    def show(self, value: float, dimension: d.Dimension) -> str:
        """An SI value with its unit: as the author wrote it if they did, else to four digits."""
        for own, text, _, parsed in self.written:
            if own and parsed.dimension == dimension != d.PURE and math.isclose(own, value):
                return typeset(text)
        unit = self.unit(dimension, value)
        return typeset_value(self.number(value, unit), unit, 4)

    def angle(self, radians: float) -> str:
        return typeset_value(math.degrees(radians), "deg", 4)

    def strain(self, value: float) -> str:
        return f"{typeset_value(value * 1e6, '', 4)}×10⁻⁶" if value else "0"

    def reading(self, temperature: Quantity) -> str:
        """A thermometer reading, on the scale that it was written in."""
        unit = temperature.scale or "K"
        return typeset_value(self.number(temperature.value, unit), unit)

    def is_written(self, value: float, dimension: d.Dimension) -> bool:
        """Whether the author wrote a number of this size, rather than a way to work it out."""
        return any(
            own and parsed.dimension == dimension and math.isclose(abs(own), abs(value))
            for own, _, _, parsed in self.written
        )
