"""The keys of `strain`."""

import cmath
import math
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, model_validator

from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.quantities import dimensions as d

MOST_ENTRIES = 60


class _Place(f.Coordinates):
    """[x, y], or x alone for a point of a line."""

    def read(self, written: Any, context: f.Context) -> Any:
        if isinstance(written, list):
            return super().read(written, context)
        return (f.Measured(d.LENGTH).read(written, context),)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [super().json_schema(), f.Measured(d.LENGTH).json_schema()]}


class Movement(f.Table):
    ux: f.Length | None = Field(None, description="How far it moves to the right.")
    uy: f.Length | None = Field(None, description="How far it moves up.")


class Gauge(f.Table):
    ends: f.Ends = Field(description="The two points that it joins.")
    strain: f.Number | None = Field(None, description="Its normal strain, if that is given.")
    elongation: f.Length | None = Field(None, description="Or its change of length.")

    @model_validator(mode="after")
    def _says_it_once(self) -> "Gauge":
        if self.strain is not None and self.elongation is not None:
            raise ValueError("give 'strain' or 'elongation', not both.")
        return self


class Corner(f.Table):
    at: f.PointName = Field(description="The point where its two sides meet.")
    between: f.Ends = Field(description="A point on each side.")
    shear_strain: f.Angle | None = Field(None, description="How much it closes, if that is given.")


class Deformation(Model):
    points: dict[str, Annotated[tuple[float, ...], _Place(d.LENGTH)]] = Field(
        min_length=2, max_length=MOST_ENTRIES, description="The x, or the [x, y], of each point."
    )
    plate: list[f.PointName] = Field(default_factory=list, description="Its outline, to draw.")
    displacements: dict[
        f.PointName, Annotated[Movement, f.keyword_table(Movement, fixed={"ux": 0, "uy": 0})]
    ] = Field(default_factory=dict, description="What is known of how the points move.")
    lines: dict[str, Gauge] = Field(
        default_factory=dict, max_length=MOST_ENTRIES, description="Lines between two points."
    )
    corners: dict[str, Corner] = Field(
        default_factory=dict, max_length=MOST_ENTRIES, description="Angles between two lines."
    )
    rigid_bars: dict[str, list[f.PointName]] = Field(
        default_factory=dict, max_length=MOST_ENTRIES, description="Points that move as one body."
    )
    rotations: dict[Annotated[str, f.NameIn("rigid_bars")], f.Angle] = Field(
        default_factory=dict, description="How far a rigid bar turns counter-clockwise."
    )

    @property
    def is_a_line(self) -> bool:
        return all(len(place) == 1 for place in self.points.values())

    @property
    def size(self) -> float:
        first = next(iter(self.points))
        return max(abs(self.span(first, point)) for point in self.points)

    def place(self, point: str) -> complex:
        return complex(*self.points[point][:2])

    def span(self, start: str, end: str) -> complex:
        return self.place(end) - self.place(start)

    def opening(self, corner: Corner) -> float:
        """The angle from its first side to its second, counter-clockwise."""
        first, second = (self.span(corner.at, point) for point in corner.between)
        return cmath.phase(second / first)

    def is_square(self, corner: Corner) -> bool:
        return abs(abs(self.opening(corner)) - math.pi / 2) < 1e-3

    def given_elongation(self, line: Gauge) -> float | None:
        return line.elongation if line.strain is None else line.strain * abs(self.span(*line.ends))

    def faults(self) -> Iterator[tuple[str, str]]:
        def meet(start: str, *others: str) -> bool:
            return any(abs(self.span(start, end)) <= NEGLIGIBLE * self.size for end in others)

        if len({len(place) for place in self.points.values()}) > 1:
            yield "points", "give every point as x alone, or every point as [x, y]."
        if self.is_a_line and any(movement.uy for movement in self.displacements.values()):
            yield "displacements", "'uy' needs points that are written [x, y]."
        if self.plate and len(set(self.plate)) < 3:
            yield "plate", "list three or more points, in order around it."
        for name, line in self.lines.items():
            if meet(*line.ends):
                yield f"lines.{name}", "its ends are at the same place."
            elif (self.given_elongation(line) or 0) <= -abs(self.span(*line.ends)):
                yield f"lines.{name}", "it cannot shorten by its whole length."
        for name, corner in self.corners.items():
            if meet(corner.at, *corner.between):
                yield f"corners.{name}", f"both points of 'between' must lie away from {corner.at}."
            elif abs(math.sin(self.opening(corner))) < NEGLIGIBLE:
                yield f"corners.{name}", "its three points lie in one line."
            elif corner.shear_strain is not None and not self.is_square(corner):
                yield f"corners.{name}", "only a right angle has a 'shear_strain'."
        for name, points in self.rigid_bars.items():
            if len(set(points)) < max(2, len(points)) or meet(*points):
                yield f"rigid_bars.{name}", "list two or more points that lie apart, each once."
