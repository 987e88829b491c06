"""New numbers to practise with. They are never those that a student hands in."""

import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from hwcheck.marking.key import AnswerKey, ProblemKey
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.derived_key import DerivedKey

MOST_DRAWS = 200  # where there are few numbers to draw, most draws are repeats
MOST_COMPARED = 12
MOST_UNSOLVED = 12


class Fresh(NamedTuple):
    key: DerivedKey
    shared: list[str]  # the answers to be handed in that its solution would give away


def _is_near(value: float, right: float, answer: AnswerKey) -> bool:
    """Whether it would pass for the right value, perhaps with its sign changed."""
    band = max(answer.relative * abs(right), answer.absolute, 1e-9 * abs(answer.value))
    return abs(abs(value) - abs(right)) <= band


def _gives_away(new: AnswerKey, own: AnswerKey) -> bool:
    if new.choices:
        return new.value == own.value
    if new.symbolic and own.symbolic:
        if new.symbolic.text and own.symbolic.text:
            return new.symbolic.text == own.symbolic.text
        if new.symbolic.samples != own.symbolic.samples:
            return True  # the two formulas cannot be compared, and may be one
        pairs = zip(new.symbolic.values, own.symbolic.values, strict=True)
        return all(_is_near(a or 0, b or 0, own) for a, b in pairs)
    if new.diagram and own.diagram:  # each stretch earns points
        return any(
            any(old.coefficients)
            and _is_near(piece.at(piece.start), old.at(old.start), own)
            and _is_near(piece.at(piece.end), old.at(old.end), own)
            for piece, old in zip(new.diagram.pieces, own.diagram.pieces, strict=False)
        )
    return abs(abs(new.value) - abs(own.value)) <= own.target.band


class FreshNumbers:
    def __init__(self, nominal: DerivedKey, own: ProblemKey) -> None:
        self.nominal, self.own = nominal, own
        self.used: list[str] = []  # the fingerprints of earlier goes
        self.changing: set[str] = set()  # the answers that some draw has changed

    def _others(self) -> Iterator[DerivedKey]:
        seen, unsolved = {self.nominal.fingerprint, self.own.fingerprint}, 0
        for _ in range(MOST_DRAWS):
            unsolved += 1
            with suppress(Invalid):  # that is for `validate` to report
                key = self.nominal.variant(str(random.getrandbits(64)), "practice")
                unsolved = 0
                if key.fingerprint not in seen:
                    seen.add(key.fingerprint)
                    yield key
            if unsolved == MOST_UNSOLVED:
                return

    def _alike(self, key: DerivedKey) -> list[AnswerKey]:
        marked = [own for own in self.own.answers if not own.by_hand]
        return [own for own in marked if _gives_away(key.by_name[own.name], own)]

    def _fresh(self, key: DerivedKey) -> Fresh:
        """A choice that other numbers change tells nothing, and to avoid it would."""
        alike = self._alike(key)
        return Fresh(key, [a.name for a in alike if not (a.choices and a.name in self.changing)])

    def draw(self) -> Fresh | None:
        """If it can be, a go that is new and that gives nothing away. None if there is no other."""
        keys = []
        for key in islice(self._others(), MOST_COMPARED):
            keys.append(key)
            self.changing |= self.own.by_name.keys() - {own.name for own in self._alike(key)}
            if any(self._rank(self._fresh(one)) == (0, 0) for one in keys):
                break
        fresh = min(map(self._fresh, keys), key=self._rank, default=None)
        self.used += [fresh.key.fingerprint] if fresh else []
        return fresh

    def _rank(self, fresh: Fresh) -> tuple[int, int]:
        return self.used.count(fresh.key.fingerprint), len(fresh.shared)
