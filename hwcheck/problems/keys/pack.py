"""Writes a student's pack, and opens one. `marking/pack_format.py` says what it holds."""

import base64
import json
import zlib
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from hwcheck.errors import HwcheckError
from hwcheck.marking.checkpoints import Checkpoints
from hwcheck.marking.key import AnswerKey, Feedback, Key, Limits, ProblemKey, Stretch
from hwcheck.marking.pack_format import (
    MOST_BYTES,
    Pack,
    PackedAnswer,
    PackedProblem,
    PackedRules,
    SealedSteps,
    Secrets,
    scrambled,
)
from hwcheck.marking.pack_reader import key_in_pack


def _secrets(problem: ProblemKey, answer: AnswerKey, feedback: Feedback) -> Secrets:
    if answer.symbolic:
        ways = problem.symbolic_ways(answer.name)
        if feedback == "verdicts":
            ways = [way._replace(reason="", message="") for way in ways if way.credit]
        return Secrets(
            target=answer.target,
            relative=answer.relative,
            absolute=answer.absolute,
            samples=answer.symbolic.samples,
            values=answer.symbolic.values,
            symbolic_ways=ways,
            stretches=[
                Stretch(where * (feedback == "hints"), rows)
                for where, rows in answer.symbolic.stretches
            ],
            precision=answer.symbolic.precision,
            takes_a_number=answer.symbolic.takes_a_number,
        )
    alternatives, rule = problem.alternatives(answer.name), problem.follow_rule(answer.name)
    if feedback == "verdicts":
        alternatives = [way._replace(reason="", message="") for way in alternatives if way.credit]
    cases = [
        {name: (q.value, q.dimension, q.scale) for name, q in case.items()}
        for case in (rule.cases if rule else [])
    ]
    return Secrets(
        target=answer.target,
        relative=answer.relative,
        absolute=answer.absolute,
        alternatives=alternatives,
        mistakes=problem.mistakes(answer.name) if feedback == "hints" else [],
        follows=rule.expression if rule else None,
        follow_cases=cases,
        limits=rule.limits if rule else Limits(),
        sizes=rule.sizes if rule else [],
        pieces=answer.diagram.pieces if answer.diagram else [],
    )


def _packed(answer: AnswerKey) -> PackedAnswer:
    symbolic = answer.symbolic
    formula = {"symbols": symbolic.units, "in_numbers": symbolic.in_numbers} if symbolic else {}
    public = {"unit": answer.unit_text, "diagram": answer.diagram and answer.diagram[:4]}
    known = {**vars(answer), **public, **formula}
    return PackedAnswer(**{f.name: known[f.name] for f in fields(PackedAnswer) if f.name in known})


def _sealed_steps(checkpoints: Checkpoints) -> SealedSteps:
    key = checkpoints.key
    return SealedSteps(
        answers=list(map(_packed, key.answers)),
        secrets={one.id: _secrets(key, one, "hints") for one in key.answers},
        routes=(checkpoints.of_steps, checkpoints.of_answers),
    )


def _plain(value: Any) -> object:
    """For what JSON does not know: a record, a range, or one of numpy's numbers."""
    if is_dataclass(value):
        return vars(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return dict(value) if isinstance(value, Mapping) else list(value)


def _json(record: object, indent: int | None = None) -> bytes:
    return json.dumps(record, indent=indent, default=_plain, allow_nan=False).encode()


def pack_bytes(
    key: Key,
    feedback: Feedback,
    student: str = "",
    figure_text: Callable[[ProblemKey], str] | None = None,
) -> bytes:
    problems = [
        PackedProblem(
            id=problem.id,
            title=problem.title,
            statement=problem.statement,
            given=problem.givens,
            fingerprint=problem.fingerprint,
            answers=list(map(_packed, problem.answers)),
            figure=figure_text(problem) if figure_text else "",
        )
        for problem in key.problems
    ]
    pack = Pack(
        set=key.name,
        title=key.title,
        student=student.strip(),
        own_numbers=bool(key.student),
        feedback=feedback,
        grading=PackedRules(**{**key.grading._asdict(), "credit": key.grading.credit._asdict()}),
        problems=problems,
    )
    if feedback != "format":
        secrets: dict[str, Secrets | SealedSteps] = {
            answer.id: _secrets(problem, answer, feedback)
            for problem in key.problems
            for answer in problem.answers
        }
        for problem in key.problems if feedback == "hints" else ():
            if problem.checkpoints:
                secrets[f"steps of {problem.id}"] = _sealed_steps(problem.checkpoints)
        sealed = scrambled(zlib.compress(_json(secrets)), pack)
        pack = replace(pack, sealed=base64.b64encode(sealed).decode())
    return _json(pack, indent=1) + b"\n"


def read_pack(path: Path) -> Key:
    with path.open("rb") as file:
        data = file.read(MOST_BYTES)
    try:
        return key_in_pack(data)
    except HwcheckError as error:
        raise HwcheckError(f"{path}: {error}") from None
