"""The keys of `section`."""

from collections.abc import Iterator

from pydantic import Field

from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import Joint, SectionedModel, SectionName, StressPoint


class SectionLoad(f.Table):
    force: f.Force = Field(0.0, description="A normal force; tension is positive.")
    at: f.Position = Field((0.0, 0.0), description="The [x, y] of that force, from the centroid.")
    moment: f.Moment = Field(0.0, description="Positive when it compresses the top: sagging.")
    moment_y: f.Moment = Field(0.0, description="Positive when it compresses the +x side.")
    shear: f.Force = Field(0.0, description="The shear force, along y.")

    def moments(self) -> tuple[float, float]:
        """M and M_y about the centroid, with those of the force."""
        x, y = self.at
        return self.moment - self.force * y, self.moment_y - self.force * x


class SectionPoint(StressPoint):
    section: SectionName | None = Field(None, description="Needed only if there are several.")
    x: f.Length = Field(0.0, description="How far to the right of the centroid it is.")


class SectionJoint(Joint):
    section: SectionName | None = Field(None, description="Needed only if there are several.")


class SectionModel(SectionedModel):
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
