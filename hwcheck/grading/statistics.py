"""What a class got right, what it misunderstood, and where the key may be wrong."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from hwcheck.grading.result import Result
from hwcheck.marking.key import AnswerKey, Key

# So many students, and such a share of those who gave a value, cast doubt on the key.
FEWEST_AGREEING = 3
SHARE_AGREEING = 0.25


@dataclass
class Agreement:
    """Many students gave one value that is not the key."""

    answer: AnswerKey
    students: int
    out_of: int
    ratio: float  # of their value to their key; the value itself where the key is zero
    reason: str


@dataclass
class AnswerStatistics:
    answer: AnswerKey
    verdicts: Counter[str] = field(default_factory=Counter)
    mistakes: Counter[str] = field(default_factory=Counter)
    hints: dict[str, str] = field(default_factory=dict)
    wrong: Counter[tuple[float, str]] = field(default_factory=Counter)  # by ratio and reason

    @property
    def right(self) -> int:
        return self.verdicts["correct"] + self.verdicts["follow_through"]

    def agreement(self) -> Agreement | None:
        """The largest group of wrong values within 2% of each other, if it is large enough."""
        values = sorted(self.wrong)
        ratios, totals = [ratio for ratio, _ in values], [0]
        for value in values:
            totals.append(totals[-1] + self.wrong[value])
        spans = [(i, bisect_right(ratios, r + 0.02 * abs(r))) for i, r in enumerate(ratios)]
        start, end = max(spans, key=lambda s: totals[s[1]] - totals[s[0]], default=(0, 0))
        students, out_of = totals[end] - totals[start], totals[-1] + self.right
        if students < max(FEWEST_AGREEING, SHARE_AGREEING * out_of):
            return None
        ratio, reason = max(values[start:end], key=self.wrong.__getitem__)
        return Agreement(self.answer, students, out_of, ratio, reason)


class ClassStatistics:
    def __init__(self, key: Key, results: Iterable[Result]) -> None:
        self.answers = [AnswerStatistics(answer) for answer in key.answers.values()]
        self.statuses: Counter[str] = Counter()
        self.scores: list[float] = []
        self.marked = 0  # sheets, held ones too
        self.keys_differ = False
        self.first_wrong: Counter[str] = Counter()  # students, by a checkpoint's id
        self.showed_steps: Counter[str] = Counter()  # and how many gave that checkpoint at all
        for result in results:
            self.statuses[result.status] += 1
            if result.score is not None:
                self.scores.append(result.score)
            if result.answers:
                self.marked += 1
                self._count(result)
        self.agreements = [found for tally in self.answers if (found := tally.agreement())]

    def _count(self, result: Result) -> None:
        if result.checkpoints:
            self.showed_steps.update(step.id for step, _ in result.checkpoints)
            self.first_wrong.update(
                {a.first_wrong for a in result.advice.values() if a.first_wrong}
            )
        for tally, answer in zip(self.answers, result.answers, strict=True):
            verdict = answer.verdict
            tally.verdicts[verdict] += 1
            if verdict in ("correct", "follow_through", "blank", "unchecked"):
                continue
            if cause := answer.reason or (verdict if verdict != "incorrect" else ""):
                tally.mistakes[cause] += 1
                tally.hints.setdefault(cause, answer.message if answer.reason else "")
            if verdict in ("incorrect", "wrong_sign") and answer.value is not None:
                ratio = float(f"{answer.value / (answer.key or 1):.5g}")
                tally.wrong[ratio, cause] += 1
                self.keys_differ |= answer.key != tally.answer.value
