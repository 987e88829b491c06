"""`practice --fresh`: go after go with new numbers. Nothing is saved."""

from contextlib import suppress
from dataclasses import replace

from hwcheck.cli import options
from hwcheck.cli.asking import Asking, answer_in, introduce, is_an_attempt
from hwcheck.errors import HwcheckError, listing
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import Key
from hwcheck.problems.keys.fresh_numbers import Fresh, FreshNumbers
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.reports.terminal.screen import Screen
from hwcheck.reports.terminal.steps import show_working
from hwcheck.submissions.submission import Entry, Submission


class Go(Asking):
    """One problem, with its answers kept in memory."""

    def __init__(self, key: Key, screen: Screen) -> None:
        super().__init__(key, screen)
        self.typed = dict.fromkeys(key.answers, "")
        self.was_attempted = False

    def result(self) -> Result:
        entries = [Entry(id, text) for id, text in self.typed.items()]
        return self.grader.grade(Submission("", entries=entries))

    def answer(self, id: str, typed: str) -> AnswerResult:
        earlier, self.typed[id] = answer_in(self.result(), id), typed
        marked = answer_in(self.result(), id)
        if marked.verdict == "unreadable" and is_an_attempt(earlier):
            self.typed[id] = earlier.submitted
        self.was_attempted |= marked.verdict not in ("blank", "unreadable")
        return marked

    def agrees(self, question: str) -> bool:
        self.screen.line()
        return self.prompt(f"  {question} [y/N] ").lower() in ("y", "yes")

    def offer_solution(self, fresh: Fresh) -> None:
        if fresh.shared:
            self.screen.line()
            self.screen.say(
                f"The worked solution is not shown: it would give away {listing(fresh.shared)} "
                "of the problem that you hand in.",
                indent=2,
            )
        elif self.agrees("Show the worked solution for these numbers?"):
            show_working(self.screen, fresh.key)


def _practise(screen: Screen, own: Key, numbers: FreshNumbers) -> None:
    while fresh := numbers.draw():
        go = Go(replace(own, problems=[fresh.key]), screen)
        go.work_through(fresh.key)
        if go.was_attempted:
            go.offer_solution(fresh)
        if not go.agrees(f"Try {fresh.key.id} again, with new numbers?"):
            return
    screen.line()
    screen.say(f"{numbers.nominal.id} has no numbers but those that you hand in.")


def practise_afresh(screen: Screen, problem_set: ProblemSet, own: Key, name: str | None) -> None:
    """`own` has the numbers that the student hands in."""
    nominal = {key.id: key for key in problem_set.nominal}
    chosen = options.chosen_problems(own, name)
    varied = [problem for problem in chosen if nominal[problem.id].problem.options]
    if not varied:
        raise HwcheckError(
            f"{chosen[0].id if name else own.name} has no ranges to draw new numbers from. "
            "Leave out --fresh."
        )
    introduce(screen, own.title, varied)
    screen.say("These numbers are for practice. Nothing is saved.", "dim")
    if fixed := [problem.id for problem in chosen if problem not in varied]:
        screen.say(f"Left out, with no ranges to draw from: {', '.join(fixed)}.", "dim", hang=2)
    with suppress(EOFError):
        for problem in varied:
            _practise(screen, own, FreshNumbers(nominal[problem.id], problem))
    screen.line()
