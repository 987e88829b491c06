"""The keys of `section`."""

import math
from collections.abc import Iterator

from pydantic import Field, model_validator

from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import Joint, MaterialPoint, SectionedModel, SectionName


class SectionLoad(f.Table):
    force: f.Force = Field(0.0, description="A normal force; tension is positive.")
    at: f.Position = Field((0.0, 0.0), description="The [x, y] of that force, from the centroid.")
    moment: f.Moment = Field(0.0, description="Positive when it compresses the top: sagging.")
    moment_y: f.Moment = Field(0.0, description="Positive when it compresses the +x side.")
    shear: f.Force = Field(0.0, description="The shear force, along y.")
    moment_vector: f.Moment = Field(0.0, description="A moment whose vector points at 'angle'.")
    angle: f.Angle = Field(0.0, description="Of that vector, counter-clockwise from x.")

    @model_validator(mode="after")
    def _has_its_angle(self) -> "SectionLoad":
        if len({"moment_vector", "angle"} & self.model_fields_set) == 1:
            raise ValueError("'moment_vector' and 'angle' go together.")
        return self

    def components(self) -> tuple[float, float]:
        """M and M_y of the vector. By the right-hand rule, one that points left sags the member."""
        cos, sin = round(math.cos(self.angle), 15), round(math.sin(self.angle), 15)
        return -self.moment_vector * cos, self.moment_vector * sin

    def moments(self) -> tuple[float, float]:
        """M and M_y about the centroid, with those of the force."""
        (x, y), (M, M_y) = self.at, self.components()
        return self.moment + M - self.force * y, self.moment_y + M_y - self.force * x


class SectionPoint(MaterialPoint):
    section: SectionName | None = Field(None, description="Needed only if there are several.")
    x: f.Length = Field(0.0, description="How far to the right of the centroid it is.")


class SectionJoint(Joint):
    section: SectionName | None = Field(None, description="Needed only if there are several.")


class SectionModel(SectionedModel):
    takes_several_materials = True

    loads: list[SectionLoad] = Field(default_factory=list, description="What each section carries.")
    stress_points: dict[str, SectionPoint] = Field(
        default_factory=dict, description="Points of a section at which stress is asked."
    )
    joints: dict[str, SectionJoint] = Field(
        default_factory=dict, description="Glue or fasteners, for their shear flow."
    )

    def section_of(self, entry: SectionPoint | SectionJoint) -> str:
        return entry.section or next(iter(self.sections))

    def faults(self) -> Iterator[tuple[str, str]]:
        if not self.sections:
            yield "sections", "this key is required. Add it."
            return
        for table in ("stress_points", "joints"):
            for name, entry in getattr(self, table).items():
                if not entry.section and len(self.sections) > 1:
                    yield f"{table}.{name}", "there are several sections. Name one with 'section'."
                elif table == "joints":
                    yield from self.joint_faults(name, entry, self.section_of(entry))
