"""Lets one command at a time write to a folder. The system frees the lock when a process dies.

The filelock package would do, but it needs a lock file in the user's folder on every system.
"""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hwcheck.errors import HwcheckError

if sys.platform == "win32":
    import msvcrt

    def _open(folder: Path) -> int:
        # Windows locks only files. It deletes this one when the last process lets go of it.
        return os.open(folder / ".hwcheck-lock", os.O_RDWR | os.O_CREAT | os.O_TEMPORARY)

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _open(folder: Path) -> int:
        return os.open(folder, os.O_RDONLY)

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    descriptor = _open(folder)
    try:
        try:
            _lock(descriptor)
        except OSError as error:
            # Any other error comes from a network drive without locks, which is still usable.
            if error.errno in (errno.EAGAIN, errno.EACCES):
                raise HwcheckError(
                    f"another hwcheck command is writing to {folder}. "
                    "Wait for it to finish, or name another folder with --out."
                ) from None
        yield
    finally:
        os.close(descriptor)
