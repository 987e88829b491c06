"""The values that an answer could have at all. Follow-through is not paid beyond them."""

from hwcheck.marking.key import AnswerKey, Limits
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import ranges
from hwcheck.quantities import dimensions as d

_GEOMETRIC = (d.LENGTH, d.AREA, d.VOLUME, d.SECOND_MOMENT)


def _of_the_unknown(problem: Problem, solved: Solved) -> tuple[float | None, float | None]:
    """An end of the search is a limit where the model cannot be built beyond it."""
    assert problem.file.find
    ((unknown, (low, high)),) = ranges(
        problem.givens.unknowns, problem.file.find.between, solved.givens
    ).items()

    def limit(end: float, outward: float) -> float | None:
        beyond = low.with_value(end + outward * 1e-6 * (high.value - low.value))
        try:
            problem.written_model.model(problem.givens.scope({unknown: beyond}))
        except Invalid:
            return end
        return None

    return (0.0 if low.value >= 0 else limit(low.value, -1)), limit(high.value, 1)


def limits_of(problem: Problem, solved: Solved, answer: AnswerKey) -> Limits:
    written = str(problem.file.answers[answer.name].value).strip()
    used = solved.givens.parse(written).names
    results = [solved.names.find(name)[3] for name in used if "." in name]
    dimension = answer.unit.dimension
    if answer.any_sign or answer.reading:
        return Limits()
    if answer.is_size:
        return Limits(0.0)
    ends = solved.limits(written) if results and used == (written,) else None
    if [written] == problem.givens.unknowns and dimension in _GEOMETRIC and not answer.positive:
        low, high = _of_the_unknown(problem, solved)
        return Limits(low and answer.unit.from_si(low), high and answer.unit.from_si(high))
    if ends:
        return Limits(answer.unit.from_si(ends[0]), answer.unit.from_si(ends[1]))
    has_sign = any(one.positive or one.convention or one.has_sign for one in results)
    if dimension not in _GEOMETRIC or answer.value <= 0 or answer.positive or has_sign:
        return Limits()
    # A length that an author worked out may be a stretch, whose sign is that of its force.
    is_a_size = problem.givens.from_unknown.intersection(used) or (used == (written,) and results)
    return Limits(0.0, turns_with_earlier=dimension in (d.LENGTH, d.VOLUME) and not is_a_size)
