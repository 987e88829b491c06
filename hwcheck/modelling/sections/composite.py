"""A section of several materials: what makes one impossible, and how it is transformed."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from hwcheck.errors import listing
from hwcheck.mechanics.sections.geometry import Piece, edges, overlap_at, touches_material
from hwcheck.mechanics.sections.outlines import Bars
from hwcheck.mechanics.sections.transformed import cracked, transformed
from hwcheck.mechanics.tolerances import NOTICEABLE

if TYPE_CHECKING:
    from hwcheck.modelling.sections.model import Section


class Composite:
    """Its `reference` is the material that the others are turned into."""

    def __init__(self, section: "Section") -> None:
        self.section = section
        made_of = {name: s.material for name, s in section.shapes.items() if s.material}
        self.material_of = {shape: material.name for shape, material in made_of.items()}
        self.moduli = {material.name: material.E for material in made_of.values()}
        self.outline = section.pieces()
        self.cracked = section.cracked
        self.compressed_side = 1 if section.cracks_from == "bottom" else -1
        unlisted = [name for name in self.moduli if name not in section.modular_ratios]
        softest = min(unlisted, key=lambda name: self.moduli[name] or 0.0, default="")
        chosen = None if section.modular_ratios else section.transformed_to or section.cracked
        self.reference = chosen or softest

    def ratio(self, material: str) -> float:
        if self.section.modular_ratios:
            return self.section.modular_ratios.get(material, 1.0)
        return (self.moduli[material] or 1.0) / (self.moduli[self.reference] or 1.0)

    def pieces_of(self, material: str) -> list[Piece]:
        return [piece for piece in self.outline if self.material_of[piece.name] == material]

    def transformed(self) -> list[Piece]:
        ratios = {shape: self.ratio(material) for shape, material in self.material_of.items()}
        if not self.cracked:
            return transformed(self.outline, ratios)
        brittle = {piece.name for piece in self.pieces_of(self.cracked)}
        return cracked(self.outline, ratios, brittle, self.compressed_side)

    def materials_at(self, x: float | None, y: float, reach: float) -> list[str]:
        """Those within `reach` of a place, or of a height if it has no x."""

        def is_there(pieces: list[Piece]) -> bool:
            bars = [piece for piece in pieces if isinstance(piece, Bars)]
            if any(abs(bar.y - y) <= reach for bar in bars):
                return True
            if x is None:
                rows = (y - reach, y + reach)
                return any(sum(p.sign * p.chord(row) for p in pieces) > reach for row in rows)
            size = max(max(piece.width, piece.height) for piece in pieces)
            return bool(size) and touches_material(pieces, x, y, reach / size)

        return [material for material in self.moduli if is_there(self.pieces_of(material))]

    def lie_side_by_side(self) -> bool:
        levels = edges(self.outline)
        least = NOTICEABLE * (levels[-1] - levels[0])
        return any(
            len(self.materials_at(None, (low + high) / 2, 0.0)) > 1
            for low, high in pairwise(levels)
            if high - low > least
        )

    def faults(self) -> Iterator[str]:
        section = self.section
        if bare := [name for name in section.shapes if name not in self.material_of]:
            yield f"give {listing(bare)} a 'material' too. A hole has the one it is cut from."
            return
        for name in filter(
            None, [section.cracked, section.transformed_to, *section.modular_ratios]
        ):
            if name not in self.moduli:
                yield f"none of its shapes is of the material {name}."
        if section.modular_ratios:
            if section.transformed_to or len(self.moduli) != len(section.modular_ratios) + 1:
                yield (
                    "'modular_ratios' must list every material but the one that it is "
                    "transformed to. Leave out 'transformed_to'."
                )
        elif unknown := [name for name, E in self.moduli.items() if not E]:
            yield f"it needs the 'E' of {listing(unknown)}, or 'modular_ratios'."
        for material in self.moduli:
            solid = [piece for piece in self.pieces_of(material) if not isinstance(piece, Bars)]
            if solid and (fault := overlap_at(solid)):
                yield f"in the {material}, {fault}"
            for bars in (piece for piece in self.pieces_of(material) if isinstance(piece, Bars)):
                if solid and touches_material(solid, bars.x, bars.y):
                    yield f"the bars {bars.name} are of the material that they lie in."
                if not touches_material(self.outline, bars.x, bars.y):
                    yield f"the bars {bars.name} lie outside the section. Check their place."
        if self.cracked:
            yield from self._cracking_faults(self.cracked)

    def _cracking_faults(self, material: str) -> Iterator[str]:
        for name, shape in self.section.shapes.items():
            if self.material_of[name] == material and not (shape.width or shape.corners):
                yield f"only rectangles and polygons can be cracked, and {name} is neither."
                return
        levels = edges(self.outline)[:: self.compressed_side]
        others = edges([p for p in self.outline if self.material_of[p.name] != material])
        if all(abs(y - levels[-1]) <= NOTICEABLE * abs(levels[-1] - levels[0]) for y in others):
            yield f"once the {material} is cracked, nothing carries tension. Add bars."
