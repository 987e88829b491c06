"""Reads every submission among files, folders, archives and class tables."""

import io
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import IO

from hwcheck.errors import HwcheckError
from hwcheck.submissions import sources
from hwcheck.submissions.class_table import TableRules, read_table
from hwcheck.submissions.senders import sender_of
from hwcheck.submissions.sheet import read_sheet
from hwcheck.submissions.sources import READ_ERRORS, File
from hwcheck.submissions.submission import Sender, Submission
from hwcheck.text_files import NotText, decode, read_start

TABLES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm")
MOST_ARCHIVE_DEPTH = 3
# An archive or workbook inside an archive is held in memory.
LARGEST_INNER_FILE = 200 * 1024**2
_PLAIN_NAME = re.compile(
    r"(?:my|the|answers?|sheet|solutions?|submission|homework|hw\d*|work(?:ing)?s?|scan|final"
    r"|onlinetext|[-_ .]|\(\d+\))*"
)
_TABLE_IN_TEXT = re.compile(rb"(?im)^\W{0,4}student\"?[\t;,][^=\n]*\w\.\w")


@lru_cache(maxsize=16)
def stem(source: str) -> str:
    """A file's name without its folders and endings: s1001.toml.txt gives s1001."""
    name = source.rpartition("/")[2]
    return re.sub(r"(?i)(?:\.toml|\.json)?\.[a-z][a-z0-9]{0,4}$", "", name) or name


class Collector:
    """Use in a `with` block, which keeps the archives open. `count` is known before reading."""

    def __init__(
        self,
        paths: Sequence[Path],
        set_name: str,
        rules: TableRules,
        pattern: re.Pattern[str] | None = None,
        others: frozenset[str] = frozenset(),
    ) -> None:
        """`others` holds the real paths of files that are no submissions, such as the roster."""
        self.set_name, self.rules, self.pattern = set_name.casefold(), rules, pattern
        self.stack = ExitStack()
        self.files: list[File] = []
        self.batches: set[str] = set()
        paths = list({os.path.realpath(path): path for path in paths}.values())
        for path in paths:
            self._add(path, f"{path.as_posix()}/" if len(paths) > 1 else "", others)
        if pattern:  # Brightspace adds a list of the submissions
            self.files = [file for file in self.files if file.source != "index.html"]
        self.files.sort(key=lambda file: file.source)
        sheets = [file.source for file in self.files if _is_sheet(file)]
        self.stems = Counter(stem(source).casefold() for source in sheets)
        self.sheets_in = Counter(source.rpartition("/")[0] for source in sheets)
        # A folder of many sheets, such as ontime/, is no student's own.
        self.in_crowds = {
            stem(s).casefold()
            for s in sheets
            if "/" in s and self.sheets_in[s.rpartition("/")[0]] > 2
        }
        self.count = len(self.files)
        self.done = 0
        self.unpacked = self.entries = 0

    def __enter__(self) -> "Collector":
        return self

    def __exit__(self, *error: object) -> None:
        self.stack.close()

    def _add(self, path: Path, prefix: str, others: frozenset[str]) -> None:
        source = prefix.removesuffix("/") or path.name
        if path.is_dir():
            root = os.path.realpath(path)
            self.files += [
                file._replace(source=prefix + file.source)
                for file in sources.folder_files(path)
                if not others or os.path.join(root, file.source) not in others
            ]
        elif path.suffix.lower() == ".zip":
            try:
                archive = sources.open_archive(self.stack.enter_context(path.open("rb")))
            except (HwcheckError, OSError) as error:
                self.files.append(sources.refused(source, _cause(error)))
                self.batches.add(source)
            else:
                own = f"{source}/" if sender_of(path.name, self.pattern) else prefix
                found = list(sources.archive_files(archive, own))
                self.files += found or [sources.refused(source, "the archive is empty.")]
                self.batches |= set() if found else {source}
        else:
            self.files.append(sources.on_disk(source, str(path)))
            self.batches |= {source} if source.lower().endswith(TABLES) else set()

    def __iter__(self) -> Iterator[Submission]:
        for file in self.files:
            for submission in self._read(file, 1):
                submission.is_batch = submission.source in self.batches
                yield submission
            self.done += 1

    def _read(self, file: File, depth: int) -> Iterator[Submission]:
        sender = sender_of(file.source, self.pattern)
        try:
            if file.fault:
                raise HwcheckError(file.fault)
            with file.open() as stream:
                name = file.source.lower()
                if name.endswith(".zip"):
                    yield from self._read_archive(_seekable(stream), file.source, depth)
                    return
                data = b"" if name.endswith(TABLES) else read_start(stream)
                start = data[:400].replace(b"\0", b"") if name.endswith(".txt") else b""
                if name.endswith(TABLES) or _TABLE_IN_TEXT.search(start):
                    # A table sent through an LMS is its sender's, whoever its rows name.
                    if sender and not sender.lms and file.source in self.batches:
                        sender = None  # the instructor's own table, whose name happens to fit
                    rules = replace(self.rules, has_sender=sender is not None)
                    for row in read_table(_seekable(stream), file.source, rules):
                        row.sender = sender
                        yield row
                    return
            submission = _read_sheet(data, file.source, sender)
        except (HwcheckError, *READ_ERRORS) as error:
            submission = Submission(file.source, fault=_cause(error))
        submission.sender, submission.path_name = sender, self._path_name(file.source)
        yield submission

    def _read_archive(self, stream: IO[bytes], source: str, depth: int) -> Iterator[Submission]:
        if depth > MOST_ARCHIVE_DEPTH:
            raise HwcheckError(f"archives are nested more than {MOST_ARCHIVE_DEPTH} deep.")
        with sources.open_archive(stream) as archive:
            if depth == 1:
                self.unpacked = self.entries = 0
            self.unpacked += sources.unpacked_size(archive)
            self.entries += len(archive.infolist())
            if self.unpacked > sources.MOST_UNPACKED or self.entries > sources.MOST_ENTRIES:
                raise HwcheckError(
                    "its archives hold more than the limit of 2 GB or 500,000 files."
                )
            files = sorted(sources.archive_files(archive, f"{source}/"), key=lambda f: f.source)
            if not files:
                raise HwcheckError("the archive is empty.")
            for file in files:
                yield from self._read(file, depth + 1)

    def _path_name(self, source: str) -> str:
        """The file's own name, unless every student's file might have it: then its folder's."""
        *folders, name = [part for part in source.split("/") if part.strip(".")] or [source]
        own = stem(name)
        is_shared = self.stems[own.casefold()] > 1 and own.casefold() not in self.in_crowds
        if not (is_shared or self._is_plain(own)):
            return own
        named = (re.sub(r"(?i)\.zip$", "", folder) for folder in reversed(folders))
        return next((folder for folder in named if not self._is_plain(folder)), own)

    def _is_plain(self, name: str) -> bool:
        return _PLAIN_NAME.fullmatch(name.casefold().replace(self.set_name, "")[:40]) is not None


def _is_sheet(file: File) -> bool:
    return file.source.lower().endswith((".toml", ".txt"))


def _cause(error: BaseException) -> str:
    if isinstance(error, HwcheckError):
        return str(error)
    return f"the file cannot be read: {getattr(error, 'strerror', None) or error}."


def _seekable(stream: IO[bytes]) -> IO[bytes]:
    """Going back in an archive's entry unpacks it again, so an entry is copied to memory."""
    if isinstance(stream, io.BufferedReader):
        return stream
    stream.seek(0)
    data = stream.read(LARGEST_INNER_FILE + 1)
    if len(data) > LARGEST_INNER_FILE:
        raise HwcheckError("it is larger than the limit of 200 MB.")
    return io.BytesIO(data)


def _read_sheet(data: bytes, source: str, sender: Sender | None) -> Submission:
    if source.lower().endswith((".html", ".htm")):
        from hwcheck.submissions.online_text import text_of

        if sender and source.endswith("_link.html"):
            raise NotText("this is a link to a web page, which is not followed.")
        data = text_of(decode(data)).encode(errors="replace")
    return read_sheet(data, source)
