"""From marks to a grade: answers changed by hand, then lateness, then a total, or missing work."""

from collections.abc import Iterator, Mapping, Sequence

from hwcheck.errors import listing
from hwcheck.grading.result import Result
from hwcheck.grading.term.lateness import apply_lateness, charge
from hwcheck.grading.term.overrides import LATE, TOTAL, Override, Overrides
from hwcheck.marking.key import Key
from hwcheck.problems.files.class_rules import ClassRules, Penalty, penalty

TO_MARK = "to_mark.csv"


def _change_answers(result: Result, own: Mapping[str, Override], by_hand: Sequence[str]) -> None:
    answers = list(result.answers)
    for index, answer in enumerate(answers):
        if (override := own.get(answer.id)) and isinstance(override.score, float):
            is_by_hand = answer.id in by_hand
            what = f"{answer.id}: {override.score:g} of {answer.max_score:g}"
            what += ", marked by hand" if is_by_hand else f", in place of {answer.score:g}"
            score = (result.score or 0) + override.score - answer.score
            result.adjust("answer", score, what, override.note, answer.id)
            message = "Marked by hand." if is_by_hand else f"{answer.message} Changed by hand."
            answers[index] = answer._replace(score=override.score, message=message)
    result.answers = answers
    is_final = TOTAL in own and own[TOTAL].score is not None
    result.to_mark = tuple(id for id in by_hand if id not in own and not is_final)
    if result.to_mark:
        result.hold(
            f"Still to be marked by hand: {listing(result.to_mark)}.",
            f"Copy the rows of {TO_MARK} into the overrides, and fill in their scores.",
        )


def _count_as_zero(result: Result, unclaimed: Sequence[str]) -> None:
    if unclaimed:
        result.hold(
            f"No work was found, but it may be among these: {listing(unclaimed, most=5)}.",
            "Correct the id on that work or on the roster, or give a 'total' in the overrides.",
        )
    if not result.holds:
        result.adjust("missing", 0.0, "Nothing was handed in", "")
        result.flagged = False


def apply_term(
    results: Sequence[Result], key: Key, rules: ClassRules, overrides: Overrides
) -> list[str]:
    """Gives remarks on rules that came to nothing."""
    by_hand = [id for id, answer in key.answers.items() if answer.by_hand]
    usual = penalty(rules.late_penalty) if rules.late_penalty else None
    unclaimed = [r.source for r in results if r.is_stranger and TOTAL not in overrides.of(r)]
    for result in results:
        own = overrides.of(result)
        result.marked_score = result.score
        total = own.get(TOTAL)
        if total and (total.score is not None or result.answers):
            result.release()
        if result.answers and (own or by_hand):
            _change_answers(result, own, by_hand)
        late = own.get(LATE)
        is_final = total is not None and total.score is not None
        if late and isinstance(late.score, Penalty) and not late.score.per_day:
            apply_lateness(result, rules.due, None)
            if result.answers and not is_final and (late.score.share or result.late):
                charge(result, late.score.share, late.note)
        elif result.answers:
            chosen = late.score if late and isinstance(late.score, Penalty) else usual
            apply_lateness(result, rules.due, None if is_final else chosen)
        if total and isinstance(total.score, float):
            result.adjust("total", total.score, "Total set by hand", total.note)
            result.status = "duplicate" if result.status == "duplicate" else "graded"
        elif total and result.answers:
            result.adjust("total", result.score or 0.0, "Confirmed as marked", total.note)
        elif result.status == "missing" and late:
            result.notes.append("An extension was given.")
        elif result.status == "missing" and rules.missing == "zero":
            _count_as_zero(result, unclaimed)
    return list(_idle_rules(results, rules, overrides))


def _idle_rules(
    results: Sequence[Result], rules: ClassRules, overrides: Overrides
) -> Iterator[str]:
    sent = [result for result in results if result.answers]
    # Canvas says who is late.
    untimed = [r for r in sent if r.sent_at is None and not (r.sender and r.sender.lms == "canvas")]
    if untimed and (rules.late_penalty or rules.due):
        yield (
            f"Submissions with no time, which count as on time: {len(untimed):,}. "
            "For a late one, add a 'late' row to the overrides."
        )
    own = ((r, overrides.by_student.get(r.student.casefold(), {}).get(LATE)) for r in sent)
    idle = [r.student for r, late in own if late and late.score == Penalty(0) and not r.late]
    if idle:
        yield f"An extension changes nothing for {listing(idle)}, whose work was on time."
