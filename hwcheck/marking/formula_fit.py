"""Whether a formula is the key but for rounding.

Each coefficient may be off by its own rounding or by the tolerance. One choice of them must then
give the key at every sample, to round-off. So three digits pass, and a missing small term fails.
"""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from hwcheck.marking.least_squares import are_independent, solve_within
from hwcheck.quantities.typed import tree
from hwcheck.quantities.typed.tree import Node
from hwcheck.quantities.typed.values import Formula, compiled

Point = Mapping[str, float]
Wanted = Sequence[float | None]  # None where there is nothing to compare with

MOST_COEFFICIENTS = 80
MOST_STEPS = 8
# Rounded terms that cancel can leave a curve this far off, as a share of its greatest value.
CURVE_ROUNDING = 0.05


class Coefficient(NamedTuple):
    rounding: float  # as a share of itself, taking it to have three digits at least
    two_digit_rounding: float


def _rounding(number: tree.Number, digits: int) -> float:
    last_place = 10.0 ** (math.floor(math.log10(number.value) + 1e-12) + 1 - digits)
    return last_place / 2 / number.value


def _coefficient(constants: Sequence[Node], places_a_step: bool) -> Coefficient:
    """Numbers that multiply are one coefficient, so 3P/4 has no more room than 0.75P."""
    found = (part for node in constants for part in tree.walk(node))
    numbers = [
        part for part in found if isinstance(part, tree.Number) and part.value and part.digits
    ]
    rounding = min(0.01, sum(_rounding(n, max(3, n.digits or 0)) for n in numbers))
    coarse = [_rounding(n, 2) for n in numbers if n.digits == 2 and not n.value.is_integer()]
    return Coefficient(rounding, 0.0 if places_a_step else max(coarse, default=0.0))


def _values(formula: Formula, points: Sequence[Point], factors: Point) -> list[float]:
    values = []
    for point in points:
        try:
            values.append(formula({**point, **factors}))
        except (ArithmeticError, ValueError):
            values.append(math.nan)
    return values


def _terms(node: Node) -> list[Node]:
    """The terms of a sum, with its products multiplied out."""
    if isinstance(node, tree.Sum):
        return [term for _, part in node.terms for term in _terms(part)]
    if isinstance(node, tree.Product):
        choices = [[(s, t) for t in (_terms(f) if s > 0 else [f])] for s, f in node.factors]
        if math.prod(map(len, choices)) <= MOST_COEFFICIENTS:
            return [tree.Product(factors) for factors in product(*choices)]
    return [node]


class Fit:
    """A typed formula at the key's samples. Its values are in whatever unit `scale` gives."""

    def __init__(self, node: Node, points: Sequence[Point], scale: float) -> None:
        self.node, self.points, self.scale = node, points, scale
        self.coefficients: dict[str, Coefficient] = {}
        self.formula = compiled(self._loosened(node, is_outermost=True, in_step=False))
        self.values = self.at([0.0] * len(self.coefficients))

    def _loosened(self, node: Node, is_outermost: bool, in_step: bool) -> Node:
        """The tree with a factor on each coefficient. An outermost term has one, if only a 1."""
        in_step |= isinstance(node, tree.Step)
        if isinstance(node, tree.Sum | tree.Cases) and tree.symbols_in(node):
            return tree.with_children(
                node, lambda part: self._loosened(part, is_outermost, in_step)
            )
        factors: list[tuple[int, Node]]
        factors = list(node.factors) if isinstance(node, tree.Product) else [(1, node)]
        constants = [part for _, part in factors if not tree.symbols_in(part)]
        needs_one = is_outermost and not constants
        for index, (side, part) in enumerate(factors):
            if isinstance(part, tree.Sum | tree.Cases) and part not in constants:
                factors[index] = side, self._loosened(part, needs_one and side > 0, in_step)
                needs_one &= side < 0
            elif part not in constants:
                is_step = in_step or isinstance(part, tree.Step)
                inner = tree.with_children(part, lambda p, s=is_step: self._loosened(p, False, s))  # type: ignore[misc]
                factors[index] = side, inner
        if (constants or needs_one) and len(self.coefficients) < MOST_COEFFICIENTS:
            name = f"#{len(self.coefficients)}"
            self.coefficients[name] = _coefficient(constants, in_step)
            factors.append((1, tree.Symbol(name)))
        return tree.Product(tuple(factors))

    def at(self, changes: Sequence[float]) -> list[float]:
        """The values, with each coefficient changed by a share of itself."""
        factors = {n: 1 + change for n, change in zip(self.coefficients, changes, strict=True)}
        return [value * self.scale for value in _values(self.formula, self.points, factors)]

    def _slopes(self, changes: Sequence[float], values: Sequence[float]) -> list[list[float]]:
        nudge, slopes = 1e-6, []
        for index in range(len(changes)):
            moved = self.at([x + nudge * (n == index) for n, x in enumerate(changes)])
            slopes.append([(new - old) / nudge for new, old in zip(moved, values, strict=True)])
        return slopes

    @cached_property
    def _first_slopes(self) -> list[list[float]]:
        return self._slopes([0.0] * len(self.coefficients), self.values)

    @cached_property
    def _has_like_terms(self) -> bool:
        for node in tree.walk(self.node):
            if isinstance(node, tree.Sum) and tree.symbols_in(node):
                columns = [_values(compiled(term), self.points, {}) for term in _terms(node)]
                if not are_independent([column for column in columns if any(column)]):
                    return True
        return False

    def _shares(self, tolerance: float, with_two_digits: bool = False) -> list[float]:
        """How far each coefficient may be off."""
        return [
            min(0.5, max(tolerance, c.rounding, c.two_digit_rounding * with_two_digits))
            * (1 + 1e-6)
            for c in self.coefficients.values()
        ]

    def _room(self, row: int, shares: Sequence[float]) -> float:
        """Well over what the coefficients can change the value at one sample by."""
        slopes = self._first_slopes
        return 3 * sum(abs(s[row]) * share for s, share in zip(slopes, shares, strict=True))

    def may_reach(self, row: int, wanted: float, tolerance: float, round_off: float) -> bool:
        """False if this one value rules out `reaches`, whatever the others are."""
        miss = abs(self.values[row] - wanted)
        return miss <= round_off or miss <= self._room(row, self._shares(tolerance)) + round_off

    def reaches(
        self,
        wanted: Wanted,
        tolerance: float,
        round_off: float,
        is_curve: bool = False,
        with_two_digits: bool = False,
    ) -> bool:
        """Whether its coefficients can be chosen to give these values, to within `round_off`."""
        rows = [(row, value) for row, value in enumerate(wanted) if value is not None]
        shares = self._shares(tolerance, with_two_digits)
        misses = [abs(self.values[row] - value) for row, value in rows]
        if all(miss <= round_off for miss in misses):
            return True
        for miss, (row, _) in zip(misses, rows, strict=True):
            if not miss <= self._room(row, shares) + round_off:
                return False
        # Else 1000P − 1000P could be any multiple of P.
        far = max(*shares, CURVE_ROUNDING * is_curve) * 1.02 * max(abs(value) for _, value in rows)
        if max(misses) > far and self._has_like_terms:
            return False
        return self._converges(rows, shares, round_off)

    def _converges(
        self, rows: list[tuple[int, float]], shares: list[float], round_off: float
    ) -> bool:
        """Gauss and Newton's method. A coefficient is within a share of the right one."""
        bounds = [(1 / (1 + share) - 1, max(share, 1 / (1 - share) - 1)) for share in shares]
        changes, values, last = [0.0] * len(shares), self.values, math.inf
        for step in range(MOST_STEPS):
            misses = [value - values[row] for row, value in rows]
            if all(abs(miss) <= round_off for miss in misses):
                return True
            size = math.hypot(*misses)
            if not size < 0.7 * last and (step > 2 or not math.isfinite(size)):
                return False
            slopes = self._slopes(changes, values) if step else self._first_slopes
            columns = [[slope[row] for row, _ in rows] for slope in slopes]
            if not all(math.isfinite(sum(column)) for column in columns):
                return False
            room = [(low - x, high - x) for (low, high), x in zip(bounds, changes, strict=True)]
            moves = solve_within(columns, misses, room, damping=max(round_off, 1e-3 * size))
            changes = [x + move for x, move in zip(changes, moves, strict=True)]
            values, last = self.at(changes), size
        return False

    def hides_a_branch(self) -> bool:
        """Whether a branch has a range of its own that earlier branches cover, and disagree on."""
        for node in tree.walk(self.node):
            branches = node.branches if isinstance(node, tree.Cases) else ()
            chosen = _values(compiled(node), self.points, {}) if branches else []
            for value, when in branches:
                holds, own = (_values(compiled(part), self.points, {}) for part in (when, value))
                pairs = [pair for *pair, is_in in zip(own, chosen, holds, strict=True) if is_in]
                if when.comparisons and pairs and not any(math.isclose(*pair) for pair in pairs):
                    return True
        return False
