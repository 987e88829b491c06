"""Works out a problem's givens, which may be written in terms of each other."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from graphlib import CycleError, TopologicalSorter
from typing import Any

from hwcheck.errors import listing
from hwcheck.problems.files.validation import Invalid
from hwcheck.quantities.expression import NAME
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope

Faults = list[tuple[str, str]]


class Givens:
    """The givens as written, and the order to work them out in. Their faults go to `faults`."""

    def __init__(self, written: Mapping[str, Any], unknowns: Sequence[str], faults: Faults) -> None:
        self.written = written
        self.unknowns = unknowns
        self.names = frozenset([*written, *unknowns])
        self.uses: dict[str, tuple[str, ...]] = {}
        scope = Scope(self.names, {})
        for name, value in written.items():
            try:
                if not re.fullmatch(NAME, name) or name in ("pi", "π"):
                    raise QuantityError("name a given with letters, digits and _, and not 'pi'.")
                if name in unknowns:
                    raise QuantityError("it is the unknown of [find], so it cannot be given too.")
                self.uses[name] = scope.parse(value).names
            except QuantityError as error:
                faults.append((f"given.{name}", str(error)))
        self.order = self._in_order(faults)
        self.from_unknown = self.affected_by(unknowns)

    def affected_by(self, names: Iterable[str]) -> set[str]:
        """These names, and every given that is worked out from them."""
        affected = set(names)
        for name in self.order:
            if affected.intersection(self.uses[name]):
                affected.add(name)
        return affected

    def _in_order(self, faults: Faults) -> list[str]:
        while True:
            try:
                order = TopologicalSorter(self.uses).static_order()
                return [name for name in order if name in self.uses]
            except CycleError as error:
                circle = error.args[1][1:]
                who = f"{listing(sorted(circle))} depend on each other" if circle[1:] else ""
                message = f"it is circular: {who or 'it depends on itself'}. Give one a number."
                faults.append((f"given.{min(circle)}", message))
                if len(faults) > 50:
                    return []
                for name in circle:
                    del self.uses[name]

    def replaced(self, written: Mapping[str, Any]) -> "Givens":
        """These givens with some written otherwise. Raises Invalid."""
        scope, faults = Scope(self.names, {}), Faults()
        with suppress(QuantityError):
            if all(scope.parse(text).names == self.uses[name] for name, text in written.items()):
                same_order = copy(self)
                same_order.written = {**self.written, **written}
                return same_order
        givens = Givens({**self.written, **written}, self.unknowns, faults)
        if faults:
            raise Invalid(faults)
        return givens

    def scope(
        self,
        fixed: Mapping[str, Quantity],
        overrides: Mapping[str, Any] | None = None,
        faults: Faults | None = None,
    ) -> Scope:
        """Work out every given that `fixed` does not settle.

        `overrides` replace givens, in terms of their original values. Faults raise Invalid, unless
        there is a list to add them to.
        """
        values = dict(fixed)
        scope = Scope(self.names, values)
        found: Faults = [] if faults is None else faults
        for name in self.order:
            if name not in values:
                _settle(values, name, self.written[name], scope, found)
        if overrides:
            replaced = dict(fixed)
            for name, written in overrides.items():
                _settle(replaced, name, written, scope, found)
            scope = self.scope(replaced, faults=found)
        if found and faults is None:
            raise Invalid(found)
        return scope


def _settle(values: dict[str, Quantity], name: str, text: Any, scope: Scope, found: Faults) -> None:
    try:
        values[name] = scope.evaluate(text)
    except QuantityError as error:
        found.append((f"given.{name}", str(error)))
    except AlreadyReported:
        pass
