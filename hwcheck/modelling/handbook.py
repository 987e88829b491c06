"""Looks materials up in handbook.toml."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from hwcheck.errors import shorten, suggest

# The value that textbooks use, and so the one that a student's working will have.
GRAVITY = "9.81 m/s^2"


@cache
def handbook() -> dict[str, Any]:
    return tomli.loads(Path(__file__).with_name("handbook.toml").read_text(encoding="utf-8"))


def _loose(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def handbook_constants(name: str, system: object) -> dict[str, Any]:
    """The keys of a [materials] entry, as if the author had copied them from the table."""
    materials = handbook()["materials"]
    by_name = {_loose(n): row for first, row in materials.items() for n in [first, *row["also"]]}
    if _loose(name) not in by_name:
        raise ValueError(f"'{shorten(name)}' is not in the handbook.{suggest(name, materials)}")
    if system not in ("SI", "US"):
        raise ValueError('a handbook material needs system = "SI" or "US": the tables differ.')
    if system not in by_name[_loose(name)]:
        raise ValueError(f"the handbook has no {system} values for {name}. Give its constants.")
    constants = dict(by_name[_loose(name)][system])
    del constants["source"]
    if "density" in constants:
        constants["unit_weight"] = f"{constants.pop('density')} * {GRAVITY}"
    return constants
