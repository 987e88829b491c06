"""A solved problem as a working: the term that each of its answers is."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from hwcheck.problems.files.choice_table import Choice
from hwcheck.problems.files.requirements import sides
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.worked.design import Design
from hwcheck.problems.worked.reading import OBSTACLES, Reader
from hwcheck.working.inputs import once
from hwcheck.working.terms import Term
from hwcheck.working.topics import Step

LAST_STEP = "Put the values that you have found together, with their units and signs."


class Worked:
    def __init__(self, problem: Problem, solved: Solved) -> None:
        self.problem, self.solved, self.reader = problem, solved, Reader(problem, solved)
        self.parts = [*problem.written_model.parts, ""]  # in the order that they are solved

    @cached_property
    def design(self) -> Design | None:
        find = self.problem.file.find
        return Design(find, self.reader) if find else None

    def _known(self, term: Term) -> Term:
        return self.design.known(term) if self.design else term

    @once
    def expression(self, written: object) -> Term:
        """Raises QuantityError."""
        design = self.design  # it states the limits
        term = self.reader.checked(written)
        return design.known(term) if design else term

    @once
    def answer(self, name: str) -> Term | None:
        """None unless it is a number or a formula."""
        answer = self.problem.file.answers[name]
        if answer.by_hand or answer.choice or answer.diagram:
            return None
        term, model = self.expression(answer.value), self.problem.written_model
        if model.kind.results or model.parts:
            return term
        return self._from_earlier_answers(answer.follows, term) if answer.follows else term

    def _from_earlier_answers(self, follows: str, right: Term) -> Term:
        """With no model to work, the author's `follows` is the way there."""
        names = [n for n in self.solved.givens.parse(follows).names if n.startswith("answers.")]
        with suppress(*OBSTACLES):
            earlier = {n: self._as_a_step(n.removeprefix("answers.")) for n in names}
            term = self._known(self.reader.read(follows, earlier))
            if abs(term.value - right.value) <= 1e-6 * abs(right.value):
                return term
        return right

    @once
    def _as_a_step(self, name: str) -> Term:
        term, ask = self.answer(name), self.problem.file.answers[name].ask
        if term is None:
            raise LookupError(name)
        if isinstance(term, Step) and term.naming.ask:
            return term
        return self.reader.givens.step(name, term, ask or name)

    @once
    def leading_to(self, name: str) -> Sequence[Term]:
        """The terms that an answer of any form is read from."""
        answer = self.problem.file.answers[name]
        if term := self.answer(name):
            return [term]
        terms: list[Term] = []
        if answer.diagram:
            with suppress(*OBSTACLES):
                working = self.reader.working(answer.diagram.part)
                terms += map(
                    self._known, working.diagram(answer.diagram.of, answer.diagram.members)
                )
        if answer.choice:
            terms += self.design.found if self.design and answer.choice.governs else ()
            for written in _compared_in(answer.choice):
                names = self.solved.givens.parse(written).names
                own = [n for n in names if not n.startswith("shape.")]  # those are the candidates'
                with suppress(*OBSTACLES):
                    terms += map(self.expression, [written] if len(own) == len(names) else own)
        return terms


def _compared_in(choice: Choice) -> list[object]:
    conditions = [choice.whether] if choice.whether else choice.adequate
    compared = [*(choice.greatest or choice.least).values(), *filter(None, [choice.sense])]
    return [*compared, *(side for condition in conditions for side in sides(condition))]
