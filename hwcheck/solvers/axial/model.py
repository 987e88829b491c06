"""The keys of `axial`."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hwcheck.mechanics import rod
from hwcheck.modelling import fields as f
from hwcheck.modelling.bars.model import AxialSupport, BarLoad, BarModel, Vector
from hwcheck.modelling.points_in_line import PointsInLine

Support = Annotated[AxialSupport, f.keyword_table(AxialSupport, fixed={"ux": 0}, pin={"ux": 0})]


class AxialLoad(BarLoad):
    self_weight: Literal["left", "right", "-x", "+x"] | None = Field(
        None, description="The members' own weight, and the way along x that it acts."
    )


class Axial(BarModel):
    AXES: ClassVar[int] = 1

    points: PointsInLine = Field(description="The x of each point, or a list of them in order.")
    supports: dict[f.PointName, Support] = Field(
        default_factory=dict, description='"fixed", or { ux = ... }, for each point held.'
    )
    loads: list[AxialLoad] = Field(default_factory=list, description="The loads.")

    def position(self, point: str) -> Vector:
        return self.points[point], 0.0

    def members_along(self, ends: tuple[str, str]) -> list[str]:
        bars = {name: m.ends for name, m in self.members.items() if not m.stiffness}
        return rod.members_between(self.points, bars, ends)

    def weighed(self, load: BarLoad) -> list[str]:
        return super().weighed(load) or (self.members_along(load.along) if load.along else [])

    def faults(self) -> Iterator[tuple[str, str]]:
        yield from super().faults()
        for number, load in enumerate(self.loads, 1):
            if load.along and not load.self_weight and not self.members_along(load.along):
                message = "these points must be joined by exactly one bar, or by bars end to end."
                yield f"loads[{number}].along", message
