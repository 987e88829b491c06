"""The questions of `practice`: one answer at a time, until it is right or is skipped."""

import re
import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress

from hwcheck.errors import HwcheckError
from hwcheck.grading.grader import Grader
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import AnswerKey, Key, ProblemKey
from hwcheck.marking.wording import TUTOR
from hwcheck.reports.terminal.key import asked, show_statement
from hwcheck.reports.terminal.result import show_answer, show_own_diagram
from hwcheck.reports.terminal.screen import Screen

DONE = ("correct", "follow_through", "unchecked")
HELP = re.compile(r"\?+|(?:please )?(?:help|hint)\b\D*", re.IGNORECASE)
TUTOR_HERE = "Type help, and the tutor finds the step that went wrong."


def introduce(screen: Screen, title: str, problems: Sequence[ProblemKey]) -> None:
    if sys.stdin.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401  (loading it gives input() its arrow keys)
    screen.say(title, "bold")
    screen.say("Type an answer with its unit. Enter or 'skip' moves on; 'quit' stops.", "dim")
    if any(problem.has_a_tutor for problem in problems):
        screen.say("After a wrong answer, 'help' finds the step that went wrong.", "dim")


class Asking(ABC):
    def __init__(self, key: Key, screen: Screen) -> None:
        self.grader = Grader(key, cites_lines=False)  # the student sees the answer, not the sheet
        self.screen = screen

    @abstractmethod
    def result(self) -> Result:
        """The marks of the answers so far."""

    @abstractmethod
    def answer(self, id: str, typed: str) -> AnswerResult:
        """Mark an answer, and keep it."""

    def work_through(self, problem: ProblemKey) -> None:
        shown = False
        for answer in problem.answers:
            earlier = answer_in(self.result(), answer.id)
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
                if self.screen.figures and answer.diagram:
                    show_own_diagram(self.screen, self.grader.key, self.result(), marked)
            if marked.verdict in DONE:
                return
            while HELP.fullmatch(typed := self.prompt_for(answer, marked)):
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
            if HELP.fullmatch(typed[span]):
                return typed[span]
        if not any(typed.values()):
            return ""
        kept = dict(part.strip().partition(": ")[::2] for part in earlier.split(";"))
        bodies = {span: typed[span] or kept.get(span) or "_" for span in spans}
        return "; ".join(f"{span}: {body}" for span, body in bodies.items())


def answer_in(result: Result, id: str) -> AnswerResult:
    for answer in result.answers:
        if answer.id == id:
            return answer
    raise HwcheckError(f"{result.source}: {result.notes[0]}")


def is_an_attempt(answer: AnswerResult) -> bool:
    return answer.value is not None or answer.verdict in ("correct", "incorrect")
