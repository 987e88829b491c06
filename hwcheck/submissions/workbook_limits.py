"""Limits what a workbook may unpack to. A few kilobytes of zip can hold millions of XML tags."""

import io
import re
import zipfile
from typing import IO, Any

from hwcheck.errors import HwcheckError

# Styles and the like are loaded whole, at nearly a kilobyte of memory for each tag.
MOST_TAGS_AT_ONCE = 100_000
MOST_BYTES_AT_ONCE = 10 * 1024**2
# Cells and their text are read piece by piece. A cell takes two to four tags.
MOST_TAGS = 500_000
MOST_TAGS_IN_OWN_TABLE = 10_000_000
BYTES_FOR_A_TAG = 60

_FORMULA = re.compile(rb"[<:]f[ >]")


class TooLarge(HwcheckError):
    def __init__(self) -> None:
        super().__init__(
            "the workbook unpacks to more styles, cells or text than the limit. Save it as CSV."
        )


def _tags(data: bytes) -> int:
    return data.count(b"<") - data.count(b"</")


class MeteredArchive(zipfile.ZipFile):
    """Counts what openpyxl reads, since a workbook can give its parts any names."""

    def __init__(self, stream: IO[bytes], most_tags: int) -> None:
        super().__init__(stream)
        self.tags_left = most_tags
        self.loaded_tags = self.loaded_bytes = 0
        self.has_formulas = False  # in what has been read so far
        self.is_spent = False  # openpyxl wraps some errors in its own

    def refuse_if(self, is_over: bool) -> None:
        if is_over:
            self.is_spent = True
            raise TooLarge

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        with super().open(name) as part:
            data = part.read(MOST_BYTES_AT_ONCE + 1)
        self.loaded_tags += _tags(data)
        self.loaded_bytes += len(data)
        self.refuse_if(
            self.loaded_tags > MOST_TAGS_AT_ONCE or self.loaded_bytes > MOST_BYTES_AT_ONCE
        )
        return data

    def open(self, name: Any, *args: Any, **options: Any) -> Any:
        return _MeteredPart(super().open(name), self)


class _MeteredPart(io.RawIOBase):
    def __init__(self, part: IO[bytes], archive: MeteredArchive) -> None:
        self.part, self.archive = part, archive
        self.tags_in_row = 0  # a row or a text is held whole until it ends
        self.tail = b""

    def readinto(self, buffer: Any) -> int:
        data, archive = self.part.read(len(buffer)), self.archive
        tags = _tags(data)
        archive.tags_left -= max(tags, len(data) // BYTES_FOR_A_TAG)
        self.tags_in_row = 0 if b"row>" in data or b"si>" in data else self.tags_in_row + tags
        archive.refuse_if(archive.tags_left < 0 or self.tags_in_row > MOST_TAGS_AT_ONCE)
        archive.has_formulas = archive.has_formulas or bool(_FORMULA.search(self.tail + data))
        self.tail = data[-2:]
        buffer[: len(data)] = data
        return len(data)
