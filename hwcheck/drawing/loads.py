"""Forces, couples and spread loads at any angle: their arrows, labels and descriptions.

A kind says where there is room for a load. Which way it is drawn follows from the load alone.
"""

import math
from collections.abc import Hashable, Sequence

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_angle, add_slope
from hwcheck.drawing.shapes import UP, Drawing, Label, Spot, dot, unit
from hwcheck.quantities import dimensions as d
from hwcheck.working.notation import Notation

AROUND = [unit(way) for way in (UP, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)]


def is_lengthwise(line: complex, axis: complex) -> bool:
    """Within 18° of a line, arrows that ended on it would run into each other."""
    return abs(dot(unit(line), axis)) > 0.95


class Loads:
    def __init__(self, drawing: Drawing, notation: Notation) -> None:
        self.drawing, self.notation = drawing, notation
        self._reached: dict[tuple[Hashable, complex], float] = {}

    def make_room(self, point: Hashable, way: complex, length: float) -> float:
        """Arrows on one side of a point lie end to end. This is how far out the next starts."""
        start = self._reached.get((point, way), 0.0)
        self._reached[point, way] = start + length
        return start

    def add_force(
        self,
        point: str,
        force: complex,
        near: complex,
        far: complex,
        spots: Sequence[Spot] = (),
        gives_way: bool = False,
        corner: complex | None = None,
    ) -> None:
        """An arrow between two places on its line of action, `near` being at the point.

        Its label has first choice of `spots`, unless it `gives_way` to earlier labels. A slant is
        marked on the arrow, or as an angle at `corner`.
        """
        lies, size = unit(far - near), self.notation.show(abs(force), d.FORCE)
        is_pull, beside = dot(lies, force) > 0, far - lies * 8
        self.drawing.add(*(symbols.arrow(near, far) if is_pull else symbols.arrow(far, near)))
        spots = spots or [(far, lies), (beside, lies * -1j), (beside, lies * 1j)]
        labels = self.drawing.labels
        labels.insert(len(labels) if gives_way else 0, Label(size, spots, "load"))
        if slope := wording.slope_of(force):
            if corner is None:
                add_slope(self.drawing, near, far, self.notation)
            else:
                add_angle(self.drawing, corner, lies, self.notation.angle(slope))
        heading = wording.heading(force, self.notation)
        self.drawing.description.append(f"A force of {size} acts at {point}, {heading}.")

    def add_couple(self, point: str, moment: float, at: complex, on_top: bool = False) -> None:
        """Counter-clockwise is positive. Its label is anywhere round it, or else `on_top`."""
        size, radius = self.notation.show(abs(moment), d.MOMENT), 22
        self.drawing.add(*symbols.couple(at, moment > 0, radius))
        if on_top:
            self.drawing.label(size, at + UP * radius, style="load")
        else:
            self.drawing.labels.append(Label(size, [(at + w * radius, w) for w in AROUND], "load"))
        way = "counter-clockwise" if moment > 0 else "clockwise"
        self.drawing.description.append(f"A {way} couple of {size} acts at {point}.")

    def add_spread(
        self,
        ends: tuple[str, str],
        pair: tuple[float, float],
        axis: complex,
        start: complex,
        end: complex,
        height: float = 30,
    ) -> tuple[complex, complex]:
        """`pair` is the force per length along `axis`. Gives the outer corners, for labels."""
        largest = max(pair, key=abs)
        if is_lengthwise(end - start, axis):
            first = last = 0j
            self.drawing.add(*symbols.lengthwise_load(start, end, *pair, axis))
        else:
            first, last = (axis * height * w / abs(largest) for w in pair)
            self.drawing.add(*symbols.spread_load(start, end, first, last))
        amount = wording.varying((abs(pair[0]), abs(pair[1])), d.FORCE_PER_LENGTH, self.notation)
        way = wording.heading(axis * largest, self.notation)
        way += ", changing sign" * (math.prod(pair) < 0)
        self.drawing.description.append(f"{amount} acts {way}, from {ends[0]} to {ends[1]}.")
        return start - first, end - last

    def intensity(self, w: float) -> str:
        """The label for one end of a spread load. An end at zero has none."""
        return self.notation.show(abs(w), d.FORCE_PER_LENGTH) if w else ""
