"""`list`, `show` and `start`: what a student needs before answering."""

from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.reports.exports import records
from hwcheck.reports.exports.blank_sheet import blank_sheet
from hwcheck.reports.folders.files import create, default_sheet
from hwcheck.reports.terminal.key import show_problems
from hwcheck.reports.terminal.screen import Screen, tell


@click.command("list")
@options.format_option()
def list_command(output: str) -> None:
    """List the bundled problem sets."""
    from hwcheck.problems.problem_set import bundled_sets, problem_files, read_settings

    sets = [
        {"set": name, "problems": len(problem_files(folder)), "title": read_settings(folder).title}
        for name, folder in bundled_sets().items()
    ]
    if output == "json":
        click.echo(records.to_json({"format": records.FORMAT, "sets": sets}))
    else:
        rows = [[str(cell) for cell in row.values()] for row in sets]
        Screen().table(["Set", "Problems", "Title"], rows, right=[1])


@click.command("show")
@options.set_argument
@options.problem_argument
@click.option("--checkpoints", is_flag=True, help="List the values on the way that can be checked.")
@options.figure_option
@options.student_option
@options.salt_option
@options.format_option()
def show_command(
    where: str,
    problem: str | None,
    checkpoints: bool,
    figure: bool | None,
    student: str | None,
    salt: str | None,
    output: str,
) -> None:
    """Show the statements, the givens and what is asked."""
    key = options.pack_key(where, student) or options.shown_key(
        options.load_set(where, salt), student
    )
    problems = options.chosen_problems(key, problem)
    if output == "json":
        click.echo(records.to_json(records.problems_record(key, problems, checkpoints)))
    else:
        show_problems(Screen(figures=figure), key, problems, checkpoints)


@click.command("start")
@options.set_argument
@options.student_option
@options.salt_option
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write.  [default: SET-answers.toml]",
)
def start_command(where: str, student: str | None, salt: str | None, out: Path | None) -> None:
    """Write a blank answer sheet. An existing file is never overwritten."""
    key = options.pack_key(where, student) or options.own_key(
        options.load_set(where, salt), student
    )
    out = out or default_sheet(key.name)
    create(out, blank_sheet(key, student or key.packed_for or ""))
    tell(f"Wrote {out}. Fill it in, then run: hwcheck check {where} {out}")
