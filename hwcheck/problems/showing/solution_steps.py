"""The worked solution of any problem: its givens, its kind's own steps, and its answers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey
from hwcheck.marking.wording import OF_A_LENGTH
from hwcheck.problems.files.find_table import sides_of
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.choice_steps import choice_lines
from hwcheck.problems.showing.design_steps import design_steps
from hwcheck.problems.showing.handbook_constants import handbook_lines
from hwcheck.problems.showing.presentation import notation_of, tables_of, texts_in
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.problems.showing.written_arithmetic import Arithmetic
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typeset import typeset
from hwcheck.working.equations import (
    chain,
    rounded,
)
from hwcheck.working.steps import Components, Equations, Heading, Paragraph, Step

_SENSES = {"ccw": "counter-clockwise", "cw": "clockwise"}


def steps_of(key: DerivedKey) -> list[Step]:
    model = key.problem.written_model
    if not any(one.kind.steps for one in (model, *model.parts.values())):
        return solution_of(key)
    return list(_Working(key).steps())


class _ModelWorking(NamedTuple):
    note: str
    inputs: list[str]  # the arithmetic that the author put in the model
    steps: list[Step]


class _Working:
    def __init__(self, key: DerivedKey) -> None:
        self.key, self.solved, self.problem = key, key.solved, key.problem
        self.notation = notation_of(key)
        written = str([self.problem.file.find, self.problem.file.answers, tables_of(key)])
        self.notation.results_used = set(re.findall(r"\w\.([A-Za-z_]\w*)", written))
        self.arithmetic = Arithmetic(key, self.notation)

    def steps(self) -> Iterator[Step]:
        written_model = self.problem.written_model
        whole = self._model(written_model, self.solved)
        inputs, working = whole.inputs, whole.steps
        if written_model.parts:
            inputs, working = [], [*self._parts(), *self._after_parts(whole)]
        yield from self._typical_values()
        yield from self._design()
        if lines := [*self.arithmetic.derived_givens(), *inputs]:
            yield Heading("From the givens")
            yield Equations(lines)
        if lines := list(dict.fromkeys(handbook_lines(self.key, self.notation))):
            yield Heading("From the handbook")
            yield Equations(lines)
        yield from working
        yield from self._design_check()
        yield Heading("Answers")
        yield Equations([line for answer in self.key.answers for line in self._answer(answer)])

    def _model(self, written_model: WrittenModel, solved: Solved) -> _ModelWorking:
        kind, tables = written_model.kind, written_model.tables
        steps: list[Step | Components] = []
        if kind.steps:
            steps += kind.steps(solved.model, solved.solution, self.notation)
        components = next((one for one in steps if isinstance(one, Components)), None)
        entries = tables.get(components.table, {}).values() if components else ()
        has_sums = components and any(components.sum_of in entry for entry in entries)
        return _ModelWorking(
            components.note if components and has_sums else "",
            self.arithmetic.model_values(tables, components),
            [step for step in steps if not isinstance(step, Components)],
        )

    def _parts(self) -> Iterator[Step]:
        for name, written_model in self.problem.written_model.parts.items():
            part = self._model(written_model, self.solved.parts[name])
            yield Heading(f"Part '{name}'")
            if part.inputs:
                yield Equations(part.inputs)
            yield from part.steps

    def _after_parts(self, whole: _ModelWorking) -> Iterator[Step]:
        written_model = self.problem.written_model
        if written_model.kind.steps or whole.inputs:
            texts = " ".join(texts_in(dict(written_model.tables)))
            uses_them = any(f"{name}." in texts for name in written_model.parts)
            yield Heading("Putting the parts together" if uses_them else "The main model")
        if whole.note:
            yield Paragraph(whole.note)
        if whole.inputs:
            yield Equations(whole.inputs)
        yield from whole.steps

    def _typical_values(self) -> Iterator[Step]:
        symbols = [name for a in self.key.answers if a.symbolic for name in a.symbolic.units]
        if values := [f"{name} = {self.arithmetic.value(name)}" for name in dict.fromkeys(symbols)]:
            yield Paragraph(
                "A formula is asked for. The working uses typical values of its symbols, "
                f"{listing(values, most=len(values))}; the same steps in letters give the formula."
            )

    def _design(self) -> Iterator[Step]:
        if find := self.problem.file.find:
            shown = self.arithmetic.in_symbols, self.arithmetic.value, self.arithmetic.show
            yield from design_steps(find, self.solved, *shown)

    def _design_check(self) -> Iterator[Step]:
        if find := self.problem.file.find:
            lines = []
            for side in (side for equation in find.equations for side in sides_of(equation)):
                if self.solved.givens.parse(side).names:
                    try:
                        lines.append(
                            chain(*self.arithmetic.sides(side), self.arithmetic.value(side))
                        )
                    except QuantityError:
                        continue  # only the difference of the two sides is determined
            if lines:
                yield Heading("Checking the condition")
                yield Equations(lines)

    def _answer(self, answer: AnswerKey) -> Iterator[str]:
        if answer.by_hand:
            yield f"{answer.name}: marked by hand"
            return
        if choice := self.problem.file.answers[answer.name].choice:
            shown = self.arithmetic.in_symbols, self.arithmetic.show_result
            yield from choice_lines(answer.name, choice, self.solved, *shown)
            return
        if answer.diagram:
            for stretch in typeset(as_typed(answer.diagram, answer.unit_text)).split("; "):
                yield f"{answer.name} from {stretch}"
            return
        written = self.problem.file.answers[answer.name].value
        is_zero = answer.target.or_zero
        value = rounded(0.0 if is_zero else answer.value, answer.unit_text)
        line = chain(answer.name, *self.arithmetic.sides(written), value)
        if answer.positive:
            senses = _SENSES | (OF_A_LENGTH if answer.unit.dimension == d.LENGTH else {})
            line += f" ({senses.get(answer.positive, answer.positive)} is positive)"
        if answer.symbolic:
            line = f"with the typical values: {line}"
        yield line
        if answer.symbolic and answer.symbolic.text:
            yield f"{answer.name} = {answer.symbolic.text}"
