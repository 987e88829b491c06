"""Finds the first wrong step behind a wrong answer, halving what is left with each question."""

import math
from collections.abc import Iterator, Mapping

from hwcheck.errors import listing
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.checkpoints import Checkpoints, Route
from hwcheck.marking.key import AnswerKey, Credit, ProblemKey
from hwcheck.marking.wording import lowered

# A checkpoint has no points of its own. Marked with these, it scores 1 if its value is right.
RIGHT_VALUE = Credit(1, 1, 0, 0, 1, 0, 0, 0, 0)
# But for a power of ten, a bare number may differ by these and still be right in another unit.
_OTHER_UNITS = (1, 12, 1 / 12, 144, 1 / 144, math.radians(1), math.degrees(1))

Said = Mapping[str, bool | None]  # whether each is right; None if the student did not work it out


def has_right_value(marked: AnswerResult) -> bool | None:
    """None if that cannot be told from what was typed."""
    if marked.score == marked.max_score:
        return True
    if marked.verdict == "no_unit" and marked.value and marked.key:
        ratio = abs(marked.value / marked.key)
        powers_of_ten = (math.log10(ratio / factor) for factor in _OTHER_UNITS)
        return None if any(abs(power - round(power)) < 0.01 for power in powers_of_ten) else False
    return False if marked.verdict in ("incorrect", "wrong_sign", "wrong_unit") else None


def first_wrong(checkpoints: Checkpoints, answer: str, said: Said) -> str | None:
    """A slip that a later, right checkpoint shows to be harmless is named only if it is alone."""
    route = checkpoints.of_answers[answer]
    right = {name for name, is_right in said.items() if is_right}
    behind = [*checkpoints.behind(route, short_of=right), *checkpoints.behind(route)]
    return next((name for name in behind if said.get(name) is False), None)


def said_by_answers(
    problem: ProblemKey, answer: AnswerKey, marked: Mapping[str, AnswerResult]
) -> Said:
    """A checkpoint that is also another answer need not be asked for. `marked` is by id."""
    routes = problem.checkpoints.of_answers if problem.checkpoints else {}
    verdicts = {"correct": True, "incorrect": False, "follow_through": False}
    return {
        route.needs[0]: verdicts[verdict]
        for name, route in routes.items()
        if route.is_its_need and name != answer.name
        if (verdict := marked[problem.by_name[name].id].verdict) in verdicts
    }


class Tutor:
    """Never shows a value. It only asks, and names a step with its principle."""

    def __init__(self, checkpoints: Checkpoints, answer: str, said: Said | None = None) -> None:
        self.checkpoints, self.answer, self.said = checkpoints, answer, dict(said or {})

    @property
    def blamed(self) -> str | None:
        """The earliest checkpoint that is known to be wrong."""
        route, said = self.checkpoints.of_answers[self.answer], dict(self.said)
        if route.is_its_need:
            said.setdefault(route.needs[0], False)
        behind = self.checkpoints.behind(route, short_of={name for name in said if said[name]})
        return next((name for name in behind if said.get(name) is False), None)

    @property
    def _route(self) -> Route:
        blamed, checkpoints = self.blamed, self.checkpoints
        return checkpoints.of_steps[blamed] if blamed else checkpoints.of_answers[self.answer]

    def _with_needs(self, name: str) -> set[str]:
        return {name, *self.checkpoints.behind(self.checkpoints.of_steps[name])}

    def _unchecked(self) -> list[str]:
        """All that leads to the wrong value without passing through a right one."""
        right = {name for name, is_right in self.said.items() if is_right}
        return self.checkpoints.behind(self._route, short_of=right)

    def question(self) -> AnswerKey | None:
        """None when there is no more to learn."""
        unchecked = self._unchecked()
        cleared = {one for name in self.said if self.said[name] for one in self._with_needs(name)}
        suspects = [name for name in unchecked if name not in cleared]

        def worst_case(name: str) -> int:
            if_wrong = len(self._with_needs(name).intersection(suspects))
            return max(if_wrong, len(suspects) + 1 - if_wrong)

        if open_ones := [name for name in suspects if name not in self.said]:
            return self.checkpoints.key.by_name[min(open_ones, key=worst_case)]
        # A slip may cancel in one later value and not in another, so a step's own needs are asked.
        skipped = [self.checkpoints.of_steps[name] for name in unchecked if name in self.said]
        direct = [name for route in (self._route, *skipped) for name in route.needs]
        return next((self.checkpoints.key.by_name[n] for n in direct if n not in self.said), None)

    def finding(self) -> str:
        keys, route = self.checkpoints.key.by_name, self._route
        blamed = self.blamed if self.blamed in self.said else None
        step = _named(keys[blamed]) if blamed else "the last one, to the answer itself"
        if unchecked := [_named(keys[name]) for name in self._unchecked()]:
            doubt = listing(unchecked, "or", most=3)
            if not blamed:
                return f"The slip may lie in {doubt}, or in the last step. {route.principle}"
            where = f"The first step that is seen to be wrong is {step}."
            return f"{where} {route.principle} The slip may also lie before it, in {doubt}."
        words = [f"The first wrong step is {step}.", "What it uses is right." * bool(route.needs)]
        return " ".join(filter(None, [*words, route.principle, *self._cautions(blamed)]))

    def _cautions(self, blamed: str | None) -> Iterator[str]:
        checkpoints, keys = self.checkpoints, self.checkpoints.key.by_name
        others = checkpoints.found_with(blamed) if blamed else []
        if others := [name for name in others if not self.said.get(name)]:
            yield f"If you found {listing(others, 'or', most=3)} first, the slip may be there."
        # Either sign passes for these, so a slip of sign shows only in the next step.
        either = [
            name
            for name in self._route.needs
            if keys[name].any_sign and keys[name].positive not in (None, "compression")
        ]
        if either:
            yield f"Check too which way you took {listing(either)}."


def _named(checkpoint: AnswerKey) -> str:
    return f"{checkpoint.name} ({lowered(checkpoint.ask)})"
