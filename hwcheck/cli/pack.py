"""`pack`: what a student gets in place of the problem files."""

from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.errors import HwcheckError
from hwcheck.problems.key import Feedback
from hwcheck.problems.pack import pack_bytes
from hwcheck.problems.problem_set import load_set
from hwcheck.reports.feedback import FileNames
from hwcheck.reports.files import replace_bytes
from hwcheck.reports.screen import tell
from hwcheck.submissions.roster import read_roster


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
@options.salt_option
def pack_command(
    where: str,
    feedback: Feedback,
    out: Path,
    student: str | None,
    roster: Path | None,
    salt: str | None,
) -> None:
    """Write a student's pack, which `show`, `start`, `check` and `practice` take for the set."""
    if student and roster:
        raise click.UsageError("Give --student or --roster, not both.")
    problem_set = load_set(where, salt)
    options.refuse_input_as_output(out, problem_set, roster)
    if (roster or student) and not problem_set.varies:
        tell("Everyone gets the same numbers: the set has no salt, or no ranges.")
    if roster is None:
        key = options.own_key(problem_set, student)
        replace_bytes(out, pack_bytes(key, feedback, student or ""))
        tell(f"Wrote {out}.")
        return
    if out.is_file():
        raise HwcheckError(f"{out} is a file. With --roster, --out names a folder.")
    names = FileNames()
    # All are made first, so that a variant that does not solve leaves no half of a class.
    packs = {
        f"{names.name_for(person.id)}.pack": pack_bytes(
            problem_set.key(person.id), feedback, person.id
        )
        for person in read_roster(roster).people
    }
    out.mkdir(parents=True, exist_ok=True)
    for name, data in packs.items():
        replace_bytes(out / name, data)
    tell(f"Wrote {len(packs):,} packs to {out}. Give each student only their own.")
