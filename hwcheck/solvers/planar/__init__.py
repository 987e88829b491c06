"""The kind `planar`: pin-jointed members and rigid bars in the x-y plane."""

from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hwcheck.mechanics.links import Link
from hwcheck.modelling import fields as f
from hwcheck.modelling.bars.assembly import Assembly
from hwcheck.modelling.bars.mistakes import mistakes
from hwcheck.modelling.bars.model import AxialSupport, BarLoad, BarModel, Vector
from hwcheck.modelling.bars.results import GAP_RESULTS, MEMBER_RESULTS, BarSolution, solved
from hwcheck.modelling.kind import Kind, Result, lazily
from hwcheck.quantities import dimensions as d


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


def _add_rigid_bar(assembly: Assembly, model: Planar, name: str) -> None:
    """Each point moves with the first one, plus the bar's rotation times its arm."""
    first, *others = model.rigid_bars[name]
    # The unknown is rotation × size, a length like all the others.
    turn, size = len(assembly.owners), model.size_of(name)
    assembly.rotations[name] = turn, size
    assembly.owners.append(others[-1])
    assembly.loads.append(0.0)
    x0, y0 = model.points[first]
    for point in others:
        x, y = model.points[point]
        for axis, arm in enumerate([-(y - y0), x - x0]):
            here, there = assembly.first[point] + axis, assembly.first[first] + axis
            assembly.links.append(Link(name, {here: 1.0, there: -1.0, turn: -arm / size}))


def solve(model: Planar) -> BarSolution:
    assembly = Assembly(model)
    for name in model.rigid_bars:
        _add_rigid_bar(assembly, model, name)
    for load in model.loads:
        if load.at and load.moment:
            turn, size = assembly.rotations[model.bars_through(load.at)[0]]
            assembly.loads[turn] += load.moment / size
        elif load.along and not load.self_weight:
            # On a rigid bar, two forces with the same resultant and moment do the same.
            length = model.span(load.along)[0]
            for near, far in ((0, 1), (1, 0)):
                share = (2 * load.wx[near] + load.wx[far], 2 * load.wy[near] + load.wy[far])
                assembly.push(load.along[near], share, length / 6)
    return solved(assembly)


KIND = Kind(
    Planar,
    solve,
    results={
        "points": {"ux": Result(d.LENGTH, "right"), "uy": Result(d.LENGTH, "up")},
        "supports": {"rx": Result(d.FORCE, "right"), "ry": Result(d.FORCE, "up")},
        "members": MEMBER_RESULTS,
        "gaps": GAP_RESULTS,
        "rigid_bars": {"rotation": Result(d.PURE, "ccw")},
    },
    mistakes=mistakes,
    steps=lazily("hwcheck.modelling.bars.steps:steps"),
    figure=lazily("hwcheck.solvers.planar.figure:figure"),
    example="hwcheck.solvers.planar/example.toml",
)
