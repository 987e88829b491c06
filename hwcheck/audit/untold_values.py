"""Values of the model that an answer depends on, but that a student is never told.

Each value is changed a little in turn. If an answer changes, some word on the figure should too.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from functools import reduce
from itertools import islice
from operator import getitem
from typing import Any

from hwcheck.audit.finding import Finding, warning
from hwcheck.errors import HwcheckError, shorten
from hwcheck.problems.keys.answer_values import all_values_of
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.figures import words_drawn
from hwcheck.problems.solving.written_model import WrittenModel

MOST_VALUES_TRIED = 60
_NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?")

Path = tuple[str | int, ...]


def _leaves(written: Any, path: Path = ()) -> Iterator[tuple[Path, str]]:
    if isinstance(written, Mapping | list):
        for name, value in written.items() if isinstance(written, Mapping) else enumerate(written):
            yield from _leaves(value, (*path, name))
    elif not isinstance(written, bool):
        yield path, str(written)


def _may_be_untold(key: DerivedKey, written: str, has_figure: bool) -> bool:
    """A given is told by name, and combining givens is the student's job. The 2 of b / 2 is not."""
    try:
        names = key.solved.givens.parse(written).names
        value = key.solved.givens.evaluate(written).value
    except HwcheckError:
        return False
    if not value or key.problem.givens.from_unknown.intersection(names):
        return False
    if names:
        return (
            has_figure
            and len(set(names)) == 1
            and written.lstrip("- ") not in key.problem.givens.names
        )
    told = " ".join([key.statement, *(answer.ask for answer in key.answers)])
    return not set(map(float, _NUMBER.findall(written))) <= set(map(float, _NUMBER.findall(told)))


def _changed(model: WrittenModel, part: str, path: Path, written: str) -> WrittenModel:
    if part:
        return replace(
            model, parts={**model.parts, part: _changed(model.parts[part], "", path, written)}
        )
    tables = deepcopy(model.tables)
    holder: Any = reduce(getitem, path[:-1], tables)  # type: ignore[arg-type]
    holder[path[-1]] = written
    return replace(model, tables=tables)


def _values(key: DerivedKey) -> list[float]:
    answers = key.problem.file.answers.values()
    values = (value for answer in answers for value in all_values_of(answer, key.solved))
    return [float(f"{q.value:.7g}") if abs(q.value) > 1e-9 * q.size else 0.0 for q in values]


def untold_values(key: DerivedKey) -> Iterator[Finding]:
    problem, file = key.problem, key.problem.file
    if not file.statement or file.figure.image:  # the student has it from a book or a picture
        return
    words, values = words_drawn(key), _values(key)
    suspects = (
        (part, path, written)
        for part, model in {"": problem.written_model, **problem.written_model.parts}.items()
        for path, written in _leaves(model.tables)
        if _may_be_untold(key, written, bool(words))
    )
    for part, path, written in islice(suspects, MOST_VALUES_TRIED):
        with suppress(HwcheckError):  # it cannot move alone, so the rest of the model fixes it
            model = _changed(problem.written_model, part, path, f"0.963 * ({written})")
            other = DerivedKey(replace(problem, written_model=model), key.grading, is_sample=True)
            if _values(other) != values and words_drawn(other) == words:
                steps = ["parts", part] * bool(part) + [
                    n if isinstance(n, str) else f"{n + 1}" for n in path
                ]
                message = (
                    f"an answer depends on {'.'.join(steps)} = {shorten(written)}, "
                    "but neither the statement nor the figure gives its value."
                )
                yield warning("untold_value", key.id, message)
