"""A straight length of a frame: a beam's segment in each of two planes, which also twists.

Its own axes are `along` it, to its section's `top`, and to the `side`: along × top.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from hwcheck.mechanics.assembly import Assembly, Name, Response
from hwcheck.mechanics.curves import Polynomial
from hwcheck.mechanics.segment import AtEnds, Curves, Motion, Segment, scaled
from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.mechanics.vectors import Vector, cross, dot, plus, times

# The freedoms of a node along or about x, y and z. In the plane it lacks some.
Freedoms = tuple[Name | None, ...]


def motion(freedoms: Freedoms, direction: Vector) -> Motion:
    pairs = zip(freedoms, direction, strict=True)
    return {name: share for name, share in pairs if name and abs(share) > ROUND_OFF}


def _at_ends(ends: tuple[Freedoms, Freedoms], direction: Vector) -> AtEnds:
    return motion(ends[0], direction), motion(ends[1], direction)


def _amount(response: Response, mix: Motion) -> float:
    return sum(share * response.displacement(name).value for name, share in mix.items())


class Rigidities(NamedTuple):
    EA: float
    EI: tuple[float, ...]  # towards the top and the side; one in the plane, and none for a link
    GJ: float | None = None  # None if it cannot twist


@dataclass
class Span:
    key: Hashable
    name: str  # of its member
    length: float
    along: Vector
    top: Vector
    rigidities: Rigidities
    w: tuple[Vector, Vector]  # the load per length at its start and at its end
    moves: tuple[Freedoms, Freedoms]
    turns: tuple[Freedoms, Freedoms]

    @cached_property
    def side(self) -> Vector:
        return cross(self.along, self.top)

    def segment(self, direction: Vector, EI: float) -> Segment:
        start, end = (dot(w, direction) for w in self.w)
        return Segment(0.0, self.length, self.name, EI, self.rigidities.EA, start, end)

    @cached_property
    def planes(self) -> list[tuple[Segment, AtEnds, AtEnds]]:
        """For each way that it bends: the segment, and its ends' deflections and slopes."""
        return [
            (
                self.segment(way, EI),
                _at_ends(self.moves, way),
                _at_ends(self.turns, cross(self.along, way)),
            )
            for way, EI in zip((self.top, self.side), self.rigidities.EI, strict=False)
        ]

    def add_to(self, assembly: Assembly, arm: float) -> None:
        EA, _, GJ = self.rigidities
        start, end = _at_ends(self.moves, self.along)
        stretch = scaled(start, -1) | scaled(end, 1)
        # With a load along it shared as on a simple span, this link carries the mean force.
        assembly.add_link((self.key, "force"), self.name, stretch, self.length / EA)
        self.segment(self.along, EA).add_end_loads(assembly, (start, end))
        for plane, (segment, across, slopes) in enumerate(self.planes):
            segment.add_bending(assembly, (self.key, plane), across, slopes, arm)
        if GJ:
            start, end = _at_ends(self.turns, self.along)
            twist = scaled(start, -1) | scaled(end, 1)
            assembly.add_link((self.key, "torque"), self.name, twist, self.length / GJ, arm=arm)

    def resultants(self, at: dict[str, float]) -> tuple[Vector, Vector]:
        """The force and the couple on a face that looks along it, from its curves' values there."""
        along, top, side = self.along, self.top, self.side
        shear = plus(times(top, -at["shear"]), times(side, -at["side_shear"]))
        bending = plus(times(side, at["moment"]), times(top, -at["side_moment"]))
        return plus(times(along, at["force"]), shear), plus(times(along, at["torque"]), bending)


class SpanCurves:
    """A solved span's forces and displacements by name, in s = x / L."""

    def __init__(self, span: Span, response: Response) -> None:
        self.span, self.response = span, response
        axial = span.segment(span.along, span.rigidities.EA)
        first = response.force((span.key, "force")).value + axial.end_loads()[0]
        w = Polynomial(axial.w_start, axial.w_end - axial.w_start)
        T = response.force((span.key, "torque")).value if span.rigidities.GJ else 0.0
        self.forces = {"force": w.running_total(first, -span.length), "torque": Polynomial(T)}
        self.bent = [self._bent(plane) for plane in range(len(span.planes))]
        for prefix, bent in zip_longest(("", "side_"), self.bent):
            self.forces[f"{prefix}shear"] = bent.shear if bent else Polynomial()
            self.forces[f"{prefix}moment"] = bent.moment if bent else Polynomial()

    def __getitem__(self, name: str) -> Polynomial:
        return self.forces.get(name) or self._displacements[name]

    def _bent(self, plane: int) -> Curves:
        response, (segment, across, slopes) = self.response, self.span.planes[plane]
        M, V = (response.force(((self.span.key, plane), n)).value for n in ("moment", "shear"))
        return Curves(
            segment, 0.0, M, V, _amount(response, slopes[0]), _amount(response, across[0])
        )

    @cached_property
    def _displacements(self) -> dict[str, Polynomial]:
        span, response = self.span, self.response
        u = _amount(response, motion(span.moves[0], span.along))
        moved = [self.forces["force"].running_total(u, span.length / span.rigidities.EA)]
        moved += [bent.deflection for bent in self.bent]
        for way in (span.top, span.side)[len(self.bent) :]:  # it stays straight that way
            v1, v2 = (_amount(response, end) for end in _at_ends(span.moves, way))
            moved.append(Polynomial(v1, v2 - v1))
        axes = zip(("ux", "uy", "uz"), span.along, span.top, span.side, strict=True)
        return {name: moved[0] * a + moved[1] * b + moved[2] * c for name, a, b, c in axes}
