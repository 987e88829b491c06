"""The keys of `connection`."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from hwcheck.errors import listing
from hwcheck.modelling import fields as f
from hwcheck.modelling.kind import Model
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import traced

TABLES = ("pins", "plates", "rods", "punches", "laps", "inclined_joints")


class _Resultant(f.Measured):
    """A force, or its two components, as a support's reaction comes."""

    def read(self, written: Any, context: f.Context) -> Any:
        if isinstance(written, list):
            size = math.hypot(*f.Coordinates(d.FORCE).read(written, context))
            squares = [f"({part})^2" for part in written if part not in (0, "0")]
            return traced(size, f"sqrt({' + '.join(squares)})") if squares else size
        return super().read(written, context)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [super().json_schema(), f.Coordinates(d.FORCE).json_schema()]}


Resultant = Annotated[float, _Resultant(d.FORCE)]


class Piece(f.Table):
    force: Resultant | None = Field(None, description="Its force, if not the connection's.")
    count: f.Count = Field(1, description="How many alike share the force equally.")

    def has(self, *keys: str) -> set[str]:
        return {key for key in keys if getattr(self, key) is not None}

    def needs(self, key: str, *one_of: str) -> None:
        if self.has(key) and not self.has(*one_of):
            raise ValueError(f"'{key}' needs {listing(map(repr, one_of), 'or')}.")

    def is_sized_by(self, *ways: tuple[str, ...]) -> None:
        if self.has(*(key for way in ways for key in way)) not in map(set, ways):
            choices = (" and ".join(map(repr, way)) for way in ways)
            raise ValueError(f"give {', or '.join(choices)}.")


class Pin(Piece):
    diameter: f.Size = Field(description="The diameter of the pin, bolt or rivet.")
    inner_diameter: f.Size | None = Field(None, description="The bore of a hollow one.")
    shear: Literal["single", "double"] = Field(description="Each is cut on one plane, or two.")
    allowable_shear: f.Strength | None = Field(None, description="The shear stress allowed.")

    @model_validator(mode="after")
    def _is_possible(self) -> "Pin":
        f.check_bore(self.diameter, self.inner_diameter)
        return self

    @property
    def planes(self) -> int:
        return 2 if self.shear == "double" else 1


class Plate(Piece):
    thickness: f.Size = Field(description="The thickness of one plate.")
    width: f.Size | None = Field(None, description="Its width; the narrow one, if it has two.")
    widened_to: f.Size | None = Field(None, description="Its greater width, where any hole is.")
    pin: Annotated[str, f.NameIn("pins")] | None = Field(None, description="What bears on it.")
    hole_diameter: f.Size | None = Field(None, description="The pin's, if it is left out.")
    holes_across: f.Count | None = Field(None, description="The holes in one cross-section.")
    fillet_radius: f.Size | None = Field(None, description="For the figure.")
    K_hole: f.Factor | None = Field(None, description="The factor on the net stress.")
    K_fillet: f.Factor | None = Field(None, description="The factor on the narrow part's stress.")
    allowable_normal: f.Strength | None = Field(None, description="The normal stress allowed.")
    allowable_net: f.Strength | None = Field(None, description="At the hole, if that differs.")
    allowable_bearing: f.Strength | None = Field(None, description="The bearing stress allowed.")

    @model_validator(mode="after")
    def _is_possible(self) -> "Plate":
        self.needs("thickness", "width", "pin")
        for key in ("widened_to", "K_hole", "allowable_normal", "allowable_net"):
            self.needs(key, "width")
        for key in ("holes_across", "K_hole", "allowable_net"):
            self.needs(key, "hole_diameter", "pin")
        for key in ("K_fillet", "fillet_radius"):
            self.needs(key, "widened_to")
        self.needs("allowable_bearing", "pin")
        if self.widened_to and self.width and self.widened_to < self.width:
            raise ValueError("'widened_to' must not be less than 'width'.")
        if min(self.K_hole or 1, self.K_fillet or 1) < 1:
            raise ValueError("a stress concentration factor is 1 or more.")
        return self


class Solid(Piece):
    """A piece with a round or a rectangular cross-section."""

    diameter: f.Size | None = Field(None, description="The diameter of a round one.")
    inner_diameter: f.Size | None = Field(None, description="The bore of a hollow one.")
    width: f.Size | None = Field(None, description="One side of a rectangular one.")
    depth: f.Size | None = Field(None, description="Its other side.")

    @model_validator(mode="after")
    def _has_a_section(self) -> "Solid":
        self.is_sized_by(("diameter",), ("width", "depth"))
        f.check_bore(self.diameter, self.inner_diameter)
        return self


class Rod(Solid):
    allowable_normal: f.Strength | None = Field(None, description="The normal stress allowed.")


class Punch(Solid):
    thickness: f.Size | None = Field(None, description="Of the plate that it presses on.")
    allowable_shear: f.Strength | None = Field(None, description="On the surface that is cut.")
    allowable_bearing: f.Strength | None = Field(None, description="Under its face.")

    @model_validator(mode="after")
    def _is_possible(self) -> "Punch":
        self.needs("allowable_shear", "thickness")
        return self


class Lap(Piece):
    length: f.Size = Field(description="The length of one glued face or one weld.")
    width: f.Size | None = Field(None, description="The width of a flat face.")
    diameter: f.Size | None = Field(None, description="Or that of a rod that is bonded all round.")
    leg: f.Size | None = Field(None, description="Or the leg of a fillet weld.")
    allowable_shear: f.Strength | None = Field(None, description="The shear stress allowed.")

    @model_validator(mode="after")
    def _is_possible(self) -> "Lap":
        self.is_sized_by(("width",), ("diameter",), ("leg",))
        return self


class InclinedJoint(Solid):
    angle_to_axis: f.Angle | None = Field(None, description="From the bar's axis to the joint.")
    angle_to_section: f.Angle | None = Field(None, description="Or from a square cut to it.")
    allowable_normal: f.Strength | None = Field(None, description="The stress allowed across it.")
    allowable_shear: f.Strength | None = Field(None, description="The stress allowed along it.")

    @model_validator(mode="after")
    def _is_possible(self) -> "InclinedJoint":
        self.is_sized_by(("angle_to_axis",), ("angle_to_section",))
        if not 1e-6 < self.slope < math.pi / 2 + 1e-12:
            raise ValueError("its angle must be from 0 to 90 deg, and it must cross the bar.")
        return self

    @property
    def slope(self) -> float:
        """The angle between the joint and the axis."""
        if self.angle_to_section is None:
            return self.angle_to_axis or 0.0
        return math.pi / 2 - self.angle_to_section


class Connection(Model):
    force: Resultant | None = Field(None, description="What it carries. A pull is positive.")
    pins: dict[str, Pin] = Field(default_factory=dict, description="Pins, bolts and rivets.")
    plates: dict[str, Plate] = Field(default_factory=dict, description="Flat bars and plates.")
    rods: dict[str, Rod] = Field(default_factory=dict, description="Rods, shanks and posts.")
    punches: dict[str, Punch] = Field(default_factory=dict, description="Punches and washers.")
    laps: dict[str, Lap] = Field(default_factory=dict, description="Glue or welds in shear.")
    inclined_joints: dict[str, InclinedJoint] = Field(
        default_factory=dict, description="Joints that cross a bar at an angle."
    )

    def pieces(self) -> Iterator[tuple[str, str, Piece]]:
        """(table, name, piece) for each."""
        for table in TABLES:
            yield from ((table, name, piece) for name, piece in getattr(self, table).items())

    def own_force(self, piece: Piece) -> float | None:
        if piece.force is None and isinstance(piece, Plate) and piece.pin:
            return self.pins[piece.pin].force
        return piece.force

    def force_on(self, piece: Piece) -> float | None:
        own = self.own_force(piece)
        return self.force if own is None else own

    def hole_in(self, plate: Plate) -> float | None:
        """Its diameter."""
        return plate.hole_diameter or (self.pins[plate.pin].diameter if plate.pin else None)

    def faults(self) -> Iterator[tuple[str, str]]:
        names = ["connection"]
        for table, name, _ in self.pieces():
            if name in names:
                yield f"{table}.{name}", f"the name '{name}' is taken. Choose another."
            names.append(name)
        if not names[1:]:
            yield "pins", f"a connection needs one of {listing((f'[{t}]' for t in TABLES), 'or')}."
        for name, plate in self.plates.items():
            if not plate.pin:
                continue
            pin, key = self.pins[plate.pin], f"plates.{name}"
            if plate.hole_diameter and plate.hole_diameter < pin.diameter * (1 - 1e-9):
                yield f"{key}.hole_diameter", f"it is too small for {plate.pin}."
            if plate.width and pin.count > 1 and not plate.holes_across:
                yield key, "add 'holes_across': how many holes lie side by side in one row."
            if (plate.holes_across or 1) > pin.count:
                yield f"{key}.holes_across", f"it is more than the 'count' of {plate.pin}."
            if plate.count > pin.planes:
                message = (
                    f"in {pin.shear} shear, at most {pin.planes} can pull {plate.pin} one way."
                )
                yield f"{key}.count", message
