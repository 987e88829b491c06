"""Works out which of an answer's choices are right."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from hwcheck.marking.key import NEGLIGIBLE, OtherWay, Target, choices_as_number
from hwcheck.problems.files.choice_table import Choice
from hwcheck.problems.files.requirements import holds, sides
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity, QuantityError

TOO_HEAVY = "This one is adequate, but a lighter one is too."
INADEQUATE = "This one is not adequate."
TIE = 1e-9


class Decision(NamedTuple):
    right: list[str]
    # Each pair of values whose comparison decided it.
    compared: list[tuple[Quantity, Quantity]]
    adequate: tuple[str, ...] = ()

    @property
    def margin(self) -> float:
        """How close the closest call was, as a share. An exact tie is no close call."""
        shares = [
            abs(a.value - b.value) / (max(abs(a.value), abs(b.value)) or 1)
            for a, b in self.compared
        ]
        return min((share for share in shares if share > TIE), default=1.0)


def _extreme(values: dict[str, Quantity], sign: int) -> Decision:
    best = max(values.values(), key=lambda one: sign * one.value)
    size = max(abs(one.value) for one in values.values())
    right = [name for name, one in values.items() if abs(one.value - best.value) <= TIE * size]
    return Decision(right, [(best, other) for other in values.values()])


def _compared(conditions: Iterable[str], solved: Solved) -> Iterator[tuple[Quantity, Quantity]]:
    for condition in conditions:
        yield from pairwise(map(solved.evaluate, sides(condition)))


def as_candidate(solved: Solved, choice: Choice, name: str) -> Solved:
    """The solution, with `shape.NAME` known for one candidate."""
    written = choice.lightest[name].items()
    shape = {f"shape.{own}": solved.givens.evaluate(value) for own, value in written}
    return replace(solved, stated={**solved.stated, **shape})


def _lightest(choice: Choice, solved: Solved) -> Decision:
    candidates = {name: as_candidate(solved, choice, name) for name in choice.lightest}
    weights = {name: own.evaluate("shape.weight") for name, own in candidates.items()}
    adequate = {
        name: weights[name]
        for name, own in candidates.items()
        if all(holds(condition, own.evaluate) for condition in choice.adequate)
    }
    if not adequate:
        raise QuantityError("none of the candidates is adequate. Add a stronger one.")
    right = _extreme(adequate, -1).right
    compared = [
        pair
        for name, own in candidates.items()
        if weights[name].value <= (1 + TIE) * weights[right[0]].value
        for pair in _compared(choice.adequate, own)
    ]
    return Decision(right, compared, tuple(adequate))


def governing(solved: Solved) -> Decision:
    """Of the limits of a [find], those that allow no more than the unknown has."""
    stated = {name.removeprefix("limits."): value for name, value in solved.stated.items()}
    return _extreme(stated, -1 if solved.seek == "greatest" else 1)


def decide(choice: Choice, solved: Solved) -> Decision:
    """Raises QuantityError."""
    if choice.lightest:
        return _lightest(choice, solved)
    if choice.governs:
        return governing(solved)
    if choice.whether:
        word = "yes" if holds(choice.whether, solved.evaluate) else "no"
        return Decision([word], list(_compared([choice.whether], solved)))
    if choice.sense:
        force = solved.evaluate(choice.sense)
        is_zero = abs(force.value) <= NEGLIGIBLE * force.size
        word = "neither" if is_zero else "tension" if force.value > 0 else "compression"
        return Decision([word], [] if is_zero else [(force, force.with_value(0.0))])
    if written := choice.greatest or choice.least:
        values = {name: solved.evaluate(one) for name, one in written.items()}
        return _extreme(values, 1 if choice.greatest else -1)
    return Decision(list(choice.right), [])


def wrong_choices(choice: Choice, decision: Decision) -> Iterator[OtherWay]:
    """A kind's typical mistakes are no help here: some one of them gives nearly any choice."""
    for name in choice.texts:
        target = Target(choices_as_number(choice.texts, [name]), 0.0)
        if name in choice.hints:
            yield OtherWay(f"chose_{name}", choice.hints[name], 0.0, target)
        elif name in decision.adequate:
            yield OtherWay("not_the_lightest", TOO_HEAVY, 0.0, target)
        elif choice.lightest:
            yield OtherWay("not_adequate", INADEQUATE, 0.0, target)
