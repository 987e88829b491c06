"""Reads every submission among files, folders, archives and class tables."""

import io
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import IO

from hwcheck.errors import HwcheckError
from hwcheck.submissions import sources
from hwcheck.submissions.class_table import TableRules, read_table
from hwcheck.submissions.roster import Roster
from hwcheck.submissions.senders import is_dated, may_be_own_name, sender_of, time_of
from hwcheck.submissions.sheet import read_sheet
from hwcheck.submissions.sources import READ_ERRORS, File
from hwcheck.submissions.submission import Sender, Submission, stem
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


class Collector:
    """Use in a `with` block, which keeps the archives open. `count` is known before reading."""

    def __init__(
        self,
        paths: Sequence[Path],
        set_name: str,
        rules: TableRules,
        pattern: re.Pattern[str] | None = None,
        others: frozenset[str] = frozenset(),
        roster: Roster | None = None,
    ) -> None:
        """`others` holds the real paths of files that are no submissions, such as the roster.

        `roster` tells a name that Canvas gave a file from one that only looks like it.
        """
        self.roster = roster
        self.base = ""  # what the sources leave out of the path that was given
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
        base = path.parent
        if path.is_dir():
            base = path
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
                base = path if found and not own else base
                self.files += found or [sources.refused(source, "the archive is empty.")]
                self.batches |= set() if found else {source}
        else:
            self.files.append(sources.on_disk(source, str(path)))
            self.batches |= {source} if source.lower().endswith(TABLES) else set()
        if not prefix and base != Path():
            self.base = base.as_posix().removesuffix("/") + "/"

    def __iter__(self) -> Iterator[Submission]:
        timed = self.pattern if self.pattern and "time" in self.pattern.groupindex else None
        for file in self.files:
            for submission in self._read(file, 1, file.source):
                submission.is_batch = submission.source in self.batches
                if timed and submission.sender:  # the LMS's word goes before a table's own
                    submission.sent_at = time_of(submission.source, timed)
                yield submission
            self.done += 1

    def _is_known(self, sender: Sender) -> bool:
        return self.roster is not None and self.roster.sent_by(sender) is not None

    @cached_property
    def _canvas_folders(self) -> set[str]:
        """The folders with a file that Canvas surely named."""
        return {
            file.source.rpartition("/")[0]
            for file in self.files
            if (sender := sender_of(file.source))
            and sender.lms == "canvas"
            and (not may_be_own_name(sender) or (self._is_known(sender) and not is_dated(sender)))
        }

    @cached_property
    def _has_known_senders(self) -> bool:
        senders = (sender_of(file.source) for file in self.files)
        return any(sender and self._is_known(sender) for sender in senders)

    def _sender(self, source: str, outermost: str) -> Sender | None:
        """Whom the LMS names. Outside a download, a name may only look like one of Canvas's."""
        sender = sender_of(source, self.pattern)
        if not (sender and may_be_own_name(sender)) or self._is_known(sender):
            return sender
        if outermost.rpartition("/")[0] in self._canvas_folders:
            return sender
        return None if self.roster or is_dated(sender) else sender

    def _read(self, file: File, depth: int, outermost: str) -> Iterator[Submission]:
        sender, path = self._sender(file.source, outermost), self.base + file.source
        try:
            if file.fault:
                raise HwcheckError(file.fault)
            with file.open() as stream:
                name = file.source.lower()
                if name.endswith(".zip"):
                    yield from self._read_archive(_seekable(stream), file.source, depth, outermost)
                    return
                data = b"" if name.endswith(TABLES) else read_start(stream)
                start = data[:400].replace(b"\0", b"") if name.endswith(".txt") else b""
                if name.endswith(TABLES) or _TABLE_IN_TEXT.search(start):
                    # A table sent through an LMS is its sender's, whoever its rows name.
                    if sender and not sender.lms and file.source in self.batches:
                        sender = None  # the instructor's own table, whose name happens to fit
                    is_own = sender is None and file.source in self.batches
                    rules = replace(self.rules, has_sender=sender is not None, is_own=is_own)
                    for row in read_table(_seekable(stream), file.source, rules):
                        row.sender, row.path = sender, path
                        yield row
                    return
            submission = _read_sheet(data, file.source, sender)
        except (HwcheckError, *READ_ERRORS) as error:
            submission = Submission(file.source, fault=_cause(error))
        # In me_201_1001_hw1.toml, what stands for Canvas's attachment id is the student's own id.
        if sender and str(sender.order) == submission.student and not self._is_known(sender):
            sender = sender if sender.late or self._has_known_senders else None
        submission.sender, submission.path_name = sender, self._path_name(file.source)
        submission.path = path
        yield submission

    def _read_archive(
        self, stream: IO[bytes], source: str, depth: int, outermost: str
    ) -> Iterator[Submission]:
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
                yield from self._read(file, depth + 1, outermost)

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
