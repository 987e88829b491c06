"""Takes linear equations apart as a person would: redundants, and what to solve first."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from hwcheck.mechanics.links import Array

NEGLIGIBLE = 1e-9

Terms = Mapping[str, float]  # the coefficient of each unknown in an equation


def self_stresses(equations: Sequence[Terms], unknowns: Sequence[str]) -> dict[str, Terms]:
    """For each redundant, the forces that balance one unit of it with no load.

    The redundants are the latest in `unknowns` that will serve. Row reduction keeps the
    coefficients as simple as the geometry, which an orthonormal basis would not.
    """
    rows = _scaled(equations, unknowns)
    pivots: list[int] = []
    for column in range(len(unknowns)):
        top = len(pivots)
        below = np.abs(rows[top:, column])
        if not below.size or below.max() < NEGLIGIBLE:
            continue
        best = top + int(below.argmax())
        rows[[top, best]] = rows[[best, top]]
        pivot_row = rows[top] / rows[top, column]
        rows -= np.outer(rows[:, column], pivot_row)
        rows[top] = pivot_row
        pivots.append(column)
    return {
        name: {name: 1.0}
        | {
            unknowns[pivot]: -float(rows[row, column])
            for row, pivot in enumerate(pivots)
            if abs(rows[row, column]) > NEGLIGIBLE
        }
        for column, name in enumerate(unknowns)
        if column not in pivots
    }


def _scaled(equations: Sequence[Terms], unknowns: Sequence[str]) -> Array:
    rows = np.zeros((len(equations), len(unknowns)))
    for row, terms in zip(rows, equations, strict=True):
        row[:] = [terms.get(name, 0.0) for name in unknowns]
        row /= np.abs(row).max(initial=0.0) or 1.0
    return rows


def solving_order(equations: Sequence[Terms]) -> Iterator[tuple[list[int], list[str]]]:
    """(equations, the unknowns in them that are new): singly or in pairs where that is possible.

    An equation that only confirms what is known is left out.
    """
    known: set[str] = set()
    while True:
        left = {
            index: new
            for index, terms in enumerate(equations)
            if (new := {name: times for name, times in terms.items() if name not in known})
        }
        if not left:
            return
        group = _easiest(left)
        found = list(dict.fromkeys(name for index in group for name in left[index]))
        yield group, found
        known.update(found)


def solving_lines(equations: Sequence[Terms], value: Callable[[str], str]) -> Iterator[str]:
    """'from (2): N_AB = 3 kN', for equations that are numbered from 1."""
    for group, found in solving_order(equations):
        numbers = ", ".join(f"({index + 1})" for index in group)
        yield f"from {numbers}: {', '.join(map(value, found))}"


def _easiest(left: Mapping[int, Terms]) -> list[int]:
    for index, terms in left.items():
        if len(terms) == 1:
            return [index]
    for one, other in combinations([index for index in left if len(left[index]) == 2], 2):
        pair = [left[one], left[other]]
        if pair[0].keys() == pair[1].keys() and not self_stresses(pair, list(pair[0])):
            return [one, other]
    return list(left)
