"""A straight length of a frame: a beam's segment in each of two planes, which also twists.

Its own axes are `along` it, to its section's `top`, and to the `side`: along × top.
"""

from collections.abc import Hashable
from dataclasses import dataclass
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

    @property
    def side(self) -> Vector:
        return cross(self.along, self.top)

    def _segment(self, direction: Vector, EI: float) -> Segment:
        start, end = (dot(w, direction) for w in self.w)
        return Segment(0.0, self.length, self.name, EI, self.rigidities.EA, start, end)

    def _planes(self) -> list[tuple[Segment, AtEnds, AtEnds]]:
        """For each way that it bends: the segment, and its ends' deflections and slopes."""
        return [
            (
                self._segment(way, EI),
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
        self._segment(self.along, EA).add_end_loads(assembly, (start, end))
        for plane, (segment, across, slopes) in enumerate(self._planes()):
            segment.add_bending(assembly, (self.key, plane), across, slopes, arm)
        if GJ:
            start, end = _at_ends(self.turns, self.along)
            twist = scaled(start, -1) | scaled(end, 1)
            assembly.add_link((self.key, "torque"), self.name, twist, self.length / GJ, arm=arm)

    def curves(self, response: Response) -> dict[str, Polynomial]:
        """Its forces and displacements, in s = x / L."""
        axial, L = self._segment(self.along, self.rigidities.EA), self.length
        first = response.force((self.key, "force")).value + axial.end_loads()[0]
        N = Polynomial(axial.w_start, axial.w_end - axial.w_start).running_total(first, -L)
        T = response.force((self.key, "torque")).value if self.rigidities.GJ else 0.0
        curves = {"force": N, "torque": Polynomial(T)}
        u = _amount(response, motion(self.moves[0], self.along))
        moved, planes = [N.running_total(u, L / axial.EA)], self._planes()
        for plane, (prefix, way) in enumerate((("", self.top), ("side_", self.side))):
            v1, v2 = (_amount(response, end) for end in _at_ends(self.moves, way))
            shear, moment, deflection = Polynomial(), Polynomial(), Polynomial(v1, v2 - v1)
            if plane < len(planes):
                segment, _, slopes = planes[plane]
                M, V = (response.force(((self.key, plane), n)).value for n in ("moment", "shear"))
                bent = Curves(segment, 0.0, M, V, _amount(response, slopes[0]), v1)
                shear, moment, deflection = bent.shear, bent.moment, bent.deflection
            curves |= {f"{prefix}shear": shear, f"{prefix}moment": moment}
            moved.append(deflection)
        for name, a, b, c in zip(("ux", "uy", "uz"), self.along, self.top, self.side, strict=True):
            curves[name] = moved[0] * a + moved[1] * b + moved[2] * c
        return curves

    def resultants(self, at: dict[str, float]) -> tuple[Vector, Vector]:
        """The force and the couple on a face that looks along it, from its curves' values there."""
        along, top, side = self.along, self.top, self.side
        shear = plus(times(top, -at["shear"]), times(side, -at["side_shear"]))
        bending = plus(times(side, at["moment"]), times(top, -at["side_moment"]))
        return plus(times(along, at["force"]), shear), plus(times(along, at["torque"]), bending)
