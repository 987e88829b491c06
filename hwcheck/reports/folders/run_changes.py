"""What changed between two runs: who is new, who is gone, and whose score moved."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from hwcheck.reports.labels import points
from hwcheck.reports.plain_text import visible

MOST_NAMED = 20


class Outcome(NamedTuple):
    status: str
    score: float | None

    def __str__(self) -> str:
        if self.score is None:
            return self.status
        return points(self.score) + ("" if self.status == "graded" else f" ({self.status})")


class Run(NamedTuple):
    set_name: str
    students: dict[str, list[Outcome]]  # all who handed something in, or have a score
    missing: set[str]

    def scored(self) -> set[tuple[str, str]]:
        return {
            (self.set_name, student)
            for student, outcomes in self.students.items()
            if any(
                outcome.score is not None and outcome.status != "missing" for outcome in outcomes
            )
        }


def read_run(path: Path) -> Run | None:
    """Read a results.json, a student at a time. None if it is not as hwcheck writes it."""
    try:
        with path.open("rb") as file:
            run = Run(str(json.loads(file.readline() + b"]}")["set"]), {}, set())
            for line in file:
                if line.startswith(b"]"):
                    return run
                # The answers come last, and are nearly all of the line.
                record = json.loads(line[: line.rindex(b', "answers": [')] + b"}")
                student, score = str(record["student"] or record["source"]), record["score"]
                outcome = Outcome(str(record["status"]), None if score is None else float(score))
                if outcome == ("missing", None):
                    run.missing.add(student)
                else:
                    run.students.setdefault(student, []).append(outcome)
    except (OSError, ValueError, LookupError, TypeError):
        pass
    return None


def some_of(items: Sequence[str]) -> str:
    more = f", and {len(items) - MOST_NAMED:,} more" if len(items) > MOST_NAMED else ""
    return ", ".join(visible(item)[:120] for item in items[:MOST_NAMED]) + more


def _told(outcomes: list[Outcome]) -> str:
    return " and ".join(sorted(map(str, outcomes)))


def changes(before: Run, after: Run) -> list[str]:
    """Sentences for the terminal."""
    old, now = before.students, after.students
    groups = {
        "New": [f"{who} ({_told(now[who])})" for who in now if who not in old],
        "Gone": [f"{who} (had {_told(old[who])})" for who in old if who not in now],
        "Changed": [
            f"{who} from {_told(old[who])} to {_told(now[who])}"
            for who in now
            if who in old and old[who] != now[who] and _told(old[who]) != _told(now[who])
        ],
        "New on the roster, with nothing handed in": sorted(
            after.missing - before.missing - old.keys()
        ),
        "Gone from the roster": sorted(before.missing - after.missing - now.keys()),
    }
    said = [f"  {title} ({len(who):,}): {some_of(who)}." for title, who in groups.items() if who]
    if before.set_name != after.set_name:
        said.insert(0, f"  The set was {visible(before.set_name)}, not {visible(after.set_name)}.")
    if not said:
        return ["Since the last run here, no student is new or gone, and no score has changed."]
    return ["Since the last run here:", *said]
