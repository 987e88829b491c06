"""The kinds of problem. Each is imported only when a problem uses it."""

from functools import cache
from importlib import import_module

from hwcheck.solvers.kind import Kind

KINDS = {
    "axial": "hwcheck.solvers.axial",
    "planar": "hwcheck.solvers.planar",
    "formula": "hwcheck.solvers.formula",
}


def kind_names() -> list[str]:
    return list(KINDS)


@cache
def find_kind(name: str) -> Kind | None:
    if name not in KINDS:
        return None
    kind: Kind = import_module(KINDS[name]).KIND
    return kind
