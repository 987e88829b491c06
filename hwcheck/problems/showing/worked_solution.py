"""The worked solution of any problem: the steps that its answers need, and then its answers."""

from collections.abc import Iterator

from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey
from hwcheck.marking.wording import sign_convention
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.choice_steps import choice_lines
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.showing.written_arithmetic import Arithmetic
from hwcheck.quantities.typeset import typeset
from hwcheck.working import maths as m
from hwcheck.working.notation import symbol
from hwcheck.working.pieces import Equations, Heading, Piece
from hwcheck.working.printing import Printer, in_order, sides_of
from hwcheck.working.writer import Writer, plain


def solution_of(key: DerivedKey) -> list[Piece]:
    worked, writer = key.worked, Writer(notation_of(key))
    ends = [term for answer in key.answers for term in worked.leading_to(answer.name)]
    working = Printer(writer, in_order(ends, worked.parts)).pieces()
    answers = [line for answer in key.answers for line in _answer(key, writer, answer)]
    return [*working, Heading("Answers"), Equations(answers)]


def _answer(key: DerivedKey, writer: Writer, answer: AnswerKey) -> Iterator[m.Maths | str]:
    name = m.Name(symbol(answer.name))
    if term := key.worked.answer(answer.name):
        number = 0.0 if answer.target.or_zero else answer.value
        value: m.Maths | None = m.Amount(plain(number), typeset(answer.unit_text))
        if answer.symbolic:
            value = writer.value(term)
        line = m.chain(name, *sides_of(writer, term), value)
        convention = sign_convention(answer) * bool(answer.positive)
        yield m.Row([line, m.Words(f"({convention})")]) if convention else line
    elif choice := key.problem.file.answers[answer.name].choice:
        arithmetic = Arithmetic(key, writer.notation)
        shown = arithmetic.in_symbols, arithmetic.show_result
        yield from choice_lines(answer.name, choice, key.solved, *shown)
    elif answer.diagram:
        for stretch in typeset(as_typed(answer.diagram, answer.unit_text)).split("; "):
            yield m.Row([name, m.Words(f"from {stretch}")])
    else:
        yield m.Row([name, m.Words("is marked by hand")])
