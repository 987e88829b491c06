"""The names that an expression can use, and its value among them."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from hwcheck.errors import HwcheckError, shorten, suggest
from hwcheck.quantities import units
from hwcheck.quantities.dimensions import Dimension, describe
from hwcheck.quantities.expression import Expression, Lookup, parse
from hwcheck.quantities.quantity import TURNS, Quantity, QuantityError

TWO_PI = re.compile(r"(?<![\w.^])2 ?\* ?pi\b|\bpi ?\* ?2(?![\w.])")
TURNS_ARE_RADIANS = (
    "Hz and rpm already count a turn as 2*pi rad, so that power / speed is a torque. "
    "Leave out the 2*pi."
)


class AlreadyReported(HwcheckError):
    """An expression uses a name whose own fault has been reported."""


@lru_cache(maxsize=16384)
def _constant(text: str, names: frozenset[str]) -> Quantity | None:
    """The value of a sound expression that uses no names."""
    with suppress(QuantityError):
        expression = parse(text, names)
        value = None if expression.names else expression.evaluate(Scope(names, {}).lookup)
        return value if value and math.isfinite(value.value) else None
    return None


class Scope:
    """Givens by their bare names, and a source of dotted names such as `C.ux`."""

    __slots__ = ("givens", "names", "results")

    def __init__(
        self, names: frozenset[str], givens: Mapping[str, Quantity], results: Lookup | None = None
    ) -> None:
        self.names = names  # every given declared, with or without a value
        self.givens = givens
        self.results = results

    def with_results(self, results: Lookup | None) -> "Scope":
        return Scope(self.names, self.givens, results)

    def with_givens(self, givens: Mapping[str, Quantity]) -> "Scope":
        return Scope(self.names, {**self.givens, **givens}, self.results)

    def lookup(self, name: str) -> Quantity:
        if value := self.givens.get(name):
            return value
        if "." in name:
            if self.results is None:
                raise QuantityError(f"the result '{name}' is not known yet here. Use givens.")
            return self.results(name)
        if name in self.names:
            raise AlreadyReported(name)
        advice = suggest(name, sorted(self.names)) or " Add it under [given]."
        if name in units.SYMBOLS:
            advice = " As a unit it must follow a number and hold no spaces, like '5 kN/m'."
        raise QuantityError(f"'{shorten(name)}' is not a given.{advice}")

    def parse(self, written: object) -> Expression:
        if isinstance(written, str):
            return parse(written, self.names)
        if isinstance(written, bool) or not isinstance(written, int | float):
            raise QuantityError("expected a number, or an expression in quotes such as '30 mm'.")
        if not abs(written) < 1e100:
            raise QuantityError("expected a finite number.")
        return parse(str(written), self.names)

    def evaluate(self, written: object, dimension: Dimension | None = None) -> Quantity:
        """The value of a TOML number or an expression, which must have `dimension` if given."""
        # Most fields only name a given, and most givens are only a number.
        if type(written) is int and not written:
            return Quantity(0.0)
        if isinstance(written, str) and len(written) < 100:
            plain = self.givens.get(written) or _constant(written, self.names)
            if plain and dimension in (None, plain.dimension):
                return plain
        expression = self.parse(written)
        try:
            value = expression.evaluate(self.lookup)
        except QuantityError as error:
            if expression.names == (expression.text,):
                raise
            raise QuantityError(f"in '{shorten(expression.text)}', {error}") from None
        if "pi" in expression.text and TWO_PI.search(expression.text):
            used = (self.givens[name] for name in expression.names if name in self.givens)
            if any(given.scale == TURNS for given in used):
                raise QuantityError(TURNS_ARE_RADIANS)
        if dimension is not None and not value.fits(dimension):
            raise QuantityError(
                f"'{shorten(expression.text)}' is {describe(value.dimension)}, but "
                f"{describe(dimension)} belongs here. Check its unit."
            )
        if self.results is None and math.isnan(value.value):
            raise QuantityError(f"'{shorten(expression.text)}' has no finite value.")
        return value
