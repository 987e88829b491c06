"""`pack`: what a student gets in place of the problem files."""

from pathlib import Path

import click

from hwcheck.cli import course, options
from hwcheck.errors import HwcheckError
from hwcheck.marking.key import Feedback
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import ProblemSet, load_set
from hwcheck.reports.exports.feedback import FileNames
from hwcheck.reports.folders.files import replace_bytes
from hwcheck.reports.folders.pack_folder import pack_folder
from hwcheck.reports.terminal.screen import tell


def _refuse_other_numbers(problem_set: ProblemSet, folder: Path, student: str) -> None:
    """A late add must be drawn as the rest of the class was."""
    for path in sorted(folder.glob("*.pack"))[:3]:
        key = read_pack(path)
        is_other = key.name == problem_set.name and key.packed_for not in ("", student)
        if is_other and key.fingerprint != problem_set.key(key.packed_for).fingerprint:
            raise HwcheckError(
                f"{path} was made with another salt, or other givens. Use the salt that the class "
                "got, or write all the packs again."
            )


@click.command("pack")
@options.set_argument
@click.option(
    "--feedback",
    type=click.Choice(["format", "verdicts", "hints"]),
    default="format",
    show_default=True,
    help="How much the pack tells a student. Only `format` holds nothing of the key.",
)
@click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    help="The file to write; with --roster, a folder for a file each.",
)
@options.student_option
@options.roster_option
@options.no_roster_option
@options.salt_option
def pack_command(
    where: str,
    feedback: Feedback,
    out: Path,
    student: str | None,
    roster: Path | None,
    no_roster: bool,
    salt: str | None,
) -> None:
    """Write a student's pack, which `show`, `start`, `check` and `practice` take for the set."""
    problem_set = load_set(where, salt)
    roster = None if no_roster else course.named_file(problem_set, "roster", roster)
    options.refuse_input_as_output(out, problem_set, roster)
    if (roster or student) and not problem_set.varies:
        tell("Everyone gets the same numbers: the set has no salt, or no ranges.")
    people = course.handed_to(roster, student) if roster else []
    if not roster or (student and (out.suffix or out.is_file()) and not out.is_dir()):
        student = people[0].id if people else student
        key = options.own_key(problem_set, student)
        replace_bytes(out, pack_bytes(key, feedback, student or ""))
        tell(f"Wrote {out}.")
        return
    if out.is_file() or out.suffix == ".pack":
        raise HwcheckError(
            f"{out} is a file, but with a roster --out names a folder. "
            "For one pack, add --student ID or --no-roster."
        )
    if student:
        _refuse_other_numbers(problem_set, out, people[0].id)
    names = FileNames()
    with pack_folder(out, keep_others=bool(student)) as folder:
        for person in people:
            data = pack_bytes(problem_set.key(person.id), feedback, person.id)
            folder.write_bytes(f"{names.name_for(person.id)}.pack", data)
    for notice in folder.notices:
        tell(notice)
    count = f"{len(people):,} packs" if people[1:] else f"the pack of {people[0].id}"
    tell(f"Wrote {count} to {out}. Give each student only their own.")
