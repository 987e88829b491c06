"""Marks a sheet's answers together: they share a decimal mark, and some follow from others."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Protocol

from hwcheck.errors import listing, shorten
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.follow_through import NOTHING, Followed
from hwcheck.marking.marker import Marker


class Typed(Protocol):
    """What marking needs of an `Entry` on a sheet."""

    @property
    def text(self) -> str: ...
    @property
    def line(self) -> int | None: ...
    @property
    def fault(self) -> str: ...
    @property
    def units(self) -> tuple[str, ...]: ...


Matched = Mapping[str, Sequence[Typed]]  # by the answer's id


def decimal_mark(markers: Mapping[str, Marker], matched: Matched, usual: str) -> tuple[str, str]:
    """A comma, if the set says so or a readable answer has an unmistakable one; and any doubt."""
    commas = [(id, e) for id, entries in matched.items() for e in entries if "," in e.text]
    if usual == "," or not commas:
        return usual, ""
    from hwcheck.quantities.typed.numbers import shows_decimal_comma

    if not any(shows_decimal_comma(entry.text) for _, entry in commas):
        return ".", ""
    values = [
        (entry.text, [markers[id].read_or_none(entry.text, mark, entry.units) for mark in ".,"])
        for id, entry in commas
    ]
    # The comma of max(0,5) in a formula is no decimal one.
    numbers = [
        own
        for (id, _), own in zip(commas, values, strict=True)
        if markers[id].answer.is_quantity and not markers[id].answer.symbolic
    ]
    if not any(shows_decimal_comma(text) and read[0] for text, read in numbers):
        return ".", ""
    unclear = [text for text, read in values if read[0] != read[1]]
    if unclear and any(re.search(r"\d\.\d", e.text) for es in matched.values() for e in es):
        return ",", (
            "The sheet has both decimal points and decimal commas. "
            f"The comma in '{shorten(unclear[0])}' was read as a decimal one."
        )
    return ",", ""


def mark_answers(
    markers: Mapping[str, Marker], matched: Matched, decimal: str, cites_lines: bool = False
) -> tuple[list[AnswerResult], list[int | None]]:
    """Each answer's mark, and the line that it stands on."""
    marked: dict[str, AnswerResult] = {}
    lines = []
    for id, marker in markers.items():
        entries = matched.get(id, ())
        answer, line = mark_entries(marker, entries, decimal)
        if marker.answer.follows and answer.verdict != "correct" and answer.value is not None:
            followed = marker.follower.follow(marked)
            if marker.may_follow(answer, followed):
                answer, line = mark_entries(marker, entries, decimal, followed)
        if answer.verdict == "unreadable" and line and cites_lines:
            answer = answer._replace(message=f"Line {line}: {answer.message}")
        marked[id] = answer
        lines.append(line)
    return list(marked.values()), lines


def mark_entries(
    marker: Marker, entries: Sequence[Typed], decimal: str, followed: Followed = NOTHING
) -> tuple[AnswerResult, int | None]:
    if len(entries) == 1:
        only = entries[0]
        if only.text and not only.fault:
            result = marker.mark(only.text, decimal, only.units, followed)
            if result.verdict != "unreadable":
                return result, only.line
    filled = [entry for entry in entries if entry.text.strip()]
    # Beside a proper line, one with no `=` is a remark: "d is the diameter".
    filled = [entry for entry in filled if not entry.fault] or filled
    if not filled:
        return marker.blank(), entries[0].line if entries else None
    results = [
        marker.unreadable(entry.text, f"{entry.fault}.")
        if entry.fault
        else marker.mark(entry.text, decimal, entry.units, followed)
        for entry in filled[:10]
    ]
    result, line = results[0], filled[0].line
    if len({entry.text for entry in filled[9:]}) > 1 or not all(
        _same(result, other) for other in results[1:]
    ):
        numbers = listing(str(entry.line) for entry in filled if entry.line)
        where = f" (lines {numbers})" if numbers else ""
        message = f"It is given more than once, with different values{where}. Keep one."
        return marker.result("unreadable", message, result.submitted), line
    return result, line


def _same(one: AnswerResult, other: AnswerResult) -> bool:
    if one.value is None or other.value is None:
        return one.submitted == other.submitted
    return one.verdict == other.verdict and math.isclose(one.value, other.value, rel_tol=1e-9)
