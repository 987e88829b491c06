"""A class's results on the terminal."""

from collections.abc import Sequence

from hwcheck.grading.result import Result
from hwcheck.problems.key import Key
from hwcheck.reports.labels import out_of
from hwcheck.reports.screen import Screen


def show_class(screen: Screen, key: Key, results: Sequence[Result]) -> None:
    screen.say(key.title, "bold")
    screen.line()
    rows = [[r.student, out_of(r.score, r.max_score), r.status, " ".join(r.notes)] for r in results]
    screen.table(["Student", "Score", "Status", "Notes"], rows, right=[1])
