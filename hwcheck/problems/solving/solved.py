"""Dotted names such as `C.ux`, and the value of an expression on a solved problem."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from hwcheck.errors import listing, nearest, shorten, suggest
from hwcheck.mechanics.solution import Solution
from hwcheck.modelling.kind import Model, Result, SomeKind
from hwcheck.modelling.materials import CONSTANTS
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import Scope

_OF_MATERIALS = {name: Result(dimension) for name, dimension in CONSTANTS.items()}


class ResultNames:
    """The results that a model will have, known from its tables before it is solved."""

    def __init__(
        self,
        kind: SomeKind,
        tables: Mapping[str, Any],
        parts: Mapping[str, "ResultNames"],
        limits: Collection[str] = (),
    ) -> None:
        self.limits = limits  # of its [find]
        self.parts = parts
        self.whole = kind.whole
        self.results = {**kind.results}
        self.results["materials"] = {**_OF_MATERIALS, **kind.results.get("materials", {})}
        self.owners = {
            table: entries if isinstance(entries := tables.get(table), dict) else {}
            for table in self.results
        }
        if isinstance(points := tables.get("points"), list):  # only their order is given
            self.owners["points"] = dict.fromkeys(map(str, points))
        if kind.whole:
            self.owners[kind.whole] = {kind.whole: None}

    def split(self, dotted: str) -> tuple[str, str]:
        """The part that a name is in, if any, and the name within it."""
        first, _, rest = dotted.partition(".")
        if first in self.parts and "." in rest:
            return first, rest
        if first in self.parts and (whole := self.parts[first].whole):
            return first, f"{whole}.{rest}"  # rail.moment for rail.beam.moment
        return "", dotted

    def find(self, dotted: str) -> tuple[str, str, str, Result]:
        """(table, owner, name, result) for a dotted name."""
        part, rest = self.split(dotted)
        if part:
            return self.parts[part].find(rest)
        owner, _, name = dotted.partition(".")
        if owner == "limits" and name in self.limits:  # its dimension is that of the unknown
            return owner, owner, name, Result(PURE)
        for table, results in self.results.items():
            if name in results and owner in self.owners[table]:
                return table, owner, name, results[name]
        raise QuantityError(f"'{shorten(dotted)}' is not a result: {self._why_not(owner, name)}")

    def _why_not(self, owner: str, name: str) -> str:
        if owner == "answers":
            return "only 'follows' can use other answers."
        if owner == "limits" and self.limits:
            return f"[find] has no such limit.{suggest(name, self.limits)}"
        if owner in self.parts or "." in name:
            return f"one of a part is written part.owner.result.{suggest(owner, self.parts)}"
        has = [n for t, results in self.results.items() if owner in self.owners[t] for n in results]
        tables = [table for table, results in self.results.items() if name in results]
        if has and not tables:
            return f"{owner} has no '{shorten(name)}'." + suggest(name, has)
        if has:
            return f"{owner} is not in [{listing(tables, 'or')}]. It has {listing(has, most=20)}."
        others = [other for table in tables or self.owners for other in self.owners[table]]
        match = nearest(owner, others)
        advice = f" Did you mean '{match}.{name}'?" if match else suggest(owner, others)
        return f"nothing is called '{shorten(owner)}'.{advice}"

    def unknown_value(self, dotted: str) -> Quantity:
        """A stand-in with the right dimension, for checking expressions."""
        return Quantity(math.nan, self.find(dotted)[3].dimension)


@dataclass(eq=False)
class Solved:
    """A model with its givens and its solution."""

    names: ResultNames
    givens: Scope
    model: Model
    solution: Solution
    parts: Mapping[str, "Solved"]
    misread: Mapping[str, tuple[str, float]]  # see Mistake
    is_mistaken: bool = False  # what it gives is only a suspect, and need not be determined
    stated: Mapping[str, Quantity] = field(default_factory=dict)  # such as a candidate's shape.Sx
    seek: str | None = None  # what its [find] sought within the `limits` that are stated
    known: dict[str, Quantity] = field(default_factory=dict, init=False)
    unsigned: set[str] = field(default_factory=set, init=False)  # of those known: see Value

    def warnings(self) -> list[str]:
        return [line for one in (*self.parts.values(), self) for line in one.solution.warnings()]

    def result(self, dotted: str) -> Quantity:
        if dotted not in self.known:
            self.known[dotted] = self.stated.get(dotted) or self._result(dotted)
        return self.known[dotted]

    def _result(self, dotted: str) -> Quantity:
        part, rest = self.names.split(dotted)
        if part:
            quantity = self.parts[part].result(rest)
            if rest in self.parts[part].unsigned:
                self.unsigned.add(dotted)
            return quantity
        table, owner, name, result = self.names.find(dotted)
        if table == "limits":
            raise QuantityError(f"{dotted} is not reached within 'between', so it has no value.")
        if table == "materials" and name in CONSTANTS:
            constant = getattr(self.model.materials[owner], name)
            if constant is None:
                raise QuantityError(f"the material {owner} has no '{name}'. Add it.")
            return Quantity(constant, result.dimension)
        name, factor = self.misread.get(name, (name, 1.0))
        value, size, either_sign = self.solution.result(table, owner, name)
        if either_sign:
            self.unsigned.add(dotted)
        return Quantity(float(value) * factor, result.dimension, size=float(size))

    def limits(self, dotted: str) -> tuple[float, float] | None:
        part, rest = self.names.split(dotted)
        if part:
            return self.parts[part].limits(rest)
        return self.solution.limits(*self.names.find(dotted)[:3])

    def has_direction(self, dotted: str) -> bool:
        part, rest = self.names.split(dotted)
        if part:
            return self.parts[part].has_direction(rest)
        return self.solution.has_direction(*self.names.find(dotted)[:3])

    @property
    def scope(self) -> Scope:
        return self.givens.with_results(self.result)

    def has_either_sign(self, written: object, value: Quantity) -> bool:
        """Whether an expression that gave `value` is as right with the other sign, as ±P/2 is."""
        if not (self.unsigned and value.value):
            return False

        def turned(dotted: str) -> Quantity:
            result = self.result(dotted)
            return result.with_value(-result.value) if dotted in self.unsigned else result

        try:
            other = self.givens.with_results(turned).evaluate(written).value
        except QuantityError:
            return False
        return math.isclose(other, -value.value)

    def with_answers(self, answers: Mapping[str, Quantity]) -> Scope:
        """The scope of `follows`, where `answers.NAME` is known too."""

        def lookup(dotted: str) -> Quantity:
            owner, _, name = dotted.partition(".")
            return answers[name] if owner == "answers" else self.result(dotted)

        return self.givens.with_results(lookup)

    @cached_property
    def _others(self) -> list[tuple["Solved", str]]:
        own = [
            (replace(self, solution=other), why) for other, why in self.solution.other_solutions()
        ]
        return own + [
            (replace(self, parts={**self.parts, name: other}), why)
            for name, part in self.parts.items()
            for other, why in part._others
        ]

    def evaluate(self, written: object) -> Quantity:
        """The value of an expression, which must be the same on every valid solution."""
        value = self.scope.evaluate(written)
        if not math.isfinite(value.value):
            raise QuantityError(f"'{shorten(str(written))}' has no finite value.")
        for other, reason in self._others if "." in str(written) and not self.is_mistaken else ():
            try:
                change = abs(other.scope.evaluate(written).value - value.value)
            except QuantityError:
                change = math.inf
            if change > 1e-7 * value.size + 1e-14:
                raise QuantityError(f"'{shorten(str(written))}' is not determined: {reason}")
        return value
