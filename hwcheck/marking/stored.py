"""Turns what JSON holds back into typed records, and refuses what does not fit them."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import is_dataclass
from functools import cache
from types import UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

Record = TypeVar("Record")

_fields = cache(get_type_hints)


def restored(kind: type[Record], stored: object) -> Record:
    """Raises TypeError or ValueError. A field that a later version added is passed over."""
    return cast(Record, _restored(kind, stored))


def _restored(kind: Any, stored: Any) -> Any:
    if kind is float and isinstance(stored, int | float) and math.isfinite(stored):
        return float(stored)
    if kind is bool and stored in (False, True):
        return bool(stored)
    if kind in (str, int, type(None)) and type(stored) is kind:
        return stored
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Literal and stored in parts:
        return stored
    if origin in (Union, UnionType):
        for part in parts:
            with suppress(TypeError):
                return _restored(part, stored)
    if origin is Mapping and isinstance(stored, dict):
        return {name: _restored(parts[1], value) for name, value in stored.items()}
    if origin is Sequence and isinstance(stored, list):
        return [_restored(parts[0], value) for value in stored]
    if origin is tuple and isinstance(stored, list):
        parts = parts[:1] * len(stored) if ... in parts else parts
        return tuple(_restored(*pair) for pair in zip(parts, stored, strict=True))
    if is_dataclass(kind) or hasattr(kind, "_fields"):
        fields = _fields(kind)
        if isinstance(stored, list):
            stored = dict(zip(fields, stored, strict=False))
        if isinstance(stored, dict):
            known = (name for name in fields if name in stored)
            return kind(**{name: _restored(fields[name], stored[name]) for name in known})
    raise TypeError
