"""The odds that a class worked with other values of one given, as it would after an edited range.

A wrong answer can fall anywhere. One that was worked right before the edit falls on the key for
the value that its student drew then. Bayes's rule weighs the two over a sample of the class.
"""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hwcheck.grading.doubts.earlier_ranges import drawn_from, earlier_ranges
from hwcheck.grading.doubts.key_curve import FAR, Array, log_keys
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.solving.variants import Steps

MOST_STEPS = 200
# The share of answers that are worked right is not known beforehand.
SKILLS = np.array([0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95])
# Nor is the edit. It may be none of the usual ones, and leave few or half of the class unchanged.
UNUSUAL_EDITS = {0.05: 0.1, 0.5: 0.03}
LATECOMERS = 0.02  # who got their numbers after the edit
OTHER_ATTEMPT = 0.1  # for whom `require` turned down other draws before the edit
THREE_DIGITS = 0.003  # the scatter that rounding to them leaves, at most
PLAIN_FACTORS = np.log([2, 3, 4, 8, 1.5, math.pi, math.sqrt(2), 10, 12, 1000])


class Seen(NamedTuple):
    """One answer. Sizes are compared by their logarithms."""

    name: str
    size: float
    key: float
    rounding: float
    is_explained: bool  # as a known mistake, or one that classmates share
    lost_marks: bool


class Student(NamedTuple):
    id: str
    key: DerivedKey
    answers: Sequence[AnswerResult]


class Suspicion(NamedTuple):
    """All odds are against the range being as it was."""

    given: str
    earlier: Steps | None  # the likeliest range, if it is a usual edit
    odds: float  # of an edit of this given
    odds_of_loss: dict[str, float]  # of an edit that has cost this student a right answer


def _ratio(answer: AnswerResult) -> float:
    return abs((answer.value or 0) / answer.key)


def _seen(answers: Sequence[AnswerResult], everyones: Sequence[AnswerResult]) -> list[Seen]:
    found: list[Seen] = []
    for answer in answers:
        ratio, is_right = _ratio(answer), answer.verdict == "correct"
        # One slip that runs through several answers is one event. Several students may share it.
        if not is_right and any(
            one.lost_marks and abs(math.log(ratio) - one.size + one.key) < 3e-3 for one in found
        ):
            continue
        shared = sum(
            math.isclose(ratio, _ratio(o), rel_tol=2e-3) for o in everyones if o.id == answer.id
        )
        is_mistake = answer.verdict == "incorrect" and bool(answer.reason or shared > 3)
        digits = re.search(r"[1-9][\d.,]*", answer.submitted)
        rounding = 0.3 / int(re.sub(r"\D", "", digits[0])[:9]) if digits else 0.0
        if not (is_right and answer.reason):
            name, key = answer.id.rpartition(".")[2], math.log(abs(answer.key))
            is_explained = is_mistake or answer.verdict == "follow_through"
            size = key + math.log(ratio)
            found.append(Seen(name, size, key, max(rounding, 1e-3), is_explained, not is_right))
    return found


def _bell(off: Array, width: float) -> Array:
    return np.exp(-((off / width) ** 2) / 2) / (width * math.sqrt(math.tau))


def _likelihoods(answers: Sequence[Seen], keys: Array) -> Array:
    """Of one student's answers, for each row of keys and each skill.

    The first of the two tables is in all. The second is with no right answer marked wrong.
    """
    tables = np.ones((2, len(keys), len(SKILLS)))
    for seen, key in zip(answers, keys.T, strict=True):
        off, has_moved = np.abs(seen.size - key), np.abs(key - seen.key) > 1e-3
        # 1.1 is mostly 1.10. But some students round it, and some round along the way.
        fine = min(seen.rounding, THREE_DIGITS)
        right = 0.85 * _bell(off, fine) + 0.15 * _bell(off, max(seen.rounding, 0.005))
        # Most wrong answers are within five times the key. Some are near misses or plain factors.
        wrong = 0.2 + 0.5 * (off < 0.1) + seen.is_explained * np.where(has_moved, 3, 15)
        wrong += 0.01 * _bell(off[:, None] - PLAIN_FACTORS, 1.5 * fine).sum(axis=1)
        if_right, if_wrong = np.outer(right, SKILLS), np.outer(wrong, 1 - SKILLS)
        tables[0] *= if_wrong + if_right
        tables[1] *= if_wrong + if_right * ~(has_moved & seen.lost_marks)[:, None]
    return tables


def _any_values(now: Steps) -> list[float]:
    """With some steps beyond each end, short of zero: the range may have been narrowed."""
    more = now.length // 4 + 2
    steps = range(-more, now.length + more, 1 + now.length // MOST_STEPS)
    return [x for n in steps if (x := now.first + n * now.step) > 1e-9 * now.step or now.first <= 0]


def _si_values(student: Student, given: str, ranges: Sequence[Steps], salt: str) -> Array:
    """What the student would have drawn from each range, and then any value at all."""
    now, scope = student.key.problem.options[given], student.key.solved.givens
    if not isinstance(now, Steps):
        return np.array([scope.evaluate(choice).value for choice in now[:MOST_STEPS]])
    first, second = (scope.evaluate(x).value for x in Steps(now.first, now.step, 2, now.suffix))
    numbers = drawn_from(ranges, student.key, given, salt, student.id) + _any_values(now)
    return np.array([first + (x - now.first) / now.step * (second - first) for x in numbers])


def _ratios(
    student: Student, seen: Sequence[Seen], given: str, ranges: Sequence[Steps], salt: str
) -> Array:
    """How much likelier each edit makes this student's answers: the ranges, then the unusual."""
    values = _si_values(student, given, ranges, salt)
    tables = _likelihoods(seen, log_keys(student.key, given, [one.name for one in seen], values))
    tables /= _as_drawn(seen)
    usual, anywhere = tables[:, : len(ranges)], tables[:, len(ranges) :].mean(1, keepdims=True)
    if student.key.problem.file.require:
        unknown = _likelihoods(seen, np.full((1, len(seen)), FAR)) / _as_drawn(seen)
        usual = (1 - OTHER_ATTEMPT) * usual + OTHER_ATTEMPT * unknown
    unusual = [unchanged + (1 - unchanged) * anywhere for unchanged in UNUSUAL_EDITS]
    return np.concatenate([LATECOMERS + (1 - LATECOMERS) * usual, *unusual], axis=1)


def _as_drawn(seen: Sequence[Seen]) -> Array:
    return np.array(_likelihoods(seen, np.array([[one.key for one in seen]]))[0, 0])


def suspicions(students: Sequence[Student], salt: str, usual_skill: float) -> Iterator[Suspicion]:
    """One for each given that may have been edited. Their odds add up.

    `usual_skill` is the share that the class gets right elsewhere, or 0 if that is not known.
    """
    usable = [(one, [a for a in one.answers if a.value and a.key]) for one in students]
    everyones = [answer for _, own in usable for answer in own]
    sample = [(one, seen) for one, own in usable if (seen := _seen(own, everyones))]
    if not any(one.lost_marks for _, seen in sample for one in seen):
        return
    # One problem is seldom far harder than the others.
    log_skills = -(((SKILLS - (usual_skill or SKILLS)) / 0.2) ** 2) / 2
    log_skills += sum(np.log(_as_drawn(seen)) for _, seen in sample)
    log_skills -= np.logaddexp.reduce(log_skills)
    options = sample[0][0].key.problem.options
    for given, now in options.items():
        edits = earlier_ranges(now) if salt and isinstance(now, Steps) else {}
        ranges, weights = list(edits), np.array([*edits.values(), *UNUSUAL_EDITS.values()])
        log_odds = np.log(weights / weights.sum() / len(options))[:, None] + log_skills
        losses = {}
        for student, seen in sample:
            in_all, with_no_loss = _ratios(student, seen, given, ranges, salt)
            log_odds += np.log(in_all)
            losses[student.id] = 1 - with_no_loss / in_all
        odds = np.exp(np.minimum(log_odds, 600))
        best = int(log_odds.max(axis=1).argmax())
        yield Suspicion(
            given,
            ranges[best] if best < len(ranges) else None,
            float(odds.sum()),
            {id: float((odds * loss).sum()) for id, loss in losses.items()},
        )
