"""A made-up student who slips at one checkpoint, carries the slip on, and asks the tutor."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from hwcheck.marking.marker import Marker
from hwcheck.marking.tutor import RIGHT_VALUE, Tutor, has_right_value
from hwcheck.working.evaluation import Evaluation


class Exchange(NamedTuple):
    answer: str
    slipped_at: str
    named: str | None
    questions: int
    steps: int  # behind the answer
    is_chain: bool
    said: str  # every word of the tutor's


class Student:
    def __init__(self, problem, name, factor):
        checkpoints = problem.checkpoints.key
        self.problem, self.steps = problem, checkpoints.routes.steps
        right, band = self.steps[name].value, checkpoints.by_name[name].target.band
        zero = 40 * (band or 1) * checkpoints.by_name[name].unit.factor
        self.values = Evaluation({self.steps[name]: factor * right or zero})

    def marked(self, key, answer, term):
        """A formula is typed as its value at the typical numbers."""
        value = answer.unit.from_si(self.values.of(term))
        marker = Marker(key, replace(answer, symbolic=None), RIGHT_VALUE)
        return marker.mark(f"{value:.5g} {answer.unit_text}")


def _exchange(student, answer, name):
    checkpoints, words = student.problem.checkpoints, []
    tutor = Tutor(checkpoints, answer.name)
    while question := tutor.question():
        marked = student.marked(checkpoints.key, question, student.steps[question.name])
        tutor.said[question.name] = has_right_value(marked)
        words += [question.ask, marked.message]
    route = checkpoints.of_answers[answer.name]
    behind = checkpoints.behind(route)
    depths = sorted(len(checkpoints.behind(checkpoints.of_steps[one])) for one in behind)
    is_chain = depths == list(range(len(behind)))
    said = " ".join([*words, tutor.finding()])
    return Exchange(answer.id, name, tutor.blamed, len(tutor.said), len(behind), is_chain, said)


def exchanges(problem):
    """One for each checkpoint and each number or formula that a slip there makes wrong."""
    for name in problem.checkpoints.of_steps:
        for answer in problem.answers:
            term = problem.worked.answer(answer.name)
            for factor in (1.37, 0.61) if term and not answer.reading else ():
                with suppress(ArithmeticError, ValueError):  # such as the root of a negative
                    student = Student(problem, name, factor)
                    if not has_right_value(student.marked(problem, answer, term)):
                        yield _exchange(student, answer, name)
                        break
