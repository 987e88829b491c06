"""Shapes that also say what they stand for.

A page draws each as the plain shape that it is. A terminal is too coarse for that, and uses a
character that means the same.
"""

from collections.abc import Iterable

from hwcheck.drawing.shapes import Circle, Line, Polygon, Shape

OVERSHOOT = 5  # of an extension line, past its dimension line


class Arrowhead(Polygon):
    """Its first point is the tip."""


class Bar(Polygon):
    """Its first and last points are at one end."""


class Wall(Polygon):
    """Its first two points are the ends of its face."""


class Pin(Polygon):
    """A support's bracket, whose first point is the one that it holds."""


class Roller(Polygon):
    """Likewise."""


class Shaft(Line):
    """Of a straight arrow that stands alone. Its head is the next shape."""


class Couple(Line):
    """An arc over the place where it acts."""


class Coil(Line):
    """A spiral from the place that it holds, and then a line to the ground."""


class Spring(Line):
    """Its first and last points are its ends."""


class DimensionLine(Line):
    """Its label's first spot is its middle."""


class ExtensionLine(Line):
    """From a place to just past its dimension line."""


class Detail:
    """Hatching, wheels and the like, which another shape of their symbol stands for."""


class DetailLine(Line, Detail): ...


class DetailPolygon(Polygon, Detail): ...


class DetailCircle(Circle, Detail): ...


def details(shapes: Iterable[Shape]) -> list[Shape]:
    return [
        DetailLine(*shape)
        if isinstance(shape, Line)
        else DetailCircle(*shape)
        if isinstance(shape, Circle)
        else DetailPolygon(*shape)
        for shape in shapes
    ]
