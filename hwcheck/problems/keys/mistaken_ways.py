"""What each typical mistake gives for each answer of a problem."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress

from hwcheck.marking.key import (
    AnswerKey,
    OtherWay,
)
from hwcheck.modelling.kind import Mistake
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.choice_key import decide, wrong_choices
from hwcheck.problems.solving.design import solve_design
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import Trials
from hwcheck.quantities.quantity import Quantity, QuantityError, RoundedUp

# Points, members and the like. A larger model is no homework to do by hand, and slow to re-solve.
LARGEST_DIAGNOSED = 200
NOT_ROUNDED_UP = "You probably did not round up. Give the next size that is large enough."
ROUNDED_DOWN = "You probably rounded down, which leaves too little. Round up."


def _not_rounded_up(answer: AnswerKey, size: RoundedUp) -> list[OtherWay]:
    unrounded, below = (size.with_value(x) for x in (size.unrounded, size.value - size.step))
    return [
        OtherWay("not_rounded_up", NOT_ROUNDED_UP, 0.0, answer.target_for(unrounded)),
        OtherWay("rounded_down", ROUNDED_DOWN, 0.0, answer.target_for(below)),
    ]


def mistaken_solutions(
    problem: Problem, right: Solved, precision: float, hints: Collection[str] | None = None
) -> Iterator[tuple[Mistake, Solved]]:
    if problem.written_model.entries > LARGEST_DIAGNOSED:
        return iter(())
    mistakes = problem.written_model.mistakes(right)
    chosen = [mistake for mistake in mistakes if hints is None or mistake.hint in hints]
    return solved_with(chosen, problem, right, precision)


def solved_with(
    changes: Sequence[Mistake], problem: Problem, right: Solved, precision: float
) -> Iterator[tuple[Mistake, Solved]]:
    written_model, find = problem.written_model, problem.file.find
    trials = Trials(find, problem.givens, written_model) if find and changes else None
    for mistake in changes:
        try:
            if trials:
                solved = solve_design(trials.making(mistake, precision), problem.unknowns_in(right))
            else:
                solved = written_model.solve_again(right, mistake)
        except Invalid:
            continue  # nobody gets a number from a mechanism
        yield mistake, solved


def mistaken_ways(
    problem: Problem,
    right: Solved,
    answers: Mapping[str, AnswerKey],
    values: Mapping[str, Quantity],
    precision: float,
    hints: Collection[str] | None = None,
) -> dict[str, list[OtherWay]]:
    """By the answer's name. `precision` is that of the search of a [find].

    With `hints`, only the mistakes that have one of them are solved.
    """
    ways: dict[str, list[OtherWay]] = {name: [] for name in answers}
    for name, value in values.items():
        if isinstance(value, RoundedUp):
            ways[name] += _not_rounded_up(answers[name], value)
        if choice := problem.file.answers[name].choice:
            ways[name] += wrong_choices(choice, decide(choice, right))
    quantities = [answer for answer in answers.values() if answer.is_quantity]
    if not quantities:
        return ways
    for mistake, solved in mistaken_solutions(problem, right, precision, hints):
        for answer in quantities:
            with suppress(QuantityError):
                target = answer.target_for(solved.evaluate(problem.file.answers[answer.name].value))
                ways[answer.name].append(OtherWay(mistake.reason, mistake.hint, 0.0, target))
    return ways
