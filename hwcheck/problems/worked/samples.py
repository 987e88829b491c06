"""A working at the samples of a formula's key."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress

from hwcheck.marking.key import AnswerKey, Symbolic
from hwcheck.problems.worked.answers import Worked
from hwcheck.quantities.dimensions import PURE, si_unit
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.quantities.units import Unit
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.terms import Number, Term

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


def _has_measures(term: Term) -> bool:
    """Whether any number with a unit goes into it."""
    seen, waiting = set(), [term]
    while waiting:
        if (one := waiting.pop()) not in seen:
            seen.add(one)
            waiting += one.parts
    return any(isinstance(one, Number) and one.value and one.dimension != PURE for one in seen)


def formula_of(step: Term, unit: Unit, worked: Worked, answers: Sequence[AnswerKey]) -> Symbolic:
    """The key of a checkpoint in letters: at the samples of an answer in them, if there is one."""
    letters = {letter.symbol: letter for letter in step.letters}
    own = (a.symbolic for a in answers if a.symbolic and letters.keys() <= a.symbolic.units.keys())
    if not (symbolic := next(own, None)):
        units = {name: si_unit(letters[name].dimension) for name in sorted(letters)}
        samples = [
            {
                n: letters[n].value * (1 + math.sin(row * (place + 1.3)) / 10)
                for place, n in enumerate(units)
            }
            for row in range(12)
        ]
        symbolic = Symbolic(units, False, samples, ())
    values = [value_at(step, case) for case in cases_of(worked, symbolic)]
    return Symbolic(
        symbolic.units,
        _has_measures(step),
        symbolic.samples,
        [value and value / unit.factor for value in values],
        takes_a_number=True,
    )
