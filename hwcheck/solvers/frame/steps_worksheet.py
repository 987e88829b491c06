"""A solved frame with the units that all of its working shares."""

from collections.abc import Callable

from hwcheck.mechanics.curves import Polynomial
from hwcheck.mechanics.tolerances import ACCURACY
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.solve import SolvedFrame
from hwcheck.working.equations import cleaned, polynomial
from hwcheck.working.notation import Notation
from hwcheck.working.worksheet import Worksheet

Finder = Callable[[SolvedFrame], float]


class FrameWorksheet(Worksheet):
    def __init__(self, frame: FrameSolution, notation: Notation) -> None:
        super().__init__(frame, notation, frame.size("force"))
        self.frame, self.model, self.layout = frame, frame.model, frame.layout
        self.axes = "xyz" if self.model.in_space else "xy"
        self.length_unit = self.unit(d.LENGTH, [self.layout.size])
        if self.force_unit in ("kN", "MN"):
            self.length_unit = "m"
        self.moment_unit = f"{self.force_unit}*{self.length_unit}"
        self.movement_unit = "in" if notation.is_us else "mm"

    def determined(self, find: Finder, size: float) -> float | None:
        """None if another solution that is just as valid has another value."""
        value = find(self.frame)
        others = [find(other) for other in self._others if isinstance(other, SolvedFrame)]
        if any(abs(other - value) > ACCURACY * max(size, abs(value)) for other in others):
            return None
        return cleaned(value, size)

    def length(self, value: float) -> str:
        return self.among(value, self.layout.size, self.length_unit)

    def couple(self, value: float | None) -> str:
        return self.among(value, self.frame.size("moment"), self.moment_unit)

    def stretch(self, index: int) -> str:
        piece = self.layout.pieces[index]
        return f"{piece.start} to {piece.end}"

    def formula(self, index: int, curve: Polynomial, unit: str, size: float) -> str:
        """A curve over one stretch, in x from its start. With no unit it is a pure number."""
        length = self.notation.number(self.layout.pieces[index].length, self.length_unit)
        per_unit = self.notation.number(1.0, unit)
        terms = enumerate(curve.coefficients)
        return polynomial([cleaned(c, size) * per_unit / length**n for n, c in terms], length)
