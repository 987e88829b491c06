"""The ways from one point of a model to another, along shafts and across gears."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.terms import Term


class Link(NamedTuple):
    """A member or a pair of gears, as it is passed from `start` to `end`."""

    name: str
    start: str
    end: str
    is_mesh: bool = False


def walk(starts: Iterable[str], links: Sequence[Link]) -> dict[str, tuple[Link, ...]]:
    """The shortest way to each point that can be reached from one of the starts."""
    onward: dict[str, list[Link]] = {}
    for link in links:
        onward.setdefault(link.start, []).append(link)
        onward.setdefault(link.end, []).append(link._replace(start=link.end, end=link.start))
    ways: dict[str, tuple[Link, ...]] = dict.fromkeys(starts, ())
    reached = list(ways)
    for point in reached:  # it grows as the walk goes on
        for link in onward.get(point, ()):
            if link.end not in ways:
                ways[link.end] = (*ways[point], link)
                reached.append(link.end)
    return ways


def unused(links: Iterable[Link], ways: Iterable[Sequence[Link]]) -> list[Link]:
    """The links that close a loop."""
    used = {(way[-1].name, way[-1].is_mesh) for way in ways if way}
    return [link for link in links if (link.name, link.is_mesh) not in used]


class Paths:
    def __init__(self, work: Inputs, model: Torsion) -> None:
        self.work, self.model = work, model
        self.members = [Link(name, *member.ends) for name, member in model.members.items()]
        self.meshes = [Link(name, *gears.ends, True) for name, gears in model.gears.items()]
        self.lines: list[dict[str, tuple[Link, ...]]] = []  # the shafts that gears join
        for point in sorted(model.points, key=model.points.__getitem__):
            if not any(point in line for line in self.lines):
                self.lines.append(walk([point], self.members))
        # Such as a tube around a core: no one cut parts the shaft there.
        self.loops = unused(self.members, (way for line in self.lines for way in line.values()))

    @once
    def starting_at(self, point: str | None) -> dict[str, tuple[Link, ...]]:
        return walk([point or ""], self.members + self.meshes)

    def side_of(self, name: str, point: str) -> list[str]:
        """The points that stay with one end of a member when it is cut."""
        kept = [link for link in self.members if link.name != name and link not in self.loops]
        return list(walk([point], kept))

    @once
    def size(self, name: str, point: str) -> Term:
        """A gear's radius, or its number of teeth."""
        gears = self.model.gears[name]
        size = gears.sizes[gears.ends.index(point)]
        if gears.radii:
            return self.work.given(f"r_{point}", size, d.LENGTH)
        return self.work.given(f"n_{point}", size, d.PURE)

    def across(self, mesh: Link, turn: Term) -> Term:
        """A rotation or a speed beyond the gears. The rims move together: r φ is the same."""
        beyond = self.size(mesh.name, mesh.start) * turn / self.size(mesh.name, mesh.end)
        return beyond if self.model.gears[mesh.name].belt else -beyond
