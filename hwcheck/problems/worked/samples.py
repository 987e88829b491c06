"""A working at the samples of a formula's key."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from hwcheck.marking.key import AnswerKey, Symbolic
from hwcheck.problems.worked.answers import Worked
from hwcheck.quantities.dimensions import PURE, in_other_units, si_unit
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.quantities.units import Unit
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.terms import Given, Term, walk

Case = dict[Term, float]


def cases_of(worked: Worked, symbolic: Symbolic) -> list[Case]:
    """Each sample, as the SI values of the working's letters."""
    letters = {n: (worked.reader.given(n), parse_unit(unit)) for n, unit in symbolic.units.items()}
    return [
        {letter: sample[name] * unit.factor for name, (letter, unit) in letters.items()}
        for sample in symbolic.samples
    ]


def value_at(term: Term, case: Mapping[Term, Term | float]) -> float | None:
    with suppress(ArithmeticError, ValueError):
        return Evaluation(case).of(term)
    return None


def rows_met(term: Term, cases: Sequence[Case], answer: AnswerKey, factor: float = 0) -> list[int]:
    """The samples at which a term gives the solver's value. `factor` is that of the term's unit."""
    values = answer.symbolic.values if answer.symbolic else ()
    size = max((abs(value) for value in values if value), default=answer.target.band)
    factor = factor or answer.unit.factor
    return [
        row
        for row, (case, right) in enumerate(zip(cases, values, strict=True))
        if right is None
        or ((own := value_at(term, case)) is not None and abs(own / factor - right) <= 1e-6 * size)
    ]


def _changes(step: Term, case: Case) -> bool:
    return not math.isclose(value_at(step, case) or 0.0, step.value, rel_tol=1e-7)


def _givens_that_count(step: Term) -> list[Given]:
    seen = walk([step], lambda term: isinstance(term, Given))
    givens = [one for one in seen if isinstance(one, Given) and one.dimension != PURE]
    counting = [one for one in givens if _changes(step, {one: 1.01 * one.value})]
    return sorted(counting, key=lambda given: given.symbol)


def _needs_numbers(step: Term, symbols: Iterable[Term]) -> bool:
    """A formula in its symbols alone holds in any units."""
    scaled = {one: one.value * in_other_units(one.dimension) for one in symbols}
    right = step.value * in_other_units(step.dimension)
    return not math.isclose(value_at(step, scaled) or 0.0, right, rel_tol=1e-7)


def formula_of(step: Term, unit: Unit, worked: Worked, answers: Sequence[AnswerKey]) -> Symbolic:
    """The key of a checkpoint in letters: at the samples of an answer in them, if there is one.

    A given that cancels from that answer may still be in the checkpoint. It is then a symbol too.
    """
    symbols: dict[str, Term] = {letter.symbol: letter for letter in step.letters}
    own = (a.symbolic for a in answers if a.symbolic and symbols.keys() <= a.symbolic.units.keys())
    of_answer = next(own, Symbolic({}, False, [{}] * 12, ()))
    if not of_answer.in_numbers:
        symbols |= {given.symbol: given for given in _givens_that_count(step)}
    more = sorted(symbols.keys() - of_answer.units.keys())
    units = {**of_answer.units, **{name: si_unit(symbols[name].dimension) for name in more}}
    samples = [
        {
            **sample,
            **{
                n: symbols[n].value * (1 + math.sin(row * (k + 1.3)) / 20)
                for k, n in enumerate(more)
            },
        }
        for row, sample in enumerate(of_answer.samples)
    ]
    key = Symbolic(units, _needs_numbers(step, symbols.values()), samples, (), takes_a_number=True)
    values = [value_at(step, case) for case in cases_of(worked, key)]
    return key._replace(values=[value and value / unit.factor for value in values])
