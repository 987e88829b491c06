"""Where the points of a `torsion` figure lie: each shaft on a level of its own, gears in mesh."""

from hwcheck.drawing.dimensioning import free_side, spaced
from hwcheck.drawing.shapes import RIGHT, SAME_PLACE, UP
from hwcheck.solvers.torsion.model import Torsion

PITCH = 120  # between the axes of two shafts


def shafts_of(model: Torsion) -> list[list[str]]:
    """The points of each shaft."""
    group = {point: point for point in model.points}
    for member in model.members.values():
        old, new = (group[point] for point in member.ends)
        group = {point: new if own == old else own for point, own in group.items()}
    return [[p for p in group if group[p] == own] for own in dict.fromkeys(group.values())]


def places_of(model: Torsion, length: float) -> dict[str, complex]:
    """Each shaft has its own origin of x, so it is slid until its gear meets its mate."""
    meshes = [pair for gears in model.gears.values() for pair in (gears.ends, gears.ends[::-1])]
    x: dict[str, float] = {}
    level: dict[str, int] = {}
    waiting = shafts_of(model)
    while waiting:
        mates = [(s, a, b) for s in waiting for a, b in meshes if a in x and b in s]
        shaft, shift, levels = waiting[0], 0.0, []
        if mates:
            shaft, placed, own = mates[0]
            shift, levels = x[placed] - model.points[own], [level[placed] - 1, level[placed] + 1]
        levels.append(min(level.values(), default=1) - 1)
        level |= dict.fromkeys(shaft, next(n for n in levels if n not in level.values()))
        x |= {point: model.points[point] + shift for point in shaft}
        waiting.remove(shaft)
    scale = length / (max(x.values()) - min(x.values()) or 1)
    stations = spaced(x.values(), scale, min(84, length / len(x)))
    return {point: complex(stations[x[point]], level[point] * PITCH) for point in x}


def _widths(model: Torsion) -> dict[str, tuple[float, float]]:
    """In proportion to each other, but not to the lengths."""
    sizes = {size for member in model.members.values() for size in member.diameter or ()}
    is_hollow = any(member.inner_diameter for member in model.members.values())
    widest = 22 if model.gears else 42 if len(sizes) > 1 or is_hollow else 26
    widths = dict.fromkeys(model.members, (20.0, 20.0))
    for name, member in model.members.items():
        if member.diameter:
            first, last = (max(5, widest * size / max(sizes)) for size in member.diameter)
            widths[name] = first, last
        elif member.walls:
            widths[name] = widest, widest
    return widths


class Shafts:
    """Where the shafts are drawn, and how thick."""

    def __init__(self, model: Torsion, upright: bool) -> None:
        self.model = model
        self.axis = UP if upright else RIGHT
        self.side = self.axis * UP
        self.flat = places_of(model, 240 if upright else 420)
        self.at = {point: place * self.axis for point, place in self.flat.items()}
        self.widths = _widths(model)
        self.reach = dict.fromkeys(model.points, 4.0)  # how far from the axis each is built up
        for name, member in model.members.items():
            for point, width in zip(member.ends, self.widths[name], strict=True):
                self.reach[point] = max(self.reach[point], width / 2)
        self.radii = dict(self.reach)  # of the bare shaft

    def outward(self, point: str) -> complex:
        """The way along the axis that is free at a point, or 0 if neither is."""
        ends = [p for m in self.model.members.values() if point in m.ends for p in m.ends]
        return self.axis * free_side(self.flat[point].real, [self.flat[p].real for p in ends])

    def is_inside(self, name: str) -> bool:
        middle = sum(self.at[point] for point in self.model.members[name].ends) / 2
        for other, member in self.model.members.items():
            start, end = (self.at[point] for point in member.ends)
            is_around = abs(start - middle) + abs(end - middle) < abs(end - start) + SAME_PLACE
            if is_around and self.widths[other] > self.widths[name]:
                return True
        return False
