"""A model as written, validated and solved for one set of givens."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hwcheck.errors import SolveError, shorten, suggest
from hwcheck.modelling.fields import Context
from hwcheck.modelling.kind import Mistake, Model, SomeKind
from hwcheck.problems.files.problem_file import ProblemFile
from hwcheck.problems.files.validation import Invalid, validated
from hwcheck.problems.solving.solved import ResultNames, Solved
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.scope import AlreadyReported, Scope
from hwcheck.solvers.registry import find_kind, kind_names

COMMON_KEYS = tuple(ProblemFile.model_fields)
MOST_PARTS = 12


class Built(NamedTuple):
    """A validated model, with its givens and its solved parts."""

    scope: Scope
    model: Model
    parts: Mapping[str, Solved]


@dataclass(frozen=True)
class WrittenModel:
    """A kind with the tables of its model. Its `parts` are other models, which are solved first."""

    kind: SomeKind
    tables: Mapping[str, Any]
    names: ResultNames
    parts: Mapping[str, "WrittenModel"]
    folder: Path | None = None  # of the problem file

    def build(
        self, scope: Scope, mistake: Mistake | None = None, done: Mapping[str, Solved] | None = None
    ) -> Built:
        """Raises Invalid with the faults of the model and its parts. Parts `done` stand."""
        solved = dict(done or {})
        failed: dict[str, Invalid] = {}

        def from_a_part(dotted: str) -> Quantity:
            name, rest = self.names.split(dotted)
            if name in failed:
                raise AlreadyReported(dotted)
            if name not in solved:
                raise QuantityError(f"'{shorten(dotted)}' is not a result of an earlier part.")
            return solved[name].evaluate(rest)

        inner = scope.with_results(from_a_part) if self.parts else scope
        for name, part in self.parts.items():
            try:
                own = mistake._replace(part="") if mistake and mistake.part == name else None
                solved[name] = solved.get(name) or part.solve(inner, own)
            except Invalid as error:
                failed[name] = error
        faults = [(f"parts.{n}.{key}", text) for n, e in failed.items() for key, text in e.faults]
        try:
            model = validated(
                self.kind.model, self.tables, Context(inner, self.tables, self.folder), COMMON_KEYS
            )
        except Invalid as error:
            raise Invalid(faults + error.faults) from None
        if failed or (faults := list(model.faults())):
            raise Invalid(faults)
        return Built(scope, model, solved)

    def model(self, scope: Scope) -> Model:
        return self.build(scope).model

    def solve(self, scope: Scope, mistake: Mistake | None = None) -> Solved:
        return self.solve_built(self.build(scope, mistake), mistake)

    def solve_again(self, earlier: Solved, mistake: Mistake) -> Solved:
        if not (name := mistake.part):
            return self.solve_built(Built(earlier.givens, earlier.model, earlier.parts), mistake)
        done = dict(takewhile(lambda part: part[0] != name, earlier.parts.items()))
        done[name] = self.parts[name].solve_again(earlier.parts[name], mistake._replace(part=""))
        return self.solve_built(self.build(earlier.givens, done=done), mistake)

    def solve_built(self, built: Built, mistake: Mistake | None) -> Solved:
        scope, model, parts = built
        own = mistake if mistake and not mistake.part else None
        try:
            with np.errstate(divide="raise", over="raise", invalid="raise"):
                model = own.change(model) if own else model
                solution = self.kind.solve(model)
        except SolveError as error:
            raise Invalid([(error.key, str(error))]) from None
        except (ArithmeticError, np.linalg.LinAlgError):
            message = "its numbers are too far apart in size to solve. Check their units."
            raise Invalid([("given", message)]) from None
        misread = own.misread if own else {}
        return Solved(self.names, scope, model, solution, parts, misread, mistake is not None)

    def mistakes(self, solved: Solved) -> Iterator[Mistake]:
        return self._in_each_model(solved, lambda kind, model: kind.mistakes(model))

    def equivalents(self, solved: Solved) -> Iterator[Mistake]:
        return self._in_each_model(solved, lambda kind, model: kind.equivalents(model))

    def _in_each_model(
        self, solved: Solved, changes: Callable[[SomeKind, Model], Iterable[Mistake]]
    ) -> Iterator[Mistake]:
        yield from changes(self.kind, solved.model)
        for name, part in self.parts.items():
            for change in changes(part.kind, solved.parts[name].model):
                yield change._replace(part=name)

    @property
    def entries(self) -> int:
        """How many points, members and the like it has."""
        own = sum(len(table) for table in self.tables.values() if isinstance(table, dict))
        return own + sum(part.entries for part in self.parts.values())


def _kind_of(written: Mapping[str, Any], key: str) -> SomeKind:
    name = written.get("kind")
    kind = find_kind(name) if isinstance(name, str) else None
    if kind is None:
        cause = f"'{shorten(name)}' is not a kind." if isinstance(name, str) else "it is required."
        raise Invalid([(key, cause + suggest(str(name or ""), kind_names()))])
    return kind


def written_model_of(written: Mapping[str, Any], folder: Path | None = None) -> WrittenModel:
    """The models of a problem file. Raises Invalid if their kinds are unknown."""
    kind, parts = _kind_of(written, "kind"), {}
    tables = {key: value for key, value in written.items() if key not in COMMON_KEYS}
    listed = written.get("parts", {})
    if not isinstance(listed, dict) or len(listed) > MOST_PARTS:
        raise Invalid([("parts", f"expected up to {MOST_PARTS} tables such as [parts.beam].")])
    for name, part in listed.items():
        if not (isinstance(part, dict) and name.isidentifier()) or name == "answers":
            raise Invalid(
                [(f"parts.{name}", "expected a table, named with letters, digits and _.")]
            )
        part_kind = _kind_of(part, f"parts.{name}.kind")
        own = {"materials": tables.get("materials", {})}
        own |= {key: value for key, value in part.items() if key != "kind"}
        parts[name] = WrittenModel(part_kind, own, ResultNames(part_kind, own, {}), {}, folder)
    find = written.get("find")
    limits = find.get("limits") if isinstance(find, dict) else None
    of_parts = {name: part.names for name, part in parts.items()}
    names = ResultNames(kind, tables, of_parts, limits if isinstance(limits, dict) else ())
    return WrittenModel(kind, tables, names, parts, folder)
