"""Marks a shear, moment, axial-force or torque diagram, stretch by stretch."""

from dataclasses import replace
from statistics import fmean

from hwcheck.errors import shorten
from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.compare import UnknownDirection
from hwcheck.marking.diagram_key import HOW_TO_WRITE, DiagramKey, Piece
from hwcheck.marking.diagram_reader import DiagramReader
from hwcheck.marking.diagram_stretch import Drawn, Gauge, Peak, fault_of, is_peak_at, places
from hwcheck.marking.diagram_wording import advice
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.formula_marker import SymbolicMarker
from hwcheck.marking.key import AnswerKey, Credit, Feedback, ProblemKey, Symbolic
from hwcheck.marking.marker import Marker
from hwcheck.quantities.quantity import QuantityError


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

    def how_to_write(self) -> str:
        return HOW_TO_WRITE

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> object:
        try:
            return self._read(text, decimal, column_units)
        except (QuantityError, UnknownDirection):
            return None

    def _read(
        self, typed: str, decimal: str, column_units: tuple[str, ...]
    ) -> tuple[list[Drawn], list[Peak]]:
        unit, _ = self.column_unit(column_units) or (None, "")
        drawn, peaks = DiagramReader(self.answer, decimal, unit, self.breaks).read(typed)
        for one in (one for one in drawn if one.formula):
            if fault := self._fault_of_form(one, decimal):
                raise QuantityError(f"in '{shorten(one.formula, 40)}': {fault}")
        return drawn, peaks

    def _fault_of_form(self, drawn: Drawn, decimal: str) -> str:
        marker = self._formula_marker(None, drawn.start, drawn.end)
        try:
            judgement, _ = marker.judge_formula(drawn.formula, decimal)
        except (QuantityError, UnknownDirection) as error:
            return wording.capitalised(str(error))
        return "" if judgement.verdict == "unchecked" else judgement.message

    def _formula_marker(self, piece: Piece | None, start: float, end: float) -> SymbolicMarker:
        """For a formula in x over a stretch. With no piece, it marks only the form."""
        xs = places(start, end)
        values = [piece.at(x) for x in xs] if piece else []
        symbolic = Symbolic({"x": self.diagram.x_unit}, True, [{"x": x} for x in xs], values)
        answer = replace(self.answer, diagram=None, symbolic=symbolic)
        bare = ProblemKey("", "", self.problem.statement, {}, [answer])
        return SymbolicMarker(bare, answer, self.credit, "verdicts" if piece else "format")

    def _faults(
        self, pieces: list[Piece], drawn: list[Drawn], peaks: list[Peak], decimal: str
    ) -> list[str | None]:
        def fits(formula: str, piece: Piece, start: float, end: float) -> bool:
            return (
                self._formula_marker(piece, start, end).mark(formula, decimal).verdict == "correct"
            )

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
            drawn, peaks = self._read(typed, decimal, column_units)
        except (QuantityError, UnknownDirection) as error:
            return self.unreadable(typed, str(error))
        if not drawn:
            return self.blank()
        if self.feedback == "format":
            return self.result("unchecked", wording.UNCHECKED, typed, share=0)
        pieces = list(self.pieces)
        faults = self._faults(pieces, drawn, peaks, decimal)
        if not any(faults):
            return self.result("correct", "Every stretch is right.", typed)
        right = faults.count(None)
        share = fmean(self.credit.incorrect if fault else self.credit.correct for fault in faults)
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
