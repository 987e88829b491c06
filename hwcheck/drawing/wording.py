"""Words and tints that the figures of all kinds choose alike."""

import math
from collections.abc import Container, Iterable

from hwcheck.drawing.shapes import TINTS, Fill
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.quantities import dimensions as d
from hwcheck.working.notation import LEFT_OUT, Notation

# A larger model would be a tangle of labels.
MOST_DRAWN = 60


def tint(materials: Iterable[str], material: str | None, plain: Fill = "rigid") -> Fill:
    return plain if material is None else TINTS[list(materials).index(material) % len(TINTS)]


def point_name(supports: Container[str], point: str) -> str:
    """A support called `left_wall` or `top1` has a name only because the file needs one."""
    return "" if point in supports and len(point) > 2 else point


def named(name: str, shown: str) -> str:
    """`k = 5 kN/m`, but never `k = k` or `k = ?`."""
    return name if shown in (name, LEFT_OUT) else f"{name} = {shown}"


def known(facts: Iterable[str]) -> list[str]:
    return [fact for fact in facts if fact and LEFT_OUT not in fact]


def varying(pair: tuple[float, float], dimension: d.Dimension, notation: Notation) -> str:
    shown = (notation.show(value, dimension) if value else "0" for value in pair)
    return " to ".join(dict.fromkeys(shown))


def heading(vector: complex, notation: Notation) -> str:
    """The way that a vector points on the page."""
    across, up = "right" if vector.real > 0 else "left", "up" if vector.imag > 0 else "down"
    if slope := slope_of(vector):
        return f"{up} and to the {across}, at {notation.angle(slope)} to the horizontal"
    return f"to the {across}" if abs(vector.real) > abs(vector.imag) else up


def slope_of(vector: complex) -> float:
    """The acute angle to the horizontal, or 0 for a vector along either axis."""
    x, y = abs(vector.real), abs(vector.imag)
    return math.atan2(y, x) if min(x, y) > NEGLIGIBLE * max(x, y) else 0.0
