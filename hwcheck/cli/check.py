"""`check`: one student's answers."""

from dataclasses import replace
from itertools import islice
from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.errors import HwcheckError, listing, suggest
from hwcheck.grading.grader import Grader
from hwcheck.grading.matching import Matcher
from hwcheck.marking.checkpoints import TABLE
from hwcheck.marking.key import Key
from hwcheck.reports.exports import records
from hwcheck.reports.terminal.result import show_result
from hwcheck.reports.terminal.screen import Screen
from hwcheck.submissions.sheet import read_sheet_file
from hwcheck.submissions.submission import Entry, Submission


def _add_typed(submission: Submission, typed: tuple[str, ...], grader: Grader) -> None:
    """Answers from the command line take the place of the sheet's."""
    entries = []
    for item in typed:
        written, equals, text = item.partition("=")
        if not equals:
            raise click.UsageError(f"-a takes ID=ANSWER, as in -a 'p1.F=12 kN', not {item!r}.")
        id = grader.matcher.find("", written) or _step_id(Entry(written, text), grader.key)
        if id is None:
            advice = suggest(written, grader.key.answers)
            raise HwcheckError(f"'{written}' is not an answer of {grader.key.name}.{advice}")
        entries.append(Entry(id, text.strip()))
    replaced = {entry.id for entry in entries}
    ids = (
        grader.matcher.find(entry.section, entry.id) or _step_id(entry, grader.key, False)
        for entry in submission.entries
    )
    kept = [entry for entry, id in zip(submission.entries, ids, strict=True) if id not in replaced]
    submission.entries = kept + entries


def _step_id(entry: Entry, key: Key, must_exist: bool = True) -> str | None:
    """The id of the checkpoint that an entry names, if it names one."""
    from hwcheck.grading.shown_steps import steps_among

    for problem, (own,) in steps_among([entry], key).items():
        if not problem.checkpoints:
            return f"{problem.id}.{TABLE}.{own.id}"  # the result says why it is not checked
        ids = [checkpoint.id for checkpoint in problem.checkpoints.key.answers]
        if (id := Matcher(ids).find("", own.id)) or not must_exist:
            return id
        advice = suggest(entry.id, ids) or " It has none."
        raise HwcheckError(f"'{entry.id}' is not a checkpoint of {problem.id}.{advice}")
    return None


def _sheet_in(folder: Path, grader: Grader) -> Submission:
    """The one sheet among the files that a student uploaded."""
    from hwcheck.submissions.class_table import TableRules
    from hwcheck.submissions.collect import Collector

    rules = TableRules(list(grader.key.answers), read_unit=grader.unit_for)
    with Collector([folder], grader.key.name, rules) as found:
        graded = [(submission, grader.grade(submission)) for submission in islice(found, 1000)]
    readable = [(submission, result) for submission, result in graded if result.answers]
    sheets = [submission for submission, result in readable if result.has_answers]
    if len(sheets) > 1:
        names = listing(sheet.source for sheet in sheets)
        return Submission(str(folder), fault=f"there are several sheets: {names}. Keep one.")
    if readable:
        sheet = (sheets or [readable[0][0]])[0]
        return replace(sheet, source=str(folder / sheet.source), sender=None, path_name="")
    causes = [f"{result.source}: {result.notes[0]}" for _, result in graded[:5]]
    return Submission(str(folder), fault=" ".join(["no answer sheet was found.", *causes]))


def _submission(
    sheet: Path | None, typed: tuple[str, ...], student: str | None, grader: Grader
) -> Submission:
    submission = Submission("")
    if sheet:
        submission = _sheet_in(sheet, grader) if sheet.is_dir() else read_sheet_file(sheet)
    if typed:
        _add_typed(submission, typed, grader)
    if student and submission.student.casefold() not in ("", student.strip().casefold()):
        submission.notes.append(f"The sheet names '{submission.student}', not {student}.")
    submission.student = (student or submission.student).strip()
    return submission


@click.command("check")
@options.set_argument
@click.argument("sheet", required=False, type=click.Path(path_type=Path))
@click.option("-a", "--answer", "typed", multiple=True, metavar="ID=ANSWER", help="One answer.")
@options.student_option
@options.salt_option
@options.roster_option
@click.option(
    "--gradescope-metadata",
    "metadata",
    type=options.EXISTING_FILE,
    help="Gradescope's submission_metadata.json, which names the student.",
)
@options.format_option("junit", "github", "gradescope")
@options.pass_mark_option
@options.reveal_option
def check_command(
    where: str,
    sheet: Path | None,
    typed: tuple[str, ...],
    student: str | None,
    salt: str | None,
    roster: Path | None,
    metadata: Path | None,
    output: str,
    pass_mark: float | None,
    reveal: bool,
) -> None:
    """Check an answer sheet (or a folder that holds one), or answers given with -a.

    Exits with 0 at or above the pass mark, 1 below it, and 2 if the check could not be done.
    """
    if sheet is None and not typed:
        raise click.UsageError("Give a SHEET, or an answer with -a ID=ANSWER.")
    if key := options.pack_key(where, student):
        if reveal:
            raise HwcheckError(f"{where} is a student's pack, which does not give out its key.")
        grader = Grader(key)
        submission = _submission(sheet, typed, student, grader)
        result = grader.grade(submission)
        if key.student and result.student.casefold() not in ("", key.student.casefold()):
            result.flag(f"The sheet names '{result.student}', but this pack is for {key.student}.")
    else:
        from hwcheck.cli import course
        from hwcheck.grading.doubts.identity import identify
        from hwcheck.grading.set_grader import SetGrader
        from hwcheck.submissions.gradescope import read_senders
        from hwcheck.submissions.roster import read_roster

        problem_set = options.load_set(where, salt)
        # A student's copy of the set comes without the roster that it names.
        roster = roster or problem_set.beside(problem_set.settings.class_rules.roster)
        people = read_roster(roster) if roster and roster.is_file() else None
        set_grader = SetGrader(problem_set, people, course.other_salts(problem_set))
        key = set_grader.nominal.key
        submission = _submission(sheet, typed, student, set_grader.nominal)
        senders = read_senders(metadata) if metadata else []
        known = [sender for sender in senders if people and people.find(sender.id)]
        submission.sender = next(iter(known + senders), None)
        person = identify(submission, people) if people else None
        result = set_grader.grade(submission, person)
        if output == "gradescope":  # its score is a grade
            result.withhold()
    if output == "json":
        click.echo(records.to_json(records.check_record(key, result, reveal)))
    elif output != "text":
        from hwcheck.cli.ci_output import print_for_ci

        print_for_ci(output, key, [result], reveal)
    elif result.status == "graded":
        show_result(Screen(), key, result, reveal)
    if result.status == "unreadable":
        raise HwcheckError("\n".join(f"{sheet}: {note}" for note in result.notes))
    if not result.reaches(key.grading.pass_mark if pass_mark is None else pass_mark):
        raise click.exceptions.Exit(1)
