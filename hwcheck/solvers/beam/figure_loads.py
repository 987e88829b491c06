"""Where the loads on the figure of a beam lie."""

import math
from typing import NamedTuple

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import free_side
from hwcheck.drawing.loads import Loads
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, unit
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.solvers.beam.model import Beam, BeamLoad
from hwcheck.working.notation import Notation

TALLEST, LOWEST = 36, 16  # of a spread load


class Band(NamedTuple):
    """The room that a spread load takes, on one side of the beam."""

    left: float
    right: float
    side: complex
    height: float


class BeamLoads(Loads):
    def __init__(
        self, drawing: Drawing, notation: Notation, model: Beam, at: dict[str, complex]
    ) -> None:
        super().__init__(drawing, notation)
        self.model, self.at = model, at
        self.bands: list[Band] = []
        self.marked: list[tuple[float, list[complex]]] = []  # intensities, and where each holds

    def height(self, left: float, right: float, side: complex) -> float:
        bands = [b for b in self.bands if b.side == side and b.left < right and left < b.right]
        return max((band.height for band in bands), default=0.0)

    def place_spread(self, load: BeamLoad, ends: tuple[str, str], half_depth: float) -> None:
        """It pushes on the beam: from above if it acts down. Those that overlap are stacked."""
        start, end = sorted(self.at[point].real for point in ends)
        own, greatest = max(load.wy, key=abs), max(abs(w) for o in self.model.loads for w in o.wy)
        side, tall = UP if own < 0 else DOWN, max(LOWEST, TALLEST * abs(own) / greatest)
        below = self.height(start, end, side)
        base = below + 22 if below else half_depth
        self.bands.append(Band(start, end, side, base + tall))
        foot, other_foot = (self.at[point] + side * base for point in ends)
        corners = self.add_spread(ends, load.wy, UP, foot, other_foot, tall)
        from_left = sorted(zip(corners, load.wy, strict=True), key=lambda one: one[0].real)
        (left, first), (right, last) = from_left
        if first == last:
            tops = [(first, [left + (right - left) * s for s in (0.5, 0.3, 0.7, 0.15, 0.85)])]
        else:
            tops = [(first, [left]), (last, [right])]
        for w, places in tops:
            if any(
                w == other and min(abs(p - q) for p in places for q in at) < 1
                for other, at in self.marked
            ):
                continue  # it carries on from the load before it
            self.marked.append((w, [*places, left, right] if first == last else places))
            out = UP if w < 0 else DOWN
            ways = (out, unit(out + RIGHT), unit(out + LEFT))
            spots = [(place, way) for way in ways for place in places]
            self.drawing.labels.append(Label(self.intensity(w), spots, "load"))

    def place_force(self, point: str, force: complex, half_depth: float) -> None:
        at, way = self.at[point], unit(force)
        if abs(way.imag) < NEGLIGIBLE:  # level: in the open at an end; else along the beam itself
            lies = RIGHT * free_side(at.real, [other.real for other in self.at.values()]) or way
            near, reach = at, float(symbols.ARROW)
        else:  # it pushes, unless a support is in the way
            lies = way if way.imag > 0 and point in self.model.supports else -way
            side = UP * math.copysign(1, lies.imag)
            near = at + side * half_depth
            reach = max(symbols.ARROW, self.height(at.real - 1, at.real + 1, side) + 22)
        if wording.slope_of(force):
            reach += 26  # for the mark of its slant
        near += lies * self.make_room(at, lies, reach + 3)
        self.add_force(point, force, near, near + lies * reach)

    def add_all(self, half_depths: dict[str, float]) -> None:
        for load in self.model.loads:
            if load.along and any(load.wy):
                self.place_spread(load, load.along, max(half_depths[end] for end in load.along))
        for load in self.model.loads:
            # Components that the author gave apart stay apart.
            whole = complex(*load.components()) - complex(load.fx, load.fy)
            for force in (whole, complex(load.fx), load.fy * UP):
                if load.at and force:
                    self.place_force(load.at, force, half_depths[load.at])
            if load.at and load.moment:
                self.add_couple(load.at, load.moment, self.at[load.at])
