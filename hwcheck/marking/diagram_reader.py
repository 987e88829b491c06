"""Turns a typed diagram into numbers, in the answer's units."""

import math
from collections.abc import Sequence
from itertools import pairwise

from hwcheck.errors import shorten
from hwcheck.marking import wording
from hwcheck.marking.compare import agreed, attempt, has_right_unit
from hwcheck.marking.diagram_key import span_text
from hwcheck.marking.diagram_stretch import Drawn, Peak
from hwcheck.marking.key import AnswerKey, Target
from hwcheck.quantities.answer_reader import read_answer
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typed.diagrams import TypedStretch, read_diagram
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.quantities.units import Unit


def _rounding(reading: Reading) -> float:
    """As a share. A place such as 2.3 may stand for 2.33, but 12 does not stand for 12.4."""
    number, digits = abs(reading.number), reading.digits or 3
    if not number or digits < 2 or float(number).is_integer():
        return 0.005
    last_place: float = 10.0 ** (math.floor(math.log10(number)) + 1 - digits)
    return max(0.005, 0.501 * last_place / number)


class DiagramReader:
    def __init__(
        self, answer: AnswerKey, decimal: str, column_unit: Unit | None, breaks: Sequence[float]
    ) -> None:
        """`breaks` are the ends of the key's stretches, which a rounded place is taken for."""
        assert answer.diagram
        self.answer, self.diagram, self.decimal = answer, answer.diagram, decimal
        self.unit, self.breaks = column_unit or answer.unit, breaks
        x_unit = self.diagram.x_unit
        self.along = AnswerKey("", "x", "", 0, x_unit, parse_unit(x_unit), Target(0, 0), 0, 0)

    def _reading(self, text: str, of: AnswerKey) -> Reading:
        try:
            reading = agreed(read_answer(text, Question(of.unit.dimension, self.decimal)), of)
        except QuantityError as error:
            raise QuantityError(f"in '{shorten(text, 40) or '_'}', {error}") from None
        if reading.has_both_signs or reading.unmarked:
            raise QuantityError(f"'{shorten(text, 40)}' is more than a plain value.")
        if reading.unit and not has_right_unit(reading.unit, of):
            raise QuantityError(wording.wrong_unit(of, reading, reading.unit))
        return reading

    def _values(self, texts: Sequence[str], bare_unit: Unit) -> tuple[float, ...]:
        """In '5 to 3 kN (C)' the unit and the direction are of both."""
        readings = [self._reading(text, self.answer) for text in texts]
        if readings and readings[0].number > 0 and not any(readings[0].pointing):
            readings[0] = readings[0]._replace(pointing=readings[-1].pointing)
        unit = next((reading.unit for reading in readings if reading.unit), bare_unit)
        return tuple(attempt(reading, self.answer, unit).value for reading in readings)

    def _places(self, texts: Sequence[str]) -> list[tuple[float, float]]:
        """Each x, and how far it may have been rounded."""
        readings = [self._reading(text, self.along) for text in texts]
        unit = next((reading.unit for reading in readings if reading.unit), self.along.unit)
        xs = [attempt(reading, self.along, unit).value for reading in readings]
        return [(x, abs(x) * _rounding(one)) for x, one in zip(xs, readings, strict=True)]

    def _snapped(self, x: float, rounding: float) -> float:
        nearest = min(self.breaks, key=lambda place: abs(place - x))
        shortest = min(b - a for a, b in pairwise(self.breaks))
        is_near = abs(nearest - x) <= min(rounding + 1e-9 * shortest, shortest / 4)
        return nearest if is_near and self.diagram.pieces else x

    def _drawn(self, typed: TypedStretch) -> Drawn:
        span = [self._snapped(*place) for place in self._places(typed.span)]
        start, end = span or (self.breaks[0], self.breaks[-1])
        ends = self._values(typed.ends, self.unit)
        if start > end:
            start, end, ends = end, start, ends[::-1]
        return Drawn(start, end, typed.formula, ends, typed.degree, typed.bend)

    def read(self, typed: str) -> tuple[list[Drawn], list[Peak]]:
        """Raises QuantityError or UnknownDirection."""
        diagram = read_diagram(typed, self.diagram.points)
        filled = [one for one in diagram.stretches if one.formula or one.ends]
        # One with no length is a jump, which the stretches beside it already show.
        drawn = [one for one in map(self._drawn, filled) if one.start < one.end]
        drawn.sort(key=lambda one: one.start)
        for before, after in pairwise(drawn):
            if before.end - after.start > 1e-3 * (after.end - after.start):
                where = span_text(after.start, min(before.end, after.end), self.diagram.x_unit)
                raise QuantityError(f"two of its stretches cover {where}.")
        # A bare peak is in the unit of the values beside it.
        units = (self._reading(end, self.answer).unit for one in filled for end in one.ends)
        unit, peaks = next(filter(None, units), self.unit), []
        for value, at in diagram.peaks:
            place = self._places([at])[0] if at else (None, 0.0)
            peaks.append(Peak(self._values([value], unit)[0], *place))
        return drawn, peaks
