"""Area, centroid, I, Q and the rest. Heights are measured from the centroid."""

import math
from collections.abc import Collection
from functools import cached_property

from hwcheck.mechanics.sections import geometry
from hwcheck.mechanics.solution import Value
from hwcheck.modelling.kind import Result
from hwcheck.modelling.sections.model import Section, StressPoint
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError

_LENGTHS = ["c_top", "c_bottom", "r", "r_y", "r_min"]
RESULTS = {
    "area": Result(d.AREA),
    **dict.fromkeys(_LENGTHS, Result(d.LENGTH)),
    **dict.fromkeys(["centroid_x", "centroid_y"], Result(d.LENGTH, has_sign=True)),
    **dict.fromkeys(["I", "I_y", "I_min", "I_max", "J"], Result(d.SECOND_MOMENT)),
    "I_xy": Result(d.SECOND_MOMENT, has_sign=True),
    **dict.fromkeys(["section_modulus", "Q"], Result(d.VOLUME)),
}


class Properties:
    def __init__(self, name: str, section: Section) -> None:
        self.name = name
        self.pieces = section.pieces()
        self.known = self._computed() if self.pieces else {"I_xy": 0.0}
        given = {"c_top": section.c, "c_bottom": section.c}
        given |= {key: value for key, value in section if key in RESULTS and value}
        self.known |= {key: value for key, value in given.items() if value}
        self._derive()

    def _computed(self) -> dict[str, float]:
        area = sum(piece.area for piece in self.pieces)
        x = sum(piece.area * piece.x for piece in self.pieces) / area
        y = sum(piece.area * piece.y for piece in self.pieces) / area
        # The parallel-axis theorem.
        I = sum(p.own_moments()[0] + p.area * (p.y - y) ** 2 for p in self.pieces)
        I_y = sum(p.own_moments()[1] + p.area * (p.x - x) ** 2 for p in self.pieces)
        I_xy = sum(p.area * (p.x - x) * (p.y - y) for p in self.pieces)
        heights = [height for _, height in self.outermost(0, 1)]
        return {
            **{"area": area, "centroid_x": x, "centroid_y": y},
            **{"I": I, "I_y": I_y, "I_xy": I_xy if abs(I_xy) > 1e-10 * (I + I_y) else 0.0},
            **{"c_top": max(heights) - y, "c_bottom": y - min(heights)},
        }

    def _derive(self) -> None:
        known = self.known
        modulus = known.get("section_modulus")  # it is given only for a symmetric section
        if modulus and (c := known.get("c_top") or known.get("I", 0) / modulus):
            known |= {"c_top": c, "c_bottom": c, "I": modulus * c} | known
        if {"I", "I_y"} <= known.keys():
            mean = (known["I"] + known["I_y"]) / 2
            radius = math.hypot(known["I"] - mean, known["I_xy"])
            known |= {"I_min": mean - radius, "I_max": mean + radius}
            known.setdefault("J", 2 * mean)
        if {"I", "c_top", "c_bottom"} <= known.keys():
            known.setdefault("section_modulus", known["I"] / max(known["c_top"], known["c_bottom"]))
        for axis in ("", "_y", "_min"):
            if {"area", f"I{axis}"} <= known.keys():
                known[f"r{axis}"] = math.sqrt(max(0.0, known[f"I{axis}"]) / known["area"])

    def __getitem__(self, name: str) -> float:
        if name not in self.known:
            raise QuantityError(
                f"this needs '{name}' of the section {self.name}. Give it, or shapes."
            )
        return self.known[name]

    def result(self, name: str) -> Value:
        if name == "Q":
            return Value(self.Q(0.0))
        like = {"I_xy": "J", "centroid_x": "r", "centroid_y": "r"}.get(name, name)
        return Value(self[name], abs(self.known.get(like, 0.0)))

    def outermost(self, along_x: float, along_y: float) -> list[tuple[float, float]]:
        """Points of the material, among which are the furthest along a direction and against it."""
        points = [point for piece in self.pieces for point in piece.extremes(along_x, along_y)]
        if all(piece.sign > 0 for piece in self.pieces):
            return points
        return [point for point in points if geometry.touches_material(self.pieces, *point)]

    def height_of(self, point: StressPoint) -> float:
        if point.from_top is not None:
            y = self["c_top"] - point.from_top
        elif point.from_bottom is not None:
            y = point.from_bottom - self["c_bottom"]
        else:
            y = point.y or 0.0
        top, bottom = (self.known.get(edge, math.inf) for edge in ("c_top", "c_bottom"))
        if not -bottom * (1 + 1e-9) <= y <= top * (1 + 1e-9):
            raise QuantityError(
                f"the point lies outside the section {self.name}. Check its height."
            )
        return y

    def is_an_edge(self, y: float) -> bool:
        edges = (self.known.get("c_top", math.inf), -self.known.get("c_bottom", math.inf))
        return any(math.isclose(y, edge) for edge in edges)

    def check_beside_centroid(self, x: float, y: float) -> None:
        """A point with no x stands for its whole height, even in the middle of a tube."""
        if x and self.pieces:
            place = x + self["centroid_x"], y + self["centroid_y"]
            # The wider reach lets a point on a circle be written with rounded numbers.
            if not any(geometry.touches_material(self.pieces, *place, r) for r in (1e-7, 2e-3)):
                raise QuantityError(f"the point lies outside the section {self.name}. Check its x.")

    def _centroid(self) -> float:
        if not self.pieces:
            raise QuantityError(f"Q and width need the shapes of the section {self.name}.")
        return self["centroid_y"]

    def Q(self, y: float) -> float:
        """The first moment, about the neutral axis, of the area above a height."""
        centroid, total = self._centroid(), 0.0
        for piece in self.pieces:
            area, own_moment = piece.above(centroid + y)
            total += own_moment + area * (piece.y - centroid)
        return total if total > 1e-12 * self["area"] * geometry.size_of(self.pieces) else 0.0

    def Q_of(self, shapes: Collection[str]) -> float:
        centroid = self._centroid()
        return abs(sum(p.area * (p.y - centroid) for p in self.pieces if p.name in shapes))

    def joint_fault(self, shapes: Collection[str]) -> str | None:
        """Why Q of these shapes says nothing of one joint, as when its two halves cancel."""
        centroid, least = self._centroid(), 1e-9 * geometry.size_of(self.pieces)
        held = [piece for piece in self.pieces if piece.name in shapes]
        if all(abs(piece.y - centroid) > piece.height / 2 + least for piece in held) and (
            len({piece.y > centroid for piece in held}) == 2
        ):
            return (
                "these shapes lie on both sides of the neutral axis. Give each side its own joint."
            )
        if self.Q_of(shapes) <= least * self["area"]:
            return "their Q is zero. Name the shapes that the joint holds away from the axis."
        return None

    def width(self, y: float, side: int) -> float:
        """Just above (+1) or just below (-1) a height."""
        height = self._centroid() + y
        nudged = height + side * 1e-9 * geometry.size_of(self.pieces)
        width = sum(
            piece.sign * piece.chord(height if isinstance(piece, geometry.Disc) else nudged)
            for piece in self.pieces
        )
        return width if width > 1e-9 * geometry.size_of(self.pieces) else 0.0

    @cached_property
    def greatest_Q_over_t(self) -> float:
        """Where the width is constant, Q/t is greatest nearest the neutral axis."""
        heights = [0.0, *(edge - self._centroid() for edge in geometry.edges(self.pieces))]
        discs = [piece for piece in self.pieces if isinstance(piece, geometry.Disc)]
        for disc in discs if self.pieces[len(discs) :] or len({p.y for p in discs}) > 1 else ():
            heights += [disc.y - self._centroid() + disc.height * k / 400 for k in range(-200, 200)]
        widths = [(y, self.width(y, side)) for y in heights for side in (-1, 1)]
        return max((self.Q(y) / width for y, width in widths if width), default=0.0)
