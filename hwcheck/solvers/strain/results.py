"""The results of `strain`. Each is exact, and has a twin for small strain, named `small_...`."""

from collections.abc import Iterator

from hwcheck.errors import SolveError
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.strain.measures import Measure, Term, closing
from hwcheck.solvers.strain.model import Deformation
from hwcheck.solvers.strain.solve import Motion

SMALL = "small_"
MISTAKEN = "mistaken_"  # results that only typical mistakes ask for
USUAL_TOLERANCE, CLEARLY_APART, FAR_APART = 0.01, 0.03, 0.1  # shares of the exact value
_CLOSING = Result(d.PURE, is_shear_strain=True, convention="positive when the angle closes")
WITH_A_TWIN = {
    "points": {"ux": Result(d.LENGTH, "right"), "uy": Result(d.LENGTH, "up")},
    "lines": {
        "elongation": Result(d.LENGTH, "tension"),
        "strain": Result(d.PURE, "tension"),
        "new_length": Result(d.LENGTH),
        "rotation": Result(d.PURE, "ccw"),
    },
    "corners": {"shear_strain": _CLOSING, "new_angle": Result(d.PURE)},
    "rigid_bars": {"rotation": Result(d.PURE, "ccw")},
}
RESULTS = {
    table: results | {SMALL + name: result for name, result in results.items()}
    for table, results in WITH_A_TWIN.items()
}
RESULTS["lines"]["length"] = Result(d.LENGTH)


class StrainSolution(Solution):
    def __init__(self, model: Deformation) -> None:
        self.model = model
        self.exact, self.small = Motion(model, False), Motion(model, True)
        if not (self.exact.fits or self.small.fits):
            message = "the displacements and strains that are given contradict each other."
            raise SolveError("displacements", message)
        moves = self.exact.moves
        for name, line in model.lines.items():
            span, (start, end) = model.span(*line.ends), line.ends
            if model.is_a_line and ((moves[end] - moves[start]) / span).real <= -1:
                raise SolveError(f"lines.{name}", "its ends move past each other.")

    def result(self, table: str, owner: str, name: str) -> Value:
        model, plain = self.model, name.removeprefix(SMALL)
        if name == "length":
            return Value(abs(model.span(*model.lines[owner].ends)))
        if name.startswith(MISTAKEN):
            return self._mistaken(table, owner, name.removeprefix(MISTAKEN))
        motion = self.exact if name == plain else self.small
        if not motion.fits:
            how, other = ("exactly", SMALL + name) if name == plain else ("for small strain", plain)
            raise QuantityError(
                f"what is given cannot all hold {how}. Give less, or use {owner}.{other}."
            )
        measure, before = self._measure(table, owner, plain)
        if not motion.determines(measure):
            raise QuantityError(
                f"{owner}.{name} is not determined. Under [displacements], give both ux and uy of "
                'each point that moves, and "fixed" for each that stays.'
            )
        is_length = WITH_A_TWIN[table][plain].dimension == d.LENGTH
        return Value(
            before + motion.value(measure), motion.reach / (1 if is_length else model.size)
        )

    def warnings(self) -> Iterator[str]:
        asked = [("lines", owner, "strain") for owner in self.model.lines]
        asked += [("corners", owner, "shear_strain") for owner in self.model.corners]
        for table, owner, name in asked:
            try:
                exact, small = (self.result(table, owner, n).value for n in (name, SMALL + name))
            except QuantityError:
                continue
            gap = abs(small / exact - 1) if abs(exact) > 1e-12 else 0.0
            if USUAL_TOLERANCE < gap < FAR_APART:
                yield (
                    f"{owner}.{name} and {owner}.{SMALL}{name} differ by {gap:.1%}. If it is "
                    "asked, accept both with an alternative, or say which you want."
                )

    def _mistaken(self, table: str, owner: str, name: str) -> Value:
        """What a rougher method gives. Where that is close, it is no mistake."""
        if name == "length":
            right = self.result(table, owner, "strain")
            rough = right.value / (1 + right.value)
        else:
            right = self.result(table, owner, name)
            rough = self.result(table, owner, SMALL + name).value
        is_apart = abs(rough - right.value) > CLEARLY_APART * abs(right.value)
        return Value(rough, right.size) if is_apart else right

    def _measure(self, table: str, owner: str, name: str) -> tuple[Measure, float]:
        """A result as its change, and its value before anything moves."""
        model = self.model
        if table == "points":
            return [Term("ux" if name == "ux" else "uy", (owner,))], 0.0
        if table == "rigid_bars":
            return [Term("turn", tuple(model.rigid_bars[owner][:2]))], 0.0
        if table == "corners":
            corner = model.corners[owner]
            if name == "new_angle":
                opening = [term._replace(times=-term.times) for term in closing(model, corner)]
                return opening, abs(model.opening(corner))
            if not model.is_square(corner):
                raise QuantityError(f"{owner} is no right angle. Use {owner}.new_angle.")
            return closing(model, corner), 0.0
        ends = model.lines[owner].ends
        length = abs(model.span(*ends))
        if name == "rotation":
            return [Term("turn", ends)], 0.0
        stretch = Term("stretch", ends, 1 / length if name == "strain" else 1)
        return [stretch], length if name == "new_length" else 0.0
