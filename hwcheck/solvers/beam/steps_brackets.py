"""M(x) and its integrals as sums of Macaulay brackets."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hwcheck.solvers.beam.steps_statics import spreads
from hwcheck.solvers.beam.worksheet import BeamSheet
from hwcheck.working.equations import cleaned, combination, plain, power, symbol, term, total

MEANING = "A bracket <x-a> is x - a where x > a, and zero before that."


class Bracket(NamedTuple):
    """times × unknown × <x - at>^order, in the units of the sheet."""

    times: float
    at: float
    order: int
    unknown: str = ""
    is_constant: bool = False  # of integration, which is written last


class Brackets:
    def __init__(self, sheet: BeamSheet, terms: list[Bracket]) -> None:
        self.sheet = sheet
        like: dict[Bracket, float] = {}
        for one in terms:
            shape = one._replace(times=1.0)
            like[shape] = cleaned(like.get(shape, 0.0) + one.times, abs(one.times))
        # What acts at the right end has no beam to its right.
        terms = [
            shape._replace(times=times)
            for shape, times in like.items()
            if times and shape.at < sheet.x(sheet.end)
        ]
        self.terms = sorted(terms, key=lambda one: (one.is_constant, one.at))

    def integral(self, *constants: Bracket) -> "Brackets":
        raised = [t._replace(times=t.times / (t.order + 1), order=t.order + 1) for t in self.terms]
        return Brackets(self.sheet, [*raised, *constants])

    def derivative(self) -> "Brackets":
        lowered = [t._replace(times=t.times * t.order, order=t.order - 1) for t in self.terms]
        return Brackets(self.sheet, lowered)

    def knowing(self, values: Mapping[str, float]) -> "Brackets":
        terms = [
            t._replace(times=t.times * values[t.unknown], unknown="") if t.unknown in values else t
            for t in self.terms
        ]
        return Brackets(self.sheet, terms)

    def __str__(self) -> str:
        return total(map(self._text, self.terms))

    def _text(self, one: Bracket) -> str:
        base = f"<x{'-' if one.at > 0 else '+'}{plain(abs(one.at))}>" if one.at else "<x>"
        if one.at == self.sheet.x(self.sheet.start):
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


def moment(sheet: BeamSheet) -> Brackets:
    """The moment about a cut at x of all that acts to its left, with the reactions as unknowns."""
    return Brackets(sheet, list(_moments(sheet)))


def _moments(sheet: BeamSheet) -> Iterator[Bracket]:
    x_of = {point: sheet.x(x) for point, x in sheet.model.points.items()}
    for point, name in sheet.solution.assembly.reactions:
        if name != "rx":
            times, order = (1.0, 1) if name == "ry" else (-1.0, 0)
            yield Bracket(times, x_of[point], order, symbol(name, point))
    for load in sheet.model.loads:
        if load.at:
            yield Bracket(sheet.number(load.components()[1], 0), x_of[load.at], 1)
            yield Bracket(-sheet.number(load.moment, 1), x_of[load.at], 0)
    for spread in spreads(sheet.model):
        # It runs on to the end of the beam, and its opposite starts where it should stop.
        for sign, x, w in ((1, spread.left, spread.w_left), (-1, spread.right, spread.w_right)):
            yield Bracket(sign * sheet.number(w, -1) / 2, sheet.x(x), 2)
            yield Bracket(sign * sheet.number(spread.slope, -2) / 6, sheet.x(x), 3)


def reactions(sheet: BeamSheet) -> dict[str, float]:
    """Those that are determined, in the units of the sheet."""
    return {
        name: sheet.number(value, int(name.startswith("MR")))
        for name, value in sheet.reactions.items()
        if value is not None
    }
