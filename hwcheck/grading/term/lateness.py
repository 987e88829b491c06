"""How late a submission is, and what that costs."""

import math
from datetime import datetime, timedelta

from hwcheck.grading.result import Result
from hwcheck.problems.files.class_rules import Penalty

MEND = "Give the penalty in the overrides: the answer is 'late', and 0% is none."


def _days_late(sent: datetime, due: datetime) -> int:
    """Each day that has begun counts. Unless both have a time zone, they are on one clock."""
    if not (sent.tzinfo and due.tzinfo):
        sent, due = sent.replace(tzinfo=None), due.replace(tzinfo=None)
    # 23:59:30 is still 23:59.
    sent = sent.replace(second=sent.second if due.second else 0, microsecond=0)
    return max(0, math.ceil((sent - due) / timedelta(days=1)))


def possible_days(result: Result, due: datetime | None) -> set[int] | None:
    """How many days late it may be, or None if it is not known even whether it is late."""
    if due and result.sent_at is not None:
        return {_days_late(sent, due) for sent in result.sent_at} or None
    # Canvas says only that it is late.
    return {1, 1000} if result.sender and result.sender.late else {0}


def apply_lateness(result: Result, due: datetime | None, penalty: Penalty | None) -> None:
    days = possible_days(result, due)
    result.is_past_due = bool(days and min(days))
    if not (penalty and penalty.share and result.score):
        return
    if result.sent_at is not None and not due:
        result.hold("There is a late penalty, but no deadline.", "Give --due, or 'due' in [class].")
        return
    shares = {min(1.0, penalty.share * (n if penalty.per_day else min(n, 1))) for n in days or ()}
    if len(shares) != 1:
        what = "How late it is" if result.is_past_due else "Whether it is late"
        result.hold(f"{what} cannot be told from its time.", MEND)
    elif share := shares.pop():
        charge(result, share, "")


def charge(result: Result, share: float, note: str) -> None:
    what = f"Late, less {100 * share:g}%" if share else "No late penalty"
    result.adjust("late", (result.score or 0) * (1 - share), what, note)
