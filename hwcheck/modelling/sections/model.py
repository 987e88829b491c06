"""The keys of a cross-section. Seen end on, x is to the right and y is up."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated

from pydantic import Field, model_validator

from hwcheck.errors import suggest
from hwcheck.mechanics.sections.geometry import Disc, Piece, Rectangle, overlap_at
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.quantities import dimensions as d

SectionName = Annotated[str, f.NameIn("sections")]
Depth = Annotated[float, f.Measured(d.LENGTH, "not negative")]

# A [find] validates its model for each trial, most often with the same shapes.
_overlap_at = lru_cache(maxsize=256)(overlap_at)


class Outline(f.Table):
    width: f.Size | None = Field(None, description="Of a rectangle, along x.")
    height: f.Size | None = Field(None, description="Of a rectangle, along y.")
    diameter: f.Size | None = Field(None, description="Of a circle.")
    inner_diameter: Depth | None = Field(None, description="The bore of a round tube.")

    @model_validator(mode="after")
    def _is_one_outline(self) -> "Outline":
        if bool(self.width) != bool(self.height) or (self.width and self.diameter):
            raise ValueError("give both 'width' and 'height', or 'diameter'.")
        f.check_bore(self.diameter, self.inner_diameter)
        return self

    def pieces_at(self, name: str, x: float, y: float, sign: int) -> list[Piece]:
        if self.width and self.height:
            return [Rectangle(name, x, y, sign, self.width, self.height)]
        rings = [(sign, self.diameter), (-sign, self.inner_diameter)]
        return [Disc(name, x, y, sign, size, size) for sign, size in rings if size]


class Shape(Outline):
    x: f.Length = Field(0.0, description="Where its centre is.")
    y: f.Length = Field(0.0, description="Where its centre is.")
    bottom: f.Length | None = Field(None, description="Or the y of its lower edge.")
    hole: bool = Field(False, strict=True, description="It is cut out of the other shapes.")

    @model_validator(mode="after")
    def _is_placed_once(self) -> "Shape":
        if not (self.width or self.diameter):
            raise ValueError("give both 'width' and 'height', or 'diameter'.")
        if {"y", "bottom"} <= self.model_fields_set:
            raise ValueError("give 'y' or 'bottom', not both.")
        return self

    def pieces(self, name: str) -> list[Piece]:
        y = self.y if self.bottom is None else self.bottom + (self.height or self.diameter or 0) / 2
        return self.pieces_at(name, self.x, y, -1 if self.hole else 1)


class Section(Outline):
    """One outline, or shapes, or properties. A given property overrides the computed one."""

    shapes: dict[str, Shape] = Field(default_factory=dict, description="Its pieces and holes.")
    area: f.Area | None = Field(None, description="Its area.")
    I: f.SecondMoment | None = Field(None, description="About the horizontal centroidal axis.")
    I_y: f.SecondMoment | None = Field(None, description="About the vertical centroidal axis.")
    J: f.SecondMoment | None = Field(None, description="The polar moment.")
    c: f.Size | None = Field(None, description="From the centroid to both the top and the bottom.")
    c_top: f.Size | None = Field(None, description="From the centroid up to the top.")
    c_bottom: f.Size | None = Field(None, description="From the centroid down to the bottom.")
    section_modulus: Annotated[float, f.Measured(d.VOLUME, "positive")] | None = Field(
        None, description="I / c, for a section that is symmetric about its horizontal axis."
    )

    @model_validator(mode="after")
    def _is_possible(self) -> "Section":
        if not self.model_fields_set:
            raise ValueError("give its size, its 'shapes', or properties such as 'I'.")
        if self.shapes and (self.width or self.diameter):
            raise ValueError("give its size or its 'shapes', not both.")
        if len(self.shapes) > 50:
            raise ValueError("a section can have at most 50 shapes.")
        if self.shapes and (fault := _overlap_at(tuple(self.pieces()))):
            raise ValueError(fault)
        return self

    def pieces(self) -> list[Piece]:
        shapes = [piece for name, shape in self.shapes.items() for piece in shape.pieces(name)]
        return shapes or self.pieces_at("", 0.0, 0.0, 1)


class StressPoint(f.Table):
    y: f.Length | None = Field(None, description="Its height above the centroid.")
    from_top: Depth | None = Field(None, description="Or its depth below the top; 0 is the edge.")
    from_bottom: Depth | None = Field(None, description="Or its height above the bottom.")

    @model_validator(mode="after")
    def _has_one_height(self) -> "StressPoint":
        if len({"y", "from_top", "from_bottom"} & self.model_fields_set) != 1:
            raise ValueError("give one of 'y', 'from_top' and 'from_bottom'.")
        return self


class Joint(f.Table):
    holds: list[str] = Field(min_length=1, description="The shapes that it holds on to the rest.")


class SectionedModel(Model):
    sections: dict[str, Section] = Field(
        default_factory=dict, description="Cross-sections by name."
    )

    def joint_faults(self, name: str, joint: Joint, section: str) -> Iterator[tuple[str, str]]:
        shapes = self.sections[section].shapes
        for shape in joint.holds:
            if shape not in shapes:
                message = f"'{shape}' is not a shape of {section}.{suggest(shape, shapes)}"
                yield f"joints.{name}.holds", message
