"""The modes in which each piece can fail. Each is an area that carries the piece's force."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from hwcheck.errors import SolveError
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.solvers.connection.model import (
    Connection,
    InclinedJoint,
    Lap,
    Piece,
    Pin,
    Plate,
    Punch,
    Rod,
    Solid,
)


class Mode(NamedTuple):
    name: str
    area: float  # of all the pieces that share the force
    allowable: float | None
    factor: float = 1.0  # on force / area: a K, or the share of the force that acts this way

    def stress(self, force: float) -> float:
        """Shear and bearing stresses are sizes. The others are positive in tension."""
        return (
            self.factor * (abs(force) if self.name in ("shear", "bearing") else force) / self.area
        )

    @property
    def load(self) -> float | None:
        """The force at which the stress is the allowable one."""
        return self.allowable * self.area / self.factor if self.allowable and self.factor else None


def section_area(piece: Pin | Solid) -> float:
    if isinstance(piece, Solid) and piece.width and piece.depth:
        return piece.width * piece.depth
    return math.pi / 4 * ((piece.diameter or 0) ** 2 - (piece.inner_diameter or 0) ** 2)


def _of_a_plate(model: Connection, name: str, plate: Plate) -> Iterator[Mode]:
    thickness, hole = plate.count * plate.thickness, model.hole_in(plate)
    if plate.width:
        yield Mode("gross", plate.width * thickness, plate.allowable_normal)
        if plate.K_fillet:
            yield Mode("fillet", plate.width * thickness, plate.allowable_normal, plate.K_fillet)
    # A pushed plate hands its force to the pin before the section through the hole.
    is_pushed_on_a_pin = plate.pin and (model.force_on(plate) or 0) < 0
    if plate.width and hole:
        holes = 1 if plate.holes_across is None else plate.holes_across
        left = (plate.widened_to or plate.width) - holes * hole
        if left <= NEGLIGIBLE * plate.width:
            raise SolveError(f"plates.{name}", "its holes take up its whole width.")
        allowable = plate.allowable_net or plate.allowable_normal
        if not is_pushed_on_a_pin:
            yield Mode("net", left * thickness, allowable)
            if plate.K_hole:
                yield Mode("hole", left * thickness, allowable, plate.K_hole)
    if plate.pin:
        pin = model.pins[plate.pin]
        yield Mode("bearing", pin.count * pin.diameter * thickness, plate.allowable_bearing)


def _of_a_punch(punch: Punch) -> Iterator[Mode]:
    if punch.thickness:
        sides = 2 * ((punch.width or 0) + (punch.depth or 0))
        perimeter = math.pi * punch.diameter if punch.diameter else sides
        yield Mode("shear", punch.count * perimeter * punch.thickness, punch.allowable_shear)
    yield Mode("bearing", punch.count * section_area(punch), punch.allowable_bearing)


def _of_an_inclined_joint(joint: InclinedJoint) -> Iterator[Mode]:
    across, along = math.sin(joint.slope), math.cos(joint.slope)
    area = joint.count * section_area(joint) / across
    yield Mode("normal", area, joint.allowable_normal, across)
    yield Mode("shear", area, joint.allowable_shear, along if along > NEGLIGIBLE else 0.0)


def modes_of(model: Connection, name: str, piece: Piece) -> Iterator[Mode]:
    if isinstance(piece, Pin):
        yield Mode("shear", piece.count * piece.planes * section_area(piece), piece.allowable_shear)
    elif isinstance(piece, Plate):
        yield from _of_a_plate(model, name, piece)
    elif isinstance(piece, Rod):
        yield Mode("normal", piece.count * section_area(piece), piece.allowable_normal)
    elif isinstance(piece, Punch):
        yield from _of_a_punch(piece)
    elif isinstance(piece, Lap):
        throat = (piece.leg or 0) / math.sqrt(2)
        width = piece.width or throat or math.pi * (piece.diameter or 0)
        yield Mode("shear", piece.count * piece.length * width, piece.allowable_shear)
    elif isinstance(piece, InclinedJoint):
        yield from _of_an_inclined_joint(piece)
