"""A class's results on the terminal."""

from collections.abc import Iterator, Sequence
from statistics import fmean, median

from hwcheck.errors import listing, shorten
from hwcheck.grading.result import Result
from hwcheck.grading.statistics import ClassStatistics
from hwcheck.marking.key import Key
from hwcheck.reports.exports.gradebook import Filled
from hwcheck.reports.labels import (
    agreement_line,
    commonest_mistakes,
    first_wrong_steps,
    held_groups,
    out_of,
    points,
)
from hwcheck.reports.terminal.screen import Screen
from hwcheck.submissions.collect import Collector
from hwcheck.submissions.submission import Submission

MOST_ROWS = 60
MOST_LISTED = 20


def with_progress(collector: Collector) -> Iterator[Submission]:
    console = Screen(stderr=True).console
    if not console.is_terminal:
        yield from collector
        return
    from rich.progress import Progress

    with Progress(console=console, transient=True) as progress:
        task = progress.add_task("Grading", total=collector.count if collector.count > 1 else None)
        for submission in collector:
            progress.update(task, completed=collector.done)
            yield submission


def _was(result: Result) -> str:
    is_changed = result.score is not None and result.marked_score not in (None, result.score)
    return f" (marked {points(result.marked_score)})" if is_changed else ""


def _show_held(screen: Screen, results: Sequence[Result]) -> None:
    groups = held_groups(results)
    if count := len({student for _, who in groups for student in who}):
        screen.line()
        screen.say(f"Held, with no grade written: {count:,}", "bold red")
    for (cause, mend), who in groups[:MOST_LISTED]:
        said = (
            f"{listing([shorten(student, 40) for student in who], most=6)}: {shorten(cause, 300)}"
        )
        screen.say(said.replace("\n", "\\n"), "red", indent=2, hang=2)
        screen.say(f"To mend: {mend}".replace("\n", "\\n"), indent=4, hang=2)
    if groups[MOST_LISTED:]:
        screen.say(f"and {len(groups) - MOST_LISTED:,} more, in report.html", indent=2)


def show_class(screen: Screen, key: Key, results: Sequence[Result], stats: ClassStatistics) -> None:
    screen.say(key.title, "bold")
    _show_held(screen, results)
    screen.line()
    if len(results) <= MOST_ROWS:
        has_names = any(result.name for result in results)
        rows = [
            [
                shorten(result.student, 30),
                *([shorten(result.name, 24)] if has_names else []),
                out_of(result.score, result.max_score),
                result.status + ", late" * result.late + _was(result),
            ]
            for result in results
        ]
        screen.table(["Student", *["Name"] * has_names, "Score", "Status"], rows, [1 + has_names])
        screen.line()
    summary = ", ".join(f"{count:,} {status}" for status, count in sorted(stats.statuses.items()))
    if stats.scores:
        mean, middle = (points(round(average(stats.scores), 1)) for average in (fmean, median))
        summary += f". Mean {mean}, median {middle}, of {points(key.max_score)}"
    screen.say(f"{summary}.", "bold")
    _section(
        screen,
        "Commonest mistakes",
        [f"{id}: {cause} ({count:,})" for count, id, cause, _ in commonest_mistakes(stats)[:3]],
    )
    first_wrong = first_wrong_steps(key, stats)[:3]
    _section(screen, "First wrong steps", [f"{id} ({count:,})" for count, _, id, _ in first_wrong])
    looks = [agreement_line(found, stats.keys_differ) for found in stats.agreements]
    if missing := [
        result.student for result in results if result.status == "missing" and result.score is None
    ]:
        looks.append(f"Missing, which is not a zero: {listing(missing, most=MOST_LISTED)}")
    if unread := sum(tally.verdicts["unreadable"] for tally in stats.answers):
        looks.append(f"Answers that could not be read: {unread:,}. The report lists them.")
    if repeats := sum(any(o.status == "superseded" for o in r.other_files) for r in results):
        looks.append(
            f"Students with several responses: {repeats:,}. One each was graded: see notes."
        )
    looks += [
        f"{r.student}: {shorten(' '.join(r.other_notes), 300)}"
        for r in results
        if r.flagged and r.other_notes
    ]
    _section(screen, "Needs a look", looks, "yellow")


def show_gradebook(screen: Screen, filled: Filled) -> None:
    remarks = [f"{what}: {listing(who, most=MOST_LISTED)}" for what, who in filled.remarks.items()]
    _section(screen, "Gradebook", [f"Grades filled in: {filled.count:,}", *remarks])


def _section(screen: Screen, title: str, lines: Sequence[str], style: str = "") -> None:
    if lines:
        screen.line()
        screen.say(title, "bold")
    for line in lines[:MOST_LISTED]:
        screen.say(line.replace("\n", "\\n"), style, indent=2, hang=2)
    if len(lines) > MOST_LISTED:
        screen.say(f"and {len(lines) - MOST_LISTED:,} more, in report.html", indent=2)
