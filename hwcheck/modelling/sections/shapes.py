"""The keys of one outline, and of one shape of a built-up section."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationError, model_validator
from pydantic_core import PydanticCustomError

from hwcheck.mechanics.sections.geometry import Disc, Piece, Rectangle, bounds
from hwcheck.mechanics.sections.outlines import Bars, Polygon, Sector, polygon_fault
from hwcheck.modelling import fields as f
from hwcheck.modelling.materials import Material
from hwcheck.modelling.sections.rolled import NamedShape
from hwcheck.modelling.sections.tabulated import has_outline, rolled_piece
from hwcheck.quantities import dimensions as d

MOST_CORNERS = 40
_OUTLINES = "both 'width' and 'height', or 'diameter', or 'corners', or 'shape'"

Half = Literal["top", "bottom", "left", "right"]
Quarter = Literal["top left", "top right", "bottom left", "bottom right"]


@dataclass(frozen=True)
class Substance:
    """A material as a section needs it."""

    name: str
    E: float | None


class _SubstanceName(f.FieldType):
    def read(self, written: Any, context: f.Context) -> Substance:
        name = f.NameIn("materials").read(written, context)
        try:
            material = Material.model_validate(context.table("materials")[name], context=context)
        except ValidationError:
            raise PydanticCustomError(f.ALREADY_REPORTED, "") from None
        return Substance(name, material.E)

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}


class Outline(f.Table):
    width: f.Size | None = Field(None, description="Of a rectangle, along x.")
    height: f.Size | None = Field(None, description="Of a rectangle, along y.")
    diameter: f.Size | None = Field(None, description="Of a circle.")
    inner_diameter: Annotated[float, f.Measured(d.LENGTH, "not negative")] | None = Field(
        None, description="The bore of a round tube."
    )
    half: Half | None = Field(None, description="Only this half of the circle.")
    quarter: Quarter | None = Field(None, description="Only this quarter of the circle.")
    corners: list[f.Position] | None = Field(
        None, description="The [x, y] of each corner of a polygon, in order around it."
    )
    shape: NamedShape | None = Field(None, description='A rolled shape, such as "W10x19".')
    turn: f.Angle = Field(0.0, description="Turns a rolled shape counter-clockwise.")
    mirror: bool = Field(False, strict=True, description="Swaps a rolled shape's left and right.")

    @model_validator(mode="after")
    def _is_one_outline(self) -> "Outline":
        if bool(self.width) != bool(self.height) or (self.width and self.diameter):
            raise ValueError("give both 'width' and 'height', or 'diameter'.")
        if self.outlines > 1:
            raise ValueError(f"give only one outline: {_OUTLINES}.")
        f.check_bore(self.diameter, self.inner_diameter)
        if (self.half or self.quarter) and (not self.diameter or (self.half and self.quarter)):
            raise ValueError("give 'half' or 'quarter' with the 'diameter' of the whole circle.")
        if self.corners is not None:
            if not 3 <= len(self.corners) <= MOST_CORNERS:
                raise ValueError(f"a polygon needs from 3 to {MOST_CORNERS} 'corners'.")
            if fault := polygon_fault(self.corners):
                raise ValueError(fault)
        if (self.turn or self.mirror) and not (self.shape and has_outline(self.shape)):
            raise ValueError("'turn' and 'mirror' are for a rolled 'shape' whose sizes are known.")
        if not math.isclose(self.turn, self.quarter_turns * math.pi / 2, abs_tol=1e-9):
            raise ValueError("'turn' must be a multiple of 90 deg.")
        return self

    @property
    def outlines(self) -> int:
        return sum(x is not None for x in (self.width, self.diameter, self.corners, self.shape))

    @property
    def quarter_turns(self) -> int:
        return round(self.turn / (math.pi / 2))

    def pieces_at(self, name: str, x: float, y: float, sign: int) -> list[Piece]:
        if self.width and self.height:
            return [Rectangle(name, x, y, sign, self.width, self.height)]
        if self.corners:
            return [Polygon.through(name, sign, [(x + a, y + b) for a, b in self.corners])]
        if self.shape and has_outline(self.shape):
            return [rolled_piece(name, self.shape, (x, y), self.quarter_turns, self.mirror)]
        rings = [(sign, self.diameter), (-sign, self.inner_diameter)]
        discs = [Disc(name, x, y, sign, size, size) for sign, size in rings if size]
        if part := self.half or self.quarter:
            facing = ("right" in part) - ("left" in part), ("top" in part) - ("bottom" in part)
            return [Sector.of(disc, facing) for disc in discs]
        return [*discs]


class Shape(Outline):
    area: f.Area | None = Field(None, description="Of reinforcing bars, all at one place.")
    x: f.Length = Field(0.0, description="Where its centre is.")
    y: f.Length = Field(0.0, description="Where its centre is.")
    bottom: f.Length | None = Field(None, description="Or the y of its lower edge.")
    top: f.Length | None = Field(None, description="Or the y of its upper edge.")
    left: f.Length | None = Field(None, description="Or the x of its left edge.")
    right: f.Length | None = Field(None, description="Or the x of its right edge.")
    hole: bool = Field(False, strict=True, description="It is cut out of the other shapes.")
    material: Annotated[Substance, _SubstanceName()] | None = Field(
        None, description="A name from [materials], if the section has several."
    )

    @model_validator(mode="after")
    def _is_placed_once(self) -> "Shape":
        if self.outlines + bool(self.area) != 1:
            raise ValueError(f"give {_OUTLINES}, or the 'area' of bars.")
        for keys in (("y", "bottom", "top"), ("x", "left", "right")):
            given = [key for key in keys if key in self.model_fields_set]
            if given[1:]:
                raise ValueError(f"give '{given[0]}' or '{given[1]}', not both.")
            if given and self.corners:
                raise ValueError(f"its 'corners' place it. Leave out '{given[0]}'.")
        if self.hole and (self.shape or self.area):
            raise ValueError("a rolled shape or bars cannot be a hole.")
        if self.shape and not has_outline(self.shape):
            raise ValueError(f"the table gives too few sizes of {self.shape.name} to build with.")
        return self

    def pieces_at(self, name: str, x: float, y: float, sign: int) -> list[Piece]:
        if self.area:
            return [Bars(name, x, y, sign, 0.0, 0.0, self.area)]
        return super().pieces_at(name, x, y, sign)

    def pieces(self, name: str) -> list[Piece]:
        x, y = self.x, self.y
        if any(edge is not None for edge in (self.bottom, self.top, self.left, self.right)):
            (left, bottom), (right, top) = bounds(self.pieces_at(name, 0.0, 0.0, 1))
            x += _shift(self.left, left) + _shift(self.right, right)
            y += _shift(self.bottom, bottom) + _shift(self.top, top)
        return self.pieces_at(name, x, y, -1 if self.hole else 1)


def _shift(wanted: float | None, edge: float) -> float:
    return 0.0 if wanted is None else wanted - edge
