"""Who a file is from, by the name that an LMS gave it."""

import re

from hwcheck.errors import HwcheckError
from hwcheck.submissions.submission import Sender

_MOODLE = re.compile(r"([^_/]+)(?:_(\d+))?_assignsubmission_[a-z]+(?:_?/|_)")
# A group called "Team 1" leaves a short number in the name, before the two ids.
_CANVAS = re.compile(
    r"(?:(?P<name>[^\W_A-Z][^\WA-Z]*?(?:_\d\d?(?=_\d{3,}_\d{3,}_))?)_)??"
    r"(?P<late>(?:LATE|late)_)?(?:anon_(?P<anon>[A-Za-z0-9]+)|(?P<id>\d+))_"
    r"(?:(?P<file>\d+)_[^/]|(?:text|link)\.html$)"
)
_DATE = re.compile(r"(?:19|20)\d\d_\d\d?|\d\d?_(?:(?:19|20)\d\d|[0-3]\d)|\d+_20\d\d[01]\d[0-3]\d")


def id_pattern(written: str) -> re.Pattern[str]:
    try:
        pattern = re.compile(written)
    except re.error as error:
        raise HwcheckError(f"--id-pattern is not a regular expression: {error}.") from None
    if not pattern.groups:
        raise HwcheckError("--id-pattern needs a group around the id, as in '_(\\d+)_attempt'.")
    return pattern


def _by_pattern(text: str, pattern: re.Pattern[str]) -> Sender | None:
    match = pattern.search(text)
    groups = match.groupdict("") if match else {}
    id = (groups.get("student") or groups.get("id") or match[1] or "").strip() if match else ""
    return Sender(id, groups.get("name", ""), bool(groups.get("late"))) if id else None


def _by_lms(name: str, is_file: bool) -> Sender | None:
    if match := _MOODLE.match(name + "/"):
        return Sender(match[2] or match[1], match[1], lms="moodle")
    match = _CANVAS.match(name) if is_file else None
    if not match or not (match["name"] or match["anon"]):
        return None
    if _DATE.fullmatch(f"{match['id']}_{match['file']}"):  # answers_2026_10_05.toml
        return None
    return Sender(match["id"] or match["anon"], match["name"] or "", bool(match["late"]), "canvas")


def sender_of(source: str, pattern: re.Pattern[str] | None = None) -> Sender | None:
    """The outermost name counts: whatever lies inside it was named by the student."""
    names = source[:2000].split("/")
    if pattern:
        for text in (*names, source):
            if sender := _by_pattern(text, pattern):
                return sender
    for index, name in enumerate(names if "_" in source else ()):
        is_file = index == len(names) - 1 or name.lower().endswith(".zip")
        if sender := _by_lms(name, is_file):
            return sender
    return None
