"""A typed number, as it was read."""

from typing import NamedTuple

from hwcheck.quantities.directions import Pointing
from hwcheck.quantities.units import Unit


class Reading(NamedTuple):
    number: float
    unit: Unit | None = None
    unit_text: str = ""
    digits: int | None = None  # significant digits typed, where that has a meaning
    pointing: Pointing = Pointing()
    has_both_signs: bool = False  # ±3 kN
    unmarked: tuple[str, ...] = ()  # remarks such as "at A"
