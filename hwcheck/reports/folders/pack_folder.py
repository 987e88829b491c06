"""A folder with a file for each student, as `pack --roster` writes."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hwcheck.reports.folders.checksums import checksum
from hwcheck.reports.folders.output_folder import OutputFolder
from hwcheck.reports.folders.run_changes import some_of

PACKS_MARK = ".hwcheck-packs.json"


@contextmanager
def pack_folder(out: Path, keep_others: bool, mark: str = PACKS_MARK) -> Iterator[OutputFolder]:
    """With `keep_others`, as for a late add, the packs that are not written again stay."""
    folder = OutputFolder(out, mark)
    with folder.opened():
        yield folder
        with folder.explaining():
            listed = folder.listed()
            staying = {n: s for n, s in listed.items() if keep_others and n not in folder.written}
            replaceable = {name: sums for name, sums in listed.items() if name not in staying}
            # Version 0.1 kept no list of its packs.
            for name in folder.written.keys() - listed.keys():
                if mark == PACKS_MARK and (total := checksum(out / name)) is not None:
                    replaceable[name] = [total]
            left = folder.install(replaceable, staying)
        if removed := sorted(set(left) - folder.written.keys()):
            folder.notices.append(f"Removed, as no longer on the roster: {some_of(removed)}.")
