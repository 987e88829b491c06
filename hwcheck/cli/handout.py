"""`handout`: a printable page of the problems, with their figures."""

from pathlib import Path

import click

from hwcheck.cli import course, options
from hwcheck.problems.problem_set import load_set
from hwcheck.reports.folders.files import replacing
from hwcheck.reports.pages.handout import Reader, handout
from hwcheck.reports.terminal.screen import tell


@click.command("handout")
@options.set_argument
@options.out_file_option
@options.student_option
@options.roster_option
@options.no_roster_option
@options.salt_option
@click.option("--solutions", is_flag=True, help="Add the working and the answers.")
def handout_command(
    where: str,
    out: Path,
    student: str | None,
    roster: Path | None,
    no_roster: bool,
    salt: str | None,
    solutions: bool,
) -> None:
    """Write the problems and their figures as one printable HTML page."""
    problem_set = load_set(where, salt)
    roster = None if no_roster else course.named_file(problem_set, "roster", roster)
    options.refuse_input_as_output(out, problem_set, roster)
    readers = [Reader((student or "").strip())]
    if roster:
        readers = [Reader(person.id, person.name) for person in course.handed_to(roster, student)]
    with replacing(out) as file:
        file.writelines(handout(problem_set, readers, solutions))
    tell(f"Wrote {out}" + (f", for {len(readers):,} students." if len(readers) > 1 else "."))
    could_vary = any(key.problem.options for key in problem_set.nominal)
    if problem_set.varies and not (student or roster):
        tell("It has the nominal numbers. For students' own, add --student or --roster.")
    elif (student or roster) and could_vary and not problem_set.varies:
        tell("No salt is set, so everyone has the same numbers. Add --salt to vary them.")
