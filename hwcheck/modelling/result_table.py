"""A kind's results as a table: each name, what it measures, and how it is found."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from hwcheck.mechanics.curves import extreme, is_tie
from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.kind import Result
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.quantities.quantity import QuantityError

# A flat peak is placed only to a root of round-off: places within this share of a model are one.
ONE_PEAK = 1e-3


class Row(NamedTuple):
    result: Result
    find: Callable[..., Value]  # the rows of one table all take the same arguments


def results_in(*tables: Mapping[str, Row]) -> dict[str, Result]:
    """What `Kind.results` needs to know of some tables."""
    return {name: row.result for table in tables for name, row in table.items()}


def displacement(name: str, result: Result) -> dict[str, Row]:
    """Of a solution that has the `response` of an assembly. So is `reaction`."""
    return {name: Row(result, lambda solved, owner: solved.response.displacement((owner, name)))}


def reaction(name: str, result: Result) -> dict[str, Row]:
    return {name: Row(result, lambda solved, owner: solved.response.reaction((owner, name)))}


def through(find: Callable[..., Value], rows: Mapping[str, Row]) -> dict[str, Row]:
    """The same results in another table: `find` takes a row, and then that table's arguments."""
    return {name: Row(row.result, partial(find, row)) for name, row in rows.items()}


def extremes(find: Callable[..., Value], curves: Mapping[str, Result]) -> dict[str, Row]:
    """`moment`, `max_moment` and `min_moment`: `find` first takes which it is, and the curve."""
    return {
        prefix + curve: Row(result, partial(find, which, curve))
        for curve, result in curves.items()
        for prefix, which in (("", ""), ("max_", "max"), ("min_", "min"))
    }


def places(find: Callable[..., Value], curves: Iterable[str]) -> dict[str, Row]:
    """Where those extremes lie: `max_moment_at`."""
    rows = extremes(find, dict.fromkeys(curves, Result(LENGTH)))
    return {f"{name}_at": row for name, row in rows.items()}


def extreme_value(which: str, values: Sequence[float], size: float) -> Value:
    return Value(extreme(which, values), size, not which and is_tie(values))


def the_one(values: Sequence[Value], otherwise: str) -> Value:
    size = max(max(value.size, abs(value.value)) for value in values)
    if any(abs(value.value - values[0].value) > NOTICEABLE * size for value in values):
        raise QuantityError(otherwise)
    return values[0]
