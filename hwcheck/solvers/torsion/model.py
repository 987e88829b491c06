"""The keys of `torsion`. Shafts lie along x; torques and rotations follow the right-hand rule."""

import math
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, model_validator

from hwcheck.mechanics import rod
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.modelling.points_in_line import NEEDS_LENGTHS, PointsInLine, Unmeasured
from hwcheck.quantities import dimensions as d


class Coefficients(f.FieldType):
    """[c0, c1, c2] for a torque per length c0 + c1 x + c2 x²."""

    def read(self, written: Any, context: f.Context) -> tuple[float, ...]:
        if not isinstance(written, list) or not 0 < len(written) <= 10:
            raise ValueError("expected a list of up to ten coefficients, the constant one first.")
        return tuple(
            f.Measured(d.Dimension(length=-power, force=1)).read(coefficient, context)
            for power, coefficient in enumerate(written)
        )

    def json_schema(self) -> dict[str, Any]:
        return {"type": "array", "items": super().json_schema()}


class Wall(f.Table):
    thickness: f.Size = Field(description="Its thickness.")
    length: f.Size | None = Field(
        None, description="Its length along the mid-line; twist needs it."
    )


class ShaftMember(f.Table):
    ends: f.Ends = Field(description="The two points that it joins: its start and its end.")
    material: f.MaterialName | None = Field(None, description="A name from [materials].")
    diameter: Annotated[tuple[float, float], f.Varying(d.LENGTH, "positive")] | None = Field(
        None, description="Diameter of a round shaft; [start, end] tapers linearly."
    )
    inner_diameter: f.Diameter | None = Field(None, description="The bore of a tube.")
    enclosed_area: f.Area | None = Field(
        None, description="Of a thin-walled closed tube: the area inside the wall's mid-line."
    )
    walls: list[Wall] = Field(default_factory=list, description="The walls of that tube.")
    J: f.SecondMoment | None = Field(None, description="Takes the place of the section's own J.")
    stiffness: f.TurningStiffness | None = Field(
        None, description="Torque per radian, of a spring."
    )
    rigid: bool = Field(False, strict=True, description="Torque does not twist it.")
    misfit: f.Angle = Field(0.0, description="Its twist while it carries no torque.")

    @model_validator(mode="after")
    def _is_one_thing(self) -> "ShaftMember":
        if bool(self.enclosed_area) != bool(self.walls):
            raise ValueError("a thin-walled tube needs both 'enclosed_area' and 'walls'.")
        if sum(map(bool, (self.diameter, self.walls, self.stiffness))) > 1:
            raise ValueError("give only one of 'diameter', 'walls' and 'stiffness'.")
        f.check_bore(self.diameter, self.inner_diameter)
        return self


class ShaftSupport(f.Table):
    rotation: f.Angle | None = Field(None, description="The rotation that it imposes.")
    stiffness: f.TurningStiffness | None = Field(
        None, description="Torque per radian, if it yields."
    )


class Gears(f.Table):
    ends: f.Ends = Field(description="The points of the two shafts that carry the gears.")
    radii: tuple[f.Size, f.Size] | None = Field(None, description="Their two pitch radii.")
    teeth: tuple[f.Count, f.Count] | None = Field(None, description="Or their numbers of teeth.")
    belt: bool = Field(False, strict=True, description="Pulleys on a belt turn the same way.")

    @model_validator(mode="after")
    def _has_a_ratio(self) -> "Gears":
        if bool(self.radii) == bool(self.teeth):
            raise ValueError("give either 'radii' or 'teeth'.")
        return self

    @property
    def sizes(self) -> tuple[float, float]:
        """Their radii or their teeth, which give the same ratio."""
        return self.radii or self.teeth or (1, 1)

    @property
    def speed_ratio(self) -> float:
        """Turns of the second for each turn of the first."""
        one, other = self.sizes
        return one / other if self.belt else -one / other


class ShaftLoad(f.Table):
    at: f.PointName | None = Field(None, description="The point that it acts at.")
    torque: f.Moment = Field(0.0, description="A torque about +x.")
    power: Annotated[float, f.Measured(d.POWER)] = Field(
        0.0, description="Power put in; negative for power taken off."
    )
    speed: Annotated[float, f.Measured(d.SPEED_OF_ROTATION)] = Field(
        0.0, description="The shaft's speed there, in rpm, Hz or rad/s."
    )
    along: f.Ends | None = Field(None, description="The two points between which it is spread.")
    torque_per_length: Annotated[tuple[float, float], f.Varying(d.FORCE)] = Field(
        (0.0, 0.0), description="Constant, or [start, end]."
    )
    polynomial: Annotated[tuple[float, ...], Coefficients()] = Field(
        (), description="[c0, c1, c2]: c0 + c1 x + c2 x² per length, with x from the first point."
    )

    @model_validator(mode="after")
    def _is_one_load(self) -> "ShaftLoad":
        forms = [{"at", "torque"}, {"at", "power", "speed"}]
        forms += [{"along", "torque_per_length"}, {"along", "polynomial"}]
        if self.model_fields_set not in forms:
            raise ValueError(
                "give 'at' with 'torque' or with 'power' and 'speed'; "
                "or 'along' with 'torque_per_length' or 'polynomial'."
            )
        if "speed" in self.model_fields_set and not self.speed:
            raise ValueError("a shaft that stands still transmits no power: 'speed' is zero.")
        return self

    @property
    def applied_torque(self) -> float:
        return self.power / self.speed if self.speed else self.torque


class Torsion(Model):
    points: PointsInLine = Field(
        description="The x of each point, on whichever shaft, or a list of them in order."
    )
    supports: dict[
        f.PointName, Annotated[ShaftSupport, f.keyword_table(ShaftSupport, fixed={"rotation": 0})]
    ] = Field(
        default_factory=dict, description='"fixed", or { rotation = ... }. A bearing is none.'
    )
    members: dict[str, ShaftMember] = Field(description="Lengths of shaft, and springs.")
    gears: dict[str, Gears] = Field(default_factory=dict, description="Pairs of gears in mesh.")
    loads: list[ShaftLoad] = Field(default_factory=list, description="The loads.")

    @property
    def has_lengths(self) -> bool:
        return not isinstance(self.points, Unmeasured)

    def _speed_ratios(self, start: str) -> dict[str, float]:
        """How fast each point that turns with `start` does so, for each turn of it."""
        links = [(*member.ends, 1.0) for member in self.members.values()]
        links += [(*gears.ends, gears.speed_ratio) for gears in self.gears.values()]
        onward: dict[str, list[tuple[str, float]]] = {point: [] for point in self.points}
        for one, other, ratio in links:
            onward[one].append((other, ratio))
            onward[other].append((one, 1 / ratio))
        ratios, reached = {start: 1.0}, [start]
        for point in reached:
            for other, ratio in onward[point]:
                if other not in ratios:
                    ratios[other] = ratios[point] * ratio
                    reached.append(other)
        return ratios

    @model_validator(mode="after")
    def _turns_as_one_train(self) -> "Torsion":
        """A gear reverses the next shaft, so the first speed sets which way the others turn."""
        speeds: dict[str, float] = {}
        for index, load in enumerate(self.loads):
            if load.at and load.speed:
                if load.at not in speeds:
                    speeds |= {p: r * load.speed for p, r in self._speed_ratios(load.at).items()}
                speed = speeds[load.at]
                if not math.isclose(
                    load.speed, abs(speed) if load.speed > 0 else speed, rel_tol=0.02
                ):
                    raise ValueError(
                        f"the 'speed' at {load.at} does not fit the earlier one, by which it is "
                        f"{speed / math.tau * 60:.4g} rpm. Check it, and the gears."
                    )
                if speed != load.speed:
                    self.loads[index] = load.model_copy(update={"speed": speed})
        return self

    def members_along(self, ends: tuple[str, str]) -> list[str]:
        shafts = {name: m.ends for name, m in self.members.items() if not m.stiffness}
        return rod.members_between(self.points, shafts, ends)

    def faults(self) -> Iterator[tuple[str, str]]:
        if max(len(self.members) + len(self.gears), len(self.points) - 1) > f.MOST_MEMBERS:
            yield "members", f"a model can have at most {f.MOST_MEMBERS:,} members."
            return
        for name, member in self.members.items():
            if self.points[member.ends[0]] == self.points[member.ends[1]]:
                yield f"members.{name}.ends", "its ends lie at one place: its length is zero."
        for number, load in enumerate(self.loads, 1):
            if load.along and not self.has_lengths:
                yield f"loads[{number}]", NEEDS_LENGTHS
            elif load.along and not self.members_along(load.along):
                message = (
                    "these points must be joined by exactly one shaft, or by shafts end to end."
                )
                yield f"loads[{number}].along", message
