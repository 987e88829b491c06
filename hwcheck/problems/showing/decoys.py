"""Numbers to draw a figure with, in place of those that a student must not see.

These are the unknown of a [find], the symbols that answers are asked in terms of, and the results
that one model takes from another. No decoy is a round number, so none matches a given.
"""

import math
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from typing import NamedTuple

from hwcheck.modelling.kind import Model
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.solving.trials import ranges
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.quantity import Quantity
from hwcheck.working.notation import symbol

# How far along its range a decoy lies.
SHARES = [(0.3819660113 + step * 0.1370563919) % 1 for step in range(12)] + [0.0113, 0.0037]
SIMPLEST = 24  # the largest number in a multiple such as 2L/3


class Trial(NamedTuple):
    model: Model
    decoys: Mapping[str, Quantity]  # of givens, which the figure shows by name


def _scatter(name: str, share: float) -> float:
    """Between 0 and 1, and different for each name and trial."""
    return zlib.crc32(f"{name} {share}".encode()) / 2**32


def _whole(value: float, share: float) -> int:
    """At first a prime that no other count is a simple multiple of."""
    return 29 if share == SHARES[0] else math.ceil(value)


def _givens(key: DerivedKey, share: float) -> dict[str, Quantity]:
    problem, decoys = key.problem, {}
    for name in problem.givens.written:
        if name in problem.symbols and name not in key.givens:
            # Near its typical value, which keeps the proportions that the author had in mind.
            typical = key.solved.givens.givens[name]
            decoys[name] = typical.with_value(typical.value * (1 + _scatter(name, share) / 100))
    if find := problem.file.find:
        spans = ranges(find.unknowns, find.between, problem.givens.scope(decoys, faults=[]))
        for number, (name, (low, high)) in enumerate(spans.items()):
            start = 0.0 if low.value < 0 < high.value else low.value  # so arrows point the plus way
            value = start + (_scatter(name, share) if number else share) * (high.value - start)
            decoys[name] = low.with_value(_whole(value, share) if find.whole else value)
    return decoys


def trials(key: DerivedKey, written_model: WrittenModel) -> Iterator[Trial]:
    """Models of the problem, or of one of its parts, each with other decoys."""
    for share in SHARES:

        def result(dotted: str, share: float = share) -> Quantity:
            """It keeps only the power of ten: not even the sign."""
            real = key.solved.result(dotted)
            size = 10 ** round(math.log10(abs(real.value) or real.size or 1))
            return real.with_value(size * (0.5 + _scatter(dotted, share)))

        with suppress(Invalid):
            decoys = _givens(key, share)
            scope = key.problem.givens.scope(decoys).with_results(result)
            yield Trial(replace(written_model, parts={}).model(scope), decoys)


def in_symbols(value: float, dimension: Dimension, decoys: Mapping[str, Quantity]) -> str | None:
    """A value as a simple multiple of decoys, if it is one: L/3, 2EI, wL²."""
    products: list[tuple[str, ...]] = [(name,) for name in decoys]
    products += [*combinations(decoys, 2), *((a, b, b) for a, b in permutations(decoys, 2))]
    for names in products if value else ():
        powers = zip(*(decoys[name].dimension for name in names), strict=True)
        size = math.prod(decoys[name].value for name in names)
        if not size or tuple(map(sum, powers)) != dimension:
            continue
        ratio = Fraction(abs(value / size)).limit_denominator(SIMPLEST)
        if ratio.numerator <= SIMPLEST and math.isclose(ratio, abs(value / size)):
            letters = [symbol(n) + "²" * (names.count(n) > 1) for n in dict.fromkeys(names)]
            product = (" " if any(len(name) > 1 for name in names) else "").join(letters)
            top = f"{ratio.numerator if ratio.numerator > 1 else ''}{product}"
            bottom = f"/{ratio.denominator}" * (ratio.denominator > 1)
            return "−" * (value * size < 0) + top + bottom
    return None
