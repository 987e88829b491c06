"""Where the points and members of an `axial` figure lie, and how thick they are drawn."""

import math
from dataclasses import dataclass

from hwcheck.drawing.dimensioning import spaced
from hwcheck.modelling.bars.model import Member
from hwcheck.solvers.axial.model import Axial

GAP = 12


@dataclass
class Strip:
    """Where a member is drawn."""

    start: float
    end: float
    widths: tuple[float, float]
    y: float = 0.0
    host: str | None = None  # the member that it lies inside, or is coiled round


def _diameters(member: Member) -> tuple[float, float]:
    start, end = member.diameter or (math.sqrt(4 * a / math.pi) for a in member.area or (0, 0))
    return start, end


def places_of(model: Axial, length: float) -> dict[str, float]:
    """The x of each point. A real gap would be too narrow to see, and so would a short member."""
    x = model.points
    scale = length / (max(x.values()) - min(x.values()) or 1)
    stations = spaced(x.values(), scale, min(76, length / len(x)))
    places = {point: stations[x[point]] for point in x}
    joints = [(gap.ends, GAP) for gap in model.gaps.values()]
    joints += [(m.ends, 70) for m in model.members.values() if not model.span(m.ends)[0]]
    for ends, width in joints:
        first, second = ends if (model.direction(ends) or (1, 0))[0] > 0 else ends[::-1]
        are_neighbours = not model.has_lengths and not any(
            x[first] < at < x[second] for at in x.values()
        )
        if are_neighbours or x[second] - x[first] < 0.05 * length / scale:
            shift = width - (places[second] - places[first])
            beyond = [p for p in x if p == second or places[p] > places[second]]
            places |= {point: places[point] + shift for point in beyond}
    return places


def _host(model: Axial, name: str) -> str | None:
    """The member that this one shares an axis with: a tube, concrete, or a post in a spring."""
    member = model.members[name]
    twins = [n for n, m in model.members.items() if n != name and {*m.ends} == {*member.ends}]
    if len(twins) != 1 or (other := model.members[twins[0]]).stiffness or other.count > 1:
        return None
    bore = min(other.inner_diameter or [0])
    is_bolt = member.misfit < 0 <= other.misfit and not member.inner_diameter
    fits = is_bolt or (bore and bore >= max(_diameters(member)))
    return twins[0] if member.stiffness or member.count > 1 or fits else None


def strips_of(model: Axial, places: dict[str, float]) -> dict[str, Strip]:
    thickest = max((max(_diameters(member)) for member in model.members.values()), default=0)
    extent = max(model.points.values()) - min(model.points.values()) or 1
    to_scale = thickest / extent * max(places.values())
    has_hosts = any(_host(model, name) for name in model.members)
    is_even = len({size for m in model.members.values() for size in _diameters(m) if size}) < 2
    width = min(72, max(to_scale, 18 if is_even else 48 if has_hosts else 36))
    strips = {}
    for name, member in model.members.items():
        sizes = _diameters(member)
        first, last = (max(4, size / thickest * width) if any(sizes) else 18 for size in sizes)
        start, end = (places[point] for point in member.ends)
        strips[name] = Strip(start, end, (first, last), host=_host(model, name))
    for name, strip in strips.items():
        if strip.host:
            host = strips[strip.host]
            if model.members[name].stiffness:
                strip.widths = (max(host.widths) + 20,) * 2
            elif max(host.widths) < max(strip.widths) + 12:
                host.widths = (max(strip.widths) + 12,) * 2
    _set_side_by_side(strips)
    return strips


def _set_side_by_side(strips: dict[str, Strip]) -> None:
    """Members that run past each other take lanes, centred on the axis."""
    pitch = max((max(strip.widths) for strip in strips.values()), default=0) + 48
    groups: list[list[list[Strip]]] = []
    apart = [strip for strip in strips.values() if not strip.host]
    for strip in sorted(apart, key=lambda strip: min(strip.start, strip.end)):
        lanes = groups[-1] if groups else []
        free = [n for n in lanes if max(n[-1].start, n[-1].end) <= min(strip.start, strip.end)]
        if len(free) == len(lanes):
            groups.append([[strip]])
        elif free:
            free[0].append(strip)
        else:
            lanes.append([strip])
    for lanes in groups:
        for number, lane in enumerate(lanes):
            for strip in lane:
                strip.y = ((len(lanes) - 1) / 2 - number) * pitch
    for strip in strips.values():
        strip.y = strips[strip.host].y if strip.host else strip.y
