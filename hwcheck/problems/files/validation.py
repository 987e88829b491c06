"""Reads TOML files, and words pydantic's errors for an author."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin

import tomli
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from hwcheck.errors import Fault, HwcheckError, SetError, choose_from, shorten, suggest
from hwcheck.modelling.fields import ALREADY_REPORTED
from hwcheck.text_files import MOST_BYTES, NotText, decode

M = TypeVar("M", bound=BaseModel)

_WORDING = {
    "missing": "this key is required. Add it.",
    "dict_type": "expected a table of keys.",
    "model_type": "expected a table of keys.",
    "list_type": "expected a list in square brackets, or [[double brackets]] for a list of tables.",
    "string_type": "expected text in quotes.",
    "bool_type": "expected true or false, without quotes.",
    "float_type": "expected a plain number.",
    "finite_number": "expected a finite number.",
}


class Invalid(HwcheckError):
    """Faults of one file, as (key, message). Whoever knows the file turns them into a SetError."""

    def __init__(self, faults: Iterable[tuple[str, str]]) -> None:
        self.faults = list(faults)
        super().__init__("; ".join(f"{key}: {message}" for key, message in self.faults))

    def noting(self, remark: str) -> "Invalid":
        return Invalid((key, f"{message} {remark}") for key, message in self.faults)

    def in_file(self, file: str) -> SetError:
        return SetError(Fault(file, key, message) for key, message in self.faults)


def read_toml(path: Path) -> dict[str, Any]:
    text = ""
    try:
        if not path.is_file():
            raise NotText("this is not an ordinary file.")
        with path.open("rb") as file:
            text = decode(file.read(MOST_BYTES + 1))
        return tomli.loads(text)
    except OSError as error:
        key, message = "", f"cannot be read: {error.strerror}."
    except NotText as error:
        key, message = "", str(error)
    except RecursionError:
        key, message = "", "its brackets are nested too deep: the limit is 50."
    except ValueError as error:
        key, message = _syntax_fault(str(error), text)
    raise SetError([Fault(str(path), key, message)])


def _syntax_fault(error: str, text: str) -> tuple[str, str]:
    place = re.search(r" \(at line (\d+), column \d+\)", error)
    if not place:
        return "", f"this is not valid TOML: {shorten(error, 100)}."
    line = text.split("\n")[int(place[1]) - 1].strip(" \t\r")
    advice = ""
    if re.search(r"[^\S \t]|\u200b", re.sub('".*"', "", line)):
        advice = " It has a special space, as pasted text may. Type its spaces again."
    elif re.search("[“”‘’]", line):
        advice = ' Use straight quotes (").'
    elif "=" in line and '"' not in line and "overwrite" not in error:
        advice = ' Put a value that has a unit in quotes: "30 mm".'
    cause = shorten(error[: place.start()], 100)
    return f"line {place[1]}", f"'{shorten(line)}' is not valid TOML: {cause}.{advice}"


def validated(
    model: type[M], table: Mapping[str, Any], context: object, other_keys: Iterable[str] = ()
) -> M:
    """Validate a table, or raise Invalid. `other_keys` may stand beside the model's own."""
    try:
        return model.model_validate(table, context=context)
    except ValidationError as error:
        details = [item for item in error.errors() if item["type"] != ALREADY_REPORTED]
        raise Invalid(_fault(model, item, other_keys) for item in details) from None


def _fault(model: type[BaseModel], item: ErrorDetails, others: Iterable[str]) -> tuple[str, str]:
    place = [part for part in item["loc"] if part != "[key]"]
    key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{shorten(p)}" for p in place)[1:]
    if item["type"] == "extra_forbidden":
        known = [*_keys_at(model, place[:-1]), *(others if len(place) == 1 else ())]
        if place[-1] in ("hinges", "require", "statement", "title") and len(place) > 1:
            return key, "unknown key here. Move it above the file's first [table]."
        return key, "unknown key." + suggest(str(place[-1]), known)
    if item["type"] == "value_error":
        return key, str(item["ctx"]["error"])
    if item["type"] == "literal_error":
        choices = re.findall("'([^']*)'", item["ctx"]["expected"])
        written = shorten(item["input"]) if isinstance(item["input"], str) else "this value"
        # Every choice is listed: the nearest to pinned-fixed in spelling is not so in meaning.
        return key, f"'{written}' is not allowed here." + choose_from(choices)
    return key, _WORDING.get(item["type"]) or item["msg"].replace("Input", "it") + "."


def _keys_at(annotation: Any, place: list[str | int]) -> list[str]:
    """The keys that the table at this place in a model can have."""
    if isinstance(annotation, type) and not get_args(annotation):
        fields = getattr(annotation, "model_fields", {})
        by_key = {field.alias or name: field.annotation for name, field in fields.items()}
        return _keys_at(by_key.get(place[0]), place[1:]) if place else list(by_key)
    if get_origin(annotation) in (dict, list):
        return _keys_at(get_args(annotation)[-1], place[1:])
    return [key for inner in get_args(annotation) for key in _keys_at(inner, place)]
