"""Writes files so that a crash or a full disk leaves the earlier version whole."""

import os
import re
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
    """Write a new file, whole or not at all. One that exists is never touched."""
    try:
        file = path.open("x", encoding="utf-8", errors="replace")
    except FileExistsError:
        raise HwcheckError(
            f"{path} already exists, and is left as it is. Name another file with --out."
        ) from None
    try:
        with file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
    except BaseException as error:
        path.unlink()
        if isinstance(error, OSError):
            raise HwcheckError(f"{path}: cannot be written: {error.strerror}.") from None
        raise


def default_sheet(set_name: str) -> Path:
    """In the current folder, whatever the name: a pack can be edited to hold a path."""
    last = re.split(r"[/\\]", set_name)[-1]
    name = re.sub(r'[\x00-\x1f\x7f-\x9f\ud800-\udfff<>:"|?*]', "_", last)
    # Most file systems allow a name 255 bytes.
    return Path(f"{name.encode()[:200].decode(errors='ignore') or 'set'}-answers.toml")
