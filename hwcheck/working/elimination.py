"""Takes linear equations apart as a person would: redundants, and what to solve first."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import TypeVar

from hwcheck.mechanics.tolerances import NEGLIGIBLE

U = TypeVar("U")
Row = Mapping[U, float]  # the coefficient of each unknown in an equation


def self_stresses(equations: Sequence[Row[U]], unknowns: Sequence[U]) -> dict[U, Row[U]]:
    """For each redundant, the forces that balance one unit of it with no load.

    The redundants are the latest in `unknowns` that will serve. Row reduction keeps the
    coefficients as simple as the geometry, which an orthonormal basis would not.
    """
    rows = [_scaled([terms.get(name, 0.0) for name in unknowns]) for terms in equations]
    pivots: list[int] = []
    for column in range(len(unknowns)):
        top = len(pivots)
        below = [abs(row[column]) for row in rows[top:]]
        if max(below, default=0.0) < NEGLIGIBLE:
            continue
        best = top + below.index(max(below))
        rows[top], rows[best] = rows[best], rows[top]
        pivot_row = [times / rows[top][column] for times in rows[top]]
        rows = [[a - row[column] * b for a, b in zip(row, pivot_row, strict=True)] for row in rows]
        rows[top] = pivot_row
        pivots.append(column)
    return {
        name: {name: 1.0}
        | {
            unknowns[pivot]: -row[column]
            for row, pivot in zip(rows, pivots, strict=False)
            if abs(row[column]) > NEGLIGIBLE
        }
        for column, name in enumerate(unknowns)
        if column not in pivots
    }


def _scaled(row: list[float]) -> list[float]:
    largest = max(map(abs, row), default=0.0) or 1.0
    return [times / largest for times in row]


def solving_order(equations: Sequence[Row[U]]) -> Iterator[tuple[list[int], list[U]]]:
    """(equations, the unknowns in them that are new): singly or in pairs where that is possible.

    An equation that only confirms what is known is left out.
    """
    known: set[U] = set()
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


def _easiest(left: Mapping[int, Row[U]]) -> list[int]:
    for index, terms in left.items():
        if len(terms) == 1:
            return [index]
    for one, other in combinations([index for index in left if len(left[index]) == 2], 2):
        pair = [left[one], left[other]]
        if pair[0].keys() == pair[1].keys() and not self_stresses(pair, list(pair[0])):
            return [one, other]
    # Each equation is a column here, so those that only repeat earlier ones are the redundants.
    unknowns = dict.fromkeys(name for terms in left.values() for name in terms)
    columns = [{index: terms.get(name, 0.0) for index, terms in left.items()} for name in unknowns]
    repeats = self_stresses(columns, list(left))
    return [index for index in left if index not in repeats]
