"""report.html: one self-contained page about a class."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import fmean, median
from typing import TextIO

from hwcheck.grading.result import Result
from hwcheck.grading.statistics import AnswerStatistics, ClassStatistics
from hwcheck.marking.key import Key
from hwcheck.reports.labels import (
    adjustment_line,
    agreement_line,
    commonest_mistakes,
    first_wrong_steps,
    held_groups,
)
from hwcheck.reports.pages.templating import template

BINS = 10
MOST_MISTAKES = 10
GROUPS = {
    "right": ("correct", "follow_through"),
    "close": ("wrong_sign", "imprecise", "no_unit"),
    "wrong": ("incorrect", "wrong_unit", "unreadable"),
    "blank": ("blank",),
}


def _histogram(scores: Sequence[float], max_score: float) -> list[int]:
    bins = Counter(min(BINS - 1, int(BINS * score / (max_score or 1) + 1e-9)) for score in scores)
    return [bins[index] for index in range(BINS)]


def _groups(tally: AnswerStatistics) -> dict[str, int]:
    return {name: sum(tally.verdicts[v] for v in verdicts) for name, verdicts in GROUPS.items()}


def _unread(result: Result) -> list[str]:
    return [f"{a.id} = {a.submitted}" for a in result.answers if a.verdict == "unreadable"]


def write_class_page(
    file: TextIO,
    key: Key,
    results: Sequence[Result],
    statistics: ClassStatistics,
    gradebook_remarks: Mapping[str, Sequence[str]],
) -> None:
    scores = statistics.scores
    looks = ((result, _unread(result)) for result in results if result.status != "missing")
    page = template("report.html").stream(
        key=key,
        results=results,
        statuses=statistics.statuses,
        scored=len(scores),
        marked=statistics.marked,
        held=held_groups(results),
        changes=[(r, list(map(adjustment_line, r.adjustments))) for r in results if r.adjustments],
        to_mark=(
            (r, a)
            for r in results
            if r.to_mark
            for a in r.answers
            if a.id in r.to_mark and a.submitted
        ),
        mean=fmean(scores) if scores else None,
        median=median(scores) if scores else None,
        histogram=_histogram(scores, key.max_score),
        answers=[(tally.answer, _groups(tally)) for tally in statistics.answers],
        agreements=[
            agreement_line(found, statistics.keys_differ) for found in statistics.agreements
        ],
        mistakes=commonest_mistakes(statistics)[:MOST_MISTAKES],
        first_wrong=first_wrong_steps(key, statistics)[:MOST_MISTAKES],
        looks=((result, unread) for result, unread in looks if unread or result.flagged),
        missing=[result.student for result in results if result.status == "missing"],
        remarks=gradebook_remarks,
    )
    page.enable_buffering(500)
    file.writelines(page)
