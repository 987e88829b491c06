"""grades.csv: a row for each result."""

import csv
import re
from collections.abc import Iterable
from typing import TextIO

from hwcheck.grading.result import Result
from hwcheck.problems.key import Key
from hwcheck.reports.labels import percent, points
from hwcheck.reports.plain_text import visible

COLUMNS = ["student", "name", "status", "score", "max_score", "percent", "late", "source", "notes"]

# A spreadsheet that splits at semicolons starts a new cell there, whatever the quotes say.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[-=+@＝＋－＠])")


def as_text(text: str) -> str:
    """A cell that no spreadsheet will run as a formula."""
    text = visible(text)
    return _FORMULA.sub(r"\1'", text) if _FORMULA.search(text) else text


def write_grades(file: TextIO, key: Key, results: Iterable[Result]) -> None:
    writer = csv.writer(file)
    writer.writerow([*COLUMNS, *map(as_text, key.answers)])
    for result in results:
        share = percent(result)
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
                *([points(answer.score) for answer in result.answers] or [""] * len(key.answers)),
            ]
        )
