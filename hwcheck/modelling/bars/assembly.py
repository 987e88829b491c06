"""Assembles the members, gaps, supports and loads that `axial` and `planar` have in common."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.assembly import Assembly, Name, Response
from hwcheck.mechanics.rod import ALONG
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.bars.bar import Bar
from hwcheck.modelling.bars.model import DOWN, BarLoad, BarModel, Vector
from hwcheck.modelling.omitted_stiffness import OmittedStiffness

ONLY = {None: 0, "tension": 1, "compression": -1}
REACTIONS = {"ux": "rx", "uy": "ry"}


class BarAssembly(Assembly):
    """Each kind adds its own loads and links, then calls `solve`."""

    def __init__(self, model: BarModel, omitted: OmittedStiffness) -> None:
        super().__init__()
        self.model, self.omitted = model, omitted
        self.axes = list(enumerate(REACTIONS))[: model.AXES]
        for point in model.points:
            for _, u in self.axes:
                self.add_freedom((point, u), point)
        self.bars = {name: Bar(model, name, omitted) for name in model.members}
        for load in model.loads:
            if load.at:
                self.push(load.at, load.components())
            elif load.self_weight:
                self._add_weight(load, DOWN[load.self_weight])

    def push(self, point: str, force: Vector, times: float = 1.0) -> None:
        for axis, u in self.axes:
            self.add_load((point, u), force[axis] * times)

    def _add_weight(self, load: BarLoad, down: Vector) -> None:
        for name in self.model.weighed(load):
            bar = self.bars[name]
            weight = bar.area(ALONG) * ((bar.material and bar.material.unit_weight) or 0.0)
            (cos, sin), (x, y) = bar.direction, down
            along = x * cos + y * sin
            bar.spread(weight * along)
            # What acts across a pinned member goes to its ends by the lever rule.
            across = (x - along * cos, y - along * sin)
            whole, at_end = weight.integral()(1.0), (weight * ALONG).integral()(1.0)
            self.push(bar.member.ends[0], across, bar.length * (whole - at_end))
            self.push(bar.member.ends[1], across, bar.length * at_end)

    def _parting(self, ends: tuple[str, str], direction: Vector) -> dict[Name, float]:
        """How far two points part along a direction, per unit of each displacement."""
        row: dict[Name, float] = {}
        for axis, u in self.axes:
            row[ends[0], u], row[ends[1], u] = -direction[axis], direction[axis]
        return row

    def solve(self) -> Response:
        for name, bar in self.bars.items():
            ends, only = bar.member.ends, ONLY[bar.member.only]
            row, free = self._parting(ends, bar.direction), bar.free_elongation()
            self.add_link(("members", name), name, row, bar.flexibility, free, only=only)
            if bar.carried is not None:
                self.push(ends[0], bar.direction, bar.carried(0.0))
                self.push(ends[1], bar.direction, -bar.carried(1.0))
        for name, gap in self.model.gaps.items():
            row = self._parting(gap.ends, self.model.direction(gap.ends) or (1.0, 0.0))
            only, is_open = ONLY["compression"], gap.width > 0
            self.add_link(("gaps", name), name, row, 0, -gap.width, only=only, starts_open=is_open)
        for point, support in self.model.supports.items():
            for _, u in self.axes:
                self.add_support((point, REACTIONS[u]), (point, u), getattr(support, u))
        response = super().solve()
        for name, bar in self.bars.items():
            if bar.is_pointed:
                _check_unloaded(response, name)
        return response


def _check_unloaded(response: Response, pointed: str) -> None:
    force = response.force(("members", pointed))
    if abs(force.value) > NEGLIGIBLE * force.size:
        raise SolveError(
            f"members.{pointed}", "it tapers to zero where it carries force. Give that end a size."
        )
