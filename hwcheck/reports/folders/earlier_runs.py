"""The runs that a regrade replaced: earlier/1, earlier/2 and so on, the newest last."""

import os
from contextlib import suppress
from pathlib import Path

from hwcheck.errors import HwcheckError
from hwcheck.reports.folders.checksums import checksum, read_list
from hwcheck.reports.folders.run_changes import read_run
from hwcheck.submissions.sources import RESULTS_MARK, is_litter

EARLIER = "earlier"
MOST_KEPT = 10


def _numbered(folder: Path) -> list[Path]:
    paths = [path for path in (folder / EARLIER).glob("*") if path.name.isdecimal()]
    return sorted(paths, key=lambda path: int(path.name))


def kept_runs(folder: Path) -> list[Path]:
    """Oldest first."""
    return [path for path in _numbered(folder) if os.path.isfile(path / RESULTS_MARK)]


def next_place(folder: Path) -> Path:
    earlier = folder / EARLIER
    if os.path.lexists(earlier) and not earlier.is_dir():
        raise HwcheckError(f"{earlier} is a file, but a folder belongs there. Rename it.")
    numbered = _numbered(folder)
    return earlier / str(int(numbered[-1].name) + 1 if numbered else 1)


def _is_untouched(run: Path) -> bool:
    listed = read_list(run / RESULTS_MARK)
    return all(
        checksum(path) in listed.get(path.relative_to(run).as_posix(), [])
        for path in run.rglob("*")
        if not (path.is_dir() or is_litter(path.name))
    )


def _is_superseded(run: Path, later: list[Path]) -> bool:
    """Everyone with a score in this run has one for the same set in a later run."""
    if not (results := read_run(run / "results.json")):
        return False
    only_here = results.scored()
    for path in later:
        if only_here and (newer := read_run(path / "results.json")):
            only_here -= newer.scored()
    return not only_here


def thin_out(folder: Path, trash: Path) -> list[str]:
    """Drop what may go of the oldest runs, each in one move. Returns sentences that say so."""
    runs = kept_runs(folder)
    later = [folder, *reversed(runs[-MOST_KEPT:])]
    notices = []
    for run in runs[:-MOST_KEPT]:
        with suppress(OSError):  # a run that is open somewhere can go next time
            if not _is_superseded(run, later):
                notices.append(f"{run} stays, as it may hold the only score of a student.")
            elif not _is_untouched(run):
                notices.append(f"{run} stays, as it holds a file that you added or edited.")
            else:
                os.rename(run, trash / run.name)
                notices.append(f"Removed {run}. Each of its students has a score in a later run.")
    return notices
