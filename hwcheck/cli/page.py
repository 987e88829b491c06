"""`page`: one HTML file on which a student answers, with nothing to install."""

from pathlib import Path

import click

from hwcheck.cli import course, options, own_files
from hwcheck.marking.key import Feedback
from hwcheck.problems.problem_set import load_set
from hwcheck.reports.pages.answer_page import AnswerPages, key_in_page
from hwcheck.reports.pages.answer_page_code import USUAL_RUNTIME, runtime_folder


@click.command("page")
@options.set_argument
@own_files.feedback_option
@own_files.out_option
@options.student_option
@options.roster_option
@options.no_roster_option
@options.salt_option
@click.option(
    "--runtime",
    metavar="URL",
    default=USUAL_RUNTIME,
    show_default=True,
    help="The folder from which the page loads Pyodide, to check answers.",
)
def page_command(
    where: str,
    feedback: Feedback,
    out: Path,
    student: str | None,
    roster: Path | None,
    no_roster: bool,
    salt: str | None,
    runtime: str,
) -> None:
    """Write a web page on which a student answers, checks, and saves a sheet to hand in."""
    problem_set = load_set(where, salt)
    roster = None if no_roster else course.named_file(problem_set, "roster", roster)
    pages = AnswerPages(problem_set, feedback, runtime_folder(runtime))
    own = own_files.OwnFile("page", ".html", pages.page_bytes, key_in_page)
    own_files.write_own_files(own, problem_set, out, student, roster)
