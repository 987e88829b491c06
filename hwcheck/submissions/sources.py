"""Lists the files in folders and zip archives. Archives are read in place, never unpacked."""

import io
import os
import stat
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from hwcheck.errors import HwcheckError

MOST_ENTRIES = 500_000
MOST_UNPACKED = 2 * 1024**3
# Left in every folder that `grade` writes, so that results are never read back as sheets.
RESULTS_MARK = ".hwcheck-files.json"
# All that reading a file, or an entry of a damaged archive, can raise.
READ_ERRORS = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)

_LITTER = {"__macosx", "thumbs.db", "desktop.ini", "icon\r", "__pycache__", "$recycle.bin"}


class File(NamedTuple):
    source: str  # its path below what was given, with /
    open: Callable[[], IO[bytes]]
    fault: str = ""


def is_litter(name: str) -> bool:
    """What operating systems and editors leave about. A hidden sheet is still a sheet."""
    if name.startswith((".", "~$")):
        return name.startswith(("._", "~$")) or not name.endswith((".toml", ".txt"))
    return name.lower() in _LITTER or name.endswith((".toml~", ".txt~", ".toml.bak"))


def refused(source: str, fault: str) -> File:
    return File(source, io.BytesIO, fault)


def on_disk(source: str, path: str) -> File:
    return File(source, lambda: open(path, "rb"))


def folder_files(root: Path) -> Iterator[File]:
    inside = os.path.join(os.path.realpath(root), "")
    waiting = [("", str(root))]
    while waiting:
        prefix, folder = waiting.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            yield refused(prefix or root.name, f"the folder cannot be read: {error.strerror}.")
            continue
        for entry in entries:
            source = prefix + entry.name
            if is_litter(entry.name):
                continue
            if entry.is_symlink():
                target = os.path.realpath(entry.path)
                if not (target.startswith(inside) and os.path.isfile(target)):
                    yield refused(source, "it is a link to a folder or elsewhere: not followed.")
                    continue
            if entry.is_dir():
                if not _holds_results(entry.path):
                    waiting.append((source + "/", entry.path))
            elif entry.is_file():
                yield on_disk(source, entry.path)
            else:
                yield refused(source, "it is not an ordinary file.")


def _holds_results(folder: str) -> bool:
    """A folder with hwcheck's results and no sheet beside them."""
    if not os.path.exists(os.path.join(folder, RESULTS_MARK)):
        return False
    return not any(name.lower().endswith((".toml", ".txt")) for name in os.listdir(folder))


def open_archive(stream: IO[bytes]) -> zipfile.ZipFile:
    """Open a zip archive, or raise HwcheckError if it is damaged or over the limits."""
    too_many = HwcheckError(f"the archive has more than the limit of {MOST_ENTRIES:,} entries.")
    try:
        # Counted first, since zipfile loads its whole directory. An entry takes 46 bytes or more.
        if stream.seek(0, os.SEEK_END) > 46 * MOST_ENTRIES:
            stream.seek(0)
            blocks = iter(partial(stream.read, 1 << 22), b"")
            if sum(block.count(b"PK\x01\x02") for block in blocks) > MOST_ENTRIES:
                raise too_many
        archive = zipfile.ZipFile(stream)
    except READ_ERRORS:
        raise HwcheckError("this is not a zip archive, or it is damaged or cut short.") from None
    if len(archive.infolist()) > MOST_ENTRIES:
        raise too_many
    if unpacked_size(archive) > MOST_UNPACKED:
        raise HwcheckError("the archive unpacks to more than the limit of 2 GB.")
    return archive


def unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(info.file_size for info in archive.infolist())


def archive_files(archive: zipfile.ZipFile, prefix: str = "") -> Iterator[File]:
    for info in archive.infolist():
        name = info.filename.replace("\\", "/")
        if not info.flag_bits & 0x800:  # macOS writes UTF-8 names without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        parts = [part for part in name.split("/") if part not in ("", ".", "..")]
        if name.endswith("/") or any(map(is_litter, parts)):
            continue
        if stat.S_ISLNK(info.external_attr >> 16):
            yield refused(prefix + name, "it is a link: not followed.")
        elif info.flag_bits & 1:
            yield refused(prefix + name, "it is locked with a password.")
        elif info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # zipfile cannot limit how much of the other methods it unpacks at once.
            yield refused(prefix + name, "it is packed by an unusual method. Zip it the usual way.")
        else:
            yield File(prefix + name, partial(archive.open, info))
