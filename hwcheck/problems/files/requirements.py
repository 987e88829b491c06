"""The conditions of `require`: 'abs(AB.stress) < 250 MPa', or '1 mm < C.ux <= 5 mm'."""

import operator
import re
from collections.abc import Callable
from itertools import pairwise

from hwcheck.quantities.quantity import Quantity, QuantityError, common

_COMPARISONS = {
    **dict.fromkeys(["<=", "≤"], operator.le),
    **dict.fromkeys([">=", "≥"], operator.ge),
    **dict.fromkeys(["!=", "≠"], operator.ne),
    "<": operator.lt,
    ">": operator.gt,
}


def _parts(condition: str) -> list[str]:
    parts = [part.strip() for part in re.split(f"({'|'.join(_COMPARISONS)})", condition)]
    if len(parts) < 3:
        raise QuantityError("expected a comparison, such as 'abs(AB.stress) < 250 MPa'.")
    return parts


def sides(condition: str) -> list[str]:
    return _parts(condition)[::2]


def comparisons(condition: str) -> list[str]:
    return [{"<=": "≤", ">=": "≥", "!=": "≠"}.get(one, one) for one in _parts(condition)[1::2]]


def holds(condition: str, evaluate: Callable[[str], Quantity]) -> bool:
    parts, outcomes = _parts(condition), []
    for (a, b), symbol in zip(pairwise(map(evaluate, parts[::2])), parts[1::2], strict=True):
        common(a, b, "compare")
        # Round numbers often land on the very limit, where round-off must not decide the draw.
        difference = (
            0.0 if abs(a.value - b.value) <= 1e-9 * max(a.size, b.size) else a.value - b.value
        )
        outcomes.append(_COMPARISONS[symbol](difference, 0.0))
    return all(outcomes)
