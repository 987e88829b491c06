"""The course's own tables of shapes that a problem reads."""

from collections.abc import Iterator
from pathlib import Path

from hwcheck.problems.solving.problem import Problem


def _named_in(written: object) -> Iterator[str]:
    if isinstance(written, dict):
        if written.keys() == {"name", "table"} and isinstance(written["table"], str):
            yield written["table"]
        for inner in written.values():
            yield from _named_in(inner)


def shape_tables(problem: Problem) -> list[Path]:
    names = [answer.choice.table for answer in problem.file.answers.values() if answer.choice]
    for model in (problem.written_model, *problem.written_model.parts.values()):
        names += _named_in(model.tables.get("sections"))
    return [problem.path.with_name(name) for name in dict.fromkeys(names) if name]
