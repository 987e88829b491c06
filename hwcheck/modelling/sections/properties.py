"""What is known of a section: computed from its shapes, or given. Heights are from the centroid."""

import math
from collections.abc import Collection
from functools import lru_cache

from hwcheck.errors import listing
from hwcheck.mechanics.sections.geometry import touches_material
from hwcheck.mechanics.sections.properties import CompositeArea, principal_moments
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.model import Section, StressPoint
from hwcheck.modelling.sections.tabulated import bare_properties
from hwcheck.quantities.quantity import QuantityError

_COMPUTED = ("area", "centroid_x", "centroid_y", "I", "I_y", "I_xy", "c_top", "c_bottom")
_GIVEN = ("area", "I", "I_y", "J", "c_top", "c_bottom", "section_modulus")
# A point on a circle can be written only in rounded numbers: this share of the size is let pass.
_ROUNDED = 2e-3
_AT_A_BOND = 1e-7  # of the size: a point so near to another material is in both

# Most mistakes, and most trials of a [find], leave the section as it is.
_composite_area = lru_cache(maxsize=256)(CompositeArea)


class Properties:
    def __init__(self, name: str, section: Section) -> None:
        self.name = name
        self.rolled = section.shape
        self.is_on_its_side = section.quarter_turns % 2 == 1
        self.composite = section.composite()
        self.outline = section.pieces()  # as it is drawn; the `pieces` are as they carry stress
        self.pieces = self.composite.transformed() if self.composite else self.outline
        self._shape = None
        if self.pieces:
            self._shape = _composite_area(tuple(self.pieces), tuple(self.outline))
        self.known: dict[str, float] = {"I_xy": 0.0}
        if self._shape:
            self.known = {key: getattr(self._shape, key) for key in _COMPUTED}
        elif section.shape:
            self.known |= bare_properties(section.shape)
        if section.c:
            self.known |= {"c_top": section.c, "c_bottom": section.c}
        self.known |= {key: value for key in _GIVEN if (value := getattr(section, key))}
        # The table's S is rounded on its own, so it is not quite I/c. Textbooks use it as it is.
        self.uses_tabulated_modulus = bool(modulus := self._tabulated_modulus(section))
        if modulus:
            self.known.setdefault("section_modulus", modulus)
        self._derive()

    def _tabulated_modulus(self, section: Section) -> float:
        known, shape = self.known, section.shape
        if not shape or section.I or section.c or section.c_top or section.c_bottom:
            return 0.0
        if known["I_xy"] or not math.isclose(known.get("c_top", 0), known.get("c_bottom", 1)):
            return 0.0
        return shape.Sy if self.is_on_its_side else shape.Sx

    @property
    def true_area(self) -> float:
        """Of several materials, `area` is that of the transformed section. Bars add nothing."""
        return sum(p.area for p in self.outline if p.width) if self.composite else self["area"]

    def rigidity(self) -> float:
        if not self.composite:
            raise QuantityError(f"{self.name} has one material. Multiply its I by that E.")
        reference = self.composite.reference
        if not (E := self.composite.moduli[reference]):
            raise QuantityError(f"EI needs the 'E' of {reference}. Add it.")
        return E * self["I"]

    def material_at(self, x: float, y: float, named: str | None = None) -> str | None:
        """A point with no x stands for its whole height."""
        if not self.composite:
            if named:
                raise QuantityError(f"{self.name} has one material. Leave out 'material'.")
            return None
        across = x + self["centroid_x"] if x else None
        reach = _AT_A_BOND * self.shape.size
        found = self.composite.materials_at(across, y + self["centroid_y"], reach)
        if not found or (named and named not in found):
            raise QuantityError(f"{self.name} has no {named or 'material'} at that point.")
        if not named and found[1:]:
            raise QuantityError(
                f"{listing(found)} are both there. Ask at a stress point that has a 'material'."
            )
        return named or found[0]

    def _derive(self) -> None:
        known = self.known
        modulus = known.get("section_modulus")  # it is given only for a symmetric section
        if modulus and (c := known.get("c_top") or known.get("I", 0) / modulus):
            known |= {"c_top": c, "c_bottom": c, "I": modulus * c} | known
        if "I" in known and "I_y" in known:
            I, I_y = known["I"], known["I_y"]
            known["I_min"], known["I_max"] = principal_moments(I, I_y, known["I_xy"])
            known.setdefault("J", I + I_y)
        if {"I", "c_top", "c_bottom"} <= known.keys():
            known.setdefault("section_modulus", known["I"] / max(known["c_top"], known["c_bottom"]))
        for radius, moment in (("r", "I"), ("r_y", "I_y"), ("r_min", "I_min")):
            if "area" in known and moment in known:
                known[radius] = math.sqrt(max(0.0, known[moment]) / known["area"])

    def __getitem__(self, name: str) -> float:
        if name not in self.known:
            raise QuantityError(
                f"this needs '{name}' of the section {self.name}. Give it, or shapes."
            )
        return self.known[name]

    @property
    def shape(self) -> CompositeArea:
        if self._shape is None:
            raise QuantityError(f"Q and width need the shapes of the section {self.name}.")
        return self._shape

    def height_of(self, point: StressPoint) -> float:
        if point.from_top is not None:
            y = self["c_top"] - point.from_top
        elif point.from_bottom is not None:
            y = point.from_bottom - self["c_bottom"]
        else:
            y = point.y or 0.0
        top, bottom = (self.known.get(edge, math.inf) for edge in ("c_top", "c_bottom"))
        if not -bottom * (1 + NEGLIGIBLE) <= y <= top * (1 + NEGLIGIBLE):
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
            place = self.outline, x + self["centroid_x"], y + self["centroid_y"]
            if not (touches_material(*place) or touches_material(*place, _ROUNDED)):
                raise QuantityError(f"the point lies outside the section {self.name}. Check its x.")

    def joint_fault(self, shapes: Collection[str]) -> str | None:
        """Why Q of these shapes says nothing of one joint, as when its two halves cancel."""
        centroid, least = self.shape.centroid_y, NEGLIGIBLE * self.shape.size
        held = [piece for piece in self.pieces if piece.name in shapes]
        gaps = [max(min(p.levels()) - centroid, centroid - max(p.levels())) for p in held]
        if all(gap > least for gap in gaps) and (len({piece.y > centroid for piece in held}) == 2):
            return (
                "these shapes lie on both sides of the neutral axis. Give each side its own joint."
            )
        if self.shape.Q_of(shapes) <= least * self["area"]:
            return "their Q is zero. Name the shapes that the joint holds away from the axis."
        return None
