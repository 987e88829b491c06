"""The folder that `grade` writes.

Everything is written to a hidden folder first, and moved into place only once all of it is there.
A list of checksums records which files are hwcheck's own: no other file is replaced or deleted.
"""

import json
import os
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import TextIO

from hwcheck.errors import HwcheckError
from hwcheck.reports.files import replacing
from hwcheck.submissions.sources import RESULTS_MARK

FEEDBACK = "feedback"
_STAGING = ".hwcheck-unfinished-"


def _checksum(path: str | Path) -> int | None:
    total = 0
    try:
        with open(path, "rb", buffering=0) as file:
            while block := file.read(1 << 16):
                total = zlib.crc32(block, total)
    except OSError:
        return None
    return total


def own_files(folder: Path) -> dict[str, list[int]]:
    """What earlier runs wrote here, with the checksums that each file may have."""
    try:
        files = json.loads((folder / RESULTS_MARK).read_bytes())["files"]
        return {
            name: list(checksums)
            for name, checksums in files.items()
            if os.path.basename(name) == name.removeprefix(f"{FEEDBACK}/") and "\0" not in name
        }
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


class ResultsFolder:
    def __init__(self, folder: Path, staging: str) -> None:
        self.folder = folder
        self.staging = staging
        self.written: dict[str, int | None] = {}
        self.set_aside: list[tuple[str, str]] = []

    def write_bytes(self, name: str, data: bytes) -> None:
        with open(f"{self.staging}/{name}", "wb", buffering=4096) as file:
            file.write(data)
        self.written[name] = zlib.crc32(data)

    @contextmanager
    def text_file(self, name: str) -> Iterator[TextIO]:
        path = f"{self.staging}/{name}"
        with open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        self.written[name] = _checksum(path)

    def commit(self) -> None:
        earlier = own_files(self.folder)
        # Until the move is over, a file may be the earlier one or the new one.
        both = {name: [*earlier.get(name, []), checksum] for name, checksum in self.written.items()}
        self._record({**earlier, **both})
        names = list(self.written)
        if not os.path.lexists(self.folder / FEEDBACK):
            os.rename(f"{self.staging}/{FEEDBACK}", self.folder / FEEDBACK)
            names = [name for name in names if not name.startswith(f"{FEEDBACK}/")]
        # First, since where case does not count a stale S1.txt is also the new s1.txt.
        for name in earlier.keys() - self.written.keys():
            if _checksum(f"{self.folder}/{name}") in earlier[name]:
                os.unlink(f"{self.folder}/{name}")
        for name in names:
            target = f"{self.folder}/{name}"
            found = _checksum(target)
            if found not in both[name] and os.path.lexists(target):
                self._keep(name)
            os.replace(f"{self.staging}/{name}", target)
        self._record({name: [checksum] for name, checksum in self.written.items()})

    def _keep(self, name: str) -> None:
        """Someone else wrote or edited this file, so it moves out of the way."""
        base, ending = os.path.splitext(name)
        others = (f"{base} (kept {number}){ending}" for number in count(1))
        other = next(other for other in others if not os.path.lexists(self.folder / other))
        os.rename(self.folder / name, self.folder / other)
        self.set_aside.append((name, other))

    def _record(self, files: object) -> None:
        with replacing(self.folder / RESULTS_MARK) as file:
            file.write(json.dumps({"format": 1, "files": files}))


@contextmanager
def results_folder(folder: Path) -> Iterator[ResultsFolder]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for leftover in folder.glob(f"{_STAGING}*"):
            shutil.rmtree(leftover, ignore_errors=True)
        if (folder / FEEDBACK).is_file():
            raise HwcheckError(f"{folder / FEEDBACK} is a file, but a folder belongs there.")
        with tempfile.TemporaryDirectory(prefix=_STAGING, dir=folder) as staging:
            os.mkdir(f"{staging}/{FEEDBACK}")
            results = ResultsFolder(folder, staging)
            yield results
            results.commit()
    except OSError as error:
        raise HwcheckError(f"{folder}: results cannot be written: {error.strerror}.") from None
