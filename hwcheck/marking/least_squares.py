"""Small least-squares problems with bounds. Marking must run without numpy."""

import math
from collections.abc import Sequence
from operator import mul

Vector = Sequence[float]


def dot(a: Vector, b: Vector) -> float:
    return float(sum(map(mul, a, b)))


def _without(vector: Vector, basis: list[Vector]) -> tuple[list[float], list[float]]:
    """What is left of a vector outside an orthonormal basis, and its parts along that."""
    left, parts = list(vector), [0.0] * len(basis)
    for _ in range(2):  # the second pass takes out the round-off of the first
        for index, direction in enumerate(basis):
            part = dot(left, direction)
            left = [a - part * b for a, b in zip(left, direction, strict=True)]
            parts[index] += part
    return left, parts


def are_independent(columns: Sequence[Vector]) -> bool:
    basis: list[Vector] = []
    for column in columns:
        left, _ = _without(column, basis)
        if (size := math.hypot(*left)) <= 1e-9 * math.hypot(*column):
            return False
        basis.append([x / size for x in left])
    return True


def _solve(columns: Sequence[Vector], wanted: Vector, damping: float) -> list[float]:
    """By Gram and Schmidt. `damping` picks the smallest solution where there are many."""
    count = len(columns)
    basis: list[Vector] = []
    triangle = []
    for index, column in enumerate(columns):
        left, parts = _without([*column, *(damping * (n == index) for n in range(count))], basis)
        size = math.hypot(*left)
        basis.append([x / size for x in left])
        triangle.append([*parts, size])
    _, rest = _without([*wanted, *[0.0] * count], basis)
    solution = [0.0] * count
    for row in reversed(range(count)):
        known = sum(triangle[n][row] * solution[n] for n in range(row + 1, count))
        solution[row] = (rest[row] - known) / triangle[row][row]
    return solution


def solve_within(
    columns: Sequence[Vector], wanted: Vector, bounds: Sequence[tuple[float, float]], damping: float
) -> list[float]:
    """Weights of the columns, each within its bounds, whose sum comes close to `wanted`.

    The weight that is furthest out is held at its bound, and the rest are solved for again.
    """
    held: dict[int, float] = {}
    while True:
        free = [index for index in range(len(columns)) if index not in held]
        rest = [
            w - sum(x * columns[n][row] for n, x in held.items()) for row, w in enumerate(wanted)
        ]
        weights = dict(zip(free, _solve([columns[n] for n in free], rest, damping), strict=True))
        nearest = {n: min(max(x, bounds[n][0]), bounds[n][1]) for n, x in weights.items()}
        worst = max(free, key=lambda n: abs(weights[n] - nearest[n]), default=None)
        if worst is None or weights[worst] == nearest[worst]:
            return [(held | weights)[index] for index in range(len(columns))]
        held[worst] = nearest[worst]
