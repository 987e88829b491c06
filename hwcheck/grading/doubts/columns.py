"""Doubts about which column of a class table holds which answer."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations

from hwcheck.errors import listing, shorten
from hwcheck.grading.doubts.drawn_numbers import CLOSE, miss
from hwcheck.grading.grader import Grader
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import Key
from hwcheck.submissions.submission import Entry, Submission

MOST_ROWS_TRIED = 40
MOST_ROWS_COMPARED = 200
ACCEPT = "If the table is right all the same, add --accept-key."


def _could_be(cell: Entry, id: str, grader: Grader, key: float) -> bool:
    """It has the answer's kind of unit, or is near its key."""
    marker = grader.markers[id]
    if marker.answer.choices:
        return (
            marker.mark(cell.text).verdict == "correct"
            and cell.text.strip() in marker.answer.choices
        )
    if (
        not marker.answer.is_quantity
        or len(cell.text) > 200
        or not any(map(str.isdigit, cell.text))
    ):
        return False
    marked = marker.mark(cell.text, ".", cell.units)
    if marker.answer.symbolic:
        return marked.verdict in ("correct", "wrong_sign", "imprecise")
    has_unit = marker.answer.unit_text and marked.verdict not in (
        "no_unit",
        "wrong_unit",
        "unreadable",
    )
    is_near = (
        marked.value and key and abs(abs(marked.value / key) - 1) < 0.01 and len(cell.text) > 1
    )
    return bool((has_unit and marked.value) or is_near)


class Columns:
    """Watches the rows of each table as they are graded."""

    def __init__(self, grader: Grader) -> None:
        self.grader = grader
        self.without_column: dict[str, list[str]] = {}  # by table
        self.rows: Counter[str] = Counter()
        self.lost: dict[str, dict[str, list[str]]] = defaultdict(dict)  # table, header: answers

    def watch(self, submission: Submission, result: Result) -> None:
        table = submission.table
        result.unclaimed = tuple(cell.id for cell in submission.unclaimed)
        if table and table not in self.without_column and result.answers:
            placed = {entry.id for entry in submission.entries}
            answers = self.grader.key.answers
            self.without_column[table] = [
                id for id in answers if id not in placed and not answers[id].by_hand
            ]
        self.rows[table] += bool(submission.unclaimed)
        if not submission.unclaimed or self.rows[table] > MOST_ROWS_TRIED:
            return
        placed = {entry.id for entry in submission.entries if entry.text}
        for cell in submission.unclaimed[:100]:
            free = (a for a in result.answers if a.id not in placed)
            ids = [a.id for a in free if _could_be(cell, a.id, self.grader, a.key)]
            if ids:
                self.lost[table].setdefault(cell.id, ids)

    def hold(self, results: Sequence[Result]) -> None:
        by_table: dict[str, list[Result]] = defaultdict(list)
        for result in results:
            if result.table and result.answers:
                by_table[result.table].append(result)
        for table, rows in by_table.items():
            for header, ids in list(self.lost[table].items())[:5]:
                cause = f"{ids[0]} is blank, and the column '{shorten(header, 40)}' looks like it."
                mend = f"Name its column: --answer-column '{ids[0]}={shorten(header, 80)}'."
                if ids[0] in self.without_column[table]:
                    cause = f"No column holds {ids[0]}, and '{shorten(header, 40)}' looks like it."
                else:
                    mend = "Move those cells into the answer's own column."
                for row in rows:
                    if header in row.unclaimed:
                        row.hold_marks(cause, f"{mend} {ACCEPT}")
            for id in _misplaced(rows, self.grader.key)[:5]:
                mend = f"Name each column with --answer-column ID=HEADER. {ACCEPT}"
                for row in rows:
                    row.columns_in_doubt = True
                    row.hold_marks(f"The column of {id} seems to hold another answer.", mend)

    def remarks(self) -> list[str]:
        return [
            f"{table} has no column for {listing(ids)}, which count as blank."
            for table, ids in self.without_column.items()
            if ids
        ]


def _misplaced(rows: Sequence[Result], key: Key) -> list[str]:
    """Answers that hardly anyone has right, and that many have given another answer for."""
    filled, right, other = Counter[str](), Counter[str](), Counter[str]()
    for answer in (answer for row in rows for answer in row.answers):
        if answer.verdict != "blank":
            filled[answer.id] += 1
            right[answer.id] += answer.score > 0 and answer.verdict != "follow_through"
            is_twice = "more than once" in answer.message
            other[answer.id] += (
                is_twice or answer.verdict == "wrong_unit" or answer.reason == "swapped"
            )
    failed = [id for id, n in filled.items() if right[id] <= 0.13 * n]
    found = [id for id in failed if other[id] >= max(2, 0.15 * filled[id])]
    # If most columns fail, the numbers are in doubt rather than the columns.
    if not found and 2 <= len(failed) <= max(2, len(filled) / 2):
        found = list(dict.fromkeys(_exchanged(rows[:MOST_ROWS_COMPARED], failed, right, key)))
    return found


def _exchanged(
    rows: Sequence[Result], failed: list[str], right: Counter[str], key: Key
) -> Iterator[str]:
    """Those whose cells fit the key of another column that failed, in any problem."""
    by_id = [{answer.id: answer for answer in row.answers} for row in rows]
    nobody_right = {id for id in failed if not right[id]}
    for one, other in permutations(failed, 2):
        pairs = ((row[a], row[b]) for row in by_id for a, b in ((one, other), (other, one)))
        fits = sum(_is_answer_to(cell, asked, key) for cell, asked in pairs)
        # One fit is enough where these are the only two that nobody has right.
        fewest = 1 if nobody_right == {one, other} and len(rows) >= 5 else 2
        if fits >= max(fewest, 0.1 * len(rows)):
            yield one


def _is_answer_to(cell: AnswerResult, asked: AnswerResult, key: Key) -> bool:
    own, other = key.answers[cell.id], key.answers[asked.id]
    if cell.score or not (own.is_quantity and other.is_quantity):
        return False
    # A bare number was meant in the other's unit. One with a unit has been converted to this one's.
    is_bare = not any(map(str.isalpha, cell.submitted.lower().replace("e", "")))
    if not is_bare and own.unit.dimension != other.unit.dimension:
        return False
    return miss(cell, asked.key * (1 if is_bare else other.unit.factor / own.unit.factor)) <= CLOSE
