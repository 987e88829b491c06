"""`solve`: the key."""

import click

from hwcheck.cli.options import chosen_problems, format_option, problem_argument, set_argument
from hwcheck.problems.problem_set import load_set
from hwcheck.reports import records
from hwcheck.reports.key_terminal import show_key
from hwcheck.reports.screen import Screen


@click.command("solve")
@set_argument
@problem_argument
@format_option()
def solve_command(where: str, problem: str | None, output: str) -> None:
    """Solve a set and print its key."""
    key = load_set(where).key()
    problems = chosen_problems(key, problem)
    if output == "json":
        click.echo(records.to_json(records.key_record(key, problems)))
    else:
        show_key(Screen(), key, problems)
