"""A solution with the problem's notation: what the working of any kind is written from."""

from collections.abc import Iterable, Mapping, Sequence

from hwcheck.mechanics.solution import Solution
from hwcheck.mechanics.tolerances import ACCURACY
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working.equations import as_given, cleaned, in_unit, result_unit
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Paragraph, Step, Tabulation

MOST_ROWS = 60
POINTS_ON_A_CURVE = 25
TOO_LARGE = Paragraph("This model is too large to work by hand, so only its results are shown.")


class Worksheet:
    """A kind extends it with its own model, and with any units that it chooses another way."""

    def __init__(self, solution: Solution, notation: Notation, force_size: float = 0.0) -> None:
        self.notation = notation
        self.force_size, self.force_unit = force_size, notation.unit(d.FORCE, force_size)
        self._solution = solution
        self._others = [other for other, _ in solution.other_solutions()]  # each may take a solve

    def result(self, table: str, owner: str, name: str) -> float | None:
        """None if the model does not have it, or does not determine it."""
        try:
            value, size, _ = self._solution.result(table, owner, name)
            others = [other.result(table, owner, name).value for other in self._others]
        except QuantityError:
            return None
        if any(abs(other - value) > ACCURACY * max(size, abs(value)) for other in others):
            return None
        return cleaned(value, size)

    def given(self, value: float, dimension: d.Dimension) -> str:
        return as_given(self.notation, value, dimension)

    def uses(self, constant: str, value: float | None) -> float:
        """Records that a material's constant is put into an equation, so that it can be listed."""
        self.notation.constants_used.add((constant, value or 0.0))
        return value or 0.0

    def modulus(self, constant: str, value: float | None) -> str:
        return self.given(self.uses(constant, value), d.STRESS)

    def unit(self, dimension: d.Dimension, values: Iterable[float | None]) -> str:
        """One unit for all of these."""
        size = max((abs(value) for value in values if value), default=0.0)
        return result_unit(self.notation, dimension, size)

    def show(self, value: float | None, dimension: d.Dimension) -> str:
        return in_unit(self.notation, value, self.unit(dimension, [value]))

    def among(self, value: float | None, size: float, unit: str) -> str:
        """One of several like values, in the unit that they share and without its round-off."""
        return in_unit(self.notation, value and cleaned(value, size), unit)

    def force(self, value: float | None) -> str:
        return self.among(value, self.force_size, self.force_unit)

    def length(self, value: float) -> str:
        return self.given(value, d.LENGTH)

    def couple(self, value: float) -> str:
        return self.given(value, d.MOMENT)

    def stress(self, value: float | None) -> str:
        return self.show(value, d.STRESS)

    def radians(self, value: float | None) -> str:
        return in_unit(self.notation, value, "rad")

    def diagram(
        self,
        title: str,
        units: tuple[str, str],
        points: Sequence[tuple[float, float]],
        stations: Mapping[str, float],
    ) -> Diagram:
        """From SI values."""
        (x_unit, y_unit), number = units, self.notation.number
        size = max(abs(y) for _, y in points)
        return Diagram(
            title,
            x_unit,
            y_unit,
            [(number(float(x), x_unit), number(cleaned(y, size), y_unit)) for x, y in points],
            sorted((number(x, x_unit), name) for name, x in stations.items()),
        )


def evenly(start: float, end: float, count: int) -> list[float]:
    return [*(start + n * ((end - start) / (count - 1)) for n in range(count - 1)), end]


def table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterable[Step]:
    """Without the columns that are all '-', and cut short if it is long."""
    kept = [n for n in range(len(headers)) if any(row[n] != "-" for row in rows)]
    yield Tabulation([headers[n] for n in kept], [[r[n] for n in kept] for r in rows[:MOST_ROWS]])
    if len(rows) > MOST_ROWS:
        yield Paragraph(f"These are the first {MOST_ROWS} of {len(rows):,} rows.")
