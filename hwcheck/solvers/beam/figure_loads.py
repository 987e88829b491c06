"""The loads on the figure of a beam."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_slope
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Drawing, Label, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.model import Beam, BeamLoad
from hwcheck.working.notation import Notation

TALLEST, LOWEST = 36, 16  # of a spread load


class Elevation(NamedTuple):
    """Where the beam is drawn."""

    at: Mapping[str, complex]
    half_depths: Mapping[str, float]
    length: float


class Band(NamedTuple):
    """The room that a spread load takes, on one side of the beam."""

    left: float
    right: float
    side: complex
    height: float


class Loads:
    def __init__(self, drawing: Drawing, model: Beam, beam: Elevation, notation: Notation) -> None:
        self.drawing, self.model, self.beam, self.notation = drawing, model, beam, notation
        self.bands: list[Band] = []
        self.marked: list[tuple[float, list[complex]]] = []  # intensities, and where each holds
        self.arrows: dict[tuple[complex, complex], float] = {}  # how far those at a point reach

    def height(self, left: float, right: float, side: complex) -> float:
        bands = [b for b in self.bands if b.side == side and b.left < right and left < b.right]
        return max((band.height for band in bands), default=0.0)

    def add_spread(self, load: BeamLoad, ends: tuple[str, str]) -> None:
        """It pushes on the beam: from above if it acts down. Those that overlap are stacked."""
        (start, first), (end, last) = sorted(
            zip((self.beam.at[point].real for point in ends), load.wy, strict=True)
        )
        own, greatest = max(load.wy, key=abs), max(abs(w) for o in self.model.loads for w in o.wy)
        side, tall = UP if own < 0 else DOWN, max(LOWEST, TALLEST * abs(own) / greatest)
        below = self.height(start, end, side)
        base = below + 22 if below else max(self.beam.half_depths[point] for point in ends)
        self.bands.append(Band(start, end, side, base + tall))
        feet = [x + side * base for x in (start, end)]
        pushes = [UP * tall * w / abs(own) for w in (first, last)]
        self.drawing.add(*symbols.spread_load(feet[0], feet[1], pushes[0], pushes[1]))
        left, right = (foot - push for foot, push in zip(feet, pushes, strict=True))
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
            size = self.notation.show(abs(w), d.FORCE_PER_LENGTH) if w else ""
            out = UP if w < 0 else DOWN
            ways = (out, unit(out + RIGHT), unit(out + LEFT))
            spots = [(place, way) for way in ways for place in places]
            self.drawing.labels.append(Label(size, spots, "load"))
        amount = wording.varying(
            (abs(load.wy[0]), abs(load.wy[1])), d.FORCE_PER_LENGTH, self.notation
        )
        way = wording.heading(-side, self.notation) + ", changing sign" * (first * last < 0)
        self.drawing.description.append(f"{amount} acts {way}, from {ends[0]} to {ends[1]}.")

    def add_force(self, point: str, force: complex) -> None:
        at, way, half = self.beam.at[point], unit(force), self.beam.half_depths[point]
        is_level = abs(way.imag) < 1e-9
        if is_level:  # in the open at an end; else along the beam itself
            lies = LEFT if at.real == 0 else RIGHT if at.real == self.beam.length else way
            near, reach = at, float(symbols.ARROW)
        else:  # it pushes, unless a support is in the way
            lies = way if way.imag > 0 and point in self.model.supports else -way
            side = UP * math.copysign(1, lies.imag)
            near = at + side * half
            reach = max(symbols.ARROW, self.height(at.real - 1, at.real + 1, side) + 22)
        slants = bool(wording.slope_of(force))
        earlier = self.arrows.get((at, lies), 0.0)
        near, reach = near + lies * earlier, reach + 26 * slants
        far, self.arrows[at, lies] = near + lies * reach, earlier + reach + 3
        is_pull = abs(lies - way) < 1e-6
        self.drawing.add(*symbols.arrow(*((near, far) if is_pull else (far, near))))
        size, beside = self.notation.show(abs(force), d.FORCE), far - lies * 8
        spots = [(far, lies), (beside, lies * -1j), (beside, lies * 1j)]
        self.drawing.labels.insert(0, Label(size, spots, "load"))
        if slants:
            add_slope(self.drawing, near, far, self.notation)
        heading = wording.heading(force, self.notation)
        self.drawing.description.append(f"A force of {size} acts at {point}, {heading}.")

    def add_couple(self, point: str, moment: float) -> None:
        at, size = self.beam.at[point], self.notation.show(abs(moment), d.MOMENT)
        self.drawing.add(*symbols.couple(at, moment > 0))
        ways = [UP, unit(1 + 1j), unit(-1 + 1j), unit(1 - 1j), unit(-1 - 1j)]
        self.drawing.labels.append(Label(size, [(at + way * 22, way) for way in ways], "load"))
        way = "counter-clockwise" if moment > 0 else "clockwise"
        self.drawing.description.append(f"A {way} couple of {size} acts at {point}.")


def add_loads(drawing: Drawing, model: Beam, beam: Elevation, notation: Notation) -> None:
    loads = Loads(drawing, model, beam, notation)
    for load in model.loads:
        if load.along and any(load.wy):
            loads.add_spread(load, load.along)
    for load in model.loads:
        # Components that the author gave apart stay apart.
        whole = complex(*load.components()) - complex(load.fx, load.fy)
        for force in (whole, complex(load.fx), load.fy * UP):
            if load.at and force:
                loads.add_force(load.at, force)
        if load.at and load.moment:
            loads.add_couple(load.at, load.moment)
