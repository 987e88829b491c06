"""Works out which mistake gives a wrong answer."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property

from hwcheck.marking.compare import Attempt
from hwcheck.marking.key import AnswerKey, OtherWay, ProblemKey, Target
from hwcheck.marking.wording import either
from hwcheck.quantities import dimensions as d

# However generous the tolerance, a mistake must be matched this closely to be named.
WIDEST_MATCH = 0.01
MOST_HINTS = 3

_SLIPS = {
    12: "feet and inches",
    144: "square feet and square inches",
    1728: "cubic feet and cubic inches",
    25.4: "inches and millimetres",
    25.4**2: "square inches and square millimetres",
    10: "a decimal place, or centimetres and millimetres",
    100: "a percentage, or centimetres and metres",
    1e3: "a prefix such as kilo or milli, or kips and pounds",
    1e6: "prefixes, as between MPa and Pa or mm² and m²",
    1e9: "prefixes, as between GPa and Pa",
    1e12: "prefixes, as between mm⁴ and m⁴",
}
_SLIPS_BY_DIMENSION = {
    d.FORCE: {4.44822: "pounds and newtons"},
    d.STRESS: {6.89476: "ksi and MPa"},
    d.TEMPERATURE: {1.8: "Fahrenheit and Celsius degrees"},
    d.PER_TEMPERATURE: {1.8: "Fahrenheit and Celsius degrees"},
}
SWAPPED = "This value probably belongs to another answer of this problem: check which is which."
OTHER_UNIT = "The number is probably meant for another unit than the one you wrote."
SCALES = (
    "You probably mixed up two conversions: a reading converts with its 32 or 273, "
    "a change of temperature without."
)


def distance(way: Target, answer: AnswerKey) -> float:
    """How far a mistake's value lies outside the tolerance of the key."""
    if answer.any_sign:
        return abs(abs(way.value) - abs(answer.value)) - answer.target.band
    return abs(way.value - answer.value) - answer.target.band


def told_apart(way: OtherWay, answer: AnswerKey) -> list[OtherWay]:
    """The mistake, with a band that keeps clear of the key's; nothing if it is within the key's."""
    value, room = way.target.value, distance(way.target, answer)
    band = min(WIDEST_MATCH * abs(value), room / 2)
    return [way._replace(target=Target(value, band))] if room > 0 else []


def _with_its_twins(way: OtherWay, others: list[OtherWay], answer: AnswerKey) -> OtherWay:
    """Where other slips give the same number, nothing tells which was made."""
    hints = {way.reason: way.message}
    for other in others:
        values = [
            abs(one.target.value) if answer.any_sign else one.target.value for one in (way, other)
        ]
        if math.isclose(*values, rel_tol=1e-3) and other.message not in hints.values():
            hints.setdefault(other.reason, other.message)
    return way._replace(message=either(list(hints.values())[:MOST_HINTS]))


class Diagnoser:
    """Diagnoses one answer for a whole class. Nothing is solved until an answer is wrong."""

    def __init__(self, problem: ProblemKey, answer: AnswerKey) -> None:
        self.problem = problem
        self.answer = answer

    @cached_property
    def suspects(self) -> list[OtherWay]:
        answer, suspects = self.answer, []
        for way in (*self.problem.mistakes(answer.name), *self._swaps(), *self._unit_slips()):
            # Nearly any mistake can give zero, so zero points to none but a gap left open.
            if way.target.value or way.reason == "ignored_gap":
                suspects += told_apart(way, answer)
        return suspects

    @cached_property
    def _by_size(self) -> tuple[list[float], list[int]]:
        sizes = [abs(way.target.value) for way in self.suspects]
        return sorted(sizes), sorted(range(len(sizes)), key=sizes.__getitem__)

    def diagnose(self, tried: Attempt) -> OtherWay | None:
        size, answer = abs(tried.value), self.answer
        sizes, order = self._by_size
        close = order[bisect_left(sizes, 0.94 * size) : bisect_right(sizes, 1.06 * size)]
        near = [self.suspects[index] for index in sorted(close)]
        # A match to every digit typed beats one that is merely within the band.
        if (tried.reading.digits or 0) >= 2:
            for way in near:
                if tried.is_rounded(way.target.value, answer) and not self._near_key(tried, way):
                    return _with_its_twins(way, near, answer)
        for way in near:
            if tried.hits(way.target):
                return _with_its_twins(way, near, answer)
        return self._conversion_slip(tried)

    def _near_key(self, tried: Attempt, way: OtherWay) -> bool:
        """Two digits that land close to the key say more about rounding than about a mistake."""
        is_coarse = tried.reading.digits == 2 and not tried.hits(way.target)
        return is_coarse and tried.is_within(0.05, self.answer.value)

    def _swaps(self) -> Iterator[OtherWay]:
        answer = self.answer
        for other in self.problem.answers:
            if other.value and (other.unit.dimension, other.unit.angle, other.reading) == (
                answer.unit.dimension,
                answer.unit.angle,
                answer.reading,
            ):
                value = answer.unit.from_si(
                    other.unit.to_si(other.value, other.reading), answer.reading
                )
                for signed in (value, -value) if other.any_sign else (value,):
                    yield OtherWay("swapped", SWAPPED, 0, Target(signed, 0))

    def _unit_slips(self) -> Iterator[OtherWay]:
        answer = self.answer
        slips = {**_SLIPS, **_SLIPS_BY_DIMENSION.get(answer.unit.dimension, {})}
        if answer.unit.angle and answer.unit.dimension == d.PURE:
            slips[math.degrees(1)] = "degrees and radians"
        for factor, cause in slips.items() if answer.value and not answer.reading else ():
            hint = f"A unit has probably slipped: look for {cause}."
            for value in (answer.value * factor, answer.value / factor):
                yield OtherWay("unit_slip", hint, 0, Target(value, 0))

    def _conversion_slip(self, tried: Attempt) -> OtherWay | None:
        answer, number = self.answer, tried.reading.number
        if tried.unit == answer.unit or not answer.value:
            return None
        target = Target(answer.value, WIDEST_MATCH * abs(answer.value))
        other_rule = not answer.reading
        converted = answer.unit.from_si(tried.unit.to_si(number, other_rule), other_rule)
        if answer.unit.dimension == d.TEMPERATURE and tried._replace(value=converted).hits(target):
            return OtherWay("unit_slip", SCALES, 0, target)
        if tried._replace(value=math.copysign(number, tried.value)).hits(target):
            return OtherWay("unit_slip", OTHER_UNIT, 0, target)
        return None
