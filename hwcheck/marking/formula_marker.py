"""Marks a formula: readable, then of the right dimension, then the key but for rounding."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult, Verdict
from hwcheck.marking.compare import UnknownDirection, signed
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.formula_fit import Fit, Point, Wanted
from hwcheck.marking.formula_units import measured, refuse_other_units
from hwcheck.marking.key import AnswerKey, Credit, Feedback, ProblemKey, Symbolic
from hwcheck.marking.marker import Marker
from hwcheck.quantities.quantity import DimensionError, QuantityError
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.clauses import SEVERAL_VALUES
from hwcheck.quantities.typed.echo import echo
from hwcheck.quantities.typed.formulas import Form, may_restate, read_formula
from hwcheck.quantities.typed.grammar import Value
from hwcheck.quantities.typed.values import checked, compiled
from hwcheck.quantities.unit_reader import parse_unit

AGREES = "It agrees with the key at every value tried."
CONSTANT_FACTOR = "It depends on each symbol in the right way, but its constant factor is off."
NOT_THE_FORMULA = "It is not the formula: more than a constant factor is off."
ROUNDED_TOO_FAR = "Its coefficients are rounded too far: give each three significant digits."
SMALL_ANGLE = 0.1  # radians
MOST_DIAGNOSED = 4  # readings of one formula


class Judgement(NamedTuple):
    verdict: Verdict
    message: str
    reason: str | None = None
    share: float | None = None  # where it is not the verdict's own


class Tried(NamedTuple):
    """One reading of a formula, at the key's samples and in the answer's unit."""

    value: Value
    fit: Fit
    either_sign: bool


def _with_small_angles(node: tree.Node, point: Point) -> tree.Node:
    """The solver takes the tangent of a small rotation for the rotation. A student need not."""
    if isinstance(node, tree.Call) and node.function in ("sin", "tan", "asin", "atan"):
        with suppress(QuantityError):
            if abs(checked(compiled(node.arguments[0]), point)) < SMALL_ANGLE:
                return node.arguments[0]
    return tree.with_children(node, lambda part: _with_small_angles(part, point))


def _may_have_no_value(node: tree.Node) -> bool:
    """Whether it has a root, a function or a range that some values of its symbols rule out."""
    limited = (tree.Power, tree.Call, tree.Cases)
    return any(isinstance(part, limited) and tree.symbols_in(part) for part in tree.walk(node))


class SymbolicMarker(Marker):
    def __init__(
        self, problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
    ) -> None:
        assert answer.symbolic
        super().__init__(problem, answer, credit)
        self.symbolic: Symbolic = answer.symbolic
        self.feedback = feedback
        units = self.symbolic.units
        self.question = self.question._replace(
            symbols=tuple(units),
            symbol_dimensions=tuple(parse_unit(unit).dimension for unit in units.values()),
        )
        size = max((abs(value) for value in self.symbolic.values if value), default=0.0)
        self.tolerance = max(answer.relative, answer.absolute / size if size else 0.0)
        self.round_off = self.symbolic.precision * (size or answer.target.band or 1e-6)

    def read_or_none(self, text: str, decimal: str, column_units: tuple[str, ...]) -> object:
        with suppress(QuantityError):
            return read_formula(text, self.question._replace(decimal=decimal))
        return None

    def _mark(
        self,
        typed: str,
        decimal: str = ".",
        column_units: tuple[str, ...] = (),
        followed: Followed = NOTHING,
    ) -> AnswerResult:
        result = self._mark_formula(typed, decimal)
        if self.symbolic.takes_a_number and result.verdict != "correct":
            as_a_number = Marker(self.problem, replace(self.answer, symbolic=None), self.credit)
            number = as_a_number.mark(typed, decimal, column_units)
            return result if number.verdict in ("unreadable", "wrong_unit") else number
        return result

    def _mark_formula(self, typed: str, decimal: str) -> AnswerResult:
        try:
            (verdict, message, reason, share), read_as = self.judge_formula(typed, decimal)
        except QuantityError as error:
            return self.unreadable(typed, str(error))
        except UnknownDirection as error:
            return self.result("unreadable", str(error), typed)
        if self.feedback == "verdicts":
            reason, message = None, wording.NOT_RIGHT if verdict == "incorrect" else message
        return self.result(verdict, f"{message} {read_as}", typed, reason or None, share)

    def judge_formula(self, typed: str, decimal: str) -> tuple[Judgement, str]:
        """The judgement, and how the formula was read. Raises if it cannot be read."""
        judged = self._judge_forms(typed, decimal, restates=False)
        with suppress(QuantityError, UnknownDirection):
            is_wrong = judged[0].verdict in ("wrong_unit", "incorrect")
            if is_wrong and may_restate(typed, self.question._replace(decimal=decimal)):
                again = self._judge_forms(typed, decimal, restates=True)
                return again if again[0].verdict in ("correct", "unchecked") else judged
        return judged

    def values_of(self, typed: str, decimal: str) -> Sequence[float]:
        """Its likeliest reading at each sample, whatever the key. Raises if it cannot be read."""
        formula = read_formula(typed, self.question._replace(decimal=decimal))
        return next(self._tries(formula.forms[-1])).fit.values

    def _judge_forms(self, typed: str, decimal: str, restates: bool) -> tuple[Judgement, str]:
        formula = read_formula(typed, self.question._replace(decimal=decimal), restates)
        refuse_other_units(formula.unmarked, self.symbolic)
        judgement, value, _ = self._agreed([self._judge_form(form) for form in formula.forms])
        shown = echo(value.tree)
        if value.unit:
            shown = (
                f"({shown})" if isinstance(value.tree, tree.Sum) and value.tree.terms[1:] else shown
            )
            shown += f" {echo(value.unit)}"
        return judgement, wording.read_as(shown, formula.forms[-1].pointing, formula.unmarked)

    def _agreed(
        self, judged: list[tuple[Judgement, Value, list[float]]]
    ) -> tuple[Judgement, Value, list[float]]:
        """An answer that is given twice must be the same both times."""
        verdicts = {judgement.verdict for judgement, _, _ in judged}
        last = judged[-1][2]
        near = 0.05 * max(map(abs, last), default=0.0)
        are_close = all(
            len(own) == len(last)
            and all(abs(a - b) <= near for a, b in zip(own, last, strict=True))
            for _, _, own in judged[:-1]
        )
        if verdicts != {"correct"} and not (are_close and len(verdicts - {"imprecise"}) <= 1):
            raise QuantityError(SEVERAL_VALUES)
        return min(judged[::-1], key=lambda one: one[0].verdict == "imprecise")

    def _tries(self, form: Form) -> Iterator[Tried]:
        """The readings that have the answer's dimension. Raises if there is none."""
        errors: list[QuantityError] = []
        count = 0
        for value in form.readings:
            try:
                for node, factors, scale in measured(value, self.symbolic, self.answer):
                    points = [
                        {name: number * factors[name] for name, number in sample.items()}
                        for sample in self.symbolic.samples
                    ]
                    for one in dict.fromkeys([node, _with_small_angles(node, points[0])]):
                        yield self._tried(form, value, Fit(one, points, scale))
                        count += 1
            except QuantityError as error:
                errors.append(error)
        if not count:
            raise errors[0]

    def _tried(self, form: Form, value: Value, fit: Fit) -> Tried:
        finite = [number for number in fit.values if abs(number) < 1e100]
        if not finite:
            if self.feedback == "format" and _may_have_no_value(fit.node):
                return Tried(value, fit, True)  # its samples are made up, and may be outside it
            checked(compiled(fit.node), fit.points[0])
            raise QuantityError("the number is too large.")
        if self.feedback != "format" and fit.hides_a_branch():
            raise QuantityError("two of its branches cover the same range.")
        if form.has_both_signs and not self._takes_either_sign():
            raise QuantityError(SEVERAL_VALUES)
        is_minus = tree.starts_with_minus(value.tree) or self.answer.is_size
        own = -1.0 if is_minus and max(finite, key=abs) < 0 else 1.0
        sign, either_sign = signed(own if any(finite) else 0.0, form.pointing, self.answer)
        if sign == -own:
            fit = Fit(fit.node, fit.points, -fit.scale)
        return Tried(value, fit, either_sign)

    def _takes_either_sign(self) -> bool:
        if self.feedback == "format" or self.answer.any_sign or self.answer.is_size:
            return True
        turned = [value and -value for value in self.symbolic.values]
        ways = self.problem.symbolic_ways(self.answer.name)
        return any(way.credit == 1 and list(way.values) == turned for way in ways)

    def _judge_form(self, form: Form) -> tuple[Judgement, Value, list[float]]:
        """PL/3EI has more than one reading. Its dimension usually leaves just one."""
        tries = []
        try:
            for tried in self._tries(form):
                if self.feedback == "format":
                    return Judgement("unchecked", wording.UNCHECKED, share=0), tried.value, []
                if self._is(tried, self.symbolic.values):
                    return Judgement("correct", AGREES), tried.value, tried.fit.values
                tries.append(tried)
        except DimensionError as error:
            wrong_unit = Judgement("wrong_unit", f"The dimensions do not fit: {error}")
            return wrong_unit, form.readings.likeliest, []
        judged = [(self._diagnose(t), t.value, t.fit.values) for t in tries[:MOST_DIAGNOSED]]
        return max(judged, key=lambda one: self._share(one[0]))

    def _share(self, judgement: Judgement) -> float:
        own: float = getattr(self.credit, judgement.verdict)
        return own if judgement.share is None else judgement.share

    def _is(
        self, tried: Tried, wanted: Wanted, factor: float = 1, two_digits: bool = False
    ) -> bool:
        for sign in (1, -1) if tried.either_sign else (1,):
            values = [value if value is None else sign * factor * value for value in wanted]
            if period := self.answer.period:
                values = [
                    own + math.remainder(value - own, period)
                    if value and math.isfinite(own)
                    else value
                    for value, own in zip(values, tried.fit.values, strict=True)
                ]
            is_curve = bool(self.symbolic.stretches)
            round_off = self.round_off * abs(factor)
            if tried.fit.reaches(values, self.tolerance, round_off, is_curve, two_digits):
                return True
        return False

    def _may_be(self, tried: Tried, row: int, value: float) -> bool:
        return bool(self.answer.period) or any(
            tried.fit.may_reach(row, sign * value, self.tolerance, self.round_off)
            for sign in ((1, -1) if tried.either_sign else (1,))
        )

    def _diagnose(self, tried: Tried) -> Judgement:
        key = self.symbolic.values
        likely = self.problem.likely_ways(self.answer.name, partial(self._may_be, tried))
        ways = [way for way in likely if self._is(tried, way.values)]
        way = max(ways, key=lambda way: way.credit, default=None)
        if way and way.credit == 1:
            return Judgement("correct", way.message or wording.OTHER_WAY, way.reason)
        if self._is(tried, key, -1):
            return Judgement("wrong_sign", "Only the sign is off.")
        if way:
            share = max(way.credit, self.credit.incorrect)
            return Judgement("incorrect", way.message or wording.OTHER_WAY, way.reason, share)
        if self._is(tried, key, two_digits=True):
            return Judgement("imprecise", ROUNDED_TOO_FAR)
        pairs = [pair for pair in zip(tried.fit.values, key, strict=True) if pair[1]]
        own, largest = max(pairs, key=lambda pair: abs(pair[1] or 0), default=(0.0, None))
        if largest and 1e-30 < abs(own / largest) < 1e30 and self._is(tried, key, own / largest):
            return Judgement("incorrect", CONSTANT_FACTOR, "constant_factor")
        return Judgement("incorrect", self._where_it_leaves(tried) or NOT_THE_FORMULA)

    def _where_it_leaves(self, tried: Tried) -> str:
        stretches = self.symbolic.stretches
        rows: set[int] = set()
        for index, stretch in enumerate(stretches if stretches[1:] and stretches[0].where else ()):
            rows.update(stretch.samples)
            so_far: Sequence[float | None] = [
                value if row in rows else None for row, value in enumerate(self.symbolic.values)
            ]
            if not self._is(tried, so_far):
                lead = "It starts right, and first leaves" if index else "It already leaves"
                return f"{lead} the key {stretch.where}."
        return ""
