"""`grade`: a whole class."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

import click

from hwcheck.cli import OWN_PROCESS, course, options
from hwcheck.errors import HwcheckError
from hwcheck.grading.cores import available_cores
from hwcheck.grading.set_grader import SetGrader
from hwcheck.grading.spool import Spool
from hwcheck.grading.statistics import ClassStatistics
from hwcheck.grading.term.adjustments import TO_MARK
from hwcheck.grading.term.overrides import Overrides
from hwcheck.grading.whole_class import Course, grade_class
from hwcheck.problems.problem_set import load_set
from hwcheck.reports.exports.class_files import write_class_files
from hwcheck.reports.exports.gradebook import Gradebook
from hwcheck.reports.folders.results_folder import own_files, results_folder
from hwcheck.reports.terminal.screen import Screen, tell
from hwcheck.reports.terminal.whole_class import show_class, show_gradebook, with_progress
from hwcheck.submissions import senders
from hwcheck.submissions.class_table import TableRules
from hwcheck.submissions.collect import Collector
from hwcheck.submissions.overrides import read_overrides
from hwcheck.submissions.roster import read_roster
from hwcheck.submissions.submission import Submission


def _unless_nothing(submissions: Iterable[Submission]) -> Iterator[Submission]:
    """With nothing to grade, earlier results are better left as they are."""
    faults, found = [], False
    for submission in submissions:
        if submission.is_batch:
            faults.append(f"{submission.source}: {submission.fault}")
        found |= not submission.is_batch
        yield submission
    if not found:
        raise HwcheckError("\n".join(faults) or "no submissions were found. Check the path.")


def _cores() -> int:
    """Inside another program, new processes would run that program's main module again."""
    return available_cores() if click.get_current_context().obj == OWN_PROCESS else 1


@click.command("grade")
@options.set_argument
@click.argument(
    "paths",
    metavar="PATH...",
    nargs=-1,
    required=True,
    type=click.Path(exists=True, path_type=Path),
)
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for grades.csv, results.json, feedback/ and report.html.",
)
@options.roster_option
@options.salt_option
@click.option("--overrides", type=options.EXISTING_FILE, help="Appeals, extensions, marks by hand.")
@course.due_option
@course.late_penalty_option
@click.option(
    "--missing",
    type=click.Choice(["skip", "zero"]),
    help="What a student on the roster gets for no work.  [default: skip]",
)
@click.option(
    "--resubmissions",
    type=click.Choice(["flag", "latest"]),
    help="What to do with several sheets from one student.  [default: flag]",
)
@click.option("--accept-key", is_flag=True, help="The key is right, though few answers fit it.")
@click.option("--id-pattern", metavar="REGEX", help="Finds the student's id in a file's path.")
@click.option("--student-column", metavar="NAME", help="The class table's column of ids.")
@click.option(
    "--answer-column",
    "answer_columns",
    multiple=True,
    metavar="ID=HEADER",
    help="The class table's column for an answer.",
)
@click.option(
    "--responses",
    type=click.Choice(["latest", "first", "all"]),
    default="latest",
    show_default=True,
    help="Which of a student's rows in a class table to grade.",
)
@click.option("--gradebook", "export", type=options.EXISTING_FILE, help="An LMS export to fill.")
@click.option("--column", metavar="NAME", help="The gradebook's column to fill.")
@click.option("--id-column", metavar="NAME", help="The gradebook's column of ids.")
@click.option(
    "--max-points", type=click.FloatRange(0, 1e6), metavar="N", help="The column's maximum."
)
@click.option(
    "--jobs",
    type=click.IntRange(1, 61),
    metavar="N",
    help="The most cores to use for a class with its own numbers.  [default: all]",
)
@options.format_option("junit", "github")
@options.pass_mark_option
@options.reveal_option
def grade_command(
    where: str,
    paths: tuple[Path, ...],
    out: Path,
    roster: Path | None,
    salt: str | None,
    overrides: Path | None,
    accept_key: bool,
    id_pattern: str | None,
    student_column: str | None,
    answer_columns: tuple[str, ...],
    responses: Literal["latest", "first", "all"],
    export: Path | None,
    column: str | None,
    id_column: str | None,
    max_points: float | None,
    jobs: int | None,
    output: str,
    pass_mark: float | None,
    reveal: bool,
    **term: str | None,
) -> None:
    """Grade sheets, folders, zip archives and class tables.

    Exits with 1 if a grade is held or needs a look, or is below a --pass-mark given here.
    """
    if not export and (column or id_column or max_points is not None):
        raise click.UsageError("--column, --id-column and --max-points go with --gradebook.")
    problem_set = load_set(where, salt)
    key = problem_set.key()
    rules = course.class_rules(problem_set, **term)
    roster = course.named_file(problem_set, "roster", roster)
    overrides = course.named_file(problem_set, "overrides", overrides)
    if rules.missing == "zero" and not roster:
        raise HwcheckError(
            "missing work can be a zero only for students on a roster. Give --roster."
        )
    if overrides and overrides.resolve() == (out / TO_MARK).resolve():
        raise HwcheckError(
            f"{overrides} is written anew each time. Copy its rows to a file of yours."
        )
    gradebook = Gradebook(export, column, id_column, max_points) if export else None
    this_class = Course(
        rules,
        Overrides(read_overrides(overrides) if overrides else [], key),
        read_roster(roster) if roster else None,
        gradebook.roster if gradebook else None,
    )
    people = this_class.roster or this_class.gradebook
    grader = SetGrader(problem_set, people, course.other_salts(problem_set), accept_key)
    pattern = senders.id_pattern(id_pattern) if id_pattern else None
    named_columns = course.answer_columns(problem_set, answer_columns)
    table = TableRules(
        list(key.answers),
        student_column,
        responses,
        answer_columns=named_columns,
        read_unit=grader.nominal.unit_for,
        yields_superseded=bool(roster),
    )
    tell(course.opening_line(problem_set, roster, overrides))

    with Spool() as spool:
        with results_folder(out) as folder:
            inputs = (roster, overrides, export, *problem_set.files())
            others = {os.path.realpath(path) for path in inputs if path}
            real_out = os.path.realpath(out)
            others |= {os.path.join(real_out, name) for name in own_files(out)}
            with Collector(paths, key.name, table, pattern, frozenset(others), people) as found:
                submissions = _unless_nothing(with_progress(found))
                results = grade_class(submissions, grader, this_class, spool.keep, jobs or _cores())
            statistics = ClassStatistics(key, results)
            filled = write_class_files(folder, key, results, statistics, gradebook, reveal)
        if output == "json":
            with (out / "results.json").open(encoding="utf-8") as file:
                shutil.copyfileobj(file, sys.stdout)
        elif output == "text":
            show_class(Screen(), key, results, statistics)
        else:
            from hwcheck.cli.ci_output import print_for_ci

            print_for_ci(output, key, results, reveal)
    if filled:
        show_gradebook(Screen(stderr=output != "text"), filled)
    for notice in (*this_class.remarks, *folder.notices):
        tell(notice)
    written = sorted({name.partition("/")[0] for name in folder.written})
    tell(f"Wrote to {out}: {', '.join(written)}")
    falls_short = pass_mark is not None and not all(r.reaches(pass_mark) for r in results)
    if (
        falls_short
        or (filled and filled.needs_attention)
        or any(r.needs_attention for r in results)
    ):
        raise click.exceptions.Exit(1)
