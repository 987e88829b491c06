"""Finds the submissions among files and folders."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from hwcheck.submissions.sheet import read_sheet_file
from hwcheck.submissions.submission import Submission


def collect(paths: Iterable[Path]) -> Iterator[Submission]:
    for path in paths:
        files = sorted(file for file in path.rglob("*") if file.is_file())
        for file in files if path.is_dir() else [path]:
            source = file.relative_to(path).as_posix() if path.is_dir() else file.name
            submission = read_sheet_file(file, source)
            submission.student = submission.student or file.stem
            yield submission
