"""Marks a shear, moment, axial-force or torque diagram, stretch by stretch."""

from dataclasses import replace
from itertools import pairwise

from hwcheck.errors import shorten
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.compare import UnknownDirection, agreed, attempt, has_right_unit
from hwcheck.marking.diagram_key import HOW_TO_WRITE, DiagramKey, Piece, span_text
from hwcheck.marking.diagram_stretch import Drawn, Gauge, Peak, fault_of, is_peak_at, places
from hwcheck.marking.diagram_wording import advice
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.formula_marker import SymbolicMarker
from hwcheck.marking.key import AnswerKey, Credit, Feedback, ProblemKey, Symbolic, Target
from hwcheck.marking.marker import Marker
from hwcheck.quantities.answer_reader import read_answer
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.diagrams import TypedStretch, read_diagram
from hwcheck.quantities.typed.question import Question
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.quantities.units import Unit


class DiagramMarker(Marker):
    def __init__(
        self, problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
    ) -> None:
        assert answer.diagram
        super().__init__(problem, answer, credit)
        self.diagram: DiagramKey = answer.diagram
        self.feedback, self.pieces = feedback, self.diagram.pieces
        self.breaks = sorted(
            {x for piece in self.pieces for x in (piece.start, piece.end)} or {0, 1}
        )
        length = self.breaks[-1] - self.breaks[0]
        self.gauge = Gauge(answer.relative, answer.absolute, abs(answer.value) or 1e-6, length)
        x_unit = self.diagram.x_unit
        self.along = AnswerKey("", "x", "", 0, x_unit, parse_unit(x_unit), Target(0, 0), 0, 0)

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> object:
        try:
            return self._read(text, decimal)
        except (QuantityError, UnknownDirection):
            return None

    def _numbers(
        self, texts: tuple[str, ...], of: AnswerKey, decimal: str, unit: Unit | None = None
    ) -> tuple[float, ...]:
        """In '2 to 5 kN' the unit is of both. With none, it is the one that the question names."""
        readings = []
        for text in texts:
            try:
                question = Question(of.unit.dimension, decimal)
                readings.append(reading := agreed(read_answer(text, question), of))
            except QuantityError as error:
                raise QuantityError(f"in '{shorten(text, 40) or '_'}', {error}") from None
            if reading.has_both_signs or any(c.isdigit() for c in "".join(reading.unmarked)):
                raise QuantityError(f"'{shorten(text, 40)}' is more than one value.")
            if reading.unit and not has_right_unit(reading.unit, of):
                raise QuantityError(wording.wrong_unit(of, reading, reading.unit))
        if readings and readings[0].number > 0 and not any(readings[0].pointing):  # 5 to 3 kN (C)
            readings[0] = readings[0]._replace(pointing=readings[-1].pointing)
        unit = next((reading.unit for reading in readings if reading.unit), unit or of.unit)
        return tuple(attempt(reading, of, unit).value for reading in readings)

    def _snapped(self, x: float) -> float:
        nearest = min(self.breaks, key=lambda place: abs(place - x))
        shortest = min(b - a for a, b in pairwise(self.breaks))
        return nearest if abs(nearest - x) <= min(self.gauge.slack(x) / 2, shortest / 4) else x

    def _drawn(self, typed: TypedStretch, decimal: str) -> Drawn:
        span = self._numbers(typed.span, self.along, decimal) or (self.breaks[0], self.breaks[-1])
        start, end = map(self._snapped, span) if self.pieces else span
        ends = self._numbers(typed.ends, self.answer, decimal)
        if start == end:
            raise QuantityError(f"the stretch from {typed.span[0]} has no length.")
        if start > end:
            start, end, ends = end, start, ends[::-1]
        if typed.formula:
            marked = self._mark_formula(typed.formula, None, start, end, decimal)
            if marked.verdict != "unchecked":
                cause = marked.message.partition(" Write it like")[0].partition(" Read as")[0]
                raise QuantityError(f"in '{shorten(typed.formula, 40)}': {cause}")
        return Drawn(start, end, typed.formula, ends, typed.degree, typed.bend)

    def _read(self, typed: str, decimal: str) -> tuple[list[Drawn], list[Peak]]:
        diagram = read_diagram(typed)
        filled = [one for one in diagram.stretches if one.formula or one.ends]
        drawn = sorted((self._drawn(one, decimal) for one in filled), key=lambda one: one.start)
        for before, after in pairwise(drawn):
            if before.end - after.start > 1e-3 * (after.end - after.start):
                where = span_text(after.start, min(before.end, after.end), self.diagram.x_unit)
                raise QuantityError(f"two of its stretches cover {where}.")
        # A bare peak is in the unit of the values beside it.
        ends = (end for one in filled for end in one.ends)
        units = (read_answer(end, self.question._replace(decimal=decimal))[-1].unit for end in ends)
        unit = next(filter(None, units), None)
        peaks = [
            Peak(
                self._numbers((value,), self.answer, decimal, unit)[0],
                self._numbers((at,), self.along, decimal)[0] if at else None,
            )
            for value, at in diagram.peaks
        ]
        return drawn, peaks

    def _mark_formula(
        self, formula: str, piece: Piece | None, start: float, end: float, decimal: str
    ) -> AnswerResult:
        """As a formula in x is marked. With no piece, only its form is."""
        xs = places(start, end)
        values = [piece.at(x) for x in xs] if piece else []
        symbolic = Symbolic({"x": self.diagram.x_unit}, True, [{"x": x} for x in xs], values)
        answer = replace(self.answer, diagram=None, symbolic=symbolic)
        bare = ProblemKey("", "", self.problem.statement, {}, [answer])
        marker = SymbolicMarker(bare, answer, self.credit, "verdicts" if piece else "format")
        return marker.mark(formula, decimal)

    def _faults(
        self, pieces: list[Piece], drawn: list[Drawn], peaks: list[Peak], decimal: str
    ) -> list[str | None]:
        def fits(formula: str, piece: Piece, start: float, end: float) -> bool:
            return self._mark_formula(formula, piece, start, end, decimal).verdict == "correct"

        faults = []
        for piece in pieces:
            over = [one for one in drawn if one.start < piece.end and piece.start < one.end]
            covered = sum(min(one.end, piece.end) - max(one.start, piece.start) for one in over)
            own = (fault_of(one, piece, peaks, self.gauge, fits) for one in over)
            is_covered = covered > 0.999 * (piece.end - piece.start)
            faults.append(next(filter(None, own), None) if is_covered else "missing")
        for peak in peaks:  # one that is nowhere on the diagram spoils the stretch that it is in
            if not any(self._is_on(peak, piece) for piece in pieces):
                nearest = min(pieces, key=lambda piece: _distance(peak, piece))
                faults[pieces.index(nearest)] = faults[pieces.index(nearest)] or "peak"
        return faults

    def _is_on(self, peak: Peak, piece: Piece) -> bool:
        level = [peak.x] if peak.x and not piece.degree and not _distance(peak, piece) else []
        xs = (piece.start, piece.end, *piece.peaks, *level)
        return any(is_peak_at(peak, x, piece, self.gauge) for x in xs)

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        try:
            drawn, peaks = self._read(typed, decimal)
        except (QuantityError, UnknownDirection) as error:
            cause = str(error)
            return self.result(
                "unreadable", f"{cause[:1].upper()}{cause[1:]} {HOW_TO_WRITE}", typed
            )
        if not drawn:
            return self.blank()
        if self.feedback == "format":
            return self.result("unchecked", wording.UNCHECKED, typed, share=0)
        pieces = list(self.pieces)
        faults = self._faults(pieces, drawn, peaks, decimal)
        if not any(faults):
            return self.result("correct", "Every stretch is right.", typed)
        right = faults.count(None)
        share = self.credit.incorrect + (self.credit.correct - self.credit.incorrect) * right / len(
            faults
        )
        turned = [p._replace(coefficients=[-c for c in p.coefficients]) for p in pieces]
        if not any(self._faults(turned, drawn, peaks, decimal)):
            if self.answer.any_sign:
                return self.result("correct", "Every stretch is right.", typed)
            message = f"It is right but upside down: {wording.sign_convention(self.answer)}."
            return self.result(
                "wrong_sign", message, typed, None, max(share, self.credit.wrong_sign)
            )
        count = f"{right} of {len(faults)} stretches {'is' if right == 1 else 'are'} right."
        if self.feedback == "verdicts":
            return self.result("incorrect", count, typed, None, share)
        reason, hint = advice(self.diagram, faults, self.gauge)
        return self.result("incorrect", f"{count} {hint}", typed, reason, share)


def _distance(peak: Peak, piece: Piece) -> float:
    """Along the member. A peak with no place is put where the diagram has one."""
    if peak.x is None:
        return 0.0 if piece.peaks else 1.0
    return max(piece.start - peak.x, peak.x - piece.end, 0.0)
