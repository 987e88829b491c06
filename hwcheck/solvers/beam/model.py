"""The keys of `beam`. It lies along x; y is up, and counter-clockwise is positive."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field, model_validator

from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import Joint, MaterialPoint, SectionedModel, SectionName
from hwcheck.quantities import dimensions as d

RIGIDITY = d.Dimension(length=2, force=1)
MOST_POINTS = 500

Side = Literal["left", "right"]


class BeamSupport(f.Table):
    ux: f.Length | None = Field(None, description="The displacement along x that it imposes.")
    uy: f.Length | None = Field(None, description="The displacement along y that it imposes.")
    rotation: f.Angle | None = Field(None, description="The slope that it imposes.")
    stiffness: f.Stiffness | None = Field(None, description="Of a vertical spring.")
    rotational_stiffness: f.TurningStiffness | None = Field(
        None, description="Of a spring that resists turning: moment per radian."
    )


Support = Annotated[
    BeamSupport,
    f.keyword_table(
        BeamSupport,
        fixed={"ux": 0, "rotation": 0, "uy": 0},
        pin={"ux": 0, "uy": 0},
        roller={"uy": 0},
    ),
]


class BeamMember(f.Table):
    ends: f.Ends = Field(description="The two points between which it runs; others may lie on it.")
    material: f.MaterialName | None = Field(None, description="A name from [materials].")
    section: SectionName | None = Field(None, description="A name from [sections].")
    EI: Annotated[float, f.Measured(RIGIDITY, "positive")] | None = Field(
        None,
        description="Its flexural rigidity, in place of the material's E times the section's I.",
    )
    rigid: bool = Field(False, strict=True, description="It does not bend.")


class BeamLoad(f.Table):
    at: f.PointName | None = Field(None, description="The point that it acts at.")
    fx: f.Force = Field(0.0, description="Force along x.")
    fy: f.Force = Field(0.0, description="Force along y.")
    force: f.Force = Field(0.0, description="A force that acts at 'angle'.")
    angle: f.Angle = Field(0.0, description="Direction of 'force', counter-clockwise from x.")
    moment: f.Moment = Field(0.0, description="A counter-clockwise couple.")
    along: f.Ends | None = Field(None, description="The two points between which it is spread.")
    wy: f.LineLoad = Field((0.0, 0.0), description="Force along y per length, or [start, end].")

    @model_validator(mode="after")
    def _is_one_load(self) -> "BeamLoad":
        keys = self.model_fields_set
        if keys != {"along", "wy"} and (keys & {"along", "wy"} or not keys > {"at"}):
            raise ValueError("give 'at' with a force or a 'moment', or 'along' with 'wy'.")
        if ("force" in keys) != ("angle" in keys):
            raise ValueError("'force' and 'angle' go together. Or give its components.")
        return self

    def components(self) -> tuple[float, float]:
        cos, sin = round(math.cos(self.angle), 15), round(math.sin(self.angle), 15)
        return self.fx + self.force * cos, self.fy + self.force * sin


class BeamStressPoint(MaterialPoint):
    at: f.PointName = Field(description="The point of the beam whose section it is in.")
    side: Side | None = Field(None, description="Which side of a jump in V, M or section.")


class BeamJoint(Joint):
    at: f.PointName = Field(description="The point of the beam whose shear force it carries.")
    side: Side | None = Field(None, description="Which side of a jump in V.")


class Beam(SectionedModel):
    takes_several_materials = True

    points: dict[str, f.Length] = Field(description="The x of each support, load and station.")
    supports: dict[f.PointName, Support] = Field(
        default_factory=dict, description='"pin", "roller", "fixed" (built in), or a table.'
    )
    hinges: list[f.PointName] = Field(
        default_factory=list, description="Points that carry no moment."
    )
    members: dict[str, BeamMember] = Field(
        default_factory=dict, description="Its lengths, end to end. Without any it is uniform."
    )
    loads: list[BeamLoad] = Field(default_factory=list, description="The loads.")
    stress_points: dict[str, BeamStressPoint] = Field(
        default_factory=dict, description="Points of a section at which stress is asked."
    )
    joints: dict[str, BeamJoint] = Field(
        default_factory=dict, description="Glue or fasteners, for their shear flow."
    )

    @model_validator(mode="after")
    def _bends_as_its_transformed_sections(self) -> "Beam":
        """EI is the I of the transformed section times the E of what it is transformed to."""
        for name, member in self.members.items():
            if member.section and (composite := self.sections[member.section].composite()):
                if member.material:
                    raise ValueError(
                        f"the section of {name} names its own materials. "
                        f"Leave 'material' out of members.{name}."
                    )
                self.members[name] = member.model_copy(update={"material": composite.reference})
        return self

    def extent(self, ends: tuple[str, str] | None = None) -> tuple[float, float]:
        """The least and greatest x of two points, or of the whole beam."""
        names = ends or [point for member in self.members.values() for point in member.ends]
        xs = [self.points[name] for name in names or self.points]
        return min(xs, default=0.0), max(xs, default=0.0)

    @property
    def nearness(self) -> float:
        """Places closer than this are one place."""
        start, end = self.extent()
        return COINCIDENT * (end - start)

    def faults(self) -> Iterator[tuple[str, str]]:
        (start, end), near = self.extent(), self.nearness
        if max(len(self.points), len(self.members), len(self.loads)) > MOST_POINTS:
            yield "points", f"a beam can have at most {MOST_POINTS} points, members and loads."
            return
        if not near:
            yield "points", "the beam has no length. Give two points that lie apart."
        for name, x in self.points.items():
            if not start - near <= x <= end + near:
                yield f"points.{name}", "it lies beyond the end of the beam's members."
        in_order = sorted(self.members, key=lambda name: self.extent(self.members[name].ends))
        for one, other in pairwise(in_order):
            step = self.extent(self.members[other].ends)[0] - self.extent(self.members[one].ends)[1]
            if abs(step) > near:
                yield f"members.{other}", f"it must start where {one} ends, with no gap or overlap."
        spans = {f"members.{name}.ends": member.ends for name, member in self.members.items()}
        spans |= {f"loads[{n}].along": x.along for n, x in enumerate(self.loads, 1) if x.along}
        for key, (first, last) in spans.items():
            if abs(self.points[first] - self.points[last]) <= near:
                yield key, "its ends lie at one place: its length is zero."
        yield from self._hinge_faults()
        for name, joint in self.joints.items():
            for section in self._sections_at(joint):
                yield from self.joint_faults(name, joint, section)

    def _sections_at(self, joint: BeamJoint) -> list[str]:
        sides = {"left": [-2], "right": [2], None: [-2, 2]}[joint.side]
        places = [self.points[joint.at] + side * self.nearness for side in sides]
        found = []
        for member in self.members.values():
            low, high = self.extent(member.ends)
            if member.section and any(low < x < high for x in places):
                found.append(member.section)
        return list(dict.fromkeys(found))

    def _hinge_faults(self) -> Iterator[tuple[str, str]]:
        turned = [load.at for load in self.loads if load.at and load.moment]
        turned += [
            p for p, s in self.supports.items() if s.rotation is not None or s.rotational_stiffness
        ]
        for hinge in self.hinges:
            if any(
                abs(self.points[point] - self.points[hinge]) <= self.nearness for point in turned
            ):
                yield (
                    "hinges",
                    f"a couple acts at the hinge {hinge}, on no one side of it. Move one.",
                )
