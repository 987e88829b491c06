"""The tables that `axial` and `planar` have in common."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, model_validator

from hwcheck.mechanics.tolerances import ROUND_OFF
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.modelling.points_in_line import NEEDS_LENGTHS, Unmeasured
from hwcheck.quantities import dimensions as d

MOST_POINTS = 2500

Vector = tuple[float, float]
DOWN = {
    "right": (1, 0),
    "left": (-1, 0),
    "up": (0, 1),
    "down": (0, -1),
    "+x": (1, 0),
    "-x": (-1, 0),
}


class Temperature(f.Table):
    start: f.ThermometerReading | None = Field(
        None, alias="from", description="The temperature at which the structure is as drawn."
    )
    end: f.ThermometerReading | None = Field(None, alias="to", description="The new temperature.")
    change: Annotated[tuple[float, float], f.Varying(d.TEMPERATURE)] | None = Field(
        None, description="The rise in temperature; [start, end] varies along each member."
    )

    @model_validator(mode="after")
    def _is_complete(self) -> "Temperature":
        if self.model_fields_set not in ({"start", "end"}, {"change"}):
            raise ValueError("give both 'from' and 'to', or only 'change'.")
        return self

    @property
    def rise(self) -> float:
        if self.change:
            return sum(self.change) / 2
        return self.end.reading() - self.start.reading() if self.start and self.end else 0.0


OwnTemperature = Annotated[
    Temperature,
    BeforeValidator(
        lambda written: written if isinstance(written, dict) else {"change": written},
        json_schema_input_type=Temperature | str | float | list[str | float],
    ),
]


class Member(f.Table):
    ends: f.Ends = Field(description="The two points that it joins: its start and its end.")
    stiffness: f.Stiffness | None = Field(None, description="Force per elongation, of a spring.")
    material: f.MaterialName | None = Field(None, description="A name from [materials].")
    area: Annotated[tuple[float, float], f.Varying(d.AREA, "not negative")] | None = Field(
        None, description="Area of the section; [start, end] tapers linearly."
    )
    diameter: f.Diameter | None = Field(
        None, description="Diameter of a round section; [start, end] tapers linearly."
    )
    inner_diameter: f.Diameter | None = Field(None, description="The bore of a tube.")
    count: f.Count = Field(1, description="Equal members side by side. Results are their totals.")
    misfit: f.Length = Field(0.0, description="Made too long by this much; negative is too short.")
    preload: f.Force = Field(0.0, description="The force in each, as drawn; tension is positive.")
    only: Literal["tension", "compression"] | None = Field(
        None, description="A cable carries only tension; a loose post only compression."
    )
    rigid: bool = Field(False, strict=True, description="Force does not stretch it; heat does.")
    temperature: OwnTemperature | None = Field(
        None, description="Its own change of temperature, or a table like [temperature]."
    )

    @model_validator(mode="after")
    def _is_one_thing(self) -> "Member":
        section = self.area or self.diameter
        if self.area and self.diameter:
            raise ValueError("it has both 'area' and 'diameter'. Keep one.")
        if section and not max(section):
            raise ValueError("its area or diameter is zero, but it must be greater than zero.")
        if self.stiffness and (section or self.rigid):
            raise ValueError("a spring has 'stiffness' in place of 'area', 'diameter' or 'rigid'.")
        f.check_bore(self.diameter, self.inner_diameter)
        if (
            self.temperature
            and self.temperature.rise
            and not (self.material or self.is_elastic_bar)
        ):
            raise ValueError("to be heated it needs a 'material' that has 'alpha'.")
        return self

    @property
    def is_elastic_bar(self) -> bool:
        return not (self.stiffness or self.rigid)


class Gap(f.Table):
    ends: f.Ends = Field(description="The two points that may come to bear on each other.")
    width: Annotated[float, f.Measured(d.LENGTH, "not negative")] = Field(
        description="How far the ends approach before they bear."
    )


class AxialSupport(f.Table):
    ux: f.Length | None = Field(None, description="The displacement along x that it imposes.")


class BarLoad(f.Table):
    """The keys of a load that both kinds have."""

    AT_A_POINT: ClassVar[set[str]] = {"fx", "fy", "force", "angle", "moment"}
    SPREAD: ClassVar[set[str]] = {"wx", "wy"}

    at: f.PointName | None = Field(None, description="The point that it acts at.")
    along: f.Ends | None = Field(None, description="The two points between which it is spread.")
    fx: f.Force = Field(0.0, description="Force along x.")
    force: f.Force = Field(0.0, description="A force that acts at 'angle'.")
    angle: f.Angle = Field(0.0, description="Direction of 'force', counter-clockwise from x.")
    wx: f.LineLoad = Field((0.0, 0.0), description="Force along x per length, or [start, end].")

    if TYPE_CHECKING:
        self_weight: str | None = None

    @model_validator(mode="after")
    def _is_one_load(self) -> "BarLoad":
        keys = self.model_fields_set
        if "self_weight" in keys:
            if keys - {"self_weight", "along"}:
                raise ValueError("'self_weight' is a load of its own. Start another [[loads]].")
        elif "at" in keys and keys & self.AT_A_POINT and keys <= {"at"} | self.AT_A_POINT:
            if ("force" in keys) != ("angle" in keys):
                raise ValueError("'force' and 'angle' go together. Or give its components.")
        elif not ("along" in keys and keys & self.SPREAD and keys <= {"along"} | self.SPREAD):
            raise ValueError("give 'at' with a force such as 'fx', or 'along' with one like 'wx'.")
        return self

    def components(self) -> Vector:
        return self.fx + self.force * math.cos(self.angle), self.force * math.sin(self.angle)


class BarModel(Model):
    AXES: ClassVar[int]

    members: dict[str, Member] = Field(default_factory=dict, description="Bars, wires, springs.")
    gaps: dict[str, Gap] = Field(default_factory=dict, description="Gaps that may close.")
    temperature: Temperature | None = Field(None, description="Heating of every member.")

    if TYPE_CHECKING:  # each kind declares these with its own keys
        points: Mapping[str, Any]
        supports: Mapping[str, AxialSupport]
        loads: Sequence[BarLoad]

    @property
    def has_lengths(self) -> bool:
        return not isinstance(self.points, Unmeasured)

    @property
    def has_one_way_parts(self) -> bool:
        return bool(self.gaps) or any(member.only for member in self.members.values())

    def position(self, point: str) -> Vector:
        raise NotImplementedError

    def span(self, ends: tuple[str, str]) -> tuple[float, Vector]:
        """The distance between two points, and the unit vector from the first to the second."""
        (x1, y1), (x2, y2) = self.position(ends[0]), self.position(ends[1])
        length = math.hypot(x2 - x1, y2 - y1)
        if length <= ROUND_OFF * max(abs(x1), abs(y1)):
            return 0.0, (0.0, 0.0)
        return length, ((x2 - x1) / length, (y2 - y1) / length)

    def direction(self, ends: tuple[str, str]) -> Vector | None:
        """The line of a member or gap. Ends that touch take it from the members behind them."""
        length, direction = self.span(ends)
        if length:
            return direction
        found = set()
        for sign, point in zip((-1, 1), ends, strict=True):
            for member in self.members.values():
                if point in member.ends:
                    other = member.ends[member.ends[0] == point]
                    length, (x, y) = self.span((point, other))
                    found |= {(round(sign * x, 12), round(sign * y, 12))} if length else set()
        return found.pop() if len(found) == 1 else None

    def rise(self, member: Member) -> float:
        temperature = member.temperature or self.temperature
        return (
            temperature.rise if temperature and (member.material or member.is_elastic_bar) else 0.0
        )

    def weighed(self, load: BarLoad) -> list[str]:
        """The members whose own weight this load is."""
        return [
            name
            for name, member in self.members.items()
            if not member.stiffness and (member.material or not member.rigid)
            if load.along is None or set(load.along) == set(member.ends)
        ]

    def faults(self) -> Iterator[tuple[str, str]]:
        if len(self.members) + len(self.gaps) > f.MOST_MEMBERS:
            yield "members", f"a model can have at most {f.MOST_MEMBERS:,} members and gaps."
            return
        if len(self.points) > MOST_POINTS:
            yield "points", f"a model can have at most {MOST_POINTS:,} points."
            return
        for name, member in self.members.items():
            yield from self._member_faults(name, member)
        for name, gap in self.gaps.items():
            if name in self.members:
                yield f"gaps.{name}", "a member has this name too. Rename one."
            if not self.direction(gap.ends):
                yield f"gaps.{name}.ends", "its ends lie at one place. Move them apart."
        for number, load in enumerate(self.loads, 1):
            if not (load.at or self.has_lengths):
                yield f"loads[{number}]", NEEDS_LENGTHS
            elif load.self_weight:
                yield from self._weight_faults(f"loads[{number}]", load)

    def _member_faults(self, name: str, member: Member) -> Iterator[tuple[str, str]]:
        if not (self.span(member.ends)[0] or (member.stiffness and self.direction(member.ends))):
            yield f"members.{name}.ends", "its ends lie at one place: its length is zero."
        if member.material and not member.is_elastic_bar:
            material, key = self.materials[member.material], f"materials.{member.material}"
            if material.alpha is None and self.rise(member):
                yield key, f"member {name} is heated and needs 'alpha'. Write 0 for no expansion."

    def _weight_faults(self, key: str, load: BarLoad) -> Iterator[tuple[str, str]]:
        if not self.weighed(load):
            yield key, "there is no member with a material here, so nothing has weight."
        for name in self.weighed(load):
            member = self.members[name]
            if not (member.area or member.diameter):
                yield f"members.{name}", "to have weight it needs 'area' or 'diameter'."
            if not member.material and member.is_elastic_bar:
                yield f"members.{name}", "to have weight it needs a 'material'."
            if member.material and self.materials[member.material].unit_weight is None:
                yield f"materials.{member.material}", "self-weight needs 'unit_weight'."
