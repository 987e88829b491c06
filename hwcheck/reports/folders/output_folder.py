"""A folder whose files are written all or not at all. The user's own files are never lost."""

import os
import shutil
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import takewhile
from pathlib import Path
from typing import TextIO

from hwcheck.reports.folders.checksums import FEEDBACK, Listed, checksum, list_bytes, read_list
from hwcheck.reports.folders.folder_lock import locked
from hwcheck.reports.folders.swap import Swap
from hwcheck.reports.terminal.screen import tell


class OutputFolder:
    """Takes a run's files. They appear in the folder only with `install`."""

    def __init__(self, folder: Path, mark: str) -> None:
        self.folder = folder
        self.mark = mark
        self.swap = Swap(folder)
        self.staging = str(self.swap.new)
        self.written: dict[str, int] = {}
        self.set_aside: list[tuple[str, str]] = []
        self.notices: list[str] = []

    def write_bytes(self, name: str, data: bytes) -> None:
        try:
            with open(f"{self.staging}/{name}", "wb", buffering=4096) as file:
                file.write(data)
        except OSError as error:
            raise self.swap.explain(error) from None
        self.written[name] = zlib.crc32(data)

    @contextmanager
    def text_file(self, name: str) -> Iterator[TextIO]:
        path = f"{self.staging}/{name}"
        with self.explaining():
            with open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            self.written[name] = checksum(path) or 0

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self.swap.explain(error) from None

    def listed(self) -> Listed:
        """What the last run wrote here."""
        return read_list(self.folder / self.mark)

    def to_list(self) -> Listed:
        return {name: [total] for name, total in self.written.items()}

    def install(
        self, replaceable: Listed, staying: Listed | None = None, archive: Path | None = None
    ) -> list[str]:
        """Put the new files in place of the `replaceable` ones. Returns those that left."""
        names = [*replaceable, *(name for name in self.written if name not in replaceable)]
        if not os.path.lexists(self.folder / FEEDBACK):
            names = [name for name in names if "/" not in name]
        found = {name: checksum(f"{self.folder}/{name}") for name in names}
        leaving = [name for name, sums in replaceable.items() if found.get(name) in sums]
        listed = {**(staying or {}), **self.to_list()}
        is_in_place = all(found.get(name) == total for name, total in self.written.items())
        if is_in_place and listed == self.listed():
            return []
        gone = {name.casefold(): name for name in leaving}
        kept = {}
        for name in [name for name in found if name in self.written]:
            path, twin = f"{self.folder}/{name}", gone.get(name.casefold())
            if twin == name or not os.path.lexists(path):
                continue
            # Where case does not count, a stale S1.txt is also the new s1.txt.
            if twin and found[name] is not None and os.path.samefile(path, self.folder / twin):
                continue
            if found[name] == self.written[name]:
                leaving.append(name)
            else:
                kept[name] = self.swap.kept_name(name)
        mark = list_bytes(listed)
        (self.swap.new / self.mark).write_bytes(mark)
        arriving = {**self.written, self.mark: zlib.crc32(mark)}
        self.swap.exchange(self.mark, leaving, kept, arriving, archive)
        self.set_aside += kept.items()
        self.notices[:0] = [self._kept_notice(*pair) for pair in kept.items()]
        return leaving

    def _kept_notice(self, name: str, other: str) -> str:
        return f"{self.folder / name} was not as hwcheck wrote it, so it is kept as '{other}'."

    def _restore(self) -> None:
        was_interrupted, was_half_done = self.swap.work.exists(), self.swap.is_half_done
        set_aside = self.swap.clear()
        if was_half_done:
            tell(
                f"The last run in {self.folder} was interrupted while it replaced the files. "
                "The folder is restored to how it was before that run."
            )
        elif was_interrupted:
            tell(f"The last run in {self.folder} was interrupted. No file was left half replaced.")
        for pair in set_aside:
            tell(self._kept_notice(*pair))
        for leftover in self.folder.glob(".hwcheck-unfinished-*"):  # from version 0.1
            shutil.rmtree(leftover, ignore_errors=True)

    def _clear(self) -> None:
        try:
            self.swap.clear()
        except OSError:
            tell(f"{self.folder} is half replaced. The next run there restores it.")

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Lock the folder and restore it. What is not installed by the end is taken back."""
        with ExitStack() as stack:
            with self.explaining():
                above = (self.folder, *self.folder.parents)
                created = list(takewhile(lambda path: not os.path.lexists(path), above))
                self.folder.mkdir(parents=True, exist_ok=True)
                # After the lock is freed, and only if it was ours: else the folder is in use.
                removable: list[Path] = []
                stack.callback(_remove_if_empty, removable)
                stack.enter_context(locked(self.folder))
                removable += created
                self._restore()
                stack.callback(self._clear)
                self.swap.new.mkdir(parents=True)
            yield


def _remove_if_empty(folders: list[Path]) -> None:
    with suppress(OSError):
        for folder in folders:
            folder.rmdir()
