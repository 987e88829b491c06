"""Exchanges a folder's files for new ones, so that it can be undone from any moment.

The folder may hold the user's files too, so it cannot be renamed as a whole. In a hidden folder:

    new/           the files to move in
    arriving.json  their checksums
    kept.json      the user's files that are in the way, with their new names
    old/           the files moved out

`old` exists from just before the first move. Renaming it is the one step that ends the exchange,
so whoever finds it has an exchange to undo.
"""

import json
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from hwcheck.errors import HwcheckError
from hwcheck.reports.folders.checksums import FEEDBACK, checksum, is_inside, list_bytes, read_list


def _write(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


class Swap:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.work = folder / ".hwcheck-unfinished"
        self.new, self.old = self.work / "new", self.work / "old"
        self.arriving, self.kept = self.work / "arriving.json", self.work / "kept.json"

    def kept_name(self, name: str) -> str:
        base, ending = os.path.splitext(name)
        others = (f"{base} (kept {number}){ending}" for number in count(1))
        return next(other for other in others if not os.path.lexists(self.folder / other))

    def exchange(
        self,
        mark: str,
        leaving: Iterable[str],
        kept: Mapping[str, str],
        arriving: Mapping[str, int],
        archive: Path | None,
    ) -> None:
        """`mark` is among those arriving. The files that leave end up in `archive`, if any."""
        _write(self.arriving, list_bytes({name: [total] for name, total in arriving.items()}))
        _write(self.kept, json.dumps(kept).encode())
        (self.old / FEEDBACK).mkdir(parents=True)
        folder, new, old = str(self.folder), str(self.new), str(self.old)
        # The mark goes in first, as it keeps what is here from being read as submissions.
        if os.path.lexists(self.folder / mark):
            os.replace(self.folder / mark, self.old / mark)
        os.replace(self.new / mark, self.folder / mark)
        for name, other in kept.items():
            os.replace(f"{folder}/{name}", f"{folder}/{other}")
        # All leave before any arrives, so two runs are never seen side by side. Those at the top
        # leave first, as one may be open in Excel, and arrive last.
        for name in sorted(leaving, key=lambda name: "/" in name):
            os.replace(f"{folder}/{name}", f"{old}/{name}")
        names = sorted(arriving.keys() - {mark}, key=lambda name: ("/" not in name, name))
        if (self.new / FEEDBACK).is_dir() and not os.path.lexists(self.folder / FEEDBACK):
            os.replace(self.new / FEEDBACK, self.folder / FEEDBACK)
            names = [name for name in names if "/" not in name]
        for name in names:
            os.replace(f"{new}/{name}", f"{folder}/{name}")
        if archive:
            archive.parent.mkdir(exist_ok=True)
        os.replace(self.old, archive or self.work / "replaced")

    @property
    def is_half_done(self) -> bool:
        return self.old.is_dir()

    def clear(self) -> list[tuple[str, str]]:
        """Undo an unfinished exchange, and tidy up. Returns the files that had to be set aside."""
        set_aside = self._withdraw_new() + self._return_old() if self.is_half_done else []
        shutil.rmtree(self.work, ignore_errors=True)
        return set_aside

    def _withdraw_new(self) -> list[tuple[str, str]]:
        set_aside = []
        (self.new / FEEDBACK).mkdir(parents=True, exist_ok=True)
        for name, sums in read_list(self.arriving).items():
            here, staged = f"{self.folder}/{name}", f"{self.new}/{name}"
            if os.path.lexists(staged) or not os.path.lexists(here):
                continue
            if checksum(here) in sums:
                os.rename(here, staged)
            else:  # edited since the interruption
                set_aside.append(self._set_aside(name))
        # Or an undoing that is itself interrupted would take returned files for new ones.
        self.arriving.unlink(missing_ok=True)
        return set_aside

    def _return_old(self) -> list[tuple[str, str]]:
        set_aside = []
        names = [f"{FEEDBACK}/{path.name}" for path in (self.old / FEEDBACK).glob("*")]
        if names:
            (self.folder / FEEDBACK).mkdir(exist_ok=True)
        for name in names + [name for name in os.listdir(self.old) if name != FEEDBACK]:
            if os.path.lexists(self.folder / name):
                set_aside.append(self._set_aside(name))
            os.rename(self.old / name, self.folder / name)
        for name, other in self._read_kept().items():
            if os.path.lexists(self.folder / other) and not os.path.lexists(self.folder / name):
                os.rename(self.folder / other, self.folder / name)
        return set_aside

    def _read_kept(self) -> dict[str, str]:
        with suppress(OSError, ValueError, TypeError, AttributeError):
            kept = json.loads(self.kept.read_bytes()).items()
            return {name: other for name, other in kept if is_inside(name) and is_inside(other)}
        return {}  # they stay under their new names

    def _set_aside(self, name: str) -> tuple[str, str]:
        other = self.kept_name(name)
        os.rename(self.folder / name, self.folder / other)
        return name, other

    def explain(self, error: OSError) -> HwcheckError:
        paths = [Path(path) for path in (error.filename, error.filename2) if isinstance(path, str)]
        named = next((path for path in paths if not path.is_relative_to(self.work)), self.folder)
        if isinstance(error, PermissionError) and os.path.isfile(named):
            return HwcheckError(
                f"{named} cannot be replaced. If it is open in Excel or another program, close it. "
                "Then run this command again."
            )
        return HwcheckError(f"{named}: results cannot be written: {error.strerror}.")
