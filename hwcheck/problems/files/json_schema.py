"""The JSON Schema of problem files and of set.toml, for editors."""

from functools import reduce
from operator import or_
from typing import Any, Literal

from pydantic import Field, TypeAdapter, create_model

from hwcheck.problems.files.problem_file import ProblemFile
from hwcheck.problems.files.set_file import SetFile
from hwcheck.solvers.registry import find_kind, kind_names

DIALECT = "https://json-schema.org/draft/2020-12/schema"


def _with_kind(name: str, role: str, *bases: Any, **fields: Any) -> Any:
    kind = find_kind(name)
    assert kind is not None
    description = ProblemFile.model_fields["kind"].description
    only_this: Any = Literal[name]
    return create_model(
        f"{name}_{role}",
        __base__=(*bases, kind.model),
        **fields,
        kind=(only_this, Field(description=description)),
    )


def problem_schema(kinds: list[str]) -> dict[str, Any]:
    any_part: Any = reduce(or_, [_with_kind(name, "part") for name in kind_names()])
    description = ProblemFile.model_fields["parts"].description
    parts: Any = (dict[str, any_part], Field(default_factory=dict, description=description))
    files = [_with_kind(name, "problem", ProblemFile, parts=parts) for name in kinds]
    schema = TypeAdapter(reduce(or_, files)).json_schema()
    return {"$schema": DIALECT, **schema, "title": "hwcheck problem file"}


def set_schema() -> dict[str, Any]:
    return {"$schema": DIALECT, **SetFile.model_json_schema(), "title": "hwcheck set.toml"}
