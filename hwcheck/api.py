"""The Python API: load a set, solve it, grade a sheet. See docs/python.md."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hwcheck.grading.result import Result
from hwcheck.grading.set_grader import SetGrader
from hwcheck.problems.problem_set import ProblemSet, load_set
from hwcheck.submissions.sheet import read_sheet_file
from hwcheck.submissions.submission import Entry, Submission

Where = str | os.PathLike[str]


class KeyValue(NamedTuple):
    value: float  # in `unit`
    unit: str


def _loaded(problem_set: ProblemSet | Where) -> ProblemSet:
    return problem_set if isinstance(problem_set, ProblemSet) else load_set(problem_set)


def solve(problem_set: ProblemSet | Where, student: str | None = None) -> dict[str, KeyValue]:
    """The key, by answer id."""
    answers = _loaded(problem_set).key(student).answers
    return {
        id: KeyValue(answer.value, answer.unit_text)
        for id, answer in answers.items()
        if answer.is_quantity
    }


def grade_sheet(
    problem_set: ProblemSet | Where, sheet: Where | Mapping[str, str], student: str | None = None
) -> Result:
    """Grade a sheet's file, or typed answers by id. A bad sheet is a Result, not an error."""
    if isinstance(sheet, Mapping):
        submission = Submission(
            "", entries=[Entry(id, str(text).strip()) for id, text in sheet.items()]
        )
    else:
        submission = read_sheet_file(Path(sheet))
    named = replace(submission, student=student or submission.student)
    return SetGrader(_loaded(problem_set)).grade(named)
