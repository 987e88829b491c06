"""The seeded values of its symbols at which a formula is compared with the solver.

A key may have cases: a gap closes, or another extreme governs. Within one case it is smooth. So the
samples lie on rays from the typical values, and a ray is kept only if the key is smooth along it.
"""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from hwcheck.marking.key import AnswerKey
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.sample_key import SampleKey
from hwcheck.problems.keys.stretches import Sample, point_rows, stretch_ends
from hwcheck.problems.solving.problem import Problem
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope

RAYS = 3
MOST_RAYS_TRIED = 30
# Chebyshev's points, on which one alternating sum shows how far a function is from smooth.
ALONG_A_RAY = [(1 - math.cos(math.pi * n / 8)) / 2 for n in range(9)]
MIDWAY, FAR = ALONG_A_RAY[4], ALONG_A_RAY[-1]
# How far a symbol strays from its typical value, as a share of that.
WIDEST, NARROWEST = 0.25, 0.005
SMOOTH = 3e-11
MOST_ON_A_CURVE = 96
UNSOLVABLE = (Invalid, QuantityError, AlreadyReported)


class Found(NamedTuple):
    sample: Sample
    key: SampleKey
    suits: bool  # it meets `require`
    stretch: int = 0


class Ray(NamedTuple):
    roughness: float
    found: list[Found]


def _chance(*seed: object) -> float:
    """Between 0 and 1, and the same on every machine."""
    return int.from_bytes(hashlib.sha256(repr(seed).encode()).digest()[:6], "big") / 2**48


def _roughness(values: Sequence[float]) -> float:
    """The last term of the Chebyshev series, of the values or of their logarithms."""

    def last_term(ys: Sequence[float]) -> float:
        total = sum(y * (-1) ** n for n, y in enumerate(ys)) - (ys[0] + ys[-1]) / 2
        return abs(total) / (len(ys) - 1)

    roughness = last_term(values) / (max(map(abs, values)) or 1.0)
    if min(values) > 0 or max(values) < 0:
        return min(roughness, last_term([math.log(value / values[0]) for value in values]))
    return roughness


def _is_one_power(found: Mapping[float, Found]) -> bool:
    """Whether the key grows by one factor over each half of a ray, as a product of powers."""
    start, midway, far = (found[along].key.value for along in (0.0, MIDWAY, FAR))
    is_changed = not math.isclose(start, far, rel_tol=1e-3)
    return (
        is_changed and start * midway > 0 and math.isclose(start * far, midway**2, rel_tol=SMOOTH)
    )


class Sampler:
    def __init__(self, problem: Problem, key: AnswerKey, nominal: Scope) -> None:
        self.problem, self.key, self.nominal = problem, key, nominal
        self.answer = answer = problem.file.answers[key.name]
        self.typical = {symbol: nominal.givens[symbol] for symbol in answer.in_terms_of}
        # A range may end at another symbol that has one, which must then be placed first.
        self.ranged = sorted(answer.ranges, key=lambda symbol: self._waits_for(symbol, set()))
        self.in_order = list(self._points_in_order())
        self.roughness = 0.0
        self.ends: list[tuple[Sample, list[float]]] = []  # of the curve's stretches, by draw

    def solve(self, sample: Sample) -> Found:
        """Raises one of UNSOLVABLE."""
        key = SampleKey(self.problem, self.key, sample)
        return Found(sample, key, key.problem.suits(key.solved))

    def within_ranges(self) -> Found | None:
        """Typical values within each range, if the givens' own lie outside. Raises UNSOLVABLE."""
        for symbol in self.ranged:
            low, high = sorted(
                self.nominal.evaluate(end).value for end in self.answer.ranges[symbol]
            )
            if not low <= self.typical[symbol].value <= high:
                return self.solve(self._placed(self.typical, dict.fromkeys(self.ranged, 0.5)))
        return None

    def _waits_for(self, symbol: str, seen: set[str]) -> int:
        used = {
            name for end in self.answer.ranges[symbol] for name in self.nominal.parse(end).names
        }
        earlier = (used & set(self.answer.ranges)) - seen - {symbol}
        return max((1 + self._waits_for(name, seen | {symbol}) for name in earlier), default=0)

    def _points_in_order(self) -> Iterator[tuple[str, str]]:
        """Pairs of places along x, the left one first. One that has a range may roam."""
        givens = self.problem.givens
        settled = givens.names - givens.affected_by(self.ranged) - givens.from_unknown
        for row in point_rows(self.problem):
            places: dict[float, list[str]] = {}
            for x in row:
                if settled.issuperset(self.nominal.parse(x).names):
                    places.setdefault(float(f"{self.nominal.evaluate(x).value:.9g}"), []).append(x)
            for left, right in pairwise(sorted(places)):
                yield from ((one, other) for one in places[left] for other in places[right])

    def _placed(self, sample: Sample, shares: Mapping[str, float], only_after: str = "") -> Sample:
        """With each symbol that has a range at a share of it."""
        sample = dict(sample)
        for symbol in self.ranged[self.ranged.index(only_after) + 1 if only_after else 0 :]:
            scope = self.problem.givens.scope(sample, faults=[])
            low, high = sorted(scope.evaluate(end).value for end in self.answer.ranges[symbol])
            sample[symbol] = sample[symbol].with_value(low + (high - low) * shares[symbol])
        return sample

    def _clear_of_steps(self) -> dict[str, float]:
        """For each range, a share of it that lies within its longest stretch."""
        shares = {}
        for symbol in self.ranged:
            ends = stretch_ends(self.problem, self.answer, symbol, self.typical)
            low, high = max(pairwise(ends), key=lambda pair: pair[1] - pair[0])
            shares[symbol] = (0.55 * low + 0.45 * high - ends[0]) / (ends[-1] - ends[0] or 1)
        return shares

    def _ray(self, start: Found, powers: Mapping[str, float], shares: Mapping[str, float]) -> Ray:
        """Raises if it cannot be solved throughout. One that leaves the problem is rough."""
        found: dict[float, Found] = {0.0: start}
        for along in (FAR, MIDWAY, *ALONG_A_RAY):  # the far end is the likeliest to fail
            if along in found:
                continue
            moved = {
                s: q.with_value(q.value * math.exp(along * powers[s]))
                for s, q in self.typical.items()
            }
            sample = self._placed(moved, shares)
            scope = self.problem.givens.scope(sample, faults=[])
            # Pa(L - a)/L holds only while the load stays between the supports.
            if any(scope.evaluate(a).value >= scope.evaluate(b).value for a, b in self.in_order):
                return Ray(math.inf, [])
            found[along] = self.solve(sample)
            if start.suits and not found[along].suits:
                return Ray(math.inf, [])
            # A curve is sampled at the far end alone, once that is known to be in the same case.
            if self.ranged and along == MIDWAY and _is_one_power(found):
                return Ray(0.0, [found[FAR]])
        in_order = [found[along] for along in ALONG_A_RAY]
        return Ray(_roughness([one.key.value for one in in_order]), in_order[1:])

    def _rays(self) -> list[Ray]:
        shares = self._clear_of_steps()
        start = self.solve(self._placed(self.typical, shares))
        rays: list[Ray] = []
        spread, failures = WIDEST, 0
        for attempt in range(MOST_RAYS_TRIED):
            # After a failure, the opposite way is tried before a shorter one.
            seed, way = attempt - failures % 2, -1 if failures % 2 else 1
            powers = {
                symbol: way
                * spread
                * math.copysign(0.3 + 0.7 * _chance(symbol, seed), _chance(seed, symbol) - 0.5)
                for symbol in self.typical
            }
            ray = Ray(math.inf, [])
            with suppress(*UNSOLVABLE):
                ray = self._ray(start, powers, shares)
            rays += [ray] * bool(ray.found)
            failures = 0 if ray.roughness <= SMOOTH else failures + 1
            if failures and failures % 2 == 0:
                spread = max(NARROWEST, spread * 0.4)
            if sum(ray.roughness <= SMOOTH for ray in rays) == RAYS:
                break
        rays = sorted(rays, key=lambda ray: max(ray.roughness, SMOOTH))[:RAYS]
        self.roughness = max((ray.roughness for ray in rays), default=0.0)
        return rays

    def _along(self, symbol: str, draw: Sample, turn: int, clearance: float) -> Iterator[Found]:
        """Samples within each stretch of a range, and close to both sides of each step."""
        shares = {other: 0.1 + 0.8 * _chance(other, turn) for other in self.ranged}
        draw = self._placed(draw, shares)
        ends = stretch_ends(self.problem, self.answer, symbol, draw)
        self.ends += [(draw, ends)] * (symbol == self.ranged[-1])
        inner = (
            max(1, min(6 // (len(ends) - 1), 3) + 1)
            if len(ends) * 4 * RAYS < MOST_ON_A_CURVE
            else 1
        )
        for index, (low, high) in enumerate(pairwise(ends)):
            # A step that is typed within the tolerance must still fall between its two samples.
            near = [
                min(clearance * abs(x) or (high - low) / 200, (high - low) / 3) for x in (low, high)
            ]
            places = [low + near[0], high - near[1]]
            for n in range(inner):
                share = (n + (turn + 0.2 + 0.6 * _chance(index, n, turn)) / RAYS) / inner
                places.append(places[0] + share * (places[1] - places[0]))
            for x in sorted(places):
                with suppress(*UNSOLVABLE):
                    sample = self._placed(
                        {**draw, symbol: draw[symbol].with_value(x)}, shares, symbol
                    )
                    yield self.solve(sample)._replace(stretch=index)

    def samples(self, tolerance: float) -> list[Found]:
        """Raises one of UNSOLVABLE if not even the typical values can be used."""
        if not self.ranged:
            return [one for ray in self._rays() for one in ray.found]
        is_fixed = len(self.ranged) == len(self.typical)
        draws = (
            [self.typical] * RAYS if is_fixed else [ray.found[-1].sample for ray in self._rays()]
        )
        clearance = 1.02 * max(tolerance, 0.005)
        found = [
            one
            for symbol in self.ranged
            for turn, draw in enumerate(draws)
            for one in self._along(symbol, draw, turn, clearance)
        ]
        suiting = [one for one in found if one.suits]
        return suiting if len(suiting) >= len(ALONG_A_RAY) else found
