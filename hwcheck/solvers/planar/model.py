"""The keys of `planar`."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hwcheck.modelling import fields as f
from hwcheck.modelling.bars.model import AxialSupport, BarLoad, BarModel, Vector


class PlanarSupport(AxialSupport):
    uy: f.Length | None = Field(None, description="The displacement along y that it imposes.")


PIN = {"ux": 0, "uy": 0}
Support = Annotated[PlanarSupport, f.keyword_table(PlanarSupport, fixed=PIN, pin=PIN)]


class PlanarLoad(BarLoad):
    fy: f.Force = Field(0.0, description="Force along y.")
    moment: f.Moment = Field(0.0, description="A counter-clockwise couple, on a rigid bar.")
    wy: f.LineLoad = Field((0.0, 0.0), description="Force along y per length, or [start, end].")
    self_weight: Literal["down", "up", "left", "right"] | None = Field(
        None, description="The members' own weight, and the way that it acts."
    )

    def components(self) -> Vector:
        x, y = super().components()
        return x, y + self.fy


class Planar(BarModel):
    AXES: ClassVar[int] = 2

    points: dict[str, f.Position] = Field(description="The [x, y] of each point.")
    supports: dict[f.PointName, Support] = Field(
        default_factory=dict, description='"fixed" is a pin; { uy = 0 } is a roller.'
    )
    rigid_bars: dict[str, list[f.PointName]] = Field(
        default_factory=dict, description="For each rigid body, the points that move with it."
    )
    loads: list[PlanarLoad] = Field(default_factory=list, description="The loads.")

    def position(self, point: str) -> Vector:
        return self.points[point]

    def bars_through(self, *points: str) -> list[str]:
        return [name for name, on_it in self.rigid_bars.items() if set(points) <= set(on_it)]

    def size_of(self, rigid_bar: str) -> float:
        points = self.rigid_bars[rigid_bar]
        return max((self.span((points[0], point))[0] for point in points), default=0.0)

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        if sum(map(len, self.rigid_bars.values())) > 2000:
            yield "rigid_bars", "rigid bars can have at most 2,000 points in all."
        for name, points in self.rigid_bars.items():
            if not self.size_of(name) or len(set(points)) < len(points):
                yield f"rigid_bars.{name}", "list two or more points that lie apart, each once."
        for number, load in enumerate(self.loads, 1):
            if load.at and load.moment and len(self.bars_through(load.at)) != 1:
                message = f"a couple must act on one rigid bar, and {load.at} is not on just one."
                yield f"loads[{number}].moment", message
            if load.along and not load.self_weight and not self.bars_through(*load.along):
                yield f"loads[{number}].along", "both points must be on one of [rigid_bars]."
