"""Where the points of a `torsion` figure lie: each shaft on a level of its own, gears in mesh."""

from hwcheck.drawing.dimensioning import spaced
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
