"""`autograder`: a zip for Gradescope."""

from pathlib import Path

import click

from hwcheck.cli import course, options
from hwcheck.problems.problem_set import SET_FILE, load_set
from hwcheck.reports.exports.autograder import autograder_zip
from hwcheck.reports.folders.files import replace_bytes
from hwcheck.reports.terminal.screen import tell
from hwcheck.submissions.roster import has_address, read_roster


@click.command("autograder")
@options.set_argument
@options.out_file_option
@options.salt_option
@options.roster_option
def autograder_command(where: str, out: Path, salt: str | None, roster: Path | None) -> None:
    """Build a Gradescope autograder that carries the set and hwcheck itself."""
    problem_set = load_set(where, salt)
    roster = course.named_file(problem_set, "roster", roster)
    options.refuse_input_as_output(out, problem_set, roster)
    files = {path.name: path.read_bytes() for path in problem_set.files()}
    files.setdefault(SET_FILE, b'format = 1\ntitle = "Homework"\n')
    inside = {f"set/{problem_set.name.lstrip('.')}/{name}": data for name, data in files.items()}
    if salt is not None:
        inside["salt"] = salt.encode(errors="surrogateescape")
    people = read_roster(roster).people if roster else []
    if roster:
        inside["roster"] = roster.read_bytes()
    if problem_set.varies and not (people and all(p.name or has_address(p) for p in people)):
        tell(
            "Without a --roster that has names or email addresses, a sheet's own `student` decides "
            "which numbers it is graded by, so a copied sheet would pass."
        )
    replace_bytes(out, autograder_zip(inside))
    points = problem_set.key().max_score
    tell(f"Wrote {out}. Upload it to Gradescope, and set the autograder's points to {points:g}.")
