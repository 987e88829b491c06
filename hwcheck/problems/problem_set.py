"""A problem set: a folder, one problem file, or a bundled set."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from hwcheck.errors import Fault, HwcheckError, SetError, suggest
from hwcheck.marking.key import Key
from hwcheck.problems.files.loading import load_problem
from hwcheck.problems.files.pack_file import is_pack
from hwcheck.problems.files.set_file import FORMAT, SetFile
from hwcheck.problems.files.shape_tables import shape_tables
from hwcheck.problems.files.validation import Invalid, read_toml, validated
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.keys.own_numbers import FEW_DRAWS
from hwcheck.problems.solving.variants import describe_draw, draw

SET_FILE = "set.toml"


@dataclass(frozen=True)
class ProblemSet:
    name: str
    settings: SetFile
    nominal: Sequence[DerivedKey]
    where: Path  # its folder, or its one file
    written_salt: str | None = None  # that of set.toml, even if another is in use

    def files(self) -> list[Path]:
        """The files that the set was read from."""
        paths = [key.problem.path for key in self.nominal]
        paths += dict.fromkeys(path for key in self.nominal for path in shape_tables(key.problem))
        return paths + [path for path in [paths[0].with_name(SET_FILE)] if path.exists()]

    @property
    def varies(self) -> bool:
        """Whether students get their own numbers."""
        return bool(self.settings.salt) and any(key.problem.options for key in self.nominal)

    def likeness(self, student: str) -> str:
        """Equal for students who draw the same numbers for the problem that is slowest to mark."""
        shared = [key.problem for key in self.nominal if 1 < key.problem.draws < FEW_DRAWS]
        if not (shared and self.settings.salt):
            return ""
        slowest = max(shared, key=lambda one: (bool(one.symbols), bool(one.file.find), one.draws))
        return describe_draw(draw(slowest.options, self.settings.salt, student, slowest.id, 0))

    def with_salt(self, salt: str) -> "ProblemSet":
        return replace(self, settings=self.settings.model_copy(update={"salt": salt}))

    def beside(self, name: str | None) -> Path | None:
        """A file that set.toml names."""
        return self.nominal[0].problem.path.parent / os.path.expanduser(name) if name else None

    def problem_keys(self, student: str | None = None) -> Sequence[DerivedKey]:
        return [self.variant(key, student or "") for key in self.nominal]

    def variant(self, nominal: DerivedKey, student: str) -> DerivedKey:
        if not (self.settings.salt and nominal.problem.options and student.strip()):
            return nominal
        try:
            return nominal.variant(self.settings.salt or "", student)
        except Invalid as error:
            noted = error.noting(f"These are the numbers of student '{student}'.")
            raise noted.in_file(str(nominal.problem.path)) from None

    def key(self, student: str | None = None) -> Key:
        """The key for a student's own numbers, if the set varies, and else for the nominal ones."""
        owner = (student or "").strip() if self.varies else ""
        settings = self.settings
        return Key(
            self.name, settings.title, settings.grading.rules, self.problem_keys(owner), owner
        )


def natural_order(name: str) -> list[tuple[int, str]]:
    """Sorts p2 before p10."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [(len(p.lstrip("0")), p.lstrip("0")) if p.isdigit() else (0, p) for p in parts]


def bundled_sets() -> dict[str, Path]:
    package = Path(__file__).resolve().parents[1]
    # Inside the package once installed; beside it in a checkout.
    folder = package / "problem_sets"
    folder = folder if folder.is_dir() else package.parent / "problem_sets"
    return {path.parent.name: path.parent for path in sorted(folder.glob(f"*/{SET_FILE}"))}


def problem_files(folder: Path) -> list[Path]:
    files = [
        path
        for path in folder.iterdir()
        if path.suffix.lower() == ".toml" and path.name != SET_FILE and path.name[0] not in ".~"
    ]
    return sorted(files, key=lambda path: (natural_order(path.stem), path.name))


def read_settings(folder: Path) -> SetFile:
    path = folder / SET_FILE
    try:
        return validated(SetFile, read_toml(path), None)
    except Invalid as error:
        raise error.in_file(str(path)) from None


def locate(where: str | os.PathLike[str]) -> Path:
    """The folder or problem file that SET stands for."""
    path, bundled = Path(where), bundled_sets()
    if path.is_file():
        return path.parent if path.name == SET_FILE else path
    if (path / SET_FILE).is_file():
        return path
    if str(where) in bundled:  # students keep their sheet in a folder named after the homework
        return bundled[str(where)]
    if path.is_dir():
        raise HwcheckError(
            f'{path}: this folder has no {SET_FILE}. Add one with format = 1 and title = "...".'
        )
    advice = suggest(str(where), bundled)
    raise HwcheckError(f"{where}: there is no such folder, file or bundled set.{advice}")


def load_set(where: str | os.PathLike[str], salt: str | None = None) -> ProblemSet:
    """Read and solve a set, or raise SetError with the faults of all its files.

    A `salt` takes the place of the one in set.toml.
    """
    if is_pack(where):
        raise HwcheckError(
            f"{where} is a student's pack, which does not give out its key. "
            "It works with show, start, check and practice."
        )
    path = locate(where)
    folder, files = (path, problem_files(path)) if path.is_dir() else (path.parent, [path])
    name = path.resolve().name if path.is_dir() else path.stem
    faults: list[Fault] = []
    settings = SetFile(format=FORMAT, title=name)
    try:
        if (folder / SET_FILE).exists():  # one problem is graded by the rules of its set
            settings = read_settings(folder)
    except SetError as error:
        faults += error.faults
    if not files:
        faults.append(Fault(str(folder), "", "there are no problem files (*.toml) in this set."))
    keys = []
    for file in files:
        try:
            keys.append(_nominal_key(file, settings))
        except SetError as error:
            faults += error.faults
    if faults:
        raise SetError(faults)
    problem_set = ProblemSet(name, settings, keys, path, settings.salt)
    return problem_set if salt is None else problem_set.with_salt(salt)


def _nominal_key(file: Path, settings: SetFile) -> DerivedKey:
    problem = load_problem(file)
    try:
        key = DerivedKey(problem, settings.grading)
        if key.alternative_faults:
            raise Invalid(key.alternative_faults)
    except Invalid as error:
        raise error.in_file(str(file)) from None
    return key
