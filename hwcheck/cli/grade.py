"""`grade`: a whole class."""

from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import load_set
from hwcheck.reports import records
from hwcheck.reports.class_terminal import show_class
from hwcheck.reports.files import replacing
from hwcheck.reports.grades_csv import write_grades
from hwcheck.reports.screen import Screen
from hwcheck.submissions.collect import collect


@click.command("grade")
@options.set_argument
@click.argument("paths", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--out", required=True, type=click.Path(file_okay=False, path_type=Path))
@options.format_option()
def grade_command(where: str, paths: tuple[Path, ...], out: Path, output: str) -> None:
    """Grade a class."""
    key = load_set(where).key()
    grader = Grader(key)
    results = [grader.grade(submission) for submission in collect(paths)]
    record = records.to_json(records.class_record(key, results))
    out.mkdir(parents=True, exist_ok=True)
    with replacing(out / "grades.csv") as file:
        write_grades(file, key, results)
    with replacing(out / "results.json") as file:
        file.write(record)
    if output == "json":
        click.echo(record)
    else:
        show_class(Screen(), key, results)
    if any(result.needs_attention for result in results):
        raise click.exceptions.Exit(1)
