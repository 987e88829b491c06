"""The worked solution of any problem: the steps that its answers need, and then its answers."""

from collections.abc import Iterator

from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey
from hwcheck.marking.wording import in_terms_of, sign_convention
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.choice_steps import choice_lines
from hwcheck.problems.showing.closed_forms import closed_form
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.worked.samples import cases_of
from hwcheck.quantities.typeset import typeset
from hwcheck.working import maths as m
from hwcheck.working.clashes import Clashes
from hwcheck.working.notation import symbol
from hwcheck.working.pieces import Equations, Heading, Piece
from hwcheck.working.printing import Printer, in_order, sides_of
from hwcheck.working.topics import Step
from hwcheck.working.writer import Writer, plain


def solution_of(key: DerivedKey) -> list[Piece]:
    worked, formulas = key.worked, [answer.symbolic for answer in key.answers if answer.symbolic]
    writer = Writer(notation_of(key), [case for one in formulas for case in cases_of(worked, one)])
    ends = [term for answer in key.answers for term in worked.leading_to(answer.name)]
    lines = in_order(ends, worked.parts)
    steps = [line for line in lines if isinstance(line, Step) and not line.letters]
    writer.notation.share_units((step.value, step.dimension) for step in steps)
    givens = {name: given.value for name, given in key.solved.givens.givens.items()}
    writer.clashes = Clashes(givens, lines)
    working = Printer(writer, lines).pieces()
    answers = [line for answer in key.answers for line in _answer(key, writer, answer)]
    return [*writer.clashes.note(), *working, Heading("Answers"), Equations(answers)]


def _noted(line: m.Maths, notes: list[str]) -> m.Maths:
    return m.Row([line, m.Words(f"({'; '.join(notes)})")]) if notes else line


def _formula(
    key: DerivedKey, answer: AnswerKey, sides: list[m.Maths], notes: list[str]
) -> Iterator[m.Maths]:
    assert answer.symbolic
    branches = closed_form(key, answer)
    notes = [in_terms_of(answer)] * answer.symbolic.in_numbers + notes
    if len(branches) == 1:
        yield _noted(m.chain(*sides, branches[0].formula), notes)
    elif branches:
        yield from (_noted(m.chain(sides[0], own), [where, *notes]) for own, where in branches)
    elif answer.symbolic.text:
        yield _noted(m.chain(sides[0], m.Words(answer.symbolic.text)), notes)
    else:
        yield _noted(m.chain(*sides), ["no shorter formula was found", *notes])


def _answer(key: DerivedKey, writer: Writer, answer: AnswerKey) -> Iterator[m.Maths]:
    name = m.Name(symbol(answer.name))
    if term := key.worked.answer(answer.name):
        sides, notes = sides_of(writer, term), [sign_convention(answer)] * bool(answer.positive)
        if answer.symbolic:
            yield from _formula(key, answer, [name, *sides], notes)
        else:
            value = m.Amount(
                plain(answer.value * (not answer.target.or_zero)), typeset(answer.unit_text)
            )
            # An answer may be called sigma_x, and yet not be the σ_x that is given.
            if writer.clashes.differs(name.text, term):
                words = answer.ask.rstrip(".?") or name.text
                yield _noted(m.Row([m.Words(f"{words}:"), m.chain(*sides, value)]), notes)
            else:
                yield _noted(m.chain(name, *sides, value), notes)
    elif choice := key.problem.file.answers[answer.name].choice:
        yield from choice_lines(answer.name, choice, key.worked, writer)
    elif answer.diagram:
        for stretch in typeset(as_typed(answer.diagram, answer.unit_text)).split("; "):
            yield m.Row([name, m.Words(f"from {stretch}")])
    else:
        yield m.Row([name, m.Words("is marked by hand")])
