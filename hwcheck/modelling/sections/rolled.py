"""Rolled shapes by name, from the AISC's tables or from a course's own."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from hwcheck.modelling.fields import Context, FieldType
from hwcheck.quantities import dimensions as d

Family = Literal["W", "S", "C", "L", "WT", "pipe", ""]

PROPERTIES = {
    "weight": d.FORCE_PER_LENGTH,
    "area": d.AREA,
    **dict.fromkeys(["d", "bf", "tw", "tf", "centroid_x", "centroid_y"], d.LENGTH),
    **dict.fromkeys(["rx", "ry", "rz"], d.LENGTH),
    **dict.fromkeys(["Ix", "Iy", "Iz", "J"], d.SECOND_MOMENT),
    **dict.fromkeys(["Sx", "Sy"], d.VOLUME),
}


@dataclass(frozen=True)
class RolledShape:
    """One row of a table, in SI. What a course's own table leaves out is 0.

    It stands as its letter does: a channel's web is on the left, a tee's flange is on top, and an
    angle has its heel at the bottom left and its longer leg upright.
    """

    name: str
    family: Family = ""
    length_unit: str = "mm"  # that of its table: "in" or "mm"
    weight: float = 0.0  # a force per length
    area: float = 0.0
    d: float = 0.0  # the depth; a pipe's outside diameter
    bf: float = 0.0  # the width of a flange, of an angle's level leg, or of a pipe
    tw: float = 0.0  # the thickness of the web, of a leg, or of a pipe's wall
    tf: float = 0.0  # the mean thickness of a flange; the same as tw for an angle or a pipe
    centroid_x: float = 0.0  # from the left edge
    centroid_y: float = 0.0  # from the bottom edge
    Ix: float = 0.0
    Iy: float = 0.0
    Iz: float = 0.0  # about the weakest axis, of an angle only
    Sx: float = 0.0  # to the farther edge
    Sy: float = 0.0
    rx: float = 0.0
    ry: float = 0.0
    rz: float = 0.0
    J: float = 0.0  # the torsion constant, which is the polar moment only for a pipe

    @property
    def Ixy(self) -> float:
        """∫xy dA, such that the least principal moment is the table's Iz."""
        return -float(((self.Ix - self.Iz) * (self.Iy - self.Iz)) ** 0.5) if self.Iz else 0.0


class _Named(FieldType):
    def read(self, written: Any, context: Context) -> RolledShape:
        from hwcheck.modelling.sections.rolled_tables import find_shape

        if isinstance(written, str):
            return find_shape(written)
        if isinstance(written, dict) and written.keys() == {"name", "table"}:
            name, table = written["name"], written["table"]
            if isinstance(name, str) and isinstance(table, str) and table:
                return find_shape(name, table, context.folder)
        raise ValueError(
            'expected a name such as "W10x19", or { name = "IPE 200", table = "shapes.csv" }.'
        )

    def json_schema(self) -> dict[str, Any]:
        text = {"type": "string"}
        keys = {"name": "The shape's name in your table.", "table": "Your CSV file."}
        described = {key: text | {"description": words} for key, words in keys.items()}
        own = {"type": "object", "properties": described}
        return {"anyOf": [text, own | {"required": ["name", "table"]}]}


NamedShape = Annotated[RolledShape, _Named()]
