"""Turns a pack back into a Key."""

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from hwcheck.errors import HwcheckError
from hwcheck.marking.checkpoints import TABLE, Checkpoints
from hwcheck.marking.diagram_key import DiagramKey
from hwcheck.marking.key import (
    AnswerKey,
    Credit,
    FollowRule,
    Key,
    OtherWay,
    ProblemKey,
    Rules,
    Symbolic,
    SymbolicWay,
)
from hwcheck.marking.pack_format import (
    FORMAT,
    MOST_BYTES,
    Pack,
    PackedAnswer,
    PackedProblem,
    PackedRules,
    SealedSteps,
    Secrets,
    scrambled,
)
from hwcheck.marking.stored import restored
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.unit_reader import parse_unit


@dataclass(eq=False)
class _PackedKey(ProblemKey):
    secrets: Mapping[str, Secrets] = field(default_factory=dict)

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        return self.secrets[name].alternatives

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        return self.secrets[name].mistakes

    def symbolic_ways(self, name: str) -> Sequence[SymbolicWay]:
        return self.secrets[name].symbolic_ways

    def follow_rule(self, name: str) -> FollowRule | None:
        own = self.secrets[name]
        cases = [{used: Quantity(*q) for used, q in case.items()} for case in own.follow_cases]
        return FollowRule(own.follows, cases, own.limits, own.sizes) if own.follows else None


def _with_nearby(own: Secrets) -> Secrets:
    """Some packs hold samples across every case of a key, and `nearby` ones within its own case.

    A formula is right if it fits either set.
    """
    if not own.nearby:
        return own
    samples, values = own.nearby
    unknown = [None] * len(samples)
    ways = [way._replace(values=[*way.values, *unknown]) for way in own.symbolic_ways]
    in_its_case = "It is the formula for the case that this problem describes."
    ways.append(SymbolicWay("", in_its_case, 1.0, [*[None] * len(own.samples), *values]))
    return replace(
        own, samples=[*own.samples, *samples], values=[*own.values, *unknown], symbolic_ways=ways
    )


def _answer_key(id: str, packed: PackedAnswer, own: Secrets) -> AnswerKey:
    used = own.follow_cases[0] if own.follow_cases else {}
    # With no key, any values serve to check a formula's dimension.
    samples = own.samples or [{name: 2.3 + 0.37 * n for n, name in enumerate(packed.symbols)}]
    symbolic = Symbolic(
        packed.symbols, packed.in_numbers, samples, own.values, "", own.stretches, own.precision
    )._replace(takes_a_number=own.takes_a_number)
    changed = ("unit", "symbols", "in_numbers", "diagram")
    return AnswerKey(
        **{name: value for name, value in vars(packed).items() if name not in changed},
        diagram=packed.diagram and DiagramKey(*packed.diagram, own.pieces),
        symbolic=symbolic if packed.symbols else None,
        id=id,
        unit_text=packed.unit,
        unit=parse_unit(packed.unit),
        target=own.target,
        relative=own.relative,
        absolute=own.absolute,
        follows=tuple(n.removeprefix("answers.") for n in used if n.startswith("answers.")),
    )


def _with_secrets(problem: PackedProblem, by_id: Mapping[str, Secrets]) -> ProblemKey:
    ids = {packed.name: f"{problem.id}.{packed.name}" for packed in problem.answers}
    secrets = {name: _with_nearby(by_id[id]) for name, id in ids.items()}
    return _PackedKey(
        problem.id,
        problem.title,
        problem.statement,
        problem.given,
        [_answer_key(ids[packed.name], packed, secrets[packed.name]) for packed in problem.answers],
        problem.fingerprint,
        secrets=secrets,
    )


def _problem_key(problem: PackedProblem, sealed: Mapping[str, object] | None) -> ProblemKey:
    ids = [f"{problem.id}.{packed.name}" for packed in problem.answers]
    secrets = {id: Secrets() if sealed is None else restored(Secrets, sealed[id]) for id in ids}
    key = _with_secrets(problem, secrets)
    key.stored_figure = problem.figure
    if sealed and (stored := sealed.get(f"steps of {problem.id}")):
        steps = restored(SealedSteps, stored)
        own_table = replace(problem, id=f"{problem.id}.{TABLE}", answers=steps.answers)
        key.checkpoints = Checkpoints(_with_secrets(own_table, steps.secrets), *steps.routes)
    return key


def _rules(packed: PackedRules) -> Rules:
    credit = Credit(**packed.credit)
    if not all(0 <= share <= 1 for share in (*credit, packed.pass_mark, packed.method_credit)):
        raise ValueError
    return Rules(packed.decimal, packed.pass_mark, credit, packed.method_credit)


def key_in_pack(data: bytes | str) -> Key:
    try:
        written = json.loads(data)
        if written["format"] != FORMAT:
            raise HwcheckError(f"it has format {written['format']}. Upgrade hwcheck.")
        pack, sealed = restored(Pack, written), None
        if pack.feedback != "format":
            unsealed = scrambled(base64.b64decode(pack.sealed), pack)
            sealed = dict(json.loads(zlib.decompressobj().decompress(unsealed, MOST_BYTES)))
        problems = [_problem_key(problem, sealed) for problem in pack.problems]
        if not (problems and all(problem.answers for problem in problems)):
            raise ValueError
        rules = _rules(pack.grading)
    except HwcheckError as error:
        raise HwcheckError(f"this pack cannot be read: {error}") from None
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError, zlib.error):
        raise HwcheckError("this pack is damaged. Download it again.") from None
    owner = pack.student if pack.own_numbers else ""
    return Key(pack.set, pack.title, rules, problems, owner, pack.feedback, pack.student)
