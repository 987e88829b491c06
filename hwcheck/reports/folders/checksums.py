"""The list of checksums that tells hwcheck's own files in a folder from the user's."""

import json
import os
import zlib
from collections.abc import Mapping
from pathlib import Path

FEEDBACK = "feedback"
# A run of version 0.1 that was interrupted leaves two checksums for a name.
Listed = dict[str, list[int]]


def checksum(path: str | Path) -> int | None:
    total = 0
    try:
        with open(path, "rb", buffering=0) as file:
            while block := file.read(1 << 16):
                total = zlib.crc32(block, total)
    except (FileNotFoundError, IsADirectoryError, NotADirectoryError):
        return None
    except PermissionError:
        if os.path.isdir(path):  # as Windows reports a folder
            return None
        raise
    return total


def is_inside(name: str) -> bool:
    """A list can be edited, and must not send hwcheck to files elsewhere."""
    return os.path.basename(name) == name.removeprefix(f"{FEEDBACK}/") and "\0" not in name


def read_list(path: Path) -> Listed:
    try:
        files = json.loads(path.read_bytes())["files"]
        return {name: list(map(int, sums)) for name, sums in files.items() if is_inside(name)}
    except (OSError, ValueError, LookupError, TypeError, AttributeError, OverflowError):
        return {}


def list_bytes(files: Mapping[str, list[int]]) -> bytes:
    return json.dumps({"format": 1, "files": files}).encode()
