"""Places and directions, in the plane or in space. Each comes out as (x, y, z)."""

from typing import Annotated, Any

from hwcheck.mechanics.vectors import Vector, X, Y, Z, norm, times, unit
from hwcheck.modelling import fields as f
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import traced

AXES = {"+x": X, "-x": times(X, -1), "+y": Y, "-y": times(Y, -1), "+z": Z, "-z": times(Z, -1)}
IN_THE_PLANE = {"right": "+x", "left": "-x", "up": "+y", "down": "-y"}


def in_space(context: f.Context) -> bool:
    """The first point decides."""
    first = next(iter(context.table("points").values()), None)
    return isinstance(first, list) and len(first) == 3


def _padded(values: list[float]) -> Vector:
    return values[0], values[1], values[2] if values[2:] else 0.0


class _Place(f.Measured):
    def read(self, written: Any, context: f.Context) -> Vector:
        if not isinstance(written, list) or len(written) != 2 + in_space(context):
            raise ValueError("expected [x, y] all through the frame, or [x, y, z] all through it.")
        return _padded([f.Measured.read(self, each, context) for each in written])

    def json_schema(self) -> dict[str, Any]:
        return {"type": "array", "items": super().json_schema(), "minItems": 2, "maxItems": 3}


class Components(tuple[float, float, float]):
    """A unit vector that keeps the components it was written with, for the working."""

    written: list[float]


class _Direction(f.FieldType):
    """A word such as "-z", or components in any one unit. Comes out as a unit vector."""

    def read(self, written: Any, context: f.Context) -> Vector:
        space = in_space(context)
        if isinstance(written, list) and len(written) == 2 + space:
            parts = [f.evaluate(each, None, context) for each in written]
            vector = _padded([part.value for part in parts])
            if len({part.dimension for part in parts if part.value}) != 1 or not norm(vector):
                raise ValueError("its components must be of one dimension, and not all zero.")
            way = Components(unit(vector))
            way.written = [traced(x, each) for x, each in zip(vector, written, strict=False)]
            return way
        if space and isinstance(written, str) and written in AXES:
            return AXES[written]
        if space:
            raise ValueError('expected an axis such as "-z" or "+y", or components: [0, 3, 4].')
        if written in [*IN_THE_PLANE, *IN_THE_PLANE.values()]:
            return AXES[IN_THE_PLANE.get(written, written)]
        raise ValueError('expected "down", "up", "left" or "right", or components: [3, -4].')

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "array"], "items": super().json_schema()}


Place = Annotated[Vector, _Place(d.LENGTH)]
Direction = Annotated[Vector, _Direction()]
MemberName = Annotated[str, f.NameIn("members")]
Rigidity = Annotated[float, f.Measured(d.Dimension(length=2, force=1), "positive")]
Pull = Annotated[float, f.Measured(d.FORCE, "positive")]
