"""What a pack holds: one student's problems, with only as much of the key as the feedback needs.

What is needed is sealed, which keeps it from a glance and a search but not from a determined
student: a program that can check an answer offline can be made to give it up.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from hwcheck.marking.checkpoints import Route
from hwcheck.marking.diagram_key import Piece, Plotted
from hwcheck.marking.key import (
    PRECISION,
    Feedback,
    Limits,
    OtherWay,
    Stretch,
    SymbolicWay,
    Target,
)
from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.directions import Direction

FORMAT = 1
MOST_BYTES = 20 * 1024**2
NO_TARGET, NO_LIMITS = Target(0, 0), Limits()

Samples = Sequence[Mapping[str, float]]


@dataclass(frozen=True, kw_only=True)
class Secrets:
    """What is sealed for one answer."""

    target: Target = NO_TARGET
    relative: float = 0
    absolute: float = 0
    alternatives: Sequence[OtherWay] = ()
    mistakes: Sequence[OtherWay] = ()
    samples: Samples = ()
    values: Sequence[float | None] = ()
    stretches: Sequence[Stretch] = ()
    precision: float = PRECISION
    symbolic_ways: Sequence[SymbolicWay] = ()
    nearby: tuple[Samples, Sequence[float]] | None = None  # only in older packs
    follows: str | None = None
    follow_cases: Sequence[Mapping[str, tuple[float, Dimension, str]]] = ()
    limits: Limits = NO_LIMITS
    sizes: Sequence[str] = ()
    takes_a_number: bool = False
    pieces: Sequence[Piece] = ()


@dataclass(frozen=True, kw_only=True)
class PackedAnswer:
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
    symbols: Mapping[str, str] = field(default_factory=dict)
    in_numbers: bool = False
    by_hand: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)
    diagram: tuple[Plotted, str, Sequence[str], Mapping[str, float]] | None = None


@dataclass(frozen=True, kw_only=True)
class SealedSteps:
    """A problem's checkpoints. Even their names would show how it is worked."""

    answers: Sequence[PackedAnswer]
    secrets: Mapping[str, Secrets]
    routes: tuple[Mapping[str, Route], Mapping[str, Route]]  # of the steps, and of the answers


@dataclass(frozen=True, kw_only=True)
class PackedProblem:
    id: str
    title: str
    statement: str
    given: Mapping[str, str]
    fingerprint: str
    answers: Sequence[PackedAnswer]
    figure: str = ""  # left as text until it is drawn, so that marking never waits for it


@dataclass(frozen=True, kw_only=True)
class PackedRules:
    decimal: Literal[".", ","]
    pass_mark: float
    credit: Mapping[str, float]
    method_credit: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Pack:
    hwcheck: Literal["pack"] = "pack"
    format: int = FORMAT
    set: str
    title: str
    student: str
    own_numbers: bool
    feedback: Feedback
    grading: PackedRules
    problems: Sequence[PackedProblem]
    sealed: str = ""


def scrambled(data: bytes, pack: Pack) -> bytes:
    """Its own inverse."""
    seed = json.dumps([pack.set, pack.student, [p.fingerprint for p in pack.problems]])
    stream = hashlib.shake_256(seed.encode()).digest(len(data))
    return bytes(a ^ b for a, b in zip(data, stream, strict=True))
