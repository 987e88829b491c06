"""`help` in `practice`: the tutor's questions on the terminal."""

from collections.abc import Callable, Mapping

from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.checkpoints import Checkpoints
from hwcheck.marking.key import AnswerKey, ProblemKey
from hwcheck.marking.method import mark_reply
from hwcheck.marking.tutor import Tutor, said_by_answers
from hwcheck.marking.wording import is_a_pass
from hwcheck.reports.terminal.key import asked
from hwcheck.reports.terminal.result import show_answer
from hwcheck.reports.terminal.screen import Screen


class Tutoring:
    def __init__(self, screen: Screen, prompt: Callable[[str], str], decimal: str) -> None:
        self.screen, self.prompt, self.decimal = screen, prompt, decimal

    def help_with(
        self, problem: ProblemKey, answer: AnswerKey, marked: Mapping[str, AnswerResult]
    ) -> None:
        """`marked` holds the sheet's answers by id."""
        screen, checkpoints = self.screen, problem.checkpoints
        if not checkpoints:
            screen.say("This pack holds no steps, so there is no tutor.", indent=4)
        elif marked[answer.id].verdict in ("blank", "unreadable"):
            screen.say("Give an answer first. The tutor then looks for the slip in it.", indent=4)
        else:
            tutor = Tutor(checkpoints, answer.name, said_by_answers(problem, answer, marked))
            if tutor.question():
                screen.say("Give each value as you had it. Enter skips one.", "dim", indent=4)
            while question := tutor.question():
                tutor.said[question.name] = self._ask(checkpoints, question)
            screen.say(tutor.finding(), "bold", indent=4)

    def _ask(self, checkpoints: Checkpoints, question: AnswerKey) -> bool | None:
        self.screen.say(f"{asked(question, scored=False)}?", indent=4, hang=2)
        while (typed := self.prompt(f"    {question.name} = ")) and not is_a_pass(typed):
            marked, is_right = mark_reply(checkpoints, question, typed, self.decimal)
            show_answer(self.screen, marked, question.name, scored=False, indent=4)
            if is_right is not None:
                return is_right
        return None
