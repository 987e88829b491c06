"""The formula that an answer in letters comes to. It is printed only if the solver agrees."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from hwcheck.marking.key import AnswerKey, Stretch
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.keys.sample_key import as_written
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.worked.answers import Worked
from hwcheck.problems.worked.reading import OBSTACLES
from hwcheck.problems.worked.samples import cases_of, rows_met
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.working import maths as m
from hwcheck.working.writer import Writer


class Branch(NamedTuple):
    formula: m.Maths
    where: str = ""  # "for 0 ≤ x ≤ a", if there are several


def closed_form(key: DerivedKey, answer: AnswerKey) -> list[Branch]:
    """One formula, with brackets if need be; or else one for each stretch; or else none."""
    assert answer.symbolic
    every = range(len(answer.symbolic.samples))
    for worked in (key.worked, *_worked_within(key, answer, every)):
        if formula := _formula(key, worked, answer, every):
            return [Branch(formula)]
    branches = []
    for stretch in answer.symbolic.stretches:
        workings = _worked_within(key, answer, stretch.samples)
        formula = next(
            filter(None, (_formula(key, w, answer, stretch.samples) for w in workings)), None
        )
        if formula is None:
            return []
        branches.append(Branch(formula, _range_of(stretch)))
    return branches


def formula_text(key: DerivedKey, answer: AnswerKey) -> str:
    """As a student could type it. Empty if there is no closed form."""
    if not answer.symbolic or answer.symbolic.text:
        return answer.symbolic.text if answer.symbolic else ""
    branches = closed_form(key, answer)
    text = "; ".join(f"{m.as_text(formula)} {where}".strip() for formula, where in branches)
    is_short = any(name.partition("_")[0] == "eps" for name in answer.symbolic.units)
    return text.replace("ε", "eps") if is_short else text  # as the question spells it


def _range_of(stretch: Stretch) -> str:
    match stretch.where.removeprefix("between ").replace(" = ", " and ").split(" and "):
        case [symbol, low, _, high]:
            return f"for {low} ≤ {symbol} ≤ {high}"
    return stretch.where


def _worked_within(key: DerivedKey, answer: AnswerKey, rows: Sequence[int]) -> Iterator[Worked]:
    """The working at the middle one of some samples."""
    assert answer.symbolic
    with suppress(Invalid, IndexError):
        sample, typical = answer.symbolic.samples[rows[len(rows) // 2]], key.solved.givens.givens
        values = {
            n: sample[n] * parse_unit(unit).factor for n, unit in answer.symbolic.units.items()
        }
        problem = key.problem.with_givens(
            {name: as_written(typical[name].with_value(value)) for name, value in values.items()}
        )
        yield Worked(problem, problem.solve())


def _formula(
    key: DerivedKey, worked: Worked, answer: AnswerKey, rows: Sequence[int]
) -> m.Maths | None:
    from hwcheck.working.algebra import UNITS, Algebra, exact, in_si
    from hwcheck.working.tidying import has_units, tidied

    symbolic, term = answer.symbolic, worked.answer(answer.name)
    assert symbolic
    cases = cases_of(worked, symbolic)
    if term is None or not set(rows) <= set(rows_met(term, cases, answer)):
        return None
    with suppress(*OBSTACLES):
        algebra = Algebra([cases[row] for row in rows])
        expression, factor = algebra.reduced(algebra.of(term)), answer.unit.factor
        # Symbols that this answer is not in terms of have their stated values.
        others = {own: x for own, x in algebra.letters.items() if x.symbol not in symbolic.units}
        expression = expression.subs(
            {own: in_si(x.value, x.dimension) for own, x in others.items()}
        )
        in_decimals = has_units(expression)
        if symbolic.in_numbers:
            factors = {n: parse_unit(unit).factor for n, unit in symbolic.units.items()}
            in_units = {
                own: own * exact(factors[letter.symbol])
                for own, letter in algebra.letters.items()
                if letter.symbol in factors
            }
            expression = (expression.subs(in_units) / exact(factor)).subs(dict.fromkeys(UNITS, 1))
            cases = [
                {x: value / factors[getattr(x, "symbol", "")] for x, value in c.items()}
                for c in cases
            ]
        formula = tidied(expression, algebra.letters, in_decimals and symbolic.in_numbers)
        if set(rows) <= set(rows_met(formula, cases, answer, 1.0 if symbolic.in_numbers else 0)):
            return Writer(notation_of(key), digits=5).in_symbols(formula)
    return None
