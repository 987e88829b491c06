"""Orders a student's responses to a form by their timestamps.

dateutil would decide day against month for each date alone, and reads GMT+1 as GMT-1.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timedelta

_STAMP = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4}),?(?:[ T]+(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:\.\d+)?)?)?"
    r"\s*(?:([ap])\.? ?m\.?)?\s*(?:(?:GMT|UTC)?([-+])(\d\d?)(?::?(\d\d))?|[a-z]{1,5})?",
    re.IGNORECASE,
)


def moment(text: str, day_first: bool) -> datetime | None:
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):  # Excel's count of days
        return datetime(1899, 12, 30) + timedelta(days=float(text.replace(",", ".")))
    match = _STAMP.fullmatch(text)
    if not match:
        return None
    a, b, c, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
    year, month, day = (a, b, c) if a > 31 else (c, b, a) if day_first else (c, a, b)
    if match[7]:
        hour = hour % 12 + 12 * (match[7].lower() == "p")
    zone = timedelta(hours=int(match[9] or 0), minutes=int(match[10] or 0))
    try:
        local = datetime(year + 2000 * (year < 100), month, day, hour, minute, second)
        return local + zone if match[8] == "-" else local - zone
    except (ValueError, OverflowError):
        return None


def date_orders(stamps: Iterable[str]) -> list[bool]:
    """The values of `day_first` under which every timestamp is a date."""
    orders = [False, True]
    for stamp in stamps:
        if possible := [order for order in orders if moment(stamp, order)]:
            orders = possible
    return orders


def choose(
    responses: Sequence[tuple[int, str]], orders: Sequence[bool], pick: Callable[..., int]
) -> tuple[int, bool]:
    """The line of the first or latest of (line, timestamp), and whether that is certain."""
    by_position = pick(line for line, _ in responses)
    chosen = set()
    for day_first in orders:
        times = {line: moment(stamp, day_first) for line, stamp in responses}
        if None in times.values():
            return by_position, not any(stamp for _, stamp in responses)
        chosen.add(pick(times, key=lambda line, times=times: (times[line], line)))
    return (chosen.pop(), True) if len(chosen) == 1 else (by_position, False)
