"""The kind `axial`: bars, springs and gaps along one line."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from hwcheck.mechanics import rod
from hwcheck.modelling import fields as f
from hwcheck.modelling.bars.assembly import Assembly
from hwcheck.modelling.bars.mistakes import mistakes
from hwcheck.modelling.bars.model import AxialSupport, BarLoad, BarModel, Vector
from hwcheck.modelling.bars.results import GAP_RESULTS, MEMBER_RESULTS, BarSolution, solved
from hwcheck.modelling.kind import Kind, Result, lazily
from hwcheck.quantities import dimensions as d

Support = Annotated[AxialSupport, f.keyword_table(AxialSupport, fixed={"ux": 0}, pin={"ux": 0})]


class AxialLoad(BarLoad):
    self_weight: Literal["left", "right", "-x", "+x"] | None = Field(
        None, description="The members' own weight, and the way along x that it acts."
    )


class Axial(BarModel):
    AXES: ClassVar[int] = 1

    points: dict[str, f.Length] = Field(description="The x of each point.")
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


def solve(model: Axial) -> BarSolution:
    assembly = Assembly(model)
    for load in model.loads:
        if load.along and not load.self_weight:
            x_start, x_end = (model.points[point] for point in load.along)
            slope = (load.wx[1] - load.wx[0]) / (x_end - x_start)
            for name in model.members_along(load.along):
                bar = assembly.bars[name]
                w1, w2 = (load.wx[0] + slope * (model.points[p] - x_start) for p in bar.member.ends)
                bar.spread(np.polynomial.Polynomial([w1, w2 - w1]) * bar.direction[0])
    return solved(assembly)


KIND = Kind(
    Axial,
    solve,
    results={
        "points": {"ux": Result(d.LENGTH, "right")},
        "supports": {"rx": Result(d.FORCE, "right")},
        "members": MEMBER_RESULTS,
        "gaps": GAP_RESULTS,
    },
    mistakes=mistakes,
    steps=lazily("hwcheck.modelling.bars.steps:steps"),
    figure=lazily("hwcheck.solvers.axial.figure:figure"),
    example="hwcheck.solvers.axial/example.toml",
)
