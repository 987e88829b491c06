"""Reads timestamps, and orders a student's responses to a form by them.

dateutil would decide day against month for each date alone, and reads GMT+1 as GMT-1.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime, timedelta, timezone

_STAMP = re.compile(
    r"(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4}),?"
    r"(?:[\sT_-]+(\d\d?)[-:.h]?(\d\d)(?:[-:.]?(\d\d)(?:\.\d+)?)?)?"
    r"\s*(?:([ap])\.?\s?m\.?)?\s*(?:(?:GMT|UTC)?([-+])(\d\d?)(?::?(\d\d))?|([a-z]{1,5}))?",
    re.IGNORECASE,
)
# How each month starts in English, German, Dutch, French, Spanish, Portuguese and Italian.
_MONTHS = (
    *("jan|jän|ene|gen", "feb|fév|fev", "mar|mär|mrz|maa|mrt", "apr|avr|abr", "may|mai|mei|mag"),
    *("jun|juin|giu", "jul|juil|lug", "aug|aoû|ago", "sep|set", "oct|okt|out|ott", "nov"),
    "dec|dez|déc|dic",
)
_MONTH = r"(?P<month>[^\W\d]{3,10})\.?"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?"
_YEAR = r",?[- ](?:de )?(?P<year>\d{4}|\d\d(?![:\d])),?(?: (?:at|um|à|às))?(?P<rest>.*)"
_WEEKDAY = r"(?:[^\d\s]+ )?"
_IN_WORDS = (
    re.compile(rf"{_WEEKDAY}{_DAY}[- ](?:de )?{_MONTH}{_YEAR}"),
    re.compile(rf"{_WEEKDAY}{_MONTH} {_DAY}{_YEAR}"),
)


def _in_figures(text: str) -> str:
    """'4 Oct 2026 11:00' as '2026-10-4 11:00'."""
    for pattern in _IN_WORDS:
        if match := pattern.fullmatch(" ".join(text.split())):
            for month, start in enumerate(_MONTHS, 1):
                if re.match(start, match["month"].casefold()):
                    year = int(match["year"]) + 2000 * (len(match["year"]) == 2)
                    return f"{year}-{month}-{match['day']}{match['rest']}"
    return ""


def moment(text: str, day_first: bool) -> datetime | None:
    """Aware if it has an offset. A zone's letters, such as AST, can mean several: it is local."""
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):  # Excel's count of days
        return datetime(1899, 12, 30) + timedelta(days=float(text.replace(",", ".")))
    match = _STAMP.fullmatch(text) or _STAMP.fullmatch(_in_figures(text[:80]))
    if not match:
        return None
    a, b, c, hour, minute, second = (int(part or 0) for part in match.groups()[:6])
    year, month, day = (a, b, c) if a > 31 else (c, b, a) if day_first else (c, a, b)
    if match[7]:
        hour = hour % 12 + 12 * (match[7].lower() == "p")
    offset = timedelta(hours=int(match[9] or 0), minutes=int(match[10] or 0))
    has_zone = match[8] or (match[11] or "").upper() in ("Z", "UTC", "GMT")
    year += 2000 * (year < 100)
    try:
        zone = timezone(-offset if match[8] == "-" else offset) if has_zone else None
        when = datetime(year, month, day, hour, minute, second, tzinfo=zone)
    except ValueError:
        return None
    return when if 1900 < year < 3000 else None


def moments(text: str, orders: Sequence[bool] = (False, True)) -> tuple[datetime, ...]:
    """Each moment that a timestamp can mean, the earliest first."""
    return tuple(sorted({when for order in orders if (when := moment(text, order))}))


def date_orders(stamps: Iterable[str]) -> list[bool]:
    """The values of `day_first` under which every timestamp is a date."""
    orders = [False, True]
    for stamp in filter(None, stamps):
        if possible := [order for order in orders if moment(stamp, order)]:
            orders = possible
        if len(orders) == 1:
            break
    return orders


def choose(
    responses: Sequence[tuple[int, str]], orders: Sequence[bool], pick: Callable[..., int]
) -> tuple[int, bool]:
    """The line of the first or latest of (line, timestamp), and whether that is certain."""
    by_position = pick(line for line, _ in responses)
    chosen = set()
    for day_first in orders:
        times = {}
        for line, stamp in responses:
            if not (when := moment(stamp, day_first)):
                return by_position, not any(stamp for _, stamp in responses)
            times[line] = when if when.tzinfo else when.replace(tzinfo=timezone.utc)
        chosen.add(pick(times, key=lambda line, times=times: (times[line], line)))
    return (chosen.pop(), True) if len(chosen) == 1 else (by_position, False)
