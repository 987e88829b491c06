"""Writes files so that a crash or a full disk leaves the earlier version whole."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from hwcheck.errors import HwcheckError


@contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """Write to a file beside `path`, which takes its place only once it is complete."""
    unfinished = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with unfinished.open("w", encoding="utf-8", errors="replace", newline="") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        raise HwcheckError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        if unfinished.exists():
            unfinished.unlink()


def replace_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.buffer.write(data)


def create(path: Path, text: str) -> None:
    """Write a new file. One that exists is never touched."""
    try:
        with path.open("x", encoding="utf-8", errors="replace") as file:
            file.write(text)
    except FileExistsError:
        raise HwcheckError(
            f"{path} already exists, and is left as it is. Name another file with --out."
        ) from None
