"""Doubts that only a whole class can show: a wrong salt, an edited range, a copy."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from statistics import fmean
from typing import NamedTuple

from hwcheck.errors import SetError, listing
from hwcheck.grading.doubts import redrawn
from hwcheck.grading.doubts.drawn_numbers import (
    CLOSE,
    Telling,
    fits_own_key,
    is_mostly_wrong,
    miss,
    problem_of,
)
from hwcheck.grading.result import Result
from hwcheck.grading.set_grader import BY_HAND
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.problems.problem_set import ProblemSet

# With the wrong numbers, about 1 student in 100 is right by accident. This allows for bad luck.
HARDLY_ANYONE = 0.1
FEWEST_FOR_A_CLASS = 5
ENOUGH_FOR_A_SALT = 1000
MOST_STUDENTS = 16  # enough to show an edit
# The odds of an edit that hold everyone, and those that hold one student whom it would have cost.
# The second is low, as a wrong mark is far worse than a hold. It rises with the problems, each
# of which is a chance of an accident.
ODDS_FOR_A_CLASS = 4
ODDS_FOR_A_STUDENT = 0.015
# A fit with a classmate's numbers counts if it would be an accident less often than this.
ACCIDENT = 0.03
MOST_COMPARISONS = 300_000
MOST_ABSENT = 200


class Attempt(NamedTuple):
    """One student's telling answers to one problem."""

    variant: str
    answers: list[AnswerResult]
    is_right: bool  # any of them


class Edit(NamedTuple):
    problem: str
    suspicion: redrawn.Suspicion | None
    student: str | None  # None for the whole class


def _attempts(results: Sequence[Result], telling: Telling) -> dict[str, list[Attempt]]:
    found: dict[str, list[Attempt]] = defaultdict(list)
    for result in results:
        own: dict[str, list[AnswerResult]] = defaultdict(list)
        for answer in telling.among(result.answers):
            own[problem_of(answer)].append(answer)
        for problem, answers in own.items():
            found[problem].append(Attempt(result.variant, answers, any(map(fits_own_key, answers))))
    return found


def _could_be_right(answers: list[AnswerResult], telling: Telling) -> bool:
    """For a handful of answers: are they of the size that other numbers would give?"""
    if all(answer.reason for answer in answers):
        return False  # known mistakes, with the very numbers that were tried
    in_span = [
        answer
        for answer in answers
        if answer.value is None
        or telling.spans[answer.id][0] / 3
        < answer.value / (answer.key or 1) * abs(answer.key)
        < telling.spans[answer.id][1] * 3
    ]
    is_worked_out = any(re.search(r"[1-9](?:[.,]?\d){2}", answer.submitted) for answer in in_span)
    return is_worked_out or 2 * len(in_span) > len(answers)


def _all_fail(attempts: dict[str, list[Attempt]], telling: Telling) -> bool:
    """Hardly anyone is right anywhere, as with the wrong salt or the wrong kind of id."""
    every = [attempt for own in attempts.values() for attempt in own]
    if len(every) < FEWEST_FOR_A_CLASS:
        answers = [answer for attempt in every for answer in attempt.answers]
        return not any(one.is_right for one in every) and _could_be_right(answers, telling)
    # A weak class still shows its numbers, in mistakes such as a factor of 4 or of 1,000.
    shown = sum(_mostly(_shows_the_numbers, one) for one in every)
    if shown >= max(3, len(every) / 3):
        return False
    right = sum(_mostly(_is_closely_right, one) for one in every)
    same_draw = sum(len(own) / telling.draws[problem] for problem, own in attempts.items())
    by_luck = HARDLY_ANYONE * len(every) + 0.3 + min(same_draw, 0.1 * len(every))
    # Two can be lucky among this many answers, though seldom.
    is_many = len(every) >= 8 and sum(len(one.answers) for one in every) >= 16
    return right <= max(by_luck, 2 * is_many)


def _is_closely_right(answer: AnswerResult, limit: float = CLOSE) -> bool:
    """An accepted alternative, a formula and a temperature need not be near the key's number."""
    return fits_own_key(answer) and bool(answer.reason or not limit < miss(answer, answer.key) < 1)


def _shows_the_numbers(answer: AnswerResult) -> bool:
    ratio = abs(answer.value / answer.key) if answer.value and answer.key else 0
    if not (answer.reason and 1e-12 < ratio < 1e12):
        return _is_closely_right(answer)
    factor = max(ratio, 1 / ratio)
    return math.isclose(factor, float(f"{factor:.1g}"), rel_tol=CLOSE / 2)


def _mostly(test: Callable[[AnswerResult], bool], attempt: Attempt) -> bool:
    return 2 * sum(map(test, attempt.answers)) >= len(attempt.answers)


def _shares_right(attempts: Iterable[Attempt], limit: float = 1) -> list[float]:
    """For each answer, the share that is right and no further off than this."""
    marks: dict[str, list[bool]] = defaultdict(list)
    for answer in (answer for one in attempts for answer in one.answers):
        marks[answer.id].append(
            _is_closely_right(answer, limit) or answer.verdict == "follow_through"
        )
    return [fmean(own) for own in marks.values()]


def _suspicions(
    problem_set: ProblemSet, problem: str, attempts: list[Attempt], skill: float
) -> list[redrawn.Suspicion]:
    nominal = next(key for key in problem_set.nominal if key.id == problem)
    students = [
        redrawn.Student(one.variant, problem_set.variant(nominal, one.variant), one.answers)
        for one in attempts[:: 1 + (len(attempts) - 1) // MOST_STUDENTS]
    ]
    return list(redrawn.suspicions(students, problem_set.settings.salt or "", skill))


def _edits(attempts: dict[str, list[Attempt]], telling: Telling) -> Iterator[Edit]:
    """The problems whose range has probably been edited."""
    shares = {problem: _shares_right(own) for problem, own in attempts.items()}
    for_a_student = ODDS_FOR_A_STUDENT * max(len(attempts), 4)
    for problem, own in attempts.items():
        others = [share for other in shares if other != problem for share in shares[other]]
        elsewhere, count = fmean(others or [0]), len(own)
        if not telling.problem_set.varies and elsewhere > 0.25:
            continue  # no range is in use, and the salt was not forgotten
        right = sum(one.is_right for one in own)
        # A weak class may well fail one problem, unless it is large.
        is_unlikely = count >= 20 or (count >= 3 and elsewhere > 0.7)
        is_failed = is_unlikely and right <= HARDLY_ANYONE * count - (count >= 20)
        # An edit may move most keys by less than the tolerance, so only a close fit clears it.
        if count >= 20 and min(_shares_right(own, 0.004)) >= 0.65:
            continue
        found = _suspicions(telling.problem_set, problem, own, elsewhere)
        odds = sum(one.odds for one in found)
        likeliest = max(found, key=lambda one: one.odds, default=None)
        if is_failed or odds > ODDS_FOR_A_CLASS:
            yield Edit(problem, likeliest if odds > ODDS_FOR_A_CLASS else None, None)
        elif telling.problem_set.varies:
            for id in found[0].odds_of_loss if found else ():
                if sum(one.odds_of_loss[id] for one in found) > for_a_student:
                    yield Edit(problem, max(found, key=lambda one: one.odds_of_loss[id]), id)


def _as_it_was(suspicion: redrawn.Suspicion) -> str:
    if steps := suspicion.earlier:
        return (
            f"if {suspicion.given} was drawn from {len(steps):,} values, {steps[0]} to {steps[-1]}"
        )
    return f"with other values of {suspicion.given}"


def _few_fit(attempts: dict[str, list[Attempt]], problems: list[str]) -> str:
    answers = [a for problem in problems for one in attempts[problem] for a in one.answers]
    right, count = sum(map(fits_own_key, answers)), len(answers)
    return f"Only {right:,} of {count:,} answers to {listing(problems)} fit these numbers."


def hold_class(results: Sequence[Result], telling: Telling) -> None:
    """Hold those who have no fingerprint to prove their numbers, if the numbers are in doubt."""
    unproven = [
        r
        for r in results
        if r.answers and not (r.numbers_proven or r.numbers_changed or r.columns_in_doubt)
    ]
    # A missing salt fails nearly everyone, so some of a very large class are enough to show it.
    stride = 1 if telling.problem_set.varies else 1 + len(unproven) // ENOUGH_FOR_A_SALT
    attempts = _attempts(unproven[::stride], telling) if telling.draws and unproven else {}
    if not attempts:
        return
    all_fail = _all_fail(attempts, telling)
    # An edit can fail a whole set only if that is one problem.
    edits = [] if all_fail and len(attempts) > 1 else list(_edits(attempts, telling))
    all_fail &= not any(e.suspicion and e.suspicion.earlier and e.student is None for e in edits)
    if telling.problem_set.varies:
        suspect = "the salt, the ids or a range" if all_fail else "an edited range or given"
        mend = "Grade with the set, the --salt and the --roster that were handed out."
    else:
        suspect = "a missing salt"
        mend = "If students had their own numbers, give the --salt and the --roster."
    mend += " If the key is right all the same, add --accept-key."
    if problems := list(attempts) if all_fail else [e.problem for e in edits if e.student is None]:
        cause = f"{_few_fit(attempts, problems)} The cause is probably {suspect}."
        for edit in edits if telling.problem_set.varies else ():
            if edit.suspicion and edit.student is None:
                cause += f" More of those to {edit.problem} fit {_as_it_was(edit.suspicion)}."
        for result in unproven:
            result.hold_marks(cause, mend)
        return
    for problem, suspicion, student in edits:
        assert suspicion
        cause = (
            f"A wrong answer to {problem} would be right if the range of {suspicion.given} was "
            "another when the set was handed out. That may be chance."
        )
        for result in unproven:
            if result.variant == student:
                result.hold_marks(cause, mend)


def hold_copies(results: Sequence[Result], telling: Telling) -> None:
    """Hold answers that fit a classmate's numbers: a copy, or a mistyped id."""
    if not telling.problem_set.varies:
        return
    tried = ((r, telling.among(r.answers)) for r in results if not (r.holds or r.numbers_proven))
    suspects = [
        (result, answers)
        for result, answers in tried
        if is_mostly_wrong(answers) or result.by_other_id
    ]
    absent: dict[str, dict[str, float]] = {}
    for result in [r for r in results if r.status == "missing" and suspects][:MOST_ABSENT]:
        with suppress(SetError):
            key = telling.problem_set.key(result.student)
            absent[result.student] = {id: answer.value for id, answer in key.answers.items()}
    present = {}
    if suspects and len(suspects) * len(results) <= MOST_COMPARISONS:
        present = {r.student: {a.id: a.key for a in r.answers} for r in results if r.answers}
    for result, answers in suspects:
        own = sum(map(fits_own_key, answers))
        for classmates in (absent, present):
            fits = [
                (telling.chance(answers, keys), id)
                for id, keys in classmates.items()
                if sum(miss(answer, keys[answer.id]) <= CLOSE for answer in answers)
                > max(own, len(answers) / 3)
            ]
            if fits and (result.by_other_id or min(fits)[0] * len(classmates) < ACCIDENT):
                result.hold_marks(
                    f"Its answers fit the numbers of {min(fits)[1]}.",
                    f"If an id is mistyped, correct it. {BY_HAND}",
                )
                result.may_be = (min(fits)[1],) * (classmates is absent)
                break
