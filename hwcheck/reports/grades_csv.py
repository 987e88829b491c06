"""grades.csv: a row for each submission."""

import csv
import re
from collections.abc import Iterable
from typing import TextIO

from hwcheck.grading.result import Result
from hwcheck.problems.key import Key
from hwcheck.reports.labels import percent, points
from hwcheck.reports.plain_text import visible

COLUMNS = ["student", "status", "score", "max_score", "percent", "source", "notes"]

# A spreadsheet that splits at semicolons starts a new cell there, whatever the quotes say.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[-=+@＝＋－＠])")


def as_text(text: str) -> str:
    """A cell that no spreadsheet will run as a formula."""
    return _FORMULA.sub(r"\1'", visible(text))


def write_grades(file: TextIO, key: Key, results: Iterable[Result]) -> None:
    writer = csv.writer(file)
    writer.writerow([*COLUMNS, *map(as_text, key.answers)])
    for result in results:
        share = percent(result)
        writer.writerow(
            [
                as_text(result.student),
                result.status,
                "" if result.score is None else points(result.score),
                points(result.max_score),
                "" if share is None else f"{share:.1f}",
                as_text(result.source),
                as_text(" ".join(result.notes)),
                *([points(answer.score) for answer in result.answers] or [""] * len(key.answers)),
            ]
        )
