"""A kind's results as a table: each name, what it measures, and how it is found."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from hwcheck.mechanics.solution import Value
from hwcheck.modelling.kind import Result


class Row(NamedTuple):
    result: Result
    find: Callable[..., Value]  # the rows of one table all take the same arguments


def results_in(*tables: Mapping[str, Row]) -> dict[str, Result]:
    """What `Kind.results` needs to know of some tables."""
    return {name: row.result for table in tables for name, row in table.items()}
