"""`practice`: one answer at a time, with hints."""

from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.cli.asking import Asking, answer_in, introduce, is_an_attempt
from hwcheck.errors import HwcheckError
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import Key
from hwcheck.reports.exports.blank_sheet import blank_sheet
from hwcheck.reports.exports.sheet_editor import with_answer
from hwcheck.reports.folders.files import create, default_sheet, replacing
from hwcheck.reports.labels import score_line
from hwcheck.reports.terminal.screen import Screen
from hwcheck.submissions.sheet import read_sheet, read_sheet_file
from hwcheck.text_files import decode


class Practice(Asking):
    """The sheet on disk is the only state, so the student may edit it at the same time."""

    def __init__(self, key: Key, screen: Screen, sheet: Path) -> None:
        super().__init__(key, screen)
        self.sheet = sheet

    def result(self) -> Result:
        result = self.grader.grade(read_sheet_file(self.sheet))
        if result.status != "graded":
            raise HwcheckError(f"{self.sheet}: {result.notes[0]} Name another with --sheet.")
        return result

    def answer(self, id: str, typed: str) -> AnswerResult:
        """Mark an answer and save it, unless a slip of the keys would replace a real one."""
        data = self.sheet.read_bytes()
        text = decode(data)
        if text.lstrip().startswith("{"):
            raise HwcheckError(f"{self.sheet}: practice writes TOML. Name another with --sheet.")
        text = with_answer(text, self.grader.matcher, id, typed)
        edited = read_sheet(text.encode(errors="replace"), str(self.sheet))
        marked = answer_in(self.grader.grade(edited), id)
        if marked.verdict != "unreadable" or not is_an_attempt(answer_in(self.result(), id)):
            with replacing(self.sheet.resolve()) as file:
                file.write(text.replace("\n", "\r\n") if b"\r" in data else text)
        return marked


def _refuse_a_classmate_s_sheet(key: Key, sheet: Path) -> None:
    """Answers for these numbers would be saved there, and then be marked against the other's."""
    own = read_sheet_file(sheet)
    is_for_these = set(key.fingerprint.split()) <= set(own.fingerprint.lower().split())
    if (
        key.student
        and own.student.casefold() not in ("", key.student.casefold())
        and not is_for_these
    ):
        raise HwcheckError(
            f"{sheet} is the sheet of {own.student}, but these are the numbers of {key.student}. "
            "Name another with --sheet."
        )


@click.command("practice")
@options.set_argument
@options.problem_argument
@click.option(
    "--sheet",
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The sheet to save to and resume from.  [default: SET-answers.toml]",
)
@click.option("--fresh", is_flag=True, help="Use new numbers for each go. Nothing is saved.")
@options.figure_option
@options.student_option
@options.salt_option
def practice_command(
    where: str,
    problem: str | None,
    sheet: Path | None,
    fresh: bool,
    figure: bool | None,
    student: str | None,
    salt: str | None,
) -> None:
    """Answer one question at a time, with hints. Each answer is saved at once."""
    screen = Screen(figures=figure)
    if key := options.pack_key(where, student):
        if fresh:
            raise HwcheckError(
                f"{where} is a student's pack, which holds only one set of numbers. "
                "--fresh needs the problem files, or a bundled set."
            )
        sheet = sheet or default_sheet(key.name)
    else:
        problem_set = options.load_set(where, salt)
        sheet = sheet or default_sheet(problem_set.name)
        key = options.own_key(problem_set, student or read_sheet_file(sheet).student)
        if fresh:
            from hwcheck.cli.fresh import practise_afresh

            practise_afresh(screen, problem_set, key, problem)
            return
    problems = options.chosen_problems(key, problem)
    if not sheet.exists():
        create(sheet, blank_sheet(key, student or key.packed_for or ""))
    _refuse_a_classmate_s_sheet(key, sheet)
    practice = Practice(key, screen, sheet)
    introduce(screen, key.title, problems)
    for note in practice.result().notes:
        screen.say(f"Note: {note}", "yellow", hang=2)
    try:
        for chosen in problems:
            practice.work_through(chosen)
    except EOFError:
        pass
    except KeyboardInterrupt:
        screen.line()
        screen.line(screen.text(f"Stopped. Your answers are saved in {sheet}."))
        raise
    screen.line()
    screen.line(screen.text(f"Your answers are saved in {sheet}."))
    screen.say(score_line(practice.result()), "bold")
