"""Slips within one step's formula, carried on to what is worked out from it."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, islice

from hwcheck.errors import listing
from hwcheck.marking.key import AnswerKey, OtherWay, SymbolicWay
from hwcheck.marking.wording import lowered
from hwcheck.problems.solving.variants import literal_unit
from hwcheck.problems.worked.answers import Worked
from hwcheck.problems.worked.reading import OBSTACLES
from hwcheck.problems.worked.samples import cases_of, rows_met, value_at
from hwcheck.quantities.dimensions import PURE, Dimension
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.functions import Function
from hwcheck.working.terms import ONE, Datum, Fallible, Given, Number, Power, Product, Slip, Term
from hwcheck.working.topics import Line, Step

# The more suspects there are, the more wrong answers match one by chance.
MOST_SLIPS = 40
IN_RADIANS = "Your calculator is probably set to radians, while the angle is in degrees."
SINE_FOR_COSINE = (
    "You probably swapped a sine and a cosine: check where the angle is measured from."
)
_POWERS = {2: "a square", 3: "a cube", 4: "a fourth power"}

Changes = dict[Term, Term | float]


class _Working:
    """Every term that some ends lead back to, with the terms that use it."""

    def __init__(self, ends: Sequence[Term]) -> None:
        self.users: dict[Term, list[Term]] = {end: [] for end in ends}
        self.written_in: dict[Term, Line | None] = {}  # of the terms that a student writes out
        waiting: list[tuple[Term, Line | None, bool]] = [(end, None, True) for end in self.users]
        while waiting:
            term, line, is_written = waiting.pop()
            if isinstance(term, Line):
                line, is_written = term, True
            elif is_written:
                self.written_in[term] = line
            for part in term.parts:
                if part not in self.users:
                    self.users[part] = []
                    waiting.append((part, line, is_written and not isinstance(term, Datum)))
                self.users[part].append(term)

    def affected_by(self, changes: Changes) -> set[Term]:
        affected, waiting = set(changes), list(changes)
        while waiting:
            for user in self.users[waiting.pop()]:
                if user not in affected:
                    affected.add(user)
                    waiting.append(user)
        return affected


def _unit_of(term: Term) -> float | None:
    """In SI, the unit that a student puts a value in with: that of the first like number in it."""
    if isinstance(term, Number):
        unit = literal_unit(term.text) if term.text else None
        return parse_unit(unit).factor if unit else None
    like = (part for part in term.parts if part.dimension == term.dimension)
    return next(filter(None, map(_unit_of, like)), None)


def _formula_slips(term: Term) -> Iterator[Slip]:
    """What may go wrong in any formula. `{}` in a hint is for where."""
    if isinstance(term, Function) and term.name in ("sin", "cos", "tan"):
        in_degrees = term.parts[0] * Number(1 / parse_unit("deg").factor)
        yield Slip("radians_for_degrees", IN_RADIANS, Function(term.name, in_degrees))
        if other := {"sin": "cos", "cos": "sin"}.get(term.name):
            yield Slip("sine_for_cosine", SINE_FOR_COSINE, Function(other, *term.parts))
    elif isinstance(term, Power) and (power := _POWERS.get(int(term.parts[1].value))):
        base, exponent = term.parts
        unit = 1.0 if base.dimension == PURE else _unit_of(base)
        if unit and exponent.value in _POWERS:
            hint = f"You probably have one power too few in {power}, {{}}."
            hint = "You probably left out a square {}." if exponent.value == 2 else hint
            yield Slip("missed_power", hint, base ** (exponent.value - 1) * unit)
    elif isinstance(term, Product):
        under = [one for one in term.under if not (isinstance(one, Number) and one.value == 2)]
        # Each kind has its own hint for a diameter that is not halved.
        is_a_radius = len(term.parts) == 2 and type(term.parts[0]) is Datum
        if len(under) == len(term.under) - 1 and not is_a_radius:
            hint = "You probably left out a half {}."
            yield Slip("missed_half", hint, Product(term.over or [ONE], under))


def _where(lines: Sequence[Line | None]) -> str:
    asks = [line.naming.ask for line in lines if isinstance(line, Step) and line.naming.ask]
    if asks:
        short = {re.sub("^The |,.*", "", ask) for ask in asks}
        named = (ask if lowered(ask) == ask else f"the {lowered(ask)}" for ask in short)
        return f"in working out {listing(sorted(named), most=2)}"
    return "in an equation" if any(lines) else "in the last step"


def _slips(working: _Working) -> Iterator[tuple[str, str, Changes]]:
    """A student makes a slip wherever they use that formula, so like ones are made together."""
    named: dict[tuple[str, str], Changes] = {}
    general: dict[tuple[str, str, str], Changes] = {}
    for term, line in working.written_in.items():
        for reason, hint, instead in term.slips if isinstance(term, Fallible) else ():
            named.setdefault((reason, hint), {})[term] = instead
        with suppress(ArithmeticError, ValueError):
            for reason, hint, instead in _formula_slips(term):
                formula = line.principle if isinstance(line, Step) else getattr(line, "lead", "")
                of_what = (
                    getattr(term.parts[0], "symbol", "")[:1] if isinstance(term, Power) else ""
                )
                general.setdefault((reason, hint, formula + of_what), {})[term] = instead
                if "{}" not in hint:  # it may be made in one formula, or in them all
                    general.setdefault((reason, hint, "all"), {})[term] = instead
    for (reason, hint), changes in named.items():
        yield reason, hint, changes
    distinct = {(*kind[:2], frozenset(changes)): changes for kind, changes in general.items()}
    for (reason, hint, _), changes in distinct.items():
        where = _where([working.written_in[term] for term in changes])
        yield reason, hint.replace("{}", where), changes
    yield from _like_values(working)


def _like_values(working: _Working) -> Iterator[tuple[str, str, Changes]]:
    """Where just two givens are of a kind and of a size, each may be taken for the other."""
    like: dict[Dimension, list[Given]] = {}
    for term in working.users:
        if isinstance(term, Given) and term.dimension != PURE:
            like.setdefault(term.dimension, []).append(term)
    for givens in like.values():
        every = combinations(sorted(givens, key=lambda given: given.symbol)[:12], 2)
        pairs = [(a, b) for a, b in every if 0.2 < abs(a.value / (b.value or math.inf)) < 5]
        for one, other in pairs if len(pairs) == 1 else ():
            hint = f"You probably mixed up {one.symbol} and {other.symbol}: check which is which."
            yield "like_value", hint, {one: other.value, other: one.value}


def carried_slips(
    ends: Mapping[str, Term], keys: Mapping[str, AnswerKey]
) -> dict[str, list[OtherWay]]:
    """What each slip makes of each end that it changes, by the end's name."""
    working = _Working(list(ends.values()))
    ways: dict[str, list[OtherWay]] = {name: [] for name in ends}
    for reason, hint, changes in islice(_slips(working), MOST_SLIPS):
        affected = working.affected_by(changes)
        slipped = Evaluation(changes, affected, last_step=0.003)
        for name, end in ends.items():
            with suppress(ArithmeticError, ValueError):
                if end in affected and (value := slipped.of(end)) != end.value:
                    target = keys[name].target_for(Quantity(value, keys[name].unit.dimension))
                    ways[name].append(OtherWay(reason, hint, 0.0, target))
    return ways


def slips_to(worked: Worked, answer: AnswerKey) -> list[OtherWay]:
    with suppress(*OBSTACLES):
        if term := worked.answer(answer.name):
            return carried_slips({answer.name: term}, {answer.name: answer})[answer.name]
    return []


def slips_across(
    worked: Worked, answer: AnswerKey, may_fit: Callable[[int, float], bool]
) -> list[SymbolicWay]:
    with suppress(*OBSTACLES):
        return list(_across(worked, answer, may_fit))
    return []


def _across(
    worked: Worked, answer: AnswerKey, may_fit: Callable[[int, float], bool]
) -> Iterator[SymbolicWay]:
    """For a formula. A slip is carried at every sample only if it may fit at the largest."""
    term, symbolic, factor = worked.answer(answer.name), answer.symbolic, answer.unit.factor
    if not (term and symbolic):
        return
    cases, sizes = cases_of(worked, symbolic), [abs(value or 0) for value in symbolic.values]
    telling = sizes.index(max(sizes))
    for reason, hint, changes in islice(_slips(_Working([term])), MOST_SLIPS):
        value = value_at(term, {**cases[telling], **changes})
        is_changed = value and not math.isclose(abs(value / factor), sizes[telling], rel_tol=0.02)
        if value and is_changed and may_fit(telling, value / factor):
            met = set(rows_met(term, cases, answer))
            values = [value_at(term, {**case, **changes}) for case in cases]
            known = [own / factor if own and row in met else None for row, own in enumerate(values)]
            yield SymbolicWay(reason, hint, 0.0, known)
