"""`solve`: the key."""

from collections.abc import Sequence

import click

from hwcheck.cli import options
from hwcheck.marking.key import ProblemKey
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import load_set
from hwcheck.problems.showing.closed_forms import formula_text
from hwcheck.reports.exports import records
from hwcheck.reports.terminal.key import show_key
from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_steps, steps_record


def _formulas(problems: Sequence[ProblemKey]) -> dict[str, str]:
    return {
        answer.id: formula_text(problem, answer)
        for problem in problems
        for answer in problem.answers
        if isinstance(problem, DerivedKey)
    }


@click.command("solve")
@options.set_argument
@options.problem_argument
@click.option("--steps", is_flag=True, help="Show the working.")
@options.figure_option
@options.student_option
@options.salt_option
@options.format_option()
def solve_command(
    where: str,
    problem: str | None,
    steps: bool,
    figure: bool | None,
    student: str | None,
    salt: str | None,
    output: str,
) -> None:
    """Solve a set and print its key."""
    key = options.shown_key(load_set(where, salt), student)
    problems = options.chosen_problems(key, problem)
    worked = [chosen for chosen in problems if steps and isinstance(chosen, DerivedKey)]
    screen = Screen(figures=figure)
    if output == "json":
        record = records.key_record(key, problems, _formulas(problems))
        if steps:
            record["steps"] = {chosen.id: steps_record(chosen) for chosen in worked}
            records.add_checkpoints(record, worked)
        click.echo(records.to_json(record))
    elif steps:
        screen.say(key.title, "bold")
        for chosen in worked:
            show_steps(screen, chosen)
    else:
        show_key(screen, key, problems, _formulas(problems))
