"""Student packs: one student's problems, with only as much of the key as the feedback needs.

What is needed is sealed, which keeps it from a glance and a search but not from a determined
student: a program that can check an answer offline can be made to give it up.
"""

import base64
import hashlib
import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from hwcheck.errors import HwcheckError
from hwcheck.marking.checkpoints import TABLE, Checkpoints, Route
from hwcheck.marking.diagram_key import DiagramKey, Piece, Plotted
from hwcheck.marking.key import (
    PRECISION,
    AnswerKey,
    Feedback,
    FollowRule,
    Key,
    Limits,
    OtherWay,
    ProblemKey,
    Stretch,
    Symbolic,
    SymbolicWay,
    Target,
)
from hwcheck.problems.files.set_file import Grading
from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.directions import Direction
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.unit_reader import parse_unit

FORMAT = 1
MOST_BYTES = 20 * 1024**2

StoredQuantity = tuple[float, tuple[float, float, float, float, float], str]
StoredTarget = tuple[float, float, bool] | tuple[float, float, bool, float]
StoredWay = tuple[str, str, float, StoredTarget]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Secrets(_Stored):
    """What is sealed for one answer."""

    target: StoredTarget = (0, 0, False)
    relative: float = 0
    absolute: float = 0
    alternatives: list[StoredWay] = []
    mistakes: list[StoredWay] = []
    samples: list[dict[str, float]] = []
    values: list[float | None] = []
    stretches: list[tuple[str, list[int]]] = []
    precision: float = PRECISION
    symbolic_ways: list[tuple[str, str, float, list[float | None]]] = []
    nearby: tuple[list[dict[str, float]], list[float]] | None = None  # see _with_nearby
    follows: str | None = None
    follow_cases: list[dict[str, StoredQuantity]] = []
    limits: tuple[float | None, float | None, bool] = Limits()
    sizes: list[str] = []
    takes_a_number: bool = False
    pieces: list[tuple[float, float, list[float], list[float]]] = []


def _with_nearby(own: Secrets) -> Secrets:
    """Some packs hold samples across every case of a key, and `nearby` ones within its own case.

    A formula is right if it fits either set.
    """
    if not own.nearby:
        return own
    samples, values = own.nearby
    unknown = [None] * len(samples)
    ways = [(*way[:3], [*way[3], *unknown]) for way in own.symbolic_ways]
    in_its_case = "It is the formula for the case that this problem describes."
    ways.append(("", in_its_case, 1.0, [*[None] * len(own.samples), *values]))
    changes = {"samples": own.samples + samples, "values": [*own.values, *unknown]}
    return own.model_copy(update={**changes, "symbolic_ways": ways})


class PackedAnswer(_Stored):
    name: str
    ask: str
    points: float
    unit: str
    positive: Direction | None
    any_sign: bool
    reading: bool
    is_size: bool
    period: float = 0
    takes_radians: bool = False
    convention: str = ""
    symbols: dict[str, str] = {}
    in_numbers: bool = False
    by_hand: bool = False
    choices: dict[str, str] = {}
    diagram: tuple[Plotted, str, list[str], dict[str, float]] | None = None


class PackedProblem(_Stored):
    id: str
    title: str
    statement: str
    given: dict[str, str]
    fingerprint: str
    answers: list[PackedAnswer]


class Pack(_Stored):
    hwcheck: Literal["pack"] = "pack"
    format: int = FORMAT
    set: str
    title: str
    student: str
    own_numbers: bool
    feedback: Feedback
    grading: dict[str, Any]
    problems: list[PackedProblem]
    sealed: str = ""


def _scrambled(data: bytes, pack: Pack) -> bytes:
    """Its own inverse."""
    seed = json.dumps([pack.set, pack.student, [p.fingerprint for p in pack.problems]])
    stream = hashlib.shake_256(seed.encode()).digest(len(data))
    return bytes(a ^ b for a, b in zip(data, stream, strict=True))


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
                (where * (feedback == "hints"), list(rows))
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
        alternatives=list(alternatives),
        mistakes=list(problem.mistakes(answer.name)) if feedback == "hints" else [],
        follows=rule.expression if rule else None,
        follow_cases=cases,
        limits=rule.limits if rule else Limits(),
        sizes=list(rule.sizes) if rule else [],
        pieces=list(answer.diagram.pieces) if answer.diagram else [],
    )


def _packed(answer: AnswerKey) -> PackedAnswer:
    symbolic = answer.symbolic
    formula = {"symbols": symbolic.units, "in_numbers": symbolic.in_numbers} if symbolic else {}
    public = {"unit": answer.unit_text, "diagram": answer.diagram and answer.diagram[:4]}
    return PackedAnswer(**{**vars(answer), **public, **formula})


def _sealed_checkpoints(checkpoints: Checkpoints) -> dict[str, Any]:
    key = checkpoints.key
    return {
        "answers": [_packed(checkpoint).model_dump() for checkpoint in key.answers],
        "secrets": {one.id: _secrets(key, one, "hints").model_dump() for one in key.answers},
        "routes": [checkpoints.of_steps, checkpoints.of_answers],
    }


def pack_bytes(key: Key, feedback: Feedback, student: str = "") -> bytes:
    problems = [
        PackedProblem(
            id=problem.id,
            title=problem.title,
            statement=problem.statement,
            given=dict(problem.givens),
            fingerprint=problem.fingerprint,
            answers=list(map(_packed, problem.answers)),
        )
        for problem in key.problems
    ]
    pack = Pack(
        set=key.name,
        title=key.title,
        student=student.strip(),
        own_numbers=bool(key.student),
        feedback=feedback,
        grading={**key.grading._asdict(), "credit": key.grading.credit._asdict()},
        problems=problems,
    )
    if feedback != "format":
        secrets = {
            answer.id: _secrets(problem, answer, feedback).model_dump()
            for problem in key.problems
            for answer in problem.answers
        }
        for problem in key.problems if feedback == "hints" else ():
            if problem.checkpoints:
                secrets[f"steps of {problem.id}"] = _sealed_checkpoints(problem.checkpoints)
        sealed = _scrambled(zlib.compress(json.dumps(secrets).encode()), pack)
        pack = pack.model_copy(update={"sealed": base64.b64encode(sealed).decode()})
    return json.dumps(pack.model_dump(), indent=1).encode() + b"\n"


@dataclass(eq=False)
class _PackedKey(ProblemKey):
    secrets: dict[str, Secrets] | None = None

    def _of(self, name: str) -> Secrets:
        return (self.secrets or {})[name]

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        return [OtherWay(*way[:3], Target(*way[3])) for way in self._of(name).alternatives]

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        return [OtherWay(*way[:3], Target(*way[3])) for way in self._of(name).mistakes]

    def symbolic_ways(self, name: str) -> Sequence[SymbolicWay]:
        return [SymbolicWay(*way) for way in self._of(name).symbolic_ways]

    def follow_rule(self, name: str) -> FollowRule | None:
        secrets = self._of(name)
        cases = [
            {
                used: Quantity(value, Dimension(*d), scale)
                for used, (value, d, scale) in case.items()
            }
            for case in secrets.follow_cases
        ]
        return (
            FollowRule(secrets.follows, cases, Limits(*secrets.limits), secrets.sizes)
            if secrets.follows
            else None
        )


def _problem_key(problem: PackedProblem, sealed: dict[str, Any] | None) -> ProblemKey:
    secrets, answers = {}, []
    for packed in problem.answers:
        id = f"{problem.id}.{packed.name}"
        own = secrets[packed.name] = (
            Secrets() if sealed is None else _with_nearby(Secrets(**sealed[id]))
        )
        used = own.follow_cases[0] if own.follow_cases else {}
        # With no key, any values serve to check a formula's dimension.
        samples = own.samples or [{name: 2.3 + 0.37 * n for n, name in enumerate(packed.symbols)}]
        stretches = [Stretch(*stretch) for stretch in own.stretches]
        symbolic = Symbolic(
            packed.symbols, packed.in_numbers, samples, own.values, "", stretches, own.precision
        )._replace(takes_a_number=own.takes_a_number)
        answers.append(
            AnswerKey(
                **packed.model_dump(exclude={"unit", "symbols", "in_numbers", "diagram"}),
                diagram=packed.diagram
                and DiagramKey(*packed.diagram, [Piece(*piece) for piece in own.pieces]),
                symbolic=symbolic if packed.symbols else None,
                id=id,
                unit_text=packed.unit,
                unit=parse_unit(packed.unit),
                target=Target(*own.target),
                relative=own.relative,
                absolute=own.absolute,
                follows=tuple(n.removeprefix("answers.") for n in used if n.startswith("answers.")),
            )
        )
    key = _PackedKey(
        problem.id,
        problem.title,
        problem.statement,
        problem.given,
        answers,
        problem.fingerprint,
        secrets,
    )
    if steps := sealed and sealed.get(f"steps of {problem.id}"):
        packed_steps = [PackedAnswer.model_validate(one) for one in steps["answers"]]
        own_table = {"id": f"{problem.id}.{TABLE}", "answers": packed_steps}
        routes = [
            {name: Route(tuple(needs), *rest) for name, (needs, *rest) in table.items()}
            for table in steps["routes"]
        ]
        step_key = _problem_key(problem.model_copy(update=own_table), steps["secrets"])
        key.checkpoints = Checkpoints(step_key, *routes)
    return key


def read_pack(path: Path) -> Key:
    try:
        with path.open("rb") as file:
            written = json.loads(file.read(MOST_BYTES))
        if written["format"] != FORMAT:
            raise HwcheckError(f"it has format {written['format']}. Upgrade hwcheck.")
        pack, sealed = Pack.model_validate(written), None
        if pack.feedback != "format":
            data = _scrambled(base64.b64decode(pack.sealed), pack)
            sealed = json.loads(zlib.decompressobj().decompress(data, MOST_BYTES))
        problems = [_problem_key(problem, sealed) for problem in pack.problems]
        if not (problems and all(problem.answers for problem in problems)):
            raise ValueError
        grading = Grading.model_validate(pack.grading).rules
    except HwcheckError as error:
        raise HwcheckError(f"{path}: this pack cannot be read: {error}") from None
    except (ValueError, LookupError, TypeError, RecursionError, zlib.error):
        raise HwcheckError(f"{path}: this pack is damaged. Download it again.") from None
    owner = pack.student if pack.own_numbers else ""
    return Key(pack.set, pack.title, grading, problems, owner, pack.feedback, pack.student)
