"""Works a formula out again with something changed, and solves equations for their unknowns."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import cached_property

from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.quantities.dimensions import Dimension
from hwcheck.working import polynomials as p
from hwcheck.working.functions import Function
from hwcheck.working.terms import Datum, Fallible, Letter, Negative, Power, Product, Sum, Term, walk
from hwcheck.working.topics import Equation, Step, Unknown

MOST_ITERATIONS = 20


class System(Term):
    """As many equations as unknowns. Those that are not linear need a guess at the roots."""

    def __init__(
        self, equations: Sequence[Term], unknowns: Sequence[Unknown], guess: Sequence[float] = ()
    ) -> None:
        super().__init__(*equations)
        self.unknowns = unknowns
        self.letters -= set(unknowns)
        self.is_linear: bool | None = None  # is found when it is first solved
        self.roots = self.solved(AS_IT_IS, guess or [unknown.value for unknown in unknowns])

    def solved(self, evaluation: "Evaluation", guess: Sequence[float]) -> list[float]:
        """A kind may know a surer way to the roots of its own equations."""
        return evaluation.solve(self, guess)

    @cached_property
    def in_its_unknowns(self) -> set[Term]:
        has_none = set(self.unknowns).isdisjoint
        found = walk(self.parts, lambda term: has_none(term.letters))
        return {term for term in found if not has_none(term.letters)}

    def rebuilt(self, *parts: Term) -> Term:
        return System(parts, self.unknowns, self.roots)


class Root(Term):
    """What a system gives for one of its unknowns."""

    def __init__(self, system: Term, index: int) -> None:
        assert isinstance(system, System)
        super().__init__(system)
        self.system, self.index, self.value = system, index, system.roots[index]

    def rebuilt(self, *parts: Term) -> Term:
        return Root(parts[0], self.index)

    @cached_property
    def dimension(self) -> Dimension:
        return self.system.unknowns[self.index].dimension


class Evaluation:
    """Values with some terms changed, each to a number or to another term.

    Given `affected`, only those terms can differ from their own values, which saves time.
    A search ends at a step below `last_step`. Its error is then about the square of that.
    """

    def __init__(
        self,
        changes: Mapping[Term, Term | float],
        affected: Collection[Term] | None = None,
        last_step: float = 1e-6,
    ) -> None:
        self.changes, self.affected, self.last_step = changes, affected, last_step
        self._known: dict[Term, float] = {}
        self._roots: dict[Term, list[float]] = {}

    def of(self, term: Term) -> float:
        if self.affected is not None and term not in self.affected:
            return term.value
        if (value := self._known.get(term)) is None:
            value = self._known[term] = self._worked_out(term)
        return value

    def _worked_out(self, term: Term) -> float:
        if (change := self.changes.get(term)) is not None:
            return self._anew(change) if isinstance(change, Term) else change
        if isinstance(term, Root):
            if (system := term.system) not in self._roots:
                self._roots[system] = system.solved(self, system.roots)
            return self._roots[system][term.index]
        return term.compute([self.of(part) for part in term.parts]) if term.parts else term.value

    def _anew(self, term: Term) -> float:
        """A term from outside the working, which may be made of steps that are affected."""
        if isinstance(term, Step | Root) or not term.parts:
            return self.of(term)
        return term.compute([self._anew(part) for part in term.parts])

    def expanded(self, term: Term, letters: Collection[Letter]) -> p.Polynomial:
        """Multiplied out in these letters. Raises NotAPolynomial."""
        return _Expansion(self, letters).of(term)

    def solve(self, system: System, guess: Sequence[float]) -> list[float]:
        if system.is_linear and len(guess) == 1:
            size = abs(guess[0]) or 1.0
            at_zero, at_size = (_Trial(self, system, [x]).left_over()[0] for x in (0.0, size))
            if abs(at_size - at_zero) > 1e-4 * abs(at_zero):  # or else digits would be lost
                return [size * at_zero / (at_zero - at_size) + 0.0]
        if system.is_linear is not False:
            with suppress(p.NotAPolynomial):
                roots = _Expansion(self, ()).roots(system)
                system.is_linear = True
                return [root.get(p.CONSTANT, 0.0) for root in roots]
        system.is_linear = bool(system.is_linear)
        return self._search(system, list(guess))

    def _search(self, system: System, values: list[float]) -> list[float]:
        """Newton's method. No step may halve or double a value, as most are sizes."""
        for _ in range(MOST_ITERATIONS):
            errors, columns = _Trial(self, system, values).left_over(), []
            pairs = zip(system.unknowns, values, strict=True)
            sizes = [max(abs(value), unknown.size) or 1.0 for unknown, value in pairs]
            for index, value in enumerate(values):
                nudge = 1e-7 * sizes[index]
                trial = _Trial(self, system, [*values[:index], value + nudge, *values[index + 1 :]])
                nudged = zip(errors, trial.left_over(), strict=True)
                columns.append([(b - a) / nudge for a, b in nudged])
            steps = [
                -sum(times * error for times, error in zip(row, errors, strict=True))
                for row in inverse(list(zip(*columns, strict=True)))
            ]
            share = max(abs(step) / size for step, size in zip(steps, sizes, strict=True))
            damping = 0.5 / max(share, 0.5)
            values = [x + damping * step for x, step in zip(values, steps, strict=True)]
            if share < self.last_step:
                return values
        raise ArithmeticError("the equations have no solution nearby")


AS_IT_IS = Evaluation({}, ())


class _Trial(Evaluation):
    """With values tried for a system's unknowns. What does not hold them is worked out once."""

    def __init__(self, outer: Evaluation, system: System, values: Sequence[float]) -> None:
        super().__init__(outer.changes, last_step=outer.last_step)
        self.outer, self.system, self.own = outer, system, system.in_its_unknowns
        self._known.update(zip(system.unknowns, values, strict=True))

    def of(self, term: Term) -> float:
        if term not in self.own:
            return self.outer.of(term)
        if (value := self._known.get(term)) is None:
            value = self._known[term] = self._worked_out(term)
        return value

    def left_over(self) -> list[float]:
        return [self.of(equation) for equation in self.system.parts]


class _Expansion:
    def __init__(self, evaluation: Evaluation, letters: Collection[Letter]) -> None:
        self.evaluation, self.letters = evaluation, frozenset(letters)
        self._known: dict[Term, p.Polynomial] = {}
        self._roots: dict[Term, list[p.Polynomial]] = {}

    def of(self, term: Term) -> p.Polynomial:
        if self.letters.isdisjoint(term.letters):
            value = self.evaluation.of(term)
            return {p.CONSTANT: value} if value else {}
        if term not in self._known:
            self._known[term] = self._multiplied_out(term)
        return self._known[term]

    def _multiplied_out(self, term: Term) -> p.Polynomial:
        if (change := self.evaluation.changes.get(term)) is not None:
            return self.of(change) if isinstance(change, Term) else {p.CONSTANT: change}
        match term:
            case Letter():
                return {p.alone(term): 1.0}
            case Step() | Datum() | Fallible():
                return self.of(term.parts[0])
            case Negative():
                return p.scaled(self.of(term.parts[0]), -1.0)
            case Sum():
                return p.added([self.of(part) for part in term.parts])
            case Equation():
                return p.added([self.of(term.parts[0]), p.scaled(self.of(term.parts[1]), -1.0)])
            case Product():
                result = {p.CONSTANT: 1.0}
                for part in term.over:
                    result = p.multiplied(result, self.of(part))
                for part in term.under:
                    result = p.multiplied(result, p.raised(self.of(part), -1))
                return result
            case Power() if self.letters.isdisjoint(term.parts[1].letters):
                return p.raised(self.of(term.parts[0]), self.evaluation.of(term.parts[1]))
            case Function(name="macaulay"):
                return p.bracket(self.of(term.parts[0]), term.parts[1].value)
            case Root():
                return self.roots(term.system)[term.index]
        raise p.NotAPolynomial

    def roots(self, system: System) -> list[p.Polynomial]:
        """Of equations that are linear in their unknowns, with numbers for coefficients."""
        if system not in self._roots:
            unknowns = set(system.unknowns)
            within = _Expansion(self.evaluation, self.letters | unknowns)
            sides = [dict(within.of(equation)) for equation in system.parts]
            rows = [[side.pop(p.alone(one), 0.0) for one in system.unknowns] for side in sides]
            used = {factor for side in sides for factors in side for factor, _ in factors}
            if any(getattr(factor, "letter", factor) in unknowns for factor in used):
                raise p.NotAPolynomial
            self._roots[system] = [
                p.added([p.scaled(side, -times) for times, side in zip(row, sides, strict=True)])
                for row in inverse(rows)
            ]
        return self._roots[system]


def inverse(rows: Sequence[Sequence[float]]) -> list[list[float]]:
    """By Gauss and Jordan. For a few unknowns, numpy takes longer to call. Raises if singular."""
    size = len(rows)
    if size == 1:
        return [[1 / rows[0][0]]]
    table = []
    for index, row in enumerate(rows):
        largest = max(map(abs, row))
        table.append([x / largest for x in (*row, *(n == index for n in range(size)))])
    for column in range(size):
        best = max(range(column, size), key=lambda index: abs(table[index][column]))
        table[column], table[best] = table[best], table[column]
        pivot = [x / table[column][column] for x in table[column]]
        table = [
            [_less(a, row[column] * b) for a, b in zip(row, pivot, strict=True)] for row in table
        ]
        table[column] = pivot
    return [row[size:] for row in table]


def _less(a: float, b: float) -> float:
    return a - b if abs(a - b) > ROUND_OFF * abs(a) else 0.0
