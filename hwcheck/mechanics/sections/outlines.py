"""Pieces beyond rectangles and discs: polygons, parts of circles, bars and rolled shapes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from hwcheck.mechanics.sections.geometry import Disc, Piece, Point
from hwcheck.mechanics.tolerances import NEGLIGIBLE


def sides_of(corners: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(pairwise([*corners, *corners[:1]]))


def _integrals(corners: Sequence[Point], x0: float, y0: float) -> list[float]:
    """∫ of 1, x, y, y², x² and xy over a counter-clockwise polygon, measured from (x0, y0)."""
    sums = [0.0] * 6
    for (a, b), (c, d) in sides_of([(x - x0, y - y0) for x, y in corners]):
        terms = (
            1 / 2,
            (a + c) / 6,
            (b + d) / 6,
            (b * b + b * d + d * d) / 12,
            (a * a + a * c + c * c) / 12,
            (a * d + 2 * a * b + 2 * c * d + c * b) / 24,
        )
        sums = [so_far + (a * d - c * b) * term for so_far, term in zip(sums, terms, strict=True)]
    return sums


def _x_at(y: float, start: Point, end: Point) -> float:
    return start[0] + (end[0] - start[0]) * (y - start[1]) / (end[1] - start[1])


def _spans(corners: Sequence[Point], y: float, nudge: float = 0.0) -> list[Point]:
    cut = [(a, b) for a, b in sides_of(corners) if (a[1] > y + nudge) != (b[1] > y + nudge)]
    xs = sorted(_x_at(y, *side) for side in cut)
    return list(zip(xs[::2], xs[1::2], strict=True))


def clipped(corners: Sequence[Point], y: float, side: int) -> list[Point]:
    """The part of a polygon above (+1) or below (-1) a height."""
    kept = []
    for start, end in sides_of(corners):
        start_is_in, end_is_in = ((point[1] - y) * side > 0 for point in (start, end))
        kept += [start] * start_is_in
        if start_is_in != end_is_in:
            kept.append((_x_at(y, start, end), y))
    return kept


def polygon_fault(corners: Sequence[Point]) -> str | None:
    xs, ys = zip(*corners, strict=True)
    least = NEGLIGIBLE * max(max(xs) - min(xs), max(ys) - min(ys)) ** 2

    def straddles(line: tuple[Point, Point], other: tuple[Point, Point]) -> bool:
        turns = [_integrals([*line, point], *point)[0] for point in other]
        return bool(min(turns) < -least and max(turns) > least)

    # An outline may also cross itself at a corner. Then its loops cancel, or count twice.
    area = abs(_integrals(corners, *corners[0])[0])
    enclosed = sum(
        (high - low) * (right - left)
        for low, high in pairwise(sorted(ys))
        for left, right in _spans(corners, (low + high) / 2)
    )
    pairs = combinations(sides_of(corners), 2)
    if abs(enclosed - area) > least or any(straddles(a, b) and straddles(b, a) for a, b in pairs):
        return "its sides cross. List the corners in order around the edge."
    return "its corners lie on one line, so it has no area." if area <= least else None


@dataclass(frozen=True)
class Polygon(Piece):
    corners: tuple[Point, ...]  # counter-clockwise

    @classmethod
    def through(cls, name: str, sign: float, corners: Sequence[Point]) -> "Polygon":
        x0, y0 = corners[0]
        area, along_x, along_y, *_ = _integrals(corners, x0, y0)
        width, height = (max(values) - min(values) for values in zip(*corners, strict=True))
        x, y = x0 + along_x / area, y0 + along_y / area
        return cls(name, x, y, sign, width, height, tuple(corners[:: 1 if area > 0 else -1]))

    @property
    def area(self) -> float:
        return self.sign * _integrals(self.corners, self.x, self.y)[0]

    def own_moments(self) -> tuple[float, float]:
        *_, I, I_y, _ = _integrals(self.corners, self.x, self.y)
        return self.sign * I, self.sign * I_y

    def own_product(self) -> float:
        return self.sign * _integrals(self.corners, self.x, self.y)[5]

    def levels(self) -> list[float]:
        return [y for _, y in self.corners]

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        return _spans(self.corners, y, nudge)

    def above(self, y: float) -> tuple[float, float]:
        area, _, moment, *_ = _integrals(clipped(self.corners, y, 1), self.x, self.y)
        return self.sign * area, self.sign * moment

    def extremes(self, along_x: float, along_y: float) -> list[Point]:
        return list(self.corners)


@dataclass(frozen=True)
class Sector(Piece):
    """A half or a quarter of a disc."""

    disc: Disc  # the whole circle
    facing: tuple[int, int]  # (0, 1) is the top half, and (-1, 1) the top left quarter

    @classmethod
    def of(cls, disc: Disc, facing: tuple[int, int]) -> "Sector":
        radius, (i, j) = disc.width / 2, facing
        arm = 4 * radius / (3 * math.pi)
        width, height = (radius * (2 - abs(way)) for way in facing)
        x, y = disc.x + i * arm, disc.y + j * arm
        return cls(disc.name, x, y, disc.sign, width, height, disc, facing)

    @property
    def radius(self) -> float:
        return self.disc.width / 2

    @property
    def area(self) -> float:
        return self.sign * math.pi * self.width * self.height / 4

    def own_moments(self) -> tuple[float, float]:
        I, I_y = (
            self.area * (self.radius**2 / 4 - arm**2)
            for arm in (self.y - self.disc.y, self.x - self.disc.x)
        )
        return I, I_y

    def own_product(self) -> float:
        about_centre = self.sign * math.prod(self.facing) * self.radius**4 / 8
        return about_centre - self.area * (self.x - self.disc.x) * (self.y - self.disc.y)

    def levels(self) -> list[float]:
        return [self.disc.y + k * self.radius for k in (-1, 0, 1) if k * self.facing[1] >= 0]

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        (i, j), x = self.facing, self.disc.x
        if (y + nudge - self.disc.y) * j < 0:
            return []
        return [(x if i > 0 else left, x if i < 0 else right) for left, right in self.disc.spans(y)]

    def above(self, y: float) -> tuple[float, float]:
        levels = self.levels()
        cut = min(levels[-1], max(levels[0], y))
        share = self.sign / self.disc.sign * self.width / self.disc.width
        area, moment = (
            share * (all_above - beyond)
            for all_above, beyond in zip(
                self.disc.above(cut), self.disc.above(levels[-1]), strict=True
            )
        )
        return area, moment - area * (self.y - self.disc.y)

    def extremes(self, along_x: float, along_y: float) -> list[Point]:
        (i, j), x, y, r = self.facing, self.disc.x, self.disc.y, self.radius
        points = [(x, y), (x + r, y), (x - r, y), (x, y + r), (x, y - r)]
        points += self.disc.extremes(along_x, along_y)
        return [(a, b) for a, b in points if (a - x) * i >= 0 and (b - y) * j >= 0]


@dataclass(frozen=True)
class Bars(Piece):
    """Reinforcement: an area that is all at one place."""

    total: float

    @property
    def area(self) -> float:
        return self.sign * self.total

    def own_moments(self) -> tuple[float, float]:
        return 0.0, 0.0

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        return []

    def above(self, y: float) -> tuple[float, float]:
        return self.area * (self.y > y), 0.0

    def extremes(self, along_x: float, along_y: float) -> list[Point]:
        return [(self.x, self.y)]


@dataclass(frozen=True)
class Tabulated(Piece):
    """A rolled shape. Its area and moments are a table's; its outline is drawn without fillets."""

    plates: tuple[Piece, ...]
    table: tuple[float, float, float, float]  # A, I, I_y and I_xy

    @property
    def area(self) -> float:
        return self.sign * self.table[0]

    def own_moments(self) -> tuple[float, float]:
        return self.sign * self.table[1], self.sign * self.table[2]

    def own_product(self) -> float:
        return self.sign * self.table[3]

    def levels(self) -> list[float]:
        return [y for plate in self.plates for y in plate.levels()]

    def spans(self, y: float, nudge: float = 0.0) -> list[Point]:
        """A bore lies within its pipe, so the ends pair off."""
        xs = sorted(x for plate in self.plates for span in plate.spans(y, nudge) for x in span)
        return list(zip(xs[::2], xs[1::2], strict=True))

    def is_above(self, y: float) -> bool:
        """Whether its centroid is, by more than round-off."""
        return self.y - y > NEGLIGIBLE * self.height

    def above(self, y: float) -> tuple[float, float]:
        """From the plates on the side away from the centroid, as it is worked by hand."""
        area, moment = (self.table[0] if self.is_above(y) else 0.0), 0.0
        for plate in self.plates:
            part, own_moment = plate.above(y)
            part -= plate.area * self.is_above(y)
            area += part
            moment += own_moment + part * (plate.y - self.y)
        return self.sign * area, self.sign * moment

    def extremes(self, along_x: float, along_y: float) -> list[Point]:
        return [point for plate in self.plates for point in plate.extremes(along_x, along_y)]
