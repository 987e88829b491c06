"""The author's other ways to a problem's answers, solved."""

from contextlib import suppress
from typing import NamedTuple

from hwcheck.marking.key import AnswerKey, OtherWay
from hwcheck.modelling.kind import Mistake
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.answer_values import values_on
from hwcheck.problems.keys.mistaken_ways import solved_with
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.roots import ROUND_OFF
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity

EITHER_SIGN = "Either sign is right here."


class Outcome(NamedTuple):
    solved: Solved
    values: dict[str, Quantity]  # of the answers


class Alternatives:
    def __init__(self, problem: Problem, right: Outcome) -> None:
        self.file, self.right = problem.file, right
        self.outcomes: dict[str, Outcome] = {}
        self.faults: list[tuple[str, str]] = []  # why some have no solution
        answers = {name: self.file.answers[name] for name in right.values}
        for name, written in self.file.alternatives.items():
            try:
                solved = problem.solve(written.given) if written.given else right.solved
                values = values_on(solved, answers, written.answers)
                self.outcomes[name] = Outcome(solved, values)
            except Invalid as error:
                self.faults += [(f"alternatives.{name}", f"{k}: {why}") for k, why in error.faults]
        changes = list(problem.written_model.equivalents(right.solved))
        self.equivalents: list[tuple[Mistake, Outcome]] = []
        for change, solved in solved_with(changes, problem, right.solved, ROUND_OFF):
            with suppress(Invalid):
                self.equivalents.append((change, Outcome(solved, values_on(solved, answers, {}))))

    @property
    def accepted(self) -> list[Outcome]:
        """The key's own outcome, and then those that earn full credit too."""
        written = self.file.alternatives
        return [self.right, *(one for n, one in self.outcomes.items() if written[n].credit == 1)]

    def ways_to(self, answer: AnswerKey) -> list[OtherWay]:
        ways, value = [], self.right.values[answer.name]
        if self.right.solved.has_either_sign(self.file.answers[answer.name].value, value):
            negative = answer.target_for(value.with_value(-value.value))
            ways.append(OtherWay("", EITHER_SIGN, 1.0, negative))
        for reason, outcome in self.outcomes.items():
            written = self.file.alternatives[reason]
            target = answer.target_for(outcome.values[answer.name])
            ways.append(OtherWay(reason, written.message, written.credit, target))
        for change, outcome in self.equivalents:
            target = answer.target_for(outcome.values[answer.name])
            ways.append(OtherWay(change.reason, change.hint, 1.0, target))
        return ways
