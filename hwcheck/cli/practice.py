"""`practice`: one answer at a time, with hints."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

from hwcheck.cli import options
from hwcheck.errors import HwcheckError
from hwcheck.grading.grader import Grader
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import AnswerKey, Key, ProblemKey
from hwcheck.marking.wording import TUTOR
from hwcheck.reports.exports.blank_sheet import blank_sheet
from hwcheck.reports.exports.sheet_editor import with_answer
from hwcheck.reports.folders.files import create, default_sheet, replacing
from hwcheck.reports.labels import score_line
from hwcheck.reports.terminal.key import asked, show_statement
from hwcheck.reports.terminal.result import show_answer
from hwcheck.reports.terminal.screen import Screen
from hwcheck.submissions.sheet import read_sheet, read_sheet_file
from hwcheck.text_files import decode

DONE = ("correct", "follow_through", "unchecked")
HELP = ("help", "?", "hint")
TUTOR_HERE = "Type help, and the tutor finds the step that went wrong."


class Practice:
    """The sheet on disk is the only state, so the student may edit it at the same time."""

    def __init__(self, key: Key, sheet: Path) -> None:
        self.grader = Grader(key, cites_lines=False)  # the student sees the answer, not the sheet
        self.sheet = sheet
        self.screen = Screen()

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
        marked = _answer_in(self.grader.grade(edited), id)
        earlier = _answer_in(self.result(), id)
        is_real = earlier.value is not None or earlier.verdict in ("correct", "incorrect")
        if marked.verdict != "unreadable" or not is_real:
            with replacing(self.sheet.resolve()) as file:
                file.write(text.replace("\n", "\r\n") if b"\r" in data else text)
        return marked

    def work_through(self, problem: ProblemKey) -> None:
        shown = False
        for answer in problem.answers:
            earlier = _answer_in(self.result(), answer.id)
            if earlier.verdict not in DONE:  # one that is marked by hand is unchecked
                if not shown:
                    show_statement(self.screen, problem)
                    shown = True
                self.ask(problem, answer, earlier)

    def ask(self, problem: ProblemKey, answer: AnswerKey, marked: AnswerResult) -> None:
        self.screen.line()
        self.screen.say(f"{answer.id}: {asked(answer)}", "bold", indent=2, hang=4)
        while True:
            if marked.verdict != "blank":
                shown = marked._replace(message=marked.message.replace(TUTOR, TUTOR_HERE))
                show_answer(
                    self.screen, shown, answer.name, scored=self.grader.key.feedback != "format"
                )
            if marked.verdict in DONE:
                return
            while (typed := self.prompt_for(answer, marked)).lower() in HELP:
                self.help_with(problem, answer)
            if not typed:
                return
            marked = self.answer(answer.id, typed)

    def help_with(self, problem: ProblemKey, answer: AnswerKey) -> None:
        from hwcheck.cli.tutoring import Tutoring

        on_the_sheet = {own.id: own for own in self.result().answers}
        tutoring = Tutoring(self.screen, self.prompt, self.grader.key.grading.decimal)
        tutoring.help_with(problem, answer, on_the_sheet)

    def prompt_for(self, answer: AnswerKey, marked: AnswerResult) -> str:
        if answer.diagram and answer.diagram.spans:
            return self.prompt_by_stretch(answer.diagram.spans, marked.submitted)
        return self.prompt(f"  {answer.name} = ")

    def prompt(self, text: str) -> str:
        typed = input(self.screen.text(text).plain)[:4000].encode(errors="replace").decode().strip()
        if typed.lower() in ("q", "quit", "exit"):
            raise EOFError
        return "" if typed.lower() in ("s", "skip") else typed

    def prompt_by_stretch(self, spans: Sequence[str], earlier: str) -> str:
        """A stretch that is skipped keeps what it had. Nothing, if they all are."""
        self.screen.say(
            "Such as: 5 to -3, straight  or  0 to 4, parabola, peak 6 at 1.5", "dim", indent=2
        )
        typed = {}
        for span in spans:
            typed[span] = self.prompt(f"  {span}: ")
            if typed[span].lower() in HELP:
                return typed[span]
        if not any(typed.values()):
            return ""
        kept = dict(part.strip().partition(": ")[::2] for part in earlier.split(";"))
        bodies = {span: typed[span] or kept.get(span) or "_" for span in spans}
        return "; ".join(f"{span}: {body}" for span, body in bodies.items())


def _answer_in(result: Result, id: str) -> AnswerResult:
    for answer in result.answers:
        if answer.id == id:
            return answer
    raise HwcheckError(f"{result.source}: {result.notes[0]}")


@click.command("practice")
@options.set_argument
@options.problem_argument
@click.option(
    "--sheet",
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The sheet to save to and resume from.  [default: SET-answers.toml]",
)
@options.student_option
@options.salt_option
def practice_command(
    where: str, problem: str | None, sheet: Path | None, student: str | None, salt: str | None
) -> None:
    """Answer one question at a time, with hints. Each answer is saved at once."""
    if key := options.pack_key(where, student):
        sheet = sheet or default_sheet(key.name)
    else:
        problem_set = options.load_set(where, salt)
        sheet = sheet or default_sheet(problem_set.name)
        key = options.own_key(problem_set, student or read_sheet_file(sheet).student)
    problems = options.chosen_problems(key, problem)
    if not sheet.exists():
        create(sheet, blank_sheet(key, student or key.packed_for or ""))
    if sys.stdin.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401  (loading it gives input() its arrow keys)
    practice = Practice(key, sheet)
    screen = practice.screen
    screen.say(key.title, "bold")
    screen.say("Type an answer with its unit. Enter or 'skip' moves on; 'quit' stops.", "dim")
    if any(chosen.has_a_tutor for chosen in problems):
        screen.say("After a wrong answer, 'help' finds the step that went wrong.", "dim")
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
