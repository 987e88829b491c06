"""Who a file is from, by the name that an LMS gave it."""

import re
from datetime import datetime

from hwcheck.errors import HwcheckError
from hwcheck.submissions.response_times import moments
from hwcheck.submissions.submission import Sender

_MOODLE = re.compile(r"([^_/]+)(?:_(\d+))?_assignsubmission_[a-z]+(?:_?/|_)")
# \w would miss the vowel marks of Devanagari and Thai, which Canvas keeps.
_LETTER = r"[a-z0-9\x80-\U0010ffff]"
_NAME = rf"{_LETTER}(?:{_LETTER}|_)*?"
_IDS = r"(?P<late>(?:LATE|late)_)?(?:anon_(?P<anon>[A-Za-z0-9]+)|(?P<id>\d+))_"
_REST = r"(?:(?P<file>\d+)_[^/]|(?:text|link)\.html$)"
_CANVAS_QUIZ = re.compile(r"(?P<name>[^\sA-Z]*?)(?<!\d)(?P<id>\d+)_question_\d+_(?P<file>\d+)_.")
# A group called "Team 1" leaves a short number in the name, before the two ids.
_CANVAS = re.compile(rf"(?:(?P<name>{_NAME}(?:_\d\d?(?=_\d{{3,}}_\d{{3,}}_))?)_)??{_IDS}{_REST}")
_CANVAS_NUMBERED_GROUP = re.compile(
    rf"(?P<name>\d{{1,3}})_(?=\d{{3,}}_(?!20\d\d_)(?:\d{{4,}}_|text|link)){_IDS}{_REST}"
)
_DATE = re.compile(r"(?:19|20)\d\d_\d\d?|\d\d?_(?:(?:19|20)\d\d|[0-3]\d)")
_DATE_IN_ONE = re.compile(r"20[0-3]\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])")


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


def time_of(source: str, pattern: re.Pattern[str]) -> tuple[datetime, ...] | None:
    """What the pattern's group `time` holds, as a Submission's `sent_at`."""
    for text in (*source[:2000].split("/"), source):
        if match := pattern.search(text):
            return moments(match["time"].strip()) if match["time"] else None
    return None


def _by_canvas(name: str) -> Sender | None:
    if (match := _CANVAS_QUIZ.match(name)) and len(match["file"]) >= 3 and match["name"]:
        return Sender(match["id"], match["name"], False, "canvas", int(match["file"]))
    match = _CANVAS_NUMBERED_GROUP.match(name) or _CANVAS.match(name)
    if not match or not (match["name"] or match["anon"]):
        return None
    if _DATE.fullmatch(f"{match['id']}_{match['file']}"):  # answers_2026_10_05.toml
        return None
    id, order = match["id"] or match["anon"], int(match["file"]) if match["file"] else None
    return Sender(id, match["name"] or "", bool(match["late"]), "canvas", order)


def _by_lms(name: str, is_file: bool) -> Sender | None:
    if match := _MOODLE.match(name + "/"):
        return Sender(match[2] or match[1], match[1], lms="moodle")
    return _by_canvas(name) if is_file else None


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


def is_dated(sender: Sender) -> bool:
    """Whether Canvas's attachment id may be a date that a student typed: hw_3_20261005_a.toml."""
    return not sender.late and bool(_DATE_IN_ONE.fullmatch(str(sender.order)))


def may_be_own_name(sender: Sender) -> bool:
    """Whether a student could have chosen what looks like Canvas's name: me_201_3_hw.toml."""
    if sender.late or sender.order is None:
        return False
    is_course = bool(re.fullmatch(r"[a-z]{2,4}_\d{3}", f"{sender.name}_{sender.id}"))
    return is_course or sender.order < 1000 or is_dated(sender)
