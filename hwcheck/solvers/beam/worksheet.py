"""A solved beam with the units that all of its working shares."""

import math

from hwcheck.mechanics.curves import Polynomial
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.beam.results import CURVES, BeamSolution
from hwcheck.working.equations import cleaned, in_unit, plain, polynomial, stated, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.worksheet import Worksheet

LETTERS = {"force": "N", "shear": "V", "moment": "M", "rotation": "θ", "deflection": "v"}


class BeamWorksheet(Worksheet):
    """Formulas in x hold bare numbers, so they need one unit of force and one of length."""

    def __init__(self, solution: BeamSolution, notation: Notation) -> None:
        super().__init__(solution, notation, solution.balance.force_size)
        self.solution, self.model, self.segments = solution, solution.model, solution.segments
        self.start, self.end = self.model.extent()
        self.length_unit = self.unit(d.LENGTH, [self.end - self.start])
        if self.force_unit in ("kN", "MN"):
            self.length_unit = "m"
        self.reactions = {
            symbol(name, point): self.result("supports", point, name)
            for point, name in solution.assembly.reactions
        }
        self.known = [curve for curve in CURVES if self._is_known(curve)]
        self.units = {
            **{"force": self.force_unit, "shear": self.force_unit, "moment": self.unit_of(1)},
            **{"rotation": "rad", "deflection": "in" if notation.is_us else "mm"},
        }
        rigidities = {segment.EI for segment in self.segments}
        self.is_uniform = len(rigidities) == 1 and math.inf not in rigidities

    def _is_known(self, curve: str) -> bool:
        values = [self.result("beam", "beam", f"{which}_{curve}") for which in ("max", "min")]
        # An extreme can be determined while the rest of the curve is not.
        for point, x in self.model.points.items():
            side = "left" if x > self.start + self.model.nearness else "right"
            values.append(self.result("points", point, f"{curve}_{side}"))
        return None not in values

    def unit_of(self, lengths: int) -> str:
        """Force times so many lengths."""
        power = f"^{lengths}" * (lengths > 1)
        return self.force_unit + f"*{self.length_unit}{power}" * (lengths > 0)

    def in_units(self) -> str:
        length = self.length_unit.replace("in", "inches")
        return f"forces in {typeset(self.force_unit)} and lengths in {length}"

    def x(self, value: float) -> float:
        return self.notation.number(cleaned(value, self.end - self.start), self.length_unit)

    def number(self, value: float, lengths: int) -> float:
        """A force times so many lengths, in the units of the formulas."""
        value = cleaned(value, self.force_size * (self.end - self.start) ** lengths)
        per_metre = self.notation.number(1.0, self.length_unit)
        return self.notation.number(value, self.force_unit) * per_metre**lengths

    def quantity(self, value: float | None, lengths: int) -> str:
        size = self.force_size * (self.end - self.start) ** lengths
        return self.among(value, size, self.unit_of(lengths))

    def length(self, value: float) -> str:
        return self.among(value, self.end - self.start, self.length_unit)

    def couple(self, value: float) -> str:
        return self.quantity(value, 1)

    def value(self, curve: str, value: float | None) -> str:
        return in_unit(self.notation, value, self.units[curve])

    def reaction(self, name: str) -> str:
        return stated(name, self.quantity(self.reactions[name], int(name.startswith("MR"))))

    def stretch(self, index: int) -> str:
        segment = self.segments[index]
        ends = (plain(self.x(x)) for x in (segment.start, segment.start + segment.length))
        return " < x < ".join(ends)

    def formula(self, index: int, curve: str, lengths: int, times: float = 1.0) -> str:
        """A curve over one segment, times a constant, as a polynomial in x."""
        segment = self.segments[index]
        coefficients = self.solution.curves[index][curve].coefficients
        in_s = Polynomial(*(self.number(c * times, lengths) for c in coefficients))
        in_x = in_s(Polynomial(-self.x(segment.start), 1.0) / self.x(segment.length))
        return polynomial(in_x.coefficients, self.x(max(abs(self.start), abs(self.end))))
