"""grades.csv: a row for each result."""

import csv
import re
from collections.abc import Iterable, Sequence
from typing import TextIO

from hwcheck.grading.result import Result
from hwcheck.marking.key import Key
from hwcheck.reports.labels import adjustment_line, percent, points
from hwcheck.reports.plain_text import visible
from hwcheck.submissions import overrides

COLUMNS = ["student", "name", "status", "score", "max_score", "percent", "late", "source", "notes"]
# After the answers, and only where a score was changed or held.
HISTORY = ["score_as_marked", "adjustments", "held"]

# A spreadsheet that splits at semicolons starts a new cell there, whatever the quotes say.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[-=+@＝＋－＠])")


def as_text(text: str) -> str:
    """A cell that no spreadsheet will run as a formula."""
    text = visible(text)
    return _FORMULA.sub(r"\1'", text) if _FORMULA.search(text) else text


def _history(result: Result) -> list[str]:
    marked = None if result.holds else result.marked_score
    return [
        "" if marked is None else points(marked),
        as_text(" ".join(map(adjustment_line, result.adjustments)).replace("→", "to")),
        as_text(" ".join(doubt.mend for doubt in result.holds)),
    ]


def write_to_mark(file: TextIO, results: Iterable[Result]) -> None:
    """The answers that wait for a mark by hand, as rows for the overrides."""
    rows = {(as_text(r.student), as_text(id), "", ""): None for r in results for id in r.to_mark}
    csv.writer(file).writerows([overrides.COLUMNS, *rows])


def write_grades(file: TextIO, key: Key, results: Sequence[Result]) -> None:
    writer = csv.writer(file)
    has_history = any(result.adjustments or result.holds for result in results)
    writer.writerow([*COLUMNS, *map(as_text, key.answers), *HISTORY * has_history])
    for result in results:
        share = percent(result)
        answers = () if result.is_withheld else result.answers
        writer.writerow(
            [
                as_text(result.student),
                as_text(result.name),
                result.status,
                "" if result.score is None else points(result.score),
                points(result.max_score),
                "" if share is None else f"{share:.1f}",
                "yes" if result.late else "",
                as_text(result.source),
                as_text(" ".join(result.notes)),
                *([points(answer.score) for answer in answers] or [""] * len(key.answers)),
                *(_history(result) if has_history else ()),
            ]
        )
