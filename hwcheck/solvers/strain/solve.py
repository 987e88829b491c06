"""Finds displacements that fit all that is given, exactly or for small strain."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hwcheck.solvers.strain.measures import Measure, Moves, Term, closing, exact, rates
from hwcheck.solvers.strain.model import Deformation

MOST_ROUNDS = 30
SLACK = 1e-9  # of a misfit beside the displacements, or of a free motion beside a held one


def conditions(model: Deformation) -> Iterator[tuple[Measure, float]]:
    """Each measure that is given, with its value."""
    for point, movement in model.displacements.items():
        if movement.ux is not None:
            yield [Term("ux", (point,))], movement.ux
        if movement.uy is not None:
            yield [Term("uy", (point,))], movement.uy
    if model.is_a_line:
        yield from (([Term("uy", (point,))], 0.0) for point in model.points)
    for line in model.lines.values():
        if (elongation := model.given_elongation(line)) is not None:
            yield [Term("stretch", line.ends)], elongation
    for corner in model.corners.values():
        if corner.shear_strain is not None:
            yield closing(model, corner), corner.shear_strain
    for name, (first, second, *others) in model.rigid_bars.items():
        yield from (([Term("stretch", (first, point))], 0.0) for point in (second, *others))
        for point in others:
            yield [Term("turn", (first, point)), Term("turn", (first, second), -1)], 0.0
        if name in model.rotations:
            yield [Term("turn", (first, second))], model.rotations[name]


class Motion:
    """For small strain, every measure is linear in the displacements, so one round is enough."""

    def __init__(self, model: Deformation, is_small: bool) -> None:
        self.model, self.is_small = model, is_small
        self._at_rest = dict.fromkeys(model.points, 0j)
        self._vector = np.zeros(2 * len(model.points))
        given = list(conditions(model))
        # An angle times the body's size is a length, like the other conditions.
        weights = np.array([model.size if m[0].what == "turn" else 1.0 for m, _ in given])
        for _ in range(MOST_ROUNDS):
            rows = np.array([self._rates(measure) for measure, _ in given])
            self._rows = rows.reshape(len(given), len(self._vector)) * weights[:, None]
            misfit = weights * np.array([value - self.value(measure) for measure, value in given])
            self.reach = float(np.abs(self._vector).max())
            self.fits = bool(np.abs(misfit).max(initial=0) <= 1e-3 * SLACK * self.reach)
            if self.fits:
                break
            self._vector = self._vector + np.linalg.lstsq(self._rows, misfit, rcond=SLACK)[0]

    @property
    def moves(self) -> Moves:
        pairs = self._vector.reshape(-1, 2)
        return {name: complex(*pair) for name, pair in zip(self.model.points, pairs, strict=True)}

    def _rates(self, measure: Measure) -> NDArray[np.float64]:
        return np.array(rates(self.model, measure, self._at_rest if self.is_small else self.moves))

    def value(self, measure: Measure) -> float:
        if self.is_small:
            return float(self._rates(measure) @ self._vector)
        return exact(self.model, measure, self.moves)

    def determines(self, measure: Measure) -> bool:
        """Whether it cannot change unless something that is given changes."""
        own = self._rates(measure)
        shares = np.linalg.lstsq(self._rows.T, own, rcond=SLACK)[0]
        return bool(np.abs(self._rows.T @ shares - own).max() <= 100 * SLACK * np.abs(own).max())
