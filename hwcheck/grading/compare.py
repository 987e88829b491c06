"""Compares a value that a student typed with a value of the key."""

import math
from typing import NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.problems.key import AnswerKey, Target
from hwcheck.quantities.answer_reader import Reading
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.directions import OPPOSITE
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
        value, band, or_zero = target
        miss = abs(abs(self.value) - abs(value) if self.either_sign else self.value - value)
        return miss <= band * SLACK + 1e-14 * abs(value) or (or_zero and self.value == 0)

    def is_within(self, share: float, value: float) -> bool:
        return self.hits(Target(value, share * abs(value)))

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
        # A value that ends in a 5 may be rounded either way.
        roundings = {float(f"{exact * nudge:.{digits - 1}e}") for nudge in (SLACK, 1 / SLACK)}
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
    direction, positive = reading.direction, answer.positive
    if direction is None:
        return Attempt(value, answer.any_sign, reading, unit)
    if not positive and answer.is_size:
        return Attempt(abs(value), False, reading, unit)
    if not (positive or answer.any_sign) and direction in ("tension", "compression"):
        positive = "tension"
    if positive and direction in (positive, OPPOSITE[positive]):
        return Attempt(abs(value) if direction == positive else -abs(value), False, reading, unit)
    # A direction of another kind cannot set the sign; that matters only where the sign does.
    if not answer.any_sign and value:
        if positive:
            mend = f"Use a sign, or '{positive}' or '{OPPOSITE[positive]}'."
        else:
            mend = "Use a plus or minus sign instead."
        raise UnknownDirection(
            f"A direction such as '{direction}' does not set the sign of this answer. {mend}"
        )
    return Attempt(value, answer.any_sign, reading, unit)
