"""Where a curve changes its formula: at the model's points, and where a bracket or a max turns."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, pairwise

from hwcheck.problems.files.answer_table import Answer
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.roots import RootFinder
from hwcheck.quantities.expression import Node
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope
from hwcheck.quantities.typeset import typeset_value
from hwcheck.quantities.unit_reader import parse_unit

Sample = dict[str, Quantity]


def point_rows(problem: Problem) -> Iterator[list[str]]:
    """For each model that lies along x, the places of its points as written."""
    for written_model in (problem.written_model, *problem.written_model.parts.values()):
        points = written_model.tables.get("points")
        if isinstance(points, dict):
            yield [str(x) for x in points.values() if isinstance(x, str | int | float)]


def _switches(problem: Problem, answer: Answer, symbol: str) -> Iterator[tuple[Node, Node]]:
    """Pairs of values whose order decides which formula holds."""
    parse = Scope(problem.givens.names, {}).parse
    moving = problem.givens.affected_by([symbol])
    for row in point_rows(problem):
        for one, other in combinations(map(parse, row), 2):
            if moving.intersection(one.names + other.names):
                yield one.root, other.root
    for written in (answer.value, *(problem.givens.written[name] for name in moving - {symbol})):
        yield from parse(written).switches


def stretch_ends(problem: Problem, answer: Answer, symbol: str, sample: Sample) -> list[float]:
    """The ends of a symbol's range with each step between them, in order."""

    @cache
    def scope_at(x: float) -> Scope:
        return problem.givens.scope({**sample, symbol: sample[symbol].with_value(x)}, faults=[])

    def difference(one: Node, other: Node, x: float) -> tuple[float, float] | None:
        try:
            a, b = (side(scope_at(x).lookup) for side in (one, other))
        except (QuantityError, AlreadyReported, ArithmeticError, ValueError):
            return None  # it needs a result, which is not known before the model is solved
        return a.value - b.value, max(a.size, b.size)

    scope = scope_at(sample[symbol].value)
    low, high = sorted(scope.evaluate(end).value for end in answer.ranges[symbol])
    ends, near = [low], 1e-7 * (high - low)
    residuals: list[Callable[[float], tuple[float, float] | None]] = [
        partial(difference, *switch) for switch in _switches(problem, answer, symbol)
    ]
    for x in sorted(x for r in residuals if near for x in RootFinder(r, low, high).crossings(8)):
        if ends[-1] + near < x < high - near:
            ends.append(x)
    return [*ends, high]


def _place(xs: Sequence[float], draws: Sequence[Sample], symbol: str, unit: str) -> str:
    """One end of a stretch, in every draw: '1.5 m', 'a' or 'L/2'. Empty if it is none of those."""
    if all(math.isclose(x, xs[0], rel_tol=1e-9) for x in xs):
        return typeset_value(parse_unit(unit).from_si(xs[0]), unit if xs[0] else "", 4)
    for name, typical in draws[0].items():
        ratio = Fraction(xs[0] / typical.value).limit_denominator(24)
        multiples = [float(ratio) * draw[name].value for draw in draws]
        if name != symbol and ratio > 0 and all(map(math.isclose, xs, multiples)):
            top, bottom = (str(n) * (n != 1) for n in ratio.as_integer_ratio())
            return f"{top}{name}/{bottom}".rstrip("/")
    return ""


def stretch_names(
    drawn: Sequence[tuple[Sample, list[float]]], symbol: str, unit: str, secrets: Sequence[float]
) -> list[str]:
    """'between x = 0 and x = a', for each. A place that is an answer goes unnamed."""
    draws, count = [draw for draw, _ in drawn], min(len(ends) for _, ends in drawn) - 1
    names = [f"on stretch {n} of {count}, counted along {symbol}" for n in range(1, count + 1)]
    if any(len(ends) != count + 1 for _, ends in drawn):
        return names
    places = [
        ""
        if any(xs[0] and math.isclose(xs[0], secret, rel_tol=1e-6) for secret in secrets)
        else _place(xs, draws, symbol, unit)
        for xs in zip(*(ends for _, ends in drawn), strict=True)
    ]
    return [
        f"between {symbol} = {low} and {symbol} = {high}" if low and high else name
        for name, (low, high) in zip(names, pairwise(places), strict=True)
    ]
