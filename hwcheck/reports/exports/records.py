"""The JSON records of `solve`, `check` and `grade`."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from json.encoder import encode_basestring_ascii as quoted
from operator import attrgetter
from typing import Any, TextIO

from hwcheck.grading.result import Advice, Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.diagram_key import as_typed
from hwcheck.marking.key import AnswerKey, Key, ProblemKey
from hwcheck.marking.wording import question

FORMAT = 1
ANSWER_FIELDS = ("id", "submitted", "verdict", "reason", "message", "score", "max_score")

Record = dict[str, Any]
_NO_ADVICE = Advice(None, "")


def _log_safe(text: str) -> str:
    """GitHub Actions would obey ##[ even inside a string in its log."""
    return text.replace("##[", "##\\u005b")


def to_json(record: Record, indent: int | None = 2) -> str:
    return _log_safe(json.dumps(record, indent=indent, allow_nan=False))


def _key_fields(answer: AnswerKey, value: float, name: str) -> Record:
    if answer.choices:
        return {name: None, "unit": "", "choices": answer.chosen(value)}
    diagram = {"diagram": as_typed(answer.diagram, answer.unit_text)} if answer.diagram else {}
    return {name: value, "unit": answer.unit_text, **diagram}


def key_record(key: Key, problems: Sequence[ProblemKey], formulas: Mapping[str, str]) -> Record:
    answers = [
        {"id": answer.id, **_key_fields(answer, answer.value, "value")}
        | ({"formula": formulas.get(answer.id) or None} if answer.symbolic else {})
        for problem in problems
        for answer in problem.answers
        if not answer.by_hand
    ]
    return {"format": FORMAT, "set": key.name, "answers": answers}


def checkpoint_records(problem: ProblemKey, with_values: bool) -> list[Record]:
    if not (checkpoints := problem.checkpoints):
        return []
    return [
        {"id": one.id, "ask": question(one), "unit": one.unit_text}
        | ({"value": one.value} if with_values else {})
        | {"needs": checkpoints.ids(checkpoints.of_steps[one.name].needs)}
        for one in checkpoints.key.answers
    ]


def add_checkpoints(record: Record, problems: Sequence[ProblemKey]) -> None:
    """To the record of a key."""
    record["checkpoints"] = [one for p in problems for one in checkpoint_records(p, True)]
    needs = {
        problem.by_name[name].id: checkpoints.ids(route.needs)
        for problem in problems
        if (checkpoints := problem.checkpoints)
        for name, route in checkpoints.of_answers.items()
    }
    for answer in record["answers"]:
        answer["needs"] = needs[answer["id"]]


def _answer_record(answer: AnswerResult) -> Record:
    return {name: getattr(answer, name) for name in ANSWER_FIELDS}


def _student_record(result: Result) -> Record:
    return {
        "student": result.student or None,
        "name": result.name or None,
        "status": result.status,
        "source": result.source or None,
        "late": result.late,
        "variant": result.variant or None,
        "score": result.score,
        "max_score": result.max_score,
        "needs_attention": result.needs_attention,
        "notes": result.notes,
        "other_files": [other._asdict() for other in result.other_files],
        "held": [doubt._asdict() for doubt in result.holds],
        "score_as_marked": result.score
        if result.marked_score is None and not result.adjustments
        else result.marked_score,
        "adjustments": [change._asdict() for change in result.adjustments],
    }


def check_record(key: Key, result: Result, reveal: bool = False) -> Record:
    answers = []
    for answer, line in zip(result.answers, result.lines, strict=True):
        shown = _key_fields(key.answers[answer.id], answer.key, "key") if reveal else {}
        unscored = {"score": None} if result.score is None else {}
        advice = result.advice.get(answer.id, _NO_ADVICE)
        own = {"line": line, "first_wrong": advice.first_wrong, "advice": advice.text or None}
        answers.append({**_answer_record(answer), **own, **shown, **unscored})
    about = {"format": FORMAT, "set": key.name, **_student_record(result)}
    return {**about, "answers": answers, "checkpoints": _marked_checkpoints(result)}


def _marked_checkpoints(result: Result) -> list[Record]:
    return [{**_answer_record(marked), "line": line} for marked, line in result.checkpoints]


_marks = attrgetter(*ANSWER_FIELDS[2:])


@lru_cache(maxsize=4096)
def _after_submitted(*values: object) -> str:
    return json.dumps(dict(zip(ANSWER_FIELDS[2:], values, strict=True)))[1:-1]


def write_class_record(file: TextIO, key: Key, results: Iterable[Result]) -> None:
    """A student to a line, from pieces: answers differ in little but what was typed."""
    file.write(to_json({"format": FORMAT, "set": key.name}, None)[:-1] + ', "students": [')
    separator = "\n"
    for result in results:
        answers = [
            f'{{"id": {quoted(a.id)}, "submitted": {quoted(a.submitted)}, '
            f'{_after_submitted(*_marks(a))}, "line": {line or "null"}}}'
            for a, line in zip(result.answers, result.lines, strict=True)
        ]
        about = _student_record(result)
        if result.checkpoints:
            about["checkpoints"] = _marked_checkpoints(result)
            about["first_wrong"] = {id: one.first_wrong for id, one in result.advice.items()}
        text = f'{json.dumps(about)[:-1]}, "answers": [{", ".join(answers)}]}}'
        file.write(separator + _log_safe(text))
        separator = ",\n"
    file.write("\n]}\n")


def problems_record(key: Key, problems: Sequence[ProblemKey], checkpoints: bool = False) -> Record:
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
    record: Record = {"format": FORMAT, "set": key.name, "problems": shown}
    if checkpoints:
        record["checkpoints"] = [one for p in problems for one in checkpoint_records(p, False)]
    return record
