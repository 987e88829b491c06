"""The JSON Schema of problem files and of set.toml, for editors."""

from functools import reduce
from operator import or_
from typing import Any, Literal

from pydantic import Field, TypeAdapter, create_model

from hwcheck.problems.problem_file import ProblemFile
from hwcheck.problems.set_file import SetFile
from hwcheck.solvers.registry import find_kind

DIALECT = "https://json-schema.org/draft/2020-12/schema"


def _file_of(name: str) -> Any:
    kind = find_kind(name)
    assert kind is not None
    description = ProblemFile.model_fields["kind"].description
    only_this: Any = Literal[name]
    return create_model(
        f"{name}_problem",
        __base__=(ProblemFile, kind.model),
        kind=(only_this, Field(description=description)),
    )


def problem_schema(kinds: list[str]) -> dict[str, Any]:
    schema = TypeAdapter(reduce(or_, map(_file_of, kinds))).json_schema()
    return {"$schema": DIALECT, **schema, "title": "hwcheck problem file"}


def set_schema() -> dict[str, Any]:
    return {"$schema": DIALECT, **SetFile.model_json_schema(), "title": "hwcheck set.toml"}
