"""Reads a problem file and checks it as a whole, so that all its faults are told at once."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from hwcheck.errors import shorten
from hwcheck.modelling.fields import Context
from hwcheck.problems.files.find_table import as_list
from hwcheck.problems.files.problem_file import ProblemFile
from hwcheck.problems.files.prose import PLACEHOLDER
from hwcheck.problems.files.validation import Invalid, read_toml, validated
from hwcheck.problems.solving.givens import Faults, Givens
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.roots import samples
from hwcheck.problems.solving.solved import ResultNames
from hwcheck.problems.solving.trials import ranges
from hwcheck.problems.solving.variants import asks_of, options_of
from hwcheck.problems.solving.written_model import WrittenModel, written_model_of
from hwcheck.quantities.expression import NAME
from hwcheck.quantities.quantity import Quantity, QuantityError, common
from hwcheck.quantities.scope import AlreadyReported, Scope


def load_problem(path: Path) -> Problem:
    """Read a problem file, or raise SetError with all of its faults."""
    try:
        return _checked(path, read_toml(path))
    except Invalid as error:
        raise error.in_file(str(path)) from None


def _checked(path: Path, written: dict[str, Any]) -> Problem:
    written_model = written_model_of(written, path.parent)
    tables = written_model.tables
    whole = Context(Scope(frozenset(), {}), written)

    faults: Faults = []
    find = whole.table("find")
    unknowns = as_list(find.get("unknown"))
    if not all(re.fullmatch(NAME, unknown) for unknown in unknowns):
        faults.append(("find.unknown", "name it with letters, digits and _."))
    nominal, options = _split_varied(whole.table("given"), faults)
    givens = Givens(nominal, unknowns, faults)
    scope = _check_model(written_model, givens, find, faults)
    faults += _option_faults(options, scope)
    faults += _ask_faults(asks_of(whole.table("given")), givens)
    try:
        context = Context(
            scope.with_results(partial(_stand_in, written_model.names, scope, unknowns)),
            written,
            path.parent,
        )
        file = validated(ProblemFile, {k: written[k] for k in written if k not in tables}, context)
        faults += _order_faults(file, scope)
    except Invalid as error:
        faults += error.faults
        if not find:  # a mechanism is worth hearing of in the same breath
            try:
                written_model.solve(scope)
            except Invalid as also:
                faults += also.faults
        raise Invalid(faults) from None
    if faults:
        raise Invalid(faults)
    return Problem(path.stem, path, file, givens, written_model, options)


def _stand_in(names: ResultNames, scope: Scope, unknowns: Sequence[str], dotted: str) -> Quantity:
    """A result with its dimension but no value yet."""
    if names.find(dotted)[0] == "limits" and unknowns:
        return scope.lookup(unknowns[0]).with_value(math.nan)
    return names.unknown_value(dotted)


def _split_varied(
    table: Mapping[str, Any], faults: Faults
) -> tuple[dict[str, Any], dict[str, Sequence[Any]]]:
    """Each given's nominal value, and the options of those that vary."""
    nominal, options = dict(table), dict[str, Sequence[Any]]()
    for name, written in table.items():
        if isinstance(written, dict):
            nominal[name] = written.get("value", written.get("from", 1))
            try:
                options |= {name: own} if (own := options_of(name, written)) else {}
            except Invalid as error:
                faults += error.faults
    return nominal, options


def _ask_faults(asks: Mapping[str, str], givens: Givens) -> Faults:
    faults = []
    for name, ask in asks.items():
        if givens.uses.get(name) == ():
            faults.append(
                (f"given.{name}.ask", "only a given that is worked out from others is asked for.")
            )
        for other in sorted(set(PLACEHOLDER.findall(ask)) - givens.names):
            faults.append((f"given.{name}.ask", f"'{shorten(other)}' is not a given."))
    return faults


def _option_faults(options: Mapping[str, Sequence[Any]], scope: Scope) -> Faults:
    faults = []
    for name, values in options.items():
        try:
            for written in values if isinstance(values, list) else [values[-1]]:
                common(scope.lookup(name), scope.evaluate(written), "vary between")
        except QuantityError as error:
            faults.append((f"given.{name}", str(error)))
        except AlreadyReported:
            pass
    return faults


def _check_model(
    written_model: WrittenModel, givens: Givens, find: Mapping[str, Any], faults: Faults
) -> Scope:
    """Check the givens and the model. With an unknown, some value in its range must suit them."""
    trials: list[dict[str, Quantity]] = [{}]
    if givens.unknowns and "between" in find:
        try:
            whole, columns = find.get("whole") is True, []
            spans = ranges(givens.unknowns, find["between"], givens.scope({}, faults=[]), whole)
            for low, high in spans.values():
                values = [(low.value + high.value) / 2, *samples(low.value, high.value, 12)]
                columns.append([low.with_value(x // 1 if whole else x) for x in values])
            trials = [dict(zip(spans, row, strict=True)) for row in zip(*columns, strict=False)]
        except Invalid as error:
            faults += error.faults
    attempts = []
    for trial in trials:
        found: Faults = []
        scope = givens.scope(trial, faults=found)
        try:
            written_model.model(scope)
        except Invalid as error:
            found += error.faults
        if not found:
            return scope
        attempts.append((found, scope))
    found, scope = min(attempts, key=lambda attempt: len(attempt[0]))
    faults += found
    return scope


def _order_faults(file: ProblemFile, scope: Scope) -> Faults:
    faults, earlier = [], set()
    for name, answer in file.answers.items():
        for used in scope.parse(answer.follows or 0).names:
            if used.startswith("answers.") and used not in earlier:
                message = f"{used} does not come before this answer. Reorder the answers."
                faults.append((f"answers.{name}.follows", message))
        earlier.add(f"answers.{name}")
    return faults
