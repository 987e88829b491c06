"""The kinds of problem. Each is imported only when a problem uses it."""

from functools import cache
from importlib import import_module
from typing import Any

from hwcheck.errors import HwcheckError
from hwcheck.modelling.kind import Kind, SomeKind

KINDS = {
    "axial": "hwcheck.solvers.axial",
    "planar": "hwcheck.solvers.planar",
    "torsion": "hwcheck.solvers.torsion",
    "section": "hwcheck.solvers.section",
    "beam": "hwcheck.solvers.beam",
    "frame": "hwcheck.solvers.frame",
    "stress_state": "hwcheck.solvers.stress_state",
    "pressure_vessel": "hwcheck.solvers.pressure_vessel",
    "column": "hwcheck.solvers.column",
    "connection": "hwcheck.solvers.connection",
    "strain": "hwcheck.solvers.strain",
    "formula": "hwcheck.solvers.formula",
}
ENTRY_POINTS = "hwcheck.kinds"


def _installed() -> dict[str, Any]:
    """Kinds from other packages. A problem file can only name one, never a module to import."""
    from importlib.metadata import entry_points

    return {entry.name: entry for entry in entry_points(group=ENTRY_POINTS)}


def kind_names() -> list[str]:
    return list({**KINDS, **_installed()})


@cache
def find_kind(name: str) -> SomeKind | None:
    if name in KINDS:
        kind = import_module(KINDS[name]).KIND
    elif entry := _installed().get(name):
        try:
            kind = entry.load()
        except Exception as error:  # another package's code can raise anything
            raise HwcheckError(
                f"the kind '{name}' ({entry.value}) fails to load: {error!r}"
            ) from None
    else:
        return None
    if not isinstance(kind, Kind):
        raise HwcheckError(f"the entry point of the kind '{name}' must be a hwcheck.kinds.Kind.")
    return kind
