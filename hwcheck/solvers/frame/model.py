"""The keys of `frame`. Every place comes out as (x, y, z), with z = 0 in the plane."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, model_validator

from hwcheck.mechanics.vectors import ZERO, Vector, at_angle, minus, plus, times, unit
from hwcheck.modelling import fields as f
from hwcheck.modelling.sections.model import Depth, SectionedModel, SectionName
from hwcheck.solvers.frame.faults import frame_faults
from hwcheck.solvers.frame.fields import Direction, MemberName, Place, Pull, Rigidity, in_space


class FrameSupport(f.Table):
    ux: f.Length | None = Field(None, description="The displacement along x that it imposes.")
    uy: f.Length | None = Field(None, description="The displacement along y that it imposes.")
    uz: f.Length | None = Field(None, description="In space: the displacement along z.")
    rotation: f.Angle | None = Field(None, description="In the plane: the turn that it imposes.")
    rotation_x: f.Angle | None = Field(None, description="In space: the turn about x.")
    rotation_y: f.Angle | None = Field(None, description="In space: the turn about y.")
    rotation_z: f.Angle | None = Field(None, description="In space: the turn about z.")
    angle: f.Angle | None = Field(
        None, description="In the plane: a roller on a slope, whose reaction acts at this angle."
    )

    @model_validator(mode="before")
    @classmethod
    def _in_all_directions(cls, written: Any, info: ValidationInfo) -> Any:
        if not (info.context and in_space(info.context)):
            return written
        if written is ROLLER:
            raise ValueError("in space, name the way that a roller holds, such as { uz = 0 }.")
        if written is FIXED:
            return {**PIN, "uz": 0, "rotation_x": 0, "rotation_y": 0, "rotation_z": 0}
        return {**PIN, "uz": 0} if written is PIN else written

    def displacements(self) -> tuple[float | None, ...]:
        return self.ux, self.uy, self.uz

    def rotations(self) -> tuple[float | None, ...]:
        about_z = self.rotation_z if self.rotation is None else self.rotation
        return self.rotation_x, self.rotation_y, about_z


FIXED, PIN, ROLLER = {"ux": 0, "rotation": 0, "uy": 0}, {"ux": 0, "uy": 0}, {"uy": 0}
Support = Annotated[
    FrameSupport, f.keyword_table(FrameSupport, fixed=FIXED, pin=PIN, roller=ROLLER)
]


class FrameMember(f.Table):
    ends: f.Ends | None = Field(None, description="Of a straight one. Other points may lie on it.")
    through: list[f.PointName] = Field(
        default_factory=list, description="Or the ends and corners of a bent one, in order."
    )
    link: bool = Field(False, strict=True, description="A two-force member, pinned at both ends.")
    pinned: list[f.PointName] = Field(
        default_factory=list, description="Points where it alone is pinned to the rest."
    )
    rigid: bool = Field(False, strict=True, description="It does not bend, stretch or twist.")
    material: f.MaterialName | None = Field(None, description="A name from [materials].")
    section: SectionName | None = Field(None, description="A name from [sections].")
    EI: Rigidity | None = Field(None, description="In place of E times I, about either axis.")
    EA: Pull | None = Field(None, description="In place of E times the area.")
    GJ: Rigidity | None = Field(None, description="In place of G times the torsion constant.")
    torsion_constant: f.SecondMoment | None = Field(
        None, description="Of a section that is not round. It is not the polar moment."
    )
    stiffness: f.Stiffness | None = Field(None, description="Of a link that is a spring.")
    weight: f.Stiffness | None = Field(None, description="Per length, for a 'self_weight' load.")
    top: Direction | None = Field(None, description="In space: the way its section's top faces.")

    @model_validator(mode="after")
    def _has_one_path(self) -> "FrameMember":
        if bool(self.ends) == bool(self.through) or len(self.path) < 2:
            raise ValueError("give its two 'ends', or the points that it runs 'through'.")
        if self.link and self.through:
            raise ValueError("a link is straight: give its 'ends'. Pin a bent one with 'hinges'.")
        if self.stiffness and not self.link:
            raise ValueError("'stiffness' is for a spring. Add link = true.")
        if self.rigid and (self.EI or self.EA or self.GJ or self.stiffness):
            raise ValueError("it is rigid, and also has a stiffness. Keep one.")
        return self

    @property
    def path(self) -> list[str]:
        """Its ends and corners, in order."""
        return list(self.ends or self.through)


class Pulley(f.Table):
    radius: f.Size = Field(description="To the middle of the cable.")
    wrap: Literal["cw", "ccw"] | None = Field(
        None, description="The way that the cable goes round it, if its path does not show that."
    )


class Cable(f.Table):
    through: list[f.PointName] = Field(
        min_length=2, description="Where it is tied, then each pulley, then where else it is tied."
    )
    tension: Pull | None = Field(None, description="The pull on a free end, past the last pulley.")
    angle: f.Angle | None = Field(None, description="The way that the free end leaves, from x.")
    EA: Pull | None = Field(None, description="For its stretch, if it is tied at both ends.")
    rigid: bool = Field(False, strict=True, description="It does not stretch.")

    @model_validator(mode="after")
    def _has_a_whole_free_end(self) -> "Cable":
        if (self.tension is None) != (self.angle is None):
            raise ValueError("a free end has both 'tension' and 'angle'.")
        return self


_AT_A_POINT = {"fx", "fy", "fz", "force", "moment", "mx", "my", "mz"}
_AIMS = {"angle", "direction", "towards"}
_SPREAD = {"wx", "wy", "wz", "wn"}


class FrameLoad(f.Table):
    at: f.PointName | None = Field(None, description="The point that it acts at.")
    on: MemberName | None = Field(None, description="At a pin: the member that it acts on.")
    fx: f.Force = Field(0.0, description="Force along x.")
    fy: f.Force = Field(0.0, description="Force along y.")
    fz: f.Force = Field(0.0, description="In space: force along z.")
    force: f.Force = Field(0.0, description="A force with an 'angle', 'direction' or 'towards'.")
    angle: f.Angle = Field(0.0, description="In the plane: counter-clockwise from x.")
    direction: Direction | None = Field(None, description="Components along 'force': [3, -4].")
    towards: f.PointName | None = Field(None, description="A point that 'force' aims at.")
    moment: f.Moment = Field(0.0, description="In the plane: a counter-clockwise couple.")
    mx: f.Moment = Field(0.0, description="In space: a couple about x, by the right-hand rule.")
    my: f.Moment = Field(0.0, description="In space: a couple about y.")
    mz: f.Moment = Field(0.0, description="In space: a couple about z.")
    along: f.Ends | None = Field(None, description="The two points between which it is spread.")
    wx: f.LineLoad = Field((0.0, 0.0), description="Force along x per length, or [start, end].")
    wy: f.LineLoad = Field((0.0, 0.0), description="Force along y per length, or [start, end].")
    wz: f.LineLoad = Field((0.0, 0.0), description="In space: force along z per length.")
    wn: f.LineLoad = Field(
        (0.0, 0.0), description="In the plane: square to the member, to the left of 'along'."
    )
    projected: bool = Field(
        False, strict=True, description="It is per length measured square to the load, as snow is."
    )
    self_weight: Direction | None = Field(
        None, description="The members' own weight, and the way that it acts."
    )

    @model_validator(mode="after")
    def _is_one_load(self) -> "FrameLoad":
        keys = self.model_fields_set
        if "self_weight" in keys:
            if keys - {"self_weight", "along"}:
                raise ValueError("'self_weight' is a load of its own. Start another [[loads]].")
        elif self.at and keys & _AT_A_POINT and keys <= {"at", "on"} | _AT_A_POINT | _AIMS:
            if len(keys & _AIMS) != ("force" in keys):
                raise ValueError("'force' goes with one of 'angle', 'direction' and 'towards'.")
        elif not (self.along and keys & _SPREAD and keys <= {"along", "projected"} | _SPREAD):
            raise ValueError("give 'at' with a force such as 'fx', or 'along' with one like 'wy'.")
        return self

    @property
    def couple(self) -> Vector:
        return self.mx, self.my, self.mz + self.moment


class Pin(f.Table):
    at: f.PointName = Field(description="The point where the pin is.")
    on: MemberName = Field(description="The member that the pin's force acts on.")


class Station(f.Table):
    at: f.PointName = Field(description="The point of the frame that is cut through.")
    member: MemberName | None = Field(None, description="Which member, where several meet.")
    side: f.PointName | None = Field(
        None, description="At a load or a corner: cut just beside it, towards this point."
    )


class Cut(Station):
    on: f.PointName | None = Field(
        None, description="A point of the part that the components fx to mz act on."
    )
    angle: f.Angle | None = Field(
        None, description="In the plane: the line of an inclined cut, counter-clockwise from x."
    )


class FrameStressPoint(Station):
    y: f.Length | None = Field(None, description="Its height above the centroid.")
    from_top: Depth | None = Field(None, description="Or its depth below the top; 0 is the edge.")
    from_bottom: Depth | None = Field(None, description="Or its height above the bottom.")
    offset: Place | None = Field(None, description="Or its place from the centroid, in x, y, z.")
    surface: Direction | None = Field(None, description='Or the side that it is on: "+x".')

    @model_validator(mode="after")
    def _is_placed_once(self) -> "FrameStressPoint":
        if len(self.model_fields_set - {"at", "member", "side"}) != 1:
            raise ValueError("give one of 'y', 'from_top', 'from_bottom', 'offset' and 'surface'.")
        return self


class Frame(SectionedModel):
    points: dict[str, Place] = Field(description="The [x, y] of each point, or its [x, y, z].")
    supports: dict[f.PointName, Support] = Field(
        default_factory=dict, description='"pin", "roller", "fixed" (built in), or a table.'
    )
    hinges: list[f.PointName] = Field(
        default_factory=list, description="Points where members are pinned to each other."
    )
    axial_strain: bool = Field(
        True, strict=True, description="With false, only links and cables change their length."
    )
    members: dict[str, FrameMember] = Field(
        min_length=1, description="Straight or bent. They are joined rigidly, but at a hinge."
    )
    pulleys: dict[f.PointName, Pulley] = Field(
        default_factory=dict, description="In the plane: by the point at each one's centre."
    )
    cables: dict[str, Cable] = Field(default_factory=dict, description="Cables over pulleys.")
    loads: list[FrameLoad] = Field(default_factory=list, description="The loads.")
    pins: dict[str, Pin] = Field(default_factory=dict, description="Pin forces that are asked.")
    cuts: dict[str, Cut] = Field(default_factory=dict, description="Cuts that are asked about.")
    stress_points: dict[str, FrameStressPoint] = Field(
        default_factory=dict, description="Points of a cut at which stress is asked."
    )
    _in_space: bool = False

    def model_post_init(self, context: Any) -> None:
        self._in_space = bool(context) and in_space(context)

    @cached_property
    def in_space(self) -> bool:
        """Whether its points were written with three coordinates."""
        return self._in_space

    @property
    def upright_axis(self) -> int:
        """The one that is drawn pointing up in space: z, unless the weight acts along another."""
        down = next((load.self_weight for load in self.loads if load.self_weight), None)
        return down.index(-1.0) if down and -1.0 in down else 2

    def force_of(self, load: FrameLoad) -> Vector:
        """The whole force of a load at a point."""
        if not load.at:
            return ZERO
        aim = load.direction or at_angle(load.angle)
        if load.towards:
            aim = unit(minus(self.points[load.towards], self.points[load.at]))
        return plus((load.fx, load.fy, load.fz), times(aim, load.force))

    def faults(self) -> Iterator[tuple[str, str]]:
        return frame_faults(self)
