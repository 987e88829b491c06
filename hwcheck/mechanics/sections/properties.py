"""Area, centroid, I, Q and width of a section that is built from pieces."""

import math
from collections.abc import Collection, Sequence
from functools import cached_property

from hwcheck.mechanics.sections.geometry import (
    Disc,
    Piece,
    Point,
    are_plain,
    edges,
    size_of,
    touches_material,
)
from hwcheck.mechanics.tolerances import COINCIDENT, NEGLIGIBLE, ROUND_OFF

_STEPS_ACROSS_A_DISC = 400
_STEPS_OF_A_SCAN = 100


def principal_moments(I: float, I_y: float, I_xy: float) -> tuple[float, float]:
    """The least and the greatest I about any axis through the centroid."""
    mean = (I + I_y) / 2
    radius = math.hypot(I - mean, I_xy)
    return mean - radius, mean + radius


def outermost(pieces: Sequence[Piece], along_x: float, along_y: float) -> list[Point]:
    """Points of the material, among which are the furthest along a direction and against it."""
    points = [(piece, point) for piece in pieces for point in piece.extremes(along_x, along_y)]
    if all(piece.sign > 0 for piece in pieces):
        return [point for _, point in points]
    return [at for piece, at in points if not piece.width or touches_material(pieces, *at)]


class CompositeArea:
    """Heights, which are all called y, are measured from the centroid."""

    def __init__(self, pieces: Sequence[Piece], outline: Sequence[Piece] = ()) -> None:
        """If the pieces are those of a transformed section, the `outline` has the real ones."""
        self.pieces = pieces
        self.outline = outline or pieces
        self.size = size_of(self.outline)
        self.area = sum(p.area for p in pieces)
        self.centroid_x = x = sum(p.area * p.x for p in pieces) / self.area
        self.centroid_y = y = sum(p.area * p.y for p in pieces) / self.area
        # The parallel-axis theorem.
        self.I = sum(p.own_moments()[0] + p.area * (p.y - y) ** 2 for p in pieces)
        self.I_y = sum(p.own_moments()[1] + p.area * (p.x - x) ** 2 for p in pieces)
        I_xy = sum(p.own_product() + p.area * (p.x - x) * (p.y - y) for p in pieces)
        self.I_xy = I_xy if abs(I_xy) > COINCIDENT * (self.I + self.I_y) else 0.0
        heights = [height for _, height in self.outermost(0, 1)]
        self.c_top, self.c_bottom = max(heights) - y, y - min(heights)

    def outermost(self, along_x: float, along_y: float) -> list[tuple[float, float]]:
        """These are placed as the pieces are, and not from the centroid."""
        return outermost(self.outline, along_x, along_y)

    def Q(self, y: float) -> float:
        """The first moment, about the neutral axis, of the area above a height."""
        total = 0.0
        for piece in self.pieces:
            area, own_moment = piece.above(self.centroid_y + y)
            total += own_moment + area * (piece.y - self.centroid_y)
        return total if total > ROUND_OFF * self.area * self.size else 0.0

    def Q_of(self, names: Collection[str]) -> float:
        return abs(sum(p.area * (p.y - self.centroid_y) for p in self.pieces if p.name in names))

    def width(self, y: float, side: int) -> float:
        """Just above (+1) or just below (-1) a height."""
        height, least = self.centroid_y + y, NEGLIGIBLE * self.size
        width = sum(piece.sign * piece.chord(height, side * least) for piece in self.outline)
        return width if width > least else 0.0

    @cached_property
    def greatest_Q_over_t(self) -> float:
        return self._Q_over_t(self.height_of_greatest_shear)

    @cached_property
    def height_of_greatest_shear(self) -> float:
        """Where the width is constant, Q/t is greatest nearest the neutral axis."""
        heights = [0.0, *(edge - self.centroid_y for edge in edges(self.outline))]
        discs = [piece for piece in self.pieces if isinstance(piece, Disc)]
        is_bar_or_tube = len(discs) == len(self.pieces) and len({disc.y for disc in discs}) == 1
        for disc in () if is_bar_or_tube else discs:
            shares = (step / _STEPS_ACROSS_A_DISC - 0.5 for step in range(_STEPS_ACROSS_A_DISC))
            heights += [disc.y - self.centroid_y + disc.height * share for share in shares]
        if not are_plain(self.outline):
            heights.append(self._peak_between_corners())
        ratios = list(map(self._Q_over_t, heights))
        best = max(ratios)
        return 0.0 if best <= ratios[0] * (1 + ROUND_OFF) else heights[ratios.index(best)]

    def _Q_over_t(self, y: float) -> float:
        widths = [width for side in (-1, 1) if (width := self.width(y, side))]
        return self.Q(y) / min(widths) if widths else 0.0

    def _peak_between_corners(self) -> float:
        """A scan of the whole depth, and then finer ones around the best height so far."""
        step = (self.c_top + self.c_bottom) / _STEPS_OF_A_SCAN
        heights = [step * (n + 0.5) - self.c_bottom for n in range(_STEPS_OF_A_SCAN)]
        for _ in range(6):
            best, step = max(heights, key=self._Q_over_t), step / 4
            heights = [best + step * n for n in range(-3, 4)]
        return best
