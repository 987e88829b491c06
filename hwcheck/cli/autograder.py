"""`autograder`: a zip for Gradescope."""

from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.problems.problem_set import SET_FILE, load_set
from hwcheck.reports.autograder import autograder_zip
from hwcheck.reports.files import replace_bytes
from hwcheck.reports.screen import tell


@click.command("autograder")
@options.set_argument
@options.out_file_option
def autograder_command(where: str, out: Path) -> None:
    """Build a Gradescope autograder that carries the set and hwcheck itself."""
    problem_set = load_set(where)
    files = {path.name: path.read_bytes() for path in problem_set.files()}
    files.setdefault(SET_FILE, b'format = 1\ntitle = "Homework"\n')
    inside = {f"set/{problem_set.name.lstrip('.')}/{name}": data for name, data in files.items()}
    replace_bytes(out, autograder_zip(inside))
    points = problem_set.key().max_score
    tell(f"Wrote {out}. Upload it to Gradescope, and set the autograder's points to {points:g}.")
