"""Stands in for pint in a browser, where it is not loaded."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from hwcheck.errors import HwcheckError, shorten
from hwcheck.quantities import units
from hwcheck.quantities.characters import to_keyboard
from hwcheck.quantities.units import Unit


class NeedsPint(HwcheckError):
    """No QuantityError, which the reader would take for a fault in what was typed."""


@dataclass(frozen=True)
class PintSymbols:
    prefixes: Sequence[str]
    names: Sequence[str]
    authors: Mapping[str, Unit]  # those that the problems themselves use

    def look_up(self, symbol: str) -> Unit | None:
        """In place of `units.from_pint`. None only where that would surely give None too."""
        if symbol in self.authors or not units.may_be_pints(symbol):
            return self.authors.get(symbol)
        bare = {symbol.removeprefix(prefix) for prefix in self.prefixes}
        singular = {name.removesuffix("s") for name in bare if len(name) > 2}
        if (bare | singular).isdisjoint(self.names):
            return None
        raise NeedsPint(f"This page cannot check the unit '{shorten(symbol, 30)}'.")


@cache
def _spellings() -> tuple[list[str], list[str]]:
    registry = units.new_registry()  # one that has been used holds prefixed names too
    names = []
    for name in sorted(registry):
        with suppress(Exception):  # as in from_pint: then it is no usable unit
            if units.is_usable(registry.get_dimensionality(registry.get_name(name))):
                names.append(name)
    return sorted(registry._prefixes), names


def pint_symbols(authors_texts: Iterable[str]) -> PintSymbols:
    """Made where pint is installed. The texts are the units and expressions of a key."""
    words = {word for text in authors_texts for word in re.findall(r"[^\W\d]+", to_keyboard(text))}
    rare = sorted(word for word in words if not (units.exact(word) or units.any_case(word)))
    return PintSymbols(*_spellings(), {w: unit for w in rare if (unit := units.from_pint(w))})
