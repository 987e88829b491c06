"""Turns members, gaps, supports and loads into the links and loads of the linear core."""

import numpy as np

from hwcheck.mechanics import rod
from hwcheck.mechanics.links import Link
from hwcheck.mechanics.structure import Structure
from hwcheck.modelling.bars.bar import Bar
from hwcheck.modelling.bars.model import DOWN, BarLoad, BarModel, Vector

ONLY = {None: 0, "tension": 1, "compression": -1}


class Assembly:
    """Holds what both kinds share. Each adds its own loads and links, then calls `solve`."""

    def __init__(self, model: BarModel) -> None:
        self.model = model
        self.axes = range(model.AXES)
        self.owners = [point for point in model.points for _ in self.axes]
        self.first = {point: index * model.AXES for index, point in enumerate(model.points)}
        self.loads = [0.0] * len(self.owners)
        self.links: list[Link] = []
        self.link_of: dict[tuple[str, str], int] = {}
        self.rotations: dict[str, tuple[int, float]] = {}  # rigid bar: its displacement and size
        self.bars = {name: Bar(model, member) for name, member in model.members.items()}
        for load in model.loads:
            if load.at:
                self.push(load.at, load.components())
            elif load.self_weight:
                self._add_weight(load, DOWN[load.self_weight])

    def add_link(self, table: str, name: str, link: Link) -> None:
        self.link_of[table, name] = len(self.links)
        self.links.append(link)

    def push(self, point: str, force: Vector, times: float = 1.0) -> None:
        for axis in self.axes:
            self.loads[self.first[point] + axis] += force[axis] * times

    def _add_weight(self, load: BarLoad, down: Vector) -> None:
        for name in self.model.weighed(load):
            bar = self.bars[name]
            weight = rod.fitted(bar.area, 2) * ((bar.material and bar.material.unit_weight) or 0.0)
            (cos, sin), (x, y) = bar.direction, down
            along = x * cos + y * sin
            bar.spread(weight * along)
            # What acts across a pinned member goes to its ends by the lever rule.
            across = (x - along * cos, y - along * sin)
            at_end = float((weight * np.polynomial.Polynomial([0, 1])).integ()(1.0))
            self.push(bar.member.ends[0], across, bar.length * (weight.integ()(1.0) - at_end))
            self.push(bar.member.ends[1], across, bar.length * at_end)

    def _row(self, ends: tuple[str, str], direction: Vector) -> dict[int, float]:
        return {
            self.first[point] + axis: sign * direction[axis]
            for sign, point in zip((-1, 1), ends, strict=True)
            for axis in self.axes
        }

    def solve(self) -> Structure:
        for name, bar in self.bars.items():
            ends, only = bar.member.ends, ONLY[bar.member.only]
            row = self._row(ends, bar.direction)
            self.add_link(
                "members", name, Link(name, row, bar.flexibility, bar.free_elongation(), only)
            )
            if bar.carried is not None:
                self.push(ends[0], bar.direction, bar.force(0.0, 0.0))
                self.push(ends[1], bar.direction, -bar.force(0.0, 1.0))
        for name, gap in self.model.gaps.items():
            row = self._row(gap.ends, self.model.direction(gap.ends) or (1.0, 0.0))
            link = Link(name, row, 0.0, -gap.width, ONLY["compression"], gap.width > 0)
            self.add_link("gaps", name, link)
        for point, support in self.model.supports.items():
            for axis, (key, reaction) in enumerate([("ux", "rx"), ("uy", "ry")]):
                if (imposed := getattr(support, key, None)) is not None:
                    row = {self.first[point] + axis: 1.0}
                    self.add_link(reaction, point, Link(f"the support at {point}", row, 0, imposed))
        return Structure(self.links, np.array(self.loads), self.owners)
