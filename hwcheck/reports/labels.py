"""How verdicts and scores are named in every output."""

from collections.abc import Iterable
from functools import lru_cache

from hwcheck.grading.result import Adjustment, Result
from hwcheck.grading.statistics import Agreement, ClassStatistics
from hwcheck.marking.checkpoints import TABLE
from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey, Key
from hwcheck.quantities.typeset import number_text, typeset, typeset_value
from hwcheck.submissions.submission import Doubt


@lru_cache(maxsize=1024)
def points(value: float) -> str:
    return f"{round(value, 4):.10g}"


def verdict_label(verdict: str) -> str:
    return verdict.replace("follow_through", "follow-through").replace("_", " ")


def out_of(score: float | None, max_score: float) -> str:
    return f"{'-' if score is None else points(score)}/{points(max_score)}"


def percent(result: Result) -> float | None:
    if result.score is None:
        return None
    return 100 * result.score / result.max_score if result.max_score else 100.0


def adjustment_line(change: Adjustment) -> str:
    before = "no score" if change.before is None else points(change.before)
    return f"{change.description}. Score {before} → {points(change.after)}. {change.note}".strip()


def held_groups(results: Iterable[Result]) -> list[tuple[Doubt, list[str]]]:
    """Each doubt with the students whose grades it holds, the widest first."""
    groups: dict[Doubt, dict[str, None]] = {}
    for result in results:
        for doubt in result.holds:
            groups.setdefault(doubt, {})[result.student] = None
    return sorted(((doubt, list(who)) for doubt, who in groups.items()), key=lambda g: -len(g[1]))


def score_line(result: Result) -> str:
    share = percent(result)
    if result.is_withheld:
        return "No score yet: your instructor has to look at this first"
    if share is None:
        return (
            "No score: this pack checks only the form of answers" if result.answers else "No score"
        )
    # Rounded down, so that only full marks read 100%.
    line = f"Score: {out_of(result.score, result.max_score)} ({int(share + 1e-9)}%)"
    by_hand = result.unmarked_points
    return f"{line}, with {points(by_hand)} still to be marked by hand" if by_hand else line


def key_and_unit(answer: AnswerKey, value: float) -> tuple[str, str]:
    """`value` is the answer's key for the student concerned."""
    if answer.by_hand:
        return "by hand", ""
    if answer.choices:
        return " or ".join(answer.chosen(value)), ""
    if answer.diagram and value == answer.value:
        return typeset(as_typed(answer.diagram, answer.unit_text)), ""
    if answer.diagram:
        return typeset(number_text(value)), f"{typeset(answer.unit_text)} at its greatest"
    symbolic, unit = answer.symbolic, typeset(answer.unit_text)
    if symbolic and symbolic.text and value == answer.value:
        return symbolic.text, ""
    if symbolic:
        unit += f" at {symbolic.at}" if symbolic.at else " at the nominal values"
    return typeset(number_text(value)), unit


def key_line(answer: AnswerKey, value: float) -> str:
    return typeset(f"Key: {' '.join(key_and_unit(answer, value))}".strip())


def first_wrong_steps(key: Key, statistics: ClassStatistics) -> list[tuple[int, int, str, str]]:
    """(students who first go wrong there, students who gave it, its id, what it asks)."""
    named = {id.rpartition(f".{TABLE}.")[0] for id in statistics.first_wrong}
    keys = [p.checkpoints.key for p in key.problems if p.id in named and p.checkpoints]
    asks = {checkpoint.id: checkpoint.ask for own in keys for checkpoint in own.answers}
    commonest = sorted(statistics.first_wrong.items(), key=lambda item: (-item[1], item[0]))
    return [(count, statistics.showed_steps[id], id, asks.get(id, "")) for id, count in commonest]


def commonest_mistakes(statistics: ClassStatistics) -> list[tuple[int, str, str, str]]:
    """(students, answer id, mistake, its hint), commonest first."""
    found = [
        (
            count,
            tally.answer.id,
            cause.replace("_", " "),
            tally.hints[cause].partition(" Read as")[0],
        )
        for tally in statistics.answers
        for cause, count in tally.mistakes.items()
    ]
    return sorted(found, key=lambda mistake: -mistake[0])


def agreement_line(found: Agreement, keys_differ: bool) -> str:
    answer = found.answer
    if keys_differ and answer.value:
        value = f"{found.ratio:.3g} times their own key"
    else:
        theirs = typeset_value(found.ratio * (answer.value or 1), answer.unit_text, 4)
        value = f"{theirs}, where the key is {typeset_value(answer.value, answer.unit_text, 4)}"
    cause = (
        f", or they share one mistake ({found.reason.replace('_', ' ')})" if found.reason else ""
    )
    return (
        f"{answer.id}: {found.students:,} of {found.out_of:,} students agree on {value}. "
        f"The key may be wrong{cause}."
    )
