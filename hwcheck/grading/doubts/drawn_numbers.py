"""What a student's answers show about which numbers they were worked with."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property

from hwcheck.errors import SetError
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.problems.problem_set import ProblemSet

# An answer this close to a key was probably worked with that key's numbers. Rounding to three
# digits is alone up to 0.5%.
CLOSE = 0.006
PROBES = 6


def miss(answer: AnswerResult, key: float) -> float:
    """How far off a key its size is, as a share of that."""
    return abs(abs(answer.value / key) - 1) if answer.value and key else math.inf


def fits_own_key(answer: AnswerResult) -> bool:
    """Right but for its sign, its rounding or its unit."""
    is_right_number = answer.verdict == "no_unit" and miss(answer, answer.key) < 2 * CLOSE
    return is_right_number or answer.verdict in ("correct", "wrong_sign", "imprecise")


class Telling:
    """The answers that change with a student's numbers. Only those tell whose they were."""

    def __init__(self, problem_set: ProblemSet) -> None:
        self.problem_set = problem_set
        self.draws = {
            key.id: math.prod(map(len, key.problem.options.values()))
            for key in problem_set.nominal
            if key.problem.options
        }

    @cached_property
    def spans(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest size of each, in a few draws."""
        sizes: dict[str, list[float]] = defaultdict(list)
        for nominal in self.problem_set.nominal:
            keys = [nominal]
            for probe in range(PROBES if nominal.id in self.draws else 0):
                with suppress(SetError):
                    keys.append(self.problem_set.with_salt("probe").variant(nominal, str(probe)))
            for answer in (answer for key in keys for answer in key.answers if answer.is_quantity):
                sizes[answer.id].append(abs(answer.value))
        return {
            id: (min(own), max(own)) for id, own in sizes.items() if max(own) > 1.001 * min(own)
        }

    def among(self, answers: Iterable[AnswerResult]) -> list[AnswerResult]:
        """Those that were tried, and could be read."""
        unread = ("blank", "unreadable", "wrong_unit")
        return [a for a in answers if a.verdict not in unread and a.id in self.spans]

    def chance(self, answers: list[AnswerResult], keys: Mapping[str, float]) -> float:
        """How likely wrong answers are to come as close to these keys as they do, by accident."""
        by_problem: dict[str, dict[str, float]] = defaultdict(dict)
        for answer in answers:
            own = by_problem[problem_of(answer)]
            off = miss(answer, keys[answer.id])
            if off <= CLOSE and not fits_own_key(answer):
                # Answers that are off by one factor are one accident, not several.
                own.setdefault(f"{abs(keys[answer.id] / (answer.key or 1)):.4g}", max(off, 1e-4))
        hit = {id: own for id, own in by_problem.items() if own}
        # A mistake such as a factor of 2 can give the very key of another draw.
        each = (max(math.prod(own.values()), 0.3 / self.draws[id]) for id, own in hit.items())
        return math.prod(each) * math.comb(len(by_problem), len(hit))


def problem_of(answer: AnswerResult) -> str:
    return answer.id.rpartition(".")[0]


def is_mostly_wrong(telling: list[AnswerResult]) -> bool:
    return bool(telling) and 2 * sum(map(fits_own_key, telling)) <= len(telling)
