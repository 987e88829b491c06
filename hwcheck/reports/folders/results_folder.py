"""The folder that `grade` writes. A regrade keeps the run that it replaces, and says what moved."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hwcheck.errors import HwcheckError
from hwcheck.reports.exports.grades_workbook import workbook_bytes
from hwcheck.reports.folders import earlier_runs
from hwcheck.reports.folders.checksums import FEEDBACK, Listed, read_list
from hwcheck.reports.folders.output_folder import OutputFolder
from hwcheck.reports.folders.run_changes import changes, read_run
from hwcheck.submissions.sources import RESULTS_MARK

__all__ = ["FEEDBACK", "ResultsFolder", "own_files", "results_folder"]

# Not grades.xlsx, which is what Excel calls the user's own copy of grades.csv.
WORKBOOK = "grades-for-excel.xlsx"


def own_files(folder: Path) -> Listed:
    """What earlier runs wrote here. Ask once the folder is open, as that may restore a run."""
    files = read_list(folder / RESULTS_MARK)
    for run in earlier_runs.kept_runs(folder):
        prefix = run.relative_to(folder).as_posix()
        files |= {f"{prefix}/{name}": sums for name, sums in read_list(run / RESULTS_MARK).items()}
    return files


class ResultsFolder(OutputFolder):
    def commit(self) -> None:
        if "grades.csv" in self.written:
            self.write_bytes(WORKBOOK, workbook_bytes((self.swap.new / "grades.csv").read_bytes()))
        listed = self.listed()
        if listed == self.to_list():
            self.install(listed)
            self.notices.append("The results are the same as those of the last run here.")
            return
        self.notices += self._changes(expected=bool(listed))
        has_earlier = any((self.folder / name).exists() for name in listed)
        archive = earlier_runs.next_place(self.folder) if has_earlier else None
        self.install(listed, archive=archive)
        if archive:
            dropped = earlier_runs.thin_out(self.folder, trash=self.swap.work)
            count = len(earlier_runs.kept_runs(self.folder))
            self.notices += [f"The last run is now in {archive}. Earlier runs kept: {count}."]
            self.notices += dropped

    def _changes(self, expected: bool) -> list[str]:
        before = read_run(self.folder / "results.json")
        if before and (after := read_run(self.swap.new / "results.json")):
            return changes(before, after)
        if expected:
            return ["What changed cannot be said: the last results.json is gone or was edited."]
        return []


@contextmanager
def results_folder(out: Path) -> Iterator[ResultsFolder]:
    """If the block raises, nothing changes."""
    folder = ResultsFolder(out, RESULTS_MARK)
    with folder.opened():
        if (out / FEEDBACK).is_file():
            raise HwcheckError(f"{out / FEEDBACK} is a file, but a folder belongs there.")
        with folder.explaining():
            (folder.swap.new / FEEDBACK).mkdir()
        yield folder
        with folder.explaining():
            folder.commit()
