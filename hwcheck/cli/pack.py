"""`pack`: what a student gets in place of the problem files."""

from pathlib import Path

import click

from hwcheck.cli import course, options, own_files
from hwcheck.marking.key import Feedback
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.figures import figure_text


@click.command("pack")
@options.set_argument
@own_files.feedback_option
@own_files.out_option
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
    packs = own_files.OwnFile(
        "pack", ".pack", lambda key, id: pack_bytes(key, feedback, id, figure_text), read_pack
    )
    own_files.write_own_files(packs, problem_set, out, student, roster)
