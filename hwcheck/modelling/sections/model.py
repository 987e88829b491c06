"""The keys of a cross-section. Seen end on, x is to the right and y is up."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Annotated, ClassVar, Literal

from pydantic import Field, model_validator

from hwcheck.errors import listing, suggest
from hwcheck.mechanics.sections.geometry import Piece, overlap_at
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.modelling.sections.composite import Composite
from hwcheck.modelling.sections.shapes import Outline, Shape
from hwcheck.modelling.sections.tabulated import has_outline
from hwcheck.quantities import dimensions as d

SectionName = Annotated[str, f.NameIn("sections")]
Depth = Annotated[float, f.Measured(d.LENGTH, "not negative")]

_OF_SEVERAL_MATERIALS = {"transformed_to", "modular_ratios", "cracked"}

# A [find] validates its model for each trial, most often with the same shapes.
_overlap_at = lru_cache(maxsize=256)(overlap_at)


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
    transformed_to: f.MaterialName | None = Field(
        None, description="Of several materials, the one that I is given in: else the least stiff."
    )
    modular_ratios: dict[f.MaterialName, f.Factor] = Field(
        default_factory=dict, description="The E of each material over that of the one left out."
    )
    cracked: f.MaterialName | None = Field(None, description="A material that takes no tension.")
    cracks_from: Literal["bottom", "top"] = Field("bottom", description="The side in tension.")

    @model_validator(mode="after")
    def _is_possible(self) -> "Section":
        if not self.model_fields_set:
            raise ValueError("give its size, its 'shapes', or properties such as 'I'.")
        if self.shapes and self.outlines:
            raise ValueError("give its size or its 'shapes', not both.")
        if len(self.shapes) > 50:
            raise ValueError("a section can have at most 50 shapes.")
        if self.shapes and (fault := _overlap_at(tuple(self.pieces()))):
            raise ValueError(fault)
        if self.shape and self.shape.family == "L" and not has_outline(self.shape):
            raise ValueError(f"the table must give every size of the angle {self.shape.name}.")
        return self

    @model_validator(mode="after")
    def _has_possible_materials(self) -> "Section":
        keys = self.model_fields_set
        if "cracks_from" in keys and not self.cracked:
            raise ValueError("'cracks_from' needs 'cracked', the material that takes no tension.")
        if composite := self.composite():
            if given := sorted(keys - {"shapes", "cracks_from", *_OF_SEVERAL_MATERIALS}):
                raise ValueError(f"with several materials, leave out {listing(given)}.")
            if fault := next(composite.faults(), None):
                raise ValueError(fault)
        elif keys & _OF_SEVERAL_MATERIALS or any(
            s.area or s.material for s in self.shapes.values()
        ):
            raise ValueError(
                "'material', bars, 'cracked' and the like are for shapes of two or more materials. "
                "Give each shape its 'material', or leave these out."
            )
        return self

    @model_validator(mode="after")
    def _is_round_if_it_has_a_diameter(self) -> "Section":
        """Kinds take a `diameter` to mean a whole circle, so a part of one becomes a shape."""
        if not (self.half or self.quarter):
            return self
        keys = {k: getattr(self, k) for k in ("diameter", "inner_diameter", "half", "quarter")}
        shapes = {"": Shape.model_construct(**keys)}
        return self.model_copy(update={**dict.fromkeys(keys), "shapes": shapes})

    def composite(self) -> Composite | None:
        materials = {shape.material.name for shape in self.shapes.values() if shape.material}
        return Composite(self) if len(materials) > 1 else None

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


class MaterialPoint(StressPoint):
    material: f.MaterialName | None = Field(None, description="Which, where two materials meet.")


class Joint(f.Table):
    holds: list[str] = Field(min_length=1, description="The shapes that it holds on to the rest.")


class SectionedModel(Model):
    sections: dict[str, Section] = Field(
        default_factory=dict, description="Cross-sections by name."
    )

    takes_several_materials: ClassVar[bool] = False

    @model_validator(mode="after")
    def _has_sections_that_it_can_use(self) -> "SectionedModel":
        for name, section in self.sections.items():
            if not self.takes_several_materials and section.composite():
                raise ValueError(
                    f"the section {name} has several materials. "
                    "Only the kinds section and beam can use it."
                )
        return self

    def joint_faults(self, name: str, joint: Joint, section: str) -> Iterator[tuple[str, str]]:
        shapes = self.sections[section].shapes
        for shape in joint.holds:
            if shape not in shapes:
                message = f"'{shape}' is not a shape of {section}.{suggest(shape, shapes)}"
                yield f"joints.{name}.holds", message
