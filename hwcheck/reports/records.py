"""The JSON records of `solve`, `check` and `grade`."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from hwcheck.grading.result import Result
from hwcheck.problems.key import Key, ProblemKey

FORMAT = 1

Record = dict[str, Any]


def to_json(record: Record, indent: int | None = 2) -> str:
    # ASCII suits every console. GitHub Actions would obey ##[ even inside a string in its log.
    return json.dumps(record, indent=indent, allow_nan=False).replace("##[", "##\\u005b")


def key_record(key: Key, problems: Sequence[ProblemKey]) -> Record:
    answers = [
        {"id": answer.id, "value": answer.value, "unit": answer.unit_text}
        for problem in problems
        for answer in problem.answers
    ]
    return {"format": FORMAT, "set": key.name, "answers": answers}


def student_record(result: Result, reveal: Key | None = None) -> Record:
    answers = [
        {
            "id": answer.id,
            "submitted": answer.submitted,
            "verdict": answer.verdict,
            "reason": answer.reason,
            "message": answer.message,
            "score": answer.score,
            "max_score": answer.max_score,
            "line": line,
        }
        for answer, line in zip(result.answers, result.lines, strict=True)
    ]
    if reveal:
        for record, answer in zip(answers, result.answers, strict=True):
            expected = reveal.answers[answer.id]
            record.update(key=expected.value, unit=expected.unit_text)
    return {
        "student": result.student or None,
        "status": result.status,
        "source": result.source,
        "score": result.score,
        "max_score": result.max_score,
        "notes": result.notes,
        "answers": answers,
    }


def check_record(key: Key, result: Result, reveal: bool = False) -> Record:
    return {"format": FORMAT, "set": key.name, **student_record(result, key if reveal else None)}


def class_record(key: Key, results: Iterable[Result]) -> Record:
    return {"format": FORMAT, "set": key.name, "students": [student_record(r) for r in results]}


def problems_record(key: Key, problems: Sequence[ProblemKey]) -> Record:
    shown = [
        {
            "id": problem.id,
            "title": problem.title,
            "statement": problem.statement,
            "given": dict(problem.givens),
            "answers": [
                {
                    "id": answer.id,
                    "ask": answer.ask,
                    "unit": answer.unit_text,
                    "points": answer.points,
                }
                for answer in problem.answers
            ],
        }
        for problem in problems
    ]
    return {"format": FORMAT, "set": key.name, "problems": shown}
