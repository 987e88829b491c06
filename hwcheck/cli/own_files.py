"""Writes what each student is given, a pack or a page: one file, or a folder for a roster."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import click

from hwcheck.cli import course, options
from hwcheck.errors import HwcheckError
from hwcheck.marking.key import Key
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.reports.exports.feedback import FileNames
from hwcheck.reports.folders.files import replace_bytes
from hwcheck.reports.folders.pack_folder import pack_folder
from hwcheck.reports.terminal.screen import tell

feedback_option = click.option(
    "--feedback",
    type=click.Choice(["format", "verdicts", "hints"]),
    default="format",
    show_default=True,
    help="How much it tells a student. Only `format` holds nothing of the key.",
)
out_option = click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    help="The file to write; with --roster, a folder for a file each.",
)


class OwnFile(NamedTuple):
    noun: str
    suffix: str
    contents: Callable[[Key, str], bytes]  # from a key and a student's id
    key_in: Callable[[Path], Key | None]


def _refuse_other_numbers(
    own: OwnFile, problem_set: ProblemSet, folder: Path, student: str
) -> None:
    """A late add must be drawn as the rest of the class was."""
    for path in sorted(folder.glob(f"*{own.suffix}"))[:3]:
        key = own.key_in(path)
        is_other = key and key.name == problem_set.name and key.packed_for not in ("", student)
        if key and is_other and key.fingerprint != problem_set.key(key.packed_for).fingerprint:
            raise HwcheckError(
                f"{path} was made with another salt, or other givens. Use the salt that the class "
                f"got, or write all the {own.noun}s again."
            )


def write_own_files(
    own: OwnFile, problem_set: ProblemSet, out: Path, student: str | None, roster: Path | None
) -> None:
    options.refuse_input_as_output(out, problem_set, roster)
    if out.suffix.lower() == ".toml" and out.is_file():
        raise HwcheckError(f"{out} may be a sheet, and is left as it is. Name a {own.suffix} file.")
    if (roster or student) and not problem_set.varies:
        tell("Everyone gets the same numbers: the set has no salt, or no ranges.")
    people = course.handed_to(roster, student) if roster else []
    if not roster or (student and (out.suffix or out.is_file()) and not out.is_dir()):
        student = people[0].id if people else student
        replace_bytes(out, own.contents(options.own_key(problem_set, student), student or ""))
        tell(f"Wrote {out}.")
        return
    if out.is_file() or out.suffix == own.suffix:
        raise HwcheckError(
            f"{out} is a file, but with a roster --out names a folder. "
            f"For one {own.noun}, add --student ID or --no-roster."
        )
    if student:
        _refuse_other_numbers(own, problem_set, out, people[0].id)
    names = FileNames()
    with pack_folder(out, bool(student), f".hwcheck-{own.noun}s.json") as folder:
        for person in people:
            data = own.contents(problem_set.key(person.id), person.id)
            folder.write_bytes(f"{names.name_for(person.id)}{own.suffix}", data)
    for notice in folder.notices:
        tell(notice)
    count = f"{len(people):,} {own.noun}s" if people[1:] else f"the {own.noun} of {people[0].id}"
    tell(f"Wrote {count} to {out}. Give each student only their own.")
