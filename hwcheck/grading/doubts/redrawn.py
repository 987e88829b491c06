"""The odds that a class worked with other values of one given, as it would after an edited range.

A wrong answer can fall anywhere. One that was worked with another draw falls on the key for some
other step of that given. Bayes's rule weighs the two explanations over a sample of the class.
"""

import math
import re
from collections.abc import Sequence
from itertools import product
from statistics import fmean
from typing import Any, NamedTuple

from hwcheck.errors import HwcheckError
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.solving.variants import Steps

MOST_STUDENTS = 16
MOST_STEPS = 200
# What is not known beforehand: the share of answers that are worked right, and of students whom
# the edit left their numbers.
SKILLS = (0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 0.95)
UNCHANGED = (0.05, 0.5)
PLAIN_FACTORS = (2, 3, 4, 8, 1.5, math.pi, math.sqrt(2))


class Seen(NamedTuple):
    """One answer. Sizes are compared by their logarithms."""

    name: str
    size: float
    key: float
    rounding: float
    is_explained: bool  # a known mistake, which says nothing of other numbers


def _ratio(answer: AnswerResult) -> float:
    return abs((answer.value or 0) / answer.key)


def _seen(answers: Sequence[AnswerResult], everyones: Sequence[AnswerResult]) -> list[Seen]:
    found: list[Seen] = []
    for answer in answers:
        ratio, is_right = _ratio(answer), answer.verdict == "correct"
        # One slip that runs through several answers is one event. Several students may share it.
        if not is_right and any(abs(math.log(ratio) - one.size + one.key) < 3e-3 for one in found):
            continue
        shared = sum(
            math.isclose(ratio, _ratio(o), rel_tol=2e-3) for o in everyones if o.id == answer.id
        )
        is_plain = any(math.isclose(max(ratio, 1 / ratio), f, rel_tol=2e-3) for f in PLAIN_FACTORS)
        is_mistake = answer.verdict == "incorrect" and (answer.reason or is_plain or shared > 3)
        digits = re.search(r"[1-9][\d.,]*", answer.submitted)
        rounding = 0.3 / int(re.sub(r"\D", "", digits[0])[:9]) if digits else 0.0
        if answer.verdict != "follow_through" and not (is_right and answer.reason):
            name, key = answer.id.rpartition(".")[2], math.log(abs(answer.key))
            found.append(
                Seen(name, key + math.log(ratio), key, max(rounding, 1e-3), bool(is_mistake))
            )
    return found


def _bell(off: float, width: float) -> float:
    return math.exp(-min(50.0, (off / width) ** 2 / 2)) / (width * math.sqrt(math.tau))


def _if_right(seen: Seen, key: float) -> float:
    """The density of an answer that was worked right. Some students round along the way."""
    off = seen.size - key
    return 0.85 * _bell(off, seen.rounding) + 0.15 * _bell(off, max(seen.rounding, 0.005))


def _if_wrong(seen: Seen) -> float:
    """Most wrong answers are within five times the key, and some are near misses."""
    return 0.27 + 0.75 * (abs(seen.size - seen.key) < 0.1)


def _possible_values(values: Sequence[Any]) -> Sequence[Any]:
    """With some steps beyond each end, short of zero: the range may have been narrowed."""
    if isinstance(values, Steps) and values.first > 0:
        more = len(values) // 4 + 2
        below = min(more, math.ceil(values.first / values.step - 1e-9) - 1)
        first = float(f"{values.first - below * values.step:.13g}")
        values = Steps(first, values.step, below + len(values) + more, values.suffix)
    return [values[n] for n in range(0, len(values), 1 + len(values) // MOST_STEPS)]


def _keys_along(key: DerivedKey, given: str, names: Sequence[str]) -> list[list[float]]:
    """The answers at each value of a given, from three more solves. Raises HwcheckError."""
    drawn, scope = key.problem.options[given], key.solved.givens
    xs = [scope.evaluate(value).value for value in _possible_values(drawn)]
    scaled = math.log if min(xs) > 0 else float
    known = {scaled(scope.givens[given].value): [key.by_name[name].value for name in names]}
    for value in dict.fromkeys(drawn[n] for n in (0, len(drawn) // 2, -1)):
        x = scaled(scope.evaluate(value).value)
        if not any(math.isclose(x, other) for other in known):
            solved = key.solve_with({given: value}, {})[1]
            known[x] = [key.target(name, solved[name]).value for name in names]
    logs = {x: [math.log(abs(y) or 1e-300) for y in ys] for x, ys in known.items()}
    rows = []
    for x in map(scaled, xs):  # Lagrange's polynomial through them
        weights = {a: math.prod((x - b) / (a - b) for b in logs if b != a) for a in logs}
        rows.append([sum(weights[a] * ys[n] for a, ys in logs.items()) for n in range(len(names))])
    return rows


def _likelihoods(answers: Sequence[Seen], keys: Sequence[Sequence[float]]) -> list[float]:
    """Of one student's answers at each skill, if their key is any one of these."""
    rights = [
        [
            0.0 if seen.is_explained else _if_right(seen, key) / _if_wrong(seen)
            for seen, key in zip(answers, row, strict=True)
        ]
        for row in keys
    ]
    return [
        fmean(math.prod(skill * right + 1 - skill for right in row) for row in rights)
        for skill in SKILLS
    ]


def _log_mean(logs: Sequence[float]) -> float:
    return max(logs) + math.log(fmean(math.exp(one - max(logs)) for one in logs))


def log_odds(
    students: Sequence[tuple[DerivedKey, Sequence[AnswerResult]]], usual_skill: float
) -> float:
    """ln of how much better an edited range explains these answers than the present one does.

    `usual_skill` is the share that the class gets right elsewhere, or 0 if that is not known.
    """
    usable = [(key, [a for a in own if a.value and a.key]) for key, own in students]
    everyones = [answer for _, own in usable for answer in own]
    sample = [(key, seen) for key, own in usable if (seen := _seen(own, everyones))]
    as_drawn = [_likelihoods(own, [[seen.key for seen in own]]) for _, own in sample]
    # One problem is seldom far harder than the others.
    prior = [-(((skill - (usual_skill or skill)) / 0.2) ** 2) / 2 for skill in SKILLS]
    edited = []
    for given in sample[0][0].problem.options if sample else ():
        redrawn = []
        for (key, own), otherwise in zip(sample, as_drawn, strict=True):
            try:
                redrawn.append(_likelihoods(own, _keys_along(key, given, [s.name for s in own])))
            except HwcheckError:
                redrawn.append(otherwise)
        edited += [
            prior[n]
            + sum(
                math.log(share * old[n] + (1 - share) * new[n])
                for old, new in zip(as_drawn, redrawn, strict=True)
            )
            for share, n in product(UNCHANGED, range(len(SKILLS)))
        ]
    present = [prior[n] + sum(math.log(own[n]) for own in as_drawn) for n in range(len(SKILLS))]
    return _log_mean(edited) - _log_mean(present) if edited else 0.0
