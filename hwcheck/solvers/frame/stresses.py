"""The stresses in a cut through a frame.

A section is seen looking forward along its member. A point's stress element has x forward along
the member, and is seen from outside. In the plane it is seen as the frame is.
"""

import math
from collections.abc import Callable
from contextlib import suppress

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.mechanics.vectors import Vector
from hwcheck.modelling.sections import results as sections
from hwcheck.modelling.sections.model import StressPoint
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.model import FrameStressPoint
from hwcheck.solvers.frame.solve import Place, SolvedFrame
from hwcheck.solvers.frame.stiffness import diameters

# A point on an outline can be written only in rounded numbers: this share of its size is let pass.
_ROUNDED = 2e-3


def loaded(frame: SolvedFrame, place: Place) -> LoadedSection:
    name, section = frame.spans[place[0]].name, frame.section_at(place)
    N, V, M, M_y, V_y = (
        frame.at(curve, place)
        for curve in ("force", "shear", "moment", "side_moment", "side_shear")
    )
    is_turned = frame.model.members[name].top or diameters(frame.model.sections[section.name])[0]
    if frame.model.in_space and not is_turned and (V or M or M_y or V_y):
        raise QuantityError(f"which way is {section.name} turned? Give {name} its 'top'.")
    return LoadedSection(section, N, V, M, M_y)


def most_stressed(frame: SolvedFrame, index: int) -> list[LoadedSection]:
    return [loaded(frame, (index, s)) for s in worst_shares(frame, index)]


def worst_shares(frame: SolvedFrame, index: int) -> list[float]:
    """Places along a span, among which are those with the greatest and the least stress."""
    shares = [0.0, 1.0]
    if any(map(any, frame.spans[index].w)):
        shares += [
            _highest(lambda s: max(loaded(frame, (index, s)).outer_stresses())),
            _highest(lambda s: -min(loaded(frame, (index, s)).outer_stresses())),
        ]
    return shares


def _highest(height: Callable[[float], float]) -> float:
    """Between 0 and 1, by ever finer steps: N, M and the worst corner all change along a span."""
    best = max((step / 16 for step in range(17)), key=height)
    for power in range(5, 22):
        best = max((max(0.0, best - 0.5**power), best, min(1.0, best + 0.5**power)), key=height)
    return best


class PointOfCut:
    def __init__(self, frame: SolvedFrame, place: Place, point: FrameStressPoint) -> None:
        self.frame, self.place, self.span = frame, place, frame.spans[place[0]]
        self.loaded = loaded(frame, place)
        self.section = self.loaded.section
        self.outline = frame.model.sections[self.section.name]
        self.diameter, self.bore = diameters(self.outline)
        self.x, self.y = self._where(point)  # in the section, from its centroid
        self.section.check_beside_centroid(self.x, self.y)

    def _where(self, point: FrameStressPoint) -> tuple[float, float]:
        span, section, way = self.span, self.section, point.offset or point.surface
        if way is None:
            if self.frame.model.in_space:
                raise QuantityError("in space, place a stress point by 'offset' or 'surface'.")
            height = point.model_dump(include={"y", "from_top", "from_bottom"})
            return 0.0, section.height_of(StressPoint.model_construct(**height))
        if abs(v.dot(way, span.along)) > _ROUNDED * v.norm(way):
            raise QuantityError(f"'offset' and 'surface' must point square across {span.name}.")
        least = NOTICEABLE * v.norm(way)
        x, y = (p if abs(p := v.dot(way, axis)) > least else 0.0 for axis in (span.side, span.top))
        if radius := self.diameter / 2:
            if point.surface or math.isclose(math.hypot(x, y), radius, rel_tol=_ROUNDED):
                x, y = (part * radius / math.hypot(x, y) for part in (x, y))
            if 2 * math.hypot(x, y) < self.bore * (1 - _ROUNDED):
                raise QuantityError(f"the point lies in the bore of {section.name}.")
        elif point.surface:
            if x and (y or not self.outline.width):
                raise QuantityError(f"that is no one point of {section.name}. Give its 'offset'.")
            x *= (self.outline.width or 0.0) / 2
            y = y and (section["c_top"] if y > 0 else -section["c_bottom"])
        return x, section.height_of(StressPoint.model_construct(y=y))

    def normal_stress(self) -> Value:
        return sections.AT_A_POINT["stress"].find(self.loaded, self.x, self.y)

    def shear(self, suffix: str = "") -> tuple[Vector, float]:
        """The shear stress on the face that looks forward, and how large it gets in this cut."""
        span, frame = self.span, self.frame
        T, V_side = frame.at("torque", self.place), frame.at("side_shear", self.place)
        if frame.model.in_space and self.diameter:
            return self._shear_in_a_circle(T)
        if T:
            raise QuantityError(
                f"{span.name} is twisted, and Tr/J holds only for a circle: "
                f"the shear stress in {self.section.name} is not known."
            )
        upward, size, _ = sections.AT_A_POINT[f"tau_xy{suffix}"].find(self.loaded, self.x, self.y)
        sideways = 0.0
        if V_side:
            if not self.outline.width:
                raise QuantityError(f"sideways shear in {self.section.name} is not supported.")
            peak = -1.5 * V_side / self.section["area"]
            sideways, size = peak * (1 - (2 * self.x / self.outline.width) ** 2), size + abs(peak)
        return v.plus(v.times(span.top, upward), v.times(span.side, sideways)), size

    def _shear_in_a_circle(self, T: float) -> tuple[Vector, float]:
        """On a surface it runs round the circle: Tr/J, plus VQ/It for the part of V that way."""
        section, span, r = self.section, self.span, math.hypot(self.x, self.y)
        V = v.across(self.frame.resultants(self.place)[0], span.along)
        rims = (self.diameter, self.bore or math.inf)
        is_loaded = self.loaded.V or self.frame.at("side_shear", self.place)
        if is_loaded and not any(math.isclose(2 * r, rim, rel_tol=_ROUNDED) for rim in rims):
            raise QuantityError("with a shear force, the point must be on the round surface.")
        per_V = section.shape.Q(0.0) / (section["I"] * section.shape.width(0.0, 1))
        tangent = v.cross(span.along, self._outward(v.ZERO))
        tau = T * r / section["J"] + per_V * v.dot(V, tangent)
        return v.times(tangent, tau), abs(T) * rims[0] / 2 / section["J"] + per_V * v.norm(V)

    def _outward(self, shear: Vector) -> Vector:
        """The way that the point's surface faces. No shear stress crosses a surface."""
        span = self.span
        if not self.frame.model.in_space:
            return v.Z
        if self.diameter:
            return v.unit(v.plus(v.times(span.side, self.x), v.times(span.top, self.y)))
        for axis, place in ((span.side, self.x), (span.top, self.y)):
            if abs(v.dot(shear, axis)) <= NOTICEABLE * v.norm(shear):
                return v.times(axis, math.copysign(1.0, place or 1.0))
        raise QuantityError("the stress there is not plane. Choose a point on the surface.")

    def _size(self, of_shear: float) -> float:
        with suppress(QuantityError):  # too little may be known of the section
            return max(of_shear, self.normal_stress().size)
        return of_shear

    def shear_along(self, direction: Vector, suffix: str = "") -> Value:
        shear, size = self.shear(suffix)
        return Value(v.dot(shear, direction), self._size(size))

    def tau_xy(self, suffix: str = "") -> Value:
        outward = self._outward(self.shear(suffix)[0])
        return self.shear_along(v.cross(outward, self.span.along), suffix)

    def shear_stress(self, suffix: str = "") -> Value:
        shear, size = self.shear(suffix)
        return Value(v.norm(shear), self._size(size), either_sign=True)
