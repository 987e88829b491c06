"""M(x) and its integrals as sums of Macaulay brackets."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hwcheck.solvers.beam.steps_statics import spreads
from hwcheck.solvers.beam.worksheet import BeamWorksheet
from hwcheck.working.equations import cleaned, combination, plain, power, symbol, term, total

MEANING = "A bracket <x-a> is x - a where x > a, and zero before that."


class Bracket(NamedTuple):
    """times × unknown × <x - at>^order, in the units of the worksheet."""

    times: float
    at: float
    order: int
    unknown: str = ""
    is_constant: bool = False  # of integration, which is written last


class Brackets:
    def __init__(self, work: BeamWorksheet, terms: list[Bracket]) -> None:
        self.work = work
        like: dict[Bracket, float] = {}
        for one in terms:
            shape = one._replace(times=1.0)
            like[shape] = cleaned(like.get(shape, 0.0) + one.times, abs(one.times))
        # What acts at the right end has no beam to its right.
        terms = [
            shape._replace(times=times)
            for shape, times in like.items()
            if times and shape.at < work.x(work.end)
        ]
        self.terms = sorted(terms, key=lambda one: (one.is_constant, one.at))

    def integral(self, *constants: Bracket) -> "Brackets":
        raised = [t._replace(times=t.times / (t.order + 1), order=t.order + 1) for t in self.terms]
        return Brackets(self.work, [*raised, *constants])

    def derivative(self) -> "Brackets":
        lowered = [t._replace(times=t.times * t.order, order=t.order - 1) for t in self.terms]
        return Brackets(self.work, lowered)

    def knowing(self, values: Mapping[str, float]) -> "Brackets":
        terms = [
            t._replace(times=t.times * values[t.unknown], unknown="") if t.unknown in values else t
            for t in self.terms
        ]
        return Brackets(self.work, terms)

    def __str__(self) -> str:
        return total(map(self._text, self.terms))

    def _text(self, one: Bracket) -> str:
        base = f"<x{'-' if one.at > 0 else '+'}{plain(abs(one.at))}>" if one.at else "<x>"
        if one.at == self.work.x(self.work.start):
            base = "" if not one.order else "x" if not one.at else base
        name = f"{one.unknown} {base and power(base, one.order)}".strip()
        return term(one.times, name) if name else plain(one.times)

    def at(self, x: float) -> str:
        """With a value put in for x, and like terms gathered."""
        sums: dict[str, float] = {}
        for one in self.terms:
            if x >= one.at:
                value = one.times * (x - one.at) ** one.order
                sums[one.unknown] = cleaned(sums.get(one.unknown, 0.0) + value, abs(value))
        constant = sums.pop("", 0.0)
        return combination(sums, plain(constant))


def moment(work: BeamWorksheet) -> Brackets:
    """The moment about a cut at x of all that acts to its left, with the reactions as unknowns."""
    return Brackets(work, list(_moments(work)))


def _moments(work: BeamWorksheet) -> Iterator[Bracket]:
    x_of = {point: work.x(x) for point, x in work.model.points.items()}
    for point, name in work.solution.assembly.reactions:
        if name != "rx":
            times, order = (1.0, 1) if name == "ry" else (-1.0, 0)
            yield Bracket(times, x_of[point], order, symbol(name, point))
    for load in work.model.loads:
        if load.at:
            yield Bracket(work.number(load.components()[1], 0), x_of[load.at], 1)
            yield Bracket(-work.number(load.moment, 1), x_of[load.at], 0)
    for spread in spreads(work.model):
        # It runs on to the end of the beam, and its opposite starts where it should stop.
        for sign, x, w in ((1, spread.left, spread.w_left), (-1, spread.right, spread.w_right)):
            yield Bracket(sign * work.number(w, -1) / 2, work.x(x), 2)
            yield Bracket(sign * work.number(spread.slope, -2) / 6, work.x(x), 3)


def reactions(work: BeamWorksheet) -> dict[str, float]:
    """Those that are determined, in the units of the worksheet."""
    return {
        name: work.number(value, int(name.startswith("MR")))
        for name, value in work.reactions.items()
        if value is not None
    }
