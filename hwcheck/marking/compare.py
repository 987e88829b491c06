"""Compares a value that a student typed with a value of the key."""

import itertools
import math
from typing import NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.marking.key import AnswerKey, Target
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.directions import CUSTOMARY, OPPOSITE, Pointing, is_on_axis
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.units import ONE, SYMBOLS, Unit

# Keeps the edge of the tolerance inside it, whatever the conversion of units rounds to.
SLACK = 1 + 1e-9


class UnknownDirection(HwcheckError):
    """The direction typed is not one that this answer can have."""


class Attempt(NamedTuple):
    value: float  # in the answer's unit
    either_sign: bool
    reading: Reading
    unit: Unit  # the unit that the number was typed in

    def hits(self, target: Target) -> bool:
        value, band, or_zero, step = target
        miss = abs(abs(self.value) - abs(value) if self.either_sign else self.value - value)
        # 7/32 in may be typed as 0.219 in, and 10 in as 0.833 ft.
        may_be_converted = miss < step / 4 and self.value and (self.reading.digits or 0) >= 3
        if may_be_converted and self._rounds(abs(self.reading.number * value / self.value)):
            return True
        return miss <= band * SLACK + 1e-14 * abs(value) or (or_zero and self.value == 0)

    def is_within(self, share: float, value: float) -> bool:
        return self.hits(Target(value, share * abs(value)))

    def is_this_size(self, target: Target) -> bool:
        """Where sizes come in steps, 10 in is not 10.25 in rounded: it is the size below."""
        return not target.step or abs(abs(self.value) - abs(target.value)) < target.step / 4

    def negated(self) -> "Attempt":
        return Attempt(-self.value, *self[1:])

    def is_rounded(self, value: float, answer: AnswerKey) -> bool:
        """Whether this is the value, rounded in the student's unit to the digits typed."""
        digits = self.reading.digits
        if not digits or not value or (self.value * value < 0 and not self.either_sign):
            return False
        if not answer.reading and abs(abs(self.value / value) - 1) > 5.1 / 10**digits:
            return False
        exact = abs(self.unit.from_si(answer.unit.to_si(value, answer.reading), answer.reading))
        return self._rounds(exact)

    def _rounds(self, exact: float) -> bool:
        places = (self.reading.digits or 1) - 1
        # A value that ends in a 5 may be rounded either way.
        roundings = {float(f"{exact * nudge:.{places}e}") for nudge in (SLACK, 1 / SLACK)}
        return abs(self.reading.number) in roundings


def has_right_unit(unit: Unit, answer: AnswerKey) -> bool:
    if unit.dimension != answer.unit.dimension:
        return False
    if answer.takes_radians:
        return unit.angle in (0, 1)
    return unit.dimension != PURE or unit.angle == answer.unit.angle


def attempt(reading: Reading, answer: AnswerKey, bare_unit: Unit = ONE) -> Attempt:
    """The reading in the answer's unit and sign convention."""
    tried = _converted(reading, answer, bare_unit)
    if answer.period and abs(tried.value) < 4 * answer.period + 4 * abs(answer.value):
        turned = tried._replace(
            value=answer.value + math.remainder(tried.value - answer.value, answer.period)
        )
        if turned.hits(answer.target):
            return turned
    return tried


def _converted(reading: Reading, answer: AnswerKey, bare_unit: Unit) -> Attempt:
    unit = reading.unit or bare_unit
    value = reading.number
    if not unit.angle and answer.unit.counts_turns:  # beside Hz or rpm, 25/s counts turns too
        unit = unit.times(SYMBOLS["rev"])
    if unit != answer.unit:
        value = answer.unit.from_si(unit.to_si(value, answer.reading), answer.reading)
    return Attempt(*signed(value, reading.pointing, answer), reading, unit)


def signed(value: float, pointing: Pointing, answer: AnswerKey) -> tuple[float, bool]:
    """A typed value in the answer's sign convention, and whether either sign may pass."""
    direction, convention, named = pointing
    positive = answer.positive
    if is_on_axis(named, positive) and not (direction or answer.any_sign):
        direction = named
    if not (direction or convention):
        return value, answer.any_sign
    if not positive and answer.is_size:
        return abs(value), False
    if not (positive or answer.any_sign) and is_on_axis(direction or convention, "tension"):
        positive = "tension"
    if direction and is_on_axis(direction, positive):
        # -2 kN up is 2 kN down, but the minus of -2 kN down only repeats the word.
        counts_up = convention if is_on_axis(convention, positive) else positive
        is_a_sign = direction == counts_up and (direction in CUSTOMARY or direction == convention)
        # A key that takes any sign may count compression as positive, and so may the student.
        is_a_sign &= not (answer.any_sign and direction == "tension" and not convention)
        along = value if is_a_sign else abs(value)
        return (along if direction == positive else -along), False
    # A direction of another kind cannot set the sign; that matters only where the sign does.
    if direction and not answer.any_sign and value:
        if positive:
            mend = f"Use a sign, or '{positive}' or '{OPPOSITE[positive]}'."
        else:
            mend = "Use a plus or minus sign instead."
        raise UnknownDirection(
            f"A direction such as '{direction}' does not set the sign of this answer. {mend}"
        )
    if is_on_axis(convention, positive):
        return (value if convention == positive else -value), False
    return value, answer.any_sign


def _are_one_value(first: Reading, last: Reading, answer: AnswerKey) -> bool:
    """A bare number is in the other's unit or in SI. A bare size has the other's direction."""
    has_direction = first.pointing.direction or last.pointing.direction
    for units in itertools.product(_units(first, last), _units(last, first)):
        a, b = (
            _converted(one, answer, unit) for one, unit in zip((first, last), units, strict=True)
        )
        if has_direction and any(
            one.number > 0 and not one.pointing.direction for one in (first, last)
        ):
            a = a._replace(value=math.copysign(a.value, b.value))
        a, b = a._replace(either_sign=False), b._replace(either_sign=False)
        is_rounded = a.is_rounded(b.value, answer) or b.is_rounded(a.value, answer)
        is_rounded &= a.is_within(0.05, b.value)
        if units[0].dimension == units[1].dimension and (is_rounded or a.is_within(0.008, b.value)):
            return True
    return False


def _units(reading: Reading, other: Reading) -> list[Unit]:
    if reading.unit or not other.unit:
        return [reading.unit or ONE]
    return [other.unit, Unit(1.0, other.unit.dimension, other.unit.angle)]


def agreed(readings: list[Reading], answer: AnswerKey) -> Reading:
    """`0.5 mm = 0.0197 in` states one value twice. Two different values are no answer."""
    *earlier, last = readings
    if earlier and answer.target.step and all(reading.unit for reading in readings):
        # In 16.5 mm → 17 mm, the first is the second before it was rounded up.
        sizes = sorted(
            (attempt(reading, answer) for reading in readings), key=lambda one: one.value
        )
        is_alike = all(size.unit.dimension == answer.unit.dimension for size in sizes)
        if is_alike and sizes[-1].value - sizes[0].value < answer.target.step * 0.999:
            return sizes[-1].reading
    for first in earlier:
        if not _are_one_value(first, last, answer):
            raise QuantityError("it offers more than one value.")
    if not earlier:
        return last
    with_unit = [reading for reading in readings if reading.unit] or [last]
    chosen = with_unit[-1]
    if not (chosen.pointing.direction or chosen.number < 0):
        pointed = [one for one in readings if one.pointing.direction and one.number > 0]
        chosen = chosen._replace(pointing=pointed[-1].pointing) if pointed else chosen
    return chosen
