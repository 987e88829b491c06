"""The kind `section`: properties of cross-sections, and the stresses that given forces cause."""

import math
from collections.abc import Iterator

from pydantic import Field

from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling import fields as f
from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Kind, Mistake, Result, lazily
from hwcheck.modelling.sections import properties, stresses
from hwcheck.modelling.sections.mistakes import section_mistakes
from hwcheck.modelling.sections.model import Joint, SectionedModel, SectionName, StressPoint
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError


class SectionLoad(f.Table):
    force: f.Force = Field(0.0, description="A normal force; tension is positive.")
    at: f.Position = Field((0.0, 0.0), description="The [x, y] of that force, from the centroid.")
    moment: f.Moment = Field(0.0, description="Positive when it compresses the top: sagging.")
    moment_y: f.Moment = Field(0.0, description="Positive when it compresses the +x side.")
    shear: f.Force = Field(0.0, description="The shear force, along y.")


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


class SectionSolution(Solution):
    def __init__(self, model: SectionModel) -> None:
        self.model = model
        N = sum(load.force for load in model.loads)
        V = sum(load.shear for load in model.loads)
        M = sum(load.moment - load.force * load.at[1] for load in model.loads)
        M_y = sum(load.moment_y - load.force * load.at[0] for load in model.loads)
        self.loaded = {
            name: stresses.LoadedSection(properties.Properties(name, section), N, V, M, M_y)
            for name, section in model.sections.items()
        }

    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "stress_points":
            point = self.model.stress_points[owner]
            return self.loaded[self.model.section_of(point)].at_point(point, name, point.x)
        if table == "joints":
            joint = self.model.joints[owner]
            return self.loaded[self.model.section_of(joint)].in_joint(joint, name)
        loaded = self.loaded[owner]
        if name in stresses.EXTREME_RESULTS:
            return stresses.extreme(name, [loaded])
        if name in ("stress_top", "stress_bottom"):
            both = loaded.edge_stresses()
            return Value(both[name == "stress_bottom"], max(map(abs, both)))
        if name == "neutral_axis_angle":
            along_x, along_y = loaded.gradient()
            if not (along_x or along_y):
                raise QuantityError(f"without a moment, {owner} has no neutral axis.")
            return Value(math.atan(-along_x / along_y) if along_y else math.pi / 2, math.pi / 2)
        if name != "neutral_axis":
            return loaded.section.result(name)
        if not loaded.gradient()[1]:
            raise QuantityError(f"without a moment, {owner} has no neutral axis.")
        return Value(-loaded.stress(0, 0) / loaded.gradient()[1])


def mistakes(model: SectionModel) -> Iterator[Mistake]:
    yield from section_mistakes(model)
    every = range(len(model.loads))
    if any(load.force and any(load.at) for load in model.loads):
        hint = "You probably left out the moment of the force about the centroid."
        yield Mistake("no_eccentricity", hint, m.setting("loads", every, at=(0.0, 0.0)))
    if any(load.force for load in model.loads):
        yield Mistake(
            "missed_load",
            "You probably left out the uniform stress N/A of the normal force.",
            m.changing("loads", every, _moments_only),
        )


def _moments_only(load: SectionLoad) -> dict[str, float]:
    x, y = load.at
    return {
        "force": 0,
        "moment": load.moment - load.force * y,
        "moment_y": load.moment_y - load.force * x,
    }


KIND = Kind(
    SectionModel,
    SectionSolution,
    results={
        "sections": {
            **properties.RESULTS,
            **stresses.EXTREME_RESULTS,
            **dict.fromkeys(["stress_top", "stress_bottom"], stresses.NORMAL),
            "neutral_axis": Result(d.LENGTH, "up"),
            "neutral_axis_angle": Result(d.PURE, "ccw", math.pi),
        },
        "stress_points": stresses.POINT_RESULTS,
        "joints": stresses.JOINT_RESULTS,
    },
    mistakes=mistakes,
    figure=lazily("hwcheck.solvers.section.figure:figure"),
    example="hwcheck.solvers.section/example.toml",
    steps=lazily("hwcheck.solvers.section.steps:steps"),
)
